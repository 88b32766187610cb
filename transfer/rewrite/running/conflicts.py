"""Matches that want the same fact: finding them, and the ways to choose among them."""

from collections.abc import Iterator
from dataclasses import dataclass

from transfer.errors import Notice
from transfer.prolog.terms import Fact
from transfer.prolog.writer import write_term
from transfer.rewrite.rules import Origin
from transfer.rewrite.running.runtime import Match
from transfer.rewrite.running.store import Budget


@dataclass(frozen=True, slots=True)
class Conflict:
    origin: Origin
    fact: Fact

    def notice(self) -> Notice:
        cause = f"conflict: several matches of this rule consume {write_term(self.fact)}"
        mend = "put '+' before the pattern that they share, or write '+==>' to apply them all"
        return Notice(cause, self.origin.place, (*self.origin.notes(), mend))


def selections(matches: list[Match], only_full: bool, budget: Budget) -> Iterator[list[Match]]:
    """The sets of compatible matches, lazily, those with earlier matches first.

    With `only_full`, just the sets that no further match could join.
    """
    last_user = {fact: number for number, match in enumerate(matches) for fact in match[0]}
    chosen: list[int] = []
    taken: set[Fact] = set()
    start = 0
    while True:
        budget.spend(len(matches))
        for number in range(start, len(matches)):
            if taken.isdisjoint(matches[number][0]):
                chosen.append(number)
                taken.update(matches[number][0])
        if not only_full or not any(it and taken.isdisjoint(it) for it, _ in matches):
            yield [matches[number] for number in chosen]
        while chosen:
            number = chosen.pop()
            taken.difference_update(matches[number][0])
            # A full set can leave a match out only in favour of a later rival.
            if not only_full or any(last_user[fact] > number for fact in matches[number][0]):
                start = number + 1
                break
        else:
            return
