"""Python functions, written as source and compiled.

No text from a rule file gets into the source. It has the placeholders ``b'0'``, ``b'1'`` and so on,
which are exchanged for the constants in the compiled code. So all rules of one shape, such as the
calls of a template, are compiled once.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import count, islice
from types import CodeType, FunctionType
from typing import Any, NamedTuple, TypeAlias

from transfer.prolog.terms import NODE, OPEN_LIST, OPEN_TERM, Term, Variable, compound, variables
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.primitives import guards, runtime
from transfer.rewrite.primitives.store import NO_FACTS, Tables, interned
from transfer.rewrite.rules import Product

# The Python expression that holds each bound variable's value.
Bindings: TypeAlias = dict[Variable, str]

# What the source calls the function of each mode of a guard.
SOLVER_NAMES = {
    mode: f"guard{goal_number}_{mode_number}"
    for goal_number, modes in enumerate(guards.GOALS.values())
    for mode_number, mode in enumerate(modes)
}
_BUILTINS = (any, int, islice, len, set, tuple, type)
_GLOBALS = {
    "__builtins__": {builtin.__name__: builtin for builtin in _BUILTINS},
    "NO_FACTS": NO_FACTS,
    "compound": compound,
    **{helper.__name__: helper for helper in runtime.HELPERS},
    **{name: mode.solve for mode, name in SOLVER_NAMES.items()},
}


class Code(NamedTuple):
    """A function as plain data. `maker` is the code of a function from the tables to it."""

    maker: CodeType
    constants: tuple[Any, ...]

    def function(self, tables: Tables) -> Any:
        maker = _filled_in(self.maker, [interned(constant) for constant in self.constants])
        return FunctionType(maker, _GLOBALS)(tables.facts, tables.keys)


def _filled_in(compiled: Any, constants: list[Any]) -> Any:
    """Code, or a constant of it, with the placeholders exchanged at every depth."""
    if isinstance(compiled, bytes):
        return constants[int(compiled)]
    if isinstance(compiled, tuple):
        return tuple(_filled_in(part, constants) for part in compiled)
    if isinstance(compiled, CodeType):
        return compiled.replace(co_consts=_filled_in(compiled.co_consts, constants))
    return compiled


class FunctionWriter:
    """The source of one function, and its constants.

    The source may also use ``permanent`` and ``tables``: the facts and the keys of the tables.
    """

    def __init__(self) -> None:
        self.prologue: list[str] = []
        self._constants: list[object] = []
        self._numbers = count()

    def local(self, prefix: str) -> str:
        """A new name for a local variable."""
        return f"{prefix}{next(self._numbers)}"

    def constant(self, value: object) -> str:
        """The placeholder that stands for this value."""
        self._constants.append(value)
        return f"b'{len(self._constants) - 1}'"

    def value(self, term: Term, bindings: Bindings) -> str:
        """An expression for a term whose variables are all bound."""
        if isinstance(term, Variable):
            return bindings[term]
        if not isinstance(term, tuple) or not variables(term):
            return self.constant(term)
        parts = tuple_display(self.values(term, bindings))
        return f"compound({parts})" if term[0] in (NODE, OPEN_LIST, OPEN_TERM) else parts

    def values(self, terms: Sequence[Term], bindings: Bindings) -> list[str]:
        return [self.value(term, bindings) for term in terms]

    def fact(self, product: Product, bindings: Bindings) -> str:
        """An expression for the fact that a rule makes."""
        name = self.value(product.name, bindings)
        if isinstance(product.arguments, tuple) and key_of(product):
            return tuple_display([name, *self.values(product.arguments[1:], bindings)])
        return f"quantified({name}, {self.value(product.arguments, bindings)})"

    def finish(self, parameters: str, lines: list[str]) -> Code:
        """The function whose body is the prologue and these lines."""
        source = [
            "def make(permanent, tables):",
            f" def run({parameters}):",
            *(f"  {line}" for line in (*self.prologue, *lines)),
            " return run",
        ]
        return Code(_compiled("\n".join(source)), tuple(self._constants))


@lru_cache(maxsize=4096)
def _compiled(source: str) -> CodeType:
    """The code of the one function that the source defines."""
    module = compile(source, "<compiled rule>", "exec")
    return next(constant for constant in module.co_consts if isinstance(constant, CodeType))


def tuple_display(expressions: Sequence[str]) -> str:
    """An expression for the tuple of these expressions.

    >>> tuple_display(["f1[2]"])
    '(f1[2], )'
    """
    members = "".join(f"{expression}, " for expression in expressions)
    return f"({members})"


def compile_builder(
    products: Sequence[Product], wanted: Sequence[Variable], tables: Tables
) -> runtime.Builder:
    """A function from rows of values for `wanted` to the facts that a rule makes."""
    writer = FunctionWriter()
    bindings = row_bindings("row", wanted)
    facts = tuple_display([writer.fact(product, bindings) for product in products])
    code = writer.finish("rows", [f"return [fact for row in rows for fact in {facts}]"])
    builder: runtime.Builder = code.function(tables)
    return builder


def row_bindings(row: str, held: Sequence[Variable]) -> Bindings:
    """For variables whose values are in the tuple of this name, in order."""
    return {variable: f"{row}[{position}]" for position, variable in enumerate(held)}
