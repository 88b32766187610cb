import re

import pytest

from tests.rewrite.running.test_semantics import CASES
from transfer import RuleError, load_rules

HEADER = '" PRS (1.0) "\n'


def in_prs(rules):
    """The same rules, with capital predicates, PRS's variables and comments, and '@' for calls."""
    defined = "|".join(re.findall(r"(\w+)(?:\([^()]*\))? :[=:]", rules)) or "$^"
    rules = re.sub(
        r"/\*(.*?)\*/|% (.*?)(?=\n)", lambda it: f'"{it[1] or it[2]}"', rules, flags=re.DOTALL
    )
    rules = re.sub(r"(?<![\w'])(?:([A-Z]\w*)|_)(?![\w'])", lambda it: f"%{it[1] or '%'}", rules)
    rules = re.sub(rf"(?<![\w(,])({defined})\b(?!(?:\([^()]*\))? :[=:])", r"@\1", rules)
    return HEADER + re.sub(r"(?<![^\s+-])([a-z])\(", lambda it: f"{it[1].upper()} (", rules)


@pytest.mark.parametrize("name", [it for it in CASES if it != "code stays text"])
def test_the_semantics_are_those_of_the_prolog_syntax(outcomes, name):
    facts, rules, expected = CASES[name]
    assert outcomes(in_prs(rules), facts) == expected.split(" | ")


@pytest.mark.parametrize(
    ("facts", "rules", "expected"),
    [
        (
            "xcomp(0,1) xcomp_type(1,copula) xcomp(2,3)",
            "+XCOMP-TYPE(%y, copula), XCOMP(%x, %y) ==> PD(%x, %y). XCOMP(%x, %y) ==> OC(%x, %y).",
            "oc(2,3) pd(0,1) xcomp_type(1,copula)",
        ),
        (
            "adjunct(0,1) in_set(2,1) in_set(3,1)",
            "+ADJUNCT(%V,%S), in_set(%M,%S) ==> X-ADJUNCT(%V,%M). ADJUNCT(%%,%%) ==> 0.",
            "x_adjunct(0,2) x_adjunct(0,3)",
        ),
        (
            "ntype(0,9) x_adjunct(0,1) x_adjunct(0,2) case(1,gen) case(2,gen) atype(2,attributive)",
            """+NTYPE(%V,%%), +CASE(%A,gen), "context" -ATYPE(%A,attributive), x_adjunct(%V,%A),
            ==> AG(%V,%A).  +NTYPE(%V,%%Type), x_adjunct(%V,%A) ==> NK(%V,%A).""",
            "ag(0,1) atype(2,attributive) case(1,gen) case(2,gen) nk(0,2) ntype(0,9)",
        ),
        (
            "a",
            "A ==> b(NP, +, $`(, a`,b` c, o::, 3.5, .Nom, it's, 'x y').",
            "b('NP','+','$(','a,b c','o::','3.5','.Nom','it\\'s','x y')",
        ),
        ("subj(1) obj(2)", "qp(%F,[%X]), {memberchk(%F,[SUBJ])} ==> h(%X).", "h(1) obj(2)"),
        ("subj(1) obj(2)", "qp(%F,[%X]), {%F\\=SUBJ} ==> h(%X).", "h(2) subj(1)"),
        ("obj_th(1)", "|- t(OBJ-TH, DA). t(%F,%G), qp(%F,[%X]) ==> qp(%G,[%X]).", "da(1)"),
        ("obj_th(1)", "my-t(%F) :: qp(%F,[%X]) ==> b(%X). @my-t(OBJ-TH).", "b(1)"),
        ("pred(1,a)", "pred(%X,%P) := +PRED(%X,%P). @pred(%%,%P) ==> b(%P).", "b(a) pred(1,a)"),
        ("fooBar(1)", "foo`Bar(%X), {%X < 2} ==> b.", "b"),
    ],
)
def test_what_prs_spells_differently(outcomes, facts, rules, expected):
    assert outcomes(HEADER + rules, facts) == [expected]


def test_each_syntax_includes_the_other(outcomes, write):
    write("inner.prs", '\n"PRS (1.0)" include(innermost.pl). @to-b(%X) ==> C(%X).')
    write("innermost.pl", "to_b(X) := b(X). a(X) ==> b(X).")
    assert outcomes("include(inner). c(X) ==> d(X).", "a(1)") == ["d(1)"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A(%X) ==> B(%X)\nC(%X) ==> 0.", "2:16: error: missing full stop"),
        ("A(%X) ==> B(%X)\n@t.", "2:16: error: missing full stop"),
        ('A ==> B. "open', "2:10: error: this comment is never closed"),
        ("% comment\nA ==> B.", "2:1: error: in PRS, % begins a variable"),
        ("m(%X) := A(%X). @n(%X) ==> 0.", "2:17: error: unknown macro n/1; did you mean m/1?"),
        ("A(%X) ==> <1>B(%X).", "2:11: error: XLE's <1> is not supported"),
        ("A && B ==> 0.", "2:3: error: XLE's && is not supported"),
        ("procedural_attachments = x.", "2:1: error: XLE's procedural_attachments is not"),
        ("A(%X ==> 0.", "2:2: error: this '(' is not closed"),
    ],
)
def test_a_mistake(write, text, message):
    with pytest.raises(RuleError, match=re.escape(message)):
        load_rules(write("rules.pl", HEADER + text))


def test_a_row_for_rules_in_the_other_syntax(outcomes, write):
    write("base.pl", "|- t(obl_ag, a). qp(F, [X]), t(F, E) ==> e(E, X).")
    rules = HEADER + "|- -t(OBL-AG, %%), t(OBL-TH, B). include(base)."
    assert outcomes(rules, "obl_ag(1) obl_th(2)") == ["e('B',2) obl_ag(1)"]
