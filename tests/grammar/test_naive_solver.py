"""The oracle against cases that were worked out from the semantics, without any parser."""

from random import Random

import pytest

from tests.support import exports
from tests.support.naive_lfg import (
    Case,
    UndecidedError,
    canonical_readings,
    case_of,
    generate,
    solve,
)
from tests.support.naive_lfg.generating.draft import Draft
from tests.support.naive_lfg.generating.language import write_language
from tests.support.naive_lfg.generating.wild import write_wild
from tests.support.naive_lfg.printing import grammar_text
from tests.support.naive_lfg.snippets import grammar_of

CONFIG = """ROOTCAT S. GOVERNABLERELATIONS SUBJ OBJ OBL. SEMANTICFUNCTIONS ADJ.
    NONDISTRIBUTIVES NUM."""
# A set of two members, which are known by their K.
PAIR = "%a $ ^ %b $ ^ (%a K)=a (%b K)=b"


def outcome(rules, lexicon, sentence, templates="", config=""):
    grammar = grammar_of(CONFIG + config, rules, templates, lexicon)
    return solve(Case(grammar, "", (), frozenset()), sentence)


def structures(schemata, templates=""):
    """The f-structures of one word with these schemata, each on a line."""
    found = outcome("S --> A", f"a A * {schemata}", "a", templates)
    return [" ".join(form.splitlines()[1:]) for form in found.optimal]


@pytest.mark.parametrize(
    ("schemata", "count"),
    [
        ("(^ K)=a (^ K)=b", 0),
        ("(^ K)=a (^ K L)=b", 0),
        ("(^ K)=c a", 0),
        ("(^ K)=c a (^ K)=a", 1),
        ("{ (^ K)=a | (^ K)=a }", 2),
        ("{ (^ K)=a } (^ K)", 1),
        ("~[ (^ K)=a (^ L)=a ]", 2),
        ("~{ (^ K)=a | (^ L)=a } { (^ L)=a }", 1),
        ("~~(^ K)=a", 0),
        ("(^ K)=yes_ (^ K)=yes_", 0),
        ("(^ K)=yes_ (^ K)=c yes_", 1),
        ("(^ PRED)='p' (^ PRED)='p'", 0),
        ("(^ F K)=a (^ G K)=a (^ F)=c (^ G)", 0),
        ("(^ F K)=a (^ G K)=a (^ F K)=c (^ G K)", 1),
        ("a $ (^ FLAGS) a $c (^ FLAGS) b ~$ (^ FLAGS)", 1),
        # Completeness and coherence.
        ("(^ PRED)='p<(^ SUBJ)>' (^ SUBJ K)=a", 0),
        ("(^ PRED)='p<>(^ SUBJ)' (^ SUBJ K)=a", 1),
        ("(^ PRED)='p<>(^ SUBJ)'", 0),
        ("(^ PRED)='p<>(^ SUBJ)' (^ SUBJ PRED)='q'", 1),
        ("(^ PRED)='p<(^ F)>(^ SUBJ)' (^ SUBJ PRED)='q' (^ F)=(^ SUBJ)", 1),
        ("(^ PRED)='p' (^ OBJ PRED)='q'", 0),
        ("(^ PRED)='p<(^ OBL OBJ)>' (^ OBL OBJ PRED)='q'", 1),
        ("(^ PRED)='p<(^ OBL OBJ)>' (^ OBL OBJ PRED)='q' (^ OBL PRED)='r'", 0),
        ("(%unconnected OBJ PRED)='q'", 0),
        ("%a $ (^ ADJ) { (%a PRED)='q' }", 1),
        # Distribution.
        (f"{PAIR} (^ K)", 1),
        (f"{PAIR} (^ K)=c a", 0),
        (f"{PAIR} (^ K)~=a", 0),
        (f"{PAIR} (^ NUM)=pl (%a NUM)=sg", 1),
        (f"(^ F L)=a {PAIR} (%a F M)=a (%b F M)=b", 1),
        (f"(^ F)=%f {PAIR} (%a F M)=a (%b F M)=b", 0),
        (f"{PAIR} %c $ %a (^ L)=a (%c L)=c a", 1),
        (f"{PAIR} (^ {{F|G}} L)=a", 4),
        (f"{PAIR} (^ $ L)=a", 2),
        (f"{PAIR} (^ $ K)=c a", 1),
        # Uncertainty.
        ("(^ F* K)=a", 1),
        ("(^ F* K)=a (^ F F L)=a", 3),
        ("(^ F+)=%a", 1),
        ("(^ F+)=%a (^ F K)=a", 2),
        ("(^ G F* K)=a", 0),
        ("(^ F* G K)=a", 1),
        ("(^ {F|F} (F) (F) K)=a", 3),
        ("(^ F* K)=a (^ {F|G} L)=a", 3),
        ("(^ F* K) (^ K)=a (^ F K)=a", 2),
        ("~(^ F* K) (^ F F K)=a", 0),
        ("(^ F*: ~(-> L); K)=a (^ F F L)=a", 2),
        ("(^ F*: (<- L); K) (^ L)=a (^ F K)=a (^ F F K)=a", 1),
        ("(F ^)", 0),
        ("(%a F)=^ (%b F)=^ (F ^)", 1),
        ("(%a F)=^ (%b F)=^ ((F ^) K)=a", 2),
        ("(%a F)=^ (%b F)=%a (F+ ^)", 2),
        (f"{PAIR} (^ F)=%f ((F %f) K)", 2),
        ("^ $ (%a F) (%a K)=a ((F $ ^) K)=c a", 1),
        # Subsumption and restriction.
        ("(^ F) << (^ G) (^ F K)=a (^ G L)=a (^ G K)=c a ~(^ F L)", 1),
        (r"^\K = %a\K (^ K)=a (%a K)=b (%a L)=a (^ L)=c a", 1),
        (r"^\PRED = %a\PRED (^ PRED)='p<(^ OBJ)>' (^ OBJ PRED)='q'", 1),
        (r"^\PRED = %a\PRED (^ PRED)='p' (^ OBJ PRED)='q'", 0),
        ("@(CAT ^ {S}) ~@(CAT ^ {B})", 1),
    ],
)
def test_solutions_of_schemata(schemata, count):
    assert len(structures(schemata)) == count


