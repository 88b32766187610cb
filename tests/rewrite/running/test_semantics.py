import os
import subprocess
import sys

import pytest

from tests.support.marks import whole_run_only
from transfer import InputError, load_rules, rewrite_facts

CASES = {
    "rename": ("subj(0,1) subj(2,3)", "subj(X,Y) ==> sb(X,Y).", "sb(0,1) sb(2,3)"),
    "each rule once": ("a(1)", "b(X) ==> c(X). a(X) ==> b(X).", "b(1)"),
    "no self-feeding": ("a(1)", "a(X) ==> a(f(X)).", "a(f(1))"),
    "fresh nodes": ("a(1) a(2)", "a(X) ==> b(X,N).", "b(1,var(0)) b(2,var(1))"),
    "fresh is new": ("a(f(var(4)))", "a(X) ==> b(N). c ==> d(var(7)).", "b(var(8))"),
    "negation first": ("a(1) a(2) b(1,x)", "-b(X,_), a(X) ==> c(X).", "a(1) b(1,x) c(2)"),
    "negated conjunction": (
        "a(1) a(2) b(1,x) b(2,y) c(x)",
        "a(X), -(b(X,Y), c(Y)) ==> 0.",
        "a(1) b(1,x) b(2,y) c(x)",
    ),
    "optional": ("a(1)", "a(X) ?=> b(X).", "b(1) | a(1)"),
    "optional twice": (
        "a(1) a(2)",
        "a(X) ?=> b(X).",
        "b(1) b(2) | a(2) b(1) | a(1) b(2) | a(1) a(2)",
    ),
    "conflict": ("s(0) m(1) m(2)", "s(S), m(M) ==> r(M).", "m(2) r(1) | m(1) r(2)"),
    "numbers in order": ("s m(10) m(9)", "s, m(M) ==> r(M).", "m(10) r(9) | m(9) r(10)"),
    "all apply": ("s(0) m(1) m(2)", "s(S), m(M) +==> r(M).", "r(1) r(2)"),
    "closure": ("r(a,a) b(a,c) b(c,d)", "+r(X,Y), b(Y,Z) +*=> r(X,Z).", "r(a,a) r(a,c) r(a,d)"),
    "repeat ends unchanged": ("a(1)", "a(X) *=> a(X).", "a(1)"),
    "table": ("p(1,x) p(2,x)", "|- t(x,y). t(A,B), p(N,A) ==> p(N,B).", "p(1,y) p(2,y)"),
    "qp": ("f(1,2) g(1,2)", "qp(F,[A,B]), {memberchk(F,[f])} ==> h(F,A,B).", "g(1,2) h(f,1,2)"),
    "qp of any arity": ("f(1,2) g", "qp(F,Args) ==> qp(seen,[F|Args]).", "seen(f,1,2) seen(g)"),
    "number is atom": ("a('3') a(3)", "a(3) ==> b('3').", "b(3)"),
    "different facts": ("a(1)", "a(X), a(Y) ==> b.", "a(1)"),
    "alike matches": ("a(1) a(2)", "a(X), a(Y) ==> b(N).", "b(var(0))"),
    "stop": ("a(1)", "a(X) ?=> b(X). b(_) ==> stop.", "a(1)"),
    "comma before arrow": ("a(1)", "a(X), ==> b(X).", "b(1)"),
    "lists": ("a([x,y,z]) a([])", "a([H|T]) ==> b(H,T,[w|T]).", "a([]) b(x,[y,z],[w,y,z])"),
    "node pattern": ("a(var(3)) a(3)", "a(var(N)) ==> b(N,var(N)).", "a(3) b(3,var(3))"),
    "signs as atoms": ("a('-') a(+)", "a(-) ==> b(+).", "a('+') b('+')"),
    "disjunction": ("a(1) b(2) c(2) b(3)", "( a(X) | b(X), c(X) ) ==> d(X).", "b(3) d(1) d(2)"),
    "comments": ("a", "/* one\ntwo */ a % it's here\n ==> b.", "b"),
    "macro both sides": (
        "a(1) t(1)",
        "m(X) := a(X), +t(X). n(X) := b(X), c(X). m(X) ==> n(X).",
        "b(1) c(1) t(1)",
    ),
    "macro as test": ("a(1) b(1)", "m(X) := a(X), b(X). +m(X) ==> c(X).", "a(1) b(1) c(1)"),
    "macro negated": (
        "a(1) a(2) b(1) b(2) c(1)",
        "m(X) := b(X), c(X). a(X), -m(X) ==> 0.",
        "a(1) b(1) b(2) c(1)",
    ),
    "macro locals": ("a(1,x) a(2,y) k(1,2)", "m(X) := a(X,V). k(V,W), m(V), m(W) ==> ok.", "ok"),
    "template": (
        "a(1)",
        "r(A,B) :: qp(A,[X]) ==> qp(B,[X]). t :: r(a,b); r(b,c); c(X) ==> d(X). t.",
        "d(1)",
    ),
    "anonymous argument": ("a(1,x) a(2,y)", "t(K) :: a(X,K) ==> b(X). t(_).", "b(1) b(2)"),
    "iteration in turn": ("m(1) m(2) l([])", "m(X) ** [ l(L) ==> l([X|L]) ].", "l([2,1])"),
    "iteration counts": (
        "m(1) m(2) n(0)",
        "+m(_) ** [ n(N), {plus(N,1,M)} ==> n(M). ].",
        "m(1) m(2) n(2)",
    ),
    "name": ("a", "grammar = my-set. ruleset = other. a ==> b.", "b"),
    "code stays text": (
        "a",
        "a ==> '__import__(\"os\")'('\\'); {x}\\n').",
        "'__import__(\"os\")'('\\'); {x}\\n')",
    ),
}


