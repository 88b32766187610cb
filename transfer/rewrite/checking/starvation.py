"""Rules that can never fire, because an earlier rule takes whatever they would match.

The later rule's patterns are frozen into facts. If the earlier rule is sure to match those and to
consume one, and no rule in between can make them again, the later rule starves.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from transfer.errors import RuleError
from transfer.prolog.terms import Fact, Term, Variable, subterms, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.rule_parts import made_by, patterns_in, tested_by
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
from transfer.rewrite.running.store import RewriteFault
from transfer.rewrite.tracing.naming import is_shipped, short_place

# No rule file can hold this character.
_FROZEN = "\0"


def starved_rules(rules: RuleSet) -> Iterator[Finding]:
    steps = [it.step for it in rules.steps]
    for position, step in enumerate(steps):
        culprits = []
        for branch in step.branches:
            if not (found := _Victim(branch, rules).culprit(steps[:position])):
                break
            culprits.append(found)
        else:
            culprit, pattern = culprits[0]
            taken = f"{pattern.name}/{len(term_of(pattern, {})) - 1}"
            at, own = (short_place(it.origin.places[-1]) for it in (culprit, step))
            cause = f"this rule never fires: the earlier rule at {at} starves it of {taken}"
            yield Finding(cause, step.origin.places)
            if is_shipped(step.origin.places[-1].file) and not is_shipped(
                culprit.origin.places[-1].file
            ):
                cause = f"this rule consumes every {taken}, and so starves the rule at {own}"
                yield Finding(cause, culprit.origin.places)


def _is_frozen(term: Term) -> bool:
    return any(isinstance(it, str) and it.startswith(_FROZEN) for it in subterms(term))


class _Victim:
    def __init__(self, branch: Conjunction, rules: RuleSet) -> None:
        self._rules = rules
        patterns = [it for it in branch if isinstance(it, Present) and key_of(it)]
        frozen: Bindings = {
            it: f"{_FROZEN}{it.name}.{it.scope}"
            for pattern in patterns
            for it in variables_of(pattern)
        }
        self._patterns = {term_of(it, frozen): it for it in patterns}
        self._keys = {key_of(it) for it in patterns}
        self._promises = {_shape(it, frozen) for it in branch if not isinstance(it, Present)}
        self._solver = Solver(rules.store_of(self._patterns))

    def culprit(self, earlier: Sequence[Step]) -> tuple[Rule, Present] | None:
        for position in reversed(range(len(earlier))):
            rule = earlier[position]
            if isinstance(rule, Rule) and "?" not in rule.arrow:
                for branch in rule.branches:
                    if pattern := self._taken_by(branch, earlier[position:]):
                        return rule, pattern
        return None

    def _taken_by(self, branch: Conjunction, since: Sequence[Step]) -> Present | None:
        patterns = [it for it in branch if isinstance(it, Present)]
        tables = self._rules.tables
        if not all(
            key is None or key in self._keys or key in tables.keys for key in map(key_of, patterns)
        ):
            return None
        for solution in self._solver.solve(patterns, {}):
            needed = [fact for _, fact in solution.facts if fact not in tables.facts]
            taken = [
                it
                for pattern, it in solution.facts
                if pattern.consumes and it in needed and (it[0], len(it)) not in tables.keys
            ]
            others = [it for it in branch if not isinstance(it, Present)]
            if (
                taken
                and all(self._is_sure(it, solution, since) for it in others)
                and not any(_may_make(it, fact) for it in made_by(since) for fact in needed)
            ):
                return self._patterns[taken[0]]
        return None

    def _is_sure(self, condition: Condition, solution: Solution, since: Sequence[Step]) -> bool:
        keys = {key_of(it) for it in patterns_in([condition])}
        if _shape(condition, solution.bindings) in self._promises:
            consumed = {key_of(it) for step in since for it in tested_by([step]) if it.consumes}
            return not keys or (keys.isdisjoint(consumed | {None}) and None not in consumed)
        values = [
            solution.bindings[it] for it in variables_of(condition) if it in solution.bindings
        ]
        if any(map(_is_frozen, values)) or not keys <= set(self._rules.tables.keys):
            return False
        with suppress(RuleError, RewriteFault):
            return bool(next(self._solver.solve([condition], solution.bindings), None))
        return False


def _shape(condition: Condition, bindings: Bindings) -> str:
    """The condition with its own variables numbered, so that equal ones compare equal."""
    own = dict.fromkeys(it for it in variables_of(condition) if it not in bindings)
    numbered: Bindings = {it: Variable(f"_{number}") for number, it in enumerate(own)}
    return write_condition(condition, bindings | numbered)


def _may_make(product: Product, fact: Fact) -> bool:
    if not key_of(product):
        return isinstance(product.name, Variable) or product.name == fact[0]
    made = term_of(product, {})
    if (made[0], len(made)) != (fact[0], len(fact)):
        return False
    return all(a == b or variables(a) or _is_frozen(b) for a, b in zip(made, fact, strict=True))
