"""`check` on grammars: each test puts one mistake into the sample grammar."""

import shutil
from pathlib import Path

import pytest

import transfer
from transfer.errors import RuleError

RULES = "ROOT --> S (PERIOD)."
TEMPLATES = "ADJUNCT    = ! $ (^ ADJUNCT)."
ENTRIES = '"Full forms"'
DECLARATIONS = """
NUM: -> $ {sg pl du}.  CASE: -> $ {nom}.  +CASE: -> $ {acc}.  PASSIVE: -> $ {+ -}.
TNS-ASP: -> << [TENSE].  SPEC: { -> $ {none} | -> << [DET] }.  NTYPE: -> << [NSYN].
PFORM. PTYPE. ATYPE. VTYPE. STMT-TYPE: -> = decl. FIRST. REST. TOKEN. o::.
"""


@pytest.fixture
def changed(checkout, tmp_path, monkeypatch):
    """Writes the sample grammar with some text replaced, and gives its name."""
    shutil.copytree(checkout / "samples/grammar", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)

    def changed(old, new, features=None):
        text = (checkout / "samples/grammar/toy.lfg").read_text(encoding="utf-8")
        assert old in text
        text = text.replace(old, new, 1)
        if features is not None:
            text = text.replace("ROOT.\n", "ROOT. FEATURES (TOY ENGLISH).\n", 1)
            text += f"TOY ENGLISH FEATURES (1.0){DECLARATIONS}{features}\n----\n"
        (tmp_path / "toy.lfg").write_text(text, encoding="utf-8")
        return "toy.lfg"

    return changed


def findings(name):
    """Each as its cause and the line that it points to."""
    lines = Path(name).read_text(encoding="utf-8").split("\n")
    return [(each.cause, lines[each.place.line - 1]) for each in transfer.check(name).findings]


def test_the_sample_is_clean(run, checkout):
    done = run("check", checkout / "samples/grammar/toy.lfg")
    assert (done.status, done.out, done.err) == (0, "", "no findings\n")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("(D) A*", "(D) (NAEM) A*", "NAEM has neither a rule nor an entry; did you mean NAME?"),
        ("(D) A*", "(D) (Q[sg]) A*", "the category Q[sg] has neither"),
        ("(D) A*", "(D) (D_BASE) A*", "the entries of D have the morphcode *, not XLE"),
        ("(D) A*", "(D) (N_TAG) A*", "build N_TAG_BASE, which needs a sublexical rule"),
        ("ROOTCAT              ROOT", "ROOTCAT ROTO", "did you mean ROOT?"),
        ("(^ PFORM)=by", "(^ PFORM)=by @(CAT ^ {PPP})", "the category PPP has neither"),
        (RULES, f"{RULES} AP --> A.", "the rule for AP cannot be reached from ROOT or FRAGMENTS"),
        (RULES, f"{RULES} AP[_x] --> A.", "the rule for AP cannot be reached"),
        (ENTRIES, "very ADV *.", "the lexical category ADV cannot be reached"),
        (RULES, "ROOT --> S (PERIOD) (X). X --> Y. Y --> A Y.", "Y can derive no string"),
        (RULES, "ROOT --> S (PERIOD) (X). X --> e.", "X can derive no string"),
        (RULES, "ROOT --> S END. END --> (PERIOD).", "END can derive the empty string"),
        ("@(NOUN park)", "@(NUON park)", "NUON is not defined, so this call says nothing; did"),
        (TEMPLATES, f"{TEMPLATES} SG = (^ NUM)=sg.", "the template SG is never used"),
        (TEMPLATES, f"{TEMPLATES} A=. B=. C=. D=.", "4 templates of this file are never used: A B"),
        (RULES, f"{RULES} XP = {{NP | PP}}.", "the macro XP is never used"),
        ("(! PFORM)=c by", "(! PFROM)=c by", "PFROM is tested but never defined; did you mean PF"),
        ("(! PFORM)=c by", "(! PFORM)=c bye", "for bye, which it is never given; did you mean by?"),
        ("(! CASE)=nom", "(! CASE)=nom (! NUM)~=pll", "NUM is tested for pll"),
        ("(! CASE)=nom", "(! CASE)=nom (^ OBJ: (-> CAES); NUM)", "CAES is tested but never"),
        ("'a' (^ NUM)", "'a' (^ NMU)", "the attribute NMU is used only once; did you mean NUM?"),
        ("AUX    * @(PRESENT sg)", "AUX * @(PRESENT Sg)", "value Sg of NUM is used only once"),
        ("'P<(^ SUBJ)>'", "'P<(^ SUBJ)(^ COMP)>'", "COMP is an argument of a predicate, but not"),
        ("'a' (^ NUM)=sg", "'a' NUM=sg", "NUM = sg can never hold, as both are atoms; did you"),
        ("'P<(^ SUBJ)>'", "'P<SUBJ>'", "the argument SUBJ is an atom; did you mean (^ SUBJ)?"),
        ("(! CASE)=nom", "(! CASE)=nom (! MARKER)=%stem", "%stem is the headword of a lexical"),
        ("(! CASE)=nom", "(! CASE)=nom (! PRED)='%stem'", "%stem is the headword of a lexical"),
        (RULES, "GF = {SUBJ|OBJ}. ROOT --> S: (^ @GF) (^ GF X)=y; (PERIOD).", "write @GF"),
        ("@(OT Agent)", "@(OT Agent) @(OT Agnet)", "Agnet is not in OPTIMALITYORDER, and has no"),
        ("+Agent.", "+Agent Rare.", "OPTIMALITYORDER ranks what no schema uses: Rare"),
        (RULES, f"ROOT --> S. {RULES}", "this rule for ROOT replaces the one at"),
        (TEMPLATES, f"ADJUNCT = . {TEMPLATES}", "this template ADJUNCT replaces the one at"),
        ("old    A ", "old N *. old A ", "this entry for old replaces the one at"),
        ("TOY ENGLISH RULES", "MY OWN RULES (1.0) X --> A.\nTOY ENGLISH RULES", "lacks (MY OWN)"),
    ],
)
def test_one_mistake_gives_one_finding_in_its_line(changed, old, new, cause):
    ((found, line),) = findings(changed(old, new))
    assert cause in found
    assert new.partition("\n")[0] in line


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (RULES, "ROOT --> S (END). END --> (PERIOD)."),
        (RULES, "ROOT --> S @END. END --> (PERIOD)."),
        (RULES, "ROOT --> X[a]. X[_v $ {a b}] --> S (PERIOD)."),
        (RULES, "ROOT --> X[a]. X[_v $ {a b}] --> S: {_v=a | _v=b}; (PERIOD)."),
        ("OT(M)      = M", "OT(M) = {M=Agent | M~=Agent} M"),
        ("(! CASE)=nom", "(! CASE)=nom ~(! WH)"),
        ("(! CASE)=nom", "(! CASE)=nom (^ MARKER)=(! PFORM) (^ MARKER)=c by"),
        ("(! CASE)=nom", "(! CASE)=nom (^ (! PFORM))=! (^ by)"),
        ("(! CASE)=nom", "(! CASE)=nom (! TOKEN)=c any (! PRED FN)=c Kim"),
        ("+Noun  N_TAG", "old +D *; ETC.\n+Noun N_TAG"),
    ],
)
def test_no_false_alarm(changed, old, new):
    assert findings(changed(old, new)) == []


