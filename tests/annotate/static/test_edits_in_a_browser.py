"""Boundaries, corrections and safeguards in the page. The trees here are model-labelled."""

import signal

import transfer
from tests.support.marks import whole_run_only
from tests.support.trees import words

HEADLINES = (
    "(CS CJ:(S SB:(NP NK:Der/ART NK:Stadt/NN) OA:rat/NN HD:tagt/VVFIN)"
    " CJ:(S SB:<b>Brüger/NN HD:warten/VVFIN))"
)


def test_splitting_joining_and_correcting(start, visit, treebank):
    running = start(path := treebank("c.export", HEADLINES))
    anna = visit(running)
    anna.click("<b>Brüger")
    anna.press("W")
    anna.answer("Bürger")
    assert anna.page.inner_text("#text del") == "<b>Brüger"
    assert "Corrected from '<b>Brüger'" in anna.page.inner_text("#inspector")
    anna.press("S")
    assert "Dissolved: CS [Der … warten]." in anna.message
    assert anna.page.locator("#list li").count() == 2
    anna.press("Control+z")
    assert anna.message == "Undone. Restored: CS [Der … warten]."
    anna.press("Control+y")
    anna.click("Stadt")
    anna.press("j")
    assert anna.message == "Joined the words to 'Stadtrat', in NP."
    assert anna.page.inner_text("#list .current p") == "Der Stadtrat tagt"
    running.end(signal.SIGINT)
    saved = list(map(words, transfer.trees(path)))
    assert saved == [["Der", "Stadtrat", "tagt"], ["Bürger", "warten"]]


@whole_run_only
def test_a_new_label_and_another_language_are_asked_about_once(start, visit, treebank):
    running = start(path := treebank("c.export", "They/-- have/-- closed/-- the/-- bridge/--"))
    anna = visit(running)
    anna.click("have")
    for choice, tag in (([], "VVFIN"), (["ArrowDown"], "VVFINN")):
        anna.press("t")
        anna.answer("VVFINN")
        anna.page.wait_for_selector("#question:has-text('Did you mean VVFIN?')")
        anna.press(*choice, "Enter")
        assert anna.label("have", "tag").text_content().strip() == tag
    assert anna.message == "Added VVFINN to the file's header."
    anna.press("Escape")
    anna.click("closed")
    anna.press("t")
    anna.answer("VVFINN")
    assert not anna.question

    anna.press("k")
    assert "does not look like German" in anna.question
    anna.press("Enter")
    assert anna.message.startswith("Nothing was parsed")
    anna.press("k")
    anna.answer("y")
    anna.press("w")
    assert not anna.question
    running.end(signal.SIGINT)
    assert transfer.validate(path, report=str).errors == 0
