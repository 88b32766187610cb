"""Choosing among the readings of packed exports."""

import shutil
import time
from itertools import groupby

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


def test_a_decision_starts_from_the_reading_on_show(desk, packed):
    at = desk(packed)
    at.edit("relabel", "NP 1", field="edge", value="OA")
    at.edit("relabel", "NP 3", field="edge", value="SB")
    tree = at.edit("decide", value=DATIVE, holds=True)
    assert "OA:(NP NK:Die" in tree and "DA:(NP" in tree and not at.view["comparison"]


def test_edits_by_hand_outlast_a_decision_and_its_taking_back(desk, packed):
    at = desk(packed)
    at.edit("comment", "Stadt", value="a name?")
    at.edit("relabel", "Stadt", field="tag", value="NE")
    at.edit("link", "Die", parent="S", value="MO")
    at.edit("group", "Stadt", value="PN")
    edited = at.edit("relabel", "verkaufte", field="edge", value="MO")
    tree = at.edit("decide", value=DATIVE, holds=True)
    assert all(part in tree for part in ("DA:(NP", "Stadt/NE", "(PN ", "MO:verkaufte"))
    assert at.node("Die")["secondary"] and at.node("Stadt")["comment"] == "a name?"
    assert "Kept as you had it" in at.outcome and not at.view["comparison"]
    assert at.edit("decide", value=DATIVE, holds=None) == edited
    assert not at.view["comparison"] and "paired" not in at.sentence.comment


def test_an_edit_that_clashes_keeps_its_tree_for_comparison(desk, packed):
    at = desk(packed)
    at.edit("relabel", "Stadt", field="tag", value="NE")
    edited = at.edit("relabel", "NP 2", field="edge", value="APP")
    tree = at.edit("decide", value=DATIVE, holds=True)
    assert "Stadt/NE" in tree and "DA:(NP" in tree
    assert "clashes with your tree in the edge of NP [der Stiftung]" in at.outcome
    at.session.close()
    at = desk(packed)
    assert at.view["other_is_yours"] and at.edit("take") == edited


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


def marked(at):
    return {it["key"] for it in at.view["readings"]["open"] if it["holds"]}


def test_what_changes_the_tree_comes_first_and_says_how(desk, packed):
    rows = desk(packed).view["readings"]["open"]
    assert [(it["section"], it["group"], it["text"], it["words"]) for it in rows] == [
        ("structure", "Stiftung", "Stiftung modifies Haus", [4, 6]),
        ("structure", "Stiftung", "Stiftung is the dative object of verkaufte", [2, 6]),
        ("structure", "Haus", "Haus is the object of verkaufte", [2, 4]),
        ("structure", "Stadt", "Stadt is the object of verkaufte", [1, 2]),
        ("word_labels", "verkaufte", "verkaufte has the mood indicative", [2]),
        ("word_labels", "verkaufte", "verkaufte has the mood subjunctive", [2]),
    ]
    assert "NP [der Stiftung] becomes DA, not AG" in rows[1]["changes"]
    assert "Stadt is the subject of verkaufte" in rows[2]["alike"]


def test_the_marks_follow_the_tree_on_show_even_if_it_was_edited(desk, packed):
    at = desk(packed)
    genitive, mood = "ADJUNCT(Haus, Stiftung)", "TNS-ASP.MOOD(verkaufen) = indicative"
    assert marked(at) == {genitive, "OBJ(verkaufen, Haus)", mood}
    at.edit("relabel", "NP 1", field="edge", value="OA")
    assert (marked(at), at.view["readings"]["is_shown"]) == (set(), False)
    at.edit("relabel", "NP 3", field="edge", value="SB")
    assert marked(at) == {genitive, "OBJ(verkaufen, Stadt)", mood}
    at.edit("relabel", "Stadt", field="morph", value="Nom.Sg.Fem")
    # With a case of the first reading, only the structure is vouched for.
    assert marked(at) == {genitive, "OBJ(verkaufen, Stadt)"}


def test_the_grammars_tree_can_be_taken_again_with_the_notes(desk, packed):
    at = desk(packed)
    first, comment = at.tree, at.view["comment"]
    at.edit("comment", "Stadt", value="a name?")
    edited = at.edit("ungroup", "S")
    assert not at.view["readings"]["is_chosen"]
    assert at.edit("take_reading") == first
    assert (at.view["comment"], at.node("Stadt")["comment"]) == (comment, "a name?")
    assert at.edit("undo") == edited


def test_no_decision_alters_a_word_that_the_export_spells_otherwise(desk, packed, tmp_path):
    [tree] = transfer.trees(packed)
    tree.tokens[-1].word, tree.tokens[0].word = "!", "DIE"
    transfer.write_trees([tree], tmp_path / "parses.export")
    at = desk(packed)
    assert "DA:(NP" in at.edit("decide", value=DATIVE, holds=True)
    assert [it.word for it in at.sentence.tokens] == [it.word for it in tree.tokens]


def test_the_decisions_of_the_first_release_keep_their_meaning(desk, packed, write):
    lines = [f"+ {DATIVE}", "- OBJ(verkaufen, Haus)", "+ OBJ(gone, word)"]
    sentence = "sentence: Die Stadt verkaufte das Haus der Stiftung."
    write("parses.export.decisions", "\n".join(["version: 1", sentence, *lines]))
    at = desk(packed)
    assert "OA:(NP NK:Die/ART NK:Stadt/NN)" in at.tree
    readings = at.view["readings"]
    assert (readings["left"], readings["is_shown"]) == ("2", True)
    assert [it["holds"] for it in readings["decided"]] == [True, False, True]


def test_real_discriminants_are_worded_apart_grouped_and_ordered(desk, data, sample, tmp_path):
    files = [it for it in sorted(data.glob("xle/*/*.pl")) if b"choice(" in it.read_bytes()]
    folder = tmp_path / "exports"
    folder.mkdir()
    for number, path in enumerate({*sample(files), data / "xle/en/testdirS12.pl"}):
        shutil.copy(path, folder / f"{number}.pl")
    at, most = desk(folder), 0
    for entry in at.corpus.entries:
        at.key = entry.key
        readings = at.view["readings"]
        rows, left = readings["open"], int(readings["left"].replace(",", ""))
        assert readings["is_shown"] and "trouble" not in readings
        assert len({it["text"] for it in rows}) == len(rows)
        for it in rows:
            assert not (it["is_plain"] and "is a phrase" in it["text"])
            assert not any("is a phrase" in text for text in it["alike"])
        most = max(most, len(rows))
        for _, section in groupby(rows, key=lambda it: it["section"]):
            groups = [list(it) for _, it in groupby(section, key=lambda it: it["group"])]
            assert len({it[0]["group"] for it in groups}) == len(groups)
            for run in (*groups, [it[0] for it in groups]):
                imbalances = [abs(left - 2 * int(it["readings"].replace(",", ""))) for it in run]
                assert imbalances == sorted(imbalances)
    assert most == 118


def test_an_export_with_one_reading_has_nothing_to_choose_but_an_f_structure(
    desk, samples, tmp_path
):
    at = desk(samples, tmp_path / "c.export")
    at.key = next(it.key for it in at.corpus.entries if "readings" not in it.text)
    assert at.view["readings"] is None
    answers = (time.sleep(0.01) or at.session.f_structure({"key": at.key}) for _ in range(6000))
    drawing = next(it for it in answers if "pending" not in it)
    assert drawing["is_shown"] and ">PRED<" in drawing["svg"]
