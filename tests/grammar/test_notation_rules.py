"""The right sides of rules, macros and complex categories."""

import pytest

from tests.support.lfg_grammars import Toy

STRINGS = "a, b, c, a a, a b, a c, b a, b b, a a a, a b c, a c b, c a b, b a c"


@pytest.mark.parametrize(
    ("right_side", "accepted"),
    [
        ("A B", "a b"),
        ("{A|B}", "a, b"),
        ("A (B)", "a, a b"),
        ("A {B|}", "a, a b"),
        ("[A B] C", "a b c"),
        ("A*", "a, a a, a a a"),
        ("A *", "a, a a, a a a"),
        ("A*B", "b, a b"),
        ("A+", "a, a a, a a a"),
        ("A +", "a, a a, a a a"),
        ("A+B", ""),
        ("A+ B", "a b"),
        ("[A] + B", "a b"),
        ("[A]+B", "a b"),
        ("{A|B}+ C", "a c, a b c, b a c"),
        ("A+: (^ K)=k; B", "a b"),
        ("A#1#2", "a, a a"),
        ("A #2", "a a"),
        ("A#2#*", "a a, a a a"),
        ("A#0#1 B", "b, a b"),
        ("A B, C", "a b c, a c b, c a b"),
        ("{A, B | C}", "c, a b, b a"),
        ("A: (^ K)=k, B: (^ L)=l", "a b, b a"),
        ("A: (^ K)=k;, B", "a b, b a"),
        ("[A B] / C", "a b, a b c, a c b, c a b"),
        ("{A|B}* & ? ?", "a a, a b, b a, b b"),
        ("A* - [A A]", "a, a a a"),
        ("{A|B}#2 & ~[A ?]", "b a, b b"),
        (r"\A", "b, c"),
        ("[A, B, C] & A < B", "a b c, a c b, c a b"),
        ("[A, B] & A > B", "b a"),
        ("A: (^ K)=- @(CAT ^ {- A}) / C", "a, a c"),
        ("A e", "a"),
        ("A {(B) | (C)}", "a, a b, a c"),
        ("A, B, e: (^ K)=k", "a b, b a"),
        ("{A | A: (^ K)=k}", "a, a"),
        ("A: ; B", "a b"),
        ("A: ^=!;; B;", "a b"),
        ("A:^=!;B:^=!;", "a b"),
        ("(A: ^=!;) {B: ^=!; | C: ^=!;}", "b, c, a b, a c"),
        ('"one" A"two":"three. {"^="four"!"five"; B "six"', "a b"),
        ("", ""),
    ],
)
def test_right_side(right_side, accepted):
    toy = Toy(f"S-->{right_side}.")
    assert (toy.accepted(STRINGS), toy.warnings) == (accepted, [])


@pytest.mark.parametrize(
    ("rules", "accepted"),
    [
        ("S --> M C. M = {A|B}.", "a c"),
        ("S --> M+. M = A.", "a, a a, a a a"),
        ("S --> @M+. M = A.", "a, a a, a a a"),
        ("S --> @M B @(M) . M = (A).", "b, a b, b a"),
        ("S --> @(M [A *]). M(_X) = _X B.", "b, a b"),
        ("S --> @M* B. M = A.", "b, a b"),
        ("S --> @(M). M() = A.", "a"),
        ("S --> A @M. M = .", "a"),
        ("S --> @(M A B). M(_X, _Y) = _Y _X.", "b a"),
        ("S --> @(M A*). M(_X) = _X B.", "b, a b"),
        ("S --> @(M A+). M(_X) = _X B.", "a b"),
        ("S --> @(M A#2). M(_X) = _X.", "a a"),
        ("S --> @(M A). M(_X) = _X+.", "a, a a, a a a"),
        ("S --> @(M (A)). M(_X) = _X B.", "b, a b"),
        ("S --> @(M [A: (^ K)=k; B]). M(_X) = _X C.", "a b c"),
        ("S --> @(M [A, B]). M(_X) = _X.", "a b, b a"),
        ("S --> @(M {A: ^=! | B}). M(_X) = _X.", "a, b"),
        ("S --> @(M (^ K)=k). M(_S) = A: _S (^ K)=c k.", "a"),
        ("S --> @X C. X --> A B.", "a b c"),
        ("S --> A. S --> B.", "b"),
        ("S --> N' Ü-1. N' --> A. Ü-1 --> B.", "a b"),
        ("S --> X[p] X[q]. X[p] --> A. X[q] --> B.", "a b"),
        ("S --> X[p]+. X[_v] --> A.", "a, a a, a a a"),
        ("S --> {X[p]|X[r]}. X[_v $ {p q}] --> {e: _v = p; A | e: _v ~= p; B}.", "a"),
        ("S --> X[+F, q]. X[_f,_v]-->Y[_f]. Y[+F] --> A. Y[-F] --> B.", "a"),
        ("S --> X[p]. X[_v${p,q}] --> e: _v $ {p r}; A.", "a"),
        ("S --> X[p]. X[v] --> B. X[p] --> A.", "a"),
        ("S --> X[p]. X [_v] --> A.", "a"),
        ("S --> @(M p). M(_v) = X[_v]. X[p] --> A.", "a"),
        ("S --> A. METARULEMACRO(_CAT _BASECAT _RHS) = _RHS (B).", "a, a b"),
        ("S --> A. METARULEMACRO(_CAT _RHS) = _RHS (B).", "a, a b"),
        (
            "S --> X[p]. X[_v] --> A. "
            "METARULEMACRO(_CAT _BASECAT _RHS) = {_RHS | e: _BASECAT $c {X}; _CAT B}.",
            "a, a b",
        ),
        ("S --> X. X --> A. METARULEMACRO(_C _B _R) = {_R | e: _C ~$ {X}; B}.", "a, b"),
    ],
)
def test_macros_and_complex_categories(rules, accepted):
    toy = Toy(rules)
    assert (toy.accepted(STRINGS), toy.warnings) == (accepted, [])


