"""The differences between two aligned trees, each small enough to be settled by itself."""

from collections.abc import Iterator
from typing import NamedTuple

from transfer.annotate.review.comparing.alignment import Alignment
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, Token

# The kinds of differences. Some are named as the field of a node that differs.
WORD = "word"
FIELDS = (WORD, "tag", "lemma", "morph", "category", "edge")
TOKENIZATION = "tokenization"
PHRASE = "phrase"
ATTACHMENT = "attachment"
SECONDARY = "secondary"

_OPTIONAL_FIELDS = ("lemma", "morph")
# If one side leaves such a field empty in so many words, that is one difference.
_FEWEST_IN_BULK = 4


class Difference(NamedTuple):
    """With the nodes of each tree that it is about. A tree that lacks the thing has none.

    Those of a secondary edge are its child and its parent, and only it has a `label`.
    """

    kind: str
    ours: tuple[Node, ...]
    theirs: tuple[Node, ...]
    label: str = ""

    @property
    def is_bulk(self) -> bool:
        """Whether it is about all the words in which one side leaves a field empty."""
        return self.kind in _OPTIONAL_FIELDS and len(self.ours) > 1


def differences_in(alignment: Alignment) -> list[Difference]:
    """From left to right, and at each word from the bottom up. Those in bulk come last."""
    found = [
        *_in_tokenization(alignment),
        *_in_words(alignment),
        *_in_phrases(alignment),
        *_in_edges(alignment),
        *_in_secondary_edges(alignment),
    ]
    spans = alignment.spans()

    def place(difference: Difference) -> tuple[bool, int, int]:
        span = spans[(difference.ours or difference.theirs)[0]]
        return difference.is_bulk, span & -span, span.bit_count()

    return sorted(found, key=place)


def _in_tokenization(alignment: Alignment) -> Iterator[Difference]:
    for stretch in alignment.cut_otherwise():
        yield Difference(TOKENIZATION, tuple(stretch.ours), tuple(stretch.theirs))


def _in_words(alignment: Alignment) -> Iterator[Difference]:
    partners = alignment.partners
    pairs = [(token, partners[token]) for token in alignment.ours.tokens if token in partners]
    for field in (WORD, "tag", *_OPTIONAL_FIELDS):
        differing = [pair for pair in pairs if getattr(pair[0], field) != getattr(pair[1], field)]
        if field in _OPTIONAL_FIELDS:
            for side in (0, 1):
                lacking = [pair for pair in differing if getattr(pair[side], field) == EMPTY]
                if len(lacking) >= _FEWEST_IN_BULK:
                    our_tokens, their_tokens = zip(*lacking, strict=True)
                    yield Difference(field, our_tokens, their_tokens)
                    differing = [pair for pair in differing if pair not in lacking]
        for ours, theirs in differing:
            yield Difference(field, (ours,), (theirs,))


def _in_phrases(alignment: Alignment) -> Iterator[Difference]:
    # A phrase within words that are cut otherwise comes and goes with those.
    inner = {
        phrase
        for stretch in alignment.cut_otherwise()
        for phrase in alignment.inner_phrases(stretch)
    }
    for phrase in Layout(alignment.ours).bottom_up:
        partner = alignment.partners.get(phrase)
        if isinstance(partner, Phrase) and phrase.category != partner.category:
            yield Difference("category", (phrase,), (partner,))
        elif not partner and phrase not in inner:
            yield Difference(PHRASE, (phrase,), ())
    for phrase in Layout(alignment.theirs).bottom_up:
        if phrase not in alignment.partners and phrase not in inner:
            yield Difference(PHRASE, (), (phrase,))


def _in_edges(alignment: Alignment) -> Iterator[Difference]:
    """The labels of edges to different parents do not compare. They come with the parent."""
    for node in _nodes(Layout(alignment.ours)):
        partner = alignment.partners.get(node)
        if partner and alignment.is_misplaced(node):
            yield Difference(ATTACHMENT, (node,), (partner,))
        elif partner and alignment.have_same_parent(node, partner) and node.edge != partner.edge:
            yield Difference("edge", (node,), (partner,))


def _in_secondary_edges(alignment: Alignment) -> Iterator[Difference]:
    for node in _nodes(Layout(alignment.ours)):
        for label, parent in _unshared_edges(alignment, node):
            yield Difference(SECONDARY, (node, parent), (), label)
    for node in _nodes(Layout(alignment.theirs)):
        for label, parent in _unshared_edges(alignment, node):
            yield Difference(SECONDARY, (), (node, parent), label)


def _unshared_edges(alignment: Alignment, node: Node) -> list[tuple[str, Node]]:
    partner = alignment.partners.get(node)
    opposite = partner.secondary if partner else []
    return [
        edge
        for edge in dict.fromkeys(node.secondary)
        if (edge.label, alignment.partners.get(edge.parent)) not in opposite
    ]


def _nodes(layout: Layout) -> list[Token | Phrase]:
    """In an order that does not depend on the file's."""
    return [*layout.tokens, *layout.bottom_up]
