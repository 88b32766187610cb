import gzip
import pickle

import pytest

from transfer.errors import InputError, Place, RuleError
from transfer.morphology.multiwords import Multiwords
from transfer.morphology.section import read_morphology

BINARY = b"\0\0\x05x\x15\0000\xe0March 09"
OIL = (("Öl", "+N"),)
FORMS = {
    "table": "# oil\nÖle : /Öl/ +N\n",
    "prolog": '# oil\nnetwork(n).\narc(n, 0, 1, "Ö").\narc(n, 1, 2, "\\u006c").\n'
    'arc(n, 2, 3, "+N":"e").\nfinal(n, 3).\n',
    "foma": "0\t1\tÖ\tÖ\n1\t2\tl\tl\n2\t3\t@0@\te\n3\t4\t+N\t@0@\n4\n",
    "hfst, inverted": "0\t1\tÖ\tÖ\t0.5\n1\t2\tl\tl\t0\n2\t3\te\t@_EPSILON_SYMBOL_@\t0\n"
    "3\t4\t@0@\t+N\t-1e3\n4\t0.0\n",
    "openfst": "5 1 Ö\n1 2 l l\n2 3 <eps> e\n3 4 +N <eps>\n4\n",
    "spaced": "#oil\n\nÖ l +N\nÖ l e \n\nx +N\nx\n",
}


def att(*arcs, final=0):
    return "".join(arc.replace(" ", "\t") + "\n" for arc in arcs) + f"{final}\n"


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_each_text_form_stands_in_for_a_binary(load, notices, tmp_path, form, encoding):
    text = FORMS[form].replace("\n", "\r\n").encode(encoding)
    morphology = load("ANALYZE:\nP!w.fst G!none.fst # words", {"w.fst": BINARY, "w.txt": text})
    assert (morphology.analyses("Öle"), morphology.analyses("Öl")) == (OIL, ())
    assert (morphology.files, notices) == ((tmp_path / "w.txt",), [])
    assert pickle.loads(pickle.dumps(morphology)).analyses("Öle") == OIL


def test_a_compressed_text_form(load):
    files = {"w.att.gz": gzip.compress(FORMS["foma"].encode()), "w.txt": "Not a morphology."}
    assert load("ANALYZE: w.fst", files).analyses("Öle") == OIL


def test_names_are_relative_to_their_file_then_to_the_root(load, tmp_path):
    load(files={"sub/a.txt": "a : /a/ +Sub", "a.txt": "a : /a/ +Root", "b.txt": "b : /b/ +Root"})
    place = Place(str(tmp_path / "sub/morph.lfg"), 1)
    lines = [("ANALYZE:", place), ("a.txt", place), ("b.txt", place)]
    morphology = read_morphology(lines, tmp_path, pytest.fail)
    assert morphology.analyses("a") + morphology.analyses("b") == (("a", "+Sub"), ("b", "+Root"))


def test_files_without_a_text_form_cost_one_warning_each(load, notices):
    morphology = load("TOKENIZE:\nt.fst\nANALYZE:\nw.fst\nw.fst", {"w.fst": BINARY})
    assert not morphology.has_analyser
    assert [token.text for token in morphology.tokens("A b.", Multiwords([]))] == ["A", "b", "."]
    assert [notice.place.line for notice in notices] == [2, 4]
    assert "t.fst is missing" in notices[0].cause
    assert "w.fst is binary" in notices[1].cause
    assert "write prolog > w.pl" in notices[1].notes[0]


def test_an_empty_text_morphology_gets_a_warning(load, notices):
    load("ANALYZE:\nw.txt", {"w.txt": ""})
    assert [notice.cause for notice in notices] == ["the text morphology has no entry"]


def test_use_first_and_use_all(load):
    files = {"1.txt": "a : /a/ +1", "2.txt": "a : /a/ +2\nb : /b/ +2", "3.txt": "a : /a/ +3"}
    morphology = load("ANALYZE USEFIRST:\n1.txt\n2.txt\nANALYZE USEALL:\n3.txt\n1.txt", files)
    assert morphology.analyses("a") == (("a", "+1"), ("a", "+3"))
    assert morphology.analyses("b") == (("b", "+2"),)


def test_files_on_a_line_are_composed(load):
    copy = "0 0 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@"
    files = {
        "case.att": att(copy, "0 0 e E"),
        "w.txt": "ei : /ei/ +N +Sg",
        "tags.att": att(copy, "0 0 +Noun +N"),
    }
    assert load("ANALYZE:\ncase.att w.txt tags.att", files).analyses("Ei") == (
        ("ei", "+Noun", "+Sg"),
    )
    assert load("ANALYZE:\nlost.fst w.txt").analyses("ei") == (("ei", "+N", "+Sg"),)
    assert not load("ANALYZE:\ncase.att lost.fst tags.att").has_analyser


@pytest.mark.parametrize(
    ("line", "form", "analysis"),
    [
        ("im : /in/ +P /der/ +Art +Dat", "im", ("in", "+P", "der", "+Art", "+Dat")),
        ("a  b:/a b/+X", "a b", ("a b", "+X")),
        ("10 000 : /10000/ +Num", "10 000", ("10000", "+Num")),
        (": : /:/ +Punct", ":", (":", "+Punct")),
        ("# : /#/ +Sym", "#", ("#", "+Sym")),
        ("km/h : /km/h/ +N", "km/h", ("km/h", "+N")),
        ("/ : /`// +Sym", "/", ("/", "+Sym")),
        ("1:0 : Score+ /1:0/ +N", "1:0", ("Score+", "1:0", "+N")),
    ],
)
def test_lines_of_a_text_morphology(load, line, form, analysis):
    assert load("ANALYZE:\nw.txt", {"w.txt": line}).analyses(form) == (analysis,)


