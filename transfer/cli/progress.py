"""Progress on standard error: bars on a terminal."""

import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager

_SECONDS_BETWEEN_UPDATES = 0.2


@contextmanager
def shown_progress() -> Iterator[Callable[[str, int, int], None]]:
    """For the steps of training. Elsewhere than on a terminal, a line for each."""
    if not sys.stderr.isatty():
        yield _print_step
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID, TimeElapsedColumn

    tasks: dict[str, TaskID] = {}
    columns = *Progress.get_default_columns(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True)) as bars:

        def show(step: str, done: int, total: int) -> None:
            if step not in tasks:
                tasks[step] = bars.add_task(step, total=total)
            bars.update(tasks[step], completed=done)

        yield show


@contextmanager
def batch_progress(output: str | None) -> Iterator[Callable[[int, float], None] | None]:
    """A bar on a terminal, unless the sentences themselves go there. Nothing in a pipe."""
    if not sys.stderr.isatty() or (output in (None, "-") and sys.stdout.isatty()):
        yield None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TimeRemainingColumn

    columns = BarColumn(), TaskProgressColumn(), "{task.description}", TimeRemainingColumn(), "left"
    console = Console(stderr=True, soft_wrap=True)
    # Rates are those of the last seconds, so that what a resumed run replays is soon forgotten.
    bar = Progress(
        *columns, console=console, transient=True, redirect_stdout=False, speed_estimate_period=10
    )
    samples = deque([(time.monotonic(), 0)], maxlen=50)
    with bar:
        task = bar.add_task("", total=1)

        def show(done: int, share: float) -> None:
            now = time.monotonic()
            last_time, _ = samples[-1]
            if now <= last_time + _SECONDS_BETWEEN_UPDATES:
                return
            samples.append((now, done))
            oldest_time, done_then = samples[0]
            rate = (done - done_then) / (now - oldest_time)
            description = f"{done:,} sentences, {rate:,.0f}/s,"
            bar.update(task, completed=min(share, 0.999), description=description)

        yield show


def _print_step(step: str, done: int, total: int) -> None:
    if not done:
        print(f"{step} ...", file=sys.stderr)
    elif total > 1:
        print(f"  {done} of {total}", file=sys.stderr)
