"""Turning a plan into a Python function: one comprehension over indexed facts.

No text from a rule file gets into the source. Constants are passed in as ``k0``, ``k1`` and so
on, so all rules of one shape, such as the calls of a template, share one compiled body.
"""

from collections import Counter
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from itertools import count, islice
from typing import Any, TypeAlias

from transfer.prolog import terms
from transfer.prolog.terms import LIST, NODE, OPEN_LIST, Fact, Term, Variable, variables
from transfer.rewrite import guards, runtime
from transfer.rewrite.planning import Action, EachName, Plan, Refute, Solve, key_of
from transfer.rewrite.rules import Present, Product
from transfer.rewrite.store import NO_FACTS, Key

# The Python expression that holds each bound variable's value.
Bindings: TypeAlias = dict[Variable, str]

_NAMES = {
    "__builtins__": {it.__name__: it for it in (any, islice, len, tuple, type)},
    "NO_FACTS": NO_FACTS,
    "compound": terms.compound,
    **{
        it.__name__: it
        for it in (runtime.lookup, runtime.named, runtime.spread, runtime.quantified)
    },
}


@lru_cache(maxsize=4096)
def _factory(source: str) -> Callable[..., Any]:
    namespace: dict[str, Any] = dict(_NAMES)
    exec(compile(source, "<compiled rule>", "exec"), namespace)
    factory: Callable[..., Any] = namespace["make"]
    return factory


def _tuple(expressions: Sequence[str]) -> str:
    return f"({''.join(expression + ', ' for expression in expressions)})"


def _generator(element: str, clauses: list[str]) -> str:
    if not clauses or clauses[0].startswith("if "):
        clauses = ["for _ in (0,)", *clauses]
    return f"({element} {' '.join(clauses)})"


class _Function:
    """The source of one function, and the constants that it closes over."""

    def __init__(self) -> None:
        self.prologue: list[str] = []
        self._constants: list[object] = []
        self._numbers = count()

    def local(self, prefix: str) -> str:
        return f"{prefix}{next(self._numbers)}"

    def constant(self, value: object) -> str:
        self._constants.append(value)
        return f"k{len(self._constants) - 1}"

    def value(self, term: Term, bindings: Bindings) -> str:
        """An expression for a term whose variables are all bound."""
        if isinstance(term, Variable):
            return bindings[term]
        if not isinstance(term, tuple) or not variables(term):
            return self.constant(term)
        parts = _tuple([self.value(part, bindings) for part in term])
        return f"compound({parts})" if term[0] in (NODE, OPEN_LIST) else parts

    def finish(self, parameters: str, result: str) -> Any:
        constants = ", ".join(f"k{number}" for number in range(len(self._constants)))
        body = "".join(f"  {line}\n" for line in (*self.prologue, f"return {result}"))
        source = f"def make({constants}):\n def run({parameters}):\n{body} return run"
        return _factory(source)(*self._constants)


