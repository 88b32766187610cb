"""Errors and refusals with their places, and grammars that might run for ever."""

import pytest

from tests.support.lfg_grammars import Toy, refusal
from transfer.errors import InputError, UsageError


@pytest.mark.parametrize(
    ("rules", "error"),
    [
        ("S -> A.", "expected an entry that begins like NP --> or NAME ="),
        ("S --> (A.", "this ( is still open at the entry's period"),
        ("S --> {A).", "this { is still open at a )"),
        ("S --> A].", "this ] closes nothing"),
        ("S --> A | B.", "did not expect | here"),
        ("S --> A: (^ K)=.", "the entry ends too early"),
        ("S --> A X --> B.", "did not expect --> here"),
        ("S --> A: ^=! B: ^=!.", "the annotation before this daughter lacks its semicolon"),
        ("S --> X[_n].", "X[_n] has a parameter that the rule's left side does not give"),
        ("S --> A: (SUBJ K)=a.", "a path begins or ends with ^, ! or a local name"),
        ("S --> A: (-> K)=a.", "-> and <- stand only after a step"),
        ("S --> A: (^ @GF)=!.", "no path is named GF"),
        ("S --> A: @(CAT ^).", "CAT takes a designator and categories: @(CAT ^ {AP PP})"),
        ("S --> A: @CONCAT.", "CONCAT has the wrong number of arguments"),
        ("S --> A: a-->b.", "a lexical rule rewrites a plain path, such as (^ OBJ)"),
        ("S --> A: (^ F)={(^ K)}.", "expected a name as a member of this set"),
    ],
)
def test_a_malformed_rule(rules, error):
    assert refusal(rules) == f"g.lfg:5: {error}"


@pytest.mark.parametrize(
    ("schemata", "construct"),
    [
        ("(* MOTHER K)=a", "a path through the tree"),
        ("(* LEFT_SISTER LEFT_SISTER)", "a tree test other than"),
        ("(^ ? K)=a", "as a step"),
        ("(^ PRED)='p<(^ F*)>'", "an uncertain path"),
        ("(^ F*)=c (^ G*)", "uncertain paths on both sides"),
        (r"(^\K L)=a", "restriction"),
        (r"^\K =c %x\K", "restriction"),
        ("~[^ << %x]", "a test of <<"),
        ("~[^ >s %x]", "a test of >s"),
        ("~@(CONCAT a b %x)", "CONCAT"),
        ("X $c o::*", "a test of a mark"),
        ("(^ K) $ o::*", "an optimality mark that is no constant"),
        ("(^ (^ K))=c a", "an attribute that is the value of a path"),
        ("(^ F: (-> K)=%stem; G)=a", "an off-path constraint"),
        ("(^ F: (* MOTHER); G)", "an off-path constraint"),
    ],
)
def test_what_is_not_supported_is_refused(schemata, construct):
    for line, error in [
        (5, refusal(f"S --> A: {schemata}.")),
        (8, refusal(lexicon="a A * @T.", templates=f"T = {schemata}.")),
    ]:
        assert error.startswith(f"g.lfg:{line}: ")
        assert construct in error
        assert "supported" in error


def chain(body, length):
    """Definitions, each of which calls the next as @(NEXT ...)."""
    links = [
        f"T{number}(X) = {body}.".replace("NEXT", f"T{number + 1}") for number in range(length)
    ]
    return " ".join([*links, f"T{length}(X) = X."])


