import pytest

from tests.support.exports import flat, term
from transfer import InputError, limits
from transfer.lfg.reader import read_exports

ONE, TWO = flat("one"), flat("two")


def read(text):
    warnings = []
    found = read_exports(text, "f.pl", lambda it: warnings.append(str(it)))
    return [str(it) if isinstance(it, InputError) else it.sentence for it in found], warnings


@pytest.mark.parametrize("gap", ["", "\n% fstructure( in a comment\n", "\ufeff% coding\n", "/* */"])
def test_several_terms(gap):
    assert read(ONE + gap + TWO) == (["one", "two"], [])


def test_terms_on_one_line_with_bare_atoms_and_spaces():
    line = "fstructure(hi, [], [], [], [cf(1, eq(attr(var(0), 'A'), b))], []). "
    assert read(line * 2) == (["hi", "hi"], [])


def test_escapes_and_a_comma_before_the_bracket():
    assert read(term("it's a \\", equivalences=["select(A1, 1),"])) == (["it's a \\"], [])


def test_page_text_is_warned_of():
    sentences, warnings = read(f"Sign in: it's (free\n\n% coding\n{ONE}\nImprint")
    assert sentences == ["one"]
    assert (
        warnings[0] == 'f.pl:1: warning: text outside the export is ignored: "Sign in: it\'s (free"'
    )
    assert warnings[1].startswith(f"f.pl:{ONE.count(chr(10)) + 5}: warning")


def test_an_export_cut_anywhere_is_an_error_and_costs_no_other():
    for length in range(len("fstructure("), len(ONE) - 1):
        (error, sentence), _ = read(ONE[:length] + "\n" + TWO)
        assert error.startswith("f.pl:")
        assert sentence == "two"


def test_an_export_without_its_head_is_an_error_not_page_text():
    (first, error), warnings = read(ONE + TWO[30:])
    assert (first, warnings) == ("one", [])
    assert "lacks its opening" in error


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "f.pl:1: error: the file is empty"),
        ("#BOS 1\n", "f.pl:1: error: this is no XLE export"),
        ("% fstructure(\n", "f.pl:1: error: this is no XLE export"),
        ("\x01\x02\x03", "f.pl:1: error: this is a binary file"),
        ("\nfstructure(a,[]).", "f.pl:2: error: fstructure has 2 arguments"),
        ("fstructure(f(x),[],[],[],[],[]).", "should be the sentence"),
        ("fstructure(a,[],x,[],[],[]).", "the choices of this export should be a list"),
        (
            "fstructure(a,[],[],[],[\neq(a, 'b')],[]).",
            "f.pl:2:1: error: expected cf(Context, Fact)",
        ),
        ("fstructure(a,\n" + "[" * 9999, "f.pl:2:200: error: terms nest deeper"),
    ],
    ids=lambda it: it[:20],
)
def test_bad_input(text, message):
    [error], _ = read(text)
    assert message in error


def test_an_oversized_export_costs_no_other(monkeypatch):
    monkeypatch.setattr(limits, "EXPORT_CHARACTERS", len(TWO) + 10)
    (error, sentence), _ = read(flat("a b c d") + TWO)
    assert "f.pl:1: error: the export is longer than the limit" in error
    assert sentence == "two"


@pytest.mark.parametrize(
    ("written", "text", "warning"),
    [
        *[
            (word, word, "is kept as it is")
            for word in (r"er\sie", r"1\2", r"a\b", r"a\0\b", r"a\x1\b", r"a\c", r"m\ein", r"a\x41")
        ],
        (r"C:\dir\new", r"C:\dir\new", None),
        (r"er\\sie", r"er\sie", None),
        (r"a\xAD\b\255\c\u0002", "a\xadb\xadc\x02", None),
        (r"ein\fach", "ein\fach", "is read as white space"),
        (r"ein\\fach\r", "ein\\fach\r", None),
    ],
)
def test_a_backslash_that_is_an_escape_by_chance(written, text, warning):
    warnings = []
    source = f"fstructure('{written}',[],[],[],[],[cf(1,terminal(1,'{written}',[1]))])."
    [export] = read_exports(source, "f.pl", warnings.append)
    assert export.sentence == export.c_structure[0][2][2] == text
    assert [warning in notice.cause for notice in warnings] == ([True] if warning else [])
