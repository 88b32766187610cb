"""What the log of edits adds up to."""

from collections import defaultdict
from dataclasses import asdict, dataclass
from functools import cached_property

from transfer.annotate.storage.declaring import Declaration
from transfer.annotate.storage.dialect import Dialect
from transfer.annotate.storage.edit_log import Record
from transfer.treebank.corrections import original_words
from transfer.treebank.sentence import Sentence


@dataclass(frozen=True)
class Version:
    """A sentence as it was written. Its text is empty if it was merged away."""

    text: str
    dialect: Dialect
    # It is the annotator's own tree, which a decision on the readings has replaced.
    is_before_decision: bool = False
    # It came by a change to the file, which our unsaved edits have overruled.
    is_from_outside: bool = False

    @classmethod
    def from_record(cls, record: Record) -> "Version":
        dialect = Dialect(name="", **record["dialect"])
        return cls(
            record["text"], dialect, bool(record.get("before_decision")), "overrules" in record
        )

    def to_record(self) -> Record:
        dialect = asdict(self.dialect)
        del dialect["name"]
        if not self.dialect.namespaces:
            del dialect["namespaces"]
        return {"text": self.text, "dialect": dialect}

    @cached_property
    def _parsed(self) -> Sentence:
        """Shared, and so only to be looked at."""
        return self.read()

    def read(self) -> Sentence:
        return self.dialect.read(self.text)

    def letters(self) -> str:
        return letters_in(self._parsed) if self.text else ""

    def spelling(self) -> str:
        """Its letters with their corrections."""
        words = [token.word for token in self._parsed.tokens] if self.text else []
        return "".join("".join(words).split())

    def written_in(self, dialect: Dialect) -> str:
        """Its text in that dialect. Raises `RefusalError` if the dialect cannot hold it."""
        if not self.text or dialect == self.dialect:
            return self.text
        return dialect.write(self.read(), earlier="" if dialect.is_xml else self.text)


def letters_in(sentence: Sentence) -> str:
    """Its original words without any spaces: what no edit of one sentence changes."""
    return "".join("".join(original_words(sentence)).split())


class Ledger:
    """All is by the sentences' keys."""

    def __init__(self) -> None:
        # Our latest version of each sentence that we have edited.
        self.ours: dict[str, Version] = {}
        # The key of the sentence that stands before it.
        self.predecessor: dict[str, str | None] = {}
        # The digests of the texts that our versions have replaced.
        self.replaced: dict[str, set[str]] = defaultdict(set)
        # The digests of the spellings that our corrections have replaced.
        self.respelled: dict[str, set[str]] = defaultdict(set)
        self.unsaved: set[str] = set()
        # The versions that have lost to another and await review, the latest last.
        self.conflicts: dict[str, list[Version]] = {}
        # The labels that we have added to the header.
        self.declarations: list[Declaration] = []
        # The keys that splits and joins have linked with this one, itself included.
        self._linked: dict[str, frozenset[str]] = {}

    def note(self, record: Record) -> None:
        """Take in a record, which may have several of these keys.

        changes    the new versions that one edit has made; a correction's is `respelled`
        saved      all edits so far are in the file
        conflict   the record's version of this sentence waits for review
        overrules  the digest of that version, which ours has replaced in the file
        resolved   the latest conflict of this sentence is over
        yields     for these sentences the file's version stands, and ours is dropped
        declares   a label that is added to the header
        closed     the file's header stands from here on
        """
        if "declares" in record:
            self.declarations.append(Declaration(**record["declares"]))
        if "closed" in record:
            self.declarations.clear()
        if "changes" in record:
            self._note_changes(record["changes"])
        if "saved" in record:
            self.unsaved.clear()
        if "conflict" in record:
            self.conflicts.setdefault(record["conflict"], []).append(Version.from_record(record))
        if "overrules" in record:
            self.replaced[record["conflict"]].add(record["overrules"])
        if "resolved" in record:
            self._drop_latest_conflict(record["resolved"])
        for key in record.get("yields", ()):
            del self.ours[key]

    def _note_changes(self, changes: list[Record]) -> None:
        linked: frozenset[str] = frozenset()
        for change in changes:
            key = change["key"]
            self.ours[key] = Version.from_record(change)
            self.predecessor[key] = change["after"]
            self.replaced[key].add(change["was"])
            if "respelled" in change:
                self.respelled[key].add(change["respelled"])
            self.unsaved.add(key)
            linked |= self._linked.get(key, {key})
        for key in linked:
            self._linked[key] = linked

    def _drop_latest_conflict(self, key: str) -> None:
        self.conflicts[key].pop()
        if not self.conflicts[key]:
            del self.conflicts[key]

    def bundles(self) -> list[list[str]]:
        """Our keys, in groups: those that splits and joins have linked stand or fall together."""
        bundles: dict[frozenset[str], list[str]] = defaultdict(list)
        for key in self.ours:
            bundles[self._linked[key]].append(key)
        return list(bundles.values())