def test_the_symbols_of_a_prolog_network(load):
    labels = ['"%0"', '"%?"', r'"\""', r'"\\"', '"?"', '"x":"?"', '"+N":"0"']
    arcs = [f"arc(n, {state}, {state + 1}, {label})." for state, label in enumerate(labels)]
    text = "\n".join(["network(n).", 'symbol(n, "s").', *arcs, "final(n, 7)."])
    morphology = load("ANALYZE:\nw.pl", {"w.pl": text})
    assert morphology.analyses('0?"\\yz') == (('0?"\\yx', "+N"),)
    assert morphology.analyses('0?"\\sz') == ()


def test_what_foma_leaves_unescaped_in_prolog(load):
    text = 'arc(n, 0, 1, "\\":"c").\narc(n, 1, 2, "+N":"\n").\nfinal(n, 2).'
    assert load("ANALYZE:\nw.pl", {"w.pl": text}).analyses("c\n") == (("\\", "+N"),)


def test_white_space_in_att_text(load):
    text = "0\t1\t \t \n1\t2\t@_SPACE_@\t\t\n2\t3\tx\t\n\n3\t4\t+N\t@_TAB_@\n4\n"
    assert load("ANALYZE:\nw.att", {"w.att": text}).analyses(" \t\n\t") == (("  x", "+N"),)


@pytest.mark.parametrize(
    ("flags", "passes"),
    [
        ("P.F.a R.F.a", True),
        ("P.F.a R.F.b", False),
        ("R.F", False),
        ("N.F.a R.F", True),
        ("P.F.a D.F", False),
        ("P.F.a D.F.b", True),
        ("P.F.a C.F D.F", True),
        ("U.F.a U.G.b U.F.a", True),
        ("U.F.a U.F.b", False),
        ("N.F.a U.F.a", False),
        ("N.F.a U.F.b R.F.b", True),
    ],
)
def test_flag_diacritics(load, flags, passes):
    arcs = [f"{state} {state + 1} @{flag}@ @{flag}@" for state, flag in enumerate(flags.split(), 1)]
    files = {"w.att": att("0 1 +X a", *arcs, final=len(arcs) + 1)}
    assert load("ANALYZE:\nw.att", files).analyses("a") == ((("+X",),) if passes else ())


def test_loops_that_lead_to_no_result_are_harmless(load):
    arcs = ["0 0 @0@ @0@", "0 1 +X a", "0 2 x @0@", "2 2 x @0@", "1 1 @P.F.a@ @P.F.a@"]
    assert load("ANALYZE:\nw.att", {"w.att": att(*arcs, final=1)}).analyses("a") == (("+X",),)


@pytest.mark.parametrize(
    ("arc", "cause"),
    [
        ("0 0 +Y @0@", "endlessly many"),
        ("0 0 @_UNKNOWN_SYMBOL_@ a", "endlessly many"),
        ("0 0 +Y a", "limit of 5,000 analyses"),
    ],
)
def test_too_many_analyses(load, arc, cause):
    with pytest.raises(InputError, match=cause):
        load("ANALYZE:\nw.att", {"w.att": att("0 0 +X a", arc)}).analyses("a" * 40)


@pytest.mark.parametrize(
    ("section", "content", "cause", "line"),
    [
        ("w.txt", "", "expected a heading", 1),
        ("\nANALYSE:", "", "unknown heading ANALYSE", 2),
        ("TOKENIZE:\nANALYZE", "", "needs a colon", 2),
        ("ANALYZE:\nP! w.txt", "", "must touch", 2),
        ("BuildMultiwordsFromLexicon:\nw.txt", "", "Tag =", 2),
        ("TOKENIZE:\nw.txt", FORMS["foma"], "no tokenizer", 2),
        ("ANALYZE:\nw.txt", "a : /a/ +N\nb /b/ +N", "expected a form", 2),
        ("ANALYZE:\nw.txt", "a : /a/", "needs a tag", 1),
        ("ANALYZE:\nw.txt", "a : /a/ +N /b +N", "must end with a slash", 1),
        ("ANALYZE:\nw.txt", 'network(n).\narc(n, 0, 1, "a', "expected a clause", 2),
        ("ANALYZE:\nw.txt", "0\t1\ta\ta\n1\tb\n", "expected two states", 2),
        ("ANALYZE:\nw.txt", "0\t1\ta\ta\n", "no final state", None),
        ("ANALYZE:\nw.txt", BINARY, "binary", 1),
    ],
)
def test_errors(load, section, content, cause, line):
    with pytest.raises(RuleError, match=cause) as error:
        load(section, {"w.txt": content})
    assert error.value.place.line == line


def test_the_real_networks_of_valexpb(outside, notices):
    root = outside / "VaLexPB/morphology_valex.lfg"
    section = root.read_text().partition("(1.0)")[2].partition("----")[0]
    lines = [(text, Place(str(root))) for text in section.split("\n")]
    morphology = read_morphology(lines, root.parent, notices.append)
    tokens = morphology.tokens("Ela abaixou no mangue.", Multiwords([]))
    assert [token.text for token in tokens] == ["ela", "abaixou", "em", "o", "mangue", "."]
    assert morphology.analyses("abaixou") == (("abaixar", "+V", "+PerfInd", "+3", "+Sg"),)
    assert ("manga", "+N", "+F", "+Pl") in morphology.analyses("mangas")
    assert ["several networks" in notice.cause for notice in notices] == [True]
