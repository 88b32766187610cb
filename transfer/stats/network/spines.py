"""A tree as links between words, which may cross as freely as its branches.

The phrases that a word heads, bottom-up, are its *spine*. Any other daughter of those phrases is
linked to that word, at a *level* of the spine. Links, levels and spines give the tree back whole.
"""

from dataclasses import dataclass
from typing import TypeAlias

from transfer.stats.common.heads import Headed
from transfer.treebank.sentence import Node

# A category, and how many phrases of that category are below it in the spine.
Level: TypeAlias = tuple[str, int]
# For each phrase, its category and whether it has only one child.
Spine: TypeAlias = tuple[tuple[str, bool], ...]

NO_HEAD = -1
NO_LEVEL: Level = ("", 0)


@dataclass(slots=True)
class Links:
    """By word. The edge is that of the highest node which the word heads."""

    heads: list[int]
    levels: list[Level]
    edges: list[str]
    spines: list[Spine]


def levels_of(spine: Spine) -> list[Level]:
    categories = [category for category, _ in spine]
    return [(it, categories[:at].count(it)) for at, it in enumerate(categories)]


def links_of(tree: Headed) -> Links:
    size = len(tree.tokens)
    links = Links([NO_HEAD] * size, [NO_LEVEL] * size, [""] * size, [()] * size)
    for phrase, daughters in tree.daughters.items():
        head = tree.anchors[phrase]
        links.spines[head] += ((phrase.category, len(daughters) == 1),)
        level = levels_of(links.spines[head])[-1]
        others: list[Node] = [it for it in daughters if it is not tree.heads[phrase]]
        for daughter in others:
            word = tree.anchors[daughter]
            links.heads[word], links.levels[word], links.edges[word] = head, level, daughter.edge
    return links