@pytest.mark.parametrize(
    ("rules", "structure"),
    [
        ("S --> A: (^ L)=l.", "[K=k L=l]"),
        ("S --> A: (! L)=l (^ M)=m.", "[M=m]"),
        ("S --> A: @DOWN.", "[F=[K=k]]"),
        ("S --> A: Mark $ o::*.", "[K=k]"),
        ("S --> A e: (^ L)=l.", "[K=k L=l]"),
        ("S --> M: (^ F)=!. M = {A|B}.", "[F=[K=k]]"),
        ("S --> [A (B)]: (^ F)=!.", "[F=[K=k]]"),
        ("S --> A & A: (^ F)=!.", "[F=[K=k]]"),
        ("S --> X[p]. X[_v] --> A: (^ L)=_v.", "[K=k L=p]"),
    ],
)
def test_annotations(rules, structure):
    assert Toy(rules, "a A * (^ K)=k.", "DOWN = (^ F)=!.").structures("a") == [structure]


def test_a_metacategory_and_a_called_rule_build_no_node():
    assert Toy("S --> M @X X. M = A. X --> B.").trees("a b b") == ["(S (A a) (B b) (X (B b)))"]


def test_epsilon_can_have_another_name():
    toy = Toy("S --> e NIL: (^ K)=k.", "a e *.", config="EPSILON NIL.")
    assert toy.structures("a") == ["[K=k]"]


def test_a_lexical_category_takes_constant_parameters():
    toy = Toy("S --> X[sg]. X[_n] --> N[_n, m].", "a N[sg,m] *. b N[pl, m] *.")
    assert toy.accepted("a, b") == "a"


def test_another_root_category():
    toy = Toy("S --> X B. X --> A. Y[_v] --> C.")
    roots = [("a", "X"), ("b", "B"), ("c", "Y[p]"), ("a", None)]
    assert [toy.count(sentence, root=root) for sentence, root in roots] == ["1", "1", "1", "0"]


@pytest.mark.parametrize(
    ("rules", "accepted"),
    [
        ("S --> A: ~(* LEFT_SISTER); B: (* LEFT_SISTER) ~(* RIGHT_SISTER).", "a b"),
        ("S --> (B) X. X --> A: (* MOTHER LEFT_SISTER).", "b a"),
        ("S --> X (B). X --> A: ~(M* RIGHT_SISTER).", "a"),
        ("S --> (B) X. X --> e: (* MOTHER LEFT_SISTER); A.", "b a"),
        ("S --> {A|B}: (^ F)=! @(CAT (^ F) {A C}).", "a"),
        ("S --> {A|B}: (^ F)=! ~@(CAT ! A).", "b"),
    ],
)
def test_tests_of_the_tree(rules, accepted):
    assert Toy(rules).accepted(STRINGS) == accepted
