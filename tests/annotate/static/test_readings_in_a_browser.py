"""Choosing among readings, in Chromium."""

import shutil

import pytest

import transfer
from tests.support.annotating import number_of
from tests.support.marks import whole_run_only
from tests.support.small_grammar import GRAMMAR, with_phrases


@pytest.fixture
def packed(checkout, tmp_path):
    return shutil.copytree(checkout / "samples/ambiguous", tmp_path / "parses")


def settle(annotator):
    """Until the readings are there, and what waited for them is done."""
    annotator.page.wait_for_selector("body[data-busy='0'] #side[aria-busy=false]", state="attached")
    annotator.wait()


def press(annotator, *keys):
    for key in keys:
        annotator.press(key)
        settle(annotator)


def texts(annotator, selector):
    return annotator.page.locator(selector).all_text_contents()


def test_with_the_mouse(start, visit, packed, tmp_path):
    annotator = visit(start(packed))
    page, counts = annotator.page, []
    settle(annotator)
    assert "AG" in page.text_content("#tree")
    assert texts(annotator, "#side .word") == ["Stiftung", "Haus", "Stadt", "verkaufte"]
    assert texts(annotator, "#side .holds span")[0] == "Stiftung modifies Haus"
    page.locator("#side li", has_text="dative").hover()
    assert texts(annotator, "#text .mentioned") == ["verkaufte", "Stiftung"]
    assert texts(annotator, "#tree .mentioned > text") == ["verkaufte", "Stiftung"]
    assert "becomes DA" in page.inner_text("#side footer")
    page.hover("#title")
    assert not texts(annotator, ".mentioned")

    for fact, answer in (("dative", "Yes"), ("Stadt is the object", "No"), ("indicative", "Yes")):
        annotator.click(page.locator("#side li", has_text=fact).get_by_text(answer, exact=True))
        settle(annotator)
        counts.append(page.inner_text("#readings"))
    assert counts == [f"{it} of 8 readings" for it in (4, 2, 1)]
    assert "AG" not in page.text_content("#tree")
    assert "ambiguous" not in page.inner_text("#badges")
    [tree] = transfer.trees(packed, decisions=tmp_path / "parses.export.decisions")
    assert "OA:(NP NK:das/ART NK:Haus/NN) DA:(NP" in str(tree)


@whole_run_only
def test_with_the_keyboard_alone(start, visit, packed):
    annotator = visit(start(packed))
    page = annotator.page
    press(annotator, "r", "ArrowDown")
    assert texts(annotator, "#text .mentioned") == ["verkaufte", "Stiftung"]
    press(annotator, "Enter", "x")
    assert texts(annotator, "#side :is(.yes, .no) .answer") == ["Yes", "No"]
    assert page.inner_text("#readings") == "2 of 8 readings"
    press(annotator, "Backspace")
    assert page.inner_text("#readings") == "4 of 8 readings"

    annotator.press("f")
    page.wait_for_selector("#f-structure svg")
    assert "OBJ-TH" in texts(annotator, "#f-structure text")
    press(annotator, "f", "r")
    assert not page.is_visible("#f-structure") and not page.is_visible("#side")
    assert "4 of 8 readings" in page.inner_text("#readings-notice")
    press(annotator, "r", "Escape", "x")
    assert not texts(annotator, ".mentioned")
    press(annotator, "r", "Escape")
    assert "Esc leaves the list" not in annotator.message
    press(annotator, "r", "ArrowRight", "x")
    assert page.inner_text("#readings") == "4 of 8 readings"


@whole_run_only
def test_a_mended_boundary_and_then_the_grammars_tree(start, visit, write):
    text = write("text.txt", f"{with_phrases(1)} New York sees the <b>\n")
    annotator = visit(start(text, "--grammar", write("small.lfg", GRAMMAR), "--from", "lines"))
    page = annotator.page
    settle(annotator)
    assert "fragments" in page.inner_text("main")
    annotator.click(page.locator("#text span", has_text="New"))
    annotator.press("S", "R")
    page.wait_for_selector("#side .holds")
    assert page.inner_text("#readings") == "2 of 2 readings"
    assert "the grammar's tree" in annotator.message
    assert "New" not in page.inner_text("#text")
    assert "took the" not in page.inner_text("#inspector") and page.is_visible("#origin")
    press(annotator, "J", "R")
    assert "only fragments" in annotator.message


@whole_run_only
def test_readings_with_one_tree_wait_behind_a_fold(start, visit, write):
    grammar = write(
        "small.lfg", GRAMMAR.replace("(^ PRED)='dog'", "(^ PRED)='dog' {(^ X)=a|(^ X)=b}")
    )
    annotator = visit(start(write("text.txt", "the man sees the dog\n"), "--grammar", grammar))
    annotator.page.wait_for_selector("#readings-notice :text('2 of 2 readings')")
    press(annotator, "r")
    assert not texts(annotator, "#side li span")
    press(annotator, "Enter")
    assert len(texts(annotator, "#side li span")) == 2


@whole_run_only
def test_a_clash_names_the_trees_and_ends_on_its_sentence(start, visit, packed):
    running = start(packed)
    nodes = running.call("sentence", key="1")["nodes"]
    running.edit("1", "relabel", number_of(nodes, "NP 2"), field="edge", value="APP")
    annotator = visit(running)
    settle(annotator)
    press(annotator, "r", "ArrowDown", "Enter")
    assert "the lower one is yours" in annotator.message
    assert "yours" in annotator.page.inner_text("#choices")
    press(annotator, "2")
    assert "last sentence" not in annotator.message
    assert "APP" in annotator.page.text_content("#tree")


@whole_run_only
def test_a_joined_sentence_offers_to_join_an_abbreviation(start, visit, treebank):
    path = treebank("c.export", "Der/ART Stadtbaudir/NN ./$.", "Klaus/NE kommt/VVFIN ./$.")
    annotator = visit(start(path))
    annotator.press("J")
    assert "If 'Stadtbaudir.' is one word, j joins" in annotator.message
    annotator.press("j")
    assert "Stadtbaudir. Klaus" in annotator.page.inner_text("#text")
