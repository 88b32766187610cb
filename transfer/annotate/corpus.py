"""A treebank under annotation: its file, the edits on top, and changes from outside."""

import hashlib
import time
from collections import Counter, defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from transfer.annotate.edit_log import EditLog
from transfer.annotate.refusal import RefusalError
from transfer.annotate.segments import cut
from transfer.errors import InputError, Place
from transfer.files import write_atomically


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


class Corpus(Treebank):
    """`conflicts` has, by key, the version of a sentence that lost to another and awaits review."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self._log = EditLog(path)
        self.conflicts: dict[str, str] = {}
        self.is_saved = True
        self.changed_at = time.monotonic()
        # By key: our last text and the key before it, and the versions that it has replaced.
        self._ours: dict[str, tuple[str, str | None]] = {}
        self._replaced: dict[str, set[str]] = defaultdict(set)
        self._unsaved: set[str] = set()
        for record in self._log.records:
            self._note(record)
        self._merge()

    def entry(self, key: str) -> Entry:
        if not (entry := self.by_key.get(key)) or not entry.text:
            raise RefusalError(f"there is no sentence {key}")
        return entry

    def change(self, texts: dict[str, str], after: str | None = None) -> None:
        """Give these keys their texts, all or none. A new sentence comes `after` that key."""
        changes = [
            {
                "key": key,
                "text": text,
                "was": version_of(self.text_of(key)),
                "after": self._before(key) or after,
            }
            for key, text in texts.items()
        ]
        self._record({"changes": changes})
        for key in texts:
            self._put(key, *self._ours[key])

    def text_of(self, key: str) -> str:
        return self.by_key[key].text if key in self.by_key else ""

    def following(self, entry: Entry) -> Entry:
        for at in range(self.entries.index(entry) + 1, len(self.entries)):
            if self.dialect.is_xml and "subcorpus" in self.entries[at - 1].gap:
                break
            if self.entries[at].text:
                return self.entries[at]
        raise RefusalError("no sentence follows this one")

    def free_id(self) -> str:
        numbers = (int(it) for it in self.by_key if it.isdecimal() and len(it) < 19)
        return str(1 + max(numbers, default=0))

    def keep_aside(self, entry: Entry) -> None:
        self._record({"conflict": entry.key, "text": entry.text})

    def resolve(self, key: str) -> None:
        if key in self.conflicts:
            self._record({"conflict": key, "text": None})

    def _before(self, key: str) -> str | None:
        at = self.entries.index(self.by_key[key]) if key in self.by_key else 0
        return self.entries[at - 1].key if at else None

    def _record(self, record: dict[str, Any]) -> None:
        self._log.add(record)
        self._note(record)

    def _note(self, record: dict[str, Any]) -> None:
        for change in record.get("changes", ()):
            self._ours[change["key"]] = change["text"], change["after"]
            self._replaced[change["key"]].add(change["was"])
            self._unsaved.add(change["key"])
        if "saved" in record:
            self._unsaved.clear()
        if record.get("text"):
            self.conflicts[record["conflict"]] = record["text"]
        elif "conflict" in record:
            self.conflicts.pop(record["conflict"], None)
        if "theirs" in record:
            self._replaced[record["conflict"]].add(record["theirs"])
        if "yields" in record:
            del self._ours[record["conflict"]]

    def _put(self, key: str, text: str, after: str | None) -> None:
        self.is_saved, self.changed_at = False, time.monotonic()
        if key not in self.by_key:
            before = self.by_key.get(after or "", self.entries[-1])
            self.by_key[key] = Entry(key, text, before.gap)
            before.gap = self.dialect.newline + "    " * self.dialect.is_xml
            self.entries.insert(self.entries.index(before) + 1, self.by_key[key])
        self.by_key[key].text = text

    def refresh(self) -> bool:
        """Take in a change from outside, and tell whether there was one."""
        try:
            if self._stamp() == self._read_at:
                return False
        except OSError:
            # The file is gone, so saving will write it again.
            self.is_saved = False
            return False
        earlier = self.dialect
        self._read()
        if (earlier.is_xml, earlier.is_legacy, earlier.version) != (
            self.dialect.is_xml,
            self.dialect.is_legacy,
            self.dialect.version,
        ):
            self._ours = {
                key: (text and self.dialect.write(earlier.read(text)), after)
                for key, (text, after) in self._ours.items()
            }
        self.is_saved = True
        self._merge()
        return True

    def _merge(self) -> None:
        """Our edits go onto the file as it is. Where both sides changed a sentence, both stay."""
        for key, (ours, after) in list(self._ours.items()):
            theirs = self.text_of(key)
            if theirs == ours:
                continue
            is_new = theirs and version_of(theirs) not in self._replaced[key]
            if is_new and (key not in self._unsaved or not ours):
                # They may well have built on our saved version.
                self._record({"conflict": key, "text": ours, "yields": True})
                continue
            if is_new:
                self._record({"conflict": key, "text": theirs, "theirs": version_of(theirs)})
            self._put(key, ours, after)

    def save(self) -> None:
        """Raises `UsageError` or `InputError`; the edits are then still in the log."""
        self.refresh()
        if self.is_saved:
            return
        parts = (it.text + it.gap for it in self.entries if it.text or it.gap.strip())
        write_atomically(self.path, (self.head + "".join(parts)).encode(self.dialect.codec))
        self._read_at, self.is_saved = self._stamp(), True
        self._record({"saved": True})

    def close(self) -> None:
        try:
            self.save()
        finally:
            self._log.close(is_needed=bool(self.conflicts) or not self.is_saved)
