"""The list of sentences beside the tree: in the file's order or as the review queue."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from itertools import takewhile
from typing import Any

from transfer.annotate.review.comparison import Comparer
from transfer.annotate.review.queues import Queues
from transfer.annotate.review.search import DIFFERENT, Search
from transfer.annotate.review.standing import CONFLICT, DAMAGED, Standing, read_standing
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.treebank import Entry
from transfer.errors import InputError
from transfer.stats.common.words import HYPHENS
from transfer.treebank.sentence import Sentence
from transfer.treebank.status import STATUSES

_PAGE_ROWS = 50
# A search gives what it has found by then, and can be asked to go on.
_SEARCH_SECONDS = 0.7
_COMPARING_SECONDS = 5
_PREVIEW_WORDS = 14
# Damage shows only in parsing. A larger corpus would keep the annotator waiting for that.
_MOST_CHECKED = 2000
_ALL = Search(key=None, state=None, values={})


class SentenceList:
    def __init__(self, corpus: Corpus, comparer: Comparer) -> None:
        self._corpus = corpus
        self._comparer = comparer
        # By key, a text and its standing. The page has all sentences counted every few seconds.
        self._standings: dict[str, tuple[str, Standing]] = {}
        # By key, the text that was last parsed, and whether it is damaged.
        self._damage: dict[str, tuple[str, bool]] = {}
        self._queues = Queues()

    def standing(self, entry: Entry) -> Standing:
        """Damage shows only once the sentence has been listed or checked."""
        text, standing = self._standings.get(entry.key, (None, None))
        if standing is None or text is not entry.text:
            standing = read_standing(entry.text, self._corpus.dialect)
            self._standings[entry.key] = (entry.text, standing)
        if self._damage.get(entry.key) == (entry.text, True):
            standing = standing.with_reason(DAMAGED)
        return standing.with_reason(CONFLICT) if entry.key in self._corpus.conflicts else standing

    def summary(self, entry: Entry) -> dict[str, Any]:
        """What the page shows both in the list and above the tree."""
        self._check(entry)
        status, reasons, errors = self.standing(entry)
        return {
            "key": entry.key,
            "status": status,
            "reasons": reasons,
            "expected_errors": None if DAMAGED in reasons else errors,
        }

    def status_counts(self) -> dict[str, int]:
        counts = dict.fromkeys(STATUSES, 0)
        for entry in self._corpus.entries:
            if entry.text:
                counts[self.standing(entry).status] += 1
        return counts

    def page(
        self, search: Search, is_queue: bool, start: int, ranking: str = "", shown: str = ""
    ) -> dict[str, Any]:
        """The `rows` from `start` on, and where the `next` page starts, if there is one.

        A queue keeps its order for a page that sends its `ranking` back. The sentence that is
        `shown` keeps its place even if the search no longer finds it.
        """
        if is_queue:
            ranking = self._ranking_for(ranking, start)
            keys = self._queues.keys_in(ranking)
        else:
            keys = [entry.key for entry in self._corpus.entries]
        rows: list[dict[str, Any]] = []
        deadline = time.monotonic() + _SEARCH_SECONDS
        for index in range(start, len(keys)):
            is_late = index > start and time.monotonic() > deadline
            if is_late or len(rows) == _PAGE_ROWS:
                return {"rows": rows, "next": index, "ranking": ranking}
            if row := self._row(keys[index], _ALL if keys[index] == shown else search):
                rows.append(row)
        return {"rows": rows, "next": None, "ranking": ranking}

    def _ranking_for(self, wanted: str, start: int) -> str:
        entries = self._corpus.entries
        if wanted in self._queues:
            if start == 0:
                self._queues.take_in(wanted, [entry.key for entry in entries])
            return wanted
        if start > 0 and self._queues.latest:
            return self._queues.latest
        if len(entries) <= _MOST_CHECKED:
            for entry in entries:
                self._check(entry)
        differing = self._differing()
        ranked = sorted(entries, key=lambda entry: self.standing(entry).rank(entry in differing))
        return self._queues.add([entry.key for entry in ranked])

    def _differing(self) -> set[Entry]:
        """Those with open differences from the other treebank, as far as they are found in time."""
        if not self._comparer.has_other_treebank:
            return set()
        deadline = time.monotonic() + _COMPARING_SECONDS
        in_time = takewhile(lambda _: time.monotonic() < deadline, self._corpus.entries)
        return {entry for entry in in_time if entry.text and self._comparer.open_differences(entry)}

    def _check(self, entry: Entry) -> None:
        """Note whether it is damaged."""
        if entry.text and self._damage.get(entry.key, ("",))[0] != entry.text:
            with suppress(InputError):
                self._read(entry)

    def _read(self, entry: Entry) -> Sentence:
        self._damage[entry.key] = (entry.text, True)
        sentence = self._corpus.read(entry)
        self._damage[entry.key] = (entry.text, False)
        return sentence

    def _row(self, key: str, search: Search) -> dict[str, Any] | None:
        """None if the sentence is gone, or the search does not find it."""
        entry = self._corpus.by_key.get(key)
        if not entry or not entry.text or not self._is_candidate(entry, search):
            return None
        preview = self._preview(entry, search)
        if not preview:
            return None
        differences = self._comparer.open_differences(entry)
        return self.summary(entry) | {"text": preview, "differences": differences}

    def _is_candidate(self, entry: Entry, search: Search) -> bool:
        """All of the search but the look at the nodes, with the cheap tests first."""
        if search.key not in (None, entry.key):
            return False
        if not all(self._may_contain(entry, value) for value in search.values.values()):
            return False
        if search.state == DIFFERENT:
            return self._comparer.differs(entry)
        if search.state == DAMAGED:
            self._check(entry)
        standing = self.standing(entry)
        return search.state in (None, standing.status, *standing.reasons)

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
            sentence = self._read(entry)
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
