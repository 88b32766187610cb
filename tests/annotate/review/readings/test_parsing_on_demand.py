"""With a grammar, each sentence has the readings of its words as they are now."""

import operator
import sys
import time

import pytest

import transfer
from tests.support.annotating import line
from tests.support.small_grammar import GRAMMAR, WITHOUT_FRAGMENTS, with_phrases
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.readings.background import Background

AMBIGUOUS = with_phrases(1)
OF_THE_DOG = "ADJUNCT(dog, in)"


@pytest.fixture
def opened(desk, write):
    def opened(*lines, grammar=GRAMMAR, **options):
        path = write("text.txt", "\n".join(lines) + "\n")
        return desk(path, grammar=write("small.lfg", grammar), form="lines", **options)

    return opened


def readings(at):
    for _ in range(6000):
        found = at.session.readings({"key": at.key})["readings"]
        if "pending" not in found:
            return found
        time.sleep(0.01)
    raise AssertionError("the readings never came")


def is_parsed_already(at):
    return at.view["readings"].get("pending") != "parsing"


def test_text_is_parsed_once_and_decisions_outlast_the_run(opened, tmp_path):
    steps = []
    lines = AMBIGUOUS, "tiger_70: New York sees l'dog."
    at = opened(*lines, progress=lambda *step: steps.append(step))
    assert steps == [("parsing 2 sentences", done, 2) for done in range(3)]
    assert is_parsed_already(at)
    first = at.tree
    [holds] = [it["holds"] for it in readings(at)["open"] if it["key"] == OF_THE_DOG]
    decided = at.edit("decide", value=OF_THE_DOG, holds=not holds)
    assert decided != first and not at.view["comparison"]
    at.session.close()

    at = opened(*lines, progress=lambda *step: steps.append(step))
    assert is_parsed_already(at) and len(steps) == 3
    assert (at.tree, readings(at)["left"], readings(at)["is_chosen"]) == (decided, "1", True)
    at.key = "70"
    assert is_parsed_already(at) and readings(at)["total"] == "1"
    options = {"grammar": tmp_path / "small.lfg", "form": "lines"}
    decisions = tmp_path / "text.txt.export.decisions"
    assert (
        line(next(transfer.trees(tmp_path / "text.txt", decisions=decisions, **options))) == decided
    )


def test_a_decision_changes_what_its_preview_names_and_says_so(opened):
    at = opened(with_phrases(5))
    for index in (-1, 2, 0):
        row = [it for it in readings(at)["open"] if it["changes"]][index]
        at.edit("decide", value=row["key"], holds=not row["holds"])
        assert at.outcome == f"Changed: {'; '.join(row['changes'])}."
        assert readings(at)["is_chosen"] and readings(at)["is_shown"]


def test_a_changed_grammar_or_a_damaged_parse_means_parsing_again(opened, tmp_path):
    opened(AMBIGUOUS).session.close()
    flat = GRAMMAR.replace("D N PP*: ! $ (^ ADJUNCT)", "D N")
    at = opened(AMBIGUOUS, grammar=flat)
    assert not is_parsed_already(at)
    assert readings(at)["total"] == "1"
    at.session.close()
    [kept] = tmp_path.glob(".text.txt.export.parses/*")
    kept.write_bytes(b"damaged")
    assert readings(opened(AMBIGUOUS, grammar=flat))["total"] == "1"


def test_split_joined_and_corrected_sentences_get_their_own_analyses(opened):
    at = opened(f"{AMBIGUOUS} the man sees the prak")
    assert readings(at)["parse"] == "fragments"
    at.edit("split_sentence", "the 4")
    with pytest.raises(RefusalError, match="still being parsed"):
        at.edit("take_reading")
    assert (readings(at)["total"], readings(at)["is_chosen"]) == ("2", False)
    at.edit("take_reading")
    assert readings(at)["is_shown"] and "partial" not in at.view["comment"]
    assert sum(it["holds"] for it in readings(at)["open"]) == 1

    at.key = "2"
    at.edit("correct_word", "prak", value="park")
    assert (readings(at)["parse"], readings(at)["total"]) == ("whole", "1")
    assert "OA:(NP NK:the/D NK:park/N)" in at.edit("take_reading")
    assert at.node("park")["original"] == "prak"

    at.key = "1"
    at.edit("merge_sentences")
    assert readings(at)["parse"] == "fragments"
    at.edit("take_reading")
    assert " ".join(it.word for it in at.sentence.tokens) == f"{AMBIGUOUS} the man sees the park"


def test_the_note_on_the_reading_stays_true_and_apart_from_the_annotators(opened):
    at = opened(AMBIGUOUS)
    mine = "packed: took the bus"
    at.edit("comment", value=mine)
    assert at.view["own_comment"] == mine and "took the first reading" in at.view["origin"]
    with pytest.raises(RefusalError, match="word it otherwise"):
        at.edit("comment", value="statistical")
    expected = at.session.sentences({})["rows"]
    at.edit("relabel", "dog", field="lemma", value="hound")
    assert at.view["origin"] == "ambiguous: edited from a reading, other readings were left out"
    assert at.session.sentences({})["rows"] == expected
    at.edit("status", value="confirmed")
    assert at.sentence.comment == f"{mine}; status: confirmed"
    at.edit("undo")
    at.edit("split_sentence", "dog")
    assert {at.corpus.read(it).comment for it in at.corpus.entries} == {f"{mine}; status: started"}


def test_a_sentence_without_a_parse_says_so_and_keeps_its_words(opened):
    at = opened("the men sees the dog", grammar=WITHOUT_FRAGMENTS)
    assert readings(at)["parse"] == "none"
    with pytest.raises(RefusalError, match="no analysis"):
        at.edit("take_reading")
    assert len(at.sentence.tokens) == 5


@pytest.mark.parametrize("suffix", ["export", "xml"])
def test_a_treebank_keeps_its_trees_and_gets_readings(desk, write, tmp_path, suffix):
    grammar, path = write("small.lfg", GRAMMAR), tmp_path / f"trees.{suffix}"
    transfer.convert(write("text.txt", AMBIGUOUS), path, grammar=grammar, reading=2)
    before = path.read_bytes()
    at = desk(path, grammar=grammar)
    assert (at.corpus.path, path.read_bytes()) == (path, before)
    assert not is_parsed_already(at)
    found = readings(at)
    assert (found["total"], found["is_shown"], found["is_chosen"]) == ("2", True, False)
    tree = at.tree
    [holding] = [it["key"] for it in found["open"] if it["holds"]]
    assert at.edit("decide", value=holding, holds=True) == tree
    assert not at.view["comparison"]


def test_a_worker_that_dies_costs_one_answer():
    background = Background(2, deadline=60)
    with pytest.raises(RefusalError, match="died"):
        background.ask("ending", sys.exit).result()
    assert background.ask("negation", operator.neg).result() == -2
    background.close()
