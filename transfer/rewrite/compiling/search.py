"""A plan as Python: loops over indexed facts, and tests."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple, TypeAlias

from transfer.prolog.terms import (
    LIST,
    NODE,
    OPEN_LIST,
    OPEN_TERM,
    Compound,
    Term,
    Variable,
    variables,
)
from transfer.rewrite.compiling.functions import (
    SOLVER_NAMES,
    Bindings,
    FunctionWriter,
    row_bindings,
    tuple_display,
)
from transfer.rewrite.compiling.planning import Action, EachName, Plan, Refute, Solve, key_of
from transfer.rewrite.primitives import guards, runtime
from transfer.rewrite.primitives.store import Key, Tables
from transfer.rewrite.rules import Present

# The head of a loop or of a test, without its colon; or clauses that must find nothing.
Clause: TypeAlias = "str | list[Clause]"

# The guards that are Python's operators: on any terms, and on two nodes.
_COMPARISONS = {"=": "==", "==": "==", "\\==": "!="}
_ORDERS = {"@<": "<", "@>": ">", "@=<": "<=", "@>=": ">="}


class Consumed(NamedTuple):
    """A pattern that consumes: its relation if that is known, and an expression for its fact."""

    key: Key | None
    fact: str


class SearchWriter(FunctionWriter):
    """Writes the clauses that find a plan's matches. They use ``relations`` and ``scan``.

    The relations of `present_keys` are known to be there whenever the clauses run.
    """

    def __init__(self, table_keys: Collection[Key], present_keys: Collection[Key] = ()) -> None:
        super().__init__()
        self.table_keys = table_keys
        self._present_keys = present_keys
        # The local variable that holds each relation.
        self.relation_names: dict[Key, str] = {}
        # Of the branch in hand.
        self.consumed: list[Consumed] = []
        self._uses: Counter[Variable] = Counter()

    def branch(self, plan: Plan, bindings: Bindings, uses: Counter[Variable]) -> list[Clause]:
        """The clauses for one branch of a rule. What they bind is added to `bindings`.

        `uses` counts each variable's occurrences in this branch and on the right side.
        """
        self._uses = uses
        self.consumed = []
        return self._plan_clauses(plan, bindings)

    def match(self, bindings: Bindings, wanted: Sequence[Variable]) -> str:
        """An expression for the facts that a match consumes, and for its values."""
        sure = []
        unsure = ""
        for consumed in self.consumed:
            if test := self.permanence_test(consumed):
                unsure += f" + (() if {test} else ({consumed.fact},))"
            else:
                sure.append(consumed.fact)
        values = [bindings.get(variable, "None") for variable in wanted]
        return f"({tuple_display(sure)}{unsure}, {tuple_display(values)})"

    def permanence_test(self, consumed: Consumed) -> str | None:
        """A test of whether the fact is a row of a table; None if it cannot be."""
        key, fact = consumed
        if key is None:
            return f"{fact} in permanent"
        if key in self.table_keys:
            # While a table is shared it has nothing but its rows, which spares the look-up.
            return f"({self.relation_names[key]}.shared or {fact} in permanent)"
        return None

    def index(self, pattern: Present, positions: Sequence[int], bindings: Bindings) -> str:
        """An expression for the pattern's facts by their values at these positions."""
        return f"{self._relation(pattern, bindings)}[{', '.join(map(str, positions))}]"

    def _relation(self, pattern: Present, bindings: Bindings) -> str:
        key = key_of(pattern)
        if key is None:
            assert isinstance(pattern.arguments, tuple)
            name = self.value(pattern.name, bindings)
            return f"relations.get(({name}, {len(pattern.arguments)}), NO_FACTS)"
        if key not in self.relation_names:
            local = self.relation_names[key] = self.local("r")
            if key in self._present_keys or key in self.table_keys:
                self.prologue.append(f"{local} = relations[{self.constant(key)}]")
            else:
                self.prologue.append(f"{local} = relations.get({self.constant(key)}, NO_FACTS)")
        return self.relation_names[key]

    def _plan_clauses(self, plan: Plan, bindings: Bindings) -> list[Clause]:
        clauses: list[Clause] = []
        for action in plan:
            clauses += self._action_clauses(action, bindings)
        return clauses

    def _action_clauses(self, action: Action, bindings: Bindings) -> list[Clause]:
        if isinstance(action, Refute):
            return [_negation(self._plan_clauses(action.plan, dict(bindings)))]
        if isinstance(action, EachName):
            name = bindings[action.variable] = self.local("n")
            return [f"for {name} in {{key[0] for key in relations}}"]
        if isinstance(action, Solve):
            return self._guard_clauses(action, bindings)
        return self._pattern_clauses(action, bindings)

    def _guard_clauses(self, action: Solve, bindings: Bindings) -> list[Clause]:
        goal, mode = action.goal, action.mode
        if mode is guards.AMONG_PATTERNS:
            return self._member_clauses(goal, bindings)
        is_test = _is_bound(goal, bindings)
        if is_test and (test := self._operator_test(goal, bindings)):
            return [f"if {test}"]
        inputs = self.values([goal[position] for position in mode.inputs], bindings)
        rows = f"{SOLVER_NAMES[mode]}{tuple_display(inputs)}"
        if goal[0] in _ORDERS and tuple not in map(type, goal):
            left, right = inputs
            are_nodes = f"type({left}) is type({right}) is int"
            return [f"if ({left} {_ORDERS[goal[0]]} {right} if {are_nodes} else {rows})"]
        outputs = mode.outputs(goal)
        if not outputs:
            return [f"if {rows}"]
        if is_test:
            return [f"if {tuple_display(self.values(outputs, bindings))} in {rows}"]
        row = self.local("g")
        clauses: list[Clause] = [f"for {row} in {rows}"]
        for position, output in enumerate(outputs):
            clauses += self._unify(output, f"{row}[{position}]", bindings)
        if goal[0] == guards.FIRST_ONLY:
            return [f"for {row} in islice({_generator(row, clauses)}, 1)"]
        return clauses

    def _member_clauses(self, goal: Compound, bindings: Bindings) -> list[Clause]:
        """A loop over the patterns of a list that a known value fits."""
        value = self.value(goal[1], bindings)
        members = guards.member_patterns(goal)
        shared = [
            variable for variable in guards.bound_by_every(members) if variable not in bindings
        ]
        fits = []
        for member in members:
            matched = dict(bindings)
            clauses = self._unify(member, value, matched)
            fits.append(f"*{_generator(tuple_display(self.values(shared, matched)), clauses)}")
        row = self.local("g")
        bindings.update(row_bindings(row, shared))
        takes_first = goal[0] == guards.FIRST_ONLY or not shared
        return [f"for {row} in {tuple_display(fits)}{'[:1]' if takes_first else ''}"]

    def _operator_test(self, goal: Compound, bindings: Bindings) -> str | None:
        """The goal as one of Python's operators, if it is one."""
        if goal[0] in _COMPARISONS:
            left, right = self.values(goal[1:], bindings)
            return f"{left} {_COMPARISONS[goal[0]]} {right}"
        members = guards.listed_members(goal)
        if members is not None:
            return f"{self.value(goal[1], bindings)} in {self.constant(members)}"
        return None

    def _pattern_clauses(self, pattern: Present, bindings: Bindings) -> list[Clause]:
        if isinstance(pattern.arguments, tuple) and pattern.arguments[0] == LIST:
            fact, clauses = self._find_by_key(pattern, pattern.arguments, bindings)
        else:
            fact, clauses = self._find_by_name(pattern, bindings)
        if pattern.consumes:
            key = key_of(pattern)
            # Two patterns cannot consume the same fact.
            for other in self.consumed:
                if key is None or other.key in (None, key):
                    clauses.append(f"if ({fact} != {other.fact} or {fact} in permanent)")
            self.consumed.append(Consumed(key, fact))
        return clauses

    def _find_by_name(self, pattern: Present, bindings: Bindings) -> tuple[str, list[Clause]]:
        """`_find_by_key` for a pattern whose list of arguments is open."""
        fact = self.local("f")
        by_name = self.local("r")
        self.prologue.append(f"{by_name} = facts_by_name(relations)")
        name = self.value(pattern.name, bindings)
        clauses: list[Clause] = [f"for {fact} in scan({by_name}.get({name}, ()))"]
        clauses += self._unify(pattern.arguments, _list_from(fact, 1), bindings)
        return fact, clauses

    def _find_by_key(
        self, pattern: Present, arguments: Compound, bindings: Bindings
    ) -> tuple[str, list[Clause]]:
        """An expression for the matched fact, and the clauses that find it."""
        positions = range(1, len(arguments))
        known = [position for position in positions if _is_bound(arguments[position], bindings)]
        unknown = [position for position in positions if position not in known]
        values = self.values([arguments[position] for position in known], bindings)
        all_facts = f"{self._relation(pattern, bindings)}.facts"
        if not unknown:
            whole = tuple_display([self.value(pattern.name, bindings), *values])
            return whole, [f"if {whole} in {all_facts}"]

        if known:
            index = self.index(pattern, known, bindings)
            index_key = values[0] if len(values) == 1 else tuple_display(values)
            has_candidates = f"{index_key} in {index}"
            candidates = f"{index}.get({index_key}, ())"
        else:
            has_candidates = candidates = all_facts
        takes_any = all(self._is_wildcard(arguments[position]) for position in unknown)
        if takes_any and not pattern.consumes:
            return "", [f"if {has_candidates}"]

        is_narrowed = any(variables(arguments[position]) for position in known)
        if not is_narrowed:
            candidates = f"scan({candidates})"
        fact = self.local("f")
        clauses: list[Clause] = [f"for {fact} in {candidates}"]
        for position in unknown:
            clauses += self._unify(arguments[position], f"{fact}[{position}]", bindings)
        return fact, clauses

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
        if term[0] == OPEN_LIST:
            size = len(term) - 1
            clauses = self._unify_parts((LIST, *term[1:size]), value, ">=", bindings)
            return clauses + self._unify(term[-1], _list_from(value, size), bindings)
        if term[0] == NODE:
            value = f"spread({value})"
        if term[0] == OPEN_TERM:
            value = f"opened({value})"
        return self._unify_parts(term, value, "==", bindings)

    def _unify_parts(
        self, term: Compound, value: str, size_comparison: str, bindings: Bindings
    ) -> list[Clause]:
        clauses: list[Clause] = [
            f"if type({value}) is tuple",
            f"if len({value}) {size_comparison} {len(term)}",
            f"if {value}[0] == {self.constant(term[0])}",
        ]
        for position in range(1, len(term)):
            clauses += self._unify(term[position], f"{value}[{position}]", bindings)
        return clauses


