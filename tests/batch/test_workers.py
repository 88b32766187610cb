import io
import json
import os
import pty
import signal
from contextlib import suppress

import pytest
from hypothesis import given

import transfer
from tests.support.exports import flat
from tests.support.trees import content, sentences
from transfer.batch import schedule, workers
from transfer.batch.results import Result, decoded, encoded
from transfer.conversion import export as conversion
from transfer.lfg.text_form import reader as text_reader
from transfer.system import clock

CONVERT = "-m", "transfer", "convert"


def everything(inputs, **options):
    output, lines, messages = io.StringIO(), io.StringIO(), []
    summary = transfer.convert(
        inputs, output, report_file=lines, report=lambda it: messages.append(str(it)), **options
    )
    return output.getvalue(), lines.getvalue(), messages, summary


@given(sentences())
def test_a_tree_crosses_between_processes_whole(sentence):
    [result] = decoded(encoded([Result(tree=sentence)]))
    assert content(result.tree) == content(sentence)


@pytest.mark.parametrize("to", ["tigerxml", "facts"])
def test_the_bytes_do_not_depend_on_the_number_of_workers(corpus, to):
    alone = everything(corpus, jobs=1, to=to)
    assert (alone[3].converted > 300, alone[3].failed > 0) == (True, True)
    assert everything(corpus, jobs=3, to=to) == alone


def test_workers_get_the_rules_the_model_and_the_text(write, treebank, tmp_path):
    rules = transfer.load_rules(
        write("mine.pl", "include(pargram). ti_cat(P, 'NP') ==> ti_cat(P, 'MINE').")
    )
    (tmp_path / "mine.pl").unlink()
    exports = write("in.pl", flat("a b") + flat("c d").strip() + flat("e f"))
    options = {
        "rules": rules,
        "model": "german",
        "text": write("t", "a b\nc d\nDer Rat tagt.\ne f\n"),
    }
    found = everything(exports, jobs=2, **options)
    assert (found[0].count("MINE"), found[3].statistical) == (3, 1)
    assert found[0].index("tagt") < found[0].index("\ne\t")
    assert found == everything(exports, jobs=1, **options)


def test_treebanks_are_rewritten_by_workers_even_when_deep(treebank):
    deep = "(X " * 450 + "a/A" + ")" * 450
    source = treebank("t.xml", "(NP HD:Haus/NN NK:da/ADV)", deep)
    assert everything(source, rules="flatten", jobs=2) == everything(
        source, rules="flatten", jobs=1
    )


def test_a_small_job_starts_no_worker_and_a_long_one_does(samples, monkeypatch):
    started = []
    monkeypatch.setattr(schedule, "available_cores", lambda: 2)
    monkeypatch.setattr(
        workers.Worker, "close", lambda it, close=workers.Worker.close: started.append(close(it))
    )
    monkeypatch.setattr(schedule, "_SECONDS_ALONE", 1000)
    alone = everything(samples)
    assert not started
    monkeypatch.setattr(schedule, "_SECONDS_ALONE", 1e-6)
    assert (everything(samples), len(started)) == (alone, 2)


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_endless_sentence_costs_itself_alone(write, jobs):
    rules = write("r.pl", "+tt_form(_, F), {regex_match(F, '(a+)+b')} ==> found. include(pargram).")
    exports = write("in.pl", flat("x") + flat("a" * 60) + flat("y"))
    output, _, messages, summary = everything(exports, rules=rules, jobs=jobs, time_limit=0.5)
    assert (summary.converted, summary.failed, "#BOS 3" in output) == (2, 1, True)
    assert "error: the sentence takes longer than the limit of 0.5 seconds" in messages[0]


def test_an_unexpected_exception_costs_one_sentence(write, monkeypatch):
    monkeypatch.delenv("TIGER_TRANSFER_DEBUG")
    monkeypatch.setattr(conversion, "check_words", lambda _, text: 1 / (text != "b"))
    *_, messages, summary = everything(write("in.pl", flat("a") + flat("b") + flat("c")))
    assert (summary.converted, summary.failed) == (2, 1)
    assert "unexpected ZeroDivisionError; please report" in messages[0]


