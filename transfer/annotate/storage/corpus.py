"""A treebank under annotation: its file, the edits on top, and changes from outside."""

import io
import os
import time
from contextlib import suppress
from pathlib import Path

from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.declaring import Declaration, is_export_header, with_declaration
from transfer.annotate.storage.edit_log import EditLog, Record, log_path
from transfer.annotate.storage.ledger import Ledger, Version
from transfer.annotate.storage.treebank import Entry, Treebank, digest
from transfer.errors import InputError, Place
from transfer.system.files import stamp_of
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.system.output import write_atomically
from transfer.treebank.formats.export.writer import ExportWriter
from transfer.treebank.sentence import Sentence

_ANY_WRITE_PERMISSION = 0o222
# A longer id is not taken for a number.
_MOST_DIGITS = 18


class _MismatchError(Exception):
    """The file has no place for our versions any more."""


class Corpus(Treebank):
    """Each change goes to the log first, then to the entries, and with `save` to the file."""

    def __init__(self, path: Path, options: InputOptions = NO_OPTIONS) -> None:
        try:
            super().__init__(path, options)
        except InputError as error:
            if not log_path(path).exists() or not log_path(path).stat().st_size:
                raise
            advice = f"restore it, and the edits in {log_path(path).name} are applied"
            raise InputError(f"{error.cause}; {advice}", error.place) from None
        if not _is_writable(path):
            raise InputError("the file is read-only; name a copy with -o", Place(str(path)))
        self._log = EditLog(path)
        self._ledger = Ledger()
        self.conflicts = self._ledger.conflicts
        self.declarations = self._ledger.declarations
        # Where our versions go that no longer fit the file, and how many this run has put there.
        self.unmerged = path.with_name(f"{path.name}.unmerged.export")
        self.set_aside = 0
        self.is_saved = True
        self.changed_at = time.monotonic()
        for record in self._log.records:
            self._ledger.note(record)
        self._merge()

    # Looking sentences up

    def entry(self, key: str) -> Entry:
        if not self.text_of(key):
            raise RefusalError(f"there is no sentence {key}")
        return self.by_key[key]

    def text_of(self, key: str) -> str:
        """Empty if there is no such sentence."""
        return self.by_key[key].text if key in self.by_key else ""

    def following(self, entry: Entry) -> Entry:
        """The next sentence in the same subcorpus."""
        previous = entry
        for candidate in self.entries[self.entries.index(entry) + 1 :]:
            if self.dialect.is_xml and "subcorpus" in previous.gap:
                break
            if candidate.text:
                return candidate
            previous = candidate
        raise RefusalError("no sentence follows this one")

    def free_id(self) -> str:
        numbers = [int(key) for key in self.by_key if key.isdecimal() and len(key) <= _MOST_DIGITS]
        return str(1 + max(numbers, default=0))

    def mentions_id(self, xml_id: str) -> bool:
        """Whether some node may have this id already."""
        return any(
            f'"{xml_id}"' in entry.text or f"'{xml_id}'" in entry.text for entry in self.entries
        )

    def _key_before(self, key: str) -> str | None:
        """None for the first sentence, and for a new one."""
        if key not in self.by_key:
            return None
        index = self.entries.index(self.by_key[key])
        return self.entries[index - 1].key if index > 0 else None

    def _version(self, key: str) -> Version:
        return Version(self.text_of(key), self.dialect)

    # Our changes

    def change(self, texts: dict[str, str], new_after: str, may_correct: bool = False) -> None:
        """Give these keys their texts, all or none. A new sentence follows the key `new_after`."""
        respelled = self._check_letters(texts, may_correct)
        changes = [
            {
                "key": key,
                **Version(text, self.dialect).to_record(),
                "was": digest(self.text_of(key)),
                "after": self._key_before(key) or new_after,
                **({"respelled": digest(self._version(key).spelling())} if respelled else {}),
            }
            for key, text in texts.items()
        ]
        self._record({"changes": changes})
        for key, text in texts.items():
            self._set_text(key, text)
        for key in texts:
            self._drop_unfit_conflicts(key)

    def _check_letters(self, texts: dict[str, str], may_correct: bool) -> bool:
        """Refuses any change of letters but a correction. Tells whether there is one."""
        old = [self._version(key) for key in texts]
        new = [Version(text, self.dialect) for text in texts.values()]
        is_respelled = "".join(map(Version.spelling, old)) != "".join(map(Version.spelling, new))
        keeps_originals = "".join(map(Version.letters, old)) == "".join(map(Version.letters, new))
        if not keeps_originals or (is_respelled and not may_correct):
            raise RefusalError("that would change the letters of the sentence, and was not done")
        return is_respelled

    def declare(self, declaration: Declaration) -> None:
        """Add a label to the header."""
        self._record({"declares": declaration._asdict()})
        self._add_to_headers(declaration)

    def _add_to_headers(self, declaration: Declaration) -> None:
        def extended(text: str) -> str:
            # A change from outside may have left an encoding that lacks the label's letters.
            with suppress(UnicodeError, InputError):
                if (new_text := with_declaration(text, declaration, self.dialect)) != text:
                    self._note_change()
                    return new_text
            return text

        self.head = extended(self.head)
        if not self.dialect.is_xml:
            for entry in self.entries:
                if is_export_header(entry.gap):
                    entry.gap = extended(entry.gap)

    def keep_for_comparison(self, entry: Entry) -> None:
        """Let its present version wait for review, as in a conflict. A decision replaces it."""
        version = self._version(entry.key).to_record()
        self._record({"conflict": entry.key, "before_decision": True, **version})

    def resolve(self, key: str) -> None:
        """End the sentence's latest conflict, if it has one."""
        if key in self.conflicts:
            self._record({"resolved": key})

    def _record(self, record: Record) -> None:
        self._log.add(record)
        self._ledger.note(record)

    def _note_change(self) -> None:
        self.is_saved = False
        self.changed_at = time.monotonic()

    def _set_text(self, key: str, text: str) -> None:
        self._note_change()
        if key in self.by_key:
            self.by_key[key].text = text
        else:
            self._insert(key, text)

    def _insert(self, key: str, text: str) -> None:
        """Add a sentence right after its predecessor, or at the end if that is gone."""
        predecessor = self.by_key.get(self._ledger.predecessor[key] or "", self.entries[-1])
        entry = Entry(key, text, predecessor.gap)
        indent = "    " if self.dialect.is_xml else ""
        predecessor.gap = self.dialect.newline + indent
        self.entries.insert(self.entries.index(predecessor) + 1, entry)
        self.by_key[key] = entry

    def save(self) -> None:
        """Raises `UsageError` or `InputError`; the edits are then still in the log."""
        self.refresh()
        if self.is_saved:
            return
        # Of a sentence that was merged away, only the comments and tags after it stay.
        parts = [
            entry.text + entry.gap for entry in self.entries if entry.text or entry.gap.strip()
        ]
        write_atomically(self.path, (self.head + "".join(parts)).encode(self.dialect.codec))
        self._known_stamp = stamp_of(self.path)
        self.is_saved = True
        self._record({"saved": True})

    def close(self) -> None:
        try:
            self.save()
        finally:
            are_edits_in_file = self.is_saved and self._is_merged
            if are_edits_in_file and (self._ledger.ours or self.declarations):
                # If the log stays, it must not write them into a file that is reverted later.
                with suppress(RefusalError):
                    self._record({"yields": list(self._ledger.ours), "closed": True})
            self._log.close(is_needed=not are_edits_in_file or bool(self.conflicts))

    # Changes from outside

    def refresh(self) -> bool:
        """Take in a change from outside, and tell whether there was one."""
        try:
            if self._is_merged and stamp_of(self.path) == self._known_stamp:
                return False
        except OSError:
            # The file is gone, so saving will write it again.
            self.is_saved = False
            return False
        self._load()
        self.is_saved = True
        self._merge()
        return True

    def _merge(self) -> None:
        """Put our edits onto the file as it is. Its words are never changed by that."""
        self._is_merged = False
        for keys in self._ledger.bundles():
            try:
                self._merge_bundle(keys)
            except (InputError, _MismatchError):
                self._set_aside([self._ledger.ours[key] for key in keys])
                self._record({"yields": keys})
        for key in list(self.conflicts):
            self._drop_unfit_conflicts(key)
        for declaration in self.declarations:
            self._add_to_headers(declaration)
        self._is_merged = True

    def _merge_bundle(self, keys: list[str]) -> None:
        try:
            our_texts = {key: self._ledger.ours[key].written_in(self.dialect) for key in keys}
        except RefusalError:
            raise _MismatchError from None
        differing = [key for key in keys if our_texts[key] != self.text_of(key)]
        if not self._keeps_the_words(differing):
            raise _MismatchError
        for key in differing:
            self._merge_sentence(key, our_texts[key])

    def _is_changed_outside(self, key: str) -> bool:
        """Whether the file's text is none of those that our edits have replaced."""
        return digest(self.text_of(key)) not in self._ledger.replaced[key]

    def _keeps_the_words(self, keys: list[str]) -> bool:
        """Whether our versions of these sentences have the file's letters."""
        ours = [self._ledger.ours[key].letters() for key in keys]
        theirs = [self._version(key).letters() for key in keys]
        if ours == theirs and all(map(self._has_known_spelling, keys)):
            return True
        # An older copy may have the same words in other sentences, from before a split or a join.
        is_older_copy = not any(map(self._is_changed_outside, keys))
        return is_older_copy and sorted("".join(ours)) == sorted("".join(theirs))

    def _has_known_spelling(self, key: str) -> bool:
        """Whether the file spells the sentence as we do, or as we did before a correction."""
        theirs = self._version(key).spelling()
        was_ours = digest(theirs) in self._ledger.respelled[key]
        return was_ours or theirs == self._ledger.ours[key].spelling()

    def _merge_sentence(self, key: str, our_text: str) -> None:
        """Where both sides have changed it, one version stands and the other waits for review."""
        if not self._is_changed_outside(key):
            self._set_text(key, our_text)
        elif key in self._ledger.unsaved:
            theirs = self._version(key)
            self._record({"conflict": key, "overrules": digest(theirs.text), **theirs.to_record()})
            self._set_text(key, our_text)
        else:
            # They may well have built on our saved version.
            ours = self._ledger.ours[key]
            self._record({"conflict": key, "yields": [key], **ours.to_record()})

    def _drop_unfit_conflicts(self, key: str) -> None:
        """Only versions of the same words wait for a choice, so that no choice loses a word."""
        versions = self.conflicts.get(key)
        if not versions or self._have_its_letters(key, versions):
            return
        self._set_aside(versions)
        while key in self.conflicts:
            self.resolve(key)

    def _have_its_letters(self, key: str, versions: list[Version]) -> bool:
        try:
            letters = self._version(key).letters()
            return all(version.letters() == letters for version in versions)
        except InputError:
            return False

    def _set_aside(self, versions: list[Version]) -> None:
        sentences = [version.read() for version in versions if version.text]
        if sentences:
            _append_to_export(self.unmerged, sentences)
            self.set_aside += len(sentences)


def _is_writable(path: Path) -> bool:
    # The mode counts too, since the superuser has access to any file.
    return os.access(path, os.W_OK) and bool(path.stat().st_mode & _ANY_WRITE_PERMISSION)


def _append_to_export(path: Path, sentences: list[Sentence]) -> None:
    stream = io.StringIO()
    writer = ExportWriter(stream, lambda _: None, 4)
    for sentence in sentences:
        writer.write(sentence)
    content = stream.getvalue().encode()
    with suppress(FileNotFoundError):
        # A file that is there has its #FORMAT line already.
        content = path.read_bytes() + content.partition(b"\n")[2]
    write_atomically(path, content)
