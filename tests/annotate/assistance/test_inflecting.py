"""Lemmas and morphology follow an edit. The trees are model-labelled."""

import pytest

from tests.support.trees import tree

TREE = (
    "(S SB:(NP NK:Die/ART NK:Stadt/NN) HD:infromiert/VVFIN OA:(NP NK:die/ART NK:Verwaltung/NN)"
    " MO:schnell/ADJD)"
)
MORPHOLOGY = "Nom.Sg.Fem Nom.Sg.Fem 3.Sg.Pres.Ind Acc.Sg.Fem Acc.Sg.Fem Pos"
LEMMAS = "der Stadt infromieren der Verwaltung schnell"


@pytest.fixture
def open_with(desk, treebank):
    def open_with(morphology=MORPHOLOGY, lemmas=LEMMAS):
        sentence = tree(TREE)
        for token, *values in zip(sentence.tokens, morphology.split(), lemmas.split(), strict=True):
            token.morph, token.lemma = values
        return desk(treebank("c.export", sentence))

    return open_with


def morphology_in(at):
    return " ".join(token.morph for token in at.sentence.tokens)


def swap(at, steps=(("NP 1", "OA"), ("NP 2", "SB"))):
    for name, edge in steps:
        at.edit("relabel", name, field="edge", value=edge)


@pytest.mark.parametrize("order", [1, -1])
def test_the_cases_follow_swapped_functions(open_with, order):
    at = open_with()
    swap(at, [("NP 1", "OA"), ("NP 2", "SB")][::order])
    assert morphology_in(at) == "Acc.Sg.Fem Acc.Sg.Fem 3.Sg.Pres.Ind Nom.Sg.Fem Nom.Sg.Fem Pos"
    assert at.node("Stadt")["marks"] == at.node("die")["marks"] == {"morph": "doubtful"}
    assert at.node("infromiert")["marks"] == {}


def test_it_is_told_and_undone_with_its_edit(open_with):
    at = open_with()
    text = at.corpus.text_of("1")
    at.edit("relabel", "schnell", field="tag", value="ADV")
    assert at.outcome == "Changed to fit, and marked: 'schnell' Pos → --."
    at.edit("undo")
    assert at.corpus.text_of("1") == text


def test_a_value_of_the_annotator_stays(open_with):
    at = open_with()
    at.edit("relabel", "Verwaltung", field="morph", value="Dat.Sg.Fem")
    swap(at)
    assert (at.node("die")["morph"], at.node("Verwaltung")["morph"]) == ("Nom.Sg.Fem", "Dat.Sg.Fem")
    assert at.node("Verwaltung")["marks"] == {"morph": "doubtful"}


@pytest.mark.parametrize(
    "morphology",
    [
        "-- -- -- -- -- --",
        "nsf nsf 3sis asf asf --",
        "Fem.Nom.Sg Fem.Nom.Sg 3.Sg.Pres.Ind Fem.Akk.Sg Fem.Akk.Sg Pos",
    ],
)
def test_other_conventions_are_left_alone(open_with, morphology):
    at = open_with(morphology)
    swap(at)
    at.edit("relabel", "schnell", field="tag", value="ADV")
    assert morphology_in(at) == morphology
    assert not any(node["marks"] for node in at.view["nodes"])


def test_a_tag_that_the_model_lacks_takes_nothing_away(open_with):
    at = open_with()
    at.edit("relabel", "schnell", field="tag", value="OWN")
    assert morphology_in(at) == MORPHOLOGY


def test_a_corrected_word_gets_its_own_lemma_and_morphology(open_with):
    at = open_with()
    at.edit("correct_word", "infromiert", value="informierte")
    node = at.node("informierte")
    assert (node["lemma"], node["morph"]) == ("informieren", "3.Sg.Past.Ind")
    assert node["marks"] == {"lemma": "doubtful", "morph": "doubtful"}
    assert "is kept with it. Changed to fit" in at.outcome


def test_words_without_lemmas_get_none(open_with):
    at = open_with(lemmas="-- " * 6)
    at.edit("correct_word", "infromiert", value="informiert")
    assert at.node("informiert")["lemma"] == "--"
