"""Running compiled rules over a store, depth first where they give several outcomes."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, TypeAlias

from transfer import limits
from transfer.errors import InputError
from transfer.prolog.terms import Fact
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.compiling.programs import UNDECIDED, Program
from transfer.rewrite.running.conflicts import Conflict, selections
from transfer.rewrite.running.runtime import Match, Row, contested_fact, in_order, with_fresh_nodes
from transfer.rewrite.running.store import Budget, RewriteFault, Store

# A step to run, the values that an iteration gives it, and the round that it is in.
Task: TypeAlias = tuple[CompiledStep, Row, int]
# A linked list, so that the outcomes of a fork share it.
_Agenda: TypeAlias = "tuple[Task, _Agenda] | None"


@dataclass(frozen=True, slots=True)
class Bounds:
    """The limits that a rule file may set for itself."""

    max_steps: int = limits.STEPS
    max_rounds: int = limits.ROUNDS
    max_outcomes: int = limits.OUTCOMES


@dataclass(slots=True)
class State:
    """One outcome in the making: `agenda` runs first, then the rules from `position` on."""

    store: Store
    position: int = 0
    agenda: _Agenda = None
    conflicts: tuple[Conflict, ...] = ()
    stopped: bool = False
    # For a run that records what it does.
    trail: Any = None


class Run:
    """One rewrite of one set of facts.

    The `programs` do what is plain. The steps, which may have to be loaded, are for all the rest.
    """

    def __init__(
        self,
        steps: Callable[[], Sequence[CompiledStep]],
        bounds: Bounds,
        programs: Sequence[Program] = (),
    ) -> None:
        self._steps = steps
        self._programs = programs
        self._bounds = bounds
        self._budget = Budget(bounds.max_steps)
        self._outcomes = 1
        self.last_stop: CompiledStep | None = None

    def outcomes(self, store: Store) -> Iterator[State]:
        forks: list[Iterator[State]] = [iter([State(store)])]
        while forks:
            state = next(forks[-1], None)
            if state is None:
                forks.pop()
            elif fork := self._advance(state):
                forks.append(fork)
            elif not state.stopped:
                yield state

    def _advance(self, state: State) -> Iterator[State] | None:
        """Run until the rules end or stop the outcome, or return the states that it forks into."""
        for task in self._tasks(state):
            step = task[0]
            try:
                matches = step.match(state.store, task[1], self._budget)
                if matches and (fork := self._fire(task, matches, state)):
                    return fork
            except RewriteFault as fault:
                raise _failure(step, fault) from None
        return None

    def _tasks(self, state: State) -> Iterator[Task]:
        while not state.stopped:
            if state.agenda:
                task, state.agenda = state.agenda
                yield task
            elif (
                following := self._run_programs(state) if self._programs else self._next_task(state)
            ):
                yield following
            else:
                return

    def _next_task(self, state: State) -> Task | None:
        present, steps = state.store.relations.keys(), self._steps()
        for position in range(state.position, len(steps)):
            if present >= steps[position].needs:
                state.position = position + 1
                return steps[position], (), 1
        return None

    def _run_programs(self, state: State) -> Task | None:
        """Up to the first rule that needs more than its program can do."""
        store, budget, max_rounds = state.store, self._budget, self._bounds.max_rounds
        present = store.relations.keys()
        for program in islice(self._programs, state.position, None):
            if not present >= program.needs:
                continue
            rounds = 1
            try:
                while changes := program.run(store, budget):
                    if changes == UNDECIDED:
                        state.position = program.position + 1
                        return self._steps()[program.position], (), rounds
                    _check_size(store)
                    if not program.repeats:
                        break
                    _check_rounds(rounds, max_rounds)
                    rounds += 1
            except RewriteFault as fault:
                raise _failure(self._steps()[program.position], fault) from None
        return None

    def _fire(self, task: Task, found: set[Match], state: State) -> Iterator[State] | None:
        step = task[0]
        if step.stops:
            # Of an optional stop's outcomes, the one that applies no match alone survives.
            state.stopped = not step.is_optional
            self.last_stop = step
            return None
        wanted = [fact for consumed, _ in found for fact in consumed]
        consumed = set(wanted)
        overlap = len(consumed) < len(wanted) and not step.applies_all
        # Order matters only where it names fresh nodes, takes turns or picks among outcomes.
        ordered = overlap or step.makes_nodes or step.is_optional or step.is_iteration
        matches = in_order(found) if ordered else list(found)
        if overlap and (fact := contested_fact(matches)):
            if not any(conflict.origin is step.origin for conflict in state.conflicts):
                state.conflicts += (Conflict(step.origin, fact),)
            return self._fork(task, matches, state)
        if step.is_optional:
            return self._fork(task, matches, state)
        self._apply(task, matches, consumed, state)
        return None

    def _fork(self, task: Task, matches: list[Match], state: State) -> Iterator[State]:
        step = task[0]
        try:
            for number, chosen in enumerate(
                selections(matches, not step.is_optional, self._budget)
            ):
                self._outcomes += number > 0
                if self._outcomes > self._bounds.max_outcomes:
                    limit = self._bounds.max_outcomes
                    raise RewriteFault(f"gives more outcomes than the limit of {limit:,}")
                # A copy of a set is some ten times quicker than a match for each fact.
                self._budget.spend(state.store.size // 10)
                branch = replace(state, store=state.store.copy())
                self._apply(task, chosen, {fact for it, _ in chosen for fact in it}, branch)
                yield branch
        except RewriteFault as fault:
            raise _failure(step, fault) from None

    def _apply(self, task: Task, matches: list[Match], consumed: set[Fact], state: State) -> None:
        step, given, round_number = task
        store = state.store
        rows = [row for _, row in matches]
        if step.is_iteration:
            store.remove(consumed)
            self._budget.spend(len(rows) * len(step.body))
            for row in reversed(rows):
                for inner in reversed(step.body):
                    state.agenda = (inner, row, 1), state.agenda
            return
        if step.makes_nodes:
            rows = [with_fresh_nodes(row, store) for row in rows]
        made = step.build(rows, self._budget)
        consumed.difference_update(made)
        store.remove(consumed)
        added = store.add(made)
        _check_size(store)
        if step.repeats and (added or consumed):
            _check_rounds(round_number, self._bounds.max_rounds)
            state.agenda = (step, given, round_number + 1), state.agenda


def _check_size(store: Store) -> None:
    if store.size > limits.FACTS:
        raise RewriteFault(f"makes more facts than the limit of {limits.FACTS:,}")


def _check_rounds(done: int, limit: int) -> None:
    if done >= limit:
        raise RewriteFault(f"runs away: it still changes facts at the limit of {limit:,} rounds")


def _failure(step: CompiledStep, fault: RewriteFault) -> InputError:
    return InputError(f"this rule {fault}", step.origin.place, step.origin.notes())