def is_loop(clause: Clause) -> bool:
    return isinstance(clause, str) and clause.startswith("for ")


def _is_bound(term: Term, bindings: Bindings) -> bool:
    return all(variable in bindings for variable in variables(term))


def _list_from(compound: str, start: int) -> str:
    """An expression for the list of a compound's parts from that position on."""
    return f"(({LIST!r},) + {compound}[{start}:])"


def _negation(clauses: list[Clause]) -> Clause:
    """A clause that holds where these find nothing: one test, if they are all tests."""
    tests = []
    for clause in clauses:
        if isinstance(clause, list) or is_loop(clause):
            return clauses
        tests.append(clause.removeprefix("if "))
    return f"if not ({' and '.join(tests)})" if tests else clauses


def _generator(element: str, clauses: list[Clause]) -> str:
    """A generator expression that gives the element for each way through the clauses."""
    heads = []
    if not clauses or not is_loop(clauses[0]):
        heads.append("for _ in (0,)")
    for clause in clauses:
        if isinstance(clause, list):
            heads.append(f"if not any{_generator('True', clause)}")
        else:
            heads.append(clause)
    return f"({element} {' '.join(heads)})"


def compile_matcher(
    plan: Plan,
    given: Sequence[Variable],
    wanted: Sequence[Variable],
    uses: Counter[Variable],
    tables: Tables,
) -> runtime.Matcher:
    """A function that yields each match: the facts consumed, and the values of `wanted`."""
    writer = SearchWriter(tables.keys)
    bindings = row_bindings("given", given)
    clauses = writer.branch(plan, bindings, uses)
    matches = _generator(writer.match(bindings, wanted), clauses)
    code = writer.finish("relations, given, scan", [f"return {matches}"])
    matcher: runtime.Matcher = code.function(tables)
    return matcher
