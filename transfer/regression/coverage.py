"""How often each rule fired, over all cases."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.tracing.locations import all_steps
from transfer.rewrite.tracing.recording import RecordingRun
from transfer.system.shipped_files import is_shipped, short_place


class RuleCount(NamedTuple):
    """A rule, in one call if it is a template's. `is_own` is false in a user's shipped includes."""

    rule_set: str
    place: str
    text: str
    firings: int
    is_own: bool


class Coverage:
    def __init__(self) -> None:
        self._firings: dict[RuleSet, Counter[CompiledStep]] = {}

    def add(self, run: RecordingRun) -> None:
        firings = self._firings.setdefault(run.rules, Counter())
        for application in run.applications():
            firings[application.step] += len(
                {(frozenset(it), row) for it, row in application.matches}
            )

    def counts(self) -> Iterator[RuleCount]:
        for rules, firings in self._firings.items():
            is_shipped_set = is_shipped(str(rules.files[0]))
            for step, _, _ in all_steps(rules.steps):
                origin = step.origin
                calls = [f"in {call} at {short_place(at)}" for call, at in origin.calls]
                is_own = is_shipped_set or not all(is_shipped(it.file) for it in origin.places)
                place = " ".join([short_place(origin.place), *calls])
                yield RuleCount(
                    rules.name, place, " ".join(origin.text.split()), firings[step], is_own
                )
