import tracemalloc

from tests.support.trees import tree
from transfer import Phrase, Sentence, Token
from transfer.treebank.layout import Layout


def test_memory_is_linear():
    phrase = Phrase("S")
    tokens = [Token("a", parent=phrase) for _ in range(40_000)]
    tracemalloc.start()
    layout = Layout(Sentence("1", tokens, [phrase]))
    assert (layout.first(phrase), layout.last(phrase)) == (1, 40_000)
    assert not layout.is_discontinuous
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 500 * len(tokens)


def test_a_gap_is_found_though_the_parent_fills_it():
    sentence = tree("(S OC:(VP OA:a/NN HD:c/VVINF MO:b/ADV) HD:d/VMFIN)")
    assert not Layout(sentence).is_discontinuous
    sentence.tokens[1].parent = sentence.tokens[3].parent
    assert Layout(sentence).is_discontinuous
