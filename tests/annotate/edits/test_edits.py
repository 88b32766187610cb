"""Edits, as the page asks for them. The trees here are model-labelled."""

import random

import pytest

from tests.support.annotating import line
from tests.support.trees import words
from transfer.annotate.refusal import RefusalError, StaleError
from transfer.annotate.storage.dialect import Dialect
from transfer.treebank.structure import check_tree

TREE = "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN)) ./$."


@pytest.fixture(params=["c.export", "c.xml"])
def at(request, desk, treebank):
    return desk(treebank(request.param, TREE, "(S SB:Er/PPER HD:lacht/VVFIN)", "Ja/PTKANT"))


def test_ungrouping_and_grouping_give_the_tree_back(at):
    before = at.tree
    assert "NP" not in at.edit("ungroup", "NP")
    assert at.node("Haus")["parent"] == at.node("S")["number"]
    assert at.edit("group", "das", "Haus") == before


def test_a_typed_category_is_not_doubted_and_an_unknown_one_asks_for_its_edges(at):
    assert "(XY das/ART Haus/NN)" in at.edit("group", "das", "Haus", value="XY")
    assert "category" not in at.node("XY")["marks"]
    assert at.node("das")["marks"] == {"edge": "unreliable"}


def test_reattaching_labels_only_the_moved_node(at):
    at.edit("relabel", "Hans", field="edge", value="VO")
    at.edit("reattach", "das")
    assert (at.node("das")["parent"], at.node("das")["edge"]) == (None, "--")
    assert at.edit("reattach", "das", parent="NP") == TREE.replace("SB", "VO")


def test_labels_morphology_lemma_and_comments(at):
    for field, value in {"tag": "NN", "edge": "VO", "morph": "Nom.Sg", "lemma": "Häns"}.items():
        at.edit("relabel", "Hans", field=field, value=value)
        assert getattr(at.sentence.tokens[0], field) == value
    at.edit("relabel", "NP", field="category", value="PP")
    at.edit("comment", "PP", value="<b> -- odd & %% so")
    at.edit("comment", value="ask\nagain")
    assert (at.node("PP")["comment"], at.view["comment"]) == ("<b> -- odd & %% so", "ask again")
    assert at.view["status"] == "started"


def test_only_a_change_reopens_a_sentence_and_no_comment_confirms_it(at):
    at.edit("status", value="confirmed")
    at.edit("confirm_doubtful")
    at.edit("chunks")
    assert at.view["status"] == "confirmed"
    at.edit("comment", value="not status: confirmed yet\N{SOFT HYPHEN}")
    assert at.view["status"] == "started"


def test_an_edit_is_written_once_and_one_that_changes_nothing_is_not(at, monkeypatch):
    write, written = Dialect.write, []

    def counted(dialect, sentence, *texts):
        written.append(sentence.id)
        return write(dialect, sentence, *texts)

    monkeypatch.setattr(Dialect, "write", counted)
    at.edit("relabel", "Hans", field="tag", value="NE")
    assert (written, at.view["status"]) == ([], "open")
    at.edit("relabel", "Hans", field="tag", value="NN")
    assert (written, at.view["status"]) == (["1"], "started")


def test_secondary_edges(at):
    at.edit("link", "Hans", parent="NP", value="SB")
    assert at.node("Hans")["secondary"] == [{"label": "SB", "parent": at.node("NP")["number"]}]
    with pytest.raises(RefusalError, match="has a secondary edge"):
        at.edit("ungroup", "NP")
    at.edit("unlink", "Hans", parent="NP", value="SB")
    assert at.node("Hans")["secondary"] == []


def test_splitting_and_merging_tokens(at):
    assert "NK:Ha/NN NK:us/--" in at.edit("split_token", "Haus", value="Ha us")
    assert at.edit("merge_tokens", "us", "Ha") == TREE
    assert at.node("Haus")["marks"] == {"tag": "doubtful"}


def test_merging_and_splitting_sentences(at):
    assert at.edit("merge_sentences") == f"{TREE} (S SB:Er/PPER HD:lacht/VVFIN)"
    assert at.found() == ["1", "3"]
    assert at.edit("split_sentence", "Er") == TREE
    at.corpus.save()
    assert at.saved() == {"1": TREE, "4": "(S SB:Er/PPER HD:lacht/VVFIN)", "3": "Ja/PTKANT"}
    assert list(at.saved()) == ["1", "4", "3"]


