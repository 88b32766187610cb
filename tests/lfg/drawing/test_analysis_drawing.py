"""`show --lfg`. The analyses are model-labelled."""

import io
import random
import re

import pytest
from lxml import etree

import transfer
from tests.support.exports import Reading, export, term
from transfer import limits
from transfer.errors import UsageError
from transfer.lfg.cstructure import CStructure
from transfer.lfg.drawing.matrices import Matrix
from transfer.lfg.drawing.picture import picture_of
from transfer.lfg.reading import choose_reading
from transfer.lfg.words import find_words
from transfer.sources.source import resolve
from transfer.system.lettering import terminal_cells, terminal_width

SEES = export(
    "Mary sees dogs",
    "(S (NP@m (N Mary)) (VP (V sees see +V +3sg) (NP@d (N dogs))))",
    "s: TENSE=pres TOPIC=@m ASP.PERF=- OBJ=@d SUBJ=@m PRED=see<m,d>; m: PRED=Mary; d: PRED=dog",
)


@pytest.fixture
def draw(write):
    def draw(text, **options):
        stream = io.StringIO()
        transfer.show(write("in.pl", text), stream, lfg=True, report=fail, **options)
        return stream.getvalue()

    return draw


def fail(message):
    pytest.fail(str(message))


def attribute(number, name, value):
    return f"eq(attr(var({number}),'{name}'),{value})"


def svg_texts(svg):
    root = etree.fromstring(svg)
    assert {etree.QName(element).localname for element in root.iter()} <= {
        *("svg", "rect", "g", "path", "text", "tspan")
    }
    return ["".join(text.itertext()) for text in root.iter("{*}text")]


def test_the_tree_stands_beside_the_matrix(draw):
    assert draw(SEES).splitlines() == [
        "sentence 1: Mary sees dogs",
        "reading 1 of 1",
        "",
        "     S:0            0⎡PRED  'see<[1:Mary], [2:dog]>'⎤",
        "  ┌───┴────┐         ⎢SUBJ  1[PRED 'Mary']          ⎥",
        "NP:1     VP:0        ⎢OBJ   2[PRED 'dog']           ⎥",
        "  │     ┌──┴──┐      ⎢ASP   [PERF -]                ⎥",
        " N:1   V:0  NP:2     ⎢TOPIC [1:Mary]                ⎥",
        "  │     │     │      ⎣TENSE pres                    ⎦",
        "Mary  sees   N:2",
        "              │",
        "            dogs",
        "",
        "sees = see +V +3sg",
    ]


def test_a_narrow_terminal_has_the_matrix_under_the_tree(draw):
    drawing = draw(SEES, width=40)
    assert "            dogs\n\n0⎡PRED" in drawing
    assert "S:0\n├ NP:1\n│ └ N:1 ─ Mary\n└ VP:0\n  ├ V:0 ─ sees\n" in draw(SEES, width=15)


def test_a_part_too_wide_for_its_place_is_drawn_apart(draw):
    text = export("a", "(S a)", "s: COMP=@c; c: PRED=x NOTE=a-rather-long-value")
    assert "0[COMP [1:x]]\n\n1⎡PRED 'x'  " in draw(text, width=30)


def test_a_long_semantic_form_is_broken_between_its_arguments(draw):
    assert "0⎡PRED  'see<[1:Mary],⎤\n ⎢        [2:dog]>'   ⎥\n" in draw(SEES, width=28)


def test_sets_cycles_and_coordination(draw):
    text = export(
        "old men and boys",
        "(NP (NP@m (A@a old) (N men)) (C and) (N@b boys))",
        "s: MEMBERS={b,m} FORM=and; m: ADJUNCT={a}; a: PRED=old<m> SUBJ=@m; b: PRED=boy",
    )
    assert draw(text, width=48).split("\n\n")[2].splitlines() == [
        "0⎡⎧1⎡ADJUNCT ⎧2⎡PRED 'old<[1]>'⎤⎫⎤⎫⎤",
        " ⎢⎨ ⎣        ⎩ ⎣SUBJ [1]       ⎦⎭⎦⎬⎥",
        " ⎢⎩3[PRED 'boy']                  ⎭⎥",
        " ⎣FORM and                         ⎦",
    ]


