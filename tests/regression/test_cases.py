import subprocess
import sys

import pytest
from lxml import etree

import transfer
from tests.support.exports import flat

ANALYSIS = """\
--- input
sentence: Kim sieht Bäume
(S (N@k Kim) (Vfin sieht) (NP@b (N Bäume)))
s: PRED=sieht SUBJ=@k OBJ=@b
k: PRED=Kim NTYPE=x
b: NTYPE=x
"""
TREE = "--- tree\nS\n  SB: Kim/N\n  HD: sieht/Vfin\n  OA: Bäume/N\n"


@pytest.fixture
def result(write):
    def result(text, **options):
        [found] = transfer.run_cases(write("a.cases", f"=== one\n{text}"), **options).results
        return found

    return result


@pytest.mark.parametrize(
    ("expectation", "passes"),
    [
        (TREE, True),
        (TREE.replace("Kim/N", "Kim/N Kim"), False),
        (TREE.replace("OA", "DA"), False),
        ("--- edges\nS SB Kim\nS[Kim sieht Bäume] _ N\nnot S OA Kim\nroot -- S", True),
        ("--- edges\nS OA Kim", False),
        ("--- edges\nnot _ SB _", False),
        ("--- edges\nS secondary SB Kim", False),
        ("--- facts\nsb(S, 'Kim'), ti_cat(S, 'S').\n-da(_, _).", True),
        ("--- facts\nda(_, _).", False),
        ("--- facts\n-sb(_, _).", False),
        ("--- facts\n-sb(_, kim).", False),
        ("--- facts\n-sbp(_, _).", False),
        ("--- edges\nnot S SB kim", False),
        ("--- edges\nnot S OA NP[Kimm]", False),
        ("", False),
        ("--- edges\n", False),
        ("--- facts\nsb(", False),
        (TREE + "--- warnings\nsomething", False),
    ],
)
def test_expectations(result, expectation, passes):
    assert result(ANALYSIS + expectation).status == ("passed" if passes else "failed")


def test_a_failure_shows_the_trees(result):
    assert result(ANALYSIS + TREE.replace("OA", "DA")).details == [
        "tree: - expected, + actual",
        "  S",
        "    SB: Kim/N",
        "    HD: sieht/Vfin",
        "-   DA: Bäume/N",
        "+   OA: Bäume/N",
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"--- input\n{flat('a')}--- edges\nroot -- a",
        "input: two.pl\nsentence: 2\nkeep unary: yes\n--- edges\nNP NK b",
        "rules: flatten\n--- input\nNP\n  HD: a/T\n--- tree\na/T",
        "rules: negra\n--- input\n#BOS 1\na T -- X 500\n#500 PN -- -- 0\n#EOS 1\n--- "
        "edges\nMPN X a",
        "rules: mine\n--- input\n% given\na(1). a(2).\n--- all facts\nb(2). b(1).",
    ],
)
def test_each_kind_of_input(result, write, text):
    write("two.pl", flat("a") + flat("b"))
    write("mine.pl", "a(X) ==> b(X).")
    assert str(result(text)).endswith("passed: one")


def test_a_warning_fails_a_case_that_does_not_expect_it(result, write):
    write("mine.pl", "s, m(X) ==> b(X).")
    found = result("rules: mine\n--- input\ns. m(1). m(2).\n--- facts\nb(1).")
    assert found.details[1].startswith("+ conflict")


def test_known_failures(result):
    known = "known failure: datives\n" + ANALYSIS
    assert result(known + "--- edges\nS DA Bäume").status == "known failure"
    assert result(known + TREE).details == ["it passes now; remove 'known failure'"]
    assert result(known + "--- edges\nno edge").status == "failed"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("rule: x", "a.cases:1: failed: a.cases\n    expected '=== name'"),
        ("=== a\n--- tre", "unknown section tre; did you mean tree?"),
        ("=== a\n=== a", "the case in line 1 has this name too"),
        ("=== a\n--- tree\nS", "a case has one input"),
        ("version: 2", "upgrade"),
        (f"=== a\n{ANALYSIS.replace('OBJ=@b', 'OBJ=@c')}", "a.cases:5:27: error: no line defines"),
        ("=== a\ninput: gone.pl", "gone.pl: error: cannot read"),
    ],
)
def test_a_mistake_in_the_file(run, write, text, message):
    done = run("test", write("a.cases", text))
    assert (done.status, message in done.out) == (1, True)


