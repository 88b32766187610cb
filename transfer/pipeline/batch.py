"""Many sentences in order: their ids, their messages, and the count of how they fared."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import TypeAlias

from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import Export
from transfer.pipeline.conversion import Conversion, Settings, convert_export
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
    def __init__(self, settings: Settings, originals: Originals | None, report: Reporter) -> None:
        self.summary = Summary()
        self._settings = settings
        self._originals = originals
        self._report = report
        self._ids = SeenIds()
        self._spare_numbers = count(_FIRST_SPARE_NUMBER)
        self._place: Place | None = None
        self._said: set[str] = set()

    def run(
        self, items: Iterable[Export | Item], output: Output | None = None
    ) -> Iterator[Conversion]:
        """Convert and write each sentence. One that fails is reported, and costs no other."""
        position = 0
        for item in items:
            if isinstance(item, Header | Remark):
                self._place = item.place
                if output:
                    output.write_between(item)
                continue
            position += 1
            try:
                conversion = self._convert(item, position, output)
            except InputError as error:
                failure = InputError(error.cause, error.place or self._place, error.notes)
            else:
                self._count(conversion)
                yield conversion
                continue
            self.summary.failed += 1
            self._report(failure)
        if self._originals and (surplus := self._originals.surplus(position)):
            self._report(surplus)

    def warn(self, cause: str) -> None:
        """Warn about the sentence in hand."""
        self._report(Notice(cause, self._place))

    def _convert(
        self, item: Export | Sentence | InputError, position: int, output: Output | None
    ) -> Conversion:
        if isinstance(item, InputError):
            raise item
        if isinstance(item, Export):
            self._place = item.span.place
            sentence_id, conversion = self._convert_export(item, position)
        else:
            self._place = item.place
            sentence_id = item.id = self._id_of_tree(item, position)
            conversion = self._reported(convert_tree(item, self._settings))
        if output:
            output.write(sentence_id, conversion)
        return conversion

    def _reported(self, conversion: Conversion) -> Conversion:
        for notice in conversion.notices:
            self._report(notice)
        return conversion

    def _convert_export(self, export: Export, position: int) -> tuple[str, Conversion]:
        number, text = split_prefix(export.sentence)
        if self._originals:
            line_number, text = split_prefix(self._originals.line_for(export.sentence, position))
            if None not in (number, line_number) and number != line_number:
                raise InputError(
                    f"the export is sentence {number}, and its line of text {line_number}"
                )
            number = line_number if number is None else number
        conversion = self._reported(convert_export(export, text, self._settings))
        unique = self._unique(position if number is None else number)
        if conversion.tree:
            conversion.tree.id, conversion.tree.place = str(unique), self._place
        if number not in (None, unique):
            self.warn(f"the sentence number {number} is taken, so this sentence is {unique}")
            if tree := conversion.tree:
                tree.comment = joined_comments(f"numbered {number} in the input", tree.comment)
        return str(unique), conversion

    def _id_of_tree(self, sentence: Sentence, position: int) -> str:
        """A treebank's ids stay, even if they repeat: other files may refer to them."""
        if self._originals:
            self._say_once("text", "the original text is for exports; a treebank's words stay")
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
        summary = self.summary
        summary.converted += 1
        summary.partial += conversion.is_partial
        if analysis := conversion.analysis:
            summary.unanalysed += not analysis.words
            summary.ambiguous += analysis.reading.is_ambiguous
        if name := conversion.rule_set:
            summary.rule_sets[name] = summary.rule_sets.get(name, 0) + 1
