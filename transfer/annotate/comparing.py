"""A second version of a sentence: from a conflict, or from another annotator's treebank."""

from contextlib import suppress
from dataclasses import replace

from transfer.annotate import remarks
from transfer.annotate.corpus import Corpus, Entry, Treebank
from transfer.annotate.views import differing_nodes
from transfer.errors import InputError
from transfer.treebank.sentence import Sentence


class Comparer:
    def __init__(self, corpus: Corpus, other: Treebank | None) -> None:
        self._corpus, self._other = corpus, other

    def other_version(self, entry: Entry) -> Sentence | None:
        corpus = self._corpus
        with suppress(InputError):
            if entry.key in corpus.conflicts:
                return corpus.dialect.read(corpus.conflicts[entry.key])
            if self._other and entry.key in self._other.by_key:
                other = self._other.dialect.read(self._other.by_key[entry.key].text)
                # Taking it must not put another sentence in this one's place.
                if _letters(other) == _letters(corpus.dialect.read(entry.text)):
                    return other
        return None

    def differs(self, entry: Entry) -> bool:
        theirs = self._other and self._other.by_key.get(entry.key)
        if theirs and theirs.text == entry.text and entry.key not in self._corpus.conflicts:
            return False
        with suppress(InputError):
            if other := self.other_version(entry):
                return any(differing_nodes(self._corpus.dialect.read(entry.text), other))
        return False


def _letters(sentence: Sentence) -> str:
    return "".join(it.word for it in sentence.tokens)


def with_tree_of(sentence: Sentence, other: Sentence, outdated: str = "") -> Sentence:
    """The annotator's comment on the sentence stays, but for the parts that `outdated` has."""
    taken = replace(
        sentence,
        tokens=other.tokens,
        phrases=other.phrases,
        comment=other.comment,
        remarks=other.remarks,
    )
    own = [it for it in remarks.own_comment(sentence).split("; ") if it not in outdated.split("; ")]
    parts = dict.fromkeys([*remarks.own_comment(other).split("; "), *own])
    remarks.set_own_comment(taken, "; ".join(filter(None, parts)))
    return taken
