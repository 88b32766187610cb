"""Calls of templates and macros: a body with the arguments in place of its parameters."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from itertools import count, islice
from typing import Any

from transfer import limits
from transfer.errors import Notice, Place, RuleError, Warn
from transfer.grammar.reading import syntax
from transfer.grammar.reading.syntax import Definition, Expression, Expressions, Symbol
from transfer.system.wording import counted


class MalformedError(RuleError):
    """What is written has no meaning, so that a lexical entry with it can be left out."""


class Calls:
    """Knows the calls that are being expanded, so that one that never ends is an error."""

    def __init__(self, warn: Warn) -> None:
        self._warn = warn
        self._open: list[tuple[Definition, Place]] = []
        self._numbers = count(1)
        self._expansions = 0
        self.used: set[tuple[str, Place]] = set()

    @property
    def outermost(self) -> Place | None:
        return self._open[0][1] if self._open else None

    @contextmanager
    def body(
        self, definition: Definition, arguments: Expressions, place: Place, has_own_names: bool
    ) -> Iterator[Expression]:
        """With `has_own_names`, its local names are fresh. Raises `RuleError`."""
        self._check_end(definition, place)
        self._check_size(definition, arguments, place)
        if len(arguments) != len(definition.parameters):
            takes = counted(len(definition.parameters), "argument")
            self._warn(Notice(f"{definition.name} takes {takes}, not {len(arguments)}", place))
        self.used.add((definition.name, definition.place))
        bindings = dict(zip(definition.parameters, arguments, strict=False))
        suffix = self.fresh_suffix() if has_own_names else ""
        self._open.append((definition, place))
        try:
            yield substituted(definition.body, bindings, suffix)
        finally:
            self._open.pop()

    def fresh_suffix(self) -> str:
        """It makes a local name differ from all others."""
        return f"#{next(self._numbers)}"

    def _check_size(self, definition: Definition, arguments: Expressions, place: Place) -> None:
        """A call can double its argument, and so can each of those within it."""
        if all(type(argument) is Symbol for argument in arguments):
            return
        if next(islice(syntax.nested_in(arguments), limits.RULE_STATES, None), None):
            cause = f"the arguments of {definition.name} grow past {limits.RULE_STATES:,} parts"
            raise RuleError(cause, place)

    def _check_end(self, definition: Definition, place: Place) -> None:
        self._expansions = self._expansions + 1 if self._open else 0
        if self._expansions > limits.GRAMMAR_CALLS:
            cause = f"this expands to more calls than the limit of {limits.GRAMMAR_CALLS:,}"
            raise RuleError(cause, self.outermost)
        if len(self._open) < limits.RULE_DEPTH:
            return
        names = [opened.name for opened, _ in self._open]
        if definition.name not in names:
            raise RuleError(f"calls nest deeper than the limit of {limits.RULE_DEPTH}", place)
        circle = names[len(names) - 1 - names[::-1].index(definition.name) :]
        notes = (" calls ".join([*circle, definition.name]),) if len(circle) > 1 else ()
        raise RuleError(f"{definition.name} calls itself without end", place, notes)


def substituted(expression: Any, bindings: Mapping[str, Expression], suffix: str = "") -> Any:
    """With its parameters replaced, and the suffix added to its own local names."""
    kind = type(expression)
    if kind is Symbol:
        return _substituted_symbol(expression, bindings, suffix)
    if kind is tuple:
        return tuple([substituted(item, bindings, suffix) for item in expression])
    if expression is None or isinstance(expression, str | int | Place):
        return expression
    return kind(
        *[substituted(getattr(expression, part), bindings, suffix) for part in kind.__slots__]
    )


def _substituted_symbol(
    symbol: Symbol, bindings: Mapping[str, Expression], suffix: str
) -> Expression:
    name = symbol.name
    if name in bindings:
        return bindings[name]
    if syntax.is_local_name(name):
        return Symbol(name + suffix, symbol.place)
    if name[-1:] in ("_", "+") and isinstance(value := bindings.get(name[:-1]), Symbol):
        # The parameter is instantiated, or repeated.
        return Symbol(value.name + name[-1], symbol.place)
    if not name.endswith("]"):
        return symbol

    def spelling(part: str) -> str:
        value = bindings.get(part)
        return value.name if isinstance(value, Symbol) else part

    base, parameters = syntax.split_category(name)
    return Symbol(
        syntax.join_category(spelling(base), tuple(map(spelling, parameters))), symbol.place
    )


def without_brackets(expression: Expression) -> Expression:
    while isinstance(expression, syntax.Brackets) and len(expression.items) == 1:
        expression = expression.items[0]
    return expression


def name_of(expression: Expression, place: Place, what: str) -> str:
    """Raises `RuleError` unless it is a symbol."""
    expression = without_brackets(expression)
    if not isinstance(expression, Symbol):
        raise MalformedError(f"expected a name as {what}", place)
    return expression.name
