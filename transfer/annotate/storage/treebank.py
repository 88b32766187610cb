"""A treebank's file as a list of sentences' texts."""

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from transfer.annotate.storage.segments import Segment, cut
from transfer.errors import InputError, Place
from transfer.system.files import stamp_of
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.treebank.corpus import Header
from transfer.treebank.sentence import Sentence


@dataclass(slots=True, eq=False)
class Entry:
    """A sentence. Its key is its id, made unique; its text is empty once it is merged away."""

    key: str
    text: str
    # What follows in the file, up to the next sentence.
    gap: str = ""

    @property
    def version(self) -> str:
        """The page sends it back with each edit, to show which text it has seen."""
        return digest(self.text)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "surrogatepass")).hexdigest()[:16]


class Treebank:
    """A file as it was last loaded: its `dialect`, its `head`, and its `entries`, also `by_key`."""

    def __init__(self, path: Path, options: InputOptions = NO_OPTIONS) -> None:
        self.path = path
        self._options = options
        self._parsed_head: tuple[str | None, Header] = None, Header()
        self._load()

    def read(self, entry: Entry) -> Sentence:
        """A fresh copy of the entry's sentence. Raises `InputError` if it is damaged."""
        return self.dialect.read(entry.text)

    def readable(self, entries: Iterable[Entry]) -> Iterator[Sentence]:
        """Their sentences, less those that are damaged or gone."""
        for entry in entries:
            with suppress(InputError):
                yield self.read(entry)

    @property
    def header(self) -> Header:
        """What the `head` declares."""
        if self._parsed_head[0] is not self.head:
            self._parsed_head = self.head, self.dialect.header(self.head)
        return self._parsed_head[1]

    def _load(self) -> None:
        place = Place(str(self.path))
        try:
            stamp = stamp_of(self.path)
            content = self.path.read_bytes()
        except OSError as error:
            raise InputError(f"cannot read the file: {error.strerror}", place) from None
        dialect, head, segments = cut(content, str(self.path), self._options)
        if not segments:
            raise InputError("the file has no sentences", place)
        self.dialect = dialect
        self.head = head
        self.entries = _entries(segments)
        self.by_key = {entry.key: entry for entry in self.entries}
        self._known_stamp = stamp


def _entries(segments: list[Segment]) -> list[Entry]:
    """The second sentence with the id 7 gets the key ``7 (2)``."""
    counts: Counter[str] = Counter()
    entries = []
    for sentence_id, text, gap in segments:
        counts[sentence_id] += 1
        count = counts[sentence_id]
        key = sentence_id if count == 1 else f"{sentence_id} ({count})"
        entries.append(Entry(key, text, gap))
    return entries
