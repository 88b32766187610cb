"""The export of a parse, and the reasons for having none."""

import os
import re
import subprocess
import sys

import pytest

from tests.support.lfg_grammars import Toy, grammar_text

RULES = """S --> NP: (^ SUBJ)=!; V (NP: (^ OBJ)=!) PP*: ! $ (^ ADJUNCT).
    NP --> { N PP*: ! $ (^ ADJUNCT) | NP: ! $ ^; CONJ NP: ! $ ^ }.
    PP --> P NP: (^ {OBJ|OBL})=!."""
LEXICON = """kim N * (^ PRED)='kim' (^ NUM)=sg.
    dogs N * (^ PRED)='dog' (^ NUM)=pl {(^ CASE)=nom | (^ CASE)=acc}.
    sees V * @(TRANS see) (^ SUBJ NUM)=sg.
    sleep V * (^ PRED)='sleep<(^ SUBJ)>' (^ SUBJ NUM)=c pl.
    ain't V * (^ PRED)='be<(^ SUBJ)>' Slang $ o::*.
    with P * (^ PRED)='with<(^ OBJ)>'. and CONJ *."""
PARTS = (
    RULES,
    LEXICON,
    "TRANS(P) = (^ PRED)='P<(^ SUBJ)(^ OBJ)>'.",
    "OPTIMALITYORDER Slang NOGOOD.",
)
SENTENCE = "kim sees dogs and kim with dogs with kim"

NO_TREE = "the rules give no S over the whole sentence; the largest constituents:"
CLASH = [
    "NUM is both pl and sg",
    "  g.lfg:14: (^ NUM) = pl  (for dogs)",
    "  g.lfg:15: (^ SUBJ NUM) = sg  (for sees)",
]
FAILED_TEST = [
    "a test fails, as it finds sg",
    "  g.lfg:16: (^ SUBJ NUM) =c pl  (for sleep)",
    "  g.lfg:13: (^ NUM) = sg  (for kim)",
]
INCOMPLETE = [
    "'see' lacks its OBJ",
    "  g.lfg:10: (^ PRED) = 'see<(^ SUBJ) (^ OBJ)>'  (for sees, called at g.lfg:15)",
]
INCOHERENT = [
    "'sleep' does not govern OBJ",
    "  g.lfg:16: (^ PRED) = 'sleep<(^ SUBJ)>'  (for sleep)",
    "  g.lfg:5: (^ OBJ) = !  (for NP)",
]


@pytest.fixture(scope="module")
def toy():
    return Toy(*PARTS)


def test_the_export_has_the_facts_of_xle(toy):
    export = toy.export("dogs sleep")
    assert "fstructure('dogs sleep'," in export
    for fact in [
        "'rootcategory'('S')",
        "'grammar_date'(",
        "cf(1,fspan(var(0),1,11))",
        "cf(1,fspan(var(1),1,5))",
        "choice([A1,A2],1)",
        "cf(1,eq(attr(var(0),'SUBJ'),var(1)))",
        "cf(A1,eq(attr(var(1),'CASE'),'nom'))",
        "cf(A2,eq(attr(var(1),'CASE'),'acc'))",
    ]:
        assert fact in export.replace(", ", ",")
    for name in ("semform", "subtree", "terminal", "phi", "surfaceform"):
        assert f"{name}(" in export


def test_a_structure_has_one_span_in_each_reading(toy):
    spans = re.findall(
        r"cf\((\w+),fspan\(var\(\d+\),10,(\d+)\)", toy.export("kim sees kim with kim")
    )
    assert sorted(end for _, end in spans) == ["13", "22"]
    assert sorted(context for context, _ in spans) == ["A1", "A2"]


def test_the_export_does_not_depend_on_what_was_parsed_before(toy):
    for sentence in ("dogs with kim sleep", "kim and kim sees dogs with dogs", "kim sleep"):
        toy.export(sentence)
        toy.why_not(sentence)
    assert toy.export(SENTENCE) == Toy(*PARTS).export(SENTENCE)


def test_the_export_does_not_depend_on_hashes(write):
    program = (
        "import sys; from transfer.grammar.loading import load_parser\n"
        "from transfer.grammar.exporting.writer import write_parse\n"
        "print(write_parse(load_parser(sys.argv[1], print).parse(sys.argv[2])))"
    )
    path = write("g.lfg", grammar_text(*PARTS))
    exports = set()
    # The last run reads what another has cached.
    for seed, cache in ("1a", "2b", "3a"):
        variables = {"PYTHONHASHSEED": seed, "TIGER_TRANSFER_CACHE": str(path.parent / cache)}
        call = [sys.executable, "-c", program, path, SENTENCE]
        exports.add(subprocess.check_output(call, env=os.environ | variables))
    assert len(exports) == 1
    assert b"choice(" in exports.pop()


@pytest.mark.parametrize(
    ("sentence", "lines"),
    [
        ("dogs sleep", []),
        ("", ["the sentence has no token"]),
        ("cats see cats", ["unknown words: cats, see"]),
        ("kim ain't", ["every solution has a NOGOOD mark: Slang"]),
        ("dogs sleep with", [NO_TREE, "  [S dogs sleep] [P with]"]),
        ("dogs sees kim", CLASH),
        ("kim sleep", FAILED_TEST),
        ("kim sees", INCOMPLETE),
        ("dogs sleep kim", INCOHERENT),
        ("dogs sees", ["the best tree fails in 2 places:", *CLASH, *INCOMPLETE]),
    ],
)
def test_why_not(toy, sentence, lines):
    assert toy.why_not(sentence) == lines


def test_an_entry_that_can_never_hold_is_named():
    [line] = Toy("S --> A B.", "a A * CASE=nom. b B *.").why_not("a b")
    assert line.startswith("the schemata of the A entry for a can never hold")


def test_a_missing_object_is_not_hidden_behind_the_passive():
    frames = "{(^ PRED)='see<(^ SUBJ)(^ OBJ)>' | (^ PRED)='see<NULL (^ SUBJ)>' (^ PASSIVE)=c +}"
    lines = Toy(RULES, f"{LEXICON} saw V * {frames}.", *PARTS[2:]).why_not("kim saw")
    assert lines[0] == "'see' lacks its OBJ"
    assert lines[2].startswith("in another tree, a test fails")
