"""The tree in a laptop's window: fitting, folding, scrolling and the arrow keys, in Chromium."""

import signal

import pytest
from hypothesis import find, settings

import transfer
from tests.support.annotating import line
from tests.support.marks import whole_run_only
from tests.support.trees import link, sentences, tree
from transfer.annotate.views import tree_view

# What a browser's own bars leave of a screen of 1366 by 768.
WINDOW = {"width": 1366, "height": 650}
SMALLEST_FONT = 11

# Model-labelled, as are the other trees here.
SHORT = "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN)) ./$."
NEWS = (
    "(S MO:(PP AC:Nach/APPR NK:monatelangen/ADJA NK:Verhandlungen/NN) HD:hat/VAFIN"
    " SB:(NP NK:die/ART NK:Stadtverordnetenversammlung/NN) OC:(VP MO:(PP AC:am/APPRART"
    " NK:Donnerstag/NN) HD:beschlossen/VVPP OC:(VP OA:(NP NK:den/ART NK:umstrittenen/ADJA"
    " NK:Neubau/NN AG:(NP NK:der/ART NK:Grundschule/NN MNR:(PP AC:hinter/APPR NK:dem/ART"
    " NK:Bahnhof/NN))) MO:(PP AC:um/APPR NK:weitere/ADJA"
    " NK:zwei/CARD NK:Jahre/NN) HD:(VZ PM:zu/PTKZU HD:verschieben/VVINF)))) ,@10/$, ./$."
)
CROSSING = (
    "(S OC:(VP MO:(PP AC:Im/APPRART NK:Dorf/NN) HD:wohnen@5/VVINF) HD:will/VMFIN SB:sie/PPER)"
)

# Whether the canvas needs no scrolling, and its smallest font as it is on the screen.
FIT = """canvas => [
    canvas.scrollWidth <= canvas.clientWidth && canvas.scrollHeight <= canvas.clientHeight,
    Math.min(...[...canvas.querySelectorAll("text")].map(
        it => it.getAttribute("font-size") * it.getScreenCTM().a)),
]"""
# Draws each tree in each style with every third phrase folded, and gives what overlaps.
OVERLAPS = """async views => {
    const { bestPlan, stylesFor } = await import("./fitting.js");
    const { pictureOf } = await import("./picture.js");
    const { treeOf } = await import("./structure.js");
    const overlap = (a, b) => Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 0.1
        && Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) > 0.1;
    const found = [];
    for (const tree of views.map(treeOf)) {
        const some = tree.phrases.filter((_, index) => index % 3 === 1).map(it => it.signature);
        for (const style of [...stylesFor([tree], true), ...stylesFor([tree], false)]) {
            for (const folds of [[], some]) {
                const plan = bestPlan([tree], new Set(folds), [style], { width: 1, height: 1 });
                const svg = document.body.appendChild(pictureOf(plan, 0, 1));
                const shapes = svg.querySelectorAll(":not(.handle, .secondary) > rect, ellipse");
                const boxes = [...shapes].map(it => it.getBBox());
                boxes.forEach((box, index) => {
                    if (boxes.slice(0, index).some(other => overlap(box, other))) {
                        found.push(shapes[index].parentNode.textContent);
                    }
                });
                svg.remove();
            }
        }
    }
    return found;
}"""


def long_sentence():
    """Three times the news under one root, each with a word of its own."""
    clause = NEWS[: NEWS.index(" ,@")]
    days = ("Montag", "Dienstag", "Freitag")
    return tree(f"(CS {' '.join('CJ:' + clause.replace('Donnerstag', it) for it in days)})")


def named(sentence, word):
    return next(it for it in sentence.tokens if it.word == word)


@pytest.fixture
def open_editor(start, visit):
    def open_editor(*arguments):
        running = start(*arguments)
        annotator = visit(running)
        annotator.page.set_viewport_size(WINDOW)
        annotator.page.reload()
        annotator.page.wait_for_selector("#tree svg")
        annotator.wait()
        annotator.running = running
        return annotator

    return open_editor


def fits(page, canvas="#tree"):
    return page.locator(canvas).evaluate(FIT)[0]


def is_legible(page, canvas="#tree"):
    return round(page.locator(canvas).evaluate(FIT)[1], 1) >= SMALLEST_FONT


def stubs(page, canvas="#tree"):
    return page.locator(f"{canvas} [data-fold] > text").all_text_contents()


def is_in_view(shape):
    box, frame = shape.bounding_box(), shape.page.locator("#tree").bounding_box()
    return all(
        frame[start] <= box[start] and box[start] + box[size] <= frame[start] + frame[size]
        for start, size in (("x", "width"), ("y", "height"))
    )


