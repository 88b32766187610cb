import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.exports import flat


def test_results_go_to_standard_output_and_all_else_to_standard_error(run, samples):
    result = run("convert", samples)
    assert result.status == 0
    assert result.out.startswith("#FORMAT 4\n#BOS 1 ")
    assert result.out.endswith("#EOS 4548\n")
    assert result.err == "rules: german (2), german-2002 (1)\n3 converted (1 ambiguous), 0 failed\n"


def test_standard_input(run):
    assert "\nGrüße\t" in run("convert", "-", stdin=flat("Grüße")).out


@pytest.mark.parametrize(
    ("name", "start"),
    [
        ("a.xml", "<?xml"),
        ("a.export3", "#FORMAT 3"),
        ("a.txt", "#FORMAT 4"),
        ("a.pl", "% -*-"),
        ("a.facts", "% sentence 1"),
    ],
)
def test_the_suffix_chooses_the_format(run, samples, tmp_path, name, start):
    assert run("convert", samples, "-o", tmp_path / name).out == ""
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


def test_facts_before_the_rules_can_be_rewritten_to_those_after(run, samples):
    before = run("convert", samples / "packed.pl", "--to", "facts", "--before-rules").out
    after = run("convert", samples / "packed.pl", "--to", "facts").out
    assert "\ntt_tree(" in before
    assert run("rewrite", "german", "-", stdin=before).out == after.partition("\n")[2]


def test_a_bad_file_gives_status_1_and_the_others_convert(run, write):
    result = run("convert", write("bad.pl", b"\0\1\2"), write("good.pl", flat("a")))
    assert (result.status, result.out.count("#BOS")) == (1, 1)
    assert "bad.pl:1: error: this is a binary file" in result.err
    assert result.err.endswith("1 converted, 1 failed\n")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.pl"], "missing.pl: error: cannot read this"),
        (["--to", "csv"], "unknown format csv"),
        (["--rules", "germn"], "did you mean german?"),
        (["--text", "missing.txt"], "missing.txt: error"),
        (["--before-rules"], "no tree before the rules"),
        (["-o", "missing/out"], "cannot write"),
        (["-o", "."], "cannot write"),
        (["."], "holds no XLE export"),
        (["--nonsense"], "No such option"),
    ],
)
def test_a_wrong_call_gives_status_2(run, samples, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    result = run("convert", samples, *arguments)
    assert (result.status, result.out) == (2, "")
    assert message in result.err


def test_rewrite_prints_the_first_outcome_or_all(run, write):
    files = write("rules.pl", "a(X) ?=> b(X)."), write("facts.pl", "z. a('Ä').")
    assert run("rewrite", *files).out == "b('Ä').\nz.\n"
    assert run("rewrite", *files, "--all").out == "b('Ä').\nz.\n\na('Ä').\nz.\n"


@pytest.mark.parametrize(
    ("rules", "facts", "status"),
    [("a ==> b", "a.", 2), ("a ==> b.", "a(", 1), ("a ==> stop.", "a.", 1)],
)
def test_rewrite_tells_a_bad_rule_file_from_bad_input(run, write, rules, facts, status):
    result = run("rewrite", write("rules.pl", rules), write("facts.pl", facts))
    assert (result.status, result.out) == (status, "")
    assert ".pl:1:" in result.err


def test_the_output_is_utf8_in_any_locale(samples):
    command = [sys.executable, "-m", "transfer", "convert", samples]
    done = subprocess.run(
        command, env={"PYTHONIOENCODING": "ascii"}, capture_output=True, check=True
    )
    assert "daß".encode() in done.stdout


def test_a_closed_pipe_gives_no_traceback(samples):
    command = [
        sys.executable,
        "-m",
        "transfer",
        "convert",
        *[samples] * 9,
        "--to",
        "prolog",
        "--before-rules",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline()
        process.stdout.close()
        errors = process.stderr.read()
    assert b"Traceback" not in errors
    assert b"Exception" not in errors


def test_output_to_a_redirected_stream_keeps_what_the_file_had(samples, write):
    command = [sys.executable, "-m", "transfer", "convert", samples, "-o", "/dev/stdout"]
    with write("log", "keep\n").open("a") as log:
        subprocess.run(command, stdout=log, check=True)
    assert Path(log.name).read_text(encoding="utf-8").startswith("keep\n#FORMAT 4\n")
