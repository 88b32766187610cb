"""Sentences as the page gets them."""

from typing import Any

from transfer.annotate.edits import remarks
from transfer.annotate.edits.structure import FIELDS
from transfer.scoring.differences import changes_between
from transfer.scoring.pairing import Pair, mismatch
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Node, Sentence, Token, label_of


def numbers_of(sentence: Sentence) -> dict[Node, int]:
    """As in the drawing."""
    layout = Layout.with_distinct_numbers(sentence)
    nodes: list[Node] = [*sentence.tokens, *layout.bottom_up]
    return {it: layout.number_of(it) for it in nodes}


def tree_view(sentence: Sentence) -> dict[str, Any]:
    numbers = numbers_of(sentence)
    nodes = [
        {
            "number": number,
            "word": node.word if isinstance(node, Token) else None,
            **{name: getattr(node, name) for name in FIELDS[type(node)]},
            "parent": node.parent and numbers[node.parent],
            "secondary": [{"label": label, "parent": numbers[it]} for label, it in node.secondary],
            "comment": remarks.own_comment(node),
            "marks": remarks.marks_of(node),
        }
        for node, number in numbers.items()
    ]
    return {
        "svg": draw_svg([sentence], for_editing=True),
        "nodes": nodes,
        "comment": remarks.own_comment(sentence),
    }


def comparison_view(ours: Sentence, other: Sentence) -> dict[str, Any]:
    """The other tree, the nodes of each that the other lacks, and the differences in words."""
    odd = differing_nodes(ours, other)
    cause = mismatch(Pair(ours, other), ("this", "the other"))
    changes = (
        [cause]
        if cause
        else [str(it) for it in changes_between(ours, other) if it.kind != "comment"]
    )
    return {
        "svg": draw_svg([other], for_editing=True),
        "ours": odd[0],
        "theirs": odd[1],
        "changes": changes,
    }


def differing_nodes(ours: Sentence, other: Sentence) -> list[list[int]]:
    descriptions = _descriptions(ours), _descriptions(other)
    shared = set(descriptions[0].values()) & set(descriptions[1].values())
    return [[number for number, it in own.items() if it not in shared] for own in descriptions]


def _descriptions(sentence: Sentence) -> dict[int, tuple[object, ...]]:
    yields = Layout(sentence).yields
    return {
        number: (
            yields[node],
            label_of(node),
            node.edge,
            (node.word, node.morph, node.lemma) if isinstance(node, Token) else None,
            frozenset((label, yields[it]) for label, it in node.secondary),
        )
        for node, number in numbers_of(sentence).items()
    }
