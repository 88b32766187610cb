"""Writes a release's `interface.toml` and `written/`. The release must be the one installed:

    python -m tests.release.record tests/release/v0_1_0

For a new release, make a folder with `given/`, `runs.toml` and `test_files.py`, and add its new
attributes and routes to `interface.py`. The folders of earlier releases never change.
"""

import json
import shlex
import shutil
import signal
import subprocess
import sys
from contextlib import chdir, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import numpy as np

from tests.release import interface
from tests.release.releases import convert, copy_files, editing, interrupt, read_toml
from transfer.cli.main import main

# Of the network's units, one in so many takes part in a tiny model.
THINNING = 8
# The shorter axes of its arrays count labels and signs, not units.
SMALLEST_LAYER = 64


def record(release):
    runs, written = read_toml(release / "runs.toml"), release / "written"
    shutil.rmtree(written, ignore_errors=True)
    written.mkdir()
    with TemporaryDirectory() as folder, chdir(folder):
        copy_files(release, folder)
        for name, command in runs["model"].items():
            train_tiny_model(name, command)
            shutil.copy(name, written)
        for name, command in (runs["printed"] | runs["json"]).items():
            call = [sys.executable, "-m", "transfer", *shlex.split(command)]
            (written / name).write_bytes(subprocess.run(call, stdout=subprocess.PIPE).stdout)
        for output, settings in runs["interrupted"].items():
            convert(written / output, settings, report_file=written / f"{output}.jsonl")
            shutil.move(interrupt(output, settings), written)
        for treebank in ("edited.export", "edited.xml"):
            edit_and_crash(treebank)
            for path in Path().glob(f"{treebank}*"):
                shutil.move(path, written)
        description = interface.describe()
    (release / "interface.toml").write_text(as_toml(description), encoding="utf-8")


def train_tiny_model(name, command):
    """The network alone takes 1.5 MB, so most of its weights are held at zero while it learns."""
    from transfer.stats.network.training import _Adam

    def thinned_step(optimiser, *arguments, step=_Adam.step):
        step(optimiser, *arguments)
        for array in optimiser._weights.values():
            for axis, size in enumerate(array.shape):
                if size >= SMALLEST_LAYER:
                    np.moveaxis(array, axis, 0)[np.arange(size) % THINNING > 0] = 0

    with patch.object(_Adam, "step", thinned_step), suppress(SystemExit):
        main([*shlex.split(command), "-o", name])


def edit_and_crash(treebank):
    """Leaves a log with each kind of record: edits, saving, and changes from outside."""

    def change_from_outside(old, new):
        path = Path(treebank)
        path.write_bytes(path.read_bytes().replace(old.encode(), new.encode()))

    convert(treebank, {"inputs": "gold.export"})
    with editing(treebank, end=signal.SIGKILL) as editor:
        keys = [row["key"] for row in editor.call("sentences")["rows"]]
        editor.edit(keys[0], "relabel", 1, field="tag", value="PDAT")
        editor.call("save")
        change_from_outside("PDAT", "PIAT")
        editor.edit(keys[0], "keep")
        editor.edit(keys[2], "relabel", 3, field="lemma", value="schlafen")
        change_from_outside("ADV", "ADJD")
        editor.edit(keys[3], "split_sentence", 5)
        editor.edit(keys[4], "merge_sentences")
        editor.edit(keys[1], "status", value="confirmed")


def as_toml(description):
    lines = ["# The public interface of this release, as tests/release/record.py found it."]
    for part, table in description.items():
        tables = {part: table}
        if part == "commands":
            tables = {f"{part}.{name}": options for name, options in table.items()}
        for heading, entries in tables.items():
            lines += ["", f"[{heading}]"]
            lines += [f"{json.dumps(key)} = {toml_value(value)}" for key, value in entries.items()]
    return "\n".join([*lines, ""])


def toml_value(value):
    if not isinstance(value, dict):
        return json.dumps(value)
    pairs = ", ".join(f"{key} = {json.dumps(inner)}" for key, inner in value.items())
    return f"{{ {pairs} }}" if pairs else "{}"


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
