"""Windows' rule for open files, simulated; and files that cannot be removed at all."""

import os
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

import transfer
from tests.support.annotating import Desk
from transfer.commands.annotate import open_session
from transfer.system import cache, checked_lines

CORPUS = "#FORMAT 4\n#BOS 1\nTor -- NN -- -- 0\n#EOS 1\n#BOS 2\nRat -- NN -- -- 0\n#EOS 2\n"


@pytest.fixture
def no_removal(monkeypatch):
    def refuse(*_arguments, **_options):
        raise PermissionError(13, "Access is denied")

    monkeypatch.setattr(Path, "unlink", refuse)


@contextmanager
def editing(path):
    with closing(open_session(path)) as session:
        yield Desk(session)


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@pytest.mark.parametrize("rule", ["as_on_windows", "no_removal"])
def test_a_reverted_edit_stays_reverted(write, request, rule):
    request.getfixturevalue(rule)
    path = write("c.export", CORPUS)
    with editing(path) as desk:
        desk.edit("relabel", "Tor", field="tag", value="NE")
    assert "NE" in path.read_text()
    path.write_text(CORPUS)
    with editing(path) as desk:
        assert desk.tree == "Tor/NN"
    assert path.read_text() == CORPUS
    assert path.with_name("c.export.edits").exists() == (rule == "no_removal")


def test_a_log_that_stays_for_a_conflict_writes_no_reverted_edit(write):
    path = write("c.export", CORPUS)
    with editing(path) as desk:
        desk.edit("relabel", "Tor", field="tag", value="NE")
        desk.key = "2"
        desk.edit("relabel", "Rat", field="tag", value="NE")
        path.write_text(CORPUS.replace("Rat -- NN", "Rat -- FM"))
    path.write_text(CORPUS)
    with editing(path) as desk:
        assert list(desk.corpus.conflicts) == ["2"]
    assert path.read_text() == CORPUS


@pytest.mark.parametrize("rule", ["as_on_windows", "no_removal"])
def test_a_finished_run_leaves_nothing_to_resume(samples, tmp_path, messages, request, rule):
    request.getfixturevalue(rule)
    for _ in range(2):
        transfer.convert(samples, tmp_path / "out.xml", jobs=1, report=messages.append)
    assert messages == []
    left = [path.stat().st_size for path in tmp_path.glob(".*")]
    assert left == ([0] if rule == "no_removal" else [])


def test_a_treebank_is_written_over_the_file_that_it_is_read_from(write, as_on_windows):
    path = write("c.export", CORPUS)
    transfer.write_trees(transfer.trees(path), path)
    assert [sentence.id for sentence in transfer.trees(path)] == ["1", "2"]


def test_snapshots_are_updated(write, as_on_windows):
    write("mine.pl", "a ==> b.")
    cases = write("a.cases", "rules: mine\n=== a\n--- input\na.\n")
    assert transfer.run_cases(cases, update=True).passed
    assert names_in(cases.parent) == ["a.cases", "mine.pl"]


def test_an_output_that_is_open_elsewhere_is_kept(samples, write, messages, as_on_windows):
    output = write("out.export", "earlier")
    with output.open(), pytest.raises(transfer.UsageError, match="is it open in a program"):
        transfer.convert(samples, output, jobs=1)
    assert output.read_text() == "earlier"
    transfer.convert(samples, output, jobs=1, resume=True, report=messages.append)
    assert (messages, names_in(output.parent)) == ([], ["out.export"])


def test_an_output_that_is_open_for_a_moment_is_replaced(write, monkeypatch, as_on_windows):
    source, output = write("c.export", CORPUS), write("out.export", "earlier")
    with output.open() as scanner:
        monkeypatch.setattr("time.sleep", lambda _: scanner.close())
        transfer.convert(source, output)
    assert "Tor" in output.read_text()


def test_the_cache_keeps_no_draft_of_an_entry_that_is_open(tmp_path, monkeypatch, as_on_windows):
    monkeypatch.setenv("TIGER_TRANSFER_CACHE", str(tmp_path))
    cache.store("key", "old")
    [entry] = tmp_path.iterdir()
    with entry.open():
        cache.store("key", "new")
    assert (list(tmp_path.iterdir()), cache.load("key")) == ([entry], "old")


def test_a_file_that_is_discarded_before_it_is_locked_is_opened_anew(tmp_path, monkeypatch):
    path = tmp_path / "log"
    first_run = checked_lines.open_locked(path)
    assert checked_lines.open_locked(path) is None
    lock = checked_lines._lock

    def lock_after_the_first_run_has_ended(stream):
        if not first_run.closed:
            checked_lines.discard(first_run, path)
        return lock(stream)

    monkeypatch.setattr(checked_lines, "_lock", lock_after_the_first_run_has_ended)
    with checked_lines.open_locked(path) as second_run:
        assert os.path.samestat(os.fstat(second_run.fileno()), path.stat())
        assert checked_lines.open_locked(path) is None
