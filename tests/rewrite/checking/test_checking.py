import pytest

import transfer


@pytest.fixture
def findings(write):
    def findings(rules, *inputs):
        path = write("rules.pl", rules)
        found = transfer.check(path, inputs).findings
        return [str(it).split("\n")[0].replace(f"{path}:", "") for it in found]

    return findings


MISTAKES = [
    (
        "|- functon(obl_x, 'X'). include(pargram).",
        "1:4: warning: no rule reads the table functon/2",
    ),
    ("|- function(obl_x, 'X', y). include(pargram).", "1:4: warning: clashing arity: function"),
    ("|- function(obl_agg, 'X'). include(pargram).", "1:4: warning: obl_agg is no known attribute"),
    ("ti_cat(X, a) ==> ti_cat(X, b). include(pargram).", "1:1: warning: ti_cat/2 is tested before"),
    ("ti_cat(M, a), ti_edge(M, 'NK', W) ==> ti_edge(M, b, W).", "1:1: warning: likely resource"),
    ("+a(X) ==> b(X, GL).", "1:16: warning: the variable GL is used only once; the label is"),
    ('"PRS (1.0)" SUBJ(X,Y) ==> SB(X,Y).', "1:13: warning: X is a constant here"),
    (
        "subj(X, Subject) ==> sb(X, Subject, Subjet).",
        "1:37: warning: the variable Subjet is used only once; did you mean Subject?",
    ),
    ("t(A, B) :: a(A) ==> 0. t(1, 2).", "1:6: warning: the variable B is used only once"),
    ('"PRS (1.0)" a(%X, %Y, %%Z) ==> b(%X).', "1:19: warning: the variable %Y is used only once"),
    (
        "sujb(X, Y) ==> sb(X, Y).",
        "1:1: warning: sujb/2 is tested but never produced, nor a known attribute; "
        "did you mean subj?",
    ),
    (
        "a(X) ==> middle(X). midle(X) ==> b(X). middle(X) ==> c(X).",
        "1:21: warning: midle/1 is tested but never produced",
    ),
    (
        "x_b(X) ==> c(X).\na(X) ==> x_b(X). x_b(_) ==> 0.",
        "1:1: warning: x_b/1 is tested before any rule makes it; the first is at 2",
    ),
    (
        "subj(X) ==> sb(X).",
        "1:1: warning: clashing arity: subj has 1 argument here, and 2 elsewhere",
    ),
    (
        "a(X) ==> b(X).\nc(X, Y) ==> b(X, Y).",
        "2:13: warning: clashing arity: b has 2 arguments here",
    ),
    (
        "include(pargram).\nti_cat(X, 'S') ==> ti_cta(X, 'T').",
        "2:20: warning: ti_cta/2 is produced, but neither a rule nor the tree uses "
        "it; did you mean ti_cat?",
    ),
    (
        '"PRS (1.0)" include(pargram).\nti_edge(%M, OP, %D) ==> mo(%M, %D).',
        "2:25: warning: mo is a macro; in PRS it is called as @mo",
    ),
    (
        "xcomp(X,Y) ==> oc(X,Y).\n+xcomp_type(Y,copula), xcomp(X,Y) ==> pd(X,Y).",
        "2:1: warning: this rule never fires: the earlier rule at 1 starves it of xcomp/2",
    ),
    (
        "a(X), -b(X,_) ==> c(X).\n+a(Y), -b(Y,_), +d(Y) ==> e(Y).",
        "2:1: warning: this rule never fires",
    ),
    (
        "t(K) :: a(_, K) ==> 0.\nt(_).\nt(x).",
        "1:9: warning: this rule never fires: the earlier rule at 2 starves it of "
        "a/2 (called at 3)",
    ),
    (
        "include(pargram).\n+subj(X, Y) ==> sb(X, Y).",
        "2:1: warning: this rule never fires: the earlier rule at core/7-cleanup.pl",
    ),
    (
        "topic(_, _) ==> 0.\ninclude(pargram).",
        "1:1: warning: this rule consumes every topic/2, and so starves the rule at core/",
    ),
    (
        "a(X) ==> x_b(X). +x_b(X) ==> c(X).",
        "1:10: warning: the temporary predicate x_b/1 is never deleted",
    ),
    ("m(X) := a(X).", "1:1: warning: the macro m is unused"),
    ("t :: a ==> b.", "1:1: warning: the template t is unused"),
    (
        "negaton(F) := +case(F, neg). include(pargram).",
        "1:1: warning: the macro negaton is unused; did you mean negation?",
    ),
    (
        "|- function(obl, 'MO'). include(pargram).",
        "1:4: warning: this row adds to function(obl,'OP')",
    ),
    (
        "adjunct(V,S), in_set(M,S) ==> mo(V,M).",
        "1:1: warning: likely resource conflict: adjunct(V,S) is consumed once for each value of M",
    ),
    ("s(S), m(M) ==> r(S,M).", "1:1: warning: likely resource conflict"),
    (
        "+adjunct(V,S), in_set(M,S) ==> x_a(V,M).\nntype(V,_), x_a(V,M) ==> nk(V,M).",
        "2:1: warning: likely resource conflict: ntype(V,_)",
    ),
    (":- set_transfer_option(colour, 1).", "1:4: warning: unknown option"),
]


