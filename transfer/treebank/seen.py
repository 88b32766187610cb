"""A set of ids that stays on disk, so that memory does not grow with the corpus."""

import sqlite3
import weakref


class SeenIds:
    def __init__(self) -> None:
        # With no name, the database is a temporary file that goes when it is closed.
        self._database = sqlite3.connect("", check_same_thread=False)
        weakref.finalize(self, self._database.close)
        self._database.execute("PRAGMA journal_mode = OFF")
        self._database.execute("CREATE TABLE seen (id BLOB PRIMARY KEY) WITHOUT ROWID")

    def claim(self, name: str) -> bool:
        """Note the id, and tell whether it is new."""
        key = name.encode("utf-8", "surrogatepass")
        try:
            insertion = self._database.execute("INSERT OR IGNORE INTO seen VALUES (?)", (key,))
        except sqlite3.OperationalError as error:
            raise OSError(0, f"the temporary folder fails ({error})") from None
        return insertion.rowcount == 1
