"""The levels of automation. The expected trees are model-labelled."""

import pytest

from transfer.annotate.refusal import RefusalError

TEXT = "Die Regierung hat in der alten Stadt ein Haus gebaut."
TREE = (
    "(S SB:(NP NK:Die/ART NK:Regierung/NN) HD:hat/VAFIN OC:(VP MO:(PP AC:in/APPR NK:der/ART"
    " NK:alten/ADJA NK:Stadt/NN) OA:(NP NK:ein/ART NK:Haus/NN) HD:gebaut/VVPP)) ./$."
)


@pytest.fixture
def at(desk, write):
    at = desk(write("text.txt", TEXT))
    at.edit("tag")
    return at


def test_functions_for_a_marked_phrase_and_its_category_too(at):
    assert "(NP NK:Die/ART NK:Regierung/NN)" in at.edit("group", "Die", "Regierung", value="NP")
    assert "(PP AC:in/APPR NK:der/ART" in at.edit("group", "in", "der", "alten", "Stadt")
    assert at.node("PP")["marks"] == at.node("in")["marks"] == {}


def test_the_inside_of_a_span(desk, write):
    at = desk(write("text.txt", "Er sah das Haus der Stadt."))
    found = at.edit("structure", "das", "Stadt")
    assert "(NP NK:das/ART NK:Haus/NN AG:(NP NK:der/ART NK:Stadt/NN))" in found


def test_chunks_and_then_the_whole_sentence(at):
    at.edit("chunks")
    assert sorted(it.category for it in at.sentence.phrases) == ["NP", "NP", "PP"]
    assert at.edit("network") == TREE


def test_the_parser_keeps_what_the_annotator_has_built(at):
    at.edit("group", "Stadt", "ein", value="CH")
    at.edit("relabel", "Haus", field="tag", value="NE")
    at.edit("network")
    assert at.node("Stadt")["parent"] == at.node("ein")["parent"] == at.node("CH")["number"]
    assert at.node("Haus")["tag"] == "NE"


def test_accepting_each_suggestion_builds_the_tree(at):
    while (offer := at.suggestion())["nodes"]:
        at.session.edit(at.view | offer | {"action": "accept"})
    assert at.tree == TREE


def test_a_rejected_phrase_is_never_offered_again(at, desk, tmp_path):
    offered = []
    while (offer := at.suggestion())["nodes"] and len(offered) < 5:
        assert offer["nodes"] not in offered
        offered.append(offer["nodes"])
        at.session.edit(at.view | offer | {"action": "reject"})
    at.corpus.save()
    again = desk(at.corpus.path, tmp_path / "copy.xml")
    assert len(offered) > 2
    assert again.suggestion()["nodes"] not in offered


def test_confirming_takes_the_doubtful_labels_and_waits_for_the_unreliable(desk, write):
    text = "#BOS 1\na -- A -- X 500 %% doubtful: tag\nb -- B -- Y 500 %% review: PD or MO\n"
    at = desk(write("c.export", text + "#500 -- S -- -- 0\n#EOS 1\n"))
    with pytest.raises(RefusalError, match="the edge of 'b' is still to be decided"):
        at.edit("status", value="confirmed")
    at.edit("relabel", "b", field="edge", value="Y")
    at.edit("status", value="confirmed")
    assert [it.comment for it in at.sentence.tokens] == ["", ""]
    assert (at.view["status"], at.view["reasons"]) == ("confirmed", [])


def test_the_whole_sentence_is_parsed_without_a_rejected_phrase(desk, write):
    at = desk(write("in.txt", "Der Hund findet einen Knochen."))
    at.edit("reject", "einen", "Knochen")
    assert at.edit("network").count("(NP") == 1
    assert at.node("Knochen")["parent"] == at.node("S")["number"]
