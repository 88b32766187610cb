import resource
import signal
from pathlib import Path

import pytest

import transfer
from tests.support.exports import flat
from tests.support.marks import whole_run_only
from transfer import UsageError
from transfer.batch.job import Job

CONVERT = "-m", "transfer", "convert"


@pytest.fixture(scope="module")
def unbroken(corpus, tmp_path_factory):
    folder = tmp_path_factory.mktemp("unbroken")
    transfer.convert(corpus, folder / "out.xml", report_file=folder / "report", report=str)
    return files_in(folder)


def files_in(folder):
    return {it.name: it.read_bytes() for it in folder.iterdir()}


@pytest.mark.parametrize(
    ("jobs", "cause"),
    [
        pytest.param(1, signal.SIGKILL, marks=whole_run_only),
        (2, signal.SIGKILL),
        (2, signal.SIGINT),
        pytest.param(1, signal.SIGTERM, marks=whole_run_only),
    ],
)
def test_a_stopped_run_harms_nothing_and_resumes(
    corpus, unbroken, tmp_path, start, until, journal_size, children_of, jobs, cause
):
    (tmp_path / "out.xml").write_text("earlier")
    command = *CONVERT, corpus, "-o", tmp_path / "out.xml", "--report", tmp_path / "report"
    run = start(*command, "--jobs", jobs)
    until(lambda: journal_size(tmp_path) > 50_000)
    assert len(children_of(run.pid)) == (jobs if jobs > 1 else 0)
    run.send_signal(cause)
    # The workers hold the pipe too, so this waits for their end.
    errors = run.communicate()[1]
    assert "Traceback" not in errors
    assert cause == signal.SIGKILL or (run.returncode, "--resume" in errors) == (130, True)
    assert {k: it for k, it in files_in(tmp_path).items() if k[0] != "."} == {"out.xml": b"earlier"}
    assert "starting from the beginning" not in start(*command, "--resume").communicate()[1]
    assert files_in(tmp_path) == unbroken


def test_a_full_disk(corpus, unbroken, tmp_path, start):
    (tmp_path / "out.xml").write_text("earlier")
    command = *CONVERT, corpus, "-o", tmp_path / "out.xml", "--report", tmp_path / "report"
    run = start(
        *command, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200_001, 200_001))
    )
    errors = run.communicate()[1]
    assert (run.returncode, "out.xml: error: cannot write" in errors, "--resume" in errors) == (
        2,
        True,
        True,
    )
    assert (tmp_path / "out.xml").read_text() == "earlier"
    start(*command, "--resume").communicate()
    assert files_in(tmp_path) == unbroken


@pytest.fixture
def stopped(write, tmp_path, monkeypatch):
    """A run that was stopped after three of five sentences, and the function that resumes it."""
    monkeypatch.chdir(tmp_path)
    for name in "abcde":
        write(f"in/{name}.pl", flat(name))
    write("mine.pl", "include(more).")
    write("more.pl", "include(pargram).")

    def convert(**options):
        return transfer.convert(
            "in", "out", **{"rules": "mine.pl", "resume": True, "report": str} | options
        )

    def stop(done, _):
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        convert(progress=stop)
    return convert


@pytest.fixture
def work(monkeypatch):
    files = []
    monkeypatch.setattr(
        Job, "run", lambda job, it, run=Job.run: files.append(it.place.file[3]) or run(job, it)
    )
    return files


def test_what_is_done_is_not_done_again(stopped, work):
    Path("in/a.pl").touch()
    assert (stopped().converted, work) == (5, ["d", "e"])


@pytest.mark.parametrize(
    "damage",
    [lambda it: it[:-9], lambda it: it.replace(b'"c"', b'"x"'), lambda it: it[:-9] + b"\0" * 99],
)
def test_a_torn_journal_is_used_as_far_as_it_is_whole(stopped, work, damage):
    [journal] = Path().glob(".*.resume")
    journal.write_bytes(damage(journal.read_bytes()))
    assert (stopped().converted, work) == (5, ["c", "d", "e"])
    assert Path("out").read_text().count("\nc\t") == 1


@pytest.mark.parametrize(
    ("name", "content", "reason"),
    [
        ("more.pl", "include(english).", "the rules changed"),
        ("in/a.pl", flat("z"), "the input in/a.pl changed"),
        ("in/e.pl", flat("z"), "the input in/e.pl changed"),
        ("in/bb.pl", flat("z"), "where it had in/c.pl, there is now in/bb.pl"),
        ("in/f.pl", flat("z"), "where it had no more, there is now in/f.pl"),
    ],
)
def test_changes_are_refused_with_the_reason(stopped, write, name, content, reason, messages):
    write(name, content)
    for _ in range(2):
        with pytest.raises(UsageError, match=reason):
            stopped()
    assert stopped(resume=False, report=messages.append).converted >= 5
    assert "was not resumed" in messages[0].cause


def test_other_options_are_refused(stopped):
    for options, reason in (
        ({"to": "conllu"}, "format"),
        ({"keep_unary": True}, "keep-unary"),
        ({"model": "german"}, "model"),
    ):
        with pytest.raises(UsageError, match=f"{reason} changed"):
            stopped(**options)


def test_two_runs_do_not_share_an_output(stopped):
    def again(*_):
        with pytest.raises(UsageError, match="another run is writing"):
            stopped()

    assert stopped(progress=again).converted == 5


def test_resume_needs_files(run, samples, tmp_path):
    assert "needs an output file" in run("convert", samples, "--resume").err
    assert "pipe" in run("convert", "-", "-o", tmp_path / "o", "--resume").err
    result = run("convert", samples, "-o", tmp_path / "o", "--resume")
    assert (result.status, "there is no run to resume" in result.err) == (0, True)
