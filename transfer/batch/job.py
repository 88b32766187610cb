"""Converting a unit. Whatever goes wrong with a sentence costs that sentence alone."""

import os
from dataclasses import dataclass, field
from typing import Any

from transfer.batch.formats import TREE_FORMATS, rendered
from transfer.batch.results import FAILED, Done, Result
from transfer.batch.units import SpareLine, Unit
from transfer.conversion.choosing import Wishes
from transfer.conversion.export import UNANALYSED, Conversion, Settings, convert_export
from transfer.conversion.fallback import Fallback
from transfer.conversion.gold.treebank import NO_GOLD
from transfer.conversion.packed import convert_wanted
from transfer.conversion.tree import convert_tree
from transfer.errors import InputError, Notice, TransferError
from transfer.lfg.export import BrokenExportError, Export
from transfer.system import clock
from transfer.tiger.numbering import split_prefix
from transfer.treebank.packing import unpacked
from transfer.treebank.sentence import Sentence

# Set, it lets an unexpected exception through, with its traceback.
DEBUG_VARIABLE = "TIGER_TRANSFER_DEBUG"


@dataclass(frozen=True, slots=True)
class Job:
    """What a process needs to convert units. With a `fallback`, each known text gets a tree."""

    settings: Settings = field(default_factory=Settings)
    format_name: str = "export"
    fallback: Fallback | None = None
    time_limit: float | None = None
    wishes: Wishes = field(default_factory=Wishes)

    def needs_work(self, unit: Unit) -> bool:
        """Not so a tree that is only to be written again."""
        is_kept = self.settings.builds_tree and not self.settings.rules
        return not (is_kept and isinstance(unit.piece, Sentence))

    @property
    def deadline(self) -> float:
        """The seconds, by the clock on the wall, after which a worker counts as hung."""
        return min(4 * (self.time_limit or 0) + 30, 1e6)

    def run(self, unit: Unit) -> Done:
        done: Done = []
        items, lines, spare = unit.items(done.append), iter(unit.lines), iter(unit.spare)
        gold, is_reading = iter(unit.gold), False
        while True:
            task = _Task(self, Result(place=unit.place), next(gold, None), bool(unit.gold))
            try:
                with clock.limited(self.time_limit if self.needs_work(unit) else None):
                    is_reading = True
                    if (item := next(items, None)) is None:
                        return done
                    is_reading = False
                    task.convert(item, next(lines, None))
            except InputError as error:
                task.fail(error)
            except clock.TimeUp:
                task.fail(
                    InputError(
                        f"the sentence takes longer than the limit of {self.time_limit:g} seconds"
                    )
                )
            except Exception as error:
                if isinstance(error, TransferError) or os.environ.get(DEBUG_VARIABLE):
                    raise
                task.fail(_unexpected(error))
            done.append(task.result)
            if is_reading and unit.has_several():
                cause = "this export shares its lines with others; those after it are not read"
                done.append(Notice(cause, unit.place))
            for line in next(spare, ()):
                done += self.run(Unit(line))


def _unexpected(error: Exception) -> InputError:
    if isinstance(error, MemoryError):
        return InputError("the sentence needs more memory than there is")
    cause = f"an unexpected {type(error).__name__}; please report this as a bug"
    return InputError(cause, notes=(str(error)[:200], f"{DEBUG_VARIABLE}=1 shows where it arose"))


@dataclass(slots=True)
class _Task:
    job: Job
    result: Result
    gold: list[Any] | InputError | None
    wants_gold: bool

    def fail(self, error: InputError) -> None:
        result = self.result
        result.messages.append(InputError(error.cause, error.place or result.place, error.notes))
        result.source = FAILED

    def convert(
        self, item: Export | Sentence | InputError | SpareLine, line: str | InputError | None
    ) -> None:
        result = self.result
        # An error's own place is where the fault is, and not where the sentence begins.
        if not isinstance(item, InputError):
            result.place = item.span.place if isinstance(item, Export) else item.place
        if isinstance(item, Sentence):
            result.number = item.id or None
            conversion = convert_tree(item, self.job.settings)
        elif isinstance(item, SpareLine):
            conversion = self._of_line(item.text)
        elif isinstance(item, Export):
            conversion = self._of_export(item, self._original(item.sentence, line))
        else:
            sentence = item.sentence if isinstance(item, BrokenExportError) else ""
            try:
                text = self._original(sentence, line)
            except InputError:
                raise item from None
            conversion = self._instead_of(item, text)
        self._take(conversion)

    def _take(self, conversion: Conversion) -> None:
        result = self.result
        result.messages += conversion.notices
        if self.job.format_name not in TREE_FORMATS:
            result.text, result.body = conversion.text, rendered(self.job.format_name, conversion)
        result.source = result.source or conversion.source
        result.tree, result.rule_set = conversion.tree, conversion.rule_set
        result.is_partial = conversion.is_partial
        result.is_ambiguous = bool(conversion.analysis and conversion.analysis.reading.is_ambiguous)

    def _original(self, sentence: str, line: str | InputError | None) -> str:
        """The sentence's true text. Notes its number."""
        number, text = split_prefix(sentence)
        self.result.number = number
        if line is None:
            return text
        if isinstance(line, InputError):
            raise line
        line_number, text = split_prefix(line)
        if None not in (number, line_number) and number != line_number:
            raise InputError(f"the export is sentence {number}, and its line of text {line_number}")
        self.result.number = line_number if number is None else number
        return text

    def _of_export(self, export: Export, text: str) -> Conversion:
        fallback = self.job.fallback
        try:
            conversions = self._wanted(export, text)
        except BrokenExportError as error:
            return self._instead_of(error, text)
        first, *others = (fallback.improved(it, text) if fallback else it for it in conversions)
        self.result.fit, self.result.others = (
            conversions[0].fit,
            [it.tree for it in others if it.tree],
        )
        first.notices = list(dict.fromkeys(it for one in (first, *others) for it in one.notices))
        return first

    def _wanted(self, export: Export, text: str) -> list[Conversion]:
        job, warn = self.job, self.result.messages.append
        self.result.met = job.wishes.met_by(export)
        if isinstance(self.gold, InputError):
            raise self.gold
        if self.wants_gold and not self.gold:
            warn(Notice(NO_GOLD, export.span.place))
        if not self.gold and not job.wishes.concern(export):
            return [convert_export(export, text, job.settings)]
        gold = unpacked(self.gold) if self.gold else None
        return convert_wanted(export, text, job.settings, job.wishes, gold, warn)

    def _of_line(self, line: str) -> Conversion:
        result = self.result
        result.number, text = split_prefix(line)
        if not self.job.fallback or not text.strip():
            raise InputError("this line has no export")
        conversion = self.job.fallback.from_text(text, None, result.place, "no export")
        if conversion.source == UNANALYSED:
            result.messages.append(
                Notice("this line has no export, so its tokens are unattached", result.place)
            )
        return conversion

    def _instead_of(self, error: InputError, text: str) -> Conversion:
        """The tree for a broken export, which counts as failed unless the model annotates it."""
        if not self.job.fallback or not text.strip():
            raise error
        grammar = error.grammar if isinstance(error, BrokenExportError) else None
        conversion = self.job.fallback.from_text(text, grammar, self.result.place, "broken export")
        if conversion.source == UNANALYSED:
            self.fail(error)
        else:
            notes = (*error.notes, "the sentence is annotated statistically instead")
            self.result.messages.append(
                Notice(error.cause, error.place or self.result.place, notes)
            )
        return conversion
