"""Many exports in order: their numbers, their messages, and the count of how they fared."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import Export
from transfer.pipeline.conversion import Conversion, Settings, convert_export
from transfer.pipeline.inputs import exports_of
from transfer.pipeline.originals import Originals
from transfer.tiger.numbering import split_prefix

Reporter: TypeAlias = Callable[[Notice | InputError], None]


@dataclass(slots=True, kw_only=True)
class Summary:
    """How a run went. `partial`, `unanalysed` and `ambiguous` count among the `converted`."""

    converted: int = 0
    partial: int = 0
    unanalysed: int = 0
    ambiguous: int = 0
    failed: int = 0
    # How many sentences each rule set converted.
    rule_sets: dict[str, int] = field(default_factory=dict)


class Batch:
    def __init__(
        self, files: list[Path], settings: Settings, originals: Originals | None, report: Reporter
    ) -> None:
        self.summary = Summary()
        self._files = files
        self._settings = settings
        self._originals = originals
        self._report = report
        self._numbers: set[int] = set()
        self._highest = 0
        self._place: Place | None = None

    def run(self, write: Callable[[int, Conversion], None] | None = None) -> Iterator[Conversion]:
        """Convert and write each export. One that fails is reported, and costs no other."""
        position = 0
        for position, export in enumerate(exports_of(self._files, self._report), 1):
            if isinstance(export, InputError):
                self._fail(export)
                continue
            self._place = export.span.place
            try:
                conversion = self._convert(export, position, write)
            except InputError as error:
                self._fail(InputError(error.cause, error.place or self._place, error.notes))
            else:
                self._count(conversion)
                yield conversion
        if self._originals and (surplus := self._originals.surplus(position)):
            self._report(surplus)

    def warn(self, cause: str) -> None:
        """Warn about the sentence in hand."""
        self._report(Notice(cause, self._place))

    def _convert(
        self, export: Export, position: int, write: Callable[[int, Conversion], None] | None
    ) -> Conversion:
        number, text = split_prefix(export.sentence)
        if self._originals:
            line_number, text = split_prefix(self._originals.line_for(export.sentence, position))
            if None not in (number, line_number) and number != line_number:
                raise InputError(
                    f"the export is sentence {number}, and its line of text {line_number}"
                )
            number = line_number if number is None else number
        conversion = convert_export(export, text, self._settings)
        for notice in conversion.notices:
            self._report(notice)
        unique = self._unique(position if number is None else number)
        if conversion.tree:
            conversion.tree.id = str(unique)
        if number not in (None, unique):
            self.warn(f"the sentence number {number} is taken, so this sentence is {unique}")
            if conversion.tree:
                remarks = [f"numbered {number} in the input", conversion.tree.comment]
                conversion.tree.comment = "; ".join(filter(None, remarks))
        if write:
            write(unique, conversion)
        return conversion

    def _unique(self, number: int) -> int:
        if number in self._numbers:
            number = self._highest + 1
        self._numbers.add(number)
        self._highest = max(self._highest, number)
        return number

    def _fail(self, error: InputError) -> None:
        self.summary.failed += 1
        self._report(error)

    def _count(self, conversion: Conversion) -> None:
        summary = self.summary
        summary.converted += 1
        summary.partial += conversion.is_partial
        summary.unanalysed += not conversion.analysis.words
        summary.ambiguous += conversion.analysis.reading.is_ambiguous
        if name := conversion.rule_set:
            summary.rule_sets[name] = summary.rule_sets.get(name, 0) + 1