CALLER = "S --> A: @(T0 (^ K)=a)."
ENDLESS = {
    "template": ("S --> A: @T.", "T = (^ K)=a @T.", "T calls itself without end"),
    "two templates": ("S --> A: @T.", "T = {@U | @U}. U = @T.", "calls itself without end"),
    "argument": (CALLER, "T0(X) = X @(T0 [X X]).", "grow past"),
    "macro": ("S --> M. M = A (M).", "", "M calls itself without end"),
    "called rule": ("S --> A @S.", "", "S calls itself without end"),
    "path": ("S --> A: (^ @P)=!.", "P = F @P.", "P calls itself without end"),
    "doubled argument": (CALLER, chain("@(NEXT [X X])", 40), "grow past"),
    "long chain": (CALLER, chain("@(NEXT X)", 60), "calls nest deeper"),
    "deep chain": (CALLER, chain("[" * 40 + "@(NEXT X)" + "]" * 40, 40), "nest too deeply"),
    "deep macros": ("S --> @(T0 A)." + chain("(" * 40 + "@(NEXT X)" + ")" * 40, 40), "", "deeply"),
    "brackets": ("S --> " + "(" * 999 + "A" + ")" * 999 + ".", "", "brackets nest deeper"),
    "negations": ("S --> A: " + "~" * 2000 + "(^ K).", "", "operators nest deeper"),
    "stars": ("S --> A" + "*" * 2000 + ".", "", "operators nest deeper"),
    "shuffles": ("S --> A" + ", A" * 1000 + ".", "", "operators nest deeper"),
    "repeats": ("S --> A#200#200#200#200#200#200#200#200.", "", "more states"),
    "digits": ("S --> A#" + "9" * 5000 + ".", "", "more states"),
    "steps": ("S --> A: (^ [[[F#200]#200]#200]#200)=!.", "", "repeats too often"),
    "disjunctions": ("S --> A: " + "{(^ K)=a}" * 40 + ".", "", "more alternatives"),
}


@pytest.mark.parametrize("name", ENDLESS)
def test_a_grammar_without_end_is_an_error(name):
    rules, templates, cause = ENDLESS[name]
    assert cause in refusal(rules, templates=templates)


@pytest.mark.parametrize(
    ("rules", "sentence", "count"),
    [
        ("S --> {S A | A}.", "a a a", "1"),
        ("S --> {S | A}.", "a", "1"),
        ("S --> {X | A}. X --> S.", "a", "1"),
        ("S --> {S: (^ F)=!; (B) | A}.", "a b", "1"),
        ("S --> X* A. X --> (B).", "b a", "1"),
        ("S --> [e: (^ K)=k]* A.", "a", "2"),
        ("S --> S.", "a", "0"),
        ("S --> {S S | A}.", "a " * 20, "1767263190"),
    ],
)
def test_recursive_and_cyclic_rules(rules, sentence, count):
    assert Toy(rules).count(sentence) == count


@pytest.mark.parametrize(
    "rules", ["S --> A*: ! $ (^ F).", "S --> B A (S: (^ F)=!).", "S --> (S: (^ F)=!) B A."]
)
def test_a_sentence_of_500_words(rules):
    toy = Toy(rules, "a A * (^ PRED)='a'. b A * (^ PRED)='b'; B *.")
    export = toy.export("b a " * 250)
    assert "'1 solutions" in export
    assert export.count("semform('a'") == 250


@pytest.mark.parametrize(
    "schemata", ["^ << (^ F) (^ K)=a", "^ $ ^ (^ F K)=a", r"^\K = (^ F)\K", "(^ F) $ ^ (^ F K)=a"]
)
def test_a_structure_within_itself_ends_in_a_result_or_an_error(schemata):
    toy = Toy(lexicon=f"a A * {schemata}.")
    try:
        outcome = toy.export("a")
    except InputError as error:
        outcome = error.cause
    assert "1 solutions" in outcome or "deeper than the limit" in outcome


def test_what_cannot_be_parsed_at_all():
    toy = Toy()
    assert toy.count(" ") == "0"
    with pytest.raises(InputError, match="more characters than the limit"):
        toy.count("a " * 20_000)
    with pytest.raises(UsageError, match="no rule or entry for the category X"):
        toy.count("a", root="X")


@pytest.mark.parametrize("schema", ["↑=↓", "(↑ SUBJ)=!", "(^ SUBJ)=↓"])
def test_the_arrows_of_textbooks_are_no_atoms(schema):
    assert refusal(f"S --> A: {schema}.") == "g.lfg:5: write ^ for ↑, and ! for ↓"
