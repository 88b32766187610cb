"""Templates and lexical rules."""

import pytest

from tests.support.lfg_grammars import Toy, word

TEMPLATES = """SET(_A _V) = (^ _A)=_V.  AT(P, V) = (P K)=V.  NOTHING = .  SEMICOLON = (^ K)=a;.
    ONCE(V) = (^ K)=V_.  OWN(V) = (%x K)=V.  BOTH(S T) = S T.  CALL(T) = @(T K a).
    DEFAULT(_D _V) = { _D _D ~= _V | _D = _V }.  IF(_P _Q) = { ~_P | ~~_P _Q }.
    IFF(_P _Q) = { ~_P ~_Q | ~~_P ~~_Q }.  3SG = (^ K)=3.  V-S_O+ (P)=(^ PRED)='P'.
    TRANS(P) = (^ PRED)='P<(^ SUBJ)(^ OBJ)>'.  SUBJECT = (^ SUBJ PRED)='s'.
    PASS(S) = { S | S (^ OBJ)-->(^ SUBJ) {(^SUBJ)-->NULL | (^ SUBJ) --> (^ OBL OBJ)} }.
    SHIFT(S) = S (^ OBJ)-->(^ OBJ-TH) (^ OBL)-->(^ OBJ)."""


@pytest.mark.parametrize(
    ("schemata", "structures"),
    [
        ("@(SET K a)@(SET L -)", ["[K=a L=-]"]),
        ("@ (SET K +)", ["[K=+]"]),
        ("@(SET [F K] a)", ["[F=[K=a]]"]),
        ("@(SET {K|L} a)", ["[K=a]", "[L=a]"]),
        ("@(SET PRED 'p')", ["[PRED='p']"]),
        ("@(SET K, a)", ["[K=a]"]),
        ("@(AT (^ F) a)", ["[F=[K=a]]"]),
        ("@(AT ^ V)", ["[K=V]"]),
        ("@NOTHING @(NOTHING)", ["[]"]),
        ("@SEMICOLON", ["[K=a]"]),
        ("@3SG @(V-S_O+ %stem)", ["[K=3 PRED='a']"]),
        ("@(ONCE a)", ["[K=a_]"]),
        ("@(OWN a) @(OWN b)", ["[]"]),
        ("@(AT %x a) @(AT %x b)", []),
        ("@(BOTH (^ K)=a [(^ L)=b (^ M)=b])", ["[K=a L=b M=b]"]),
        ("@(CALL SET)", ["[K=a]"]),
        ("~@(SET K a)", ["[]"]),
        ("@(DEFAULT (^ K) +)", ["[K=+]"]),
        ("@(DEFAULT (^ K)+)", ["[K=+]"]),
        ("@(DEFAULT (^ K) a) (^ K)=b", ["[K=b]"]),
        ("@(IF (^ K)=a (^ L)=b) {(^ K)=a}", ["[K=a L=b]", "[]"]),
        ("@(IF (^ K) @(SET L b)) (^ K)=a", ["[K=a L=b]"]),
        ("@(IFF (^ K) (^ L)) (^ K)=a", []),
        ("@(PASS @(TRANS p)) @SUBJECT", ["[PRED='p<NULL,s>' SUBJ=[PRED='s']]"]),
        (
            "@(PASS [@(TRANS p) (^ OBJ K)=o (^ SUBJ K)=s]) @SUBJECT",
            ["[PRED='p<NULL,s>' SUBJ=[K=o PRED='s']]"],
        ),
        (
            "@(PASS (^ PRED)='p<(^ SUBJ)(^ OBJ)>') @SUBJECT (^ OBL OBJ PRED)='o'",
            ["[OBL=[OBJ=[PRED='o']] PRED='p<o,s>' SUBJ=[PRED='s']]"],
        ),
        (
            "@(PASS @(SHIFT (^ PRED)='p<(^ SUBJ)(^ OBJ)(^ OBL)>')) @SUBJECT (^ OBJ-TH PRED)='t'",
            ["[OBJ-TH=[PRED='t'] PRED='p<NULL,t,s>' SUBJ=[PRED='s']]"],
        ),
        (
            "@(PASS (^ PRED)='p<(^ OBJ)>(^ SUBJ)') @SUBJECT",
            ["[PRED='p<s>NULL' SUBJ=[PRED='s']]"],
        ),
    ],
)
def test_calls(schemata, structures):
    assert word(schemata, TEMPLATES) == structures


def test_a_later_template_overrides_an_earlier_one():
    assert word("@T", "T = (^ K)=a. T = (^ K)=b.") == ["[K=b]"]


@pytest.mark.parametrize(
    ("call", "warning"),
    [
        ("@(T a b)", "T takes 1 argument, not 2"),
        ("@(T a) @U", "the template U is not defined, so this call says nothing"),
    ],
)
def test_a_faulty_call_is_a_warning(call, warning):
    toy = Toy(lexicon=f"a A * {call}.", templates="T(V) = (^ K)=V.")
    assert (toy.structures("a"), toy.warnings) == (["[K=a]"], [f"g.lfg:11: {warning}"])
