"""Sentences of our own, in the shapes that real grammars give. The analyses are model-labelled."""

import pytest

from tests.support.exports import export

CASES = {
    "auxiliaries": (
        "Kim has been seen",
        "(S (N@k Kim) (AUX[perf,fin] has) (AUX[pass,perf] been) (V[pass] seen see +Verb))",
        "s: PRED=see SUBJ=@k; k: PRED=Kim NTYPE=x",
        "--:(S SB:Kim/N HD:has/AUX OC:(VP HD:been/AUX OC:seen/V))",
    ),
    "null subject": (
        "sees Kim",
        "(S (V sees) (N@k Kim))",
        "s: SUBJ=@p OBJ=@k VFORM=fin; p: PRED=pro; k: NTYPE=x",
        "--:(S HD:sees/V OA:Kim/N)",
    ),
    "a preposition that nothing links to": (
        "Kim relies on Lee",
        "(S (N@k Kim) (Vfin relies) (PP@p (Psel on) (N@l Lee)))",
        "s: SUBJ=@k OBJth=@l; p: OBJ=@l; k: NTYPE=x; l: NTYPE=x",
        "--:(S SB:Kim/N HD:relies/Vfin OP:(PP AC:on/Psel NK:Lee/N))",
    ),
    "a cycle through a relative clause": (
        "dogs Kim saw bark",
        "(S (NP@d (N dogs) (CP@r (N@k Kim) (Vfin saw))) (Vfin bark))",
        "s: SUBJ=@d; d: NTYPE=x ADJUNCT={r}; r: SUBJ=@k OBJ=@d; k: NTYPE=x",
        "--:(S SB:(NP NK:dogs/N RC:(S SB:Kim/N HD:saw/Vfin)) HD:bark/Vfin)",
    ),
    "a nested list": (
        "a , b and c",
        "(NP (N@a a) (COMMA ,) (NP@i (N@b b) (CONJ and) (N@c c)))",
        "s: MEMBERS={a,i} COORD-FORM=comma; i: MEMBERS={b,c} COORD-FORM=and; a: ; b: ; c:",
        "--:(CNP CJ:a/N CJ:b/N CD:and/CONJ CJ:c/N) --:,/COMMA",
    ),
    "unlike conjuncts": (
        "old and here",
        "(X (A@a old) (CONJ and) (ADV@b here))",
        "s: MEMBERS={a,b} COORD-FORM=and; a: ; b:",
        "--:(CO CJ:old/A CD:and/CONJ CJ:here/ADV)",
    ),
    "fragments": (
        "the dog xyz",
        "(FRAG (NP@d (D the) (N dog)) (FRAG@r (TOKEN@t xyz)))",
        "s: FIRST=@d REST=@r; r: FIRST=@t; d: NTYPE=x; t: TOKEN=xyz",
        "--:(NP NK:the/D NK:dog/N) --:xyz/TOKEN",
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_constructions(tree_of, messages, name):
    *analysis, expected = CASES[name]
    tree = tree_of(export(*analysis))
    assert (str(tree), messages) == (expected, [])
    assert ("partial" in tree.comment) == (name == "fragments")