@pytest.mark.parametrize(("facts", "rules", "expected"), CASES.values(), ids=CASES)
def test_outcomes(outcomes, facts, rules, expected):
    assert outcomes(rules, facts) == expected.split(" | ")


@pytest.mark.parametrize(
    ("guard", "results"),
    [
        ("member(Y,[X,b])", "ab b"),
        ("memberchk(k(X,Y),[k(z,0),k(ab,1),k(ab,2)])", "1"),
        ("Y = f(X)", "f(ab)"),
        ("f(Y) = f(X)", "ab"),
        ("X \\= f(_), Y = yes", "yes"),
        ("X \\== ab, Y = yes", ""),
        ("\\+ member(X,[c]), Y = yes", "yes"),
        ("atom_length(X,Y), Y > 1, Y < 10, Y >= 2, Y =< 2, Y =:= '2.0', Y =\\= 3", "2"),
        ("X > 1, Y = yes", ""),
        ("X @< b, X @> 99, Y = yes", "yes"),
        ("atom_concat(X,c,Y)", "abc"),
        ("atom_concat(a,Y,X)", "b"),
        ("atom_concat(Y,b,X)", "a"),
        ("upcase_atom(X,U), downcase_atom(U,X), Y = U", "'AB'"),
        ("plus(Y,5,3)", "-2"),
        ("regex_match(X,'\\w{2}'), Y = yes", "yes"),
        ("regex_match(X,a), Y = yes", ""),
        ("regex_replace(X,'(a)(b)','\\2\\1',Y)", "ba"),
    ],
)
def test_guards(outcomes, guard, results):
    [outcome] = outcomes(f"{{{guard}}}, a(X) +==> r(Y).", "a(ab)")
    assert outcome == (" ".join(f"r({it})" for it in results.split()) or "a(ab)")


