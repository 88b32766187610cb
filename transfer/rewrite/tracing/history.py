"""A recorded run in full: each firing with its bindings and facts, and the state at any rule."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from operator import attrgetter

from transfer import limits
from transfer.prolog.terms import Fact, order_key
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.primitives.runtime import Row, in_order
from transfer.rewrite.primitives.store import Budget, Store
from transfer.rewrite.rule_parts import consuming_patterns, positive_variables
from transfer.rewrite.rules import Conjunction, variables_of
from transfer.rewrite.running.matching import Bindings, Solution, Solver, match
from transfer.rewrite.tracing.recording import Application, RecordingRun


@dataclass(frozen=True, slots=True)
class Firing:
    """One match that was applied. Those of one `moment` saw the same state."""

    number: int
    moment: int
    # That of the outermost step, in the rule set.
    position: int
    step: CompiledStep
    bindings: Bindings
    tested: tuple[Fact, ...]
    consumed: tuple[Fact, ...]
    added: tuple[Fact, ...]


class History:
    """The firings of a run, found by replaying its notes. `is_cut` if it has too many to keep."""

    def __init__(self, run: RecordingRun, facts: Collection[Fact]) -> None:
        self.rules = run.rules
        self._input = frozenset(facts)
        self.firings: list[Firing] = []
        store = self.rules.store_of(facts)
        for moment, application in enumerate(run.applications()[: limits.TRACED_STEPS]):
            firings = _firings(application, store, moment, first_number=len(self.firings) + 1)
            self.firings += firings
            _replay(firings, store)
            if len(self.firings) > limits.TRACED_STEPS:
                break
        self.is_cut = len(self.firings) >= limits.TRACED_STEPS

    def state_before(self, position: int) -> Store:
        """The facts and tables before the step at that position of the rule set."""
        store = self.rules.store_of(self._input)
        earlier = [firing for firing in self.firings if firing.position < position]
        for firings in _by_moment(earlier):
            _replay(firings, store)
        return store

    @cached_property
    def final_facts(self) -> frozenset[Fact]:
        """Those that are there after the last firing."""
        return frozenset(self.state_before(len(self.rules.steps)))

    def first_moment_from(self, position: int) -> int | None:
        """That of the first firing of the step at that position or of a later one, if any fired."""
        for firing in self.firings:
            if firing.position >= position:
                return firing.moment
        return None

    def all_facts(self) -> set[Fact]:
        """Those that were there at some time, the tables aside."""
        facts = set(self._input)
        for firing in self.firings:
            facts.update(firing.added)
        return facts

    def maker(self, fact: Fact, moment: int | None = None) -> Firing | None:
        """The firing that last brought the fact in before that moment, or before the end."""
        maker = None
        is_there = fact in self._input
        for firings in _by_moment(self._firings_changing(fact, moment)):
            adding = [firing for firing in firings if fact in firing.added]
            if adding and not is_there:
                maker = adding[0]
            is_there = bool(adding)
        return maker

    def consumer(self, fact: Fact, position: int | None = None) -> Firing | None:
        """The firing that took the fact away last, before the step at that position."""
        for firing in reversed(self.firings):
            if fact in firing.consumed and (position is None or firing.position < position):
                return firing
        return None

    def _firings_changing(self, fact: Fact, moment: int | None) -> Iterator[Firing]:
        """Those before that moment that add or consume the fact."""
        for firing in self.firings:
            if moment is not None and firing.moment >= moment:
                return
            if fact in firing.added or fact in firing.consumed:
                yield firing


def _by_moment(firings: Iterable[Firing]) -> Iterator[list[Firing]]:
    for _, simultaneous in groupby(firings, attrgetter("moment")):
        yield list(simultaneous)


def _replay(simultaneous: list[Firing], store: Store) -> None:
    added = {fact for firing in simultaneous for fact in firing.added}
    consumed = {fact for firing in simultaneous for fact in firing.consumed}
    store.remove(consumed - added)
    store.add(added)


def _firings(
    application: Application, store: Store, moment: int, first_number: int
) -> list[Firing]:
    """A firing for each match of the application. `store` is the state that it saw."""
    step = application.step
    solver = Solver(store)
    firings = []
    for number, (consumed, row) in enumerate(in_order(application.matches), first_number):
        consumed_facts = tuple(sorted(consumed, key=order_key))
        recorded = _recorded_bindings(application, row)
        bindings, tested = _bindings_and_tested_facts(step, recorded, consumed_facts, solver)
        firing = Firing(
            number=number,
            moment=moment,
            position=application.position,
            step=step,
            bindings=bindings,
            tested=tested,
            consumed=consumed_facts,
            added=_added_facts(step, row),
        )
        firings.append(firing)
    return firings


def _recorded_bindings(application: Application, row: Row) -> Bindings:
    """The values that the engine keeps: those from iterations, and those for the right side."""
    step = application.step
    bindings: Bindings = dict(zip(step.given, application.given, strict=True))
    for variable, value in zip(step.wanted, row, strict=True):
        if value is not None:
            bindings[variable] = value
    return bindings


def _added_facts(step: CompiledStep, row: Row) -> tuple[Fact, ...]:
    if step.is_iteration or step.stops:
        return ()
    return tuple(dict.fromkeys(step.build([row], Budget(limits.STEPS))))


def _bindings_and_tested_facts(
    step: CompiledStep, recorded: Bindings, consumed: tuple[Fact, ...], solver: Solver
) -> tuple[Bindings, tuple[Fact, ...]]:
    """What the engine does not keep of a match, found by matching again."""
    for branch in step.step.branches:
        # A fresh node is no value for a variable that only a negation has.
        bound = positive_variables(branch).union(step.given)
        given = {variable: value for variable, value in recorded.items() if variable in bound}
        if solution := _solution_consuming(consumed, branch, given, solver):
            bindings = _in_written_order(solution.bindings | recorded, step)
            return bindings, _tested_facts(solution, branch, consumed)
    return recorded, ()


def _solution_consuming(
    consumed: tuple[Fact, ...], branch: Conjunction, given: Bindings, solver: Solver
) -> Solution | None:
    """The branch's first solution that consumes all these facts."""
    # To start from a consumed fact spares the search through all other matches.
    starts = _ways_to_consume(consumed[0], branch, given) if consumed else [given]
    for start in starts:
        for solution in solver.solve(branch, start):
            taken = {fact for pattern, fact in solution.facts if pattern.consumes}
            if taken.issuperset(consumed):
                return solution
    return None


def _ways_to_consume(fact: Fact, branch: Conjunction, given: Bindings) -> list[Bindings]:
    """The bindings under which each consuming pattern of the branch matches the fact."""
    ways = [match(pattern, fact, given) for pattern in consuming_patterns(branch)]
    return [bindings for bindings in ways if bindings is not None]


def _in_written_order(bindings: Bindings, step: CompiledStep) -> Bindings:
    written = variables_of(step.step)
    return {variable: bindings[variable] for variable in written if variable in bindings}


def _tested_facts(
    solution: Solution, branch: Conjunction, consumed: tuple[Fact, ...]
) -> tuple[Fact, ...]:
    """Those that were matched and not consumed, in the order in which the patterns are written."""
    pairs = sorted(solution.facts, key=lambda pair: branch.index(pair[0]))
    return tuple(dict.fromkeys(fact for _, fact in pairs if fact not in consumed))
