"""Undo and redo, for each sentence on its own."""

from collections import defaultdict
from typing import NamedTuple

from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.corpus import Corpus


class _Step(NamedTuple):
    """The texts before and after an edit, by key: a split or a merge changes two sentences."""

    before: dict[str, str]
    after: dict[str, str]


class History:
    """A step belongs to the key of the sentence in which it was made."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._done: dict[str, list[_Step]] = defaultdict(list)
        self._undone: dict[str, list[_Step]] = defaultdict(list)

    def change(self, key: str, texts: dict[str, str]) -> None:
        """Give the corpus these texts, as one step."""
        before = {changed_key: self._corpus.text_of(changed_key) for changed_key in texts}
        if before != texts:
            self._corpus.change(texts, new_after=key)
            self._done[key].append(_Step(before, texts))
            self._undone[key].clear()

    def undo(self, key: str) -> None:
        reversal = self._revert_last(key, self._done[key], "undo")
        self._undone[key].append(reversal)

    def redo(self, key: str) -> None:
        reversal = self._revert_last(key, self._undone[key], "redo")
        self._done[key].append(reversal)

    def _revert_last(self, key: str, steps: list[_Step], verb: str) -> _Step:
        """Take the last of the steps back, and give the step that this makes."""
        if not steps:
            raise RefusalError(f"there is nothing to {verb} in this sentence")
        step = steps[-1]
        for changed_key, text in step.after.items():
            if self._corpus.text_of(changed_key) != text:
                raise RefusalError(f"cannot {verb}: sentence {changed_key} has been changed since")
        self._corpus.change(step.before, new_after=key)
        steps.pop()
        return _Step(before=step.after, after=step.before)
