import networkx

from tests.support.corpora import EXPORT
from transfer import Phrase, Sentence, Token


def test_nodes_and_edges(read):
    graph = read(EXPORT)[0].to_networkx()
    assert (graph.nodes[2]["word"], graph.nodes[502]["category"]) == ("Käse", "VP")
    assert sorted(
        (it, edge["label"], edge["secondary"]) for it, _, edge in graph.in_edges(4, True)
    ) == [
        (500, "SB", False),
        (502, "SB", True),
    ]
    graph.remove_edge(502, 4)
    assert networkx.is_arborescence(graph)


def test_words_and_phrases_never_share_a_number():
    phrase = Phrase("P", number=500)
    sentence = Sentence("1", [Token("a", parent=phrase) for _ in range(600)], [phrase])
    assert len(sentence.to_networkx()) == 602
