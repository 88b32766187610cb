"""A sentence as a networkx graph."""

import networkx

from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Sentence


def to_networkx(sentence: Sentence) -> "networkx.MultiDiGraph[int]":
    layout = Layout.with_distinct_numbers(sentence)
    graph: networkx.MultiDiGraph[int] = networkx.MultiDiGraph(sentence_id=sentence.id)
    graph.add_node(0, kind="root")
    for token, position in layout.positions.items():
        features = {"word": token.word, "tag": token.tag, "lemma": token.lemma}
        graph.add_node(position, kind="token", morph=token.morph, **features)
    for phrase, number in layout.numbers.items():
        graph.add_node(number, kind="phrase", category=phrase.category)
    for node in layout.yields:
        number = layout.number_of(node)
        known = graph.nodes[number]
        known.update({**node.attributes, **known, "comment": node.comment})
        parent = layout.numbers[node.parent] if node.parent else 0
        graph.add_edge(parent, number, label=node.edge, secondary=False)
        for label, other in node.secondary:
            graph.add_edge(layout.number_of(other), number, label=label, secondary=True)
    return graph
