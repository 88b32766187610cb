"""Editing a tree. What would break it is refused, with the reason."""

from collections.abc import Sequence

from transfer.annotate.edits import remarks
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

FIELDS = {Token: ("tag", "edge", "morph", "lemma"), Phrase: ("category", "edge")}


def name_of(node: Node) -> str:
    return f"'{node.word}'" if isinstance(node, Token) else node.category


def group(sentence: Sentence, nodes: Sequence[Node], category: str) -> Phrase:
    """The new phrase takes the nodes' place."""
    check_sisters(nodes)
    phrase = Phrase(_label(category), parent=nodes[0].parent)
    sentence.phrases.append(phrase)
    for node in nodes:
        _attach(node, phrase)
    return phrase


def check_sisters(nodes: Sequence[Node]) -> None:
    if not nodes:
        raise RefusalError("select the words and phrases to group")
    if odd := next((it for it in nodes if it.parent is not nodes[0].parent), None):
        raise RefusalError(f"{name_of(nodes[0])} and {name_of(odd)} have different parents")


def ungroup(sentence: Sentence, phrase: Node) -> list[Node]:
    """Gives the children, which take the phrase's place."""
    if not isinstance(phrase, Phrase):
        raise RefusalError(f"{name_of(phrase)} is a word; select a phrase to ungroup")
    if phrase.secondary or any(
        it.parent is phrase for node in sentence.nodes() for it in node.secondary
    ):
        raise RefusalError(f"{phrase.category} has a secondary edge; remove that first")
    children = sentence.children()[phrase]
    for child in children:
        _attach(child, phrase.parent)
    sentence.phrases.remove(phrase)
    if comment := remarks.own_comment(phrase):
        sentence.comment = joined_comments(sentence.comment, f"{phrase.category}: {comment}")
    return children


def reattach(sentence: Sentence, nodes: Sequence[Node], parent: Node | None) -> None:
    if not nodes:
        raise RefusalError("select the words and phrases to move")
    if isinstance(parent, Token):
        raise RefusalError(f"{name_of(parent)} is a word, and cannot be a parent")
    above: Phrase | None = parent
    while above:
        if above in nodes:
            raise RefusalError(f"{above.category} cannot go under itself")
        above = above.parent
    children = sentence.children()
    for old in {it.parent for it in nodes} - {parent}:
        if old and set(children[old]) <= set(nodes):
            raise RefusalError(f"that would leave {old.category} empty; ungroup it instead")
    for node in nodes:
        if node.parent is not parent:
            _attach(node, parent)


def _attach(node: Node, parent: Phrase | None) -> None:
    node.parent, node.edge = parent, EMPTY
    remarks.set_mark(node, "attachment")
    remarks.set_mark(node, "edge", remarks.UNRELIABLE if parent else None)


def relabel(node: Node, field: str, value: str) -> None:
    """Also to the same value: that confirms it."""
    if field not in FIELDS[type(node)]:
        raise RefusalError(f"{name_of(node)} has no {field}")
    if field == "edge" and not node.parent:
        raise RefusalError(f"{name_of(node)} has no parent, and so no edge")
    is_optional = field in ("morph", "lemma")
    setattr(node, field, (" ".join(value.split()) or EMPTY) if is_optional else _label(value))
    if not is_optional:
        remarks.set_mark(node, field)
    if field == "edge":
        remarks.set_mark(node, "attachment")


def comment(holder: Node | Sentence, text: str) -> None:
    new = set(" ".join(text.split()).split("; ")) - set(remarks.own_comment(holder).split("; "))
    if odd := next(filter(remarks.is_reserved, sorted(new)), None):
        raise RefusalError(f"'{odd}' would be read as a mark; word it otherwise")
    remarks.set_own_comment(holder, text)


def _label(text: str) -> str:
    if len(text.split()) != 1:
        raise RefusalError("a label is one word")
    return text.strip()


def link(node: Node, parent: Node | None, label: str) -> None:
    if not isinstance(parent, Phrase) or parent is node:
        raise RefusalError("a secondary edge leads to another phrase")
    if (edge := SecondaryEdge(_label(label), parent)) in node.secondary or (
        node.edge,
        node.parent,
    ) == edge:
        raise RefusalError(f"{name_of(node)} has that edge already")
    node.secondary.append(edge)


def unlink(node: Node, parent: Node | None, label: str) -> None:
    if (label, parent) not in node.secondary:
        raise RefusalError(f"{name_of(node)} has no such secondary edge")
    node.secondary = [it for it in node.secondary if it != (label, parent)]


def confirm_doubtful(sentence: Sentence) -> None:
    for node in sentence.nodes():
        for aspect, grade in remarks.marks_of(node).items():
            if grade == remarks.DOUBTFUL or aspect == "attachment":
                remarks.set_mark(node, aspect)


def confirm(sentence: Sentence) -> None:
    """Unreliable labels must have been looked at."""
    confirm_doubtful(sentence)
    for node in sentence.nodes():
        if aspect := next(iter(remarks.marks_of(node)), None):
            raise RefusalError(f"the {aspect} of {name_of(node)} is still to be decided")
    remarks.set_rejected(sentence, [])
    remarks.set_status(sentence, remarks.CONFIRMED)
