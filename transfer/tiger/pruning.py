"""Removing phrases: those with no word, and those with one child."""

from collections.abc import Callable, Mapping

from transfer.treebank.sentence import (
    Node,
    Phrase,
    SecondaryEdge,
    Sentence,
    joined_comments,
    label_of,
)


def drop_empty_phrases(sentence: Sentence, warn: Callable[[str], None]) -> None:
    """Remove the phrases that dominate no word, such as those of null pronouns."""
    children = sentence.children()
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase in children]
    empty = _secondary_parents(sentence) - children.keys()
    _redirect_secondary_edges(sentence, dict.fromkeys(empty), warn)


def collapse_unary(sentence: Sentence, warn: Callable[[str], None]) -> None:
    """Replace each phrase that has one child by that child, which takes over its edges."""
    children = sentence.children()
    unary = {phrase for phrase in sentence.phrases if len(children[phrase]) == 1}
    # With a secondary daughter it does branch, and a word could not be that daughter's parent.
    unary -= {
        parent
        for parent in _secondary_parents(sentence)
        if not isinstance(_lowest(parent, children, unary), Phrase)
    }
    heirs: dict[Node, Phrase | None] = {}
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in unary]
    for node in sentence.nodes():
        while node.parent and node.parent in unary:
            gone = node.parent
            node.parent, node.edge = gone.parent, gone.edge
            node.secondary += gone.secondary
            node.comment = joined_comments(node.comment, gone.comment)
            heirs[gone] = node if isinstance(node, Phrase) else None
    _redirect_secondary_edges(sentence, heirs, warn)


def _secondary_parents(sentence: Sentence) -> set[Node]:
    return {edge.parent for node in sentence.nodes() for edge in node.secondary}


def _lowest(node: Node, children: Mapping[Phrase | None, list[Node]], unary: set[Phrase]) -> Node:
    """The node that is left when the unary phrases from this node down are collapsed."""
    while isinstance(node, Phrase) and node in unary:
        node = children[node][0]
    return node


def _redirect_secondary_edges(
    sentence: Sentence, heirs: Mapping[Node, Phrase | None], warn: Callable[[str], None]
) -> None:
    """Move each edge from a removed phrase to its heir, or drop it if that is None."""
    for node in sentence.nodes():
        if not node.secondary:
            continue
        kept = []
        for label, parent in node.secondary:
            heir = heirs.get(parent, parent)
            if heir is None or heir is node:
                warn(f"the secondary edge {label} from a removed {label_of(parent)} is dropped")
            else:
                kept.append(SecondaryEdge(label, heir))
        node.secondary = list(dict.fromkeys(kept))
