"""Undo and redo, for each sentence on its own."""

from collections import defaultdict
from typing import NamedTuple

from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.corpus import Corpus


class _Step(NamedTuple):
    """By key: a split or a merge changes two sentences."""

    before: dict[str, str]
    after: dict[str, str]


class History:
    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._done: dict[str, list[_Step]] = defaultdict(list)
        self._undone: dict[str, list[_Step]] = defaultdict(list)

    def change(self, key: str, texts: dict[str, str]) -> None:
        before = {it: self._corpus.text_of(it) for it in texts}
        if before != texts:
            self._corpus.change(texts, key)
            self._done[key].append(_Step(before, texts))
            self._undone[key].clear()

    def step(self, key: str, is_back: bool) -> None:
        source, target = (self._done, self._undone) if is_back else (self._undone, self._done)
        name = "undo" if is_back else "redo"
        if not source[key]:
            raise RefusalError(f"there is nothing to {name} in this sentence")
        before, after = source[key][-1]
        if odd := next(
            (it for it, text in after.items() if self._corpus.text_of(it) != text), None
        ):
            raise RefusalError(f"cannot {name}: sentence {odd} has been changed since")
        self._corpus.change(before, key)
        source[key].pop()
        target[key].append(_Step(after, before))
