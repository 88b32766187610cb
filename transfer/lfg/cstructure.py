"""The c-structure of a reading as a tree, with the partial nodes of the binarised form undone."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from transfer import limits
from transfer.errors import InputError
from transfer.lfg.reading import Reading
from transfer.prolog.terms import Fact, is_list

NO_DAUGHTER = "-"
ROOT_F_STRUCTURE = 0

_SHAPES = {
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
    token_ids: tuple[str, ...] | None = None
    # The numbers of its first leaf and of the first leaf after it.
    start: int = 0
    end: int = 0

    def ancestors(self) -> Iterator["Node"]:
        node = self.mother
        while node:
            yield node
            node = node.mother


class CStructure:
    """`nodes` are in preorder, the root first; both lists are empty if there is no tree."""

    def __init__(self, reading: Reading) -> None:
        self._span = reading.export.span
        self._parts: dict[str, Fact] = {}
        self._phi: dict[str, int] = {}
        self.forms: dict[str, str] = {}
        # The ids of the semantic forms that each node brings in.
        self.lex_ids: dict[str, list[str]] = {}
        self.nodes: list[Node] = []
        self.leaves: list[Node] = []
        self._note(reading.c_structure)
        if self._parts:
            self._build_tree()

    @cached_property
    def daughters(self) -> dict[Node | None, list[Node]]:
        found: dict[Node | None, list[Node]] = {it: [] for it in (None, *self.nodes)}
        for node in self.nodes:
            found[node.mother].append(node)
        return found

    def _note(self, facts: list[Fact]) -> None:
        phi, parts = self._phi, self._parts
        for fact in facts:
            name = fact[0]
            if name == "phi":
                if len(fact) != 3:
                    raise self._span.malformed(fact, "phi(Id, var(N))")
                # A node can project to what an equality turns into an atom; it then inherits.
                if type(node := fact[2]) is int and node < phi.setdefault(fact[1], node):
                    phi[fact[1]] = node
            elif name in _SHAPES:
                if not _is_well_formed(fact):
                    raise self._span.malformed(fact, _SHAPES[name])
                if name == "surfaceform":
                    self.forms[fact[1]] = fact[2]
                elif parts.setdefault(fact[1], fact) is not fact:
                    cause = f"the c-structure has two nodes with id {fact[1]}"
                    raise self._span.error_at(fact, cause)
            elif name == "semform_data" and len(fact) > 2 and type(fact[1]) is str:
                self.lex_ids.setdefault(fact[2], []).append(fact[1])

    def _build_tree(self) -> None:
        """A sound tree is built at once; the search for a fault comes only when there is one."""
        parts = self._parts
        daughters = [
            it for fact in parts.values() if len(fact) == 5 for it in fact[3:] if it != NO_DAUGHTER
        ]
        roots = parts.keys() - daughters
        # With one root and no daughter missing or shared, only a cycle can be wrong, and that
        # would be out of the root's reach.
        is_plain = len(roots) == 1 and len(daughters) == len(parts) - 1
        if not (is_plain and self._build(roots.pop()) == len(parts)):
            self.nodes, self.leaves = [], []
            self._build(self._root())

    def _root(self) -> str:
        """The node without a mother, once the facts are known to form a tree."""
        mothers: dict[str, str] = {}
        shared = None
        for node_id, fact in self._parts.items():
            for daughter in _daughter_ids(fact):
                if daughter not in self._parts:
                    raise self._error(node_id, f"names a daughter, {daughter}, that is not there")
                if daughter in mothers:
                    shared = daughter
                mothers[daughter] = node_id
        roots = [node_id for node_id in self._parts if node_id not in mothers]
        if shared or len(roots) != 1 or self._count_below(roots[0]) < len(self._parts):
            self._refuse_cycle()
        if shared:
            raise self._error(mothers[shared], f"shares its daughter {shared} with another node")
        # Words under any other root are not lost: the token repair puts them back and warns.
        return max(roots, key=self._count_below) if len(roots) > 1 else roots[0]

    def _count_below(self, root: str) -> int:
        found = [root]
        for node_id in found:
            found += _daughter_ids(self._parts[node_id])
        return len(found)

    def _refuse_cycle(self) -> None:
        finished: set[str] = set()
        path: dict[str, Iterator[str]] = {}
        for start in self._parts:
            path[start] = iter(_daughter_ids(self._parts[start]))
            while path:
                current = next(reversed(path))
                daughter = next(path[current], None)
                if daughter is None:
                    finished.add(path.popitem()[0])
                elif daughter in path:
                    raise self._error(current, "dominates itself: the c-structure is cyclic")
                elif daughter not in finished:
                    path[daughter] = iter(_daughter_ids(self._parts[daughter]))

    def _build(self, root: str) -> int:
        """Gives the number of parts that it has used."""
        parts, phi, nodes, leaves = self._parts, self._phi, self.nodes, self.leaves
        waiting: list[tuple[str, Node | None, int]] = [(root, None, 1)]
        partial_nodes = 0
        while waiting:
            node_id, mother, depth = waiting.pop()
            if depth > limits.TREE_DEPTH:
                raise self._error(node_id, f"lies deeper than the limit of {limits.TREE_DEPTH:,}")
            fact, start = parts[node_id], len(leaves)
            inherited = mother.phi if mother else ROOT_F_STRUCTURE
            node = Node(node_id, fact[2], phi.get(node_id, inherited), mother, None, start, start)
            nodes.append(node)
            if fact[0] == "terminal":
                node.token_ids, node.end = fact[3][1:], start + 1
                leaves.append(node)
            # The daughters from the right, through the partial nodes.
            while fact[0] == "subtree":
                if fact[4] != NO_DAUGHTER:
                    waiting.append((fact[4], node, depth + 1))
                if fact[3] == NO_DAUGHTER:
                    break
                if (fact := parts[fact[3]])[0] == "terminal":
                    waiting.append((fact[1], node, depth + 1))
                else:
                    partial_nodes += 1
        for node in reversed(nodes):
            if (mother := node.mother) and node.end > mother.end:
                mother.end = node.end
        return len(nodes) + partial_nodes

    def _error(self, node_id: str, cause: str) -> InputError:
        return self._span.error_at(self._parts[node_id], f"node {node_id} {cause}")


def _daughter_ids(fact: Fact) -> list[str]:
    return [it for it in fact[3:] if it != NO_DAUGHTER] if fact[0] == "subtree" else []


def _is_well_formed(fact: Any) -> bool:
    if fact[0] == "terminal":
        return len(fact) == 4 and is_list(fact[3]) and set(map(type, fact[:3] + fact[3])) == {str}
    return (
        len(fact) == 5 and type(fact[1]) is type(fact[2]) is type(fact[3]) is type(fact[4]) is str
    )
