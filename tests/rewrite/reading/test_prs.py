import re

import pytest

from tests.rewrite.running.test_semantics import CASES
from transfer import InputError, RuleError, load_rules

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


FORMS = {
    "qp builds": ("l(owns,a,b)", "l(%R,%A,%B) ==> h(qp(%R,[%A,%B])).", "h(owns(a,b))"),
    "qp matches": ("p(a,t(b,c)) p(b,t(b))", "p(%X,qp(%O,[%A,%B])) ==> s(%X,%O,%A,%B).",
                   "p(b,t(b)) s(a,t,b,c)"),
    "qp in qp": ("p(f(g(a)))", "qp(%P,[qp(%F,[qp(%G,%L)])]) ==> qp(%F,[qp(%P,[%G|%L])]).",
                 "f(p(g,a))"),
    "qp of an atom": ("p(a) p([a])", "p(qp(%F,%L)) ==> s(%F,%L,qp(%F,[])).", "p([a]) s(a,[],a)"),
    "qp with a fresh node": ("r(f)", "r(%F) ==> h([qp(%F,[%N])]), n(%N).",
                             "h([f(var(0))]) n(var(0))"),
    "qp that is known": ("r(f) r(g(a)) p(f(a))", "r(%F), +p(qp(%F,[a])) ==> 0.",
                         "p(f(a)) r(g(a))"),
    "qp negated": ("r(f) r(g) p(f(a))", "r(%F), -p(qp(%F,[%%])) ==> 0.", "p(f(a)) r(f)"),
    "qp in a guard": ("p(f(a))", "p(%T), {%T = qp(%F,%L), %U = qp(g,[%F|%L])} ==> s(%U).",
                      "s(g(f,a))"),
    "qp that cannot be": ("p(f(a))", "p(%F), {%U = qp(%F,[a])} ==> s(%U).", "p(f(a))"),
    "qp in calls and rows": ("p(a)", """m(%F,%X) := q(qp(%F,[%X])). |- row(qp(k,[a])).
                             t(%F) :: p(%X), row(k(%X)) ==> @m(%F,%X). @t(Up).""", "q('Up'(a))"),
    "no qp without a list": ("p(qp(a,b))", "p(qp(%X,b)) ==> s(qp(%X,c)).", "s(qp(a,c))"),
    "name under negation": ("subj(1,2) obj(1,3)", "|- gf(SUBJ). qp(%P,[1,%%]), -gf(%P) ==> o(%P).",
                            "o(obj) subj(1,2)"),
    "name deep under negation": ("subj(1) obj(2) t(f('SUBJ'))",
                                 "qp(%P,[%A]), {%A<3}, -(t(%%), -t(f(%P))) ==> o(%P).",
                                 "o(subj) obj(2) t(f('SUBJ'))"),
    "name in pairs": ("subj(1)", "qp(%P,[%A]), {member(%P:%L,[SUBJ : SB, OBJ : OA])} ==> e(%A,%L).",
                      "e(1,'SB')"),
    "name in lists": ("obj_th(1)", "qp(%P,[%A]), {memberchk([%P,%L],[[OBJ-TH,DA]])} ==> e(%A,%L).",
                      "e(1,'DA')"),
    "name in a row's list": ("subj(1) obl(2)", """|- l([SUBJ,OBJ],[subj]).
                             l(%L,%M), qp(%P,[%A]), {member(%P,%L), memberchk(%P,%M)} ==> h(%A).""",
                             "h(1) obl(2)"),
    "name not in a row's list": ("subj(1) obl(2)", """|- l([SUBJ],x).
                                 l(%L,x), qp(%P,[%A]), {\\+ member(%P,%L)} ==> h(%A).""",
                                 "h(2) subj(1)"),
    "name against a row": ("subj(1) obl(2)", """|- t(SUBJ,x).
                           t(%Q,x), qp(%P,[%A]), {%P \\= %Q} ==> h(%A).""", "h(2) subj(1)"),
    "name against a member": ("subj(1) obl(2)", "qp(%P,[%A]), {member(%Q,[SUBJ]), %P = %Q} ==> h.",
                              "h obl(2)"),
    "name among rows": ("subj(1) obl(2)", """|- t(SUBJ,OBJ).
                        t(%Q,%R), qp(%P,[%A]), {memberchk(%P,[%Q,%R])} ==> h.""", "h obl(2)"),
    "name with a capital": ("fooBar(1) t(fooBar,x)", "qp(%P,[%A]), -t(%P,x) ==> h.",
                            "fooBar(1) t(fooBar,x)"),
    "true context": ("a(1) b(1) c(2)", """|- <1>t(1). m(%X) := <1>b(%X).
                     <1>a(%X), +<1>@m(%X), <1>-c(%X), -<1>(d | <1>e), t(%X) ==> <1>n(%X).""",
                     "b(1) c(2) n(1)"),
    "colon": ("i(pear:n(3))", "i(%W:n(%P)) ==> w(%W,%P).", "w(pear,3)"),
    "colon after a word": ("i(pear:n(3))", "i(pear :n(%P)) ==> w(a : b,'X y':%P).",
                           "w(a:b,'X y':3)"),
    "colon groups to the right": ("i(a:b:c)", "i(%A:%B) ==> w(%A,%B,%B:%A).", "w(a,b:c,(b:c):a)"),
    "colon in parentheses": ("i((a:b):c)", "i((%A : %B):c) ==> w([%A:1|[%B:-1]]).",
                             "w([a:1,b: -1])"),
    "colon in guards and rows": ("i(a:b)", "|- t(b : c). i(%T), {%T=a:%B}, t(%B:%C) ==> w(%C).",
                                 "w(c)"),
    "colons that join nothing": ("i(a:b)", "i(%%:%%) ==> w(o::, :, a:, :a, a::b, a`:b, :-).",
                                 "w('o::',':','a:',':a','a::b','a:b',':-')"),
    "member of patterns": ("a(1,few(x)) a(2,many) a(3,few)",
                           "a(%X,%A), {member(%A,[many,few(%%)])} ==> v(%X).",
                           "a(3,few) v(1) v(2)"),
    "no member of patterns": ("a(f(x)) a(g)", "a(%A), {\\+ memberchk(%A,[f(%any),h])} ==> 0.",
                              "a(f(x))"),
    "member binds": ("a(f(1,2))", "+a(%A), {member(%A,[f(%N,%%),f(%%,%N)]), %N > 0} ==> n(%N).",
                     "a(f(1,2)) n(1) n(2)"),
    "memberchk binds once": ("a(f(1,2))", "a(%A), {memberchk(%A,[f(%N,%%),f(%%,%N)])} ==> n(%N).",
                             "n(1)"),
    "member in a template": ("a(x:1) a(y:1)", """t(%L) :: a(%A), {member(%A,%L)} ==> 0;.
                             @t([x:%%, qp(%%,[%%])]).""", "a(y:1)"),
    "anonymous in other guards": ("a(ab,f(1))", """a(%W,%T),
                                  {atom_concat(a,%%,%W), %T = f(%%), %T \\= g(%%)} ==> b.""", "b"),
    "goals in disjunction": ("a(1) a(2) a(3) a(4)",
                             "a(%X), {%X = 1 ; %X > 2, \\+ (%X = 0 | %X = 4)} ==> 0.", "a(2) a(4)"),
    "backquotes": ("a", 'a ==> b(end`\n, `", `%`.` ``), c`\nd.',
                   "'c\\nd' b('end\\n','\"','%. `')"),
    "bang": ("a(1) a(2) b(1) c(1)",
             "![ a(%X), -![ d | e ]!, +![b(%X)]! ]!, c(%X) ==> ![ n([%X]) ]!.",
             "a(2) b(1) n([1])"),
    "quoted predicate": ("tns_asp(1)", "'TNS-ASP'(%X) ==> 'a.b'(%X).", "'a.b'(1)"),
    "symbols in constants": ("a", "a ==> b(&&, <1>x, procedural_attachments).",
                             "b('&&','<1>x',procedural_attachments)"),
}  # fmt: skip


