"""Whole walks through the page, in Chromium."""

import signal

from lxml import etree

import transfer
from tests.support.annotating import line
from tests.support.marks import whole_run_only

# The sample annotation of Brants and Plaehn (2000), Interactive Corpus Annotation, Figure 5.
SAMPLE = (
    "Notfalls müßten Wirtschaftssanktionen an den Außengrenzen von speziellen Einheiten"
    " durchgesetzt werden."
)
FIGURE_5 = (
    "(S MO:Notfalls/ADV HD:müßten/VMFIN SB:Wirtschaftssanktionen/NN OC:(VP OC:(VP"
    " MO:(PP AC:an/APPR NK:den/ART NK:Außengrenzen/NN)"
    " SBP:(PP AC:von/APPR NK:speziellen/ADJA NK:Einheiten/NN)"
    " HD:durchgesetzt/VVPP) HD:werden/VAINF)) ./$."
)
PHRASES = [
    "an den Außengrenzen",
    "von speziellen Einheiten",
    "an den Außengrenzen von speziellen Einheiten durchgesetzt",
    "an den Außengrenzen von speziellen Einheiten durchgesetzt werden",
    SAMPLE[:-1],
]
# Model-labelled, as are the other trees here.
TREE = "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN)) ./$."


def take_the_guesses(annotator):
    while annotator.question:
        annotator.press("Enter")


def relabel(annotator, name, field, typed):
    annotator.click(annotator.label(name, field))
    annotator.answer(typed)


def test_the_papers_sample_from_bare_text_to_figure_5(start, visit, write):
    path = write("sample.txt", SAMPLE)
    annotator = visit(running := start(path))
    page, offered = annotator.page, []
    annotator.press("Space", "Enter")
    assert annotator.question.startswith("tag of werden")
    take_the_guesses(annotator)
    annotator.press("Space")
    while annotator.message.startswith("Suggested"):
        words = " ".join(page.locator("#text .suggested").all_inner_texts())
        assert words not in offered
        offered.append(words)
        annotator.press("Enter" if words in PHRASES else "x")
        take_the_guesses(annotator)
    assert set(offered) > set(PHRASES)
    relabel(annotator, "PP 1", "edge", "mo")
    relabel(annotator, "PP 2", "edge", "agent")
    annotator.press("c")
    assert "confirmed" in page.inner_text("#badges")
    running.end(signal.SIGINT)
    assert [line(it) for it in transfer.trees(f"{path}.export")] == [FIGURE_5]


@whole_run_only
def test_correcting_a_converted_sentence_and_reopening_it(start, visit, samples, tmp_path):
    path = tmp_path / "converted.xml"
    transfer.convert(samples, path, report=str)
    annotator = visit(running := start(path))
    assert "ambiguous" in annotator.page.inner_text("#badges")
    annotator.drag("S", "NP")
    assert annotator.message == "S cannot go under itself"
    annotator.drag("NP 3", "S")
    take_the_guesses(annotator)
    relabel(annotator, "NP 3", "edge", "da")
    relabel(annotator, "Stiftung", "morph", "Dat.Sg.Fem")
    annotator.click("der", "Stiftung")
    annotator.press("g")
    take_the_guesses(annotator)
    annotator.press("Control+z", ";")
    annotator.answer("a dative")
    annotator.page.close()
    running.end(signal.SIGKILL)

    annotator = visit(running := start(path))
    assert annotator.label("Stiftung", "morph").text_content() == "Dat.Sg.Fem"
    assert "Comment: a dative" in annotator.page.inner_text("#inspector")
    running.end(signal.SIGINT)
    assert "DA:(NP NK:der/ART NK:Stiftung/NN))" in str(list(transfer.trees(path))[1])
    assert visit(start(path)).label("NP 3", "edge").text_content() == "DA"


@whole_run_only
def test_a_second_tab_overwrites_nothing(start, visit, treebank):
    running = start(treebank("c.export", TREE))
    first, second = visit(running), visit(running)
    second.click(second.label("Haus", "tag"))
    relabel(first, "Hans", "tag", "NN")
    second.answer("NE")
    assert "changed elsewhere" in second.message
    assert [second.label(it, "tag").text_content() for it in ("Hans", "Haus")] == ["NN", "NN"]


@whole_run_only
def test_comparing_searching_and_secondary_edges(start, visit, treebank):
    other = treebank("other.export", TREE.replace("OA", "DA"))
    annotator = visit(start(treebank("c.export", TREE, "(S HD:Lach/VVIMP)"), "--compare", other))
    page = annotator.page
    assert page.locator("#tree [data-field].different").text_content() == "OA"
    assert page.locator("#other [data-field].different").text_content() == "DA"
    annotator.press("2")
    assert page.inner_text("#title") == "Sentence 2"
    annotator.press("/")
    page.keyboard.type("edge:DA")
    annotator.press("Enter")
    assert page.locator("#list b").all_inner_texts() == ["1"]
    annotator.click("Hans", "NP")
    annotator.press("A")
    annotator.answer("subject")
    annotator.click("Hans")
    assert "Remove SB to NP" in page.inner_text("#inspector")


@whole_run_only
def test_markup_stays_text_and_the_tree_saves_as_svg(start, visit, write):
    word, image = "<script>document.title='run'</script>", "<img/src=x>"
    path = write("c.export", f"#BOS 1 %% {image}\n{word} -- {image} -- -- 0\n#EOS 1\n")
    annotator = visit(start(path))
    page = annotator.page
    annotator.click(word)
    annotator.press("t")
    for part in ("#text", "#list", "#inspector", "#question"):
        assert word in page.inner_text(part)
    assert page.locator("body script, img").count() == 0
    annotator.press("Escape")
    with page.expect_download() as download:
        annotator.press("v")
    assert word in etree.parse(download.value.path()).getroot().itertext()
    assert download.value.path().read_text() == next(transfer.trees(path))._repr_svg_()


@whole_run_only
def test_keys_that_are_typed_ahead_and_a_label_that_begins_another(start, visit, treebank):
    annotator = visit(start(treebank("c.export", TREE)))
    page = annotator.page
    relabel(annotator, "das", "morph", "Acc.Sg.Neut")
    annotator.click("Haus")
    held = []
    page.route("**/edit", lambda it: held.append(it), times=1)
    page.keyboard.type("mAcc.Sg\n;check it\n", delay=10)
    held[0].continue_()
    page.get_by_text("Comment: check it").wait_for()
    assert annotator.label("Haus", "morph").text_content() == "Acc.Sg"
    assert page.inner_text("#badges") == "started"
    annotator.press("m", "A", "Tab", "Tab", "Enter")
    assert annotator.label("Haus", "morph").text_content() == "Acc.Sg.Neut"
