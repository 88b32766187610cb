"""The c-structure of a reading as a tree, with the partial nodes of the binarised form undone."""

from collections.abc import Iterator
from dataclasses import dataclass, field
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
    daughters: list["Node"] = field(default_factory=list)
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
        for fact in reading.c_structure:
            self._note(fact)
        if self._parts:
            self._build(self._root())

    def _note(self, fact: Fact) -> None:
        name = fact[0]
        if name == "phi":
            if len(fact) != 3:
                raise self._span.malformed(fact, "phi(Id, var(N))")
            # A node can project to what an equality turns into an atom; it then inherits.
            if type(fact[2]) is int:
                self._phi[fact[1]] = min(fact[2], self._phi.get(fact[1], fact[2]))
        elif name in _SHAPES:
            if not _is_well_formed(fact):
                raise self._span.malformed(fact, _SHAPES[name])
            if name == "surfaceform":
                self.forms[fact[1]] = fact[2]
            elif self._parts.setdefault(fact[1], fact) is not fact:
                raise self._span.error_at(fact, f"the c-structure has two nodes with id {fact[1]}")
        elif name == "semform_data" and len(fact) > 2 and type(fact[1]) is str:
            self.lex_ids.setdefault(fact[2], []).append(fact[1])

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

    def _build(self, root: str) -> None:
        waiting: list[tuple[str, Node | None, int]] = [(root, None, 1)]
        while waiting:
            node_id, mother, depth = waiting.pop()
            if depth > limits.TREE_DEPTH:
                raise self._error(node_id, f"lies deeper than the limit of {limits.TREE_DEPTH:,}")
            fact = self._parts[node_id]
            phi = self._phi.get(node_id, mother.phi if mother else ROOT_F_STRUCTURE)
            node = Node(node_id, fact[2], phi, mother, start=len(self.leaves))
            self.nodes.append(node)
            if mother:
                mother.daughters.append(node)
            if fact[0] == "terminal":
                node.token_ids = fact[3][1:]
                self.leaves.append(node)
            else:
                waiting += [(it, node, depth + 1) for it in self._daughters_from_right(fact)]
        for node in reversed(self.nodes):
            own_leaves = node.token_ids is not None
            node.end = node.daughters[-1].end if node.daughters else node.start + own_leaves

    def _daughters_from_right(self, fact: Fact) -> Iterator[str]:
        while True:
            if fact[4] != NO_DAUGHTER:
                yield fact[4]
            if fact[3] == NO_DAUGHTER:
                return
            fact = self._parts[fact[3]]
            if fact[0] == "terminal":
                yield fact[1]
                return

    def _error(self, node_id: str, cause: str) -> InputError:
        return self._span.error_at(self._parts[node_id], f"node {node_id} {cause}")


def _daughter_ids(fact: Fact) -> list[str]:
    return [it for it in fact[3:] if it != NO_DAUGHTER] if fact[0] == "subtree" else []


def _is_well_formed(fact: Any) -> bool:
    if len(fact) != (4 if fact[0] == "terminal" else 5):
        return False
    if fact[0] == "terminal":
        return is_list(fact[3]) and all(type(it) is str for it in fact[:3] + fact[3])
    return type(fact[1]) is type(fact[2]) is type(fact[3]) is type(fact[4]) is str
