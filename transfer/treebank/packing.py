"""A sentence as flat lists that JSON can hold. Journals store them, so their form is fixed."""

from typing import Any

from transfer.errors import Place
from transfer.treebank.sentence import Node, Phrase, SecondaryEdge, Sentence, Token

_SENTENCE_FIELDS = ("comment", "editor", "date", "origin", "attributes")
# The index that stands for the virtual root.
_ROOT_INDEX = -1


def packed_place(place: Place | None) -> list[Any] | None:
    return [place.file, place.line, place.column, place.line_text] if place else None


def unpacked_place(data: list[Any] | None) -> Place | None:
    return Place(*data) if data else None


def packed(sentence: Sentence) -> list[Any]:
    """The sentence with a row for each node. A row names a parent by its index in `nodes()`."""
    indexes: dict[Node | None, int] = {node: index for index, node in enumerate(sentence.nodes())}
    indexes[None] = _ROOT_INDEX

    def common_columns(node: Node) -> list[Any]:
        """The six that end the row of a token and of a phrase alike."""
        parent_index = indexes[node.parent]
        secondary = [[label, indexes[parent]] for label, parent in node.secondary]
        return [node.edge, parent_index, secondary, node.comment, node.attributes, node.line]

    token_rows = [
        [token.word, token.tag, token.morph, token.lemma, *common_columns(token)]
        for token in sentence.tokens
    ]
    phrase_rows = [
        [phrase.category, phrase.number, *common_columns(phrase)] for phrase in sentence.phrases
    ]
    return [
        sentence.id,
        token_rows,
        phrase_rows,
        [getattr(sentence, name) for name in _SENTENCE_FIELDS],
        sentence.subcorpus,
        sentence.remarks,
        packed_place(sentence.place),
    ]


def unpacked(data: list[Any]) -> Sentence:
    """The inverse of `packed`."""
    sentence_id, token_rows, phrase_rows, fields, subcorpus, remarks, place = data
    tokens = [Token(row[0], tag=row[1], morph=row[2], lemma=row[3]) for row in token_rows]
    phrases = [Phrase(row[0], number=row[1]) for row in phrase_rows]
    # The None at the end is what `_ROOT_INDEX` finds.
    nodes: list[Any] = [*tokens, *phrases, None]
    for node, row in zip(nodes, token_rows + phrase_rows, strict=False):
        node.edge, parent_index, secondary, node.comment, node.attributes, node.line = row[-6:]
        node.parent = nodes[parent_index]
        if secondary:
            node.secondary = [SecondaryEdge(label, nodes[index]) for label, index in secondary]
    return Sentence(
        sentence_id,
        tokens,
        phrases,
        subcorpus=tuple(subcorpus),
        remarks=[(tokens_before, text) for tokens_before, text in remarks],
        place=unpacked_place(place),
        **dict(zip(_SENTENCE_FIELDS, fields, strict=True)),
    )