@pytest.mark.parametrize(
    ("schemata", "expected"),
    [
        ("(^ F)=(^ G) (^ F H)=^", "#0 [F=#1 G=#1] #1 [H=#0]"),
        ("(s::^ K)=a", "#0 [s::=#1] #1 [K=a]"),
        (f"(^ NUM)=pl (^ L)=a {PAIR}", "#0 [NUM=pl {#1 #2}] #1 [K=a L=a] #2 [K=b L=a]"),
        (
            f"%c $ (^ F) {PAIR}",
            "#0 [{#1 #2}] #1 [F=#3 K=a] #2 [F=#4 K=b] #3 [{#5}] #4 [{#5}] #5 []",
        ),
        (
            "(^ PRED)='p<(^ SUBJ) %e>' (^ PRED ARG2)=(%v PRED) (%v PRED)='q<(%v OBJ)>' "
            r"^\PRED\SUBJ = %v\PRED\SUBJ (^ SUBJ PRED)='s' (^ OBJ PRED)='o'",
            "#0 [OBJ=#1 PRED='p<#2,'q<#1>'>' SUBJ=#2] #1 [PRED='o<>'] #2 [PRED='s<>']",
        ),
    ],
)
def test_structure_of_schemata(schemata, expected):
    assert structures(schemata) == [expected]


def test_lexical_rules_rewrite_at_once_and_only_their_own_call():
    templates = "PASS(_F) = _F (^ OBJ)-->(^ SUBJ) (^ SUBJ)-->NULL"
    schemata = "@(PASS [ (^ PRED)='p<(^ SUBJ)(^ OBJ)>' (^ OBJ K)=a ]) (^ SUBJ PRED)='q'"
    expected = "#0 [PRED='p<NULL,#1>' SUBJ=#1] #1 [K=a PRED='q<>']"
    assert structures(schemata, templates) == [expected]


