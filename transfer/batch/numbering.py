"""The results of many sentences, in order: their ids, their messages, and how they fared."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from transfer.batch.formats import Output
from transfer.batch.results import FAILED, Result
from transfer.batch.schedule import Event
from transfer.conversion.export import GRAMMAR, MIXED, STATISTICAL, UNANALYSED
from transfer.errors import InputError, Notice, Place, Reporter
from transfer.treebank.seen import SeenIds
from transfer.treebank.sentence import joined_comments

# For a sentence whose number is taken. The next free one would belong to a sentence yet to come.
_FIRST_SPARE_NUMBER = 100_000_001
_MOST_CAUSES = 200
# What differs between errors of one kind: quoted text, ids and counts, but no rule's line or limit.
_PARTICULARS = re.compile(
    r"""(?<=found )\S+|^sentence \S+: |(?<=node )\d+|(?<=sentence )\d+|(?<=:)\d+(?= is not)"""
)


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
    # How many failed for each kind of cause.
    causes: dict[str, int] = field(default_factory=dict)
    # With a gold treebank: how many sentences were a fit, a tie and a miss.
    gold: dict[str, int] = field(default_factory=dict)

    def add(self, result: Result) -> None:
        source = result.source
        if source == FAILED:
            self.failed += 1
            error = next(it for it in result.messages if isinstance(it, InputError))
            cause = _PARTICULARS.sub(lambda it: "" if it[0].endswith(": ") else "...", error.cause)
            if cause in self.causes or len(self.causes) < _MOST_CAUSES:
                self.causes[cause] = self.causes.get(cause, 0) + 1
            return
        self.converted += 1
        self.grammar += source == GRAMMAR
        self.mixed += source == MIXED
        self.statistical += source == STATISTICAL
        self.unanalysed += source == UNANALYSED
        self.partial += result.is_partial
        self.ambiguous += result.is_ambiguous
        if result.fit:
            self.gold[result.fit] = self.gold.get(result.fit, 0) + 1
        if name := result.rule_set:
            self.rule_sets[name] = self.rule_sets.get(name, 0) + 1


class Batch:
    def __init__(self, report: Reporter) -> None:
        self.summary = Summary()
        self._report = report
        self._ids = SeenIds()
        self._spare_numbers = count(_FIRST_SPARE_NUMBER)
        self._place: Place | None = None
        self._result: Result | None = None
        self._has_met_an_id_twice = False

    def run(
        self, events: Iterable[Event], output: Output | None = None
    ) -> Iterator[tuple[str | None, Result]]:
        """Number, write and report each sentence. Yields it with its id, if it has been written."""
        position = 0
        for event in events:
            if isinstance(event, Notice):
                self._report(event)
                continue
            self._place = event.place
            if not isinstance(event, Result):
                if output:
                    output.write_between(event)
                continue
            position += 1
            self._result = event
            sentence_id = self._written(event, position, output)
            self._result = None
            self.summary.add(event)
            for message in event.messages:
                self._report(message)
            yield sentence_id, event

    def warn(self, cause: str) -> None:
        """Warn about the sentence in hand."""
        (self._result.messages.append if self._result else self._report)(Notice(cause, self._place))

    def _written(self, result: Result, position: int, output: Output | None) -> str | None:
        if not result.tree and result.body is None:
            return None
        number = result.number
        sentence_id = (
            self._own_id(number)
            if isinstance(number, str)
            else self._numbered(result, number, position)
        )
        if result.tree:
            result.tree.id, result.tree.place = sentence_id, result.place
        try:
            for tree in result.others:
                tree.id, tree.place = str(self._spare_number()), result.place
                tree.comment = joined_comments(f"sentence {sentence_id}", tree.comment)
            if output:
                output.write(sentence_id, result)
        except InputError as error:
            result.messages.append(
                InputError(error.cause, error.place or result.place, error.notes)
            )
            result.source, result.tree = FAILED, None
            return None
        return sentence_id

    def _numbered(self, result: Result, number: int | None, position: int) -> str:
        unique = position if number is None else number
        if not self._ids.claim(str(unique)):
            unique = self._spare_number()
        if number not in (None, unique):
            self.warn(f"the sentence number {number} is taken, so this sentence is {unique}")
            if tree := result.tree:
                tree.comment = joined_comments(f"numbered {number} in the input", tree.comment)
        return str(unique)

    def _spare_number(self) -> int:
        return next(it for it in self._spare_numbers if self._ids.claim(str(it)))

    def _own_id(self, sentence_id: str) -> str:
        """A treebank's ids stay, even if they repeat: other files may refer to them."""
        if not self._ids.claim(sentence_id) and not self._has_met_an_id_twice:
            self._has_met_an_id_twice = True
            self.warn(f"the sentence id {sentence_id} is used twice; validate lists all")
        return sentence_id
