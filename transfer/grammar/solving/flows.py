"""What flows from one structure to another: over sets, by subsumption and by restriction."""

from transfer import limits
from transfer.errors import InputError
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.solving.graph import (
    CATEGORY,
    CLOSED_SET,
    DOOMED,
    SOLID,
    SOLID_FLAGS,
    Graph,
    Node,
    Value,
    find,
)
from transfer.grammar.solving.pending import Link
from transfer.grammar.solving.views import EVERYTHING

_OWN_FLAGS = (SOLID, DOOMED, CLOSED_SET, CATEGORY)


def distribute(graph: Graph, node: Node) -> None:
    """Assert of each member what is asserted of the set."""
    attributes = [name for name in node.attributes if name not in graph.usage.nondistributive]
    if node.hidden_members:
        for attribute in attributes:
            graph.request(node.hidden_members, attribute)
    flags = _passed_on(node.flags)
    for member in node.members:
        graph.add_flags(member, flags)
        for attribute in attributes:
            _assert_of(graph, member, attribute, node.attributes[attribute], 0)


def _passed_on(flags: frozenset[str]) -> frozenset[str]:
    return frozenset(flag for flag in flags if not flag.startswith(_OWN_FLAGS))


def _assert_of(graph: Graph, holder: Value, attribute: str, value: Value, depth: int) -> None:
    value = find(value)
    if isinstance(value, str) or SOLID in value.flags:
        graph.assign(holder, attribute, value)
    else:
        copy_pattern(graph, value, graph.step(holder, attribute), depth + 1)


def copy_pattern(graph: Graph, pattern: Node, target: Value, depth: int = 0) -> None:
    """A pattern is a node that paths only pass through: each member has its own."""
    _check_depth(depth)
    _copy_members(graph, pattern, target)
    for attribute, value in list(pattern.attributes.items()):
        _assert_of(graph, target, attribute, value, depth)


def patterns_in(graph: Graph, nodes: list[Node]) -> set[Node]:
    """The patterns of all sets. They are no part of the solution; their copies are."""
    nondistributive = graph.usage.nondistributive
    waiting = [
        value
        for node in nodes
        if node.members
        for attribute, value in node.attributes.items()
        if attribute not in nondistributive
    ]
    patterns = set()
    for value in waiting:
        if isinstance(value, Node) and SOLID not in value.flags and value not in patterns:
            patterns.add(value)
            waiting += value.attributes.values()
    return patterns


def _copy_members(graph: Graph, source: Node, target: Value) -> None:
    if source.hidden_members:
        graph.request(source.hidden_members, kinds.MEMBER)
    graph.add_flags(target, _passed_on(source.flags))
    for member in source.members:
        graph.add_member(target, member)


def follow_link(graph: Graph, link: Link, first: Value, second: Value) -> None:
    if link.kind == kinds.SUBSUMPTION:
        _subsume(graph, first, second, {}, 0)
        return
    first, second = find(first), find(second)
    if isinstance(first, str) or isinstance(second, str):
        graph.unify(first, second)
        return
    for source, target in ((first, second), (second, first)):
        if source.seal:
            graph.request(source.seal, EVERYTHING)
        for attribute, value in list(source.attributes.items()):
            if attribute not in link.restricted:
                graph.assign(target, attribute, value)
        if source.hidden_members:
            graph.request(source.hidden_members, kinds.MEMBER)
        for member in source.members:
            graph.add_member(target, member)


def _subsume(
    graph: Graph, source: Value, target: Value, copies: dict[Node, Value], depth: int
) -> None:
    _check_depth(depth)
    source = find(source)
    if isinstance(source, str) or source.instance:
        graph.unify(source, target)
    elif source in copies:
        graph.unify(copies[source], target)
        graph.add_flags(target, SOLID_FLAGS)
    else:
        copies[source] = target
        if source.seal:
            graph.request(source.seal, EVERYTHING)
        _copy_members(graph, source, target)
        for attribute, value in list(source.attributes.items()):
            _subsume(graph, value, graph.step(target, attribute), copies, depth + 1)


def _check_depth(depth: int) -> None:
    if depth > limits.RULE_DEPTH:
        raise InputError(
            f"an f-structure is copied deeper than the limit of {limits.RULE_DEPTH}: "
            "perhaps it subsumes a part of itself"
        )