class _Matcher(_Function):
    def __init__(self, uses: Counter[Variable], tables: Collection[Key], permanent: object) -> None:
        super().__init__()
        self._uses = uses
        self._tables = tables
        self._permanent = self.constant(permanent)
        self._consumed: list[tuple[Key | None, str]] = []

    def clauses(self, plan: Plan, bindings: Bindings) -> list[str]:
        return [clause for action in plan for clause in self._action(action, bindings)]

    def consumed(self) -> str:
        """An expression for the facts that a match consumes."""
        sure = [fact for key, fact in self._consumed if not self._may_be_permanent(key)]
        unsure = [fact for key, fact in self._consumed if self._may_be_permanent(key)]
        extras = (f" + (() if {fact} in {self._permanent} else ({fact},))" for fact in unsure)
        return _tuple(sure) + "".join(extras)

    def _may_be_permanent(self, key: Key | None) -> bool:
        return key is None or key in self._tables

    def _action(self, action: Action, bindings: Bindings) -> list[str]:
        if isinstance(action, Refute):
            inner = self.clauses(action.plan, dict(bindings))
            if inner and all(clause.startswith("if ") for clause in inner):
                return [f"if not ({' and '.join(clause[3:] for clause in inner)})"]
            return [f"if not any{_generator('True', inner)}"]
        if isinstance(action, EachName):
            bindings[action.variable] = name = self.local("n")
            return [f"for {name} in {{key[0] for key in relations}}"]
        if isinstance(action, Solve):
            return self._solve(action, bindings)
        return self._present(action, bindings)

    def _solve(self, action: Solve, bindings: Bindings) -> list[str]:
        goal, mode = action.goal, action.mode
        if goal[0] in ("=", "==") and _is_bound(goal, bindings):
            return [f"if {self.value(goal[1], bindings)} == {self.value(goal[2], bindings)}"]
        inputs = [self.value(goal[position], bindings) for position in mode.inputs]
        rows = f"{self.constant(mode.solve)}{_tuple(inputs)}"
        outputs = [goal[at] for at in range(1, len(goal)) if at not in mode.inputs]
        if _is_bound(goal, bindings):
            return [f"if {_tuple([self.value(output, bindings) for output in outputs])} in {rows}"]
        row = self.local("g")
        clauses = [f"for {row} in {rows}"]
        for number, output in enumerate(outputs):
            clauses += self._unify(output, f"{row}[{number}]", bindings)
        if goal[0] == guards.FIRST_ONLY:
            return [f"for {row} in islice({_generator(row, clauses)}, 1)"]
        return clauses

    def _present(self, pattern: Present, bindings: Bindings) -> list[str]:
        if isinstance(pattern.arguments, tuple) and pattern.arguments[0] == LIST:
            fact, clauses = self._of_known_arity(pattern, pattern.arguments, bindings)
        else:
            fact, facts = self.local("f"), self.local("r")
            name = self.value(pattern.name, bindings)
            self.prologue.append(f"{facts} = named(relations)")
            clauses = [f"for {fact} in scan({facts}.get({name}, ()))"]
            clauses += self._unify(pattern.arguments, f"(({LIST!r},) + {fact}[1:])", bindings)
        if pattern.consumes:
            key = key_of(pattern)
            for other_key, other in self._consumed:
                if key is None or other_key in (None, key):
                    clauses.append(f"if ({fact} != {other} or {fact} in {self._permanent})")
            self._consumed.append((key, fact))
        return clauses

    def _of_known_arity(
        self, pattern: Present, arguments: tuple[Term, ...], bindings: Bindings
    ) -> tuple[str, list[str]]:
        """An expression for the matched fact, and the clauses that find it."""
        positions = range(1, len(arguments))
        known = tuple(at for at in positions if _is_bound(arguments[at], bindings))
        values = [self.value(arguments[at], bindings) for at in known]
        if len(known) == len(positions):
            whole = _tuple([self.value(pattern.name, bindings), *values])
            return whole, [f"if {whole} in {self._relation(pattern, '.facts', bindings)}"]
        source = self._relation(pattern, f".index({known!r})" if known else ".facts", bindings)
        unknown = [at for at in positions if at not in known]
        key = values[0] if len(values) == 1 else _tuple(values)
        if not pattern.consumes and all(self._is_wildcard(arguments[at]) for at in unknown):
            return "", [f"if {key} in {source}" if known else f"if {source}"]
        facts = f"{source}.get({key}, ())" if known else source
        narrowed = any(variables(arguments[at]) for at in known)
        fact = self.local("f")
        clauses = [f"for {fact} in {facts if narrowed else f'scan({facts})'}"]
        for at in unknown:
            clauses += self._unify(arguments[at], f"{fact}[{at}]", bindings)
        return fact, clauses

    def _relation(self, pattern: Present, access: str, bindings: Bindings) -> str:
        if key := key_of(pattern):
            name = self.local("r")
            self.prologue.append(f"{name} = relations.get({self.constant(key)}, NO_FACTS){access}")
            return name
        assert isinstance(pattern.arguments, tuple)
        name = self.value(pattern.name, bindings)
        return f"lookup(relations, {name}, {len(pattern.arguments)}){access}"

    def _is_wildcard(self, term: Term) -> bool:
        return isinstance(term, Variable) and self._uses[term] == 1

    def _unify(self, term: Term, value: str, bindings: Bindings) -> list[str]:
        """The clauses that match a term against the value of an expression."""
        if _is_bound(term, bindings):
            return [f"if {value} == {self.value(term, bindings)}"]
        if isinstance(term, Variable):
            bindings[term] = value
            return []
        assert isinstance(term, tuple)
        value = f"spread({value})" if term[0] == NODE else value
        is_open = term[0] == OPEN_LIST
        size = len(term) - is_open
        clauses = [
            f"if type({value}) is tuple",
            f"if len({value}) {'>=' if is_open else '=='} {size}",
            f"if {value}[0] == {self.constant(LIST if is_open else term[0])}",
        ]
        for at in range(1, size):
            clauses += self._unify(term[at], f"{value}[{at}]", bindings)
        if is_open:
            clauses += self._unify(term[-1], f"(({LIST!r},) + {value}[{size}:])", bindings)
        return clauses


def _is_bound(term: Term, bindings: Bindings) -> bool:
    return all(variable in bindings for variable in variables(term))


def compile_matcher(
    plan: Plan,
    given: Sequence[Variable],
    wanted: Sequence[Variable],
    uses: Counter[Variable],
    tables: Collection[Key],
    permanent: Collection[Fact],
) -> runtime.Matcher:
    """A function that yields each match: the facts consumed, and the values of `wanted`."""
    matcher = _Matcher(uses, tables, permanent)
    bindings = {variable: f"given[{number}]" for number, variable in enumerate(given)}
    clauses = matcher.clauses(plan, bindings)
    values = _tuple([bindings.get(variable, "None") for variable in wanted])
    result = _generator(f"({matcher.consumed()}, {values})", clauses)
    function: runtime.Matcher = matcher.finish("relations, given, scan", result)
    return function


def compile_builder(products: Sequence[Product], wanted: Sequence[Variable]) -> runtime.Builder:
    """A function from rows of values for `wanted` to the facts that a rule makes."""
    builder = _Function()
    bindings = {variable: f"row[{number}]" for number, variable in enumerate(wanted)}
    facts = []
    for product in products:
        name, arguments = builder.value(product.name, bindings), product.arguments
        if isinstance(product.name, str) and isinstance(arguments, tuple) and arguments[0] == LIST:
            facts.append(_tuple([name, *[builder.value(it, bindings) for it in arguments[1:]]]))
        else:
            facts.append(f"quantified({name}, {builder.value(arguments, bindings)})")
    result = f"[fact for row in rows for fact in {_tuple(facts)}]"
    function: runtime.Builder = builder.finish("rows", result)
    return function
