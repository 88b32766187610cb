"""Constraining equations and other tests, each decided as soon as its outcome is certain."""

from itertools import product
from typing import NamedTuple

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.solving.graph import CATEGORY, FAILED_TEST, SOLID, Node, Value
from transfer.grammar.solving.pending import Pending, Test
from transfer.grammar.solving.survey import Survey


class _End(NamedTuple):
    """How far a path is certain. If it `is_absent`, it stops for good at `value`."""

    value: Value
    rest: tuple[str, ...] = ()
    is_absent: bool = False


def undecided_parts(survey: Survey, test: Test, values: tuple[Value, ...]) -> list[Pending]:
    """What is left of a test, on nodes that stay in sight. Raises `Clash` and `Demand`."""
    sides = [_ends(survey, *side, ()) for side in zip(values, test.paths, strict=True)]
    left: list[Pending] = []
    for ends in product(*sides):
        if not _decide(survey, test, ends):
            rest = test._replace(paths=tuple(end.rest for end in ends))
            left.append((rest, tuple(end.value for end in ends)))
    return left


def _distributes(survey: Survey, node: Node, attribute: str) -> bool:
    if not node.is_set or attribute in survey.graph.usage.nondistributive:
        return False
    if node.hidden_members:
        raise survey.graph.demand(node.hidden_members, attribute)
    return True


def _ends(
    survey: Survey, value: Value, path: tuple[str, ...], sets: tuple[Node, ...]
) -> list[_End]:
    """One for each member of the sets on the way, as far as those are final."""
    for index, attribute in enumerate(path):
        if isinstance(value, str):
            return [_End(value, is_absent=True)]
        rest = path[index:]
        is_open = survey.is_open(value, attribute)
        if _distributes(survey, value, attribute):
            if is_open:
                return [_End(value, rest)]
            survey.seal(value)
            members = [member for member in value.members if member not in sets]
            return [end for each in members for end in _ends(survey, each, rest, (*sets, value))]
        following = survey.graph.value_of(value, attribute)
        if following is None:
            if not is_open:
                survey.seal(value)
            return [_End(value, rest, not is_open)]
        # Should the holder turn out to be a set, each member will have its own value here.
        if is_open and isinstance(following, Node) and SOLID not in following.flags:
            return [_End(value, rest)]
        value, sets = following, ()
    return [_End(value)]


def _known(survey: Survey, value: Value, path: tuple[str, ...]) -> tuple[list[Value], bool]:
    """The values that the path has so far, and whether they are all that it will have."""
    for index, attribute in enumerate(path):
        if isinstance(value, str):
            return [], False
        if attribute not in value.attributes:
            if not _distributes(survey, value, attribute):
                return [], False
            members = [each for each in value.members if isinstance(each, Node) and not each.is_set]
            return [
                known for each in members for known in _known(survey, each, path[index:])[0]
            ], False
        value = value.attributes[attribute]
    return [value], True


def _decide(survey: Survey, test: Test, ends: tuple[_End, ...]) -> bool:
    """False if it must wait."""
    for end in ends:
        if end.is_absent:
            _lacks(survey, test, end.value)
            return True
    sides = [_known(survey, end.value, end.rest) for end in ends]
    is_decided = all(is_whole for _, is_whole in sides)
    for values in product(*(known for known, _ in sides)):
        truth = _truth(survey, test, values)
        if truth is None:
            final = _final_operand(survey, test, values)
            if final is None:
                is_decided = False
            else:
                _lacks(survey, test, final)
        elif truth != test.is_positive:
            survey.graph.fail(FAILED_TEST, test, values)
            return True
    return is_decided


def _lacks(survey: Survey, test: Test, value: Value) -> None:
    """What the test asks for is not there."""
    if not test.is_positive:
        return
    if isinstance(value, str):
        survey.graph.fail(FAILED_TEST, test, (value,))
    else:
        survey.doubt(value, FAILED_TEST, test, ())


def _final_operand(survey: Survey, test: Test, values: tuple[Value, ...]) -> Node | None:
    """A node out of sight, because of which a test that is not true yet never will be."""
    for value in values:
        if isinstance(value, Node) and value not in survey.views:
            if test.kind == kinds.PRECEDES and value.instance:
                continue
            return value
    return None


def _truth(survey: Survey, test: Test, values: tuple[Value, ...]) -> bool | None:
    """None if it is not true, but more information could make it so."""
    kind, first, last = test.kind, values[0], values[-1]
    if kind == kinds.EXISTS:
        return True
    if kind == kinds.IS_AMONG:
        return None if _is_blank(first) else _name(first) in test.details
    if kind == kinds.IS_EQUAL:
        return _equality(first, last)
    if isinstance(last, str):
        return False
    if kind == kinds.HAS_CATEGORY:
        return any(CATEGORY + category in last.flags for category in test.details) or None
    if kind == kinds.IS_MEMBER:
        if any(_equality(first, member) for member in last.members):
            return True
        if last.hidden_members:
            raise survey.graph.demand(last.hidden_members, kinds.MEMBER)
        return None
    if isinstance(first, str) or _is_blank(first) or _is_blank(last):
        return False if isinstance(first, str) else None
    return (
        first.position is not None and last.position is not None and first.position < last.position
    )


def _equality(first: Value, second: Value) -> bool | None:
    if first == second:
        return True
    if _is_blank(first) or _is_blank(second):
        return None
    names = _name(first), _name(second)
    if names == (None, None):
        return None
    return names[0] == names[1] != kinds.FORM


def _is_blank(value: Value) -> bool:
    return isinstance(value, Node) and value.is_blank


def _name(value: Value) -> str | None:
    """That of an atom or an instantiated symbol."""
    name = value if isinstance(value, str) else value.instance
    return name.removesuffix("_") if name else name
