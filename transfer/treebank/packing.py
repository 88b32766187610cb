"""A sentence as flat lists that JSON can hold. Journals store them, so their form is fixed."""

from typing import Any

from transfer.errors import Place
from transfer.treebank.sentence import Node, Phrase, SecondaryEdge, Sentence, Token

_FIELDS = ("comment", "editor", "date", "origin", "attributes")


def packed_place(place: Place | None) -> list[Any] | None:
    return [place.file, place.line, place.column, place.line_text] if place else None


def unpacked_place(data: list[Any] | None) -> Place | None:
    return Place(*data) if data else None


def packed(sentence: Sentence) -> list[Any]:
    """A node's last items are its edge, its parent's index, its secondary edges, and the rest."""
    indexes: dict[Node | None, int] = {it: at for at, it in enumerate(sentence.nodes())}
    indexes[None] = -1

    def shared(it: Node) -> list[Any]:
        secondary = [[label, indexes[parent]] for label, parent in it.secondary]
        return [it.edge, indexes[it.parent], secondary, it.comment, it.attributes, it.line]

    return [
        sentence.id,
        [[it.word, it.tag, it.morph, it.lemma, *shared(it)] for it in sentence.tokens],
        [[it.category, it.number, *shared(it)] for it in sentence.phrases],
        [getattr(sentence, it) for it in _FIELDS],
        sentence.subcorpus,
        sentence.remarks,
        packed_place(sentence.place),
    ]


def unpacked(data: list[Any]) -> Sentence:
    name, token_rows, phrase_rows, fields, subcorpus, remarks, place = data
    tokens = [Token(it[0], tag=it[1], morph=it[2], lemma=it[3]) for it in token_rows]
    phrases = [Phrase(it[0], number=it[1]) for it in phrase_rows]
    nodes: list[Any] = [*tokens, *phrases, None]
    for node, row in zip(nodes, token_rows + phrase_rows, strict=False):
        node.edge, parent, secondary, node.comment, node.attributes, node.line = row[-6:]
        node.parent = nodes[parent]
        if secondary:
            node.secondary = [SecondaryEdge(label, nodes[at]) for label, at in secondary]
    return Sentence(
        name,
        tokens,
        phrases,
        subcorpus=tuple(subcorpus),
        remarks=[(at, text) for at, text in remarks],
        place=unpacked_place(place),
        **dict(zip(_FIELDS, fields, strict=True)),
    )