@pytest.mark.parametrize("name", FORMS)
def test_a_form_of_real_files(outcomes, messages, name):
    facts, rules, expected = FORMS[name]
    assert outcomes(HEADER + rules, facts) == [expected]
    assert not messages


@pytest.mark.parametrize("name", FORMS)
def test_a_trace_follows_each_form(write, run, name):
    facts, rules, _ = FORMS[name]
    rule_file = write("rules.prs", HEADER + rules)
    fact_file = write("in.facts", "".join(f"{fact}.\n" for fact in facts.split()))
    rule_set = load_rules(rule_file)
    has_fired = (
        run("rewrite", rule_file, fact_file).out
        != run("rewrite", write("no.pl", ""), fact_file).out
    )
    line = rule_set.steps[-1].origin.place.line
    report = run("trace", fact_file, "--rules", rule_file, "--why-not", f"rules.prs:{line}").out
    assert ("did not fire" in report) != has_fired, report


def test_the_prolog_syntax_has_the_same_terms(outcomes):
    rules = "i(W:qp(F,[N])), {member(W,[a,f(_)]) ; W = b:_} ==> w(qp(W,[N:F]),(W:W):W)."
    assert outcomes(rules, "i(a:n(3))") == ["w(a(3:n),(a:a):a)"]


def test_optional_matches_may_share_a_fact(outcomes):
    found = outcomes(HEADER + "s, m(%M) +?=> r(%M).", "s m(1) m(2)")
    assert found == ["r(1) r(2)", "m(2) r(1)", "m(1) r(2)", "m(1) m(2) s"]


