"""The c-structure of a reading as a tree, with the partial nodes of the binarised form undone."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from transfer import limits
from transfer.errors import InputError
from transfer.lfg.export import Span
from transfer.lfg.node_table import NodeTable
from transfer.lfg.reading import Reading
from transfer.prolog.terms import LIST, Fact, Term

NO_DAUGHTER = "-"
ROOT_F_STRUCTURE = 0

_SHAPES = {
    "phi": "phi(Id, var(N))",
    "subtree": "subtree(Id, Label, Left, Right)",
    "terminal": "terminal(Id, Text, [TokenId])",
    "surfaceform": "surfaceform(TokenId, Token, From, To)",
}


@dataclass(slots=True, eq=False)
class Node:
    """A category, or a leaf: then `label` is its text, and `token_ids` is not None."""

    id: str
    label: str
    phi: int
    mother: "Node | None"
    token_ids: tuple[str, ...] | None
    # The numbers of its first leaf and of the first leaf after it.
    start: int
    end: int


class CStructure:
    """`nodes` are in preorder, the root first; they and `leaves` are empty if there is no tree."""

    def __init__(self, reading: Reading) -> None:
        self._span = reading.export.span
        # The subtree and terminal facts by their ids, and the ids that they name as daughters.
        self._parts: dict[str, Fact] = {}
        self._daughter_ids: list[str] = []
        self._phi: dict[str, int] = {}
        self.forms: dict[str, str] = {}
        # The ids of the semantic forms that each node brings in.
        self.lex_ids: dict[str, list[str]] = {}
        self.nodes: list[Node] = []
        self.leaves: list[Node] = []
        table = reading.node_table
        if table and not _repeats_node(reading.c_structure_rest, table):
            self._note_table(table, reading.node_values)
            self._note_facts(reading.c_structure_rest)
        else:
            self._note_facts(reading.c_structure)
        if self._parts:
            self._build_tree()

    @cached_property
    def daughters(self) -> dict[Node | None, list[Node]]:
        """Those of each node; the root is the daughter of None."""
        daughters: dict[Node | None, list[Node]] = {node: [] for node in (None, *self.nodes)}
        for node in self.nodes:
            daughters[node.mother].append(node)
        return daughters

    def _note_table(self, table: NodeTable, node_values: dict[int, Term]) -> None:
        """As `_note_facts` would note the table's facts."""
        self._parts.update(table.parts)
        self._daughter_ids += table.daughter_ids
        if not node_values:
            self._phi.update(table.phi)
            return
        for node_id, written in table.phi.items():
            target = node_values.get(written, written)
            if type(target) is int:
                self._phi[node_id] = target

    def _note_facts(self, facts: list[Fact]) -> None:
        """One loop with no calls, as a packed export has thousands."""
        phi, parts, daughter_ids = self._phi, self._parts, self._daughter_ids
        for fact in facts:
            name = fact[0]
            if name == "phi":
                if len(fact) != 3:
                    raise self._malformed(fact)
                _, node_id, target = fact
                # A node can project to what an equality turns into an atom; it then inherits.
                if type(target) is int and (node_id not in phi or target < phi[node_id]):
                    phi[node_id] = target
            elif name == "subtree":
                if len(fact) != 5:
                    raise self._malformed(fact)
                _, node_id, label, left, right = fact
                if not type(node_id) is type(label) is type(left) is type(right) is str:
                    raise self._malformed(fact)
                if node_id in parts:
                    raise self._repeated(fact)
                parts[node_id] = fact
                daughter_ids.append(left)
                daughter_ids.append(right)
            elif name == "terminal":
                if not _is_terminal(fact):
                    raise self._malformed(fact)
                if fact[1] in parts:
                    raise self._repeated(fact)
                parts[fact[1]] = fact
            elif name == "surfaceform":
                if len(fact) != 5 or not _are_atoms(fact):
                    raise self._malformed(fact)
                self.forms[fact[1]] = fact[2]
            elif name == "semform_data" and len(fact) > 2 and type(fact[1]) is str:
                self.lex_ids.setdefault(fact[2], []).append(fact[1])

    def _malformed(self, fact: Fact) -> InputError:
        return self._span.malformed(fact, _SHAPES[fact[0]])

    def _repeated(self, fact: Fact) -> InputError:
        return self._span.error_at(fact, f"the c-structure has two nodes with id {fact[1]}")

    def _build_tree(self) -> None:
        """A sound tree is built at once; the search for a fault comes only when there is one."""
        parts, daughter_ids = self._parts, self._daughter_ids
        roots = parts.keys() - daughter_ids
        daughter_count = len(daughter_ids) - daughter_ids.count(NO_DAUGHTER)
        # With one root and no daughter missing or shared, only a cycle can be wrong, and that
        # would be out of the root's reach.
        is_plain = len(roots) == 1 and daughter_count == len(parts) - 1 and NO_DAUGHTER not in parts
        if is_plain and self._build_below(roots.pop()) == len(parts):
            return
        self.nodes, self.leaves = [], []
        self._build_below(_RootSearch(parts, self._span).root())

    def _build_below(self, root: str) -> int:
        """Make the nodes, and return the number of parts that they have used."""
        parts, phi, nodes, leaves = self._parts, self._phi, self.nodes, self.leaves
        most_depth = limits.TREE_DEPTH
        # A node's id, its mother, the f-structure that it inherits, and its depth.
        waiting: list[tuple[str, Node | None, int, int]] = [(root, None, ROOT_F_STRUCTURE, 1)]
        partial_nodes = 0
        start = 0
        while waiting:
            node_id, mother, inherited, depth = waiting.pop()
            fact = parts[node_id]
            if depth > most_depth:
                raise _node_error(fact, f"lies deeper than the limit of {most_depth:,}", self._span)
            target = phi.get(node_id, inherited)
            if fact[0] == "terminal":
                node = Node(node_id, fact[2], target, mother, fact[3][1:], start, start + 1)
                nodes.append(node)
                leaves.append(node)
                start += 1
                continue
            node = Node(node_id, fact[2], target, mother, None, start, start)
            nodes.append(node)
            # The daughters from the right, through the partial nodes.
            while True:
                _, _, _, left, right = fact
                if right != NO_DAUGHTER:
                    waiting.append((right, node, target, depth + 1))
                if left == NO_DAUGHTER:
                    break
                fact = parts[left]
                if fact[0] == "terminal":
                    waiting.append((left, node, target, depth + 1))
                    break
                partial_nodes += 1
        _pass_ends_up(nodes)
        return len(nodes) + partial_nodes


