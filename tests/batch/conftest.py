import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest

from tests.support.exports import flat, term


@pytest.fixture(scope="session")
def corpus(samples, tmp_path_factory):
    """Some 400 sentences that fare in every way."""
    folder = tmp_path_factory.mktemp("corpus")
    texts = [it.read_text(encoding="utf-8") for it in sorted(samples.iterdir())]
    odd = [texts[0][:900], term("Der Rat tagt."), flat("a b", "a"), "fstructure(", flat("x y")]
    for number in range(50):
        (folder / f"s{number}.pl").write_text(
            "\n".join(texts * 2 + odd[number % 5 :][:2]), encoding="utf-8"
        )
    return folder


@pytest.fixture
def start():
    """Starts Python with these arguments. What still runs is killed after the test."""
    with ExitStack() as stack:

        def start(*arguments, **options):
            options = {"stderr": subprocess.PIPE, "encoding": "utf-8"} | options
            # A shell that runs the tests in the background makes its children ignore Ctrl-C.
            options.setdefault("preexec_fn", lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
            child = stack.enter_context(
                subprocess.Popen([sys.executable, *map(str, arguments)], **options)
            )
            stack.callback(child.kill)
            return child

        yield start


@pytest.fixture
def until():
    def until(condition):
        deadline = time.monotonic() + 120
        while not (value := condition()):
            assert time.monotonic() < deadline
            time.sleep(0.005)
        return value

    return until


@pytest.fixture
def children_of():
    if not os.access(f"/proc/self/task/{os.getpid()}/children", os.R_OK):
        pytest.skip("this system does not list a process's children")

    def children_of(pid):
        found = []
        for path in Path(f"/proc/{pid}/task").glob("*/children"):
            with suppress(OSError):
                found += map(int, path.read_text().split())
        return found

    return children_of


@pytest.fixture
def journal_size():
    def journal_size(folder):
        with suppress(OSError):
            return sum(it.stat().st_size for it in folder.glob(".*.resume"))
        return 0

    return journal_size
