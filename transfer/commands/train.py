"""The jobs of the statistical stack: `train` and `parse`.

They import it only when called, since numpy would slow the start of every other job.
"""

from collections.abc import Callable, Iterator
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from transfer.batch.destination import Destination
from transfer.batch.formats import TREE_FORMATS, choose_format
from transfer.batch.numbering import Summary
from transfer.commands.arguments import Inputs, Rules, paths_of, scheme_of
from transfer.commands.convert import trees
from transfer.conversion.export import STATISTICAL
from transfer.conversion.models import Annotator, ModelName, load_model
from transfer.errors import InputError, Notice, Place, Reporter, UsageError, print_message
from transfer.sources.listing import list_files
from transfer.stats.language import fitting_language, load_language
from transfer.system.files import PathName, write_atomically
from transfer.system.output import Target, refuse_overwriting, target_path
from transfer.treebank.scheme import fitting_scheme
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.model import Model
    from transfer.stats.training import Recipe

Progress: TypeAlias = Callable[[str, int, int], None]

METHODS = ("network", "cascade", "chunks")
_FEW_SENTENCES = 100


def train(
    treebanks: Inputs,
    output: PathName,
    *,
    rules: Rules | None = None,
    language: PathName | None = None,
    scheme: PathName | None = None,
    epochs: int | None = None,
    credit: str = "",
    progress: Progress | None = None,
    report: Reporter = print_message,
) -> "Model":
    """Train a model, write it to `output`, and return it. The arguments are the command's."""
    from transfer.stats.model_file import model_bytes
    from transfer.stats.training import train_parts

    files = list_files(paths_of(treebanks), report)
    helpers = [it for it in (rules, language, scheme) if isinstance(it, str | PathLike)]
    refuse_overwriting(output, [*files, *files.lists, *map(Path, helpers)])
    if not (target := target_path(output)) or target.is_dir() or not target.parent.is_dir():
        raise UsageError(
            "a model needs the name of a file in a folder that exists", Place(str(output))
        )
    sentences = list(trees(files, rules=rules, fallback=False, report=report))
    recipe = recipe_for(sentences, language, scheme, epochs)
    parts = train_parts(sentences, recipe, progress)
    if len(sentences) < _FEW_SENTENCES:
        count = f"{len(sentences)} sentence{'s' * (len(sentences) > 1)}"
        report(Notice(f"{count} cannot make a good model; a few hundred are a start"))
    about = {
        "sentences": len(sentences),
        "tokens": sum(len(it.tokens) for it in sentences),
        "language": recipe.language.name,
        "credit": credit,
    }
    write_atomically(target, model_bytes(parts, about))
    return load_model(target.absolute())


def recipe_for(
    sentences: list[Sentence],
    language: PathName | None,
    scheme: PathName | None,
    epochs: int | None,
) -> "Recipe":
    from transfer.stats.training import Recipe

    if epochs is not None and epochs < 1:
        raise UsageError("training takes at least one epoch")
    return Recipe(
        fitting_language(sentences) if language is None else load_language(language),
        scheme_of(scheme) or fitting_scheme(*sentences),
        epochs,
    )


def parse(
    inputs: Inputs,
    output: Target = None,
    *,
    model: ModelName | None = None,
    to: str | None = None,
    keep_tags: bool = False,
    form: str | None = None,
    method: str = "network",
    report: Reporter = print_message,
) -> Summary:
    """Annotate text, or the words of a treebank. The arguments are those of the command."""
    from transfer.sources.texts import FORMS, TextReader

    format_name = choose_format(to, target_path(output))
    for kind, value, known in (
        ("format", format_name, TREE_FORMATS),
        ("form", form, FORMS),
        ("method", method, METHODS),
    ):
        if value is not None and value not in known:
            raise UsageError(f"parse has no {kind} {value}; the {kind}s: {', '.join(known)}")
    loaded = load_model(model)
    files = list_files(paths_of(inputs), report, with_text=True)
    refuse_overwriting(output, [*files, *files.lists, loaded.path])
    annotator = Annotator(loaded, report)

    def annotated() -> Iterator[Sentence | InputError]:
        for item in TextReader(loaded.parts.tokenizer, form, keep_tags, report).sentences(files):
            if isinstance(item, Sentence):
                annotator.complete(item, method)
                item.comment = STATISTICAL
            yield item

    summary = Destination(output, format_name).write_trees(annotated(), report)
    summary.statistical = summary.converted
    return summary
