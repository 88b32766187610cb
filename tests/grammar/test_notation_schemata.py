"""Schemata, as they are meant and as they are typed."""

import pytest

from tests.support.lfg_grammars import Toy, word


@pytest.mark.parametrize(
    ("schemata", "structures"),
    [
        ("(^ F K)=a", ["[F=[K=a]]"]),
        ("((^ F) K)=a", ["[F=[K=a]]"]),
        ("a=(^ K)", ["[K=a]"]),
        ("(^ K)=a (^ K)=A", []),
        ("(^ K)=a (^ K L)=b", []),
        ("(^ K)=c a", []),
        ("(^ K)=C a (^ K)=a", ["[K=a]"]),
        ("(^ K)", []),
        ("~(^ K) (^ K)~=a", ["[]"]),
        ("(^ K)=b ~(^ K)=a", ["[K=b]"]),
        ("(^ K)=a (^ K)~=c a", []),
        ("~~(^ K)=a", []),
        ("(^ K)=a ~[(^ K)=a (^ L)=a]", ["[K=a]"]),
        ("(^ K)=a ~{(^ K)=a | (^ L)=a}", []),
        ("{(^ K)=a}", ["[K=a]", "[]"]),
        ("{(^ K)=a | }", ["[K=a]", "[]"]),
        ("{(^ K)=a | (^ K)=a}", ["[K=a]", "[K=a]"]),
        ("(^ K) $ {a b}", ["[K=a]", "[K=b]"]),
        ("(^ K) $ {a, b}", ["[K=a]", "[K=b]"]),
        ("(^ K)=b (^ K) $c {a b} (^ K) ~$ {c d}", ["[K=b]"]),
        ("(^ K)={a b} a $c (^ K) c ~$ (^ K)", ["[K=[{a b}]]"]),
        ("(^ K)=+_ (^ K)=+_", []),
        ("(^ K)=+_ (^ K)=c +", ["[K=+_]"]),
        ("(^ K)=%stem", ["[K=a]"]),
        ("(^ K)=%stem_ (^ K)=c a", ["[K=a_]"]),
        ("(^ K)=%stem_ (^ K)=%stem_", []),
        ("(^ F)=%x (%x K)=a", ["[F=[K=a]]"]),
        ("(^ K)=F (^ (^ K) L)=a", ["[F=[L=a] K=F]"]),
        ("(^ %stem)=+ (^ %stem)=c +", ["[a=+]"]),
        ("@(CONCAT G - H %f) (^ F G-H K)=a (^ F %f K)=c a", ["[F=[G-H=[K=a]]]"]),
        ("%f=F (^ %f K)=c a", []),
        ("%f=F ~(^ %f) ~(^ %unknown)", ["[]"]),
        ("%f=F (^ F)=a (^ K)=a (^ K)~=(^ %f)", []),
        ("(^ %unknown)", []),
        ("(^ F) << (^ G) (^ F K)=a (^ G L)=b", ["[F=[K=a] G=[K=a L=b]]"]),
        ("(^ F) >> (^ G) (^ F K)=a (^ G L)=b", ["[F=[K=a L=b] G=[L=b]]"]),
        ("(s::^ K)=a", ["[s::=[K=a]]"]),
        ("(s::(^ F) K)=a", ["[F=[s::=[K=a]]]"]),
        ("(sem-1::^ K)=a", ["[sem-1::=[K=a]]"]),
        ("(f::M* K)=a", ["[K=a]"]),
        ("@(CONCAT %stem - b %x) (^ K)=%x", ["[K=a-b]"]),
        ("@(CONCAT %stem `# up %x) (^ PRED)='%x'", ["[PRED='a#up']"]),
        ("(^ PRED)='p' (^ PRED FN)=c p (^ PRED)=c 'p'", ["[PRED='p']"]),
        ("(^ PRED)='p' (^ PRED)~='p'", []),
        ("(^ PRED)='p' (^ K)=(^ PRED FN)", ["[K=p PRED='p']"]),
    ],
)
def test_meaning(schemata, structures):
    assert word(schemata) == structures


@pytest.mark.parametrize(
    "schemata",
    [
        "(^K)=+(^K)=c+",
        "( ^ K ) = + ( ^ K ) =c +",
        "(^ K)=+ (^ K)~=-",
        "(^ K)=+ (^ K) ~= - ~ (^ L)",
        "(^ K)=+ {(^ K)=c+|(^ K)=c-}",
        "(^ K)=+ (^ K)$c{+ -}",
        '(^"a"K)="b. c"+"d"',
        "(^\n\tK)\n=\n+\n",
        "[[(^ K)=+]] []",
        "(^ K)=+;",
        "(^ K)=+;;",
        "{(^ K)=+; | (^ L)=c +;}",
    ],
)
def test_spacing(schemata):
    assert word(schemata) == ["[K=+]"]


@pytest.mark.parametrize(
    "atom",
    [
        *("1", "-", "+", "3.5", "l'", "aujourd'hui", "cat", "C1", "h", "-3", "+Pl", "a_b"),
        *("_", "a/b", "größe", "了", "€", "?", "%", "R&D", "a#b", "e", "`'s", "`.", "`,", '`"'),
        *("New` York", "`(", "`!", "`%x", "a`_", "z`.B`.", "``", "M", "हिंदी", "’s", "1`,5"),
    ],
)
def test_odd_atoms(atom):
    expected = "`" if atom == "``" else atom.replace("`", "")
    assert word(f"(^ K)={atom} (^ K)=c {atom} (^ L)={atom}") == [f"[K={expected} L={expected}]"]


