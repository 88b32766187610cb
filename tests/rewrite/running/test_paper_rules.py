"""Rules (4) to (12) of Zinsmeister, Kuhn and Dipper (2002), as printed."""

import pytest

import transfer

WORD = "tt_phi(5,0) sff_id(5,60) form(5,w)"


@pytest.fixture
def paper(data):
    return f"include('{data / 'expected/paper-rules.pl'}')."


@pytest.mark.parametrize(
    ("facts", "expected"),
    [
        ("subj(0,1) oblagt(0,2) tt_tree(0,3)", "sb(0,1) sbp(0,2)"),
        ("xcomp(0,1) xcomp_type(1,copula) xcomp(2,3)", "oc(2,3) pd(0,1) xcomp_type(1,copula)"),
        ("adjunct(0,1) in_set(2,1) in_set(3,1)", "mo(0,2) mo(0,3)"),
        ("nk(0,1) ti_cat(1,'PP')", "mnr(0,1) ti_cat(1,'PP')"),
        (
            "ntype(0,9) x_adjunct(0,1) x_adjunct(0,2) case(1,gen) case(2,gen) atype(2,attributive)",
            "ag(0,1) atype(2,attributive) case(1,gen) case(2,gen) nk(0,2) ntype(0,9)",
        ),
        (f"fctr(5,'ADV') arg1(5,std) {WORD}", "terminal(0,hd,'ADV',60,w)"),
        (f"fctr(5,'ADV') arg1(5,int) {WORD}", "arg1(5,int) terminal(0,hd,'PWAV',60,w)"),
        (f"fctr(5,'PAdv') arg1(5,std) {WORD}", "terminal(0,hd,'PROAV',60,w)"),
    ],
)
def test_they_do_what_the_paper_says(outcomes, messages, paper, facts, expected):
    assert outcomes(paper, facts) == [expected]
    assert not messages


def test_the_verb_morphology_macro_tests_without_consuming(outcomes, paper):
    facts = "mood(1,ind) num(2,sg) pers(2,3) sb(0,2) tense(1,pres) tns_asp(0,1)"
    rules = paper + " tt_verb_morph(V,P,N,T,M) ==> a(V,P,N,T,M)."
    assert outcomes(rules, facts) == [f"a(0,3,sg,pres,ind) {facts}"]


def test_they_run_on_the_folded_sample(paper, samples, write, tmp_path):
    names = "fctr(V,X) := tt_fctr(V,X). arg1(V,X) := tt_arg1(V,X)."
    names += " sff_id(V,X) := tt_sff_id(V,X). form(V,X) := tt_form(V,X)."
    output = tmp_path / "out.facts"
    transfer.convert(samples / "tiger_4548.pl", output, rules=write("rules.pl", paper + names))
    facts = output.read_text().split("\n")
    assert {
        "sb(var(0),var(1)).",
        "mo(var(0),var(2)).",
        "terminal(var(2),hd,'ADV',60,hier).",
    } <= set(facts)
