"""How much one attempt at a sentence may take."""

import math
import time

from transfer import limits


class LimitError(Exception):
    """The argument names the limit that was passed."""


class Budget:
    """Edges and steps are counted whether or not they were remembered, so every run stops alike."""

    def __init__(self, seconds: float | None, edges: int | None = None) -> None:
        self._seconds = seconds
        self._deadline = time.process_time() + seconds if seconds else math.inf
        self._most_edges = edges or limits.CHART_EDGES
        self._most_steps = self._most_edges * limits.CHART_STEPS // limits.CHART_EDGES
        self.edges = 0
        self.steps = 0

    def spend(self, steps: int, edges: int = 0) -> None:
        """Raises `LimitError`."""
        self.steps += steps
        self.edges += edges
        if self.edges > self._most_edges or self.steps > self._most_steps:
            raise LimitError("edges")

    def check_time(self) -> None:
        """Raises `LimitError`."""
        if time.process_time() > self._deadline:
            raise LimitError("time")
