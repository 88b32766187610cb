"""A sentence as a networkx graph."""

import networkx

from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Sentence

_VIRTUAL_ROOT = 0


def to_networkx(sentence: Sentence) -> "networkx.MultiDiGraph[int]":
    """The nodes are the words' positions and the phrases' numbers. Edges lead to the child."""
    layout = Layout.with_distinct_numbers(sentence)
    graph: networkx.MultiDiGraph[int] = networkx.MultiDiGraph(sentence_id=sentence.id)
    graph.add_node(_VIRTUAL_ROOT, kind="root")
    for token, position in layout.positions.items():
        features = {"word": token.word, "tag": token.tag, "lemma": token.lemma}
        graph.add_node(position, kind="token", morph=token.morph, **features)
    for phrase, number in layout.numbers.items():
        graph.add_node(number, kind="phrase", category=phrase.category)
    for node in layout.nodes:
        number = layout.number_of(node)
        # An attribute does not replace a label of the same name.
        labels = graph.nodes[number]
        labels.update({**node.attributes, **labels, "comment": node.comment})
        parent_number = layout.numbers[node.parent] if node.parent else _VIRTUAL_ROOT
        graph.add_edge(parent_number, number, label=node.edge, secondary=False)
        for label, parent in node.secondary:
            graph.add_edge(layout.number_of(parent), number, label=label, secondary=True)
    return graph
