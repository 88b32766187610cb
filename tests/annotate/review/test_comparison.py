"""Comparing with a second annotation."""

from tests.support.annotating import TREES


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
