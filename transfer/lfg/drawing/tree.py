"""The c-structure as it is drawn, without the nodes inside words, and where its nodes go."""

from collections.abc import Callable
from dataclasses import dataclass, field

from transfer.lfg.cstructure import CStructure, Node
from transfer.lfg.words import Word, is_sublexical
from transfer.system.lettering import visible


@dataclass(slots=True, eq=False)
class TreeNode:
    """A category with the index of its f-structure, or a word, which has none."""

    label: str
    index: int | None
    depth: int
    daughters: list["TreeNode"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return self.label if self.index is None else f"{self.label}:{self.index}"


def shown_nodes(tree: CStructure, words: list[Word]) -> list[TreeNode]:
    """In preorder."""
    word_of = {leaf: word for word in words for leaf in word.leaves}
    nodes: list[TreeNode] = []
    # For each category, itself or the nearest above it that is shown.
    shown: dict[Node | None, TreeNode | None] = {None: None}
    # For each word, the category over its latest leaf.
    holders: dict[Word, TreeNode | None] = {}

    def add(label: str, index: int | None, mother: TreeNode | None) -> TreeNode:
        nodes.append(TreeNode(visible(label), index, mother.depth + 1 if mother else 0))
        if mother:
            mother.daughters.append(nodes[-1])
        return nodes[-1]

    for node in tree.nodes:
        mother = shown[node.mother]
        if node.token_ids is None:
            is_folded = mother is not None and is_sublexical(node.label)
            shown[node] = mother if is_folded else add(node.label, node.phi, mother)
        elif word := word_of.get(node):
            if word not in holders:
                add(word.form, None, mother)
            elif mother and holders[word] is not mother:
                # A token that spans several categories, as with a clitic, is written only once.
                if mother.daughters and node.label in word.tags:
                    continue
                add(f"({node.label})", None, mother)
            holders[word] = mother
    return nodes


def place_nodes(
    nodes: list[TreeNode], width_of: Callable[[TreeNode], int], gap: int
) -> tuple[dict[TreeNode, int], int]:
    """The middle of each node, and the width of the tree. No subtree reaches under its sister."""
    # How far each subtree reaches to the left and to the right of its top's middle.
    reach: dict[TreeNode, tuple[int, int]] = {}
    from_mother: dict[TreeNode, int] = {}
    for node in reversed(nodes):
        middles = []
        end = -gap
        for daughter in node.daughters:
            left, right = reach[daughter]
            middles.append(end + gap + left)
            end = middles[-1] + right
        middle = (middles[0] + middles[-1]) // 2 if middles else 0
        for daughter, place in zip(node.daughters, middles, strict=True):
            from_mother[daughter] = place - middle
        width = max(1, width_of(node))
        reach[node] = max(width // 2, middle), max(width - width // 2, end - middle)

    root = nodes[0]
    places = {root: reach[root][0]}
    for node in nodes:
        for daughter in node.daughters:
            places[daughter] = places[node] + from_mother[daughter]
    return places, sum(reach[root])
