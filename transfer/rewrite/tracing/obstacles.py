"""Why a rule did not fire: its nearest match, and what that lacks.

The rule is matched against all facts that were ever there, with as few of its conditions left
out as will do. What such a match needs and the rule did not find is the answer.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations, islice

from transfer.errors import RuleError
from transfer.prolog.terms import Fact, order_key, variables
from transfer.rewrite.rules import Absent, Condition, Conjunction, Present
from transfer.rewrite.running.matching import Bindings, Solution, Solver, term_of
from transfer.rewrite.running.store import RewriteFault
from transfer.rewrite.tracing.history import Firing, History
from transfer.rewrite.tracing.locations import Located

_MOST_SOLUTIONS = 500
_MOST_BRANCHES = 64
_MOST_NEAR_FACTS = 3
# A fact that an earlier rule took is the likeliest answer, and one that never was the least.
_TAKEN, _REFUSED, _TOO_LATE, _LACKING = 10, 14, 16, 20


@dataclass(frozen=True, slots=True)
class Obstacle:
    """`kind` is consumed, later, missing, blocked or guard; `firing` is the one to blame."""

    kind: str
    condition: Condition
    facts: tuple[Fact, ...] = ()
    firing: Firing | None = None
    cost: float = 0


@dataclass(slots=True)
class NearestMatch:
    bindings: Bindings = field(default_factory=dict)
    matched: list[Fact] = field(default_factory=list)
    obstacles: list[Obstacle] = field(default_factory=list)

    @property
    def cost(self) -> float:
        return sum(it.cost for it in self.obstacles)


class Search:
    def __init__(self, history: History, rule: Located) -> None:
        self._history = history
        self._position = rule.position
        self._state = history.state_before(rule.position)
        self._there = {fact for it in self._state.relations.values() for fact in it.facts}
        self._ever = history.rules.store_of(history.all_facts())
        self._branches: list[Conjunction] = [()]
        for step in (*rule.within, rule.step):
            joined = [(*outer, *own) for outer in self._branches for own in step.step.branches]
            self._branches = joined[:_MOST_BRANCHES]

    def nearest(self) -> NearestMatch:
        candidates = (it for branch in self._branches for it in self._candidates(branch))
        return min(candidates, key=lambda it: it.cost)

    def taken_from(self) -> list[NearestMatch]:
        """The matches that the rule would have had, but for earlier rules that consumed a fact."""
        found = (
            self._judged(it, ()) for branch in self._branches for it in self._solutions(branch)
        )
        return [
            it for it in found if it.obstacles and all(o.kind == "consumed" for o in it.obstacles)
        ]

    def _candidates(self, branch: Conjunction) -> Iterator[NearestMatch]:
        has_any = False
        for size in (0, 1):
            # Of equally good answers, the one that blames the pattern written last comes first.
            for left_out in combinations(branch[::-1], size):
                for solution in self._solutions(tuple(it for it in branch if it not in left_out)):
                    has_any = True
                    yield self._judged(solution, left_out)
        if not has_any:
            kept: Conjunction = ()
            # The patterns first, since the others need their values.
            for condition in sorted(branch, key=lambda it: not isinstance(it, Present)):
                kept += (condition,) * bool(self._solutions((*kept, condition))[:1])
            failed = tuple(it for it in branch if it not in kept)
            yield from (self._judged(it, failed) for it in self._solutions(kept))

    def _solutions(self, conditions: Conjunction) -> list[Solution]:
        """Those among the facts at hand come first, so that the limit cannot hide them."""
        found: list[Solution] = []
        with suppress(RuleError, RewriteFault):
            for store in (self._state, self._ever):
                found += islice(Solver(store, self._state).solve(conditions, {}), _MOST_SOLUTIONS)
        return found

    def _judged(self, solution: Solution, left_out: Conjunction) -> NearestMatch:
        result = NearestMatch(solution.bindings)
        for pattern, fact in solution.facts:
            if fact in self._there:
                result.matched.append(fact)
            elif consumer := self._history.consumer(fact, self._position):
                result.obstacles.append(Obstacle("consumed", pattern, (fact,), consumer, _TAKEN))
            else:
                maker = next(it for it in self._history.firings if fact in it.added)
                result.obstacles.append(Obstacle("later", pattern, (fact,), maker, _TOO_LATE))
        result.obstacles += [self._obstacle(it, solution.bindings) for it in left_out]
        return result

    def _obstacle(self, condition: Condition, bindings: Bindings) -> Obstacle:
        if isinstance(condition, Present):
            likeness, near = self._near_facts(term_of(condition, bindings))
            return Obstacle("missing", condition, near, cost=_LACKING - likeness)
        if isinstance(condition, Absent):
            with suppress(RuleError, RewriteFault):
                for _, facts in islice(
                    Solver(self._state).solve(condition.conditions, bindings), 1
                ):
                    if blocking := tuple(fact for _, fact in facts):
                        moment = next(
                            (
                                it.moment
                                for it in self._history.firings
                                if it.position >= self._position
                            ),
                            None,
                        )
                        maker = self._history.maker(blocking[0], moment)
                        return Obstacle("blocked", condition, blocking, maker, _REFUSED)
        return Obstacle("guard", condition, cost=_REFUSED)

    def _near_facts(self, wanted: Fact) -> tuple[float, tuple[Fact, ...]]:
        """The facts of that predicate with the most arguments right, and what share that is."""
        alike = [
            it
            for (name, _), relation in self._state.relations.items()
            if name == wanted[0]
            for it in relation.facts
        ]
        known = [at for at in range(1, len(wanted)) if not variables(wanted[at])]

        def likeness(fact: Fact) -> float:
            # A node that agrees says more than an atom that does.
            agreeing = [at for at in known if fact[at : at + 1] == wanted[at : at + 1]]
            return (1 + len(agreeing) + sum(type(fact[at]) is int for at in agreeing)) / (
                2 * len(wanted)
            )

        best = max(map(likeness, alike), default=0)
        near = sorted((it for it in alike if likeness(it) == best), key=order_key)
        return best, tuple(near[:_MOST_NEAR_FACTS])
