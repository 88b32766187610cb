"""Writing a batch's exports and counts, and telling why sentences have no full parse."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

from transfer.batch.analyses.folder import check_folder, export_folder, folder_named_by
from transfer.batch.destination import NothingToWriteError
from transfer.batch.results import FAILED, Event, Result
from transfer.conversion.parse_record import ParseRecord
from transfer.errors import Notice, Reporter
from transfer.lfg.writer import HEADER
from transfer.sources.detection import XLE_EXPORT, Utterance
from transfer.system.files import STANDARD_STREAM, PathName
from transfer.system.output import Target, open_target, refuse_overwriting, target_suffix

_SEVERAL_LINES = "it runs over several lines; if each line is a sentence, use --from lines"


@dataclass(slots=True, kw_only=True)
class ParseSummary:
    """How a run of the parser went. Each sentence counts in one of the first four."""

    parsed: int = 0
    fragments: int = 0
    unparsed: int = 0
    failed: int = 0
    # How many searches a limit ended.
    cut_short: int = 0

    def add(self, result: Result) -> None:
        record = result.parse
        if result.status == FAILED or not record:
            self.failed += 1
            return
        if record.is_full:
            self.parsed += 1
        elif record.is_fragments:
            self.fragments += 1
        else:
            self.unparsed += 1
        if record.limit:
            self.cut_short += 1


class Explainer:
    """Says why the first sentences without a full parse have none; with `most` None, all."""

    def __init__(self, reasons: Callable[[Utterance], list[str]], most: int | None) -> None:
        self._reasons = reasons
        self._most = most
        self._seen = 0

    def notices(self, record: ParseRecord) -> Iterator[Notice]:
        if record.is_full or record.limit:
            return
        self._seen += 1
        utterance = record.utterance
        if self._most is None or self._seen <= self._most:
            notes = self._reasons(utterance)
            if utterance.spans_lines:
                notes.append(_SEVERAL_LINES)
            outcome = "only fragments" if record.is_fragments else "no solution"
            yield Notice(f"{outcome}: {_beginning(utterance)}", utterance.place, tuple(notes))
        elif self._most and self._seen == self._most + 1:
            cause = "from here on, sentences without a full parse are only counted"
            yield Notice(f"{cause}; --why all explains each", utterance.place)


@dataclass(frozen=True, slots=True)
class AnalysesDestination:
    """With `as_json`, counts take the exports' place, unless the output is plainly for exports."""

    output: Target
    as_json: bool
    explainer: Explainer
    report_file: Target = None

    @property
    def folder(self) -> Path | None:
        return folder_named_by(self.output)

    @property
    def takes_exports(self) -> bool:
        is_for_exports = self.folder or target_suffix(self.output) in XLE_EXPORT.suffixes
        return bool(is_for_exports) or not self.as_json

    def check_against(self, inputs: Sequence[PathName]) -> None:
        """Raises `UsageError` if writing would destroy an input."""
        if folder := self.folder:
            check_folder(folder, inputs)
        refuse_overwriting(self.output, inputs)

    def write(
        self, events: Iterable[Event], report: Reporter, tick: Callable[[int], None]
    ) -> ParseSummary:
        summary = ParseSummary()
        has_sentences = False
        with suppress(NothingToWriteError), ExitStack() as stack:
            write_export = counts = None
            if self.takes_exports:
                write_export = stack.enter_context(self._export_writer())
            if self.as_json:
                target = STANDARD_STREAM if self.takes_exports else self.output
                counts = stack.enter_context(open_target(target))

            for position, result in enumerate(self._reported(events, report), 1):
                summary.add(result)
                if result.parse:
                    has_sentences = True
                    if write_export:
                        write_export(position, result.body or "")
                    if counts:
                        counts.write(result.parse.json_line(position))
                        counts.flush()
                tick(position)
            if summary.failed and not has_sentences:
                raise NothingToWriteError
        return summary

    def _reported(self, events: Iterable[Event], report: Reporter) -> Iterator[Result]:
        for event in events:
            if isinstance(event, Notice):
                report(event)
            elif isinstance(event, Result):
                for message in event.messages:
                    report(message)
                if event.parse and event.status != FAILED:
                    for notice in self.explainer.notices(event.parse):
                        report(notice)
                yield event

    @contextmanager
    def _export_writer(self) -> Iterator[Callable[[int, str], None]]:
        if folder := self.folder:
            with export_folder(folder) as write_file:
                yield write_file
            return
        with open_target(self.output) as stream:
            separator = HEADER

            def write_term(_position: int, export: str) -> None:
                nonlocal separator
                stream.write(separator + export)
                separator = "\n"

            yield write_term


def _beginning(utterance: Utterance, width: int = 200) -> str:
    sentence = utterance.sentence
    return sentence if len(sentence) <= width else f"{sentence[:width]}..."
