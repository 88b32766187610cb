"""A tree as links between words, which may cross as freely as its branches.

The phrases that a word heads, bottom-up, are its *spine*. Any other daughter of those phrases is
linked to that word, at a *level* of the spine. Links, levels and spines give the tree back whole.
"""

from dataclasses import dataclass
from typing import TypeAlias

from transfer.stats.common.heads import Headed

# A category, and how many phrases of that category are below it in the spine.
Level: TypeAlias = tuple[str, int]
# For each phrase, its category and whether it has only one child.
Spine: TypeAlias = tuple[tuple[str, bool], ...]

NO_HEAD = -1
NO_LEVEL: Level = ("", 0)


@dataclass(slots=True)
class Links:
    """Each list goes by word. The edge is that of the highest node which the word heads."""

    heads: list[int]
    levels: list[Level]
    edges: list[str]
    spines: list[Spine]


def spine_categories(spine: Spine) -> list[str]:
    return [category for category, _ in spine]


def spine_levels(spine: Spine) -> list[Level]:
    """The level of each phrase in the spine.

    >>> spine_levels((("VP", False), ("VP", False), ("S", True)))
    [('VP', 0), ('VP', 1), ('S', 0)]
    """
    categories = spine_categories(spine)
    return [
        (category, categories[:height].count(category))
        for height, category in enumerate(categories)
    ]


def to_links(tree: Headed) -> Links:
    size = len(tree.tokens)
    links = Links([NO_HEAD] * size, [NO_LEVEL] * size, [""] * size, [()] * size)
    for phrase, daughters in tree.daughters.items():
        head = tree.anchors[phrase]
        is_unary = len(daughters) == 1
        links.spines[head] = (*links.spines[head], (phrase.category, is_unary))
        level = spine_levels(links.spines[head])[-1]
        for daughter in daughters:
            if daughter is not tree.heads[phrase]:
                dependent = tree.anchors[daughter]
                links.heads[dependent] = head
                links.levels[dependent] = level
                links.edges[dependent] = daughter.edge
    return links
