"""Why a fact is there: the firings that lead to it from the input."""

from dataclasses import dataclass
from typing import NamedTuple

from transfer.prolog.terms import Fact, order_key
from transfer.rewrite.rules import Conjunction
from transfer.rewrite.running.matching import Solver, store_of
from transfer.rewrite.tracing.history import Firing, History


@dataclass(frozen=True, slots=True)
class Reason:
    """One line of a derivation; the deeper lines after it are its premises."""

    depth: int
    fact: Fact
    # None for a fact of the input or of a table.
    firing: Firing | None
    # The firing's premises stand further up already.
    is_repeated: bool


@dataclass(frozen=True, slots=True)
class Derivation:
    """`consumer` took the fact away in the end, if any did."""

    reasons: list[Reason]
    consumer: Firing | None


class _Premise(NamedTuple):
    """A fact still to explain, and the moment at which it was needed, if any."""

    depth: int
    fact: Fact
    moment: int | None


def facts_matching(branches: tuple[Conjunction, ...], history: History) -> list[Fact]:
    """The facts that take part in a match, among all that were ever there."""
    solver = Solver(store_of([*history.all_facts(), *history.rules.rows]))
    found: set[Fact] = set()
    for branch in branches:
        for solution in solver.solve(branch, {}):
            found.update(fact for _, fact in solution.facts)
    return sorted(found, key=order_key)


def derive(fact: Fact, history: History) -> Derivation:
    consumer = None if fact in history.final_facts else history.consumer(fact)
    return Derivation(_reasons(fact, history), consumer)


def _reasons(fact: Fact, history: History) -> list[Reason]:
    """Depth first, and without recursion, since a chain of firings can be very long."""
    reasons = []
    explained_firings: set[int] = set()
    waiting = [_Premise(0, fact, None)]
    while waiting:
        premise = waiting.pop()
        firing = history.maker(premise.fact, premise.moment)
        is_repeated = firing is not None and firing.number in explained_firings
        reasons.append(Reason(premise.depth, premise.fact, firing, is_repeated))
        if firing and not is_repeated:
            explained_firings.add(firing.number)
            for needed in reversed([*firing.consumed, *firing.tested]):
                waiting.append(_Premise(premise.depth + 1, needed, firing.moment))
    return reasons
