"""What stays when another version, or a reading, takes the place of a sentence's tree."""

import pytest

import transfer
from tests.support.annotating import TREES
from tests.support.trees import tree
from transfer.annotate.edits import comments

JOINED = "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:dasHaus/NN))"
GENITIVE = "ADJUNCT(Haus, Stiftung)"


def attributes(nodes):
    return [node.attributes for node in nodes]


@pytest.mark.parametrize("name", ["c.export", "c.xml"])
def test_comment_lines_and_rejections_stay_with_their_words(desk, treebank, name):
    ours = tree(JOINED)
    ours.remarks = [(1, "after Hans"), (3, "at the end")]
    at = desk(treebank(name, ours), compare=treebank("other.export", TREES[0]))
    at.edit("reject", "sieht", "dasHaus")
    at.edit("take")
    at.edit("take")
    assert at.sentence.remarks == [(1, "after Hans"), (4, "at the end")]
    assert comments.rejected_phrases(at.sentence) == [{1, 2, 3}]


def test_our_ids_and_attributes_stay(desk, treebank):
    ours, theirs = tree(f"{JOINED} ./$."), tree(f"{TREES[0]} ./$.")
    ours.tokens[0].attributes["ner"] = "PER"
    ours.phrases[0].attributes["id"] = "our_phrase"
    for number, node in enumerate(theirs.nodes()):
        node.attributes["id"] = f"their{number}"
    at = desk(treebank("c.xml", ours), compare=treebank("other.xml", theirs))
    at.edit("take")
    ids = [{"id": "s1_3.3"}, {"id": "s1_4"}]
    assert attributes(at.sentence.tokens) == [{"ner": "PER"}, {}, {}, *ids]
    assert list(filter(None, attributes(at.sentence.phrases))) == [{"id": "our_phrase"}]
    assert at.outcome == ""


def test_another_spelling_and_a_lost_attribute_are_named(desk, treebank):
    ours, theirs = tree(TREES[0]), tree("Hanna/NE sieht/VVFIN das/ART Haus/NN")
    ours.phrases[0].attributes["frame"] = "Seeing"
    theirs.tokens[0].attributes["uncorrected"] = "Hans"
    at = desk(treebank("c.export", ours), compare=treebank("other.export", theirs))
    at.edit("correct_word", "Hans", value="Hannes")
    at.edit("take")
    assert "'Hannes' is now spelled 'Hanna'; it lacks frame=Seeing" in at.outcome


@pytest.mark.parametrize("action", ["take", "take_difference"])
def test_a_taken_label_is_added_to_the_header(desk, treebank, action):
    path = treebank("c.export", "Hans/NE")
    path.write_text(path.read_text().replace("#BOS", "#BOT WORDTAG\n1 NE Y\n#EOT WORDTAG\n#BOS"))
    at = desk(path, compare=treebank("other.export", "Hans/NAME"))
    at.edit(action, value=at.view["comparison"]["differences"][0]["id"])
    assert at.outcome.endswith("Added NAME to the file's header.")
    assert list(at.corpus.header.labels["pos"]) == ["NE", "NAME"]


def test_a_decision_loses_nothing_that_the_file_has_added(desk, checkout, tmp_path):
    exports, path = checkout / "samples/packed.pl", tmp_path / "c.xml"
    [parsed] = transfer.trees(exports)
    parsed.remarks, parsed.comment = [(1, "a line")], "kept: 0123abcd"
    for phrase in parsed.phrases:
        phrase.attributes["frame"] = phrase.category
    transfer.write_trees([parsed], path)
    at = desk(exports, path)
    at.edit("decide", value=GENITIVE, holds=False)
    assert all(it.attributes == {"frame": it.category} for it in at.sentence.phrases)
    assert (at.sentence.remarks, at.view["comparison"]) == ([(1, "a line")], None)
    assert comments.listed(at.sentence, comments.KEPT) == ["0123abcd"]


def test_an_edited_tree_that_is_taken_back_has_only_its_own_origin(desk, checkout, tmp_path):
    at = desk(checkout / "samples/packed.pl", tmp_path / "c.export")
    edited, comment = at.edit("relabel", "NP 2", field="edge", value="APP"), at.view["comment"]
    at.edit("decide", value=GENITIVE, holds=False)
    assert (at.edit("take"), at.view["comment"]) == (edited, comment)
