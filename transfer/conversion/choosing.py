"""Choosing among an export's readings: by number, by alternatives, by decisions and by rank."""

import os
import re
from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from os import PathLike, fspath
from pathlib import Path
from typing import Self

from transfer.errors import InputError, Notice, UsageError
from transfer.lfg.export import Export
from transfer.lfg.packed.decisions import Block, Decision, decided, read_decisions
from transfer.lfg.packed.diagram import NONE, Set
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.graph import PackedGraph
from transfer.lfg.packed.ranking import Ranking
from transfer.lfg.packed.readings import Point, Readings
from transfer.lfg.reading import Reading
from transfer.prolog.terms import Variable
from transfer.sources.originals import letters_of
from transfer.system.files import display_name, read_text
from transfer.tiger.numbering import split_prefix

_WORD = re.compile(r"\w[\w+-]*")
_MOST_MARKS_NAMED = 8


@dataclass(frozen=True, slots=True)
class Wishes:
    """What the user has said about readings."""

    number: int | None = None
    alternatives: tuple[str, ...] = ()
    # By a sentence's number, if it is given with one, and by its letters.
    decisions: dict[tuple[int | None, str], list[Block]] = field(default_factory=dict)
    ranking: Ranking | None = None
    ignores_select: bool = False
    wants_all: bool = False
    files: tuple[Path, ...] = field(default=(), repr=False, compare=False)

    @classmethod
    def of(
        cls,
        reading: int | str | None = None,
        decisions: str | PathLike[str] | None = None,
        ranking: str | PathLike[str] | None = None,
        ignore_select: bool = False,
    ) -> Self:
        """From the arguments of a command. Raises `UsageError` or `RuleError`."""
        words = [] if reading is None else str(reading).replace(",", " ").split()
        is_number = len(words) == 1 and words[0].isdecimal() and len(words[0]) < 4000
        number = int(words.pop()) if is_number else None
        wants_all = words == ["all"]
        if number == 0 or not (wants_all or all(it[0].isupper() for it in words)) or reading == "":
            raise UsageError("a reading is a number from 1, alternatives such as A2,B1, or all")
        files, by_sentence, ranks = [], dict[tuple[int | None, str], list[Block]](), None
        if decisions is not None:
            files.append(Path(decisions))
            by_sentence = cls.decisions_in(_text(files[-1]), display_name(files[-1]))
        if isinstance(ranking, str) and not _names_a_file(ranking):
            ranks = Ranking.read(ranking, "--ranking")
        elif ranking is not None:
            files.append(Path(ranking))
            ranks = Ranking.read(_text(files[-1]), fspath(ranking))
        alternatives = () if wants_all else tuple(words)
        return cls(number, alternatives, by_sentence, ranks, ignore_select, wants_all, tuple(files))

    @staticmethod
    def decisions_in(text: str, file: str) -> dict[tuple[int | None, str], list[Block]]:
        found: dict[tuple[int | None, str], list[Block]] = {}
        for it in read_decisions(text, file):
            found.setdefault((split_prefix(it.sentence)[0], letters_of(it.sentence)), []).append(it)
        return found

    def blocks_for(self, sentence: str) -> list[Block]:
        """Punctuation and case count only where the file has the sentence in several forms."""
        (number, text), letters = split_prefix(sentence), letters_of(sentence)
        alike = self.decisions.get((number, letters)) or self.decisions.get((None, letters), [])
        return [it for it in alike if split_prefix(it.sentence)[1].split() == text.split()] or alike

    def decisions_for(self, sentence: str) -> list[Decision]:
        return [it for block in self.blocks_for(sentence) for it in block.decisions]

    def met_by(self, export: Export) -> list[int | str]:
        """The lines of the blocks of decisions that are about it, and the ranked marks it has."""
        span, blocks = export.span, self.blocks_for(export.sentence) if self.decisions else []
        words = set(_WORD.findall(span.text, span.start, span.end)) if self.ranking else set()
        return [*(it.place.line or 0 for it in blocks), *(it for it in self._marks if it in words)]

    @property
    def _marks(self) -> list[str]:
        return [mark for rank in self.ranking.ranks for mark, _ in rank] if self.ranking else []

    def unmet(self, met: Container[int | str]) -> Iterator[Notice]:
        """For the end of a run: a slip in a sentence or a mark must not pass in silence."""
        blocks = (it for own in self.decisions.values() for it in own)
        if idle := [it for it in blocks if it.decisions and it.place.line not in met]:
            more = f", nor {len(idle) - 1:,} more of this file" * (len(idle) > 1)
            yield Notice(
                f"no export has this sentence{more}; the decisions go unused", idle[0].place
            )
        if marks := [it for it in self._marks if it not in met]:
            named = " ".join(marks[:_MOST_MARKS_NAMED]) + " ..." * (len(marks) > _MOST_MARKS_NAMED)
            yield Notice(f"no export has these marks of the ranking: {named}")

    def concern(self, export: Export) -> bool:
        is_general = (
            self.number
            or self.alternatives
            or self.ranking
            or self.ignores_select
            or self.wants_all
        )
        return bool(is_general or (self.decisions and self.decisions_for(export.sentence)))


