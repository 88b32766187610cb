"""SWI-Prolog as a child process that runs goals on request."""

import shutil
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from tests.benchmarks import translation
from transfer.lfg.analysis import analyse
from transfer.lfg.reading import choose_reading
from transfer.sources.source import resolve

_SUPPORT = Path(translation.__file__).with_name("peer.pl")


@contextmanager
def prolog(folder, rules=None, inputs=()):
    """Gives a function that runs a goal, and tells whether it succeeded."""
    if not shutil.which("swipl"):
        pytest.skip("SWI-Prolog is not installed; Debian's package is swi-prolog-nox")
    program = folder / "rules.pl"
    text = translation.program(rules, inputs) if rules else ""
    program.write_text(f":- encoding(utf8).\n{text}", encoding="utf-8")
    command = ["swipl", "-O", "-q", "-g", "serve", _SUPPORT, program]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8"
    ) as child:

        def run(goal):
            print(f"{goal}.", file=child.stdin, flush=True)
            return child.stdout.readline() == "yes\n"

        yield run


def facts_of(files):
    return [analyse(choose_reading(it)).facts for it in resolve(files, print).items(lambda _: None)]


def disagreements(run, rules, inputs):
    """The numbers of the inputs for which Prolog leaves other facts than our engine."""
    outcomes = (",".join(map(translation.fact, next(rules.outcomes(it)).facts)) for it in inputs)
    return [at for at, facts in enumerate(outcomes) if not run(f"gives({at}, [{facts}])")]