BEFORE = f"""\
% Größe
=== new
{ANALYSIS}
% about the next
=== stale ===
{ANALYSIS}--- tree
% kept
S
  SB: Kim/N

=== right,  oddly spaced
{ANALYSIS}{TREE.replace("  ", "     ")}=== known
known failure: later
{ANALYSIS}--- tree
x/T"""
AFTER = BEFORE.replace("S\n  SB: Kim/N\n\n", TREE[9:] + "\n").replace(
    "x\n\n% about",
    "x\n--- tree\nS\n  SB: Kim/N Kim\n  HD: sieht/Vfin sieht\n  OA: Bäume/N Bäume\n\n% about",
)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "latin-1"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_update_touches_nothing_but_snapshots(run, write, encoding, newline):
    path = write("a.cases", BEFORE.replace("\n", newline).encode(encoding))
    assert run("test", path).status == 1
    done = run("test", path, "--update")
    assert (done.status, done.err) == (0, "1 known failure, 1 passed, 2 updated\n")
    assert path.read_bytes() == AFTER.replace("\n", newline).encode(encoding)
    assert run("test", path).status == 0


def test_update_leaves_assertions_and_unselected_cases_alone(run, write):
    text = f"=== a\n{ANALYSIS}--- edges\nS DA Kim\n=== other\n{ANALYSIS}"
    done = run("test", path := write("x.cases", text), "--update", "-k", "x.cases a")
    assert (done.status, done.err, path.read_text(encoding="utf-8")) == (0, "1 failed\n", text)


def test_a_run_without_a_case_fails(run, write, tmp_path):
    assert run("test", tmp_path).status == run("test", tmp_path, "--update").status == 1
    assert run("test", write("a.cases", BEFORE), "-k", "nothing").status == 1
    assert run("test", tmp_path / "gone").status == 2


def test_junit_xml(run, write, tmp_path):
    run(
        "test",
        write("a.cases", BEFORE.replace("stale", "<&\x1b")),
        "--junit-xml",
        tmp_path / "out.xml",
    )
    suite = etree.parse(tmp_path / "out.xml").find("testsuite")
    assert [suite.get(it) for it in ("tests", "failures", "skipped")] == ["4", "2", "1"]
    assert [[it.tag for it in case] for case in suite] == [
        ["failure"],
        ["failure"],
        [],
        ["skipped"],
    ]


def test_coverage_counts_each_template_call(run, write, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    write("mine.pl", "t(K) :: a(K, X) ==> b(X).\nt(x).\nt(y).")
    write("a.cases", "rules: mine\n=== a\n--- input\na(x,1). a(x,2).\n--- facts\nb(1).")
    assert run("test", "--coverage").out.split("\n") == [
        "firings of mine:",
        "      2  mine.pl:1 in t(x) at mine.pl:2  a(K, X) ==> b(X).",
        "      0  mine.pl:1 in t(y) at mine.pl:3  a(K, X) ==> b(X).",
        "never fired: mine.pl:1 in t(y) at mine.pl:3",
        "1 of 2 rules fired",
        "",
    ]


def test_pytest_collects_the_same_cases(write, tmp_path):
    write("a.cases", BEFORE)
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
        check=False,
    )
    assert "2 failed, 1 passed, 1 xfailed" in done.stdout
    assert "Traceback" not in done.stdout


def test_init_overwrites_nothing(run, write, tmp_path):
    path = write("rules.pl", "mine")
    assert (run("init", tmp_path).status, path.read_text()) == (2, "mine")
    assert list(tmp_path.iterdir()) == [path]


def test_update_keeps_comments_at_their_lines(run, write):
    write("mine.pl", "a(X) ==> b(X).")
    head = "rules: mine\n=== a\n--- input\na(1). a(2). a(4).\n--- all facts\n"
    path = write("a.cases", head + "b(1). % checked\nb(3). % doubted\n% last\nb(4).\n")
    run("test", path, "--update")
    assert path.read_text() == head + "b(1). % checked\nb(2).\n% doubted\n% last\nb(4).\n"


def test_a_broken_rule_file_fails_only_its_cases(write):
    write("mine.pl", "a ==>")
    path = write("a.cases", f"=== a\nrules: mine\n{ANALYSIS}{TREE}=== b\n{ANALYSIS}{TREE}")
    assert [it.status for it in transfer.run_cases(path).results] == ["failed", "passed"]