def test_a_term_that_qp_cannot_build(outcomes):
    with pytest.raises(InputError, match=re.escape("makes qp(f(a),[b]), but qp needs an atom")):
        outcomes(HEADER + "p(%F) ==> s(qp(%F,[b])).", "p(f(a))")


def test_a_file_without_pairs_keeps_its_words_whole(outcomes, messages):
    rules = HEADER + "t(12:30), {a:b = a`:b} ==> l(NP:SB, http://a.b:80)."
    assert outcomes(rules, "t('12:30')") == ["l('NP:SB','http://a.b:80')"]
    [warning] = messages
    assert "2:5: warning: a word with ':' inside is one constant" in warning


@pytest.mark.parametrize(
    ("statement", "warning"),
    [
        ("procedural_attachments = helpers.", "XLE's setting procedural_attachments is ignored"),
        ("procedural_attachments='../a. b.pl' .", "XLE's setting procedural_attachments is"),
        ("tables = [a.pl,\n  b.pl].", "XLE's setting tables is ignored"),
        (":- use_module(library(lists)).", "this directive is ignored"),
        (":- dynamic seen/2, done/1.", "this directive is ignored"),
        (":- set_transfer_option(limit, fail_after(30)).", "unknown option limit is ignored"),
        ("x ==> y(@m(a)).", "@m is a plain term here"),
    ],
)
def test_what_is_ignored_gets_a_warning(outcomes, messages, statement, warning):
    head = '"A comment first" " PRS (1.0) " grammar = shop.v2 "its name".\n'
    assert outcomes(f"{head}{statement}\na ==> b.", "a") == ["b"]
    [message] = messages
    assert re.search(rf"rules.pl:2:\d+: warning: {re.escape(warning)}", message)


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
        ("A(%X) ==> <%C>B(%X).", "2:11: error: the context <%C> is not supported"),
        ("+<2>A(%X) ==> 0.", "2:2: error: the context <2> is not supported"),
        ("+<1>-A(%X) ==> 0.", "2:2: error: a pattern has one sign"),
        ("A ?*=> B.", "2:3: error: the arrow ?*=> is not supported"),
        ("A(%X), {%Y is %X + 1} ==> B(%Y).", "2:12: error: Prolog's 'is' is not supported"),
        ("A(%X), {%X =.. [%F|%%]} ==> B(%F).", "2:12: error: Prolog's =.. is not supported"),
        ("A(%X), {(%X = a -> b ; c)} ==> 0.", "2:17: error: Prolog's -> is not supported"),
        ("A(%X), {lookup(%X, %Y)} ==> B(%Y).", "lookup/2; a rule cannot call a Prolog procedure"),
        ("A(%X/%Y) ==> 0.", "2:5: error: the operator / is not supported"),
        ("A(a-%Y) ==> 0.", "2:4: error: the operator - is not supported"),
        ("A(f(%X) + 1) ==> 0.", "2:9: error: the operator + is not supported"),
        ("t(%P) :: %P ==> 0.", "2:10: error: a variable cannot stand for a fact"),
        ("A(%X), %X = a ==> 0.", "2:8: error: a comparison is a guard"),
        ("A ** ( B ==> 0 ).", "2:6: error: the rule after '**' stands in square brackets"),
        ("A({a}) ==> 0.", "2:3: error: a term in braces is not supported"),
        ("A(%X), {%X == f(%%)} ==> 0.", "to match a pattern, write ="),
        ("m:A(%X) ==> 0.", "2:2: error: A:B is a term, and cannot stand for a fact"),
        ("A ==> B(x`", "2:10: error: nothing follows this backquote"),
        ("![ A ] ==> 0.", "2:6: error: a group that begins with '![' ends with ']!'"),
        ("A(qp(f(a), [%X])) ==> 0.", "2:1: error: qp takes a predicate and a list"),
        ("t(%L) :: A(qp(f, %L)) ==> 0. @t(a).", "2:10: error: qp takes a predicate and a list"),
        ("A(%X), {member(%X, [f(%N), g])} ==> B(%N).", "2:8: error: only some members of this"),
        ("A(%X), {member(%X, [f(%N), g])}, -B(%N) ==> 0.", "only some members of this list"),
        ("A, {member(%X, [f(%%)])} ==> B(%X).", "this guard needs a value for %X, %%"),
        ("attachments = x\nA ==> B.", "2:16: error: missing full stop"),
        (":- use_module(x)\n@t.", "2:17: error: missing full stop"),
        ("A && B ==> 0.", "2:3: error: XLE's && is not supported"),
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


