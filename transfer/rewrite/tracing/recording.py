"""A run that records its firings. The plain `Run` knows nothing of it, and pays nothing."""

from collections.abc import Iterator
from typing import NamedTuple

from transfer.prolog.terms import Fact
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.primitives.runtime import Match, Row, in_order, with_fresh_nodes
from transfer.rewrite.primitives.store import Store
from transfer.rewrite.rules import Rule
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.conflicts import Conflict
from transfer.rewrite.running.engine import Run, State, Task


class Application(NamedTuple):
    """One step's matches, applied at once. `position` is that of the outermost step."""

    step: CompiledStep
    position: int
    # The values from the iterations around the step.
    given: Row
    matches: list[Match]


class RecordingRun(Run):
    """`applications` are those of the outcome in hand, or of the last that failed."""

    def __init__(self, rules: RuleSet) -> None:
        super().__init__(lambda: rules.steps, rules.bounds)
        self.rules = rules
        self._state = State(Store({}))

    def applications(self) -> list[Application]:
        """In the order in which they happened."""
        applications = []
        # The trail is a linked list, the latest first, so that the outcomes of a fork share it.
        trail = self._state.trail
        while trail:
            application, trail = trail
            applications.append(application)
        return applications[::-1]

    def conflicts(self) -> tuple[Conflict, ...]:
        return self._state.conflicts

    def _advance(self, state: State) -> Iterator[State] | None:
        self._state = state
        return super()._advance(state)

    def _fire(self, task: Task, found: set[Match], state: State) -> Iterator[State] | None:
        step = task[0]
        # A rule that stops the outcome never comes to `_apply`.
        if step.stops and not step.is_optional:
            self._record(task, in_order(found), state)
        return super()._fire(task, found, state)

    def _apply(self, task: Task, matches: list[Match], consumed: set[Fact], state: State) -> None:
        if matches:
            self._record(task, matches, state)
        super()._apply(task, matches, consumed, state)

    def _record(self, task: Task, matches: list[Match], state: State) -> None:
        step, given, _ = task
        if step.makes_nodes and isinstance(step.step, Rule):
            # The nodes that the engine is about to make, numbered without touching its store.
            counter = Store({}, next_node=state.store.next_node)
            matches = [(consumed, with_fresh_nodes(row, counter)) for consumed, row in matches]
        application = Application(step, state.position - 1, given, matches)
        state.trail = (application, state.trail)
