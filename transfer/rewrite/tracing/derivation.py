"""Why a fact is there: the firings that lead to it from the input."""

from dataclasses import dataclass, field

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
    is_repeated: bool = False


@dataclass(slots=True)
class Derivation:
    """`consumer` took the fact away in the end, if any did."""

    reasons: list[Reason] = field(default_factory=list)
    consumer: Firing | None = None


def facts_matching(branches: tuple[Conjunction, ...], history: History) -> list[Fact]:
    solver = Solver(store_of([*history.all_facts(), *history.rules.rows]))
    found = {fact for branch in branches for it in solver.solve(branch, {}) for _, fact in it.facts}
    return sorted(found, key=order_key)


def derive(fact: Fact, history: History) -> Derivation:
    derivation, explained = Derivation(), set()
    if fact not in set(history.state_before(len(history.rules.steps))):
        derivation.consumer = history.consumer(fact)
    waiting: list[tuple[int, Fact, int | None]] = [(0, fact, None)]
    while waiting:
        depth, wanted, before = waiting.pop()
        firing = history.maker(wanted, before)
        is_repeated = bool(firing and firing.number in explained)
        derivation.reasons.append(Reason(depth, wanted, firing, is_repeated))
        if firing and not is_repeated:
            explained.add(firing.number)
            premises = [*firing.consumed, *firing.tested]
            waiting += [(depth + 1, it, firing.moment) for it in reversed(premises)]
    return derivation