def test_a_conflict_is_reported_with_place_calls_and_mends(outcomes, messages):
    outcomes("t(P) ::\n  s(P), m(M) ==> r(M).\nt(0).", "s(0) m(1) m(2)")
    [message] = messages
    assert "rules.pl:2:3: warning: conflict" in message
    assert "consume s(0)" in message
    assert "in the call t(0) at" in message
    assert "rules.pl:3:1" in message
    assert "'+==>'" in message


def test_outcomes_are_lazy(write):
    facts = "".join(f"a({number}).\n" for number in range(80))
    first = next(rewrite_facts(write("rules.pl", "a(X) ?=> b(X)."), facts))
    assert first == sorted(f"b({number})." for number in range(80))


@pytest.mark.parametrize(
    ("rules", "cause"),
    [
        ("a(X) *=> a(f(X)).", "nested deeper than the limit"),
        ("a(X) *=> a(f(X,X)).", "larger than the limit"),
        ("a(X) *=> a(N).", "limit of 10,000 rounds"),
        pytest.param("a(X) *=> a(N), a(M).", "more facts than the limit", marks=whole_run_only),
        ("a(X), {atom_concat(X,X,Y)} *=> a(Y).", "longer than the limit"),
        ("a(X) *=> a(N). :- set_transfer_option(max_steps, 50).", "limit of 50 steps"),
        (
            "a(X) ?=> b(X). :- set_transfer_option(max_outcomes, 3).",
            "more outcomes than the limit of 3",
        ),
        ("a(X) ==> b([y|X]).", "tail is no list"),
        ("a(X) ==> qp(N,[X]).", "qp needs an atom"),
        ("a(1) ==> stop.", "leaves no outcome"),
    ],
)
def test_a_rule_that_fails_is_named(outcomes, rules, cause):
    with pytest.raises(InputError, match=r"rules\.pl:2:1: error") as raised:
        outcomes("\n" + rules, "a(1) a(2)")
    assert cause in raised.value.cause


def test_a_fruitless_cross_product_ends(outcomes):
    facts = " ".join(f"a({number})" for number in range(2000))
    with pytest.raises(InputError, match="steps"):
        outcomes(
            ":- set_transfer_option(max_steps, 99999). +a(X), +a(Y), {f(X) == Y} ==> c.", facts
        )


def test_a_rule_whose_predicates_are_absent_is_never_run(write):
    rules = load_rules(write("rules.pl", "absent(X) ==> b(X). a(X) ==> c(X)."))
    assert next(rewrite_facts(rules, "a(1).")) == ["c(1)."]
    assert [it.run.__name__ for it in rules._programs] == ["compile_and_run", "run"]


def test_a_rule_set_keeps_nothing_from_one_run_to_the_next(write):
    rules = load_rules(write("rules.pl", "|- t(0). a(X) ==> t(X). +t(X) ==> b(X)."))
    assert next(rewrite_facts(rules, "a(1).")) == ["b(0).", "b(1).", "t(1)."]
    assert next(rewrite_facts(rules, "a(2).")) == ["b(0).", "b(2).", "t(2)."]


def test_the_hash_seed_changes_nothing(write):
    rules = write("rules.pl", "m(M) ==> n(M,N). s(S), n(M,N) ==> r(S,N,M).")
    facts = write("facts.pl", "".join(f"m({it}). s({it}{it})." for it in "wxyz"))
    command = [sys.executable, "-m", "transfer", "rewrite", rules, facts, "--all"]
    outputs = {
        subprocess.run(
            command, env={**os.environ, "PYTHONHASHSEED": seed}, capture_output=True, check=True
        ).stdout
        for seed in "123"
    }
    assert [output.count(b"\n\n") for output in outputs] == [23]


def test_large_whole_numbers_are_exact(outcomes):
    rules = "a(X), {X > 9007199254740992, plus(X, X, Y)} ==> b(Y)."
    assert outcomes(rules, f"a(9007199254740993) a({10**30})") == [
        f"b(18014398509481986) b({2 * 10**30})"
    ]
