"""`annotate`: from what the user names to a session of the editor."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path
from typing import TYPE_CHECKING

from transfer import limits
from transfer.annotate.review.disambiguation import Disambiguator
from transfer.annotate.review.readings.export_files import ExportFiles
from transfer.annotate.session import Session
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.going_on import notice_of_other_text
from transfer.annotate.storage.treebank import Treebank
from transfer.batch.destination import Destination
from transfer.batch.job import Job
from transfer.batch.run import write_treebank
from transfer.batch.writers import choose_format
from transfer.commands.arguments import Rules, grammar_files, optional_rule_set, sources_and_parser
from transfer.commands.convert import convert
from transfer.commands.trees import trees
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.conversion.fallback import Fallback
from transfer.conversion.models import ModelName, load_model
from transfer.conversion.settings import Settings
from transfer.errors import (
    InputError,
    Notice,
    Place,
    Reporter,
    UsageError,
    ignore_message,
    print_message,
)
from transfer.sources.detection import Content, suffix_of
from transfer.sources.source import Inputs, Sources, resolve
from transfer.sources.texts import text_kind
from transfer.sources.words import bare_sentences, utterances
from transfer.system import compression
from transfer.system.files import STANDARD_STREAM, PathName
from transfer.system.input_options import InputOptions
from transfer.system.output import refuse_overwriting
from transfer.system.wording import counted

if TYPE_CHECKING:
    from transfer.annotate.review.readings.kept_parses import KeepingParser
    from transfer.annotate.review.readings.parsed_exports import ParsedExports
    from transfer.conversion.parsing import TextParser

_EDITABLE_FORMATS = ("export", "export3", "tigerxml")
_PROGRESS_STEPS = 50
_FIRST_SENTENCES = 50


class _Start(Enum):
    """How the corpus becomes a treebank that can be edited."""

    AS_IT_IS = auto()
    BY_PARSING = auto()
    FROM_TEXT = auto()
    BY_CONVERSION = auto()


def open_session(
    corpus: PathName,
    output: PathName | None = None,
    *,
    model: ModelName | None = None,
    rules: Rules | None = None,
    grammar: PathName | None = None,
    root: str | None = None,
    form: str | None = None,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    compare: PathName | None = None,
    train_also: Inputs = (),
    encoding: str | None = None,
    functions: str | None = None,
    progress: Callable[[str, int, int], None] | None = None,
    report: Reporter = print_message,
) -> Session:
    """Text and exports become a treebank first, unless an earlier run has made it.

    A treebank keeps its trees, even with a `grammar`. While text is parsed, `progress` gets the
    name of that step, the sentences done, and their number.
    """
    options = InputOptions(encoding, functions=functions)
    if str(corpus) == STANDARD_STREAM:
        raise UsageError("annotate needs a file or folder")
    loaded_model = load_model(model)
    tokenizer = loaded_model.parts.tokenizer
    sources, parser = sources_and_parser(
        corpus, grammar, root, form, report, options, also=text_kind(tokenizer)
    )
    training_files = [
        str(Path(file).absolute())
        for file in resolve(train_also, report, options=options.for_side_files()).files
    ]
    with _as_usage_error():
        second_annotation = Treebank(Path(compare), options.for_side_files()) if compare else None
    rule_set = optional_rule_set(rules, report, encoding)
    start = _start_for(sources, Path(corpus), has_grammar=bool(parser))
    path = Path(output) if output else _default_output(Path(corpus), start)
    decisions_path = Path(decisions) if decisions else path.with_name(f"{path.name}.decisions")
    keeping_parser = _keeping_parser(parser, path) if parser else None

    has_readings = bool(parser) or start is _Start.BY_CONVERSION
    if not has_readings and (decisions or ranking):
        report(
            Notice(
                "this is no XLE export, so the choice of readings is not used", Place(str(corpus))
            )
        )
    is_parsed_now = start is _Start.BY_PARSING and not path.exists()
    is_edited_in_place = start is _Start.AS_IT_IS and not output
    if is_edited_in_place:
        _report_doubts(sources, report)
    else:
        sources = _without_earlier_output(sources, path)
        refuse_overwriting(path, grammar_files(parser))
        destination = _editable_destination(path, sources)
        if path.exists() and start in (_Start.FROM_TEXT, _Start.BY_PARSING):
            given = bare_sentences(sources, tokenizer, ignore_message, keep_tags=False)
            if notice := notice_of_other_text(given, trees(path, report=ignore_message), path):
                report(notice)
        elif path.exists():
            cause = "this treebank is there already, and is opened as it is"
            report(Notice(cause, Place(str(path))))
        elif start is _Start.FROM_TEXT:
            sentences = bare_sentences(sources, tokenizer, report, keep_tags=True)
            write_treebank(sentences, destination, report)
        else:
            is_parsed = start is _Start.BY_PARSING
            convert(
                sources if is_parsed else sources.without_text(),
                path,
                grammar=keeping_parser if is_parsed else None,
                rules=rule_set,
                model=model,
                decisions=decisions_path if decisions_path.exists() else None,
                ranking=ranking,
                progress=_parsing_progress(sources, progress) if is_parsed and progress else None,
                encoding=encoding,
                report=report,
            )
            if keeping_parser and is_parsed and path.exists():
                keeping_parser.kept.file_under_words(_words_in(path))
        if not path.exists():
            raise UsageError("there are no sentences to annotate", Place(str(corpus)))

    with _as_usage_error():
        disambiguator = None
        if has_readings:
            fallback = Fallback(is_on=True, model=model, rules=rule_set)
            choice = ReadingChoice.of(parser=parser, model=fallback.model)
            job = Job(
                Settings(rule_set), fallback=fallback, time_limit=limits.SECONDS, choice=choice
            )
            exports = _exports_for(sources, keeping_parser)
            disambiguator = Disambiguator(exports, job, decisions_path, ranking, sources.options)
        edited = Corpus(path, options if is_edited_in_place else options.for_side_files())
        if parser and not is_parsed_now:
            _check_language(edited, parser, report)
        return Session(edited, loaded_model, second_annotation, disambiguator, training_files)


def _check_language(corpus: Corpus, parser: "TextParser", report: Reporter) -> None:
    """Its sentences will be parsed as they are shown, so the first ones speak for all."""
    sentences = corpus.readable(corpus.entries[:_FIRST_SENTENCES])
    place = Place(str(corpus.path))
    list(parser.checked(sentences, lambda notice: report(replace(notice, place=place))))


def _keeping_parser(parser: "TextParser", treebank: Path) -> "KeepingParser":
    # The parser is slow to import.
    from transfer.annotate.review.readings.kept_parses import KeepingParser, KeptParses

    kept = KeptParses(treebank, parser)
    kept.drop_outdated()
    return KeepingParser(parser, kept)


def _exports_for(sources: Sources, parser: "KeepingParser | None") -> "ExportFiles | ParsedExports":
    if not parser:
        return ExportFiles(sources.without_text())
    from transfer.annotate.review.readings.parsed_exports import ParsedExports

    return ParsedExports(parser, limits.SECONDS)


def _parsing_progress(
    sources: Sources, progress: Callable[[str, int, int], None]
) -> Callable[[int, float], None] | None:
    """By sentences. The share of the input would not tell: a page of text is read all at once."""
    if sources.has_pipe:
        return None
    total = sum(1 for _ in utterances(sources, ignore_message))
    step = f"parsing {counted(total, 'sentence')}"
    progress(step, 0, total)

    def tell(done: int, _share: float) -> None:
        if done and (done == total or done % max(1, total // _PROGRESS_STEPS) == 0):
            progress(step, done, total)

    return tell


def _words_in(treebank: Path) -> Iterator[list[str]]:
    for tree in trees(treebank, report=ignore_message):
        yield [token.word for token in tree.tokens]


def _start_for(sources: Sources, corpus: Path, has_grammar: bool) -> _Start:
    """By the first source that can be read. Only an uncompressed file is edited where it is."""
    with closing(sources.opened(ignore_message)) as opened:
        first = next((source for source in opened if not isinstance(source, InputError)), None)
    are_all_alike = len({suffix_of(file) for file in sources.files}) == 1
    has_trees_to_keep = first and first.kind.name in _EDITABLE_FORMATS and are_all_alike
    if has_grammar and not has_trees_to_keep:
        return _Start.BY_PARSING
    if not first:
        return _Start.BY_CONVERSION
    if first.kind.content is Content.TEXT:
        return _Start.FROM_TEXT if are_all_alike else _Start.BY_CONVERSION
    is_compressed = corpus.suffix.lower() in compression.SUFFIXES
    is_plain_file = first.file.name == str(corpus) and not is_compressed
    if is_plain_file and first.kind.name in _EDITABLE_FORMATS:
        return _Start.AS_IT_IS
    return _Start.BY_CONVERSION


def _report_doubts(sources: Sources, report: Reporter) -> None:
    """Opening a source warns if its encoding is in doubt."""
    for _ in sources.opened(report):
        pass


def _default_output(corpus: Path, start: _Start) -> Path:
    if start is _Start.AS_IT_IS:
        return corpus
    named = corpus.resolve() if corpus.name in ("", "..") else corpus
    return named.with_name(f"{named.name}.export")


def _without_earlier_output(sources: Sources, output: Path) -> Sources:
    """An earlier run may have put its treebank into the folder."""
    if len(sources.files) == 1:
        return sources
    return sources.only(
        [file for file in sources.files if Path(file).resolve() != output.resolve()]
    )


def _editable_destination(path: Path, sources: Sources) -> Destination:
    refuse_overwriting(path, sources.files_read)
    format_name = choose_format(None, path)
    if format_name not in _EDITABLE_FORMATS:
        cause = "annotate keeps its work in the export format or in TIGER-XML"
        raise UsageError(cause, Place(str(path)))
    return Destination(path, format_name, keeps_repeated_ids=False)


@contextmanager
def _as_usage_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise UsageError(error.cause, error.place) from None
