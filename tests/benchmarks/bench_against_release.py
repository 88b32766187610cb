"""The whole `convert` and `parse` beside those of the released commit, which is taken from git.

Each side is a process that stays, and they take turns. The best processor time of each counts.
"""

import io
import os
import shutil
import subprocess
import sys
import zipfile
from contextlib import contextmanager

import pytest

RELEASE = "599cba3"
COPIES = 100
ROUNDS = 25
PARSING_ROUNDS = 7

# For each folder named on its input: the seconds for one conversion, and a digest of all it said.
CONVERTER = """
import hashlib, io, pathlib, sys, time
import transfer
from transfer.lfg.shortcut import recurring_term

assert pathlib.Path(transfer.__file__).resolve().is_relative_to(pathlib.Path.cwd().resolve())
for line in sys.stdin:
    files, output, messages = sorted(pathlib.Path(line[:-1]).rglob("*.pl")), io.StringIO(), []
    recurring_term.cache_clear()
    start = time.process_time()
    transfer.convert(files, output, jobs=1, report=messages.append)
    seconds = time.process_time() - start
    said = "\\n".join([output.getvalue(), *map(str, messages)])
    print(seconds / len(files), hashlib.sha256(said.encode()).hexdigest(), flush=True)
"""


@pytest.fixture(scope="module")
def release(checkout, tmp_path_factory):
    """A folder with the files of the released commit."""
    if not shutil.which("git"):
        pytest.skip("git is not installed")
    command = ["git", "archive", "--format=zip", RELEASE]
    archive = subprocess.run(command, cwd=checkout, capture_output=True, check=False)
    if archive.returncode:
        pytest.skip(f"this checkout lacks the released commit {RELEASE}")
    folder = tmp_path_factory.mktemp("release")
    zipfile.ZipFile(io.BytesIO(archive.stdout)).extractall(folder)
    return folder


@pytest.fixture
def exports(data, tmp_path):
    """Folders by name: copies of the German export, and all real exports."""
    for number in range(COPIES):
        shutil.copy(data / "xle/de/D0000.pl", tmp_path / f"d{number}.pl")
    return {"German": tmp_path, "all exports": data / "xle"}


@contextmanager
def converter(package_folder):
    """Gives a function from a folder of exports to the seconds for each, and the digest."""
    with subprocess.Popen(
        [sys.executable, "-c", CONVERTER],
        cwd=package_folder,
        env=os.environ | {"PYTHONPATH": str(package_folder)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as child:

        def convert(folder):
            print(folder, file=child.stdin, flush=True)
            seconds, digest = child.stdout.readline().split()
            return float(seconds), digest

        yield convert


@pytest.mark.parametrize("name", ["German", "all exports"])
def bench_converting_beside_the_release(figures, checkout, release, exports, name):
    with converter(release) as released, converter(checkout) as current:
        rounds = [(released(exports[name]), current(exports[name])) for _ in range(ROUNDS)]
    assert len({digest for both in rounds for _, digest in both}) == 1
    figures[f"convert {name}, released"] = min(seconds for (seconds, _), _ in rounds)
    figures[f"convert {name}"] = min(seconds for _, (seconds, _) in rounds)


def bench_parsing_beside_the_release(figures, checkout, release, data, tmp_path):
    """Each run is a process of its own, so the model's loading counts."""

    def seconds(folder):
        command = [
            sys.executable,
            "-m",
            "transfer",
            "parse",
            data / "pcc-dev",
            "-o",
            tmp_path / "o",
        ]
        environment = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
        before = os.times()
        subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
        after = os.times()
        return sum(after[2:4]) - sum(before[2:4])

    rounds = [(seconds(release), seconds(checkout)) for _ in range(PARSING_ROUNDS)]
    released, current = zip(*rounds, strict=True)
    figures["parse pcc-dev, released"], figures["parse pcc-dev"] = min(released), min(current)
