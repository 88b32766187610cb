"""The next phrase of a partial tree, bottom-up (Plaehn and Brants 2000, section 4)."""

from collections.abc import Collection, Sequence

from transfer.stats.common.brackets import Bracket
from transfer.stats.common.heads import Headed
from transfer.stats.parts import Parts
from transfer.stats.suggestion import Suggestion, labelled
from transfer.treebank.sentence import Node, label_of


def next_phrase(parts: Parts, tree: Headed, rejected: Collection[int]) -> Suggestion | None:
    """The network's surest phrase, else the cascade's. `rejected` are yields, as bits."""
    return by_network(parts, tree, rejected) or by_cascade(parts, tree, rejected)


def by_network(parts: Parts, tree: Headed, rejected: Collection[int]) -> Suggestion | None:
    plans = [
        it
        for it in parts.network.plan(tree, [it for it in tree.tops() if not parts.is_mark(it)])
        if all(child in tree.anchors for child in it.children)
        and _words(tree, it.children) not in rejected
    ]
    if not plans:
        return None
    best = max(plans, key=lambda it: it.completeness)
    return labelled(parts, tree, best.children, best.phrase.category, best.margins)


def by_cascade(parts: Parts, tree: Headed, rejected: Collection[int]) -> Suggestion | None:
    tops = tree.tops()
    heights: dict[Node, int] = {}
    for phrase, daughters in tree.daughters.items():
        heights[phrase] = 1 + max(heights.get(it, 0) for it in daughters)

    def children(bracket: Bracket) -> list[Node]:
        return [it for it in tops[bracket.start : bracket.end] if not parts.is_mark(it)]

    def is_rejected(bracket: Bracket) -> bool:
        nodes = children(bracket)
        # Or the same phrase would be offered on top of itself, for ever.
        repeats = len(nodes) == 1 and label_of(nodes[0]) == bracket.label
        return not nodes or repeats or _words(tree, nodes) in rejected

    best = parts.cascade.best_phrase(
        list(map(label_of, tops)), max(heights.values(), default=0), is_rejected
    )
    return labelled(parts, tree, children(best), best.label) if best else None


def _words(tree: Headed, nodes: Sequence[Node]) -> int:
    return sum(tree.yields[it] for it in nodes)
