import json

import pytest

from tests.support.corpora import BRACKETS, CONLLU, EXPORT, XML, export
from tests.support.exports import flat


def test_a_folder_of_all_formats_is_known_by_content(run, write, tmp_path):
    for name, text in {"1": EXPORT, "2": XML, "3": BRACKETS, "4": CONLLU, "5": flat("a")}.items():
        write(f"in/{name}.txt", text)
    write("in/alignment.xml", "<alignments/>")
    result = run("convert", tmp_path / "in")
    assert (result.status, result.out.count("\n#BOS")) == (0, 8)
    assert "alignment.xml: warning: skipped" in result.err


@pytest.mark.parametrize("name", ["a.xml", "a.export", "a.conllu"])
def test_an_empty_file_in_a_folder_is_an_error(run, write, name):
    result = run("convert", write(f"in/{name}", "\n").parent)
    assert (result.status, f"{name}:1: error: the file is empty" in result.err) == (1, True)


@pytest.mark.parametrize(("name", "start"), [("a.conllu", "# "), ("a.discbrackets", "(ROOT")])
def test_the_suffix_chooses_the_format(run, tmp_path, name, start):
    assert run("convert", "-", "-o", tmp_path / name, stdin=EXPORT).status == 0
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_evaluate_as_json(run, write):
    result = run("evaluate", write("gold", EXPORT), "-", "--json", stdin=EXPORT)
    figures = json.loads(result.out)
    found = {
        figures[part][kind][measure]
        for part in ("brackets", "discontinuous", "dependencies")
        for kind in ("labelled", "unlabelled")
        for measure in ("precision", "recall", "f1")
    }
    assert (result.status, result.err, found) == (0, "", {100})


def test_evaluate_fails_where_a_sentence_is_not_scored(run, write):
    result = run("evaluate", write("a", EXPORT), write("b", EXPORT.replace("Käse", "Brot")))
    assert result.status == 1
    assert result.out.startswith("1 sentence scored; 1 not scored")
    assert "sentence 12 is not scored" in result.err


def test_diff(run, write):
    first, second = write("a", EXPORT), write("b", EXPORT.replace("VMFIN", "VVFIN"))
    assert (run("diff", first, first).status, run("diff", first, second).status) == (0, 1)
    assert run("diff", first, second, "--ignore", "lemma,tag").status == 0


def test_validate(run):
    odd = export("a NN -- SB 500 SB 500|#500 S -- -- 0")
    assert (
        run("validate", "-", stdin=odd).status,
        run("validate", "-", "--strict", stdin=odd).status,
    ) == (0, 1)
    result = run("validate", "-", stdin=export("a XX -- -- 0"))
    assert (result.status, result.err) == (1, "1 sentence, 1 error, 0 warnings\n")
    assert result.out.startswith("<stdin>:2: error")


def test_show(run, write, samples, tmp_path):
    path = write("in", XML)
    assert run("show", path).out.count("sentence ") == 2
    assert run("show", path, "-s", "s3").out.count("sentence ") == 1
    assert run("show", samples, "-o", tmp_path / "a.svg").status == 0
    assert (tmp_path / "a.svg").read_text(encoding="utf-8").count(">sentence ") == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("show in -s 99", "there is no sentence 99; the first has the id 12"),
        ("show in -o a.png", "written as .svg"),
        ("show in -o in", "would overwrite"),
        ("diff in in --ignore tags", "cannot ignore tags"),
        ("evaluate - -", "only one"),
        ("evaluate in missing", "missing: error"),
        ("validate in --scheme penn", "neither a file nor one of negra, tiger, tueba"),
    ],
)
def test_a_wrong_call_gives_status_2(run, write, monkeypatch, arguments, message):
    monkeypatch.chdir(write("in", EXPORT).parent)
    result = run(*arguments.split())
    assert (result.status, result.out, message in result.err) == (2, "", True)