def test_an_undefined_template_within_an_unused_one(changed):
    found = findings(changed(TEMPLATES, f"{TEMPLATES} MASS(P T) = @(NUON P) @T."))
    assert [cause for cause, _ in found] == [
        "the template NUON is not defined; did you mean NOUN?",
        "the template MASS is never used",
    ]


def test_a_function_that_no_predicate_governs(changed):
    ((cause, line),) = findings(changed("(^ SUBJ)-->(^ OBL-AG) | ", ""))
    assert cause == "OBL-AG is assigned here, but no predicate governs it"
    assert "(^ OBL-AG)=!" in line


@pytest.mark.parametrize(
    ("new", "features", "causes"),
    [
        ("(^ NUM)=du", "", []),
        ("(^ NUM)=du", "&NUM: -> $ {sg pl tri}.", ["FEATURES does not allow du as a value of NUM"]),
        ("(^ NUM)=tri", "!NUM: -> $ {sg pl tri}.", []),
        ("(^ GEND)=fem", "", ["the attribute GEND is not declared in FEATURES"]),
        ("(^ TNS-ASP NUM)=sg", "", ["FEATURES does not allow NUM within TNS-ASP"]),
        ("", "+GEND: -> $ {fem}.", ["+GEND has no earlier declaration to change"]),
        ("(^ GEND)=fem", "GEND: fem masc.", ["the declaration of GEND is not understood"]),
    ],
)
def test_declarations(changed, new, features, causes):
    name = changed("(^ PFORM)=by", f"(^ PFORM)=by {new}", features)
    assert [cause.partition(", so")[0] for cause, _ in findings(name)] == causes


def test_exit_statuses(run, changed):
    assert run("check", changed("(D) A*", "(D) (Q) A*")).status == 1
    assert "without samples" in run("check", "toy.lfg", "words.morph").err
    done = run("check", changed(RULES, "ROOT --> S (PERIOD."))
    assert (done.status, done.err) == (2, "1 finding\n")
    assert done.out.startswith("toy.lfg:18:12: error: this ( is still open")
    assert isinstance(transfer.check("toy.lfg").findings[0], RuleError)


def test_the_content_tells_a_grammar_from_rules(run, changed, tmp_path, write):
    (tmp_path / changed(RULES, RULES)).rename("toy.txt")
    assert run("check", "toy.txt").status == 0
    assert run("check", write("rules.lfg", "subj(X, Y) ==> sb(X, Y).\n")).status == 0
    assert "no CONFIG section" in run("check", write("part.lfg", "S --> NP VP.\n")).out
