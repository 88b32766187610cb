"""The processes of `crossvalidate`."""

import os
import signal
import time
from functools import partial
from pathlib import Path

import pytest

import transfer
from tests.support import toy
from transfer.batch.processes import run_apart


def test_each_value_comes_with_its_index():
    assert dict(run_apart([partial(pow, 2, 3), partial(pow, 3, 2), int], 2)) == {0: 8, 1: 9, 2: 0}


def test_a_tasks_error_is_raised(tmp_path):
    with pytest.raises(transfer.RuleError, match="missing"):
        list(run_apart([partial(transfer.load_rules, tmp_path / "missing.pl")], 2))


def test_a_death_does_not_wait_for_earlier_tasks():
    with pytest.raises(transfer.UsageError, match="died with status 3"):
        list(run_apart([partial(time.sleep, 1000), partial(os._exit, 3)], 2))


def is_running(pid):
    try:
        return "zombie" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


@pytest.mark.parametrize("event", ["a worker is killed", "Ctrl-C", "the command is killed"])
def test_crossvalidate_ends_with_all_its_workers(treebank, start, until, children_of, event):
    path = treebank("toy.export", *toy.treebank(20))
    command = start("-m", "transfer", "crossvalidate", path, "--jobs", 2, "--epochs", 1_000_000)
    until(lambda: len(children_of(command.pid)) == 2)
    workers = children_of(command.pid)
    if event == "a worker is killed":
        os.kill(workers[1], signal.SIGKILL)
    else:
        command.send_signal(signal.SIGINT if event == "Ctrl-C" else signal.SIGKILL)
    _, said = command.communicate(timeout=120)
    until(lambda: not any(map(is_running, workers)))
    assert "Traceback" not in said
    if event == "a worker is killed":
        assert command.returncode == 2
        assert "error: a worker process was killed by signal 9" in said
