"""Lists of sentences: the review queue, and searches."""

import re
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from transfer.annotate.edits import remarks
from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.treebank import Entry
from transfer.errors import InputError
from transfer.treebank.sentence import Node, Sentence, Token

# The most urgent first.
REASONS = ("conflict", "statistical", "mixed", "partial", "unattached", "ambiguous", "marked")
_REASON = re.compile(rf"\b({'|'.join(REASONS[1:-1])})\b")
_MARKS = tuple(f"{it}: " for it in (remarks.REVIEW, remarks.UNRELIABLE, remarks.DOUBTFUL))
_FIELDS = {
    "word": "word",
    "tag": "tag",
    "pos": "tag",
    "lemma": "lemma",
    "morph": "morph",
    "cat": "category",
    "category": "category",
    "edge": "edge",
    "id": "id",
    "is": "is",
}
_DIFFERENT = "different"
_STATES = (*remarks.STATUSES, *REASONS, _DIFFERENT)
_PAGE = 50
# A search gives what it has found by then, and can be asked to go on.
_SEARCH_SECONDS = 0.7
_PREVIEW_WORDS = 14


class Browser:
    def __init__(self, corpus: Corpus, differs: Callable[[Entry], bool]) -> None:
        self._corpus, self._differs = corpus, differs
        self._known: dict[str, tuple[str, str, list[str]]] = {}
        # The order of the queue stays while it is paged through.
        self._queue: list[str] = []

    def standing(self, entry: Entry) -> tuple[str, list[str]]:
        """The sentence's status, and its reasons for review."""
        known = self._known.get(entry.key)
        if not known or known[0] is not entry.text:
            comment = self._corpus.dialect.comment_of(entry.text)
            status, found = remarks.status_in(comment), set(_REASON.findall(comment))
            reasons = [it for it in REASONS if it in found] + ["marked"] * any(
                it in entry.text for it in _MARKS
            )
            known = self._known[entry.key] = (
                entry.text,
                status,
                reasons * (status != remarks.CONFIRMED),
            )
        return known[1], ["conflict"] * (entry.key in self._corpus.conflicts) + known[2]

    def counts(self) -> dict[str, int]:
        counts = dict.fromkeys(remarks.STATUSES, 0)
        for entry in self._corpus.entries:
            counts[self.standing(entry)[0]] += bool(entry.text)
        return counts

    def page(self, query: str, is_queue: bool, start: int) -> dict[str, Any]:
        """`next` is where the next page starts, if there is one."""
        conditions, corpus = _conditions(query), self._corpus
        if is_queue and not start:
            self._queue = [it.key for it in sorted(corpus.entries, key=self._urgency)]
        keys = self._queue if is_queue else [it.key for it in corpus.entries]
        rows, deadline = list[dict[str, Any]](), time.monotonic() + _SEARCH_SECONDS
        for at in range(start, len(keys)):
            if len(rows) == _PAGE or (at > start and time.monotonic() > deadline):
                return {"rows": rows, "next": at}
            if (entry := corpus.by_key.get(keys[at])) and entry.text:
                rows += self._rows(entry, conditions)
        return {"rows": rows, "next": None}

    def _urgency(self, entry: Entry) -> int:
        status, reasons = self.standing(entry)
        if reasons and (status != remarks.POSTPONED or reasons[0] == "conflict"):
            return REASONS.index(reasons[0])
        return len(REASONS) + (status == remarks.POSTPONED) + 2 * (status == remarks.CONFIRMED)

    def _rows(self, entry: Entry, conditions: dict[str, str]) -> Iterator[dict[str, Any]]:
        status, reasons = self.standing(entry)
        of_nodes, state = _of_nodes(conditions), conditions.get("is", status)
        if not (
            conditions.get("id", entry.key) == entry.key
            and all(self._may_have(entry, it) for it in of_nodes.values())
            and (self._differs(entry) if state == _DIFFERENT else state in (status, *reasons))
        ):
            return
        try:
            sentence = self._corpus.dialect.read(entry.text)
        except InputError as error:
            text = "" if of_nodes else f"(damaged: {error.cause})"
        else:
            is_found = not of_nodes or hits(sentence, of_nodes)
            text = " ".join(it.word for it in sentence.tokens[:_PREVIEW_WORDS]) if is_found else ""
        if text:
            yield {"key": entry.key, "text": text, "status": status, "reasons": reasons}

    def _may_have(self, entry: Entry, value: str) -> bool:
        """A quick look at the text spares most of the parsing."""
        with suppress(UnicodeError):
            if all(self._corpus.dialect.stored(it) in entry.text for it in value.split("*")):
                return True
        is_plain = value.isascii() and value.replace("*", "").isalnum()
        return not is_plain and (self._corpus.dialect.is_legacy or "&" in entry.text)


def _of_nodes(conditions: dict[str, str]) -> dict[str, str]:
    return {name: it for name, it in conditions.items() if name not in ("id", "is")}


def _conditions(query: str) -> dict[str, str]:
    conditions = {}
    for term in query.split():
        name, colon, value = term.partition(":")
        name, value = (name, value) if colon and value and name.isalpha() else ("word", term)
        if name not in _FIELDS or _FIELDS[name] in conditions:
            raise RefusalError(
                "search by word:, lemma:, tag:, morph:, cat:, edge:, id: and is:, each once"
            )
        conditions[_FIELDS[name]] = value
    if conditions.get("is", _DIFFERENT) not in _STATES:
        raise RefusalError(f"after is: comes one of {', '.join(_STATES)}")
    return conditions


def hits(sentence: Sentence, conditions: dict[str, str] | str) -> list[Node]:
    """The nodes that meet all conditions. Beside a word or tag, the category is its parent's."""
    conditions = _conditions(conditions) if isinstance(conditions, str) else conditions
    patterns = {
        name: ".*".join(map(re.escape, it.split("*"))) for name, it in _of_nodes(conditions).items()
    }
    wants_token = bool(patterns.keys() - {"category", "edge"})

    def value(node: Node, name: str) -> str:
        is_parents = name == "category" and isinstance(node, Token) and wants_token
        return str(getattr(node.parent if is_parents else node, name, ""))

    return [
        node
        for node in sentence.nodes()
        if all(
            value(node, name) and re.fullmatch(it, value(node, name))
            for name, it in patterns.items()
        )
    ]
