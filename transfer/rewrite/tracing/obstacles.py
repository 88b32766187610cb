"""Why a rule did not fire: its nearest match, and what that lacks.

The rule is matched against all facts that were ever there, with as few of its conditions left
out as will do. What such a match needs and the rule did not find is the answer.
"""

from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from operator import attrgetter

from transfer.errors import RuleError
from transfer.prolog.terms import Fact, order_key, variables
from transfer.rewrite.primitives.store import RewriteFault
from transfer.rewrite.rule_parts import positive_patterns, side_conditions
from transfer.rewrite.rules import Absent, Condition, Conjunction, Present
from transfer.rewrite.running.matching import Bindings, Solution, Solver, term_of
from transfer.rewrite.tracing.history import Firing, History
from transfer.rewrite.tracing.locations import Located

_MOST_SOLUTIONS = 500
_MOST_BRANCHES = 64
_MOST_NEAR_FACTS = 3
# The cheapest obstacle is the likeliest answer: a fact that an earlier rule took. A fact that never
# was there is the least likely.
_COST_CONSUMED = 10
_COST_BLOCKED_OR_GUARD = 14
_COST_LATER = 16
_COST_MISSING = 20


@dataclass(frozen=True, slots=True)
class Obstacle:
    """`kind` is consumed, later, missing, blocked or guard; `firing` is the one to blame."""

    kind: str
    condition: Condition
    facts: tuple[Fact, ...] = ()
    firing: Firing | None = None
    cost: float = 0


@dataclass(frozen=True, slots=True)
class NearestMatch:
    """A match that nearly was: the facts that the rule did find, and what stood in its way."""

    bindings: Bindings
    matched: list[Fact]
    obstacles: list[Obstacle]

    @property
    def cost(self) -> float:
        return sum(obstacle.cost for obstacle in self.obstacles)


