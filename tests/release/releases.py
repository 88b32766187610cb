"""The folders of the releases, and ways to run the product on their files."""

import shutil
import signal
import tomllib
from contextlib import contextmanager, suppress
from pathlib import Path

import transfer
from tests.support.annotating import Running

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/runs.toml"))


def read_toml(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


def copy_files(release, folder):
    """Lays the files that the release was given and those that it wrote side by side."""
    for part in ("given", "written"):
        shutil.copytree(release / part, folder, dirs_exist_ok=True)


def convert(output, settings, **more):
    """Does a run of the table `interrupted`, and gives its summary."""
    arguments = {name: value for name, value in settings.items() if name != "stop_after"}
    return transfer.convert(output=output, jobs=1, report=str, **arguments, **more)


def interrupt(output, settings):
    """Stops such a run as Ctrl-C does, and gives the path of the state that it leaves."""

    def stop(done, _share):
        if done == settings["stop_after"]:
            raise KeyboardInterrupt

    with suppress(KeyboardInterrupt):
        convert(output, settings, progress=stop)
    [state] = Path().glob(f".{output}.*.resume")
    return state


@contextmanager
def editing(treebank, end=signal.SIGTERM):
    """`annotate` on this file, until the block ends."""
    editor = Running(treebank, "--model", "tiny.model")
    try:
        yield editor
    finally:
        editor.end(end)
