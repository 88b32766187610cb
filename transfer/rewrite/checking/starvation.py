"""Rules that can never fire, because an earlier rule takes whatever they would match.

The later rule's patterns are frozen into facts. If the earlier rule is sure to match those and to
consume one, and no rule in between can make them again, the later rule starves.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from transfer.errors import RuleError
from transfer.prolog.terms import LIST, OPEN_TERM, Fact, Term, Variable, subterms, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.primitives.store import Key, RewriteFault
from transfer.rewrite.rule_parts import (
    patterns_in,
    patterns_tested_by,
    positive_patterns,
    products_made_by,
    side_conditions,
)
from transfer.rewrite.rules import (
    Condition,
    Conjunction,
    Present,
    Product,
    Rule,
    Step,
    variables_of,
)
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.matching import Bindings, Solution, Solver, term_of, write_condition
from transfer.system.shipped_files import is_shipped, short_place

# No rule file can hold this character.
_FROZEN = "\0"


class _Theft(NamedTuple):
    """An earlier rule, and the later rule's pattern whose facts it consumes."""

    thief: Rule
    pattern: Present


def starved_rules(rules: RuleSet) -> Iterator[Finding]:
    steps = [compiled.step for compiled in rules.steps]
    for position, step in enumerate(steps):
        if theft := _theft_from_all_branches(step, steps[:position], rules):
            yield from _findings(step, theft)


def _theft_from_all_branches(step: Step, earlier: Sequence[Step], rules: RuleSet) -> _Theft | None:
    """The theft from the step's first branch, provided that every branch suffers one."""
    thefts = []
    for branch in step.branches:
        theft = _FrozenBranch(branch, rules).latest_theft(earlier)
        if theft is None:
            return None
        thefts.append(theft)
    return thefts[0]


def _findings(victim: Step, theft: _Theft) -> Iterator[Finding]:
    thief, pattern = theft
    predicate = f"{pattern.name}/{len(term_of(pattern, {})) - 1}"
    thief_place = thief.origin.places[-1]
    victim_place = victim.origin.places[-1]
    cause = f"the earlier rule at {short_place(thief_place)} starves it of {predicate}"
    yield Finding(f"this rule never fires: {cause}", victim.origin.places)
    # Users are shown nothing in a shipped file, so they must be told at their own rule.
    if is_shipped(victim_place.file) and not is_shipped(thief_place.file):
        effect = f"starves the rule at {short_place(victim_place)}"
        yield Finding(f"this rule consumes every {predicate}, and so {effect}", thief.origin.places)


