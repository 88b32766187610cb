"""Sentences as the page gets them."""

from collections.abc import Sequence
from typing import Any, TypeAlias

from transfer.annotate.edits import comments, origin
from transfer.annotate.edits.labels import FIELDS
from transfer.annotate.edits.nodes import node_numbers
from transfer.annotate.review.comparing.settling import Settlement
from transfer.annotate.review.search import Search
from transfer.scoring.differences import changes_between
from transfer.scoring.pairing import Pair, mismatch
from transfer.treebank.corrections import UNCORRECTED
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.sentence import Node, Sentence, Token

# A JSON object, from the page or for it.
Data: TypeAlias = dict[str, Any]


def tree_view(sentence: Sentence) -> Data:
    """The page draws from `nodes`: the words, and then each phrase after its children.

    `svg` is a released field of the answers, for callers that do not draw themselves.
    """
    numbers = node_numbers(sentence)
    return {
        "svg": draw_svg([sentence], for_editing=True),
        "nodes": [_node_view(node, numbers) for node in numbers],
        "comment": comments.visible_comment(sentence),
        "own_comment": origin.own_comment(sentence),
        "origin": "; ".join(origin.origin_notes(sentence)),
        "is_in_parts": origin.is_in_parts(sentence),
    }


def _node_view(node: Node, numbers: dict[Node, int]) -> Data:
    labels = {field: getattr(node, field) for field in FIELDS[type(node)]}
    secondary = [{"label": edge.label, "parent": numbers[edge.parent]} for edge in node.secondary]
    return {
        "number": numbers[node],
        "word": node.word if isinstance(node, Token) else None,
        "original": node.attributes.get(UNCORRECTED) if isinstance(node, Token) else None,
        **labels,
        "parent": numbers[node.parent] if node.parent else None,
        "secondary": secondary,
        "comment": comments.visible_comment(node),
        "marks": comments.marks_on(node),
    }


def hit_numbers(sentence: Sentence, search: Search) -> list[int]:
    """The nodes to highlight: those that the search finds, unless it finds them all."""
    hits = search.hits(sentence)
    if len(hits) == len(sentence.nodes()):
        return []
    numbers = node_numbers(sentence)
    return [numbers[node] for node in hits]


def comparison_view(ours: Sentence, theirs: Sentence) -> Data:
    """Their tree, the differences, and each tree's nodes that have an open one, not in bulk."""
    differences = _difference_views(Settlement(ours, theirs))
    still_open = [it for it in differences if not (it["kept"] or it["bulk"])]
    return {
        **tree_view(theirs),
        "ours": sorted({number for it in still_open for number in it["ours"]["nodes"]}),
        "theirs": sorted({number for it in still_open for number in it["theirs"]["nodes"]}),
        "differences": differences,
        "changes": _described_changes(ours, theirs),
    }


def _difference_views(settlement: Settlement) -> list[Data]:
    """`nodes` are those that differ. `near` shows the place in a tree that lacks the thing."""
    alignment = settlement.alignment
    numbers = node_numbers(alignment.ours) | node_numbers(alignment.theirs)

    def side(text: str, nodes: Sequence[Node], opposite: Sequence[Node]) -> Data:
        near = [] if nodes else alignment.counterparts(opposite)
        return {
            "text": text,
            "nodes": [numbers[node] for node in nodes],
            "near": [numbers[node] for node in near],
        }

    views = []
    for difference_id, difference in settlement.differences.items():
        subject, our_text, their_text = settlement.namer.wording(difference)
        views.append(
            {
                "id": difference_id,
                "kind": difference.kind,
                "subject": subject,
                "ours": side(our_text, difference.ours, difference.theirs),
                "theirs": side(their_text, difference.theirs, difference.ours),
                "kept": difference_id in settlement.kept,
                "bulk": difference.is_bulk,
            }
        )
    return views


def _described_changes(ours: Sentence, theirs: Sentence) -> list[str]:
    if cause := mismatch(Pair(ours, theirs), ("this", "the other")):
        return [cause]
    return [str(change) for change in changes_between(ours, theirs) if change.kind != "comment"]
