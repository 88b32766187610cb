"""Choosing among the readings of packed exports."""

import shutil

import pytest

import transfer
from tests.support.annotating import line
from tests.support.attachment import attachments
from transfer.annotate.refusal import RefusalError

DATIVE = "OBJ-TH(verkaufen, Stiftung)"


@pytest.fixture
def packed(checkout, tmp_path):
    return shutil.copytree(checkout / "samples/ambiguous", tmp_path / "parses")


def test_decisions_reach_convert_and_can_be_taken_back(desk, packed, tmp_path):
    at = desk(packed)
    first = at.tree
    at.edit("comment", value="mine")
    assert "DA:(NP" in at.edit("decide", value=DATIVE, holds=True)
    assert (at.view["readings"]["left"], at.view["comparison"]) == ("4", None)
    assert at.view["comment"].count("ambiguous") == at.view["comment"].count("mine") == 1
    [converted] = transfer.trees(packed, decisions=tmp_path / "parses.export.decisions")
    assert line(converted) == at.tree
    with pytest.raises(RefusalError, match="contradict"):
        at.edit("decide", value="ADJUNCT(Haus, Stiftung)", holds=True)
    assert at.edit("decide", value=DATIVE, holds=None) == first
    assert at.view["readings"]["left"] == "8"


def test_a_forest_can_be_decided(desk, write):
    at = desk(write("in.pl", attachments(write, "park " * 15)))
    assert at.view["readings"]["left"] == "9,694,845"
    at.edit("decide", value="ADJUNCT(see, in#14)", holds=True)
    assert at.view["readings"]["left"] == "2,674,440"


def test_a_decision_keeps_the_edited_tree_for_comparison(desk, packed):
    at = desk(packed)
    at.edit("comment", "Stadt", value="a name?")
    first = at.edit("relabel", "Stadt", field="tag", value="NE")
    assert "Stadt/NN" in at.edit("decide", value=DATIVE, holds=True)
    assert at.node("Stadt")["comment"] == "a name?"
    second = at.edit("relabel", "Haus", field="tag", value="NE")
    at.edit("decide", value=DATIVE, holds=None)
    assert [at.edit("take"), at.edit("take")] == [second, first]


def test_a_damaged_file_of_decisions_is_named_and_the_sentence_opens(desk, packed, write):
    at = desk(packed)
    write("parses.export.decisions", "version: 1\ngarbage\n")
    assert "parses.export.decisions:2" in at.view["readings"]["error"]


def test_every_real_packed_export_can_be_decided(desk, data, tmp_path):
    folder = max(data.glob("xle/*/"), key=lambda it: len(list(it.iterdir())))
    at, decided = desk(folder, tmp_path / "c.export"), 0
    for entry in at.corpus.entries[:25]:
        at.key = entry.key
        assert "other readings" not in at.view["comment"] or at.view["readings"]
        if (readings := at.view["readings"]) and readings["open"]:
            at.edit("decide", value=readings["open"][-1]["key"], holds=True)
            assert at.view["readings"]["left"] == readings["open"][-1]["readings"]
            assert not at.view["comparison"]
            decided += 1
    assert decided > 5
