"""The five kinds of step from which every analysis is built.

Each takes the shapes of one or two analyses into a graph, adds its own constraints, and settles.
It can be run again with the same choices, which is how the export learns what it has hidden.
"""

from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import Alternatives
from transfer.grammar.solving.execution import Scope
from transfer.grammar.solving.graph import (
    CATEGORY,
    NEEDS,
    SOLID_FLAGS,
    Clash,
    Graph,
    Node,
    Value,
    find,
)
from transfer.grammar.solving.pending import Test, TreeTest
from transfer.grammar.solving.summary import Shape, thaw

# All words of a right neighbour come after those of the left one.
_FAR_RIGHT = 1_000_000


class Standing(NamedTuple):
    """Of a daughter in its rule."""

    has_left_sister: bool = False
    has_right_sister: bool = False


class Built(NamedTuple):
    """The phrase's node, and the nodes of each shape that went into it."""

    root: Node
    inputs: tuple[list[Node], ...] = ()
    # The node that the step's marks belong to.
    marked: Node | None = None


@dataclass(frozen=True, slots=True)
class WordStep:
    """A lexical subentry, with its category if CAT asks for it."""

    alternatives: Alternatives
    stem: str
    category: str | None

    def build(self, graph: Graph) -> Built:
        root, terminal = _new_phrase(graph), graph.new_node()
        starts = {**_starts_of(root), kinds.NODE: terminal}
        Scope(graph, starts, self.stem, 0).apply(graph.choose(self.alternatives))
        _place_daughter(graph, Standing())
        _end_phrase(graph, root, (), self.category)
        return Built(root, (), terminal)


@dataclass(frozen=True, slots=True)
class DaughterStep:
    """A daughter under its annotation: what it contributes to its mother."""

    daughter: Shape
    alternatives: Alternatives
    standing: Standing

    def build(self, graph: Graph) -> Built:
        root = _new_phrase(graph)
        nodes = thaw(graph, self.daughter)
        Scope(graph, _starts_of(root, nodes[0])).apply(graph.choose(self.alternatives))
        _place_daughter(graph, self.standing)
        return Built(root, (nodes,), nodes[0])


@dataclass(frozen=True, slots=True)
class MergeStep:
    """The contributions of the daughters so far, with that of the next."""

    left: Shape
    right: Shape

    def build(self, graph: Graph) -> Built:
        left, right = thaw(graph, self.left), thaw(graph, self.right, _FAR_RIGHT)
        graph.unify(left[0], right[0])
        return Built(left[0], (left, right))


@dataclass(frozen=True, slots=True)
class EndStep:
    """The end of a phrase: the annotations of its `e`, and its category if CAT asks for it."""

    phrase: Shape
    annotations: tuple[Alternatives, ...]
    category: str | None

    def build(self, graph: Graph) -> Built:
        nodes = thaw(graph, self.phrase)
        _end_phrase(graph, nodes[0], self.annotations, self.category)
        return Built(nodes[0], (nodes,), nodes[0])


@dataclass(frozen=True, slots=True)
class RootStep:
    """The end of the sentence. The `external` functions may lie outside it."""

    phrase: Shape
    external: frozenset[str]

    def build(self, graph: Graph) -> Built:
        nodes = thaw(graph, self.phrase)
        _end_sentence(graph, nodes[0], self.external)
        return Built(nodes[0], (nodes,), nodes[0])


Step: TypeAlias = WordStep | DaughterStep | MergeStep | EndStep | RootStep


def _new_phrase(graph: Graph) -> Node:
    node = graph.new_node()
    node.attributes[kinds.PHI] = graph.new_node(SOLID_FLAGS)
    return node


def _starts_of(mother: Node, daughter: Node | None = None) -> dict[str, Value]:
    starts = {kinds.MOTHER_NODE: mother, kinds.UP: mother.attributes[kinds.PHI]}
    if daughter:
        starts |= {kinds.NODE: daughter, kinds.DOWN: daughter.attributes[kinds.PHI]}
    return starts


def _place_daughter(graph: Graph, standing: Standing | None, first: int = 0) -> None:
    """Decide the tree tests about the daughter, from the `first` pending task on.

    The others pass to its mother. Without a standing, it is the root.
    """
    left = graph.pending[:first]
    for pending in graph.pending[first:]:
        test = pending[0]
        if not isinstance(test, TreeTest):
            left.append(pending)
        elif test.ancestor and standing:
            left.append((test._replace(ancestor=test.ancestor - 1), ()))
        elif _has(standing, test.relation) != test.is_positive:
            raise Clash
    graph.pending = left


def _has(standing: Standing | None, relation: str) -> bool:
    if not standing or relation == kinds.MOTHER:
        return standing is not None
    return standing.has_left_sister if relation == kinds.LEFT_SISTER else standing.has_right_sister


def _end_phrase(
    graph: Graph, root: Node, annotations: tuple[Alternatives, ...], category: str | None
) -> None:
    for alternatives in annotations:
        first = len(graph.pending)
        Scope(graph, _starts_of(root, _new_phrase(graph))).apply(graph.choose(alternatives))
        _place_daughter(graph, Standing(), first)
    if category:
        graph.add_flags(root.attributes[kinds.PHI], frozenset({CATEGORY + category}))


def _end_sentence(graph: Graph, root: Node, external: frozenset[str]) -> None:
    _place_daughter(graph, None)
    structure = find(root.attributes[kinds.PHI])
    if isinstance(structure, str):
        return
    for attribute in external.intersection(structure.attributes):
        value = find(structure.attributes[attribute])
        if isinstance(value, Node):
            value.flags -= NEEDS
            graph.pending = [
                (task, values)
                for task, values in graph.pending
                if not (isinstance(task, Test) and value in values)
            ]
