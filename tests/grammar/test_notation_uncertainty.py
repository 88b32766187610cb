"""Regular paths, inside-out paths and off-path constraints."""

import pytest

from tests.support.lfg_grammars import Toy, word

CHAIN = "(^ F G L)=b"
LEXICON = """who N * (^ PRED)='who'. kim N * (^ PRED)='kim'.
    sees V * (^ PRED)='see<(^ SUBJ)(^ OBJ)>'. says V * (^ PRED)='say<(^ SUBJ)(^ COMP)>'.
    asks V * (^ PRED)='ask<(^ SUBJ)(^ COMP)>' (^ COMP WH)=+."""


@pytest.mark.parametrize(
    ("schemata", "count"),
    [
        ("(^ {F|G}* K)=a", 3),
        ("(^ { F | G } * K)=a", 3),
        ("(^ {F|G}+ K)=a", 2),
        ("(^ {F|G} + K)=a", 2),
        ("(^ F+ K)=a", 1),
        ("(^ F * K)=a", 2),
        ("(^ (F) K)=a", 2),
        ("(^ [F G]* K)=a", 2),
        ("(^ {F|G}#1#2 K)=a", 6),
        ("(^ {F G|H} K)=a", 2),
        ("(^ @PATH K)=a", 3),
        ("(^ @DEEP K)=a", 1),
        ("(^ @GF* K)=a", 3),
        ("(^ @GF+ K)=a", 2),
        ("(^ {F|G}* L)=c b", 1),
        ("~(^ {F|G}* L)", 0),
        ("(^ {F|G}* L)~=a", 1),
        ("(^ {F|G}*: ~(-> L); K)=a", 2),
        ("(^ {F: (->G) | G: (<-L)}+ K)=a", 1),
        ("(^ F: (-> M)=m; G M)=c m", 0),
        ("(^ F: (-> M)=m; M)=m", 1),
        ("(^ {F|G}+: @(NO ->); K)=a", 1),
        ("~(^ F: ~(-> G); G)", 1),
        ("~(^ F: {(-> K) | (-> G)}; G)", 0),
        ("~(^ F: {(-> K) | (-> L)}; G)", 1),
        ("~(^ {F|G}+: {(-> G) | (-> L)}; K)", 1),
        ("~(^ {F|G}+: {(-> G) | (-> L)}; L)", 0),
        ("~(^ F G: (-> L)=b)", 0),
        ("~(^ F G: (-> L)=a) ~(^ F G: (-> K)=a)", 1),
        ("~(^ F: (-> {G|H} L))", 0),
        ("~(^ F: (-> {G|H} K))", 1),
        ("(^ F: (^ K); G)", 0),
        ("(^ F: (^ K); G) (^ K)=a", 1),
        ("(^ F G: (-> L)=%x) %x =c b", 1),
        ("(^ F G: (-> L)=%x) %x=a", 0),
        ("(^ F: (-> G: (-> L)=c (^ K))) (^ K)=b", 1),
        ("(^ {F|G}*: -> ~= (^ F G); K)=a", 2),
        ("(^ F G)=%g (G %g) (F G %g) ((F G %g) F)", 1),
        ("(^ F G)=%g (({F|G}+ %g) K)=a", 2),
        ("(^ F G)=%g ((F * G %g) K)=a", 2),
        ("(^ F G)=%g (G: (<- L); %g)", 0),
        ("(F ^)", 0),
        ("~(F ^)", 1),
        ("((F ^) K)=a", 0),
        ("%m $ (^ H) (%m K)=a (^ H $ K)=c a ((H $ %m) F)", 1),
        ("%m $ (^ H) (%m K)=a (^ {F|H} ($) K)=c a", 2),
    ],
)
def test_paths(schemata, count):
    templates = "GF = {F|G}. PATH = @GF*. DEEP = F+. NO(_F) = ~(_F L)."
    assert len(word(f"{CHAIN} {schemata}", templates)) == count


def test_a_path_can_be_named_among_the_rules():
    toy = Toy("S --> A: (^ @GF K)=a (^ @GF L)=b. GF = {F|G}.")
    assert toy.count("a") == "4"


def test_extraction_with_an_island():
    rules = """S --> N: (^ FOCUS)=! (^ COMP*: ~(-> WH); OBJ)=!; CL.
        CL --> N: (^ SUBJ)=!; V (CL: (^ COMP)=!)."""
    toy = Toy(rules, LEXICON)
    assert toy.structures("who kim says kim sees") == [
        "[COMP=[OBJ=[PRED='who'] PRED='see<kim,who>' SUBJ=[PRED='kim']] FOCUS=[PRED='who'] "
        "PRED='say<kim,see>' SUBJ=[PRED='kim']]"
    ]
    assert toy.count("who kim asks kim sees") == "0"


def test_an_off_path_constraint_keeps_the_names_around_it_while_the_path_waits():
    lexicon = f"""{LEXICON} he N * (^ PRED)='he' (^ SEX)=m. she N * (^ PRED)='she' (^ SEX)=f.
        himself N * (^ PRED)='self' (^ SEX)=m
            ((COMP* OBJ ^) SUBJ: (-> SEX)=c (^ SEX) (-> PRED FN)=%name) (^ OF)=%name."""
    toy = Toy("S --> N: (^ SUBJ)=!; V {N: (^ OBJ)=! | S: (^ COMP)=!}.", lexicon)
    assert toy.accepted("she sees himself, he says he sees himself") == ", ".join(
        ["he says he sees himself"] * 2
    )
    [structure] = toy.structures("he says she sees himself")
    assert "OBJ=[OF=he PRED='self' SEX=m]" in structure


def test_constructive_case():
    lexicon = f"{LEXICON} he N * (^ PRED)='he' (SUBJ ^) ((SUBJ ^) AGR)=3."
    toy = Toy("S --> N: (^ {SUBJ|OBJ})=!; N: (^ {SUBJ|OBJ})=!; V.", lexicon)
    assert toy.structures("kim he sees") == [
        "[AGR=3 OBJ=[PRED='kim'] PRED='see<he,kim>' SUBJ=[PRED='he']]"
    ]


@pytest.mark.parametrize(
    "schemata", ["(^ F)=^ (^ F* K)=a", "(^ F)=^ ((F* ^) K)=a", "^ $ ^ (^ $* K)=a"]
)
def test_a_path_does_not_run_in_a_circle(schemata):
    assert Toy(lexicon=f"a A * {schemata}.").count("a") in ("1", "2")
