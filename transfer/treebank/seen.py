"""A set of ids that stays on disk, so that memory does not grow with the corpus."""

import sqlite3
import weakref
from itertools import repeat

# Every version of SQLite takes this many rows in a statement.
_MOST_AT_ONCE = 500


class SeenIds:
    def __init__(self) -> None:
        # With no name, the database is a temporary file that goes when it is closed.
        self._database = sqlite3.connect("", check_same_thread=False)
        weakref.finalize(self, self._database.close)
        # The journal undoes a `claim_all` that fails.
        self._database.execute("PRAGMA journal_mode = MEMORY")
        self._database.execute("CREATE TABLE seen (id BLOB PRIMARY KEY) WITHOUT ROWID")

    def claim(self, name: str) -> bool:
        """Note the id, and tell whether it is new."""
        key = _key(name)
        try:
            insertion = self._database.execute("INSERT OR IGNORE INTO seen VALUES (?)", (key,))
        except sqlite3.OperationalError as error:
            raise _folder_error(error) from None
        return insertion.rowcount == 1

    def claim_all(self, names: list[str]) -> bool:
        """A faster way to note many new ids. If it tells of failure, it has noted none."""
        if len(names) > _MOST_AT_ONCE:
            return False
        keys = list(map(_key, names))
        rows = ",".join(repeat("(?)", len(keys)))
        try:
            self._database.execute(f"INSERT INTO seen VALUES {rows}", keys)
        except sqlite3.IntegrityError:
            return False
        except sqlite3.OperationalError as error:
            raise _folder_error(error) from None
        return True


def _key(name: str) -> bytearray:
    """sqlite3 takes a bytearray at once, but first seeks an adapter for bytes."""
    return bytearray(name, "utf-8", "surrogatepass")


def _folder_error(error: sqlite3.OperationalError) -> OSError:
    return OSError(0, f"the temporary folder fails ({error})")
