"""The queue and the comparison, in Chromium. The trees are model-labelled."""

import signal

import transfer
from tests.support.annotating import line
from tests.support.marks import whole_run_only
from tests.support.trees import tree

OURS = "(S SB:Er/PPER HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN) MO:(PP AC:in/APPR NK:Ulm/NE))"
THEIRS = "(S SB:Er/NE HD:sieht/VVFIN DA:(NP NK:dasHaus/NN MNR:(PP AC:in/APPR NK:Ulm/NE)))"


def keys_in_list(page):
    return "".join(page.locator("#list b").all_inner_texts())


def test_the_weakest_opens_first_and_the_list_keeps_its_order(start, visit, treebank):
    path = treebank("c.export", "Ja/--", "Er/-- kam/-- Sie/-- ging/--", "Nun/-- gut/--")
    annotator = visit(start(path))
    page = annotator.page
    assert (page.inner_text("#title"), page.inner_text("#expected")) == (
        "Sentence 2",
        "≈ 7.1 errors",
    )
    assert page.locator("#list .expected").all_inner_texts() == ["≈ 7.1", "≈ 3.0", "≈ 1.0"]
    annotator.click("Sie")
    annotator.press("S", "c")
    assert (keys_in_list(page), page.inner_text("#title")) == ("2431", "Sentence 4")
    page.reload()
    page.wait_for_selector("#list .current")
    annotator.press("n")
    assert (keys_in_list(page), page.inner_text("#title")) == ("2431", "Sentence 3")
    annotator.click(page.locator("#rank"))
    assert (keys_in_list(page), page.inner_text("#title")) == ("4312", "Sentence 4")


@whole_run_only
def test_settling_differences_by_keys_and_by_mouse(start, visit, treebank):
    path = treebank("c.export", OURS)
    annotator = visit(running := start(path, "--compare", treebank("other.xml", THEIRS)))
    page = annotator.page
    assert page.inner_text("#list .badge.different") == "4 differ"
    assert page.locator(".caption").all_text_contents() == ["c.export", "other.xml"]
    assert page.inner_text("#difference") == "tag of Er: PPER → NE"
    annotator.press("3")
    assert page.inner_text("#difference") == "tokenization: das | Haus → dasHaus"
    assert page.locator("#tree .at-issue > text").all_text_contents() == ["das", "Haus"]
    assert page.locator("#other .at-issue > text").all_text_contents() == ["dasHaus"]
    annotator.press("6", "6", "5")
    assert page.locator(".at-issue").all_text_contents() == ["OA", "DA"]
    assert page.inner_text("#difference") == "edge of NP [das Haus]: OA → DA"
    annotator.press("4", "Control+z")
    assert page.inner_text("#difference") == "edge of NP [das Haus]: OA → DA"
    annotator.press("3")
    annotator.click(page.locator("#differences li", has_text="tokenization"))
    annotator.click(page.locator("#choices button", has_text="Take4"))
    assert page.inner_text("#list .badge.different") == "1 differs"
    annotator.press("4", "4")
    assert annotator.message.startswith("No difference is open")
    assert page.locator("#differences .kept").count() == 2
    assert page.locator(".different").count() == 0
    running.end(signal.SIGINT)
    expected = THEIRS.replace("Er/NE", "Er/PPER").replace("DA", "OA")
    assert [line(it) for it in transfer.trees(path)] == [expected]


@whole_run_only
def test_a_conflict_is_settled_in_the_same_way(start, visit, treebank):
    path = treebank("c.export", OURS)
    annotator = visit(start(path))
    page = annotator.page
    annotator.click(annotator.label("Er", "tag"))
    annotator.answer("NE")
    annotator.press("Control+s")
    treebank("c.export", OURS.replace("OA", "DA"))
    page.wait_for_selector("#differences li")
    annotator.wait()
    assert page.locator("#list .badge").all_inner_texts() == ["2 differ", "conflict"]
    assert page.locator(".caption").all_text_contents() == [
        "c.export, as changed from outside",
        "Yours, from before that change",
    ]
    annotator.press("4", "3")
    assert page.inner_text("#difference") == "1 ends the conflict."
    annotator.press("1")
    assert page.is_hidden("#comparison")
    labels = [annotator.label("Er", "tag"), annotator.label("NP", "edge")]
    assert [it.text_content() for it in labels] == ["NE", "DA"]