def test_projections_marks_and_unconnected_structures_without_a_tree(draw):
    constraints = [
        attribute(0, "PRED", "semform('seem',1,['NULL'],[var(9)])"),
        "eq(proj(var(0),'m::'),var(1))",
        attribute(1, "FIN", "'+'"),
        attribute(2, "LEFT_SISTER", "var(3)"),
        "eq(proj(var(2),'o::'),var(4))",
        "eq(proj(var(0),'o::'),var(5))",
        *("in_set('Rare',var(4))", "in_set('Rare',var(5))", "in_set('Odd',var(5))"),
        attribute(6, "NUM", "'sg'"),
        attribute(7, "AGR", "var(6)"),
        "scopes(var(7),var(0))",
    ]
    assert draw(term("s", constraints)).splitlines()[3:] == [
        "0⎡PRED 'seem<NULL>[9]'⎤",
        " ⎣m::  [1]            ⎦",
        "",
        "(unconnected)",
        "7[AGR [NUM sg]]",
        "",
        "(m:: projection)",
        "1[FIN +]",
        "",
        "the export has no c-structure",
        "OT marks: Odd, Rare (2 times)",
        "[7] scopes over [0:seem]",
    ]


def test_no_token_is_lost_or_doubled(draw):
    c_structure = [
        *("terminal(1,'zu',[9])", "terminal(2,'dem',[9])", "surfaceform(9,'zum',1,4)"),
        *("subtree(3,'P',-,1)", "subtree(4,'D',-,2)", "subtree(5,'PP',-,3)", "subtree(6,'PP',5,4)"),
        "terminal(7,'Haus',[8])",
    ]
    drawing = draw(term("zum Haus", (), c_structure))
    assert "zum  (dem)" in drawing
    assert "1 terminal outside the tree: Haus" in drawing


@pytest.mark.parametrize("word", ["日本語", "ძაღლი", "ξέρει", "cafe\u0301", "กิน"])
def test_columns_align_in_any_script(draw, word):
    text = export(word, f"(S (N {word}) (V b))", f"s: PRED={word} {word}=1 C=2 D=3 E=4")
    body = [terminal_cells(line) for line in draw(text).splitlines()[3:]]
    assert len(body) == 5
    assert len({len(cells) for cells in body}) == 1
    assert body[3].index("│", body[3].index("│") + 1) == body[4].index("b")


def test_users_text_stays_text(draw):
    word = "<script>&\x1b]]>"
    text = export(word, f"(S<i> {word})", f"s: A<b>={word}")
    shown = word.replace("\x1b", "\ufffd")
    texts = svg_texts(draw(text, svg=True))
    assert texts == [f"sentence 1: {shown}", "reading 1 of 1", "S<i>:0", shown, "0", "A<b>", shown]
    assert "\x1b" not in draw(text)


@pytest.mark.parametrize("options", [{}, {"width": 80}, {"svg": True}])
def test_a_deep_tree_and_a_long_list_of_fragments(draw, options):
    depth = limits.TREE_DEPTH - 1
    c_structure = ["terminal(0,'word',[0])"]
    c_structure += [f"subtree({number + 1},'X',-,{number})" for number in range(depth)]
    constraints = [attribute(number, "REST", f"var({number + 1})") for number in range(depth)]
    constraints += [attribute(number, "TOKEN", f"'word{number}'") for number in range(depth)]
    drawing = draw(term("word", constraints, c_structure), **options)
    assert sorted(map(int, re.findall(r"word(\d+)", drawing))) == list(range(depth))


def test_the_number_of_a_reading_picks_it_again(draw):
    choices = ["choice([A1,A2,A3], 1)", "choice([B1,B2], or(A1,A3))", "choice([C1,C2], B2)"]
    text = term("s", (), (), choices)
    names = re.findall("reading .*", draw(text, reading="all"))
    assert [name.split()[1] for name in names] == list("1234567")
    for number, name in enumerate(names, 1):
        assert name in draw(text, reading=number)
    assert "reading 6 of 7 (A3 B2 C1)\n" in draw(text, reading="A3,B2")
    selected = term("s", (), (), choices, ["select(A2,1)"])
    assert "reading 4 of 7 (A2), by the export's selection\n" in draw(selected)
    assert "reading 1 of 7 (A1 B1)\n" in draw(selected, ignore_select=True)


