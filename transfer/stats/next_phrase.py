"""The next phrase of a partial tree, bottom-up (Plaehn and Brants 2000, section 4).

In each function, `rejected` has the yields, as bits, of the phrases that are not to be offered.
"""

from collections.abc import Collection

from transfer.stats.common.brackets import Bracket
from transfer.stats.common.heads import Headed
from transfer.stats.parts import Parts
from transfer.stats.suggestion import Suggestion, labelled
from transfer.treebank.sentence import Node, label_of


def next_phrase(parts: Parts, tree: Headed, rejected: Collection[int]) -> Suggestion | None:
    """The network's surest phrase, else the cascade's."""
    return _next_by_network(parts, tree, rejected) or next_by_cascade(parts, tree, rejected)


def _next_by_network(parts: Parts, tree: Headed, rejected: Collection[int]) -> Suggestion | None:
    """Of the planned phrases whose children all exist, the surest."""
    ready = []
    for plan in parts.network.plan(tree, parts.without_marks(tree.tops())):
        has_its_children = all(child in tree.anchors for child in plan.children)
        if has_its_children and tree.joint_yield(plan.children) not in rejected:
            ready.append(plan)
    if not ready:
        return None
    best = max(ready, key=lambda plan: plan.completeness)
    return labelled(
        parts, tree, best.children, best.phrase.category, best.margins, best.function_scores
    )


def next_by_cascade(parts: Parts, tree: Headed, rejected: Collection[int]) -> Suggestion | None:
    """The likeliest phrase of the layer above those that the tree has."""
    tops = tree.tops()

    def children_in(bracket: Bracket) -> list[Node]:
        return parts.without_marks(tops[bracket.start : bracket.end])

    def is_rejected(bracket: Bracket) -> bool:
        children = children_in(bracket)
        # Or the same phrase would be offered on top of itself, for ever.
        repeats = len(children) == 1 and label_of(children[0]) == bracket.label
        return not children or repeats or tree.joint_yield(children) in rejected

    labels = [label_of(top) for top in tops]
    best = parts.cascade.best_phrase(labels, _height(tree), is_rejected)
    if best is None:
        return None
    return labelled(parts, tree, children_in(best), best.label)


def _height(tree: Headed) -> int:
    """How many layers of phrases the tree has."""
    heights: dict[Node, int] = {}
    for phrase, daughters in tree.daughters.items():
        heights[phrase] = 1 + max(heights.get(daughter, 0) for daughter in daughters)
    return max(heights.values(), default=0)