def _repeats_node(facts: list[Fact], table: NodeTable) -> bool:
    """Whether one of the facts is a node with an id that the table has too."""
    nodes = [fact for fact in facts if fact[0] in ("subtree", "terminal") and len(fact) > 1]
    return any(fact[1] in table.parts for fact in nodes)


def _pass_ends_up(nodes: list[Node]) -> None:
    for node in reversed(nodes):
        mother = node.mother
        if mother and node.end > mother.end:
            mother.end = node.end


def _is_terminal(fact: Fact) -> bool:
    if len(fact) != 4:
        return False
    _, node_id, text, token_ids = fact
    if type(token_ids) is not tuple or token_ids[0] != LIST:
        return False
    return type(node_id) is type(text) is str and _are_atoms(token_ids)


def _are_atoms(terms: Fact) -> bool:
    for term in terms:  # noqa: SIM110 (twice as quick as `all` for so few terms)
        if type(term) is not str:
            return False
    return True


def _node_error(fact: Fact, cause: str, span: Span) -> InputError:
    return span.error_at(fact, f"node {fact[1]} {cause}")


class _RootSearch:
    """For parts that are not plainly one tree."""

    def __init__(self, parts: dict[str, Fact], span: Span) -> None:
        self._parts = parts
        self._span = span

    def root(self) -> str:
        """The root of the largest tree. Raises `InputError` unless the parts form trees."""
        mothers: dict[str, str] = {}
        shared = None
        for node_id in self._parts:
            for daughter in self._daughters(node_id):
                if daughter not in self._parts:
                    raise self._error(node_id, f"names a daughter, {daughter}, that is not there")
                if daughter in mothers:
                    shared = daughter
                mothers[daughter] = node_id
        self._refuse_cycle()
        if shared:
            raise self._error(mothers[shared], f"shares its daughter {shared} with another node")
        roots = [node_id for node_id in self._parts if node_id not in mothers]
        # Words under any other root are not lost: the token repair puts them back and warns.
        return max(roots, key=self._size_below)

    def _daughters(self, node_id: str) -> list[str]:
        fact = self._parts[node_id]
        if fact[0] == "terminal":
            return []
        return [daughter for daughter in fact[3:] if daughter != NO_DAUGHTER]

    def _size_below(self, root: str) -> int:
        found = [root]
        for node_id in found:
            found += self._daughters(node_id)
        return len(found)

    def _refuse_cycle(self) -> None:
        finished: set[str] = set()
        # From where the walk began, each node with the daughters that it has yet to visit.
        path: dict[str, Iterator[str]] = {}
        for start in self._parts:
            path[start] = iter(self._daughters(start))
            while path:
                current = next(reversed(path))
                daughter = next(path[current], None)
                if daughter is None:
                    del path[current]
                    finished.add(current)
                elif daughter in path:
                    raise self._error(current, "dominates itself: the c-structure is cyclic")
                elif daughter not in finished:
                    path[daughter] = iter(self._daughters(daughter))

    def _error(self, node_id: str, cause: str) -> InputError:
        return _node_error(self._parts[node_id], cause, self._span)