def test_undo_and_redo_give_the_same_bytes(at):
    before = at.corpus.path.read_bytes()
    at.edit("ungroup", "NP")
    at.edit("merge_sentences")
    at.corpus.save()
    after = at.corpus.path.read_bytes()
    for action, content in (("undo", before), ("redo", after)):
        at.edit(action)
        at.edit(action)
        at.corpus.save()
        assert at.corpus.path.read_bytes() == content


@pytest.mark.parametrize(
    ("action", "nodes", "data", "reason"),
    [
        ("group", "Hans das", {}, "'Hans' and 'das' have different parents"),
        ("group", "", {}, "select the words"),
        ("ungroup", "Hans", {}, "'Hans' is a word"),
        ("reattach", "S", {"parent": "NP"}, "S cannot go under itself"),
        ("reattach", "das", {"parent": "Hans"}, "cannot be a parent"),
        ("reattach", "das Haus", {"parent": "S"}, "would leave NP empty"),
        ("relabel", "Hans", {"field": "word", "value": "Max"}, "has no word"),
        ("relabel", "S", {"field": "edge", "value": "SB"}, "no parent"),
        ("relabel", "Hans", {"field": "tag", "value": "N N"}, "one word"),
        ("relabel", "Hans", {"field": "lemma", "value": "a\0"}, "plain text"),
        ("link", "Hans", {"parent": "S", "value": "SB"}, "has that edge already"),
        ("split_token", "Haus", {"value": "Ha uß"}, "change no letter"),
        ("merge_tokens", "Hans das", {}, "side by side"),
        ("merge_tokens", ".", {}, "side by side"),
        ("correct_word", "NP", {"value": "PP"}, "select a word"),
        ("correct_word", "Haus", {"value": " "}, "cannot be deleted"),
        ("correct_word", "Haus", {"value": "Ha us"}, "adds no space"),
        ("split_sentence", "Hans", {}, "second sentence begins"),
        ("structure", "das Haus", {}, "in a phrase already"),
        ("comment", "", {"value": "so; status: confirmed"}, "read as a mark"),
        ("comment", "Hans", {"value": "review: ask"}, "read as a mark"),
        ("undo", "", {}, "nothing to undo"),
        ("take", "", {}, "no other annotation"),
        ("decide", "", {}, "no packed export"),
        ("fly", "", {}, "no action fly"),
    ],
)
def test_a_refusal_gives_the_reason_and_changes_nothing(
    desk, treebank, action, nodes, data, reason
):
    at = desk(treebank("c.export", TREE))
    with pytest.raises(RefusalError, match=reason):
        at.edit(action, *nodes.split(), **data)
    assert at.tree == TREE
    assert at.corpus.is_saved


def test_an_edit_of_an_older_version_is_refused(at):
    version = at.view["version"]
    at.edit("ungroup", "NP")
    with pytest.raises(StaleError):
        at.session.edit({"key": "1", "version": version, "action": "comment", "value": "late"})
    assert at.view["comment"] == ""


def test_no_sequence_of_edits_changes_a_letter_or_breaks_a_tree(at):
    chance, made = random.Random(9), set()
    actions = (
        "group ungroup reattach link split_token merge_tokens split_sentence merge_sentences"
        " undo redo structure chunks"
    )
    for _ in range(300):
        at.key = chance.choice([it.key for it in at.corpus.entries if it.text])
        view, action = at.view, chance.choice(actions.split())
        start = chance.randrange(len(view["nodes"]))
        nodes = view["nodes"][start : start + chance.randint(1, 2)]
        word = nodes[0]["word"] or ""
        request = {
            "action": action,
            "nodes": [it["number"] for it in nodes],
            "parent": chance.choice(view["nodes"])["number"],
            "value": {"split_token": f"{word[:1]} {word[1:]}", "link": "SB"}.get(action, ""),
        }
        try:
            at.session.edit(view | request)
        except RefusalError:
            continue
        made.add(action)
        trees = [at.corpus.dialect.read(it.text) for it in at.corpus.entries if it.text]
        assert "".join("".join(words(it)) for it in trees) == "HanssiehtdasHaus.ErlachtJa"
        check_tree(at.sentence)
    assert made == set(actions.split())
    at.corpus.save()
    assert at.saved() == {it.id: line(it) for it in trees}
