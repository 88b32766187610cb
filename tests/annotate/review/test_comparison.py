"""Comparing with a second annotation."""

import random
import re
import shutil

import pytest

import transfer
from tests.support.annotating import TREES, line
from tests.support.marks import whole_run_only
from transfer.annotate.refusal import RefusalError


def test_comparing_two_annotations(desk, treebank):
    others = [TREES[0].replace("OA", "DA"), TREES[1], "Anderes/XY"]
    at = desk(treebank("c.export", *TREES), compare=treebank("other.xml", *others))
    assert at.found("is:different") == ["1", "3"]
    assert at.view["comparison"]["ours"] == at.view["comparison"]["theirs"] == [500]
    at.edit("comment", value="mine")
    at.edit("comment", "NP", value="dative?")
    assert at.edit("take") == others[0]
    assert at.node("NP")["comment"] == "dative?"
    assert (at.view["comment"], at.found("is:different")) == ("mine", ["3"])
    at.key = "3"
    assert (at.view["comparison"], at.view["unpaired"]) == (None, True)


def test_annotations_with_other_ids_are_paired_by_their_places(desk, treebank):
    other = treebank("other.export", TREES[0], TREES[1].replace("MO", "OP"))
    other.write_text(other.read_text().replace("OS ", "OS 7"))
    assert desk(treebank("c.export", *TREES[:2]), compare=other).found("is:different") == ["2"]


def settle(at, action, kind):
    [found] = [it for it in at.view["comparison"]["differences"] if it["kind"] == kind]
    return at.edit(f"{action}_difference", value=found["id"])


def badges(at):
    return [row["differences"] for row in at.session.sentences({})["rows"]]


@pytest.mark.parametrize("name", ["c.export", "c.xml"])
def test_differences_are_settled_one_by_one_and_stay_so(desk, treebank, name):
    theirs = "(S SB:Hans/NN HD:sieht/VVFIN DA:(NP NK:dasHaus/NN))"
    path, other = treebank(name, *TREES), treebank("other.export", theirs, TREES[1])
    at = desk(path, compare=other)
    assert badges(at) == [3, 0, None]
    assert settle(at, "keep", "tag") == TREES[0]
    assert (at.view["status"], at.view["comment"]) == ("open", "")
    assert settle(at, "take", "edge") == TREES[0].replace("OA", "DA")
    settled = settle(at, "take", "tokenization")
    assert (settled, badges(at)[0]) == (theirs.replace("Hans/NN", "Hans/NE"), 0)
    assert (at.edit("undo"), badges(at)[0]) == (TREES[0].replace("OA", "DA"), 1)
    at.edit("redo")
    at.corpus.save()

    again = desk(shutil.copy(path, path.with_stem("again")), compare=other)
    assert (again.tree, again.found("is:different")) == (settled, ["3"])
    assert [it["kept"] for it in again.view["comparison"]["differences"]] == [True]
    assert settle(again, "take", "tag") == theirs
    with pytest.raises(RefusalError, match="do not differ in that"):
        again.edit("take_difference", value="00000000")


def test_a_conflict_is_settled_alike_and_leaves_no_trace(desk, treebank):
    path = treebank("c.export", TREES[0])
    at = desk(path)
    at.edit("relabel", "Hans", field="tag", value="NN")
    path.write_text(path.read_text().replace("OA", "DA") + "\n")
    at.corpus.refresh()
    settle(at, "keep", "tag")
    both = settle(at, "take", "edge")
    assert both == TREES[0].replace("NE", "NN").replace("OA", "DA")
    assert (at.view["reasons"], badges(at)) == (["conflict"], [0])
    assert (at.edit("keep"), at.view["reasons"]) == (both, [])
    assert at.sentence.comment == "status: started"


@whole_run_only
def test_taking_all_from_real_parses_gives_the_gold_trees(desk, pcc, tmp_path):
    gold, parsed = tmp_path / "gold.export", tmp_path / "parsed.xml"
    transfer.write_trees(pcc[::40], gold)
    transfer.parse(gold, parsed)
    at, chance, takes = desk(parsed, compare=gold), random.Random(0), 0
    for key in at.found():
        at.key = key
        while differences := at.view["comparison"]["differences"]:
            at.edit("take_difference", value=chance.choice(differences)["id"])
            takes += 1
    at.corpus.save()
    assert takes > 30
    assert list(at.saved().values()) == list(map(line, pcc[::40]))


def test_words_keep_their_ids_when_a_split_is_taken(desk, treebank):
    other = treebank("other.xml", TREES[0].replace("Hans/NE", "Ha/NE SB:ns/NE"))
    at = desk(treebank("c.xml", TREES[0]), compare=other)
    settle(at, "take", "tokenization")
    ids = re.findall(r'<t id="s1_(.*?)"', at.corpus.text_of("1"))
    assert ids == ["1", "1.2", "2", "3", "4"]
