"""What the page says of an edit whose effects are not plain to see."""

from collections.abc import Sequence
from typing import NamedTuple


class Outcome(NamedTuple):
    done: str
    # The names of the phrases and edges that had to go.
    dissolved: Sequence[str] = ()

    def as_done(self) -> str:
        if not self.dissolved:
            return f"{self.done}."
        return f"{self.done}. Dissolved: {'; '.join(self.dissolved)}. Ctrl+z brings it all back."

    def as_undone(self) -> str:
        return f"Undone. Restored: {'; '.join(self.dissolved)}." if self.dissolved else "Undone."
