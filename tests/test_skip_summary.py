"""How a run of this suite ends, tried on a small suite with the same settings."""

import os
import subprocess
import sys

import pytest

TESTS = """
import pytest
from tests.support.marks import whole_run_only

@whole_run_only
@pytest.mark.parametrize("size", [1, 2])
def test_slow(size): pass

@whole_run_only
def test_slow_too(): pass

def test_real_files(data): pass
def test_more_real_files(data): pass
def test_passing(): pass
def test_failing(): assert False
def test_broken(no_such_fixture): pass

@pytest.mark.xfail(reason="not yet")
def test_known_failure(): assert False
"""
SKIPPED_MODULE = 'import pytest; pytest.importorskip("absent", reason="a library is missing")'
# On CI, pytest prints each failure's whole message in the summary.
UNSET = ("TIGER_TRANSFER_WHOLE", "TIGER_TRANSFER_DATA", "CI", "BUILD_NUMBER")


@pytest.mark.parametrize("options", [[], ["--numprocesses", "1"]], ids=["plain", "xdist"])
def test_a_run_ends_with_its_failures_and_a_line_for_each_reason_to_skip(
    checkout, write, tmp_path, options
):
    write("test_some.py", TESTS)
    write("test_others.py", SKIPPED_MODULE)
    settings = ["-c", checkout / "pyproject.toml", "--rootdir", ".", "-p", "tests.conftest"]
    settings += ["-p", "no:benchmark", "--color=no"]
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", *settings, *options, "."],
        cwd=tmp_path,
        env={name: value for name, value in os.environ.items() if name not in UNSET},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )
    _heading, *lines, totals = done.stdout.partition("short test summary info")[2].splitlines()
    assert [line.partition(" - ")[0] for line in lines] == [
        "XFAIL test_some.py::test_known_failure",
        "ERROR test_some.py::test_broken",
        "FAILED test_some.py::test_failing",
        "SKIPPED [2] TIGER_TRANSFER_DATA does not name the folder of real files",
        "SKIPPED [1] a library is missing",
        "SKIPPED [3] slow: needs TIGER_TRANSFER_WHOLE=1",
    ]
    assert totals.startswith("1 failed, 1 passed, 6 skipped, 1 xfailed")
    assert done.returncode == 1
