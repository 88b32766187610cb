"""Turning a plan into Python: loops over indexed facts, and tests.

No text from a rule file gets into the source. Constants are passed in as ``k0``, ``k1`` and so
on, so all rules of one shape, such as the calls of a template, share one compiled body.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import count, islice
from types import CodeType, FunctionType
from typing import Any, NamedTuple, TypeAlias

from transfer.prolog import terms
from transfer.prolog.terms import (
    LIST,
    NODE,
    OPEN_LIST,
    Compound,
    Term,
    Variable,
    is_list,
    variables,
)
from transfer.rewrite.compiling.planning import Action, EachName, Plan, Refute, Solve, key_of
from transfer.rewrite.rules import Present, Product
from transfer.rewrite.running import guards, runtime
from transfer.rewrite.running.store import NO_FACTS, Key, Tables

# The Python expression that holds each bound variable's value.
Bindings: TypeAlias = dict[Variable, str]

# The head of a loop or of a test, without its colon; or clauses that must find nothing.
Clause: TypeAlias = "str | list[Clause]"

_SOLVERS = {
    mode: f"guard{goal}_{at}"
    for goal, modes in enumerate(guards.GOALS.values())
    for at, mode in enumerate(modes)
}
_COMPARISONS = {"=": "==", "==": "==", "\\==": "!="}
_ORDERS = {"@<": "<", "@>": ">", "@=<": "<=", "@>=": ">="}
_NAMES = {
    "__builtins__": {it.__name__: it for it in (any, int, islice, len, set, tuple, type)},
    "NO_FACTS": NO_FACTS,
    "compound": terms.compound,
    **{it.__name__: it for it in runtime.HELPERS},
    **{name: mode.solve for mode, name in _SOLVERS.items()},
}


class Code(NamedTuple):
    """A function as plain data. `maker` is the code of a function from the constants to it."""

    maker: CodeType
    constants: tuple[Any, ...]

    def function(self, tables: Tables) -> Any:
        return FunctionType(self.maker, _NAMES)(tables.facts, tables.keys, *self.constants)


@lru_cache(maxsize=4096)
def _compiled(source: str) -> CodeType:
    module = compile(source, "<compiled rule>", "exec")
    return next(it for it in module.co_consts if isinstance(it, CodeType))


def tuple_of(expressions: Sequence[str]) -> str:
    return f"({''.join(expression + ', ' for expression in expressions)})"


def _generator(element: str, clauses: list[Clause]) -> str:
    heads = [it if isinstance(it, str) else f"if not any{_generator('True', it)}" for it in clauses]
    if not heads or heads[0].startswith("if "):
        heads = ["for _ in (0,)", *heads]
    return f"({element} {' '.join(heads)})"


class Function:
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
        parts = tuple_of([self.value(part, bindings) for part in term])
        return f"compound({parts})" if term[0] in (NODE, OPEN_LIST) else parts

    def fact(self, product: Product, bindings: Bindings) -> str:
        name, arguments = self.value(product.name, bindings), product.arguments
        if isinstance(arguments, tuple) and key_of(product):
            return tuple_of([name, *[self.value(it, bindings) for it in arguments[1:]]])
        return f"quantified({name}, {self.value(arguments, bindings)})"

    def finish(self, parameters: str, lines: list[str]) -> Code:
        constants = "".join(f", k{number}" for number in range(len(self._constants)))
        body = "".join(f"  {line}\n" for line in (*self.prologue, *lines))
        source = (
            f"def make(permanent, tables{constants}):\n def run({parameters}):\n{body} return run"
        )
        return Code(_compiled(source), tuple(self._constants))


class Search(Function):
    """The clauses that find a plan's matches."""

    def __init__(self, tables: Collection[Key]) -> None:
        super().__init__()
        self._tables = tables
        self._relations: dict[Key, str] = {}
        self._uses: Counter[Variable] = Counter()
        # For each pattern that consumes: its relation if that is known, and its fact's expression.
        self.consumed: list[tuple[Key | None, str]] = []

    def branch(self, plan: Plan, bindings: Bindings, uses: Counter[Variable]) -> list[Clause]:
        """`uses` counts each variable's occurrences in this branch and on the right side."""
        self._uses, self.consumed = uses, []
        return self.clauses(plan, bindings)

    def clauses(self, plan: Plan, bindings: Bindings) -> list[Clause]:
        return [clause for action in plan for clause in self._action(action, bindings)]

    def match(self, bindings: Bindings, wanted: Sequence[Variable]) -> str:
        """An expression for the facts that a match consumes, and for its values."""
        sure = [fact for key, fact in self.consumed if not self.may_be_permanent(key)]
        unsure = [fact for key, fact in self.consumed if self.may_be_permanent(key)]
        extras = (f" + (() if {fact} in permanent else ({fact},))" for fact in unsure)
        values = tuple_of([bindings.get(variable, "None") for variable in wanted])
        return f"({tuple_of(sure)}{''.join(extras)}, {values})"

    def may_be_permanent(self, key: Key | None) -> bool:
        return key is None or key in self._tables

    def _action(self, action: Action, bindings: Bindings) -> list[Clause]:
        if isinstance(action, Refute):
            inner = self.clauses(action.plan, dict(bindings))
            tests = [it[3:] for it in inner if isinstance(it, str) and it.startswith("if ")]
            return [
                f"if not ({' and '.join(tests)})" if tests and len(tests) == len(inner) else inner
            ]
        if isinstance(action, EachName):
            bindings[action.variable] = name = self.local("n")
            return [f"for {name} in {{key[0] for key in relations}}"]
        if isinstance(action, Solve):
            return self._solve(action, bindings)
        return self._present(action, bindings)

    def _solve(self, action: Solve, bindings: Bindings) -> list[Clause]:
        goal, mode = action.goal, action.mode
        if _is_bound(goal, bindings) and (test := self._plain_test(goal, bindings)):
            return [f"if {test}"]
        inputs = [self.value(goal[position], bindings) for position in mode.inputs]
        rows = f"{_SOLVERS[mode]}{tuple_of(inputs)}"
        outputs = [goal[at] for at in range(1, len(goal)) if at not in mode.inputs]
        if goal[0] in _ORDERS and not any(type(it) is tuple for it in goal):
            left, right = inputs
            of_nodes = f"{left} {_ORDERS[goal[0]]} {right} if type({left}) is type({right}) is int"
            return [f"if ({of_nodes} else {rows})"]
        if not outputs:
            return [f"if {rows}"]
        if _is_bound(goal, bindings):
            return [
                f"if {tuple_of([self.value(output, bindings) for output in outputs])} in {rows}"
            ]
        row = self.local("g")
        clauses: list[Clause] = [f"for {row} in {rows}"]
        for number, output in enumerate(outputs):
            clauses += self._unify(output, f"{row}[{number}]", bindings)
        if goal[0] == guards.FIRST_ONLY:
            return [f"for {row} in islice({_generator(row, clauses)}, 1)"]
        return clauses

    def _plain_test(self, goal: Compound, bindings: Bindings) -> str | None:
        """The goals that are one of Python's operators."""
        if goal[0] in _COMPARISONS:
            left, right = (self.value(it, bindings) for it in goal[1:])
            return f"{left} {_COMPARISONS[goal[0]]} {right}"
        if goal[0] in ("member", guards.FIRST_ONLY) and is_list(goal[2]) and not variables(goal[2]):
            return f"{self.value(goal[1], bindings)} in {self.constant(frozenset(goal[2][1:]))}"
        return None

    def _present(self, pattern: Present, bindings: Bindings) -> list[Clause]:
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
            for other_key, other in self.consumed:
                if key is None or other_key in (None, key):
                    clauses.append(f"if ({fact} != {other} or {fact} in permanent)")
            self.consumed.append((key, fact))
        return clauses

    def _of_known_arity(
        self, pattern: Present, arguments: tuple[Term, ...], bindings: Bindings
    ) -> tuple[str, list[Clause]]:
        """An expression for the matched fact, and the clauses that find it."""
        positions = range(1, len(arguments))
        known = tuple(at for at in positions if _is_bound(arguments[at], bindings))
        values = [self.value(arguments[at], bindings) for at in known]
        if len(known) == len(positions):
            whole = tuple_of([self.value(pattern.name, bindings), *values])
            return whole, [f"if {whole} in {self._relation(pattern, '.facts', bindings)}"]
        source = self._relation(
            pattern, f"[{', '.join(map(str, known))}]" if known else ".facts", bindings
        )
        unknown = [at for at in positions if at not in known]
        key = values[0] if len(values) == 1 else tuple_of(values)
        if not pattern.consumes and all(self._is_wildcard(arguments[at]) for at in unknown):
            return "", [f"if {key} in {source}" if known else f"if {source}"]
        facts = f"{source}.get({key}, ())" if known else source
        narrowed = any(variables(arguments[at]) for at in known)
        fact = self.local("f")
        clauses: list[Clause] = [f"for {fact} in {facts if narrowed else f'scan({facts})'}"]
        for at in unknown:
            clauses += self._unify(arguments[at], f"{fact}[{at}]", bindings)
        return fact, clauses

    def _relation(self, pattern: Present, access: str, bindings: Bindings) -> str:
        if key := key_of(pattern):
            if key not in self._relations:
                name = self._relations[key] = self.local("r")
                self.prologue.append(f"{name} = relations.get({self.constant(key)}, NO_FACTS)")
            return self._relations[key] + access
        assert isinstance(pattern.arguments, tuple)
        name = self.value(pattern.name, bindings)
        return f"lookup(relations, {name}, {len(pattern.arguments)}){access}"

    def _is_wildcard(self, term: Term) -> bool:
        return isinstance(term, Variable) and self._uses[term] == 1

    def _unify(self, term: Term, value: str, bindings: Bindings) -> list[Clause]:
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
        clauses: list[Clause] = [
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
    tables: Tables,
) -> runtime.Matcher:
    """A function that yields each match: the facts consumed, and the values of `wanted`."""
    search = Search(tables.keys)
    bindings = {variable: f"given[{number}]" for number, variable in enumerate(given)}
    clauses = search.branch(plan, bindings, uses)
    result = _generator(search.match(bindings, wanted), clauses)
    code = search.finish("relations, given, scan", [f"return {result}"])
    function: runtime.Matcher = code.function(tables)
    return function


def compile_builder(
    products: Sequence[Product], wanted: Sequence[Variable], tables: Tables
) -> runtime.Builder:
    """A function from rows of values for `wanted` to the facts that a rule makes."""
    builder = Function()
    bindings = {variable: f"row[{number}]" for number, variable in enumerate(wanted)}
    facts = tuple_of([builder.fact(it, bindings) for it in products])
    code = builder.finish("rows", [f"return [fact for row in rows for fact in {facts}]"])
    function: runtime.Builder = code.function(tables)
    return function
