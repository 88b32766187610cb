"""What a step adds to the export: the facts that it takes out of sight, which are final."""

from typing import Any, NamedTuple, TypeAlias

from transfer.grammar.compiling.constraints import FORM, PHI, is_projection
from transfer.grammar.solving.flows import patterns_in
from transfer.grammar.solving.graph import Node, Value, find
from transfer.grammar.solving.solver import Replay

# The number of one of the step's nodes, or an atom.
Local: TypeAlias = int | str

ATTRIBUTE = "attr"
PROJECTION = "proj"
MEMBERSHIP = "in_set"


class Trace(NamedTuple):
    # For each shape that went in, and the one that came out: what each of its rows is.
    inputs: list[list[Local]]
    kept: list[int]
    # Each a name with atoms, nodes and tuples of them.
    facts: list[tuple[Any, ...]]
    # The phrase's f-structure.
    structure: Local
    # The c-structure node of the step's marks, and whether it leaves with projections.
    marked: int | None
    has_projections: bool


def trace_of(replay: Replay) -> Trace:
    built, survey = replay.built, replay.survey
    numbers = {node: number for number, node in enumerate(survey.nodes)}

    def local(value: Any) -> Any:
        if isinstance(value, tuple):
            return tuple(map(local, value))
        found: Value = find(value)
        return found if isinstance(found, str) else numbers[found]

    facts = [(name, *local(values)) for name, values in survey.graph.records]
    patterns = patterns_in(survey.graph, survey.nodes)
    for node in survey.nodes:
        if node not in patterns and node.instance != FORM:
            facts += [local(fact) for fact in _leaving(replay, node)]
    marked = find(built.marked) if built.marked else None
    leaves = isinstance(marked, Node) and marked not in survey.views
    return Trace(
        inputs=[list(map(local, nodes)) for nodes in built.inputs],
        kept=list(map(local, replay.kept)),
        facts=facts,
        structure=local(built.root.attributes[PHI]),
        marked=numbers[marked] if isinstance(marked, Node) else None,
        has_projections=leaves
        and isinstance(marked, Node)
        and bool(marked.attributes.keys() - {PHI}),
    )


def _leaving(replay: Replay, node: Node) -> list[tuple[Value, ...]]:
    survey = replay.survey
    nondistributive = survey.graph.usage.nondistributive
    facts: list[tuple[Value, ...]] = []
    for attribute, value in node.attributes.items():
        # A set's members have its distributive attributes instead.
        is_own = attribute != PHI and (not node.is_set or attribute in nondistributive)
        if is_own and not survey.keeps_attribute(node, attribute):
            facts.append(
                (PROJECTION if is_projection(attribute) else ATTRIBUTE, node, attribute, value)
            )
    leaving = [member for member in node.members if not survey.keeps_member(node, member)]
    return facts + [(MEMBERSHIP, member, node) for member in leaving]