def cursor(page):
    return page.locator("#tree [data-node].cursor > text").text_content()


def visited(annotator, *keys):
    found = []
    for key in keys:
        annotator.press(key)
        found.append(cursor(annotator.page))
    return " ".join(found)


def selected(page):
    return page.locator("#tree [data-node].selected > text").all_text_contents()


def test_25_tokens_open_whole_and_legible(open_editor, treebank):
    sentence = tree(NEWS)
    assert len(sentence.tokens) == 25
    for token in sentence.tokens[1:]:
        token.lemma, token.morph = token.word, "Pos.Dat.Sg.Masc"
    annotator = open_editor(treebank("c.export", sentence))
    page = annotator.page
    assert fits(page) and is_legible(page) and not stubs(page)
    assert len({it.bounding_box()["y"] // 10 for it in page.locator("#tools button").all()}) == 1
    assert page.locator("#tools").evaluate("it => it.scrollWidth <= it.clientWidth")
    assert "Masc" not in page.text_content("#tree")
    annotator.press("M")
    assert "Masc" in page.text_content("#tree") and "--" not in page.text_content("#tree")
    assert is_legible(page)

    annotator.press("b")
    assert page.is_hidden("#list")
    assert page.locator("#tree").bounding_box()["width"] == WINDOW["width"]
    page.click("#sidebar-switch")
    assert page.is_visible("#list")
    annotator.press("b", "/")
    assert page.locator("#search:focus").is_visible()


@whole_run_only
def test_real_sentences_of_up_to_25_tokens_open_whole(open_editor, pcc, tmp_path):
    gold, parsed = tmp_path / "gold.export", tmp_path / "parsed.export"
    transfer.write_trees(pcc, gold, report=str)
    transfer.parse(gold, parsed, report=str)
    ids = [tree.id for tree in transfer.trees(parsed) if len(tree.tokens) <= 25]
    assert len(ids) == 507
    page = open_editor(parsed, "--compare", gold).page
    page.set_viewport_size({"width": 1366, "height": 768})
    for sentence_id in ids:
        page.evaluate("async id => (await import('./actions.js')).openSentence(id)", sentence_id)
        assert fits(page) and is_legible(page) and not stubs(page), sentence_id
        if page.is_visible("#other"):
            assert fits(page, "#other") and not stubs(page, "#other"), sentence_id


@whole_run_only
def test_two_trees_of_25_tokens_stand_whole_above_each_other(open_editor, treebank):
    other = treebank("other.export", NEWS.replace("MNR", "PG"))
    page = open_editor(treebank("c.export", NEWS), "--compare", other).page
    for canvas in ("#tree", "#other"):
        assert fits(page, canvas) and is_legible(page, canvas) and not stubs(page, canvas)
    upper, lower = page.locator(".canvas [data-node='24'] > text").all()
    assert upper.bounding_box()["x"] == lower.bounding_box()["x"]


@whole_run_only
def test_a_long_sentence_opens_folded_and_0_fits_all_of_it(open_editor, treebank):
    annotator = open_editor(treebank("c.export", long_sentence()))
    page = annotator.page
    assert fits(page) and is_legible(page) and stubs(page)
    annotator.press("Z")
    assert not fits(page) and is_legible(page) and not stubs(page)
    assert is_in_view(annotator.node("CS")) and page.is_visible("#overview")
    annotator.press("End")
    assert is_in_view(page.locator("#tree .cursor")) and not is_in_view(annotator.node("CS"))
    annotator.press("+", "0")
    assert fits(page) and not stubs(page) and page.is_hidden("#overview")
    annotator.press("Z")
    assert fits(page) and is_legible(page) and stubs(page)


@whole_run_only
def test_a_sentence_that_is_split_gets_the_room_that_it_has_gained(open_editor, treebank):
    annotator = open_editor(treebank("c.export", long_sentence()))
    assert stubs(annotator.page)
    annotator.click("S 2")
    annotator.press("S")
    assert fits(annotator.page) and not stubs(annotator.page)
    annotator.press("Control+z")
    assert fits(annotator.page) and stubs(annotator.page)


@whole_run_only
def test_short_phrases_stay_open_and_a_ribbon_joins_staggered_words(open_editor, treebank):
    page = open_editor(treebank("c.export", long_sentence())).page
    counts = page.locator("#tree .count").all_text_contents()
    assert counts and "2 words" not in counts
    columns = page.locator("#tree [data-field='tag'], #tree [data-fold]").count()
    assert len(page.get_attribute("#tree .ribbon", "d").split("L")) == columns


@whole_run_only
def test_tags_are_staggered_before_words_are(open_editor, treebank):
    page = open_editor(treebank("c.export", "am/APPRART " * 26)).page
    words = page.locator("#tree [data-node] > text").all()
    assert fits(page) and len({it.bounding_box()["y"] for it in words}) == 1
    assert page.locator("#tree .ribbon").count() == 0


@whole_run_only
def test_phrases_without_a_root_fold_too(open_editor, treebank):
    chunks = "(PP AC:hinter/APPR NK:dem/ART NK:neuen/ADJA NK:Bahnhof/NN) " * 16
    page = open_editor(treebank("c.export", chunks)).page
    assert fits(page) and is_legible(page)
    assert 0 < len(stubs(page)) < 16


@whole_run_only
def test_a_fold_tells_what_it_hides_and_opens_for_what_goes_inside(open_editor, treebank):
    ours = tree(NEWS)
    named(ours, "Bahnhof").comment = "doubtful: tag"
    other = treebank("other.export", NEWS.replace("NK:Neubau", "HD:Neubau"))
    annotator = open_editor(treebank("c.export", ours), "--compare", other)
    page = annotator.page

    def fold():
        annotator.press("Escape")
        annotator.click("den")
        annotator.press("z")
        assert stubs(page) == ["den … Bahnhof"]

    fold()
    assert selected(page) == ["NP"]
    assert page.locator("#tree [data-fold].hides-doubtful.hides-different").count() == 1
    annotator.press("Enter")
    assert annotator.question.startswith("tag of Bahnhof") and not stubs(page)
    assert page.locator("#tree .asked").text_content() == "NN"
    fold()
    annotator.click(page.locator("#text").get_by_text("Neubau"))
    assert not stubs(page)
    fold()
    annotator.press("/")
    page.keyboard.type("Grundschule")
    annotator.press("Enter")
    assert page.locator("#tree [data-node].hit > text").text_content() == "Grundschule"


@whole_run_only
def test_folding_keeps_gaps_and_secondary_edges(open_editor, treebank):
    sentence = tree(CROSSING)
    dorf = named(sentence, "Dorf")
    link(named(sentence, "sie"), "SB", dorf.parent)
    link(dorf, "OA", dorf.parent.parent)
    annotator = open_editor(treebank("c.export", sentence))
    page = annotator.page
    annotator.node("VP").hover()
    annotator.click(page.locator("#tree .handle:visible"))
    assert stubs(page) == ["Im Dorf", "wohnen"]
    titles = page.locator("#tree .secondary > title").all_text_contents()
    assert titles == ["Dorf is OA of VP", "sie is SB of PP"]
    head = page.locator("#tree .secondary > path").last.bounding_box()
    triangle = page.locator("#tree polygon").first.bounding_box()
    assert abs(head["x"] - triangle["x"] - triangle["width"]) < triangle["width"] / 2
    assert visited(annotator, "Home", *["ArrowRight"] * 3, "ArrowDown") == "VP will sie VP wohnen"

    annotator.press("z")
    annotator.node("sie").drag_to(page.locator("#tree polygon").first)
    annotator.wait()
    annotator.press("Escape", "Escape")
    assert not stubs(page)
    annotator.click("sie")
    assert visited(annotator, "ArrowUp") == "VP"
    annotator.press("Escape")
    annotator.click("PP")
    annotator.press("z")
    annotator.click(page.locator("#tree polygon"))
    assert not stubs(page)


@whole_run_only
def test_dragging_to_the_edge_scrolls(open_editor, treebank):
    annotator = open_editor(path := treebank("c.export", long_sentence()))
    page = annotator.page
    annotator.press("Z", "Home", "Escape")
    target = annotator.node("VZ 3")
    assert not is_in_view(target)
    annotator.node("Nach").hover()
    page.mouse.down()
    page.mouse.move(WINDOW["width"] - 2, WINDOW["height"] / 2, steps=2)
    page.wait_for_function(
        "it => it.scrollLeft + it.clientWidth >= it.scrollWidth - 1",
        arg=page.query_selector("#tree"),
    )
    target.hover()
    page.mouse.up()
    annotator.wait()
    annotator.answer("MO")
    annotator.running.end(signal.SIGINT)
    [sentence] = transfer.trees(path)
    assert sentence.tokens[0].parent is sentence.tokens[-1].parent


@whole_run_only
def test_the_arrows_walk_the_tree_and_select(open_editor, treebank):
    annotator = open_editor(treebank("c.export", SHORT))
    page = annotator.page
    left, right, up, down = (f"Arrow{it}" for it in ("Left", "Right", "Up", "Down"))
    assert visited(annotator, right, left, right, right, right) == "Hans Hans sieht das Haus"
    assert visited(annotator, up, up, up, down, down) == "NP S S NP Haus"
    assert visited(annotator, up, left, "End", right, "Home") == "NP sieht . . Hans"
    annotator.press(f"Shift+{right}", f"Shift+{right}")
    assert selected(page) == ["Hans", "sieht", "NP"]
    annotator.press(f"Shift+{left}")
    assert selected(page) == ["Hans", "sieht"]
    annotator.press(left, ".", right, right, right)
    assert selected(page) == ["Hans", "Haus"]
    annotator.press("Home", ".", right)
    assert selected(page) == ["sieht"]
    annotator.press("Escape")
    assert not selected(page)
    assert visited(annotator, right) == "sieht"


@whole_run_only
def test_a_tree_is_built_without_the_mouse(open_editor, treebank):
    words = "Dort/ADV will/VMFIN die/ART Frau/NN wohnen/VVINF ./$."
    path = treebank("c.export", words, "Ja/ITJ")
    annotator = open_editor(path)
    page = annotator.page
    page.evaluate("""() => {
        window.pointing = [];
        for (const kind of ["pointermove", "pointerdown", "click", "wheel"]) {
            addEventListener(kind, () => pointing.push(kind), true);
        }
    }""")
    left, right, up = "ArrowLeft", "ArrowRight", "ArrowUp"

    def edit(*keys, answer=None):
        annotator.press(*keys)
        if answer:
            annotator.answer(answer)
        # The model's guesses, which are corrected below.
        while annotator.question:
            annotator.press("Enter")

    edit("Home", right, right, f"Shift+{right}", "G", answer="NP")
    assert cursor(page) == "NP"
    edit("Home", ".", "End", left, "G", answer="VP")
    assert cursor(page) == "VP"
    edit(f"Shift+{right}", "g")
    edit("t", answer="S")
    edit("End", left, left, up, ".", "Home", up, up, "a")
    edit("End", ".", "Home", up, "a")
    edit("End", "d")
    edit("End", left, left, up, "e", answer="SB")
    for label in ("SB", "DA"):
        edit("End", left, left, up, ".", "Home", up, "A", answer=label)
    edit("End", left, left, up, "D", answer="DA")
    edit("Home", up, "e", answer="OC")
    edit("Home")
    for label in ("MO", "HD", "NK", "NK", "HD"):
        edit("e", answer=label)
        edit(right)
    edit(left, "m", answer="Inf")
    edit("l", answer="wohnen")
    edit("n", right, "t", answer="PTKANT")

    assert page.evaluate("pointing") == []
    annotator.running.end(signal.SIGINT)
    first, second = transfer.trees(path)
    assert line(first) == (
        "(S OC:(VP MO:Dort/ADV HD:wohnen/VVINF) HD:will/VMFIN SB:(NP NK:die/ART NK:Frau/NN)) ./$."
    )
    secondary = named(first, "Frau").parent.secondary
    assert [(label, parent.category) for label, parent in secondary] == [("SB", "VP")]
    assert (first.tokens[4].morph, first.tokens[4].lemma) == ("Inf", "wohnen")
    assert line(second) == "Ja/PTKANT"


@whole_run_only
def test_nothing_overlaps_in_any_style(open_editor, treebank):
    tangled = []

    def collect(sentence):
        tangled.append(sentence)
        return len(tangled) > 60

    find(sentences(), collect, settings=settings(database=None, phases=["generate"]))
    views = [tree_view(it) for it in (tree(NEWS), tree(CROSSING), *tangled)]
    page = open_editor(treebank("c.export", SHORT)).page
    assert page.evaluate(OVERLAPS, views) == []


@whole_run_only
def test_the_help_has_headings_and_fits_as_does_the_placeholder(open_editor, treebank):
    annotator = open_editor(treebank("c.export", SHORT))
    page = annotator.page
    annotator.press("?")
    assert page.locator("#help h3").count() > 5
    assert page.locator("#help").evaluate("it => it.scrollHeight <= it.clientHeight")
    annotator.press("Escape")
    page.fill("#search", page.get_attribute("#search", "placeholder"))
    assert page.locator("#search").evaluate("it => it.scrollWidth <= it.clientWidth")


@whole_run_only
def test_the_page_warns_of_another_language(open_editor, write):
    text = "The city council approved a new bridge. Many residents fear that traffic will grow."
    page = open_editor(write("english.txt", text)).page
    page.wait_for_selector("#notice")
    assert "does not look like German" in page.inner_text("#notice")
    page.click("#notice button")
    assert page.is_hidden("#notice")