def test_a_nested_qp_names_no_fact_that_must_be_built(write):
    rules = "a(qp(%F,%L)), {member(%L,[[%%],[%%:b]])}, -b(%F:%%) ==> <1>c(qp(%F,[%L]))."
    assert load_rules(write("rules.prs", HEADER + rules)).demand.names == {"a", "b", "c"}


def test_a_name_with_a_colon_does_not_make_pairs(outcomes, messages):
    rules = HEADER + "t(%X, 12:30) ==> m(dc:title(%X), a:b:var(1), a:qp(f,[b]))."
    assert outcomes(rules, "t(b,'12:30')") == ["m('dc:title'(b),'a:b:var'(1),'a:qp'(f,[b]))"]
    [warning] = messages
    assert "is one constant" in warning


def test_bare_words_that_become_pairs_get_a_warning(outcomes, messages):
    rules = HEADER + "a ==> b(Lehrer:innen).\nc ==> d(n:f(x)).\ne(%X) ==> f(%X:a:b, a:b:%X, a`:b)."
    assert outcomes(rules, "a c") == ["b('Lehrer':innen) d(n:f(x))"]
    [warning] = messages
    assert "2:15: warning" in warning
    assert "is a pair here, as line 4 has a pair A:B; so too in line 3\n" in warning
    assert "write a`:b for one constant, and a : b for a pair" in warning


def test_the_plain_terms_of_the_first_release_can_be_written(outcomes, messages):
    rules = HEADER + "t(qp(qp,[%P,[%A]])) ==> u(qp(qp,[%A,[%P]]), a`:f(x))."
    assert outcomes(rules, "t(qp(a,[b])) t(z)") == ["t(z) u(qp(b,[a]),'a:f'(x))"]
    assert not messages


def test_a_name_has_either_spelling_in_an_iteration(outcomes):
    rules = HEADER + "|- no(OBL,x). qp(%P,[%A]), -no(%P,x) ** [ t(%P,%L) ==> e(%A,%L) ]."
    facts = "subj(1) obl(2) t('SUBJ',sb) t('OBL',op)"
    assert outcomes(rules, facts) == ["e(1,sb) obl(2) t('OBL',op)"]


@pytest.mark.parametrize(
    ("rule", "finding"),
    [
        ("held(qp(SUBJ,[%A])) ==> h(%A).", "this spelling cannot match"),
        ("held(qp(%F,[%A])), {member(%F,[SUBJ])} ==> h(%A).", "this spelling cannot match"),
        ("l(%L), qp(%P,[%A]), {memberchk(%P:%E,%L)} ==> h(%A,%E).", "use member"),
        ("held(qp(subj,[SB])) ==> h.", None),
    ],
)
def test_check_tells_where_a_name_has_one_spelling(write, run, rule, finding):
    rules = write("a.prs", f"{HEADER}+qp(%P,[%A]) ==> held(qp(%P,[%A])).\n{rule}")
    found = [line for line in run("check", rules).out.split("\n") if " qp " in line]
    assert [finding in line and "a.prs:3:" in line for line in found] == ([True] if finding else [])


@pytest.mark.parametrize(
    "rules",
    [
        "w(X) ==> v(" + "X:" * 2000 + "a).",
        HEADER + "w(%X) ==> v(" + "%X:" * 2000 + "a).",
        HEADER + "w(%X), {%X = " + "a:" * 2000 + "a} ==> v(%X:a).",
        "w(X), {" + "\\+ " * 2000 + "X = a} ==> v.",
    ],
    ids=["prolog", "prs", "guard", "negations"],
)
def test_nesting_without_brackets_has_its_limit(outcomes, rules):
    with pytest.raises(RuleError, match="deeper than the limit of 50"):
        outcomes(rules)