@pytest.mark.parametrize(
    ("form", "name"),
    [
        *(("'%stem'", "a"), ("' p '", "p"), ("'p<>'", "p"), ("'look up'", "look up")),
        *(("'a.m.'", "a.m."), ("'l`''", "l'"), ("'don't'", "don't"), ("'auf#hören'", "auf#hören")),
        *(("'3,5'", "3,5"), ("'`<'", "<"), ("'%'", "%"), ("'p_'", "p_"), ("'?'", "?")),
    ],
)
def test_odd_predicates(form, name):
    [structure] = word(f"(^ PRED)={form}")
    assert structure.replace("<>", "") == f"[PRED='{name}']"


@pytest.mark.parametrize(
    "form",
    [
        "'p<(^SUBJ)(^OBJ)>'",
        "'p < (^ SUBJ) (^ OBJ) > '",
        "'p<(^ SUBJ),(^ OBJ)>'",
        "'p<(^ SUBJ), %o>' %o=(^ OBJ)",
        "'p<(^ SUBJ)(^ %o)>' @(CONCAT O BJ %o)",
        "'p<(^ SUBJ)\n \"the patient\" (^ OBJ)>'",
    ],
)
def test_arguments(form):
    schemata = f"(^ PRED)={form} (^ SUBJ PRED)='s' (^ OBJ PRED)='o'"
    assert word(schemata) == ["[OBJ=[PRED='o'] PRED='p<s,o>' SUBJ=[PRED='s']]"]


@pytest.mark.parametrize(
    ("schemata", "count"),
    [
        ("(^ PRED)='p' (^ PRED)='p'", 0),
        ("(^ PRED)='p<(^ SUBJ)>'", 0),
        ("(^ PRED)='p<(^ SUBJ)>' (^ SUBJ K)=a", 0),
        ("(^ PRED)='p<>(^ SUBJ)' (^ SUBJ K)=a", 1),
        ("(^ PRED)='p(^ SUBJ)' (^ SUBJ K)=a", 1),
        ("(^ PRED)='p<>(^ SUBJ)' (^ SUBJ PRED)='q'", 1),
        ("(^ PRED)='p<>(^ SUBJ)'", 0),
        ("(^ PRED)='p<NULL>'", 1),
        ("(^ PRED)='p' (^ OBJ PRED)='q'", 0),
        ("(^ PRED)='p' (^ OBJ-TH PRED)='q'", 0),
        ("(^ PRED)='p' (^ OBJ2 PRED)='q'", 1),
        ("(^ OBJ PRED)='q'", 0),
        ("(^ PRED)='p<(^ OBL OBJ)>' (^ OBL OBJ PRED)='q'", 1),
        ("%x $ (^ ADJUNCT) (%x K)=a", 0),
        ("%x $ (^ ADJUNCT) (%x PRED)='q'", 1),
    ],
)
def test_completeness_and_coherence(schemata, count):
    assert len(word(schemata)) == count


@pytest.mark.parametrize(
    ("test", "count"), [("(^ F) <h !", "1"), ("(^ F)>h!", "0"), ("~[! <h (^ F)]", "1")]
)
def test_head_precedence(test, count):
    toy = Toy(f"S --> A: (^ F)=!; A: (^ G)=! {test}.", "a A * (^ PRED)='a'.")
    assert toy.count("a a") == count


@pytest.mark.parametrize("schemata", ["! $<h>s (^ G)", "!$<h<s(^ G)", "! $ (^ G) ! >s ^"])
def test_scope_is_only_recorded(schemata):
    toy = Toy(f"S --> A+: {schemata}.", "a A * (^ PRED)='a'.")
    assert toy.structures("a a") == ["[G=[{[PRED='a'] [PRED='a']}]]"]
    assert "scopes(" in toy.export("a a")


@pytest.mark.parametrize(("test", "accepted"), [("=c", "a b"), ("~=", "a c")])
def test_a_tested_attribute_can_come_from_another_word(test, accepted):
    lexicon = f"""a A * (^ NAME)=%f (^ %f K) {test} k (^ F K)=k (^ G K)=l.
        b B * (^ NAME)=F. c B * (^ NAME)=G."""
    assert Toy("S --> X B. X --> A.", lexicon).accepted("a b, a c") == accepted


def test_an_early_check_loses_what_comes_later():
    lexicon = "a A * (^ PRED)='a<(^ SUBJ)>'. b B * (^ PRED)='b'."
    rules = "S --> (B: (^ SUBJ)=!) X. X --> A: @(COMPLETE ^) @(COHERENT ^); (B: (^ SUBJ)=!)."
    assert Toy(rules, lexicon).accepted("a b, b a") == "a b"


def test_external_attributes_may_be_missing_under_another_root():
    toy = Toy(lexicon="a A * (^ PRED)='a<(^ SUBJ)>'.", config="EXTERNALATTRIBUTES SUBJ.")
    assert (toy.count("a"), toy.count("a", root="A")) == ("0", "1")
