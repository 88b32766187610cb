"""What the edits ask about nodes."""

from collections.abc import Sequence

from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import Node, Sentence, Token


def quoted_name(node: Node) -> str:
    """How a message names the node: by its word in quotes, or by its category."""
    return f"'{node.word}'" if isinstance(node, Token) else node.category


def node_numbers(sentence: Sentence) -> dict[Node, int]:
    """The numbers by which the page and the drawing know the nodes."""
    layout = Layout.with_distinct_numbers(sentence)
    nodes: list[Node] = [*sentence.tokens, *layout.bottom_up]
    return {node: layout.number_of(node) for node in nodes}


def word_indexes(sentence: Sentence, nodes: Sequence[Node]) -> frozenset[int]:
    """The indexes of all words that the nodes cover."""
    yields = Layout(sentence).yields
    indexes: set[int] = set()
    for node in nodes:
        indexes.update(indexes_in(yields[node]))
    return frozenset(indexes)


def has_secondary_edge(sentence: Sentence, node: Node) -> bool:
    """Whether a secondary edge begins or ends at the node."""
    if node.secondary:
        return True
    return any(edge.parent is node for other in sentence.nodes() for edge in other.secondary)