def test_readings_are_never_enumerated(draw):
    def independent(count):
        return term("s", (), (), [f"choice([X{n}A,X{n}B], 1)" for n in range(count)])

    assert "reading 1,000,000 of 1,073,741,824 (" in draw(independent(30), reading=1_000_000)
    assert "reading 1 of about 1.3e+30 (" in draw(independent(100))


def test_a_tangle_is_drawn_uncounted(draw, monkeypatch):
    monkeypatch.setattr(limits, "DIAGRAM_STEPS", 20_000)
    monkeypatch.setattr(limits, "TABLE_CELLS", 20_000)
    pick = random.Random(0).randrange
    choices = [f"choice([X{n}A,X{n}B], 1)" for n in range(60)]
    choices += [f"choice([Y{n}A,Y{n}B], or(X{pick(60)}A,X{pick(60)}B))" for n in range(90)]
    reading = Reading("(S word)", "s: PRED=word")
    drawing = draw(term("word", reading.constraints, reading.c_structure, choices))
    assert "one reading of too many to count (X0A X1A" in drawing
    assert "0[PRED 'word']" in drawing


def test_a_broken_export_costs_one_sentence(run, write):
    cyclic = term("bad", (), ["subtree(1,'S',-,1)"])
    path = write("in.pl", cyclic + SEES)
    both = run("show", "--lfg", path)
    assert both.status == 1
    assert both.out.startswith("sentence 2: Mary sees dogs\n")
    assert re.search(r"in\.pl:\d+.*the c-structure is cyclic", both.err)
    second = run("show", "--lfg", path, "-s", "2")
    assert (second.status, second.out, second.err) == (0, both.out, "")


def test_wrong_calls(draw, checkout):
    with pytest.raises(UsageError, match="leave out --rules"):
        draw(SEES, rules="german")
    with pytest.raises(UsageError, match="there is no sentence 5"):
        draw(SEES, sentences=5)
    with pytest.raises(UsageError, match="this is a treebank"):
        transfer.show(checkout / "samples/gold.export", lfg=True)


def test_the_choice_of_a_reading_holds_for_the_converted_tree_too(run, checkout):
    assert " DA" not in run("show", checkout / "samples/packed.pl").out
    assert " DA" in run("show", checkout / "samples/packed.pl", "--reading", "2").out


def test_real_exports_lose_no_word_and_no_attribute(data):
    exports = list(resolve(data / "xle", print).exports(print))
    assert len(exports) > 100
    for real in exports:
        reading = choose_reading(real)
        picture = picture_of(reading, [])
        words = [node.label for node in picture.tree if node.index is None]
        assert words == [word.form for word in find_words(CStructure(reading))]

        matrices = list(picture.matrices)
        for matrix in matrices:
            matrices += [row.value for row in matrix.rows if isinstance(row.value, Matrix)]
        drawn = [(matrix.number, row.attribute) for matrix in matrices for row in matrix.rows]
        paths = [fact[1] for fact in reading.constraints if fact[0] == "eq"]
        for kind, number, name in paths:
            if kind == "attr" and not name.endswith(("_SISTER", "_DAUGHTER")):
                assert (number, name) in drawn, real.span.place
        numbers = [matrix.number for matrix in matrices if matrix.number is not None]
        assert len(numbers) == len(set(numbers))
        indices = {matrix.number for matrix in matrices if matrix.shows_index}
        assert {node.index for node in picture.tree} - {None} <= indices


def test_real_exports_fit_a_terminal(data):
    stream = io.StringIO()
    transfer.show(data / "xle", stream, lfg=True, width=80, report=print)
    assert max(map(terminal_width, stream.getvalue().splitlines())) <= 80
