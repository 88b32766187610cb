"""Edits of a tree's phrases and edges. What would break it is refused, with the reason."""

from collections.abc import Sequence

from transfer.annotate.edits import comments
from transfer.annotate.edits.labels import checked_label
from transfer.annotate.edits.nodes import has_secondary_edge, quoted_name
from transfer.annotate.refusal import RefusalError
from transfer.treebank.sentence import (
    EMPTY,
    Node,
    Phrase,
    SecondaryEdge,
    Sentence,
    Token,
    joined_comments,
)


def group(sentence: Sentence, nodes: Sequence[Node], category: str) -> Phrase:
    """Put a new phrase in the nodes' place, and them under it."""
    check_sisters(nodes)
    phrase = Phrase(checked_label(category), parent=nodes[0].parent)
    sentence.phrases.append(phrase)
    for node in nodes:
        _attach(node, phrase)
    return phrase


def check_sisters(nodes: Sequence[Node]) -> None:
    if not nodes:
        raise RefusalError("select the words and phrases to group")
    first = nodes[0]
    for node in nodes:
        if node.parent is not first.parent:
            raise RefusalError(
                f"{quoted_name(first)} and {quoted_name(node)} have different parents"
            )


def ungroup(sentence: Sentence, phrase: Node) -> list[Node]:
    """Gives the children, which take the phrase's place. Its comment goes to the sentence."""
    if not isinstance(phrase, Phrase):
        raise RefusalError(f"{quoted_name(phrase)} is a word; select a phrase to ungroup")
    if has_secondary_edge(sentence, phrase):
        raise RefusalError(f"{phrase.category} has a secondary edge; remove that first")
    children = sentence.children()[phrase]
    for child in children:
        _attach(child, phrase.parent)
    sentence.phrases.remove(phrase)
    if comment := comments.visible_comment(phrase):
        sentence.comment = joined_comments(sentence.comment, f"{phrase.category}: {comment}")
    return children


def reattach(sentence: Sentence, nodes: Sequence[Node], parent: Node | None) -> list[Node]:
    """Gives the nodes that have moved. With no `parent`, they are detached."""
    if not nodes:
        raise RefusalError("select the words and phrases to move")
    if isinstance(parent, Token):
        raise RefusalError(f"{quoted_name(parent)} is a word, and cannot be a parent")
    _refuse_cycle(nodes, parent)
    moved = [node for node in nodes if node.parent is not parent]
    _refuse_empty_phrase(sentence, moved)
    for node in moved:
        _attach(node, parent)
    return moved


def _refuse_cycle(nodes: Sequence[Node], parent: Phrase | None) -> None:
    ancestor = parent
    while ancestor:
        if ancestor in nodes:
            raise RefusalError(f"{ancestor.category} cannot go under itself")
        ancestor = ancestor.parent


def _refuse_empty_phrase(sentence: Sentence, leaving: Sequence[Node]) -> None:
    children = sentence.children()
    for node in leaving:
        if node.parent and set(children[node.parent]) <= set(leaving):
            raise RefusalError(f"that would leave {node.parent.category} empty; ungroup it instead")


def _attach(node: Node, parent: Phrase | None) -> None:
    """The new edge has no label yet, and is marked so that one is asked for."""
    node.parent = parent
    node.edge = EMPTY
    comments.remove_mark(node, "attachment")
    if parent:
        comments.set_mark(node, "edge", comments.UNRELIABLE)
    else:
        comments.remove_mark(node, "edge")


def link(node: Node, parent: Node | None, label: str) -> None:
    """Add a secondary edge."""
    if not isinstance(parent, Phrase) or parent is node:
        raise RefusalError("a secondary edge leads to another phrase")
    edge = SecondaryEdge(checked_label(label), parent)
    is_primary_edge = node.parent is parent and node.edge == edge.label
    if is_primary_edge or edge in node.secondary:
        raise RefusalError(f"{quoted_name(node)} has that edge already")
    node.secondary.append(edge)


def unlink(node: Node, parent: Node | None, label: str) -> None:
    """Remove a secondary edge."""
    if (label, parent) not in node.secondary:
        raise RefusalError(f"{quoted_name(node)} has no such secondary edge")
    node.secondary = [edge for edge in node.secondary if edge != (label, parent)]
