"""Matches that want the same fact: finding them, and the ways to choose among them."""

from collections.abc import Iterator
from dataclasses import dataclass

from transfer.errors import Notice
from transfer.prolog.terms import Fact
from transfer.prolog.writer import write_term
from transfer.rewrite.primitives.runtime import Match
from transfer.rewrite.primitives.store import Budget
from transfer.rewrite.rules import Origin


@dataclass(frozen=True, slots=True)
class Conflict:
    """Several matches of the rule at `origin` consume this fact."""

    origin: Origin
    fact: Fact

    def notice(self) -> Notice:
        cause = f"conflict: several matches of this rule consume {write_term(self.fact)}"
        mend = "put '+' before the pattern that they share, or write '+==>' to apply them all"
        return Notice(cause, self.origin.place, (*self.origin.notes(), mend))


def selections(
    matches: list[Match], only_full: bool, may_share: bool, budget: Budget
) -> Iterator[list[Match]]:
    """The sets of compatible matches, lazily, those with earlier matches first.

    With `only_full`, just the sets that no further match could join. With `may_share`, matches
    that consume the same fact are compatible too.
    """
    consumed_by = [() if may_share else consumed for consumed, _ in matches]
    last_taker = {fact: number for number, facts in enumerate(consumed_by) for fact in facts}
    chosen: list[int] = []
    taken: set[Fact] = set()

    def is_full() -> bool:
        return not any(facts and taken.isdisjoint(facts) for facts in consumed_by)

    def leave_one_out() -> int | None:
        """Undo the choices back to the last that may be left out, and return its number."""
        while chosen:
            number = chosen.pop()
            taken.difference_update(consumed_by[number])
            # A full set can leave a match out only in favour of a later rival.
            if not only_full or any(last_taker[fact] > number for fact in consumed_by[number]):
                return number
        return None

    start = 0
    while True:
        budget.spend(len(matches))
        for number in range(start, len(matches)):
            if taken.isdisjoint(consumed_by[number]):
                chosen.append(number)
                taken.update(consumed_by[number])
        if not only_full or is_full():
            yield [matches[number] for number in chosen]
        left_out = leave_one_out()
        if left_out is None:
            return
        start = left_out + 1
