"""A treebank's file as a list of sentences' texts."""

import hashlib
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from transfer.annotate.storage.segments import cut
from transfer.errors import InputError, Place


@dataclass(slots=True, eq=False)
class Entry:
    """A sentence. Its key is its id, made unique; its text is empty once it is merged away."""

    key: str
    text: str
    gap: str = ""

    @property
    def version(self) -> str:
        return version_of(self.text)


def version_of(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:16]


class Treebank:
    """A file's sentences, as it was last read."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._read()

    def _read(self) -> None:
        try:
            stamp, content = self._stamp(), self.path.read_bytes()
        except OSError as error:
            raise InputError(
                f"cannot read the file: {error.strerror}", Place(str(self.path))
            ) from None
        dialect, head, segments = cut(content, str(self.path))
        if not segments:
            raise InputError("the file has no sentences", Place(str(self.path)))
        self.dialect, self.head, self._read_at = dialect, head, stamp
        seen: Counter[str] = Counter()
        self.entries = []
        for name, text, gap in segments:
            seen[name] += 1
            self.entries.append(
                Entry(name if seen[name] == 1 else f"{name} ({seen[name]})", text, gap)
            )
        self.by_key = {it.key: it for it in self.entries}

    def _stamp(self) -> tuple[int, ...]:
        status = self.path.stat()
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino
