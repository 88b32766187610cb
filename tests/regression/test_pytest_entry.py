"""The entry point under its installed name. tests/test_packaging.py tries a real installation."""

import os
import shutil
import subprocess
import sys

import pytest

from transfer.regression import pytest_entry

PLUGIN = "transfer.regression.pytest_plugin"
THEIR_TEST = "import transfer\n\ndef test_it():\n    assert transfer.AMOUNT == 3\n"
CASES = "rules: mine\n=== a\n--- input\na.\n--- all facts\nb.\n"


@pytest.fixture
def run_pytest(tmp_path, checkout):
    (tmp_path / "site").mkdir()
    shutil.copy(pytest_entry.__file__, tmp_path / "site/tiger_transfer_pytest.py")
    variables = {
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTHONPATH": os.pathsep.join([str(tmp_path / "site"), str(checkout)]),
    }

    def run_pytest(*plugins):
        options = [word for plugin in plugins for word in ("-p", plugin)]
        done = subprocess.run(
            [sys.executable, "-m", "pytest", "-q", *options],
            cwd=tmp_path / "project",
            env=os.environ | variables,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run_pytest


@pytest.mark.parametrize("theirs", ["transfer.py", "transfer/__init__.py", "tests/transfer.py"])
def test_a_project_keeps_its_own_transfer(write, run_pytest, theirs):
    write(f"project/{theirs}", "AMOUNT = 3")
    write("project/tests/test_theirs.py", THEIR_TEST)
    assert "1 passed in" in run_pytest("tiger_transfer_pytest")


def test_cases_that_cannot_run_are_named(write, run_pytest):
    write("project/transfer.py", "AMOUNT = 3")
    write("project/test_theirs.py", THEIR_TEST)
    write("project/a.cases", CASES)
    assert "a.cases is not run: another module" in run_pytest("tiger_transfer_pytest")


@pytest.mark.parametrize(
    "plugins", [["tiger_transfer_pytest"], [PLUGIN], [PLUGIN, "tiger_transfer_pytest"]]
)
def test_each_case_runs_once(write, run_pytest, plugins):
    write("project/mine.pl", "a ==> b.")
    write("project/a.cases", CASES)
    assert "1 passed in" in run_pytest(*plugins)