def test_each_call_has_its_own_local_names():
    assert structures("@(SET a) @(SET b)", "SET(_V) = (%t K)=_V") == ["#0 []"]


@pytest.mark.parametrize(
    ("rules", "sentence", "count"),
    [
        ("S --> { S S | A }", "a a a a", 5),
        ("S --> A* A*", "a a", 1),
        ("S --> A* A*: (^ L)=a", "a a", 3),
        ("S --> A#1#2", "a a a", 0),
        ("S --> A B, C", "a c b", 1),
        ("S --> A B, C", "b c a", 0),
        ("S --> [ A B ] / C", "c a c c b", 1),
        ("S --> A, B, e: (^ L)=a", "b a", 1),
        ("S --> A (e: (^ L)=a) (e)", "a", 2),
        ("S --> A X. X --> (B)", "a", 0),
        ("S --> { X | A }. X --> { S | A }", "a", 2),
        ("S --> A: (^ K)=b", "a", 0),
        ("S --> A: { (^ K)=b | (! L)=a }", "a", 2),
        ("S --> M: (^ F)=!; B. M = { A | C }", "a b", 1),
        ("S --> X[b]. X[_v $ {a b}] --> { e: _v = a; A | e: _v = b; B }", "a", 0),
        ("S --> X[b]. X[_v $ {a b}] --> { e: _v = a; A | e: _v = b; B }", "b", 1),
        (
            "S --> X. X --> A. METARULEMACRO(_CAT _BASE _RHS) = "
            "{ _RHS | e: _CAT $c {X}; _CAT: ! $ ^; C _CAT: ! $ ^ }",
            "a c a c a",
            2,
        ),
        ("S --> (C: ~(* LEFT_SISTER)) (C: (* RIGHT_SISTER)) (C: (* MOTHER MOTHER))", "c", 1),
        ("S --> P: (^ F)=!; P: (^ G)=! (^ F) <h !", "p p", 1),
        ("S --> P: (^ F)=!; P: (^ G)=! (^ F) >h !", "p p", 0),
        ("S --> A: (^ F)=!; P: (^ G)=! (^ F) <h !", "a p", 0),
    ],
)
def test_solutions_of_rules(rules, sentence, count):
    lexicon = "a A * (^ K)=a. b B * (^ K)=a. c C *. p P * (^ PRED)='p'"
    assert len(outcome(rules, lexicon, sentence).optimal) == count


@pytest.mark.parametrize(
    ("order", "winners", "unoptimal"),
    [
        ("X Y", "c", 2),
        ("Y X", "a", 2),
        ("(X Y)", "c", 2),
        ("+X", "ab", 1),
        ("Y NOGOOD", "a", 0),
        ("X Y NOGOOD", "", 0),
        ("X STOPPOINT", "c", 0),
        ("X STOPPOINT Y STOPPOINT", "c", 0),
        ("Y X STOPPOINT", "a", 2),
    ],
)
def test_ranking(order, winners, unoptimal):
    twice = "X $ o::* X $ o::*"
    lexicon = f"a A * {{ (^ K)=a {twice} | (^ K)=b {twice} Y $ o::* | (^ K)=c1 Y $ o::* }}"
    found = outcome("S --> A", lexicon, "a", config=f"OPTIMALITYORDER {order}.")
    assert "".join(form.partition("K=")[2][0] for form in found.optimal) == winners
    assert found.unoptimal == unoptimal


