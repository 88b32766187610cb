"""Coordination."""

import pytest

from tests.support.lfg_grammars import Toy

RULES = """S --> NP: (^ SUBJ)=! (! CASE)=nom; VP.
    VP --> V (NP: (^ OBJ)=! (! CASE)=acc).
    NP --> N.
    COORD(_CAT) = _CAT: ! $ ^; CONJ _CAT: !$^.
    METARULEMACRO(_CAT _BASECAT _RHS) =
        { _RHS | e: _CAT $c {VP}; @(COORD _CAT) | e: _CAT = NP (^ NUM)=pl; @(COORD _CAT) }."""
LEXICON = """and CONJ * (^ CONJ)=and.
    he N * (^ PRED)='he' (^ NUM)=sg (^ CASE)=nom.  him N * (^ PRED)='he' (^ NUM)=sg (^ CASE)=acc.
    kim N * (^ PRED)='kim' (^ NUM)=sg (^ HUMAN)=+.
    run V * (^ PRED)='run<(^ SUBJ)>' (^ SUBJ NUM)=pl.
    runs V * (^ PRED)='run<(^ SUBJ)>' (^ SUBJ NUM)=sg.
    talk V * (^ PRED)='talk<(^ SUBJ)>' (^ SUBJ HUMAN)=c +.
    sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>' (^ SUBJ NUM)=sg."""


@pytest.fixture(scope="module")
def toy():
    return Toy(RULES, LEXICON)


@pytest.mark.parametrize(
    ("sentence", "count"),
    [
        ("he and kim run", "1"),
        ("he and kim runs", "0"),
        ("him and kim run", "0"),
        ("kim and kim talk", "1"),
        ("kim and he talk", "0"),
        ("he and he and he and he run", "5"),
        ("he runs and sees him and kim", "1"),
        ("he runs and sees", "0"),
        ("he runs him and sees him", "0"),
        ("he runs and run", "0"),
    ],
)
def test_distribution(toy, sentence, count):
    assert toy.count(sentence) == count


def test_a_set_has_its_nondistributives_and_its_members_the_rest(toy):
    assert toy.structures("he and kim run") == [
        "[PRED='run<_>' SUBJ=[CONJ=and NUM=pl "
        "{[CASE=nom HUMAN=+ NUM=sg PRED='kim'] [CASE=nom NUM=sg PRED='he']}]]"
    ]


def test_conjuncts_share_their_subject(toy):
    conjunct = "[PRED='run<he>' SUBJ=[CASE=nom NUM=sg PRED='he']]"
    assert toy.structures("he runs and runs") == [f"[CONJ=and {{{conjunct} {conjunct}}}]"]
