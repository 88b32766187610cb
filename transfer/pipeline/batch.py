"""Many sentences in order: their ids, their messages, and the count of how they fared."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain, count, starmap
from typing import NamedTuple, TypeAlias

from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import BrokenExportError, Export
from transfer.pipeline.conversion import (
    GRAMMAR,
    MIXED,
    STATISTICAL,
    UNANALYSED,
    Conversion,
    Settings,
    convert_export,
)
from transfer.pipeline.fallback import Fallback
from transfer.pipeline.formats import Output
from transfer.pipeline.originals import Originals
from transfer.pipeline.tree_conversion import convert_tree
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corpus import Header, Item, Remark
from transfer.treebank.seen import SeenIds
from transfer.treebank.sentence import Sentence, joined_comments

Reporter: TypeAlias = Callable[[Notice | InputError], None]

# For a sentence whose number is taken. The next free one would belong to a sentence yet to come.
_FIRST_SPARE_NUMBER = 100_000_001
_FAILED = "failed"


@dataclass(slots=True, kw_only=True)
class Summary:
    """How a run went. All but the `failed` count among the `converted`."""

    converted: int = 0
    grammar: int = 0
    mixed: int = 0
    statistical: int = 0
    unanalysed: int = 0
    partial: int = 0
    ambiguous: int = 0
    failed: int = 0
    # How many sentences each rule set converted.
    rule_sets: dict[str, int] = field(default_factory=dict)


class _SpareLine(NamedTuple):
    """A line of the original text that has no export."""

    place: Place
    text: str


_Work: TypeAlias = Export | Sentence | InputError | _SpareLine


class Batch:
    """With a `fallback`, each sentence whose text is known gets a tree."""

    def __init__(
        self,
        settings: Settings,
        originals: Originals | None,
        report: Reporter,
        fallback: Fallback | None = None,
    ) -> None:
        self.summary = Summary()
        self._settings = settings
        self._originals = originals
        self._report = report
        self._fallback = fallback
        self._ids = SeenIds()
        self._spare_numbers = count(_FIRST_SPARE_NUMBER)
        self._place: Place | None = None
        self._said: set[str] = set()

    def run(
        self, items: Iterable[Export | Item], output: Output | None = None
    ) -> Iterator[Conversion]:
        """Convert and write each sentence. One that fails is reported, and costs no other."""
        position = 0
        for item in self._with_spare_lines(items):
            if isinstance(item, Header | Remark):
                self._place = item.place
                if output:
                    output.write_between(item)
                continue
            position += 1
            try:
                sentence_id, conversion = self._convert(item, position)
                if output:
                    output.write(sentence_id, conversion)
            except InputError as error:
                failure = InputError(error.cause, error.place or self._place, error.notes)
            else:
                self._count(conversion)
                yield conversion
                continue
            self._fail(failure)

    def _with_spare_lines(self, items: Iterable[Export | Item]) -> Iterator[_Work | Item]:
        for item in chain(items, [None]):
            if isinstance(item, Sentence) and self._originals:
                self._place = item.place
                self._say_once("text", "the original text is for exports; a treebank's words stay")
            elif (
                self._originals
                and not isinstance(item, Header | Remark)
                and "text" not in self._said
            ):
                yield from starmap(_SpareLine, self._originals.spare_lines())
            if item:
                yield item

    def warn(self, cause: str) -> None:
        """Warn about the sentence in hand."""
        self._report(Notice(cause, self._place))

    def _fail(self, error: InputError) -> None:
        self.summary.failed += 1
        self._report(error)

    def _convert(self, item: _Work, position: int) -> tuple[str, Conversion]:
        if isinstance(item, Sentence):
            self._place = item.place
            if self._originals:
                self._originals.skip()
            item.id = self._id_of_tree(item, position)
            return item.id, self._reported(convert_tree(item, self._settings))
        self._place = item.span.place if isinstance(item, Export) else item.place
        if isinstance(item, _SpareLine):
            number, conversion = self._convert_line(item.text)
        elif isinstance(item, Export):
            number, text = self._original(item.sentence)
            conversion = self._convert_export(item, text)
        else:
            number, conversion = self._convert_unread(item)
        return self._numbered(conversion, number, position), conversion

    def _reported(self, conversion: Conversion) -> Conversion:
        for notice in conversion.notices:
            self._report(notice)
        return conversion

    def _original(self, sentence: str) -> tuple[int | None, str]:
        """The sentence's number and true text."""
        number, text = split_prefix(sentence)
        if not self._originals:
            return number, text
        line_number, text = split_prefix(self._originals.next_line(sentence))
        if None not in (number, line_number) and number != line_number:
            raise InputError(f"the export is sentence {number}, and its line of text {line_number}")
        return line_number if number is None else number, text

    def _convert_export(self, export: Export, text: str) -> Conversion:
        try:
            conversion = self._reported(convert_export(export, text, self._settings))
        except BrokenExportError as error:
            return self._instead_of(error, text)
        return self._fallback.improved(conversion, text) if self._fallback else conversion

    def _convert_line(self, line: str) -> tuple[int | None, Conversion]:
        number, text = split_prefix(line)
        if not self._fallback or not text.strip():
            raise InputError("this line has no export")
        conversion = self._fallback.from_text(text, None, self._place, "no export")
        if conversion.source == UNANALYSED:
            self.warn("this line has no export, so its tokens are unattached")
        return number, conversion

    def _convert_unread(self, error: InputError) -> tuple[int | None, Conversion]:
        try:
            number, text = self._original(
                error.sentence if isinstance(error, BrokenExportError) else ""
            )
        except InputError:
            raise error from None
        if "text" in self._said:
            raise error
        return number, self._instead_of(error, text)

    def _instead_of(self, error: InputError, text: str) -> Conversion:
        """The tree for a broken export, which counts as failed unless the model annotates it."""
        if not self._fallback or not text.strip():
            raise error
        grammar = error.grammar if isinstance(error, BrokenExportError) else None
        conversion = self._fallback.from_text(text, grammar, self._place, "broken export")
        place = error.place or self._place
        if conversion.source == UNANALYSED:
            conversion.source = _FAILED
            self._fail(InputError(error.cause, place, error.notes))
        else:
            self._report(
                Notice(
                    error.cause,
                    place,
                    (*error.notes, "the sentence is annotated statistically instead"),
                )
            )
        return conversion

    def _numbered(self, conversion: Conversion, number: int | None, position: int) -> str:
        unique = self._unique(position if number is None else number)
        if conversion.tree:
            conversion.tree.id, conversion.tree.place = str(unique), self._place
        if number not in (None, unique):
            self.warn(f"the sentence number {number} is taken, so this sentence is {unique}")
            if tree := conversion.tree:
                tree.comment = joined_comments(f"numbered {number} in the input", tree.comment)
        return str(unique)

    def _id_of_tree(self, sentence: Sentence, position: int) -> str:
        """A treebank's ids stay, even if they repeat: other files may refer to them."""
        if not sentence.id:
            return str(self._unique(position))
        if not self._ids.claim(sentence.id):
            self._say_once("id", f"the sentence id {sentence.id} is used twice; validate lists all")
        return sentence.id

    def _unique(self, number: int) -> int:
        if not self._ids.claim(str(number)):
            number = next(it for it in self._spare_numbers if self._ids.claim(str(it)))
        return number

    def _say_once(self, topic: str, cause: str) -> None:
        if topic not in self._said:
            self._said.add(topic)
            self.warn(cause)

    def _count(self, conversion: Conversion) -> None:
        summary, source = self.summary, conversion.source
        summary.converted += source != _FAILED
        summary.grammar += source == GRAMMAR
        summary.mixed += source == MIXED
        summary.statistical += source == STATISTICAL
        summary.unanalysed += source == UNANALYSED
        summary.partial += conversion.is_partial
        if analysis := conversion.analysis:
            summary.ambiguous += analysis.reading.is_ambiguous
        if name := conversion.rule_set:
            summary.rule_sets[name] = summary.rule_sets.get(name, 0) + 1