def test_fragments_come_after_every_pass():
    rules = """S --> { A A | A: Late $ o::* }.
        BITS --> { S: (^ FIRST)=! | TOKEN: (^ FIRST)=! Skip $ o::* } (BITS: (^ REST)=!)"""
    lexicon = "a A *. -token TOKEN * (^ TOKEN)=%stem"
    config = "REPARSECAT BITS. OPTIMALITYORDER Skip STOPPOINT Late STOPPOINT."
    assert not outcome(rules, lexicon, "a", config=config).is_fragments
    found = outcome(rules, lexicon, "a a z", config=config)
    assert (found.is_fragments, found.unoptimal) == (True, 4)
    assert found.optimal == [
        "(BITS (S (A a) (A a)) (BITS (TOKEN z)))\n"
        "#0 [FIRST=#1 REST=#2]\n#1 []\n#2 [FIRST=#3]\n#3 [TOKEN=z]"
    ]


@pytest.mark.parametrize(
    "schemata", ["(^ F)=^ (^ F* K)", "^ $ ^", "(^ F) << ^ (^ F F K)=a ^ << (^ F)"]
)
def test_what_the_semantics_leaves_open_is_refused(schemata):
    with pytest.raises(UndecidedError):
        structures(schemata)


def test_members_are_unordered_but_their_sharing_counts():
    same = "(%a F K)=a (%b F K)=a"
    first = structures(f"%a $ ^ %b $ ^ {same} (%a F G)=%a (%b F G)=%a")
    assert first == structures(f"%b $ ^ %a $ ^ {same} (%a F G)=%a (%b F G)=%a")
    assert first != structures(f"%a $ ^ %b $ ^ {same} (%a F G)=%a (%b F G)=%b")


def test_readings_of_an_export_have_the_form_of_solutions():
    export = exports.term(
        "a b",
        constraints=[
            "eq(attr(var(0),'PRED'),var(7))",
            "eq(var(7),semform('p',4,[var(5),'NULL'],[]))",
            "eq(attr(var(0),'SUBJ'),var(2))",
            "eq(var(5),var(2))",
            "eq(attr(var(2),'PRED'),semform('q',9,[],[]))",
            "eq(proj(var(0),'s::'),var(3))",
            "eq(proj(var(0),'o::'),var(4))",
            "in_set('Rare',var(4))",
            "eq(attr(var(8),'UNCONNECTED'),'+')",
            "cf(A1,eq(attr(var(3),'K'),'yes_'))",
            "cf(A2,in_set(var(2),var(3)))",
        ],
        c_structure=[
            "subtree(1,'S',2,4)",
            "subtree(2,'S',-,3)",
            "subtree(3,'A',-,5)",
            "subtree(4,'B',-,6)",
            "terminal(5,'a',[5])",
            "terminal(6,'b',[6])",
        ],
        choices=["choice([A1,A2],1)"],
    )
    lexicon = """a A * (^ PRED)='q'.
        b B * (^ PRED)='p<(^ SUBJ) NULL>' { (s::^ K)=yes_ | (^ SUBJ) $ s::^ } Rare $ o::*"""
    expected = outcome("S --> A: (^ SUBJ)=!; B", lexicon, "a b").optimal
    assert len(expected) == 2
    assert canonical_readings(export) == expected


@pytest.mark.parametrize("seed", range(6))
def test_a_generated_case_is_repeatable_and_printed_faithfully(seed):
    case = generate(seed)
    assert generate(seed) == case
    assert case_of(case.text, *case.sentences) == case
    assert sum(bool(solve(case, sentence).optimal) for sentence in case.sentences) >= 3


def test_the_families_use_every_construct():
    used = set()
    for seed in range(60):
        for write in (write_language, write_wild):
            draft = Draft(Random(seed))
            write(draft)
            grammar = draft.grammar()
            case = case_of(grammar_text(grammar))
            assert case.grammar == grammar
            used |= case.constructs
    expected = """option, repetition, shuffle, ignore, epsilon, metacategory, macro, METARULEMACRO,
        complex category, template, lexical rule, coordination, constraining equation, existential,
        negation, disjunction, instantiated symbol, local name, outside-in, inside-out, member step,
        off-path, restriction, subsumption, CAT, head precedence, tree test, projection, mark,
        preference, equal marks, NOGOOD, STOPPOINT, fragments, unary cycle"""
    assert used == {name.strip() for name in expected.split(",")}
