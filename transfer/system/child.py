"""Starting a Python process of our own, to be talked to through pipes."""

import subprocess
import sys
from collections.abc import Mapping


def serving_program(module: str) -> str:
    """One that calls the module's `serve`, and finds packages where this process does."""
    return f"import sys; sys.path[:] = sys.argv[1:]; from {module} import serve; serve()"


def start_child(
    program: str, environment: Mapping[str, str] | None = None
) -> subprocess.Popen[bytes]:
    """`program` is from `serving_program`. Raises `OSError`."""
    # In a session of its own, so that Ctrl-C reaches the parent alone.
    return subprocess.Popen(
        [sys.executable, "-c", program, *sys.path],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=environment,
        start_new_session=True,
    )
