"""A second version of a sentence: from a conflict, or from another annotator's treebank."""

from contextlib import suppress
from dataclasses import replace
from itertools import accumulate

from transfer.annotate.edits import remarks
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.ledger import letters_of
from transfer.annotate.storage.treebank import Entry, Treebank
from transfer.annotate.views import differing_nodes
from transfer.errors import InputError
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import Node, Sentence, Token, joined_comments


class Comparer:
    def __init__(self, corpus: Corpus, other: Treebank | None) -> None:
        self._corpus, self._other = corpus, other
        places = zip(corpus.entries, other.entries if other else (), strict=False)
        self._at_same_place = {ours.key: theirs for ours, theirs in places}

    def other_version(self, entry: Entry) -> Sentence | None:
        """It has the same letters, so that taking it loses no word."""
        if versions := self._corpus.conflicts.get(entry.key):
            return versions[-1].read()
        if not self._other:
            return None
        for theirs in (self._other.by_key.get(entry.key), self._at_same_place.get(entry.key)):
            with suppress(InputError):
                other = self._other.dialect.read(theirs.text if theirs else "")
                if letters_of(other) == letters_of(self._corpus.dialect.read(entry.text)):
                    return other
        return None

    @property
    def expects_another(self) -> bool:
        return self._other is not None

    def differs(self, entry: Entry) -> bool:
        """Also if the other treebank lacks the sentence."""
        theirs = self._other and self._other.by_key.get(entry.key)
        if theirs and theirs.text == entry.text and entry.key not in self._corpus.conflicts:
            return False
        if other := self.other_version(entry):
            return any(differing_nodes(self._corpus.dialect.read(entry.text), other))
        return self.expects_another


def with_tree_of(sentence: Sentence, other: Sentence, outdated: Sentence | None = None) -> Sentence:
    """The annotator's comments stay, but for those that came with the `outdated` tree."""
    taken = replace(
        sentence,
        tokens=other.tokens,
        phrases=other.phrases,
        comment=other.comment,
        remarks=other.remarks,
    )
    holders: list[Node | Sentence] = [outdated, *outdated.nodes()] if outdated else []
    stale = {piece for it in holders for piece in remarks.notes_of(it)}

    def carry(source: Node | Sentence, heir: Node | Sentence, prefix: str = "") -> None:
        known = stale.union(remarks.notes_of(heir))
        notes = [prefix + it for it in remarks.notes_of(source) if it not in known]
        remarks.set_own_comment(heir, joined_comments(remarks.own_comment(heir), *notes))

    carry(sentence, taken)
    heirs = {place: node for node, place in _places(taken).items()}
    for node, place in _places(sentence).items():
        name = node.word if isinstance(node, Token) else node.category
        carry(node, heirs.get(place, taken), "" if place in heirs else f"{name}: ")
    return taken


def _places(sentence: Sentence) -> dict[Node, tuple[type, tuple[int, ...]]]:
    """By the letters at which their words end, which do not depend on other words' cuts."""
    ends = list(accumulate(len("".join(it.word.split())) for it in sentence.tokens))
    return {
        node: (type(node), tuple(ends[at] for at in indexes_in(words)))
        for node, words in Layout(sentence).yields.items()
    }
