"""From what the user names to a session."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

from transfer.annotate.review.disambiguation import Disambiguator
from transfer.annotate.session import Session
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.treebank import Treebank
from transfer.batch.destination import Destination
from transfer.batch.formats import choose_format
from transfer.batch.job import Job
from transfer.commands.arguments import Inputs, Rules, paths_of, rule_set_of
from transfer.commands.convert import convert
from transfer.conversion.export import Settings
from transfer.conversion.fallback import Fallback
from transfer.conversion.models import ModelName, load_model
from transfer.errors import InputError, Notice, Place, Reporter, UsageError, print_message
from transfer.sources.detection import is_plain_text, suffix_of, treebank_loader
from transfer.sources.listing import Files, list_files
from transfer.sources.source import texts_of
from transfer.sources.texts import TextReader
from transfer.system.compression import SUFFIXES
from transfer.system.files import STANDARD_STREAM, PathName
from transfer.system.output import refuse_overwriting
from transfer.treebank.formats.export import reader as export_reader
from transfer.treebank.formats.tigerxml import reader as tigerxml_reader

TREEBANK, TEXT, OTHER = "treebank", "text", "other"
_EDITABLE = ("export", "export3", "tigerxml")


def open_session(
    corpus: PathName,
    output: PathName | None = None,
    *,
    model: ModelName | None = None,
    rules: Rules | None = None,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    compare: PathName | None = None,
    train_also: Inputs = (),
    report: Reporter = print_message,
) -> Session:
    """Text and exports become a treebank first, unless an earlier run has made it."""
    if str(corpus) == STANDARD_STREAM:
        raise UsageError("annotate needs a file or folder")
    files, loaded = list_files([Path(corpus)], report, with_text=True), load_model(model)
    more = [str(Path(it).absolute()) for it in list_files(paths_of(train_also), report)]
    with _as_usage_error():
        other = Treebank(Path(compare)) if compare else None
    kind = _kind(files, Path(corpus))
    path = Path(output) if output else _default_output(Path(corpus), kind)
    decided = Path(decisions) if decisions else path.with_name(f"{path.name}.decisions")
    job = Job(Settings(None if rules is None else rule_set_of(rules, report)))
    job = replace(job, fallback=Fallback(True, model, job.settings.rules))
    if kind != TREEBANK or output:
        if len(files) > 1:
            # An earlier run may have put its treebank into the folder.
            files[:] = [it for it in files if Path(it).resolve() != path.resolve()]
        refuse_overwriting(path, files)
        if (format_name := choose_format(None, path)) not in _EDITABLE:
            raise UsageError(
                "annotate keeps its work in the export format or in TIGER-XML", Place(str(path))
            )
        if path.exists():
            report(
                Notice("this treebank is there already, and is opened as it is", Place(str(path)))
            )
        elif kind == TEXT:
            sentences = TextReader(loaded.parts.tokenizer, None, True, report).sentences(files)
            Destination(path, format_name).write_trees(sentences, report)
        else:
            convert(
                files,
                path,
                rules=job.settings.rules,
                model=model,
                decisions=decided if decided.exists() else None,
                ranking=ranking,
                report=report,
            )
        if not path.exists():
            raise UsageError("there are no sentences to annotate", Place(str(corpus)))
    with _as_usage_error():
        disambiguator = Disambiguator(files, decided, ranking, job) if kind == OTHER else None
        return Session(Corpus(path), loaded, other, disambiguator, more)


@contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise UsageError(error.cause, error.place) from None


def _default_output(corpus: Path, kind: str) -> Path:
    if kind == TREEBANK:
        return corpus
    named = corpus.resolve() if corpus.name in ("", "..") else corpus
    return named.with_name(f"{named.name}.export")


def _kind(files: Files, corpus: Path) -> str:
    """Only an uncompressed file in the export format or TIGER-XML is edited where it is."""
    with closing(texts_of(files, lambda _: None, with_text=True)) as texts:
        for file in texts:
            if isinstance(file, InputError):
                continue
            if is_plain_text(file, suffix_of(file.name)):
                return TEXT if all(suffix_of(it) == suffix_of(files[0]) for it in files) else OTHER
            is_editable = treebank_loader(file, suffix_of(file.name)) in (
                export_reader.load,
                tigerxml_reader.load,
            )
            is_plain = file.name == str(corpus) and corpus.suffix.lower() not in SUFFIXES
            return TREEBANK if is_editable and is_plain else OTHER
    return OTHER
