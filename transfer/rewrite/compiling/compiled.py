"""A rule made ready to run. It is planned at once, and compiled when it can first match."""

from collections import Counter
from collections.abc import Collection
from functools import cached_property
from itertools import islice

from transfer import limits
from transfer.errors import RuleError
from transfer.prolog.terms import OPEN_LIST, Fact, Variable, variables
from transfer.rewrite.compiling import codegen
from transfer.rewrite.compiling.planning import Plan, key_of, make_plan
from transfer.rewrite.rules import Absent, Iteration, Present, Product, Rule, Step, variables_of
from transfer.rewrite.running.runtime import Builder, Match, Matcher, Row, check_terms
from transfer.rewrite.running.store import Budget, Key, RewriteFault, Store, Tables


class CompiledStep:
    """A rule or an iteration. `given` are the variables that enclosing iterations bind."""

    def __init__(self, step: Step, tables: Tables, given: tuple[Variable, ...] = ()) -> None:
        self.step = step
        self.origin = step.origin
        self.tables = tables
        self.given = given
        try:
            planned = [make_plan(branch, given, tables.keys) for branch in step.branches]
        except RuleError as error:
            raise RuleError(error.cause, error.place, error.notes + self.origin.notes()) from None
        self._plans = [plan for plan, _ in planned]
        always_bound = frozenset.intersection(*(bound for _, bound in planned))
        right = step.products if isinstance(step, Rule) else step.body
        self.wanted = tuple(dict.fromkeys(it for part in right for it in variables_of(part)))
        self.needs = frozenset.intersection(*map(_keys_needed, step.branches))
        self.body: tuple[CompiledStep, ...] = ()
        arrow = step.arrow if isinstance(step, Rule) else ""
        self.is_iteration = isinstance(step, Iteration)
        self.repeats = "*" in arrow
        self.is_optional = "?" in arrow
        self.applies_all = "+" in arrow or self.is_iteration
        self.stops = isinstance(step, Rule) and step.stops
        self.nests = isinstance(step, Rule) and any(map(_builds_terms, step.products))
        if isinstance(step, Iteration):
            self._refuse_half_bound(
                frozenset.union(*(bound for _, bound in planned)) - always_bound
            )
            # Every variable, not only the body's: each match has its turn.
            written = dict.fromkeys([*given, *variables_of(step)])
            self.wanted = tuple(it for it in written if it in always_bound)
            self.body = tuple(CompiledStep(inner, tables, self.wanted) for inner in step.body)
        self.makes_nodes = not always_bound.issuperset(self.wanted)

    def _refuse_half_bound(self, half_bound: frozenset[Variable]) -> None:
        for variable in self.wanted:
            if variable in half_bound:
                cause = f"{variable.name} is bound in only some branches before '**'"
                raise RuleError(cause, self.origin.place, self.origin.notes())

    @cached_property
    def _matchers(self) -> list[Matcher]:
        return [
            codegen.compile_matcher(plan, self.given, self.wanted, uses, self.tables)
            for plan, uses in self.branches()
        ]

    def branches(self) -> list[tuple[Plan, Counter[Variable]]]:
        """Each branch's plan, and how often it and the right side use each variable."""
        uses = (Counter([*variables_of(Absent(it)), *self.wanted]) for it in self.step.branches)
        return list(zip(self._plans, uses, strict=True))

    @cached_property
    def _builder(self) -> Builder:
        assert isinstance(self.step, Rule)
        return codegen.compile_builder(self.step.products, self.wanted, self.tables)

    def match(self, store: Store, given: Row, budget: Budget) -> set[Match]:
        matches: set[Match] = set()
        for matcher in self._matchers:
            found = list(islice(matcher(store.relations, given, budget.scan), limits.MATCHES + 1))
            if found:
                if len(found) > limits.MATCHES:
                    raise RewriteFault(f"has more matches than the limit of {limits.MATCHES:,}")
                budget.spend(len(found))
                matches.update(found)
        return matches

    def build(self, rows: list[Row], budget: Budget) -> list[Fact]:
        facts = self._builder(rows)
        if self.nests:
            check_terms(facts, budget)
        return facts


def _keys_needed(branch: Collection[object]) -> frozenset[Key]:
    return frozenset(key for it in branch if isinstance(it, Present) and (key := key_of(it)))


def _builds_terms(product: Product) -> bool:
    """Whether a right side makes compounds: only those can grow from round to round."""
    if not isinstance(product.arguments, tuple) or product.arguments[0] == OPEN_LIST:
        return True
    return any(
        type(it) is tuple and (variables(it) or it[0] == OPEN_LIST) for it in product.arguments
    )
