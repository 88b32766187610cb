"""Completeness and coherence."""

from collections.abc import Iterator

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import FORM, PREDICATE
from transfer.grammar.solving.flows import patterns_in
from transfer.grammar.solving.graph import (
    DOOMED,
    INCOHERENT,
    INCOMPLETE,
    NEEDS,
    SEMANTIC,
    SOLID,
    THEMATIC,
    Clash,
    Graph,
    Node,
    Value,
    find,
    has_predicate,
)
from transfer.grammar.solving.pending import Link
from transfer.grammar.solving.survey import Survey


def check_predicates(graph: Graph, nodes: list[Node]) -> None:
    """A function that a predicate does not govern fails at once. Raises `Clash`."""
    if graph.usage.shares_predicates:
        return
    governable = graph.usage.governable
    for node in nodes:
        form = node.attributes.get(PREDICATE)
        if type(form) is Node and form.instance and not node.members:
            ungoverned = governable.intersection(node.attributes) - form.flags
            if ungoverned:
                graph.fail(INCOHERENT, node, min(ungoverned))
                form.flags |= ungoverned


def check_what_leaves(survey: Survey) -> None:
    """Judge the nodes and the functions that go out of sight. Raises `Clash`."""
    views, governable = survey.views, survey.graph.usage.governable
    patterns = patterns_in(survey.graph, survey.nodes)
    was_doomed = False
    for node in survey.nodes:
        view = views.get(node)
        if view is None:
            if DOOMED in node.flags:
                was_doomed = True
                for owner in survey.owners(node):
                    owner.flags |= {DOOMED}
            if node in patterns:
                continue
            if not NEEDS.isdisjoint(node.flags) and _is_lacking(node):
                survey.doubt(node, INCOMPLETE, node)
        elif view.attributes is None or SOLID not in node.flags:
            continue
        if not node.is_set and not governable.isdisjoint(node.attributes):
            for attribute in _ungoverned(survey.graph, node):
                if not survey.is_open(node, attribute):
                    survey.doubt(node, INCOHERENT, node, attribute)
    if was_doomed and not any(DOOMED in node.flags for node in views):
        raise Clash


def _is_lacking(node: Node) -> bool:
    """A non-thematic argument may have a PRED: XLE's own exports show such."""
    flags = node.flags
    if node.is_set or node.instance == FORM or has_predicate(node):
        return False
    return THEMATIC in flags or SEMANTIC in flags or node.is_blank


def _ungoverned(graph: Graph, node: Node) -> list[str]:
    functions = [name for name in node.attributes if name in graph.usage.governable]
    return [name for name in functions if not _is_governed(graph, node, name, ())]


def _is_governed(graph: Graph, node: Node, attribute: str, asked: tuple[Node, ...]) -> bool:
    form = node.attributes.get(PREDICATE)
    governor = form if isinstance(form, Node) and form.instance else node
    if attribute in governor.flags and not _is_other_function(graph, node, attribute):
        return True
    if not graph.usage.shares_predicates or attribute not in node.attributes:
        return False
    if governor is not node and node.attributes[attribute] in _arguments(governor):
        return True
    partners = [each for each in _sharing(graph, node, attribute) if each not in asked]
    return any(_is_governed(graph, each, attribute, (*asked, node)) for each in partners)


def _is_other_function(graph: Graph, node: Node, attribute: str) -> bool:
    """Whether the form that names the attribute may mean that of another structure.

    A passive by restriction shares the PRED, but its OBJ is not the verb's.
    """
    if not graph.usage.shares_predicates or PREDICATE not in node.attributes:
        return False
    value = node.attributes.get(attribute)
    # An argument's path passes through it.
    if isinstance(value, Node) and not all(flag.startswith(" ") for flag in value.flags):
        return False
    return any(
        attribute in link.restricted and PREDICATE not in link.restricted
        for link, _ in _restrictions(graph, node)
    )


def _arguments(form: Node) -> list[Value]:
    """Those of the forms among them too."""
    found: list[Value] = [form]
    for value in found:
        if isinstance(value, Node) and value.instance == FORM:
            parts = [part for name, part in value.attributes.items() if name != kinds.FORM_NAME]
            found += [part for part in parts if part not in found]
    return found[1:]


def _sharing(graph: Graph, node: Node, attribute: str) -> Iterator[Node]:
    """The structures that share this attribute with it by restriction."""
    for link, values in _restrictions(graph, node):
        if attribute not in link.restricted:
            yield from (value for value in values if isinstance(value, Node) and value is not node)


def _restrictions(graph: Graph, node: Node) -> Iterator[tuple[Link, tuple[Value, ...]]]:
    for task, values in graph.pending:
        if isinstance(task, Link) and task.kind == kinds.RESTRICTED_EQUATION and node in values:
            yield task, values


def check_early(graph: Graph, kind: str, value: Value) -> None:
    """COMPLETE or COHERENT: the structure gets nothing more that could mend it. Raises `Clash`."""
    structures = [find(value)]
    for node in structures:
        if isinstance(node, str):
            continue
        structures += [member for member in node.members if member not in structures]
        if kind == kinds.IS_COMPLETE:
            _check_complete(graph, node)
        elif not node.is_set and (ungoverned := _ungoverned(graph, node)):
            graph.fail(INCOHERENT, node, ungoverned[0])


def _check_complete(graph: Graph, node: Node) -> None:
    if DOOMED in node.flags:
        raise Clash
    form = node.attributes.get(PREDICATE)
    governed = sorted(form.flags & node.attributes.keys()) if isinstance(form, Node) else []
    for argument in (node.attributes[attribute] for attribute in governed):
        if isinstance(argument, Node):
            if DOOMED in argument.flags:
                raise Clash
            if _is_lacking(argument):
                graph.fail(INCOMPLETE, argument)
                argument.flags -= NEEDS
