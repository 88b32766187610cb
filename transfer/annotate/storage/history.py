"""Undo and redo, for each sentence on its own."""

from collections import defaultdict
from typing import NamedTuple

from transfer.annotate.edits.outcome import Outcome
from transfer.annotate.refusal import RefusalError
from transfer.annotate.storage.corpus import Corpus


class _Step(NamedTuple):
    """The texts before and after an edit, by key: a split or a merge changes two sentences."""

    before: dict[str, str]
    after: dict[str, str]
    outcome: Outcome | None


class History:
    """A step belongs to the key of the sentence in which it was made."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus
        self._done: dict[str, list[_Step]] = defaultdict(list)
        self._undone: dict[str, list[_Step]] = defaultdict(list)

    def change(
        self, key: str, texts: dict[str, str], outcome: Outcome | None, may_correct: bool
    ) -> None:
        """Give the corpus these texts, as one step."""
        before = {changed_key: self._corpus.text_of(changed_key) for changed_key in texts}
        if before != texts:
            self._corpus.change(texts, new_after=key, may_correct=may_correct)
            self._done[key].append(_Step(before, texts, outcome))
            self._undone[key].clear()

    def undo(self, key: str) -> Outcome | None:
        if not self._done[key] and (first_half := self._split_from(key)):
            raise RefusalError(
                f"the split that made this sentence is undone in sentence {first_half}"
            )
        reversal = self._revert_last(key, self._done[key], "undo")
        self._undone[key].append(reversal)
        return reversal.outcome

    def redo(self, key: str) -> Outcome | None:
        reversal = self._revert_last(key, self._undone[key], "redo")
        self._done[key].append(reversal)
        return reversal.outcome

    def _split_from(self, key: str) -> str | None:
        """The key of the sentence whose split has made this one."""
        for other_key, steps in self._done.items():
            if any(step.before.get(key) == "" for step in steps):
                return other_key
        return None

    def _revert_last(self, key: str, steps: list[_Step], verb: str) -> _Step:
        """Take the last of the steps back, and give the step that this makes."""
        if not steps:
            raise RefusalError(f"there is nothing to {verb} in this sentence")
        step = steps[-1]
        for changed_key, text in step.after.items():
            if self._corpus.text_of(changed_key) != text:
                raise RefusalError(f"cannot {verb}: sentence {changed_key} has been changed since")
        self._corpus.change(step.before, new_after=key, may_correct=True)
        steps.pop()
        return _Step(before=step.after, after=step.before, outcome=step.outcome)
