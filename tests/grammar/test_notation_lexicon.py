"""Lexical entries, edit entries and sublexical rules."""

import copyreg

import pytest

from tests.support.lfg_grammars import Toy
from transfer.errors import RuleError

MORPHOLOGY = """dogs : /dog/ +N +Pl
dog : /dog/ +N +Sg
cats : /cat/ +N +Pl
saw : /saw/ +N +Sg
saw : /see/ +V +Past
"""
SUBLEXICAL = "S --> {N|V}. N --> N_BASE NTAG_BASE+. V --> V_BASE VTAG_BASE*."
TAGS = """+N NTAG XLE. +Pl NTAG XLE (^ NUM)=pl. +Sg NTAG XLE (^ NUM)=sg.
    +V VTAG XLE . +Past VTAG XLE (^ TENSE)=past."""


@pytest.mark.parametrize(
    "headword",
    [
        *(".", ",", "!", "?", ";", ":", "(", "}", "*", "-", "--", "+", "1", "3.5", "'s", "l'", "'"),
        *("-ler", "z.B.", "...", '`"', "`.", "größe", "了", "@", "%", "e", "ETC", "XLE", "a`;b"),
    ],
)
def test_odd_headwords(headword):
    toy = Toy(lexicon=f"b B *.\n{headword} A * (^ K)=%stem.\nc A * (^ PRED)='c'.")
    token = headword.replace("`", "")
    assert toy.warnings == []
    assert toy.structures([token]) == [f"[K={token}]"]
    assert toy.count("c") == "1"


@pytest.mark.parametrize(
    "entry",
    ["a A*.", "a A * .", "a\tA\n*\n.", 'a"x" A"y"*"z".', "a A *;.", "a B *;; A *.", "a A*[]."],
)
def test_spacing(entry):
    toy = Toy(lexicon=entry)
    assert (toy.count("a"), toy.warnings) == ("1", [])


def test_a_stray_period_costs_no_entry():
    assert Toy(lexicon="b A *..\na A *.\n.\nc A *.").accepted("a, b, c") == "a, b, c"


def test_a_multiword():
    toy = Toy(lexicon="New` York A * (^ K)=%stem.")
    assert toy.structures("New York") == ["[K=New York]"]


def test_case_matters():
    assert Toy().accepted("a, A") == "a"


@pytest.mark.parametrize(
    ("later", "values"),
    [
        ("a A * (^ K)=3.", "3"),
        ("a A * (^ K)=3; A * (^ K)=4.", "34"),
        ("a +A * (^ K)=3; ETC.", "123"),
        ("a !A * (^ K)=3; ETC.", "23"),
        ("a A * (^ K)=3; ETC.", "23"),
        ("a -A; ETC.", "2"),
        ("a -A *; ETC.", "2"),
        ("a =A; ONLY.", "1"),
        ("a +A * (^ K)=3; ONLY.", "13"),
        ("a !A * (^ K)=3; =B; ONLY .", "23"),
        ("a +A * (^ K)=3;ETC;.", "123"),
        ("a +A * (^ K)=3 ETC.", "123"),
        ("a ETC.", "12"),
    ],
)
def test_a_later_entry(later, values):
    toy = Toy("S --> {A|B}.", f"a A * (^ K)=1; B * (^ K)=2. {later}")
    assert (toy.structures("a"), toy.warnings) == ([f"[K={value}]" for value in values], [])


@pytest.mark.parametrize(
    "entry",
    [
        "b A (^ K)=a.",
        "b A * (^ K=a.",
        "b A * (^ K)=.",
        "b.",
        "b A * (SUBJ K)=a.",
        "b c A * (^ K)=a.",
    ],
)
def test_a_malformed_entry_is_left_out(entry):
    toy = Toy(lexicon=f"{entry} \n\n c C *.\na A *.")
    [warning] = toy.warnings
    assert warning.startswith("g.lfg:1") and warning.endswith("is left out")
    assert toy.accepted("a, b") == "a"


def test_a_malformed_template_costs_only_the_entries_that_call_it():
    toy = Toy(lexicon="a A *. b A * @T; A * (^ K)=b.", templates="T = (^ K)=.")
    assert (toy.count("a"), toy.structures("b")) == ("1", ["[K=b]"])
    assert toy.warnings[-1] == "g.lfg:8: the entry ends too early; this A entry for b is left out"


def test_a_malformed_template_is_cached_even_if_dask_pickles_errors_whole(monkeypatch):
    tblib = pytest.importorskip("tblib.pickling_support")
    monkeypatch.setitem(copyreg.dispatch_table, RuleError, tblib.pickle_exception)
    toy = Toy(lexicon="a A *.", templates="DASK = (^ K)=.")
    assert toy.count("a") == "1"


def test_sublexical_rules():
    lexicon = f"{TAGS} dog N XLE (^ PRED)='%stem'. see V XLE (^ PRED)='see'. saw N XLE."
    toy = Toy(SUBLEXICAL, lexicon, morphology=MORPHOLOGY)
    assert toy.structures("dogs") == ["[NUM=pl PRED='dog']"]
    assert toy.structures("saw") == ["[NUM=sg]", "[PRED='see' TENSE=past]"]
    assert toy.why_not("cats") == ["unknown word: cats (no entry for cat)"]


def test_a_full_form_matches_beside_the_morphology():
    toy = Toy(SUBLEXICAL, f"{TAGS} dog N XLE; V * (^ K)=v.", morphology=MORPHOLOGY)
    assert toy.structures("dog") == ["[K=v]", "[NUM=sg]"]
    assert toy.structures("dogs") == ["[NUM=pl]"]


@pytest.mark.parametrize("unknown", ["-unknown", "-Lunknown"])
def test_unknown_serves_stems_without_an_entry(unknown):
    lexicon = f"{TAGS} dog N XLE (^ K)=own. {unknown} N XLE (^ K)=%stem. saw +V XLE; ETC."
    toy = Toy(SUBLEXICAL, lexicon, morphology=MORPHOLOGY)
    assert toy.structures("cats") == ["[K=cat NUM=pl]"]
    assert toy.structures("dogs") == ["[K=own NUM=pl]"]
    assert toy.structures("saw") == ["[K=saw NUM=sg]"]
    assert toy.count("birds") == "0"


def test_unknown_with_a_star_serves_tokens():
    toy = Toy(lexicon="b B *. -unknown A * (^ K)=%stem.")
    assert (toy.structures("x"), toy.count("b")) == (["[K=x]"], "0")