def _names_a_file(text: str) -> bool:
    return bool(re.search(r"/|\.\w", text)) or os.path.lexists(text)


def _text(path: Path) -> str:
    try:
        return read_text(path)
    except InputError as error:
        raise UsageError(error.cause, error.place) from None


class Choice:
    """The readings that are `left` of one export, as one means after another narrows them."""

    def __init__(self, export: Export, wishes: Wishes) -> None:
        try:
            self.readings = Readings(export)
        except InputError:
            if not wishes.ignores_select:
                raise
            kept = (it for it in export.equivalences if type(it) is not tuple or it[0] != "select")
            self.readings = Readings(replace(export, equivalences=tuple(kept)))
        self.left = self.readings.everything
        self._wishes = wishes
        self._means: list[str] = []

    @cached_property
    def graph(self) -> PackedGraph:
        return PackedGraph(self.readings)

    @cached_property
    def discriminants(self) -> Discriminants:
        return Discriminants(self.readings, self.graph)

    def narrow(self, found: Set, means: str) -> None:
        if found != self.left:
            self.left = found
            self._means.append(means)

    def obey(self, warn: Callable[[Notice], None]) -> None:
        """What the user has demanded. An export with one reading has nothing to choose."""
        readings, wishes, export = self.readings, self._wishes, self.readings.export
        if decisions := wishes.decisions_for(export.sentence):
            self.narrow(decided(decisions, readings, self.discriminants, warn), "decisions")
        if (total := readings.count(readings.everything)) == 1:
            return
        for name in wishes.alternatives:
            if not readings.space.is_alternative(Variable(name)):
                raise InputError(f"this export has no alternative {name}", export.span.place)
            self._demand(readings.where(Variable(name)), "alternatives", name)
        if wishes.number:
            if wishes.number > total:
                raise InputError(
                    f"there is no reading {wishes.number}; this export has {total:,}",
                    export.span.place,
                )
            point = readings.numbered(readings.everything, wishes.number - 1)
            self._demand(readings.only(point), "number", f"reading {wishes.number}")

    def _demand(self, where: Set, means: str, name: str) -> None:
        if (found := self.readings.sets.both(self.left, where)) == NONE:
            cause = f"{name} contradicts the alternatives or decisions before it"
            raise InputError(cause, self.readings.export.span.place)
        self.narrow(found, means)

    def prefer(self) -> None:
        """The export's own selection where it agrees with the rest, and then the ranking."""
        selected = self.readings.sets.both(self.left, self.readings.selected)
        if selected != NONE and not self._wishes.ignores_select:
            self.narrow(selected, "select")
        if self._wishes.ranking and self.count > 1:
            self.narrow(self._wishes.ranking.best(self.graph, self.left), "ranking")

    @property
    def count(self) -> int:
        return self.readings.count(self.left)

    def reading(self, point: Point | None = None) -> Reading:
        """By default the first of those left."""
        readings = self.readings
        reading = readings.reading(readings.numbered(self.left) if point is None else point)
        others = tuple(it for it in self._means if it != "select")
        return replace(
            reading,
            is_selected="select" in self._means,
            is_ambiguous=point is None and self.count > 1,
            means=tuple(dict.fromkeys(others)),
        )