class _FrozenBranch:
    """A branch of the later rule, its patterns made facts that earlier rules can be tried on."""

    def __init__(self, branch: Conjunction, rules: RuleSet) -> None:
        self._tables = rules.tables
        patterns = [pattern for pattern in positive_patterns(branch) if key_of(pattern)]
        frozen = _freeze_variables(patterns)
        self._pattern_by_fact = {term_of(pattern, frozen): pattern for pattern in patterns}
        # The predicates that there are facts of, and None for a ``qp``, which may match any.
        self._matchable = {None, *map(key_of, patterns), *rules.tables.keys}
        # These hold whenever the branch matches.
        self._side_conditions = {
            _canonical_text(condition, frozen) for condition in side_conditions(branch)
        }
        self._solver = Solver(rules.store_of(self._pattern_by_fact))

    def latest_theft(self, earlier: Sequence[Step]) -> _Theft | None:
        for position in reversed(range(len(earlier))):
            rule = earlier[position]
            # Only a rule that is not optional is sure to fire.
            if not isinstance(rule, Rule) or "?" in rule.arrow:
                continue
            for branch in rule.branches:
                if pattern := self._starved_pattern(branch, earlier[position:]):
                    return _Theft(rule, pattern)
        return None

    def _starved_pattern(self, rival: Conjunction, since: Sequence[Step]) -> Present | None:
        """The pattern whose fact an earlier branch is sure to consume for good, if there is one.

        `since` are the steps from the rival's rule on, up to the later rule.
        """
        patterns = positive_patterns(rival)
        if not all(key_of(pattern) in self._matchable for pattern in patterns):
            return None
        if any(map(_asks_for_atom, patterns)):
            return None
        others = side_conditions(rival)
        for solution in self._solver.solve(patterns, {}):
            consumed = self._consumed_facts(solution)
            if (
                consumed
                and all(self._surely_holds(condition, solution, since) for condition in others)
                and not self._may_be_remade(solution, since)
            ):
                return self._pattern_by_fact[consumed[0]]
        return None

    def _consumed_facts(self, solution: Solution) -> list[Fact]:
        """Those with the predicate of a table are left out."""
        return [
            fact
            for pattern, fact in solution.facts
            if pattern.consumes and (fact[0], len(fact)) not in self._tables.keys
        ]

    def _may_be_remade(self, solution: Solution, since: Sequence[Step]) -> bool:
        """Whether a step in between may make one of the facts that the solution rests on."""
        facts = [fact for _, fact in solution.facts if fact not in self._tables.facts]
        products = products_made_by(since)
        return any(_may_make(product, fact) for product in products for fact in facts)

    def _surely_holds(
        self, condition: Condition, solution: Solution, since: Sequence[Step]
    ) -> bool:
        """Whether the rival's guard or negation holds in every state that the later rule fits."""
        bindings = solution.bindings
        keys = {key_of(pattern) for pattern in patterns_in([condition])}
        if _canonical_text(condition, bindings) in self._side_conditions:
            # The later rule asks the same, but what it negates may have been there before.
            return not _may_consume(since, keys)
        bound = bindings.keys() & variables_of(condition)
        depends_on_input = any(_is_frozen(bindings[variable]) for variable in bound)
        if depends_on_input or not keys.issubset(self._tables.keys):
            return False
        try:
            return next(self._solver.solve([condition], bindings), None) is not None
        except (RuleError, RewriteFault):
            return False


def _asks_for_atom(pattern: Present) -> bool:
    """Whether it has a nested ``qp`` that would take a frozen variable for an atom."""
    compounds = [part for part in subterms(pattern.arguments) if isinstance(part, tuple)]
    argument_lists = [part[2] for part in compounds if part[0] == OPEN_TERM]
    return any(isinstance(written, Variable) or written == (LIST,) for written in argument_lists)


def _freeze_variables(patterns: list[Present]) -> Bindings:
    """For each variable, a constant that stands for any value."""
    frozen: Bindings = {}
    for pattern in patterns:
        for variable in variables_of(pattern):
            frozen[variable] = f"{_FROZEN}{variable.name}.{variable.scope}"
    return frozen


def _is_frozen(term: Term) -> bool:
    """Whether the term is or holds a frozen variable."""
    return any(isinstance(part, str) and part.startswith(_FROZEN) for part in subterms(term))


def _canonical_text(condition: Condition, bindings: Bindings) -> str:
    """The condition with its unbound variables numbered, so that equal ones compare equal."""
    numbered: Bindings = {}
    for variable in variables_of(condition):
        if variable not in bindings:
            numbered.setdefault(variable, Variable(f"_{len(numbered)}"))
    return write_condition(condition, bindings | numbered)


def _may_consume(steps: Sequence[Step], keys: set[Key | None]) -> bool:
    """Whether a step may consume a fact of these predicates. None stands for any predicate."""
    if not keys:
        return False
    consumed = {key_of(pattern) for pattern in patterns_tested_by(steps) if pattern.consumes}
    return None in keys or None in consumed or not keys.isdisjoint(consumed)


def _may_make(product: Product, fact: Fact) -> bool:
    if not key_of(product):
        return isinstance(product.name, Variable) or product.name == fact[0]
    made = term_of(product, {})
    if (made[0], len(made)) != (fact[0], len(fact)):
        return False
    return all(
        written == wanted or variables(written) or _is_frozen(wanted)
        for written, wanted in zip(made, fact, strict=True)
    )
