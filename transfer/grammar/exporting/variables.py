"""The export's variables, and the equalities between them that cannot be done away with."""

from collections import defaultdict
from collections.abc import Hashable
from typing import TypeAlias

from transfer.grammar.exporting.contexts import ALWAYS, Context, Contexts

# A variable or an atom.
Term: TypeAlias = int | str

ROOT_VARIABLE = 0


class Variables:
    def __init__(self, contexts: Contexts) -> None:
        self._contexts = contexts
        self._numbers: dict[Hashable, int] = {None: ROOT_VARIABLE}
        # For each variable, the contexts in which it stands for something.
        self._uses: list[list[Context]] = [[ALWAYS]]
        self._presence: dict[int, Context] = {}
        self._replaced: dict[int, Term] = {}
        self.equalities: dict[tuple[Term, Term], list[Context]] = defaultdict(list)

    def named(self, key: Hashable, context: Context) -> int:
        """One key may mean different nodes, as long as no solution has two of them."""
        if key not in self._numbers:
            self._numbers[key] = len(self._uses)
            self._uses.append([])
        self._uses[self._numbers[key]].append(context)
        return self._numbers[key]

    def equate(self, first: Term, second: Term, context: Context) -> None:
        if first != second:
            self.equalities[first, second].append(context)

    def resolved(self, term: Term) -> Term:
        passed = []
        while isinstance(term, int) and term in self._replaced:
            passed.append(term)
            term = self._replaced[term]
        for variable in passed[:-1]:
            self._replaced[variable] = term
        return term

    def is_only_in(self, variable: Term, context: Context) -> bool:
        """Whether it stands for something nowhere but in this context."""
        if isinstance(variable, str) or variable == ROOT_VARIABLE:
            return False
        if variable not in self._presence:
            self._presence[variable] = self._contexts.union(self._uses[variable])
        return self._presence[variable] <= context or context == ALWAYS

    def simplify(self) -> None:
        """A variable that is the same as something else wherever it exists is replaced by that."""
        count = None
        while count != len(self._replaced):
            count = len(self._replaced)
            waiting, self.equalities = self.equalities, defaultdict(list)
            for pair, contexts in waiting.items():
                first, second = sorted(map(self.resolved, pair), key=_order, reverse=True)
                if first != second:
                    self._replace_or_keep(first, second, self._contexts.union(contexts))

    def _replace_or_keep(self, first: Term, second: Term, context: Context) -> None:
        if (first, second) in self.equalities:
            context = self._contexts.union([context, *self.equalities.pop((first, second))])
        for variable, other in ((first, second), (second, first)):
            if isinstance(variable, int) and self.is_only_in(variable, context):
                self._replaced[variable] = other
                return
        self.equalities[first, second].append(context)


def _order(term: Term) -> tuple[bool, Term]:
    return isinstance(term, int), term
