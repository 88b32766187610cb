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
    """How often a rule fired. A template's rule is counted for each call apart."""

    rule_set: str
    place: str
    text: str
    firings: int
    # False for a shipped rule that a user's set includes.
    is_own: bool


class Coverage:
    def __init__(self) -> None:
        self._firings: dict[RuleSet, Counter[CompiledStep]] = {}

    def add(self, run: RecordingRun) -> None:
        firings = self._firings.setdefault(run.rules, Counter())
        for application in run.applications():
            distinct = {(frozenset(consumed), row) for consumed, row in application.matches}
            firings[application.step] += len(distinct)

    def counts(self) -> Iterator[RuleCount]:
        """For each rule of each set that has run, in the order written."""
        for rules, firings in self._firings.items():
            is_shipped_set = is_shipped(str(rules.files[0]))
            for located in all_steps(rules.steps):
                origin = located.step.origin
                is_shipped_rule = all(is_shipped(place.file) for place in origin.places)
                yield RuleCount(
                    rule_set=rules.name,
                    place=_place_with_calls(located.step),
                    text=" ".join(origin.text.split()),
                    firings=firings[located.step],
                    is_own=is_shipped_set or not is_shipped_rule,
                )


def _place_with_calls(step: CompiledStep) -> str:
    """As in ``mine.pl:1 in t(x) at mine.pl:2``."""
    calls = [f"in {call} at {short_place(place)}" for call, place in step.origin.calls]
    return " ".join([short_place(step.origin.place), *calls])
