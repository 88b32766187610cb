"""`train`: a statistical model from a treebank.

The taggers are imported only when it is called, since numpy would slow the start of ``--help``.
"""

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from transfer import limits
from transfer.commands.arguments import Rules, optional_scheme
from transfer.commands.trees import trees
from transfer.conversion.models import load_model
from transfer.errors import Notice, Place, Reporter, UsageError, print_message
from transfer.sources.source import Inputs, Sources, resolve
from transfer.stats.language import fitting_language, load_language
from transfer.stats.network.encoder_extra import encoder_class
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.system.output import refuse_overwriting, target_path, write_atomically
from transfer.system.wording import counted
from transfer.treebank.scheme import fitting_scheme
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.model import Model
    from transfer.stats.network.encoder import Encoder
    from transfer.stats.training import Recipe

# Gets a step's name, its rounds done, and its rounds in all.
Progress: TypeAlias = Callable[[str, int, int], None]

_FEW_SENTENCES = 100


def train(
    treebanks: Inputs,
    output: PathName,
    *,
    rules: Rules | None = None,
    language: PathName | None = None,
    scheme: PathName | None = None,
    epochs: int | None = None,
    encoder: PathName | None = None,
    credit: str = "",
    progress: Progress | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> "Model":
    """Train a model, write it to `output`, and return it. The arguments are the command's."""
    from transfer.stats.model_file import model_bytes
    from transfer.stats.training import train_parts

    options = InputOptions(encoding, functions=functions)
    sources = resolve(treebanks, report, options=options)
    helper_files = [name for name in (rules, language, scheme) if isinstance(name, str | PathLike)]
    refuse_overwriting(output, [*sources.files_read, *map(Path, helper_files)])
    model_path = _writable_path(output)

    pretrained = _pretrained(encoder) if encoder is not None else None
    sentences = training_trees(sources, rules, time_limit, report)
    recipe = replace(recipe_for(sentences, language, scheme, epochs), encoder=pretrained)
    parts = train_parts(sentences, recipe, progress)
    if len(sentences) < _FEW_SENTENCES:
        size = counted(len(sentences), "sentence")
        report(Notice(f"{size} cannot make a good model; a few hundred are a start"))
    about = {
        "sentences": len(sentences),
        "tokens": sum(len(sentence.tokens) for sentence in sentences),
        "language": recipe.language.name,
        "credit": credit,
    }
    write_atomically(model_path, model_bytes(parts, about))
    return load_model(model_path.absolute())


def _pretrained(folder: PathName) -> "Encoder":
    if not Path(folder).is_dir():
        notes = ("nothing is downloaded: save the encoder with save_pretrained, or clone it",)
        raise UsageError("there is no such folder", Place(str(folder)), notes)
    return encoder_class().from_folder(Path(folder))


def _writable_path(output: PathName) -> Path:
    """Checked before the training, which is long."""
    path = target_path(output)
    if not path or path.is_dir() or not path.parent.is_dir():
        cause = "a model needs the name of a file in a folder that exists"
        raise UsageError(cause, Place(str(output)))
    return path


def training_trees(
    sources: Sources, rules: Rules | None, time_limit: float | None, report: Reporter
) -> list[Sentence]:
    """Without the fallback, so that no model learns from a model's trees."""
    encoding = sources.options.encoding
    return list(
        trees(
            sources,
            rules=rules,
            fallback=False,
            time_limit=time_limit,
            encoding=encoding,
            report=report,
        )
    )


def recipe_for(
    sentences: list[Sentence],
    language: PathName | None,
    scheme: PathName | None,
    epochs: int | None,
) -> "Recipe":
    """What the user has not named is chosen to fit the sentences."""
    from transfer.stats.training import Recipe

    if epochs is not None and epochs < 1:
        raise UsageError("training takes at least one epoch")
    return Recipe(
        fitting_language(sentences) if language is None else load_language(language),
        optional_scheme(scheme) or fitting_scheme(*sentences),
        epochs,
    )
