"""The list of sentences beside the tree: in the file's order or as the review queue."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any

from transfer.annotate.edits import comments
from transfer.annotate.review.comparison import Comparer
from transfer.annotate.review.search import DIFFERENT, Search
from transfer.annotate.review.standing import CONFLICT, Standing, read_standing
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.treebank import Entry
from transfer.errors import InputError
from transfer.stats.common.words import HYPHENS

_PAGE_ROWS = 50
# A search gives what it has found by then, and can be asked to go on.
_SEARCH_SECONDS = 0.7
_PREVIEW_WORDS = 14


class SentenceList:
    def __init__(self, corpus: Corpus, comparer: Comparer) -> None:
        self._corpus = corpus
        self._comparer = comparer
        # By key, a text and its standing. The page has all sentences counted every few seconds.
        self._standings: dict[str, tuple[str, Standing]] = {}
        # The order of the queue stays while it is paged through.
        self._queue: list[str] = []

    def standing(self, entry: Entry) -> Standing:
        text, standing = self._standings.get(entry.key, (None, None))
        if standing is None or text is not entry.text:
            standing = read_standing(entry.text, self._corpus.dialect.comment_of(entry.text))
            self._standings[entry.key] = (entry.text, standing)
        if entry.key in self._corpus.conflicts:
            return Standing(standing.status, [CONFLICT, *standing.reasons])
        return standing

    def status_counts(self) -> dict[str, int]:
        counts = dict.fromkeys(comments.STATUSES, 0)
        for entry in self._corpus.entries:
            if entry.text:
                counts[self.standing(entry).status] += 1
        return counts

    def page(self, search: Search, is_queue: bool, start: int) -> dict[str, Any]:
        """The `rows` from `start` on, and where the `next` page starts, if there is one."""
        if is_queue and start == 0:
            self._sort_queue()
        keys = self._queue if is_queue else [entry.key for entry in self._corpus.entries]
        rows: list[dict[str, Any]] = []
        deadline = time.monotonic() + _SEARCH_SECONDS
        for index in range(start, len(keys)):
            is_late = index > start and time.monotonic() > deadline
            if is_late or len(rows) == _PAGE_ROWS:
                return {"rows": rows, "next": index}
            if row := self._row(keys[index], search):
                rows.append(row)
        return {"rows": rows, "next": None}

    def _sort_queue(self) -> None:
        entries = sorted(self._corpus.entries, key=lambda entry: self.standing(entry).rank())
        self._queue = [entry.key for entry in entries]

    def _row(self, key: str, search: Search) -> dict[str, Any] | None:
        """None if the sentence is gone, or the search does not find it."""
        entry = self._corpus.by_key.get(key)
        if not entry or not entry.text or not self._is_candidate(entry, search):
            return None
        preview = self._preview(entry, search)
        if not preview:
            return None
        status, reasons = self.standing(entry)
        return {"key": key, "text": preview, "status": status, "reasons": reasons}

    def _is_candidate(self, entry: Entry, search: Search) -> bool:
        """All of the search but the look at the nodes, with the cheap tests first."""
        if search.key not in (None, entry.key):
            return False
        if not all(self._may_contain(entry, value) for value in search.values.values()):
            return False
        if search.state == DIFFERENT:
            return self._comparer.differs(entry)
        status, reasons = self.standing(entry)
        return search.state in (None, status, *reasons)

    def _may_contain(self, entry: Entry, value: str) -> bool:
        """A quick look at the text spares most of the parsing."""
        dialect = self._corpus.dialect
        with suppress(UnicodeError):
            patterns = _stored_patterns(value, dialect.stored)
            if all(pattern.search(entry.text) for pattern in patterns):
                return True
        if value.isascii() and value.replace("*", "").isalnum():
            return False
        # Other characters may stand there in another encoding, or as references or escapes.
        return dialect.is_legacy or "&" in entry.text or "\\" in entry.text

    def _preview(self, entry: Entry, search: Search) -> str:
        """The sentence's first words; empty if no node has the search's values."""
        try:
            sentence = self._corpus.read(entry)
        except InputError as error:
            return "" if search.looks_at_nodes else f"(damaged: {error.cause})"
        if search.looks_at_nodes and not search.hits(sentence):
            return ""
        return " ".join(token.word for token in sentence.tokens[:_PREVIEW_WORDS])


@lru_cache(maxsize=16)
def _stored_patterns(value: str, stored: Callable[[str], str]) -> list[re.Pattern[str]]:
    """For the value's parts between stars, as the file has them, perhaps with hyphens inside."""
    hyphens = [r"&#\w+;"]
    for hyphen in HYPHENS:
        with suppress(UnicodeError):
            hyphens.append(re.escape(stored(hyphen)))
    gap = f"(?:{'|'.join(hyphens)})?"
    return [re.compile(gap.join(map(re.escape, stored(part)))) for part in value.split("*")]