@whole_run_only
def test_in_a_low_window_the_list_of_differences_drops_down(start, visit, treebank):
    annotator = visit(start(treebank("c.export", OURS), "--compare", treebank("o.xml", THEIRS)))
    page = annotator.page
    page.set_viewport_size({"width": 1366, "height": 650})
    assert page.is_hidden("#differences")
    page.hover("#to-settle")
    annotator.click(page.locator("#differences li", has_text="OA → DA"))
    assert page.inner_text("#difference") == "edge of NP [das Haus]: OA → DA"


@whole_run_only
def test_the_marks_that_are_drawn_are_counted_and_gone_through(start, visit, treebank):
    sentence = tree(OURS)
    er, sieht, das = sentence.tokens[:3]
    er.comment, sieht.comment = "doubtful: attachment", "unreliable: attachment"
    das.comment = "doubtful: edge, attachment"
    sentence.comment = "NP: review: PD or MO"
    annotator = visit(start(treebank("c.export", sentence)))
    page = annotator.page
    drawn = page.locator("#tree :is(.doubtful, .doubtful-place, .unreliable-place)")
    assert drawn.all_text_contents() == ["SB", "HD", "NK"]
    assert annotator.message.startswith("3 to confirm, with 2 dashed attachments.")
    annotator.press("Enter")
    assert annotator.question.startswith("edge of Er; its place under S is doubtful")
    annotator.press("Enter", "Escape")
    assert drawn.count() == 2 and annotator.message.startswith("2 to confirm")
    annotator.press("y")
    assert drawn.count() == 0 and "marked" not in page.inner_text("#badges")


@whole_run_only
def test_what_differs_comes_first_and_a_split_says_why_it_has_no_partner(start, visit, treebank):
    confirmed = tree(OURS)
    confirmed.comment = "status: confirmed"
    unfinished = "Er/-- kam/-- Sie/-- ging/--"
    other = treebank("other.export", unfinished, THEIRS)
    annotator = visit(start(treebank("c.export", unfinished, confirmed), "--compare", other))
    assert keys_in_list(annotator.page) == "21"
    annotator.press("n")
    annotator.click("Sie")
    annotator.press("S", "n")
    assert annotator.message.startswith("Nothing to compare: sentence 1 of other.export has other")
    assert annotator.page.locator("#message.error, .caption:visible").count() == 0


@whole_run_only
def test_a_case_that_follows_an_answer_is_not_confirmed_unseen(start, visit, treebank):
    sentence = tree("(S SB:Er/PPER HD:hilft/VVFIN OA:Anna/NE)")
    morphology = ("3.Nom.Sg.Masc", "3.Sg.Pres.Ind", "Acc.Sg.Fem")
    for token, morph in zip(sentence.tokens, morphology, strict=True):
        token.morph = morph
    sentence.tokens[-1].comment = "unreliable: edge"
    annotator = visit(start(treebank("c.export", sentence)))
    annotator.press("c")
    annotator.answer("DA")
    assert "'Anna' Acc.Sg.Fem → Dat.Sg.Fem" in annotator.message
    assert "confirmed" not in annotator.page.inner_text("#badges")
    annotator.press("c")
    assert "confirmed" in annotator.page.inner_text("#badges")


@whole_run_only
def test_taking_a_tree_goes_on_unless_it_has_changed_a_word(start, visit, treebank):
    corrected = tree(OURS.replace("Haus", "Hause"))
    corrected.tokens[3].attributes["uncorrected"] = "Haus"
    other = treebank("other.export", OURS.replace("OA", "DA"), corrected, OURS)
    annotator = visit(start(treebank("c.export", OURS, OURS, OURS), "--compare", other))
    assert annotator.page.inner_text("#title") == "Sentence 1"
    annotator.press("2")
    assert annotator.page.inner_text("#title") == "Sentence 2"
    annotator.press("2")
    assert annotator.page.inner_text("#title") == "Sentence 2"
    assert "Hause" in annotator.message