class Search:
    """The search for the matches that one rule nearly had."""

    def __init__(self, history: History, rule: Located) -> None:
        self._history = history
        self._position = rule.position
        # What the rule saw, and all that was there at any time.
        self._state = history.state_before(rule.position)
        self._ever = history.rules.store_of(history.all_facts())
        self._facts_seen = {*self._state, *history.rules.tables.facts}
        self._branches = _branches_with_iterations(rule)

    def nearest(self) -> NearestMatch:
        candidates = (match for branch in self._branches for match in self._near_matches(branch))
        return min(candidates, key=attrgetter("cost"))

    def lost_matches(self) -> list[NearestMatch]:
        """The matches that the rule would have had, but for earlier rules that consumed a fact."""
        lost = []
        for branch in self._branches:
            for match in self._matches_without((), branch):
                if {obstacle.kind for obstacle in match.obstacles} == {"consumed"}:
                    lost.append(match)
        return lost

    def _near_matches(self, branch: Conjunction) -> list[NearestMatch]:
        """Those that leave out one condition at most; failing that, as many as it takes."""
        matches = self._matches_without((), branch)
        # Of equally good answers, the one that blames the pattern written last comes first.
        for condition in reversed(branch):
            matches += self._matches_without((condition,), branch)
        if matches:
            return matches
        kept = self._satisfiable_part(branch)
        left_out = tuple(condition for condition in branch if condition not in kept)
        return [self._near_match(solution, left_out) for solution in self._solutions(kept)]

    def _matches_without(self, left_out: Conjunction, branch: Conjunction) -> list[NearestMatch]:
        kept = tuple(condition for condition in branch if condition not in left_out)
        return [self._near_match(solution, left_out) for solution in self._solutions(kept)]

    def _satisfiable_part(self, branch: Conjunction) -> Conjunction:
        """The conditions that still leave a solution, when they are added one by one."""
        kept: Conjunction = ()
        # The patterns first, since the others need their values.
        for condition in (*positive_patterns(branch), *side_conditions(branch)):
            if self._solutions((*kept, condition)):
                kept = (*kept, condition)
        return kept

    def _solutions(self, conditions: Conjunction) -> list[Solution]:
        """Those among the facts at hand come first, so that the limit cannot hide them."""
        found: list[Solution] = []
        with suppress(RuleError, RewriteFault):
            for store in (self._state, self._ever):
                found += islice(Solver(store, self._state).solve(conditions, {}), _MOST_SOLUTIONS)
        return found

    def _near_match(self, solution: Solution, left_out: Conjunction) -> NearestMatch:
        matched = []
        obstacles = []
        for pattern, fact in solution.facts:
            if fact in self._facts_seen:
                matched.append(fact)
            else:
                obstacles.append(self._why_unseen(pattern, fact))
        for condition in left_out:
            obstacles.append(self._why_failed(condition, solution.bindings))
        return NearestMatch(solution.bindings, matched, obstacles)

    def _why_unseen(self, pattern: Present, fact: Fact) -> Obstacle:
        """The obstacle of a fact that was there only before the rule ran, or only after."""
        if consumer := self._history.consumer(fact, self._position):
            return Obstacle("consumed", pattern, (fact,), consumer, _COST_CONSUMED)
        maker = next(firing for firing in self._history.firings if fact in firing.added)
        return Obstacle("later", pattern, (fact,), maker, _COST_LATER)

    def _why_failed(self, condition: Condition, bindings: Bindings) -> Obstacle:
        """The obstacle of a condition that had to be left out."""
        if isinstance(condition, Present):
            likeness, near = self._near_facts(term_of(condition, bindings))
            return Obstacle("missing", condition, near, cost=_COST_MISSING - likeness)
        if isinstance(condition, Absent) and (blocking := self._blocking(condition, bindings)):
            moment = self._history.first_moment_from(self._position)
            maker = self._history.maker(blocking[0], moment)
            return Obstacle("blocked", condition, blocking, maker, _COST_BLOCKED_OR_GUARD)
        return Obstacle("guard", condition, cost=_COST_BLOCKED_OR_GUARD)

    def _blocking(self, negation: Absent, bindings: Bindings) -> tuple[Fact, ...]:
        """The facts of the first match of what is negated. A negated guard has none."""
        try:
            solution = next(Solver(self._state).solve(negation.conditions, bindings), None)
        except (RuleError, RewriteFault):
            return ()
        if solution is None:
            return ()
        return tuple(fact for _, fact in solution.facts)

    def _near_facts(self, wanted: Fact) -> tuple[float, tuple[Fact, ...]]:
        """The best likeness that a fact of that name has, and some facts that have it."""
        known = [index for index in range(1, len(wanted)) if not variables(wanted[index])]
        likenesses = {}
        for (name, _), relation in self._state.relations.items():
            if name == wanted[0]:
                for fact in relation.facts:
                    likenesses[fact] = _likeness(fact, wanted, known)
        best = max(likenesses.values(), default=0)
        near = [fact for fact, likeness in likenesses.items() if likeness == best]
        return best, tuple(sorted(near, key=order_key)[:_MOST_NEAR_FACTS])


def _branches_with_iterations(rule: Located) -> list[Conjunction]:
    """The rule's branches, each after a branch of every iteration that the rule is in."""
    branches: list[Conjunction] = [()]
    for compiled in (*rule.within, rule.step):
        joined = [outer + inner for outer in branches for inner in compiled.step.branches]
        branches = joined[:_MOST_BRANCHES]
    return branches


def _likeness(fact: Fact, wanted: Fact, known_positions: list[int]) -> float:
    """From 0 to 1: the name counts 1, an equal atom 1, and an equal node 2, as it says more."""
    score = 1
    for index in known_positions:
        if index < len(fact) and fact[index] == wanted[index]:
            score += 2 if type(fact[index]) is int else 1
    return score / (2 * len(wanted))
