import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.trees import content, link, sentences, tree
from transfer import InputError
from transfer.errors import Place
from transfer.treebank.formats.outline import read_outline, write_outline


def parsed(lines):
    return read_outline(enumerate(lines, 1), Place("in", 1))


def test_only_a_displaced_word_has_a_position():
    sentence = tree("(S OC:(VP MO:Dort/ADV HD:wohnen@4/VVINF) HD:will/VMFIN SB:sie/PPER) ./$.")
    link(sentence.tokens[2], "SB", sentence.phrases[1])
    sentence.tokens[1].morph, sentence.tokens[0].comment = "3.Sg", "look"
    assert write_outline(sentence) == [
        "S",
        "  OC: VP #1",
        "    MO: Dort/ADV ! look",
        "    HD: wohnen@4/VVINF",
        "  HD: will/VMFIN -- 3.Sg",
        "  SB: sie/PPER SB>#1",
        "./$.",
    ]


TEXTS = st.lists(st.sampled_from([*'a1 /@#>%:!"\\\n', "--", "ä"]), max_size=3).map("".join)


@given(sentences(TEXTS))
def test_any_tree_is_read_as_it_was_written(sentence):
    assert write_outline(parsed(write_outline(sentence))) == write_outline(sentence)
    assert content(parsed(write_outline(sentence)))[1] == content(sentence)[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("S|  SB a/T", "in:2: error: expected 'EDGE: CATEGORY'"),
        ("a/T|  X: b/T", "in:2: error: this line is indented under a word"),
        ("a@3/T", "in:1: error: there is no position 3"),
        ("a/T X>#1", "in:1: error: no node is called #1"),
        ("S|a/T", "in:1: error: sentence 1: the phrase S has no children"),
    ],
)
def test_a_mistake(text, message):
    with pytest.raises(InputError, match=message):
        parsed(text.split("|"))