@pytest.mark.parametrize("fate", ["os._exit(9)", "time.sleep(999)"])
def test_a_sentence_that_kills_or_hangs_its_worker_costs_itself_alone(write, monkeypatch, fate):
    sabotage = (
        "import os, time; from transfer.conversion import export as conversion;"
        f"conversion.check_words = lambda _, text: text == 'w7' and {fate};"
        "from transfer.batch.job import Job; Job.deadline = 3; serve()"
    )
    monkeypatch.setattr(workers, "_START", workers._START.replace("serve()", sabotage))
    exports = write("in.pl", "".join(flat(f"w{it}") for it in range(40)))
    output, _, [message], summary = everything(exports, jobs=2)
    assert (summary.converted, "w7" in output, "#BOS 40" in output) == (39, False, True)
    assert "the worker process died on this sentence" in message


def test_an_error_of_the_whole_run_is_not_blamed_on_sentences(write, monkeypatch, tmp_path):
    without_hanta = "sys.modules['HanTa.HanoverTagger'] = None; serve()"
    monkeypatch.setattr(workers, "_START", workers._START.replace("serve()", without_hanta))
    exports, text = write("in.pl", flat("a b")), write("t", "a b\nDer Rat tagt.\n")
    with pytest.raises(transfer.UsageError, match="needs the library HanTa"):
        transfer.convert(exports, tmp_path / "out.export", text=text, model="german", jobs=2)
    assert not (tmp_path / "out.export").exists()


def test_workers_that_cannot_start_are_a_clear_error(samples, monkeypatch):
    monkeypatch.setattr(workers, "_START", "pass")
    with pytest.raises(transfer.UsageError, match="try --jobs 1"):
        everything(samples, jobs=2)


def test_a_killed_worker_costs_nothing(corpus, tmp_path, start, until, children_of, journal_size):
    run = start(*CONVERT, corpus, "-o", tmp_path / "out", "--jobs", 2)
    until(lambda: journal_size(tmp_path) > 50_000)
    os.kill(children_of(run.pid)[0], signal.SIGKILL)
    assert "Traceback" not in run.communicate()[1]
    assert (tmp_path / "out").read_text(encoding="utf-8") == everything(corpus, jobs=1)[0]


def test_the_report_has_a_line_for_each_sentence(write, run, tmp_path):
    exports = write(
        "in.pl", flat("tiger_7: a", "a") + "fstructure(\n" + flat("b c", "b") + "fstructure(\n"
    )
    result = run("convert", exports, "--report", tmp_path / "r.jsonl")
    first, broken, partial, _ = map(json.loads, (tmp_path / "r.jsonl").read_text().splitlines())
    assert first == {
        **{"format_version": 1, "position": 1, "id": "7", "file": str(exports), "line": 1},
        **{"status": "grammar", "partial": False, "ambiguous": False, "rules": "pargram"},
        **{"gold": None, "tokens": 1, "messages": []},
    }
    assert (broken["id"], broken["status"], broken["messages"][0]["severity"]) == (
        None,
        "failed",
        "error",
    )
    assert (partial["id"], partial["partial"], partial["messages"][0]["severity"]) == (
        "3",
        True,
        "warning",
    )
    assert "causes of failure:\n      2  the text ends where a term should come" in result.err
    for report in (exports, tmp_path / "o"):
        assert run("convert", exports, "-o", tmp_path / "o", "--report", report).status == 2


def test_a_bar_on_a_terminal_and_none_in_a_pipe(corpus, tmp_path, start):
    command = *CONVERT, corpus, corpus, "-o", tmp_path / "out", "--jobs", 2
    ours, theirs = pty.openpty()
    run = start(*command, stderr=theirs, env=os.environ | {"TERM": "xterm", "COLUMNS": "120"})
    os.close(theirs)
    shown = b""
    with suppress(OSError), os.fdopen(ours, "rb", buffering=0) as terminal:
        while block := terminal.read(9999):
            shown += block
    assert (run.wait(), b"/s," in shown, b" left" in shown) == (1, True, True)
    assert not {"\r", "\x1b"} & set(start(*command, encoding=None).communicate()[1].decode())


def test_a_timeout_in_reading_costs_one_analysis_of_a_file(write, monkeypatch):
    def slow(reader, export=text_reader._Reader.export):
        if reader._span.line == 3:
            raise clock.TimeUp
        return export(reader)

    monkeypatch.setattr(text_reader._Reader, "export", slow)
    path = write("a.analysis", "".join(f"sentence: {it}\n(ROOT (N {it}))\n" for it in "abc"))
    _, lines, _, summary = everything(path, jobs=1)
    assert (summary.converted, summary.failed) == (2, 1)
    assert [json.loads(it)["line"] for it in lines.splitlines()] == [1, 3, 5]
