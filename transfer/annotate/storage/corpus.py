"""A treebank under annotation: its file, the edits on top, and changes from outside."""

import io
import os
import time
from contextlib import suppress
from pathlib import Path

from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.edit_log import EditLog, log_path
from transfer.annotate.storage.ledger import Ledger, Record, Version
from transfer.annotate.storage.treebank import Entry, Treebank, version_of
from transfer.errors import InputError, Place
from transfer.system.files import write_atomically
from transfer.treebank.formats.export.writer import ExportWriter


class Corpus(Treebank):
    """`set_aside` counts the sentences that this run has put into the file `unmerged`."""

    def __init__(self, path: Path) -> None:
        try:
            super().__init__(path)
        except InputError as error:
            if not log_path(path).exists():
                raise
            waiting = f"restore it, and the edits in {log_path(path).name} are applied"
            raise InputError(f"{error.cause}; {waiting}", error.place) from None
        if not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
            raise InputError("the file is read-only; name a copy with -o", Place(str(path)))
        self._log, self._ledger = EditLog(path), Ledger()
        self.conflicts = self._ledger.conflicts
        self.unmerged, self.set_aside = path.with_name(f"{path.name}.unmerged.export"), 0
        self.is_saved, self.changed_at = True, time.monotonic()
        for record in self._log.records:
            self._ledger.note(record)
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
                **Version(text, self.dialect).record(),
                "was": version_of(self.text_of(key)),
                "after": self._before(key) or after,
            }
            for key, text in texts.items()
        ]
        self._record({"changes": changes})
        for key, text in texts.items():
            self._put(key, text)
        for key in texts:
            self._check_conflicts(key)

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
        self._record({"conflict": entry.key, **self._version(entry.key).record()})

    def resolve(self, key: str) -> None:
        if key in self.conflicts:
            self._record({"resolved": key})

    def _before(self, key: str) -> str | None:
        at = self.entries.index(self.by_key[key]) if key in self.by_key else 0
        return self.entries[at - 1].key if at else None

    def _record(self, record: Record) -> None:
        self._log.add(record)
        self._ledger.note(record)

    def _version(self, key: str) -> Version:
        return Version(self.text_of(key), self.dialect)

    def _put(self, key: str, text: str) -> None:
        self.is_saved, self.changed_at = False, time.monotonic()
        if key not in self.by_key:
            before = self.by_key.get(self._ledger.after[key] or "", self.entries[-1])
            self.by_key[key] = Entry(key, text, before.gap)
            before.gap = self.dialect.newline + "    " * self.dialect.is_xml
            self.entries.insert(self.entries.index(before) + 1, self.by_key[key])
        self.by_key[key].text = text

    def refresh(self) -> bool:
        """Take in a change from outside, and tell whether there was one."""
        try:
            if self._is_merged and self._stamp() == self._read_at:
                return False
        except OSError:
            # The file is gone, so saving will write it again.
            self.is_saved = False
            return False
        self._read()
        self.is_saved = True
        self._merge()
        return True

    def _merge(self) -> None:
        """Our edits go onto the file as it is. Its words are never changed by that."""
        self._is_merged = False
        for keys in self._ledger.bundles():
            with suppress(InputError, _MismatchError):
                self._merge_bundle(keys)
                continue
            self._set_aside([self._ledger.ours[it] for it in keys])
            self._record({"yields": keys})
        for key in list(self.conflicts):
            self._check_conflicts(key)
        self._is_merged = True

    def _merge_bundle(self, keys: list[str]) -> None:
        ledger = self._ledger
        try:
            texts = {it: ledger.ours[it].written_in(self.dialect) for it in keys}
        except RefusalError:
            raise _MismatchError from None
        keys = [it for it in keys if texts[it] != self.text_of(it)]
        news = [it for it in keys if version_of(self.text_of(it)) not in ledger.replaced[it]]
        ours = [ledger.ours[it].letters() for it in keys]
        theirs = [self._version(it).letters() for it in keys]
        # An older copy may have the same words in other sentences, from before a split or a join.
        if ours != theirs and (news or sorted("".join(ours)) != sorted("".join(theirs))):
            raise _MismatchError
        for key in keys:
            if key in news and key not in ledger.unsaved:
                # They may well have built on our saved version.
                self._record({"conflict": key, "yields": [key], **ledger.ours[key].record()})
                continue
            if key in news:
                digest = version_of(self.text_of(key))
                self._record({"conflict": key, "overrules": digest, **self._version(key).record()})
            self._put(key, texts[key])

    def _check_conflicts(self, key: str) -> None:
        """Only versions of the same words wait for a choice, so that no choice loses a word."""
        if not (versions := self.conflicts.get(key)):
            return
        with suppress(InputError):
            if {it.letters() for it in versions} == {self._version(key).letters()}:
                return
        self._set_aside(versions)
        while key in self.conflicts:
            self.resolve(key)

    def _set_aside(self, versions: list[Version]) -> None:
        sentences, stream = [it.read() for it in versions if it.text], io.StringIO()
        writer = ExportWriter(stream, lambda _: None, 4)
        for sentence in sentences:
            writer.write(sentence)
        text = stream.getvalue().encode()
        with suppress(FileNotFoundError):
            text = self.unmerged.read_bytes() + text.partition(b"\n")[2]
        if sentences:
            write_atomically(self.unmerged, text)
        self.set_aside += len(sentences)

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
            self._log.close(
                is_needed=bool(self.conflicts) or not (self.is_saved and self._is_merged)
            )


class _MismatchError(Exception):
    """The file has no place for our versions any more."""
