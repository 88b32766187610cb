"""A recorded run in full: each firing with its bindings and facts, and the state at any rule."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import groupby

from transfer import limits
from transfer.prolog.terms import Fact, order_key
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.rules import Absent, Present, variables_of
from transfer.rewrite.running.matching import Bindings, Solver, match
from transfer.rewrite.running.runtime import Match, in_order
from transfer.rewrite.running.store import Budget, Store
from transfer.rewrite.tracing.recording import Application, RecordingRun


@dataclass(frozen=True, slots=True)
class Firing:
    """One match that was applied. Those of one `moment` saw the same state."""

    number: int
    moment: int
    position: int
    step: CompiledStep
    bindings: Bindings
    tested: tuple[Fact, ...]
    consumed: tuple[Fact, ...]
    added: tuple[Fact, ...]


class History:
    def __init__(self, run: RecordingRun, facts: Collection[Fact]) -> None:
        self.rules = run.rules
        self.input = frozenset(facts)
        self.firings: list[Firing] = []
        store = self.rules.store_of(facts)
        for moment, application in enumerate(run.applications()[: limits.TRACED_STEPS]):
            solver, start = Solver(store), len(self.firings)
            for found in in_order(application.matches):
                self.firings.append(self._firing(moment, application, found, solver))
            _replay(self.firings[start:], store)
            if len(self.firings) > limits.TRACED_STEPS:
                break
        self.is_cut = len(self.firings) >= limits.TRACED_STEPS

    def state_before(self, position: int) -> Store:
        """The facts and tables before the step at that position of the rule set."""
        store = self.rules.store_of(self.input)
        earlier = (it for it in self.firings if it.position < position)
        for _, firings in groupby(earlier, lambda it: it.moment):
            _replay(list(firings), store)
        return store

    def all_facts(self) -> set[Fact]:
        """Those that were there at some time, the tables aside."""
        return {*self.input, *(fact for firing in self.firings for fact in firing.added)}

    def maker(self, fact: Fact, before: int | None = None) -> Firing | None:
        """The firing that brought the fact into the state in which `before`'s moment saw it."""
        found, is_there = None, fact in self.input
        for firings in self._moments_with(fact, before):
            if adding := next((it for it in firings if fact in it.added), None):
                found, is_there = found if is_there else adding, True
            else:
                is_there = False
        return found

    def consumer(self, fact: Fact, position: int | None = None) -> Firing | None:
        """The firing that took the fact away last, before the step at that position."""
        for firing in reversed(self.firings):
            if fact in firing.consumed and (position is None or firing.position < position):
                return firing
        return None

    def _moments_with(self, fact: Fact, before: int | None) -> Iterator[list[Firing]]:
        touching = (
            it
            for it in self.firings
            if (before is None or it.moment < before) and (fact in it.added or fact in it.consumed)
        )
        return (list(firings) for _, firings in groupby(touching, lambda it: it.moment))

    def _firing(
        self, moment: int, application: Application, found: Match, solver: Solver
    ) -> Firing:
        step, (consumed, row) = application.step, found
        known = dict(zip(step.given, application.given, strict=True))
        known |= {
            it: value for it, value in zip(step.wanted, row, strict=True) if value is not None
        }
        bindings, tested = _explained(step, known, set(consumed), solver)
        is_rule = not step.is_iteration and not step.stops
        added = step.build([row], Budget(limits.STEPS)) if is_rule else []
        return Firing(
            len(self.firings) + 1,
            moment,
            application.position,
            step,
            bindings,
            tested,
            tuple(sorted(consumed, key=order_key)),
            tuple(dict.fromkeys(added)),
        )


def _explained(
    step: CompiledStep, known: Bindings, consumed: set[Fact], solver: Solver
) -> tuple[Bindings, tuple[Fact, ...]]:
    """All bindings and the tested facts of a match. The engine keeps only what it needs."""
    for branch in step.step.branches:
        positive = {
            it for part in branch if not isinstance(part, Absent) for it in variables_of(part)
        }
        # A fresh node is no value for a variable that only a negation has.
        given = {it: value for it, value in known.items() if it in positive or it in step.given}
        patterns = [it for it in branch if isinstance(it, Present) and it.consumes]
        seeds = [
            it
            for fact in sorted(consumed, key=order_key)[:1]
            for pattern in patterns
            if (it := match(pattern, fact, given)) is not None
        ]
        for seed in seeds if consumed else [given]:
            for bindings, facts in solver.solve(branch, seed):
                if consumed <= {fact for pattern, fact in facts if pattern.consumes}:
                    in_order_written = sorted(facts, key=lambda it: branch.index(it[0]))
                    tested = dict.fromkeys(
                        fact for _, fact in in_order_written if fact not in consumed
                    )
                    written = dict.fromkeys(variables_of(step.step))
                    values = bindings | known
                    return {it: values[it] for it in written if it in values}, tuple(tested)
    return known, ()


def _replay(firings: list[Firing], store: Store) -> None:
    added = {fact for firing in firings for fact in firing.added}
    store.remove({fact for firing in firings for fact in firing.consumed} - added)
    store.add(added)
