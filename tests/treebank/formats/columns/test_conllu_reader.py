"""Reading CoNLL-U, sound and damaged."""

import pytest

import transfer
from tests.support.columns import table
from tests.support.corpora import CONLLU
from tests.support.trees import words
from transfer import limits


def test_tokens_and_tags_are_read(read, messages):
    [sentence] = read(CONLLU)
    assert (sentence.id, words(sentence), sentence.phrases) == (
        "a1",
        ["Käse", "in", "dem", "Haus"],
        [],
    )
    assert [(it.tag, it.lemma, it.morph) for it in sentence.tokens] == [
        ("NN", "Käse", "Case=Nom"),
        ("APPR", "in", "--"),
        ("DET", "der", "--"),
        ("NN", "--", "Dat.Sg"),
    ]
    assert not messages


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("\tNOUN\tNN\tCase=Nom", "", "in:11: error: sentence b: the line has 7 columns, not 10"),
        ("3\tdem", "5\tdem", "in:14: error: sentence b: word 3 has the id 5"),
    ],
)
def test_a_faulty_sentence_costs_no_other(read, messages, old, new, message):
    text = CONLLU + CONLLU.replace("a1", "b").replace(old, new) + CONLLU.replace("a1", "c")
    assert [it.id for it in read(text)] == ["a1", "c"]
    assert messages == [message]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1\tKäse", "1\t", "in:3: error: sentence a1: the column of the word is empty"),
        ("Käse\tKäse", "10 000", "in:3: error: sentence a1: the line has 9 columns, not 10"),
        ("2-3", "4-5", "in:4: error: sentence a1: the token 'im' has no words 4-5 of its own"),
        ("2-3", "3.1", "in:4: error: sentence a1: the empty node 3.1 is out of place"),
        ("4\tdet", "9\tdet", "in:6: warning: sentence a1: the head 9 of 'dem' is no word of it"),
        ("# text =", "# global.columns =", "in:2: error: global.columns names no column FORM"),
    ],
)
def test_damage_is_named(read, messages, old, new, message):
    read(CONLLU.replace(old, new))
    assert messages == [message]


def test_a_sentence_past_the_limit_is_not_cut_short(read, messages, monkeypatch):
    monkeypatch.setattr(limits, "TREE_NODES", 4)
    assert read(CONLLU) == []
    assert messages == ["in:1: error: sentence a1: more lines than the limit of 4"]


@pytest.mark.parametrize(
    ("features", "errors"), [("Case=Nom|Number=Plur", 0), ("case=nom", 0), ("Nominativ", 1)]
)
def test_feature_lists_are_no_unknown_morphology(write, messages, features, errors):
    path = write("in", table(f"1 Wir wir PRON PPER {features} 0 root _ _\n"))
    transfer.validate(path, report=messages.append)
    assert sum("the morphology" in str(message) for message in messages) == errors
