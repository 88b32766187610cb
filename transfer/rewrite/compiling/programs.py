"""The fast path: one function that finds a rule's matches and changes the store.

A program decides nothing. Where matches conflict, or the rule is optional, stops or iterates, it
changes nothing and says so, and the engine takes the rule's step.
"""

from collections.abc import Callable

from transfer.prolog.terms import Variable
from transfer.rewrite.compiling.codegen import Bindings, Clause, Code, Search
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.rules import Present, Rule, variables_of
from transfer.rewrite.running.store import Budget, Key, Store, Tables
from transfer.system import clock

UNDECIDED = -1
# Python allows only so many blocks within each other.
_MOST_CLAUSES = 18


class Program:
    """`run` gives the number of facts that it added or removed, or `UNDECIDED`."""

    run: Callable[[Store, Budget], int]
    __slots__ = ("code", "needs", "position", "repeats", "run")

    def __init__(
        self,
        position: int,
        needs: frozenset[Key],
        repeats: bool,
        code: Callable[[], Code],
        tables: Tables,
    ) -> None:
        def compile_and_run(store: Store, budget: Budget) -> int:
            with clock.paused():
                run: Callable[[Store, Budget], int] = code().function(tables)
            self.run = run
            return run(store, budget)

        self.position, self.needs, self.repeats, self.code = position, needs, repeats, code
        self.run = compile_and_run


def code_of(step: CompiledStep) -> Code:
    return _Writer(step).code()


class _Writer(Search):
    def __init__(self, step: CompiledStep) -> None:
        super().__init__(step.tables.keys)
        self._step = step
        rule = step.step
        self._products = rule.products if isinstance(rule, Rule) else ()
        self._consuming = [
            [it for it in branch if isinstance(it, Present) and it.consumes]
            for branch in rule.branches
        ]
        patterns = [it for branch in self._consuming for it in branch]
        self._only_probes = step.is_iteration or step.is_optional or step.stops
        self._sweeps = self._is_sweep(patterns)
        self._may_conflict = not step.applies_all and self._has_rivals()
        # The changes are gathered by relation, unless only the facts can tell which that is.
        self._is_by_key = all(map(key_of, patterns)) and all(map(key_of, self._products))
        self._gone: dict[Key | None, str] = {}
        self._made: dict[Key | None, str] = {}

    def _is_sweep(self, patterns: list[Present]) -> bool:
        """Whether whole relations are deleted, as by ``qp(P, _), -target(P) ==> 0``."""
        if self._products or self._only_probes or len(self._consuming) != 1 or len(patterns) != 1:
            return False
        [(plan, uses)], arguments = self._step.branches(), patterns[0].arguments
        return plan[-1] is patterns[0] and isinstance(arguments, Variable) and uses[arguments] == 1

    def _has_rivals(self) -> bool:
        """False if a consumed fact determines its whole match."""
        first = self._consuming[0]
        if any(it != first for it in self._consuming) or len(first) > 1:
            return True
        bound = {
            it for branch in self._step.step.branches for own in branch for it in variables_of(own)
        }
        return bool(first) and not bound.intersection(self._step.wanted) <= set(
            variables_of(first[0])
        )

    def code(self) -> Code:
        self.prologue.append(
            "relations = store.relations; scan = budget.scan; count = 0; found = []"
        )
        lines = []
        for plan, uses in self._step.branches():
            bindings: Bindings = {}
            clauses = self.branch(plan[:-1] if self._sweeps else plan, bindings, uses)
            if _size(clauses) > _MOST_CLAUSES:
                return Search(()).finish("store, budget", [f"return {UNDECIDED}"])
            lines += self._block(self._first_scan_free(clauses), self._body(clauses, bindings))
        ending = ["if not count: return 0", "budget.spend(count)", *self._ending()]
        self.prologue += [f"{it} = set()" for it in (*self._gone.values(), *self._made.values())]
        return self.finish("store, budget", lines + ending)

    def _first_scan_free(self, clauses: list[Clause]) -> list[Clause]:
        """The outermost loop of a rule that runs once multiplies nothing, and is not counted."""
        first = clauses[0] if clauses else ""
        if isinstance(first, str) and not self._step.repeats:
            return [first.replace(" in scan(", " in (", 1), *clauses[1:]] if first else []
        return clauses

    def _body(self, clauses: list[Clause], bindings: Bindings) -> list[str]:
        """What is done for each match."""
        if self._only_probes:
            return [f"return {UNDECIDED}"]
        lines = ["count += 1"]
        if self._sweeps:
            return [*lines, f"found.append({self.value(self._consuming[0][0].name, bindings)})"]
        if sum(isinstance(it, str) and it.startswith("for ") for it in clauses) > 1:
            lines.append(f"if count > budget.most_matches: return {UNDECIDED}")
        if self._may_conflict or self._step.makes_nodes:
            lines.append(f"found.append({self.match(bindings, self._step.wanted)})")
        for key, fact in self.consumed:
            unless = f"if {fact} not in permanent: " * self.may_be_permanent(key)
            lines.append(f"{unless}{self._set(self._gone, key)}.add({fact})")
        return lines if self._step.makes_nodes else lines + self._making(bindings)

    def _making(self, bindings: Bindings) -> list[str]:
        return [
            f"{self._set(self._made, key_of(it))}.add({self.fact(it, bindings)})"
            for it in self._products
        ]

    def _set(self, sets: dict[Key | None, str], key: Key | None) -> str:
        return sets.setdefault(key if self._is_by_key else None, self.local("s"))

    def _ending(self) -> list[str]:
        step = self._step
        if self._sweeps:
            return ["return store.sweep(set(found), permanent, tables)"]
        lines = [f"if count > 1 and is_contested(found): return {UNDECIDED}"] * self._may_conflict
        if step.makes_nodes and not self._only_probes:
            row = {it: f"row[{at}]" for at, it in enumerate(step.wanted)}
            lines += self._block(["for row in rows_with_nodes(found, store)"], self._making(row))
        lines += [f"check_terms({it}, budget)" for it in self._made.values() if step.nests]
        lines += [
            f"{it} -= {self._made[key]}" for key, it in self._gone.items() if key in self._made
        ]
        changes = [
            f"store.{by_key}({self.constant(key)}, {it})" if key else f"store.{general}({it})"
            for sets, by_key, general in (
                (self._gone, "take", "remove"),
                (self._made, "put", "add"),
            )
            for key, it in sets.items()
        ]
        return [*lines, f"return {' + '.join(changes) or 0}"]

    def _block(self, clauses: list[Clause], body: list[str], flag: str = "") -> list[str]:
        """The clauses as statements around the body. Once `flag` is set, all loops are left."""
        loops = sum(isinstance(it, str) and it.startswith("for ") for it in clauses)
        lines = [*body, "break"] if flag and loops else body
        for clause in reversed(clauses):
            inner = [f" {it}" for it in lines]
            if isinstance(clause, list):
                own = self.local("n")
                search = self._block(clause, [f"{own} = True"], own)
                lines = [f"{own} = False", *search, f"if not {own}:", *inner]
            else:
                lines = [f"{clause}:", *inner]
                loops -= clause.startswith("for ")
                if flag and loops and clause.startswith("for "):
                    lines.append(f"if {flag}: break")
        return lines


def _size(clauses: list[Clause]) -> int:
    return sum(1 if isinstance(it, str) else 1 + _size(it) for it in clauses)
