"""`show`: trees, or the LFG analyses of exports, drawn as text or SVG."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from transfer import limits
from transfer.commands.arguments import (
    GrammarName,
    Rules,
    as_list,
    grammar_files,
    optional_rule_set,
    rule_files,
    sources_and_parser,
)
from transfer.commands.trees import trees
from transfer.conversion.choosing.choice import ReadingChoice, UsedPart
from transfer.conversion.choosing.named import named_readings
from transfer.errors import InputError, Place, Reporter, UsageError, ignore_message, print_message
from transfer.lfg.drawing import svg as analysis_svg
from transfer.lfg.drawing import terminal as analysis_terminal
from transfer.lfg.drawing.picture import Picture, picture_of
from transfer.lfg.export import Export
from transfer.sources.detection import Utterance
from transfer.sources.rule_inputs import id_of, text_of
from transfer.sources.source import Inputs, Sources
from transfer.sources.words import utterances
from transfer.system import clock
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.system.output import (
    Target,
    open_target,
    refuse_overwriting,
    target_path,
    target_suffix,
)
from transfer.tiger.numbering import split_prefix
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.drawing.terminal import draw_text
from transfer.treebank.formats.tigerxml.text import from_xml_id
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.conversion.parsing import TextParser

_OTHER_PICTURES = (".png", ".pdf", ".jpg", ".jpeg", ".gif", ".eps")


class _NumberedExport(NamedTuple):
    id: str
    export: Export | Utterance | InputError


_Drawn = TypeVar("_Drawn", Sentence, Picture)
_WithId = TypeVar("_WithId", Sentence, _NumberedExport)


def show(
    inputs: Inputs,
    output: Target = None,
    *,
    sentences: str | int | Collection[str | int] = (),
    rules: Rules | None = None,
    grammar: GrammarName | None = None,
    root: str | None = None,
    form: str | None = None,
    lfg: bool = False,
    reading: int | str | None = None,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    ignore_select: bool = False,
    svg: bool = False,
    width: int | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> None:
    """Draw the sentences with these ids, or all, as text; as SVG if asked, or by the suffix.

    With `lfg`, an export's c-structure and f-structure are drawn, not the tree that it converts to.
    """
    options = InputOptions(encoding, functions=functions)
    suffix = target_suffix(output)
    if suffix in _OTHER_PICTURES:
        raise UsageError("pictures are written as .svg", Place(str(target_path(output))))
    if lfg and rules is not None:
        raise UsageError("--lfg draws the analysis before any rules; leave out --rules")
    clock.check_limit(time_limit)
    sources, parser = sources_and_parser(inputs, grammar, root, form, report, options)
    # `trees` reads the rules and the choice again, and reports their warnings.
    rule_set = optional_rule_set(rules, ignore_message, encoding)
    warn = report if lfg else ignore_message
    choice = ReadingChoice.of(
        reading, decisions, ranking, ignore_select, warn=warn, options=options, parser=parser
    )
    helper_files = [*rule_files(rule_set), *choice.files_read, *grammar_files(parser)]
    refuse_overwriting(output, [*sources.files_read, *helper_files])
    wanted_ids = {from_xml_id(str(name)) for name in as_list(sentences)}
    as_svg = svg or suffix == ".svg"

    if lfg:
        pictures = _pictures(sources, parser, wanted_ids, choice, time_limit, report)
        _write(pictures, output, as_svg, width, analysis_svg.draw_svg, analysis_terminal.draw_text)
        return
    converted = trees(
        sources,
        rules=rule_set,
        grammar=parser,
        reading=reading,
        decisions=decisions,
        ranking=ranking,
        ignore_select=ignore_select,
        time_limit=time_limit,
        encoding=encoding,
        report=report,
    )
    _write(_with_ids(converted, wanted_ids), output, as_svg, width, draw_svg, draw_text)


def pictures_of_export(
    export: Export, sentence_id: str, choice: ReadingChoice, report: Reporter
) -> list[Picture]:
    """One picture, or one for each reading if all are wanted. Raises `InputError`."""
    _, text = split_prefix(export.sentence)
    return [
        picture_of(reading, [f"sentence {sentence_id}: {text}", name])
        for reading, name in named_readings(export, choice, report)
    ]


def _pictures(
    sources: Sources,
    parser: "TextParser | None",
    wanted_ids: set[str],
    choice: ReadingChoice,
    time_limit: float | None,
    report: Reporter,
) -> Iterator[Picture]:
    """Of the wanted exports. One that fails is reported, and costs no other."""
    used: set[UsedPart] = set()
    sentences = (
        parser.checked(utterances(sources, report), report) if parser else sources.exports(report)
    )
    for sentence_id, sentence in _with_ids(_numbered(sentences), wanted_ids):
        export = _export_of(sentence, parser, time_limit, report)
        if isinstance(export, InputError):
            report(export)
            continue
        used.update(choice.parts_used_by(export))
        try:
            with clock.bounded(time_limit, "this sentence", export.span.place):
                pictures = pictures_of_export(export, sentence_id, choice, report)
        except InputError as error:
            report(error)
            continue
        yield from pictures
    if not wanted_ids:
        for notice in choice.notices_of_unused(used):
            report(notice)


def _export_of(
    sentence: Export | Utterance | InputError,
    parser: "TextParser | None",
    time_limit: float | None,
    report: Reporter,
) -> Export | InputError:
    if not isinstance(sentence, Utterance):
        return sentence
    assert parser
    return parser.export(sentence, time_limit, report)


def _numbered(exports: Iterable[Export | Utterance | InputError]) -> Iterator[_NumberedExport]:
    """A broken export too may show its number."""
    for position, export in enumerate(exports, 1):
        number, _ = split_prefix(text_of(export))
        yield _NumberedExport(id_of(export, position if number is None else number), export)


def _with_ids(sentences: Iterator[_WithId], wanted_ids: set[str]) -> Iterator[_WithId]:
    """All, if none is wanted. Reading stops at the last one wanted.

    Raises `UsageError` if one is missing.
    """
    if not wanted_ids:
        yield from sentences
        return
    missing_ids = set(wanted_ids)
    first_id = None
    for sentence in sentences:
        first_id = first_id or sentence.id
        plain_id = from_xml_id(sentence.id)
        if plain_id in missing_ids:
            missing_ids.remove(plain_id)
            yield sentence
            if not missing_ids:
                return
    hint = f"; the first has the id {first_id}" if first_id else ""
    raise UsageError(f"there is no sentence {', '.join(sorted(missing_ids))}{hint}")


def _write(
    drawn: Iterator[_Drawn],
    output: Target,
    as_svg: bool,
    width: int | None,
    to_svg: Callable[[Iterable[_Drawn]], str],
    to_text: Callable[[_Drawn, int | None], str],
) -> None:
    first = next(drawn, None)
    if not first:
        # With nothing to draw, an earlier picture stays.
        return
    with open_target(output) as stream:
        if as_svg:
            stream.write(to_svg(chain([first], drawn)))
        else:
            stream.write(to_text(first, width))
            stream.writelines("\n" + to_text(other, width) for other in drawn)
