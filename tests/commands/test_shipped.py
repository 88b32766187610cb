"""Listing, printing and copying what is shipped."""

import errno
import io
import re
import shutil
from pathlib import Path

import pytest

import transfer
from tests.support.marks import whole_run_only
from transfer.rewrite.reading.rule_files import shipped_sets
from transfer.rewrite.tracing.locations import all_steps
from transfer.system.shipped_files import GRAMMARS, RULES, short_place


def printed(name):
    output = io.StringIO()
    transfer.shipped(name, output)
    return output.getvalue()


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_each_listed_name_has_a_description_and_can_be_printed(run):
    rows = re.findall(r"^  (\S+) +(.*)", run("shipped").out, re.MULTILINE)
    assert {*shipped_sets(), "german.lfg", "tiger.toml", "german.toml"} <= dict(rows).keys()
    for (name, description), path in zip(rows, transfer.shipped(None, io.StringIO()), strict=True):
        assert re.fullmatch(r"[A-Z].{15,150}\.", description)
        assert printed(name) == path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "path"),
    [
        ("german", RULES / "german.pl"),
        ("german.pl", RULES / "german.pl"),
        ("german.lfg", GRAMMARS / "german/german.lfg"),
        ("core/3-functions", RULES / "core/3-functions.pl"),
        ("rules/core/3-functions.pl:3:1:", RULES / "core/3-functions.pl"),
        ("syntax/verbs.lfg:3", GRAMMARS / "german/syntax/verbs.lfg"),
        (f"{GRAMMARS}/german/lexicon/verbs.lfg:9:2", GRAMMARS / "german/lexicon/verbs.lfg"),
        ("morphology/verbs.txt", GRAMMARS / "german/morphology/verbs.txt"),
    ],
)
def test_names_and_citations(name, path):
    assert transfer.shipped(name, io.StringIO()) == [path]


def test_a_rule_is_shown_whole_at_the_place_that_a_trace_cites(sample):
    for located in sample(all_steps(transfer.load_rules("german").steps)):
        origin = located.step.origin
        shown = printed(short_place(origin.place))
        assert re.search(rf"^> +{origin.place.line}  ", shown, re.MULTILINE)
        for line in origin.text.split("\n"):
            assert line.strip() in shown


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["germn"], "did you mean german?"),
        (["mine/core/3-functions.pl"], "nothing named mine/core/3-functions.pl is shipped"),
        (["verbs.lfg"], "could be german/lexicon/verbs.lfg or german/syntax/verbs.lfg"),
        (["german:0"], "there is no line 0"),
        (["german:999"], "there is no line 999"),
        (["--copy", "mine"], "name what is to be copied"),
        (["core/macros.pl", "--copy", "mine"], "cannot be copied alone"),
        (["german:3", "--copy", "mine"], "cannot be copied alone"),
    ],
)
def test_wrong_calls(run, tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    result = run("shipped", *arguments)
    assert (result.status, result.out) == (2, "")
    assert cause in result.err
    assert not contents(tmp_path)


@pytest.mark.parametrize("name", shipped_sets())
def test_a_copied_set_is_complete(tmp_path, name):
    main_file, *others = transfer.shipped(name, copy=tmp_path / "new" / "mine")
    rule_files = {main_file, *(path for path in others if path.suffix == ".pl")}
    assert set(transfer.load_rules(main_file).files) == rule_files
    assert any(path.suffix == ".cases" for path in others)


def test_the_advice_tests_the_edited_copy(run, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "tiger-transfer test mine/cases" in run("shipped", "squoia", "--copy", "mine").err
    assert run("test", "mine/cases").status == 0
    Path("mine/squoia.pl").write_text("")
    assert run("test", "mine/cases").status == 1


@whole_run_only
def test_a_copied_grammar_has_the_words_that_are_added_to_it(run, write, tmp_path):
    root_file, *_ = transfer.shipped("german.lfg", copy=tmp_path / "mine")
    text = write("text.txt", "Die Wörpe schlafen.")
    write("mine/morphology/mine.txt", '== Masc es "e\nWorp\n')
    result = run("convert", text, "--grammar", root_file)
    assert "Wörpe\tWorp\tNN\tNom.Pl.Masc" in result.out


def test_a_scheme_goes_into_a_folder_with_other_files(write, tmp_path):
    notes = write("notes.txt", "mine")
    assert transfer.shipped("tiger.toml", copy=tmp_path) == [tmp_path / "tiger.toml"]
    assert set(contents(tmp_path)) == {notes, tmp_path / "tiger.toml"}


@pytest.mark.parametrize("existing", ["german.pl", "core/mine.pl"])
def test_nothing_is_overwritten(write, tmp_path, existing):
    write(existing, "% mine")
    before = contents(tmp_path)
    with pytest.raises(transfer.UsageError, match="there already"):
        transfer.shipped("german", copy=tmp_path)
    assert contents(tmp_path) == before


@pytest.mark.parametrize(
    ("folder", "owner", "step"),
    [("new", shutil, "copyfile"), (".", shutil, "copyfile"), (".", Path, "rename")],
)
def test_a_failed_copy_leaves_nothing(tmp_path, monkeypatch, folder, owner, step):
    real_step = getattr(owner, step)

    def failing_step(source, target):
        if target.name in ("german", "sections.pl"):
            raise OSError(errno.ENOSPC, "No space left on device")
        return real_step(source, target)

    monkeypatch.setattr(owner, step, failing_step)
    with pytest.raises(transfer.UsageError, match="No space left"):
        transfer.shipped("german", copy=tmp_path / folder)
    assert not contents(tmp_path)


def test_in_a_copy_only_edited_rules_are_named_for_never_firing(run, checkout, tmp_path):
    main_file, *_ = transfer.shipped("german", copy=tmp_path / "mine")
    with (tmp_path / "mine/german/5-nominals.pl").open("a", encoding="utf-8") as stream:
        stream.write("\nti_edge(M, 'NKK', D) ==> nk(M, D).\n")
    sample = checkout / "samples/packed.pl"
    assert run("convert", sample, "--rules", main_file).err.count("never fired") == 1
    [finding] = transfer.check(main_file, [sample]).findings
    assert "did you mean" in finding.cause
