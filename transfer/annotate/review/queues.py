"""The review queue as it was ranked. It keeps its order while the annotator works through it."""

import secrets
from collections.abc import Sequence

# Each tab has its own.
_MOST_QUEUES = 8


class Queues:
    """Lists of keys, by a name that the page sends back."""

    def __init__(self) -> None:
        # The one that was used last comes last.
        self._by_name: dict[str, list[str]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._by_name

    @property
    def latest(self) -> str:
        return next(reversed(self._by_name), "")

    def add(self, keys: list[str]) -> str:
        """Gives its name, which no other run of the server gives."""
        name = secrets.token_hex(8)
        self._by_name[name] = keys
        if len(self._by_name) > _MOST_QUEUES:
            del self._by_name[next(iter(self._by_name))]
        return name

    def keys_in(self, name: str) -> list[str]:
        self._by_name[name] = self._by_name.pop(name)
        return self._by_name[name]

    def take_in(self, name: str, file_order: Sequence[str]) -> None:
        """A new sentence follows the one before it in the file, as the half of a split does."""
        queue = self._by_name[name]
        # By a key of the queue, the new keys that follow it. Under "" are those at the start.
        followers: dict[str, list[str]] = {}
        known, previous = set(queue), ""
        for key in file_order:
            if key in known:
                previous = key
            else:
                followers.setdefault(previous, []).append(key)
        if followers:
            keys = [key for old in ["", *queue] for key in (old, *followers.get(old, ()))]
            self._by_name[name] = keys[1:]
