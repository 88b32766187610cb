"""What the log of edits adds up to."""

from collections import defaultdict
from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

from transfer.annotate.storage.segments import Dialect
from transfer.treebank.sentence import Sentence

Record: TypeAlias = dict[str, Any]


@dataclass(frozen=True, slots=True)
class Version:
    """A sentence as it was written. Its text is empty if it was merged away."""

    text: str
    dialect: Dialect

    @classmethod
    def of(cls, record: Record) -> "Version":
        return cls(record["text"], Dialect(name="", **record["dialect"]))

    def record(self) -> Record:
        dialect = asdict(self.dialect)
        del dialect["name"]
        return {"text": self.text, "dialect": dialect}

    def read(self) -> Sentence:
        return self.dialect.read(self.text)

    def letters(self) -> str:
        return letters_of(self.read()) if self.text else ""

    def written_in(self, dialect: Dialect) -> str:
        """Raises `RefusalError` if that cannot hold it."""
        return dialect.write(self.read()) if self.text and dialect != self.dialect else self.text


def letters_of(sentence: Sentence) -> str:
    """What no edit changes."""
    return "".join("".join(it.word for it in sentence.tokens).split())


class Ledger:
    """All is by the sentences' keys."""

    def __init__(self) -> None:
        self.ours: dict[str, Version] = {}
        # The key that stands before it, and the digests of the texts that ours has replaced.
        self.after: dict[str, str | None] = {}
        self.replaced: dict[str, set[str]] = defaultdict(set)
        self.unsaved: set[str] = set()
        # The versions that have lost to another and await review, the latest last.
        self.conflicts: dict[str, list[Version]] = {}
        self._bundles: dict[str, frozenset[str]] = {}

    def note(self, record: Record) -> None:
        changes = record.get("changes", ())
        for change in changes:
            key = change["key"]
            self.ours[key], self.after[key] = Version.of(change), change["after"]
            self.replaced[key].add(change["was"])
            self.unsaved.add(key)
        bundle = frozenset[str]().union(
            *(self._bundles.get(it["key"], {it["key"]}) for it in changes)
        )
        self._bundles |= dict.fromkeys(bundle, bundle)
        if "saved" in record:
            self.unsaved.clear()
        if "conflict" in record:
            self.conflicts.setdefault(record["conflict"], []).append(Version.of(record))
        if "overrules" in record:
            self.replaced[record["conflict"]].add(record["overrules"])
        if key := record.get("resolved"):
            self.conflicts[key].pop()
            if not self.conflicts[key]:
                del self.conflicts[key]
        for key in record.get("yields", ()):
            del self.ours[key]

    def bundles(self) -> list[list[str]]:
        """Our keys. Those that splits and joins have linked stand or fall together."""
        bundles: dict[frozenset[str], list[str]] = defaultdict(list)
        for key in self.ours:
            bundles[self._bundles[key]].append(key)
        return list(bundles.values())