@pytest.mark.parametrize(("rules", "finding"), MISTAKES)
def test_each_mistake_is_found_alone(findings, rules, finding):
    assert [it[: len(finding)] for it in findings(rules)] == [finding]


CORRECT = [
    "+xcomp_type(Y,copula), xcomp(X,Y) ==> pd(X,Y). xcomp(X,Y) ==> oc(X,Y).",
    "+adjunct(V,S), in_set(M,S) ==> x_a(V,M). +ntype(V,_), x_a(V,M) ==> nk(V,M). "
    "x_a(V,M) ==> mo(V,M).",
    "adjunct(V,S), in_set(M,S) +==> mo(V,M).",
    "tns_asp(V,T), tense(T,X), mood(T,Y) ==> form(V,X,Y).",
    "a(X) ?=> b(X). a(X) ==> c(X).",
    "a(X) ==> b(X). b(X) ==> a(X). a(X) ==> c(X).",
    "a(X), {X > 1} ==> b(X). a(X) ==> c(X).",
    "a(X), -b(X) ==> c(X). b(_) ==> 0. a(X), -b(X) ==> d(X).",
    "a(X, X) ==> b(X). a(X, Y) ==> c(X, Y).",
    "a(X) ==> b(X). ( a(X) | c(X) ) ==> d(X).",
    "|- t(x). a(X), -t(X) ==> 0. a(X) ==> b(X).",
    "a(X, _Unused) ==> b(X, New), c(New).",
    "obj2(X,Y) ==> da(X,Y). obl_ben(X,Y) ==> op(X,Y).",
    "a(X) ==> g(X). g(X) ==> g(X, X). g(X, Y) ==> h(X, Y).",
    "+r(X,Y), b(Y,Z) +*=> r(X,Z).",
    "+m(X) ** [ l(L) ==> l([X|L]) ].",
    "include(pargram). ti_edge(M, 'OA', D), +ti_cat(D, 'NP') ==> da(M, D).",
]


@pytest.mark.parametrize("rules", CORRECT)
def test_correct_rules_raise_no_alarm(findings, rules):
    assert findings(rules) == []


def test_all_findings_come_in_one_run(findings):
    rules = (
        "a(X) ==> b(X\nc(X) ==> d(X).\nnothing(1).\ne(X) => f(X).\ng(X), "
        "{foo(X)} ==> h.\ninclude(gone).\ni(Y) ==> j."
    )
    assert [it.split(": ")[:2] for it in findings(rules)] == [
        *([place, "error"] for place in ("2:1", "3:1", "4:6", "5:7", "6:1")),
        ["7:3", "warning"],
    ]


def test_samples_tell_what_the_input_has(findings, write):
    rules, facts = (
        "colour(X, Y) ==> a(X, Y). shape(X, Y) ==> b(X, Y).",
        write("in", "colour(1,red)."),
    )
    assert findings(rules) == []
    assert findings(rules, facts) == [
        "1:27: warning: shape/2 is tested but never produced, nor found in the sample inputs"
    ]


def test_samples_show_the_conflicts_that_happen(findings, write):
    found = findings("a(X), b(X, Y) ==> c(Y).", write("in", "a(1). b(1,2). b(1,3)."))
    assert found[0].startswith(
        "1:1: warning: conflict: several matches of this rule consume a(1), in "
    )


@pytest.mark.parametrize(("rules", "status"), [("a ==> b.", 0), ("a(X) ==> b.", 1), ("a ==>", 2)])
def test_the_exit_status(run, write, rules, status):
    result = run("check", write("rules.pl", rules))
    assert (result.status, len(result.out.splitlines())) == (status, bool(status))


def test_a_table_of_attributes_may_have_a_row_without_values(findings):
    assert findings("|- t(subj), t(obj), t(case), t.\nt(X), +t ==> a(X).") == []


def test_a_wrong_arrow_at_the_very_start_is_placed_there(findings):
    assert findings("=> b.\na ==> c.")[0].startswith("1:1: error: => is no arrow")
