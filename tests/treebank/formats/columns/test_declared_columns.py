"""CoNLL-U Plus, whose files name their columns."""

import pytest

from tests.support.columns import columns_in, labels, table

PLUS = table("""\
# global.columns = ID FORM XPOS LEMMA HEAD DEPREL PARSEME:MWE FELD
# sent_id = 1
# text = Wir backen's
1 Wir PPER wir 2 SB * B-VF
2-3 backen's _ _ _ _ * _
2 backen VVFIN backen 0 -- 1:VID B-LK
3 's PPER es 2 OA 1 _

""")


def test_declared_columns_decide(read, messages):
    [sentence] = read(PLUS)
    assert labels(sentence) == ["Wir/PPER/wir", "backen/VVFIN/backen", "'s/PPER/es"]
    assert [token.attributes.get("FELD") for token in sentence.tokens] == ["B-VF", "B-LK", None]
    assert sentence.tokens[1].attributes["PARSEME.MWE"] == "1:VID"
    assert not messages


@pytest.mark.parametrize("way", ["conllup", "export", "tigerxml"])
def test_plus_comes_back_to_the_byte(converted, messages, way):
    assert converted(converted(PLUS, way), "conllup") == PLUS
    assert not messages


def test_plus_as_conllu_says_what_is_lost(converted, messages):
    text = converted(PLUS, "conllu")
    assert "global.columns" not in text
    assert columns_in(text, 2, 3, 4, 5, 7)[0] == "Wir wir PRON PPER 2"
    assert ["--to conllup keeps them" in message for message in messages] == [True]


def test_a_column_that_is_missing_stays_empty(converted):
    text = converted(table("# global.columns = ID FORM UPOS\n1 Brot NOUN\n"), "conllu")
    assert columns_in(text, 4, 5) == ["NOUN _"]


def test_a_declaration_may_have_no_break_spaces(read):
    assert labels(read(PLUS.replace(" ", "\xa0"))[0]) == labels(read(PLUS)[0])


def test_joined_files_each_have_their_columns(read):
    second = table("# global.columns = FORM XPOS\n# a remark\n# XY\n").replace("# XY", "#\tXY")
    assert labels(read(PLUS + second)[1]) == ["#/XY/--"]
