"""A failure of an f-structure in words, with the schemata that are to blame."""

from collections.abc import Iterable, Iterator
from typing import Any

from transfer.errors import Place
from transfer.grammar.compiling.constraints import FORM, PREDICATE, SemanticForm
from transfer.grammar.compiling.spelling import spelled, spelled_operand
from transfer.grammar.diagnosis.provenance import Traced
from transfer.grammar.solving import graph
from transfer.grammar.solving.graph import Node, Value, find
from transfer.grammar.solving.pending import Test
from transfer.grammar.solving.solver import Replay

NOTHING_FOUND = "a test fails, as nothing gives the value that it asks for"

# A statement, and the names whose schemata show it.
_Account = tuple[str, list[Any]]


def describe_failures(replay: Replay) -> Iterator[list[str]]:
    """For each failure that the step has forgiven: a statement, then a line for each schema."""
    for kind, *details in replay.survey.graph.forgiven:
        if kind == graph.CONFLICT:
            statement, names = _conflict(*details)
        elif kind == graph.FAILED_TEST:
            statement, names = _failed_test(*details)
        elif kind == graph.INCOHERENT:
            statement, names = _incoherent(*details)
        elif kind == graph.INCOMPLETE:
            statement, names = _incomplete(replay.survey.nodes, *details)
        else:
            statement, names = _no_path(*details)
        yield [statement, *dict.fromkeys(_schema_lines(names))]


def _schema_lines(names: Iterable[object]) -> Iterator[str]:
    for name in names:
        if isinstance(name, Traced):
            place, call = name.constraint.origin.place, name.constraint.origin.call
            called = f", called at {_line(call)}" if call and call != place else ""
            yield f"  {_line(place)}: {spelled(name.constraint)}  (for {name.owner}{called})"


def _line(place: Place) -> str:
    return f"{place.file}:{place.line}"


def _name_of(value: Value | None) -> str | None:
    """The name that shows where a value came from."""
    if not isinstance(value, Node):
        return value
    return value.instance or next(iter(value.attributes), None)


def _wording(value: Value | None) -> str:
    name = _name_of(value)
    if isinstance(value, Node) and value.instance == FORM and isinstance(name, Traced):
        forms = [each for each in name.constraint.operands if isinstance(each, SemanticForm)]
        return f"'{spelled_operand(forms[0].name)}'"
    if isinstance(value, str) or (value and value.instance):
        return str(name)
    return "a structure"


def _conflict(attribute: str, first: Value, second: Value | None) -> _Account:
    names = [_name_of(first), _name_of(second)]
    if second is None:
        return f"{_wording(first)} is an atom, where a structure is needed", [*names, attribute]
    subject = attribute or "a value"
    if _wording(first) == _wording(second):
        return f"{subject} is given twice, as {_wording(first)}", names
    return f"{subject} is both {_wording(first)} and {_wording(second)}", names


def _failed_test(test: Test, values: tuple[Value, ...]) -> _Account:
    if not values:
        return NOTHING_FOUND, [test.kind]
    found = " and ".join(map(_wording, values))
    return f"a test fails, as it finds {found}", [test.kind, *map(_name_of, values)]


def _no_path(end: Value | None = None) -> _Account:
    form = end.attributes.get(PREDICATE) if isinstance(end, Node) else None
    if form is None:
        return "an uncertain path, or a computed name, leads nowhere", [_name_of(end)]
    return f"no uncertain path gives {_wording(find(form))} a function", [_name_of(find(form))]


def _key(names: Iterable[str], name: str) -> str | None:
    """The very object that is stored."""
    return next((each for each in names if each == name), None)


def _incoherent(node: Node, function: str) -> _Account:
    form = node.attributes.get(PREDICATE)
    given = _key(node.attributes, function)
    if form is None:
        return f"{function} stands in a structure that has no PRED to govern it", [given]
    return f"{_wording(find(form))} does not govern {function}", [_name_of(find(form)), given]


def _incomplete(nodes: list[Node], node: Node) -> _Account:
    function, form = _governor(nodes, node)
    if form is None:
        return f"{function} needs a PRED", [function, _name_of(node)]
    return f"{_wording(form)} lacks its {function}", [form.instance]


def _governor(nodes: list[Node], argument: Node) -> tuple[str, Node | None]:
    """The function that the node has, and the semantic form that asks for it, if one does."""
    functions = []
    for holder in nodes:
        for function, value in holder.attributes.items():
            if value is argument or (isinstance(value, Node) and argument in value.members):
                form = holder.attributes.get(PREDICATE)
                if isinstance(form, Node) and function in form.flags:
                    return function, form
                functions.append(function)
    return next(iter(functions), "an argument"), None
