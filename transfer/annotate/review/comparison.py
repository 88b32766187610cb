"""A second version of a sentence: from a conflict, or from another annotator's treebank."""

from contextlib import suppress
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple

from transfer.annotate.edits import comments
from transfer.annotate.edits.correction import carry_corrections
from transfer.annotate.edits.nodes import node_numbers
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.ledger import letters_in
from transfer.annotate.storage.treebank import Entry, Treebank
from transfer.errors import InputError
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import Node, Sentence, Token, joined_comments


class Comparer:
    """Finds the other version of a sentence."""

    def __init__(self, corpus: Corpus, other: Treebank | None) -> None:
        self._corpus = corpus
        self._other = other
        # By our key, their sentence at the same place in the file.
        self._by_place: dict[str, Entry] = {}
        if other:
            for ours, theirs in zip(corpus.entries, other.entries, strict=False):
                self._by_place[ours.key] = theirs

    @property
    def has_other_treebank(self) -> bool:
        return self._other is not None

    def other_version(self, entry: Entry) -> Sentence | None:
        """It has the same letters, so that taking it loses no word."""
        if versions := self._corpus.conflicts.get(entry.key):
            return versions[-1].read()
        if not self._other:
            return None
        candidates = (self._other.by_key.get(entry.key), self._by_place.get(entry.key))
        for candidate in filter(None, candidates):
            with suppress(InputError):
                other = self._other.read(candidate)
                if letters_in(other) == letters_in(self._corpus.read(entry)):
                    return other
        return None

    def differs(self, entry: Entry) -> bool:
        """Whether the other version differs, or the other treebank lacks the sentence."""
        if self._other and entry.key not in self._corpus.conflicts:
            theirs = self._other.by_key.get(entry.key)
            if theirs and theirs.text == entry.text:
                return False
        if other := self.other_version(entry):
            return trees_differ(self._corpus.read(entry), other)
        return self.has_other_treebank


def trees_differ(ours: Sentence, theirs: Sentence) -> bool:
    only_ours, only_theirs = differing_nodes(ours, theirs)
    return bool(only_ours or only_theirs)


def differing_nodes(ours: Sentence, theirs: Sentence) -> tuple[list[int], list[int]]:
    """The numbers of our nodes that their tree lacks, and of theirs that ours lacks."""
    our_nodes = _descriptions(ours)
    their_nodes = _descriptions(theirs)
    shared = set(our_nodes.values()) & set(their_nodes.values())
    only_ours = [number for number in our_nodes if our_nodes[number] not in shared]
    only_theirs = [number for number in their_nodes if their_nodes[number] not in shared]
    return only_ours, only_theirs


class _Description(NamedTuple):
    """What two nodes must share to count as the same. Sets of words are yields, as bits."""

    words: int
    label: str
    edge: str
    # Each edge's label, and its parent's words.
    secondary: frozenset[tuple[str, int]]
    word: str | None = None
    morph: str | None = None
    lemma: str | None = None


def _descriptions(sentence: Sentence) -> dict[int, _Description]:
    """By the nodes' numbers."""
    yields = Layout(sentence).yields
    return {number: _describe(node, yields) for node, number in node_numbers(sentence).items()}


def _describe(node: Node, yields: dict[Node, int]) -> _Description:
    words = yields[node]
    secondary = frozenset((edge.label, yields[edge.parent]) for edge in node.secondary)
    if isinstance(node, Token):
        return _Description(
            words, node.tag, node.edge, secondary, node.word, node.morph, node.lemma
        )
    return _Description(words, node.category, node.edge, secondary)


def with_other_tree(
    sentence: Sentence, other: Sentence, outdated: Sentence | None = None
) -> Sentence:
    """The sentence with the other's tree.

    Its notes stay, but for those that came with the `outdated` tree. Those of a node that the other
    tree lacks go to the sentence.
    """
    result = replace(
        sentence,
        tokens=other.tokens,
        phrases=other.phrases,
        comment=other.comment,
        remarks=other.remarks,
    )
    carry_corrections(sentence, result)
    stale = _all_notes(outdated) if outdated else set()
    _carry_notes(sentence, result, stale)
    heirs = {span: node for node, span in _spans(result).items()}
    for node, span in _spans(sentence).items():
        if span in heirs:
            _carry_notes(node, heirs[span], stale)
        else:
            name = node.word if isinstance(node, Token) else node.category
            _carry_notes(node, result, stale, prefix=f"{name}: ")
    return result


def _all_notes(sentence: Sentence) -> set[str]:
    notes = set(comments.notes_on(sentence))
    for node in sentence.nodes():
        notes.update(comments.notes_on(node))
    return notes


def _carry_notes(
    source: Node | Sentence, heir: Node | Sentence, stale: set[str], prefix: str = ""
) -> None:
    """Give the heir the source's notes, unless they are stale or it has them already."""
    unwanted = stale.union(comments.notes_on(heir))
    notes = [prefix + note for note in comments.notes_on(source) if note not in unwanted]
    comments.set_visible_comment(heir, joined_comments(comments.visible_comment(heir), *notes))


class _Span(NamedTuple):
    """Where a node is, by letters, so that it does not depend on how other words are cut."""

    is_word: bool
    # For each of its words, how many letters the sentence has up to that word's end.
    word_ends: tuple[int, ...]


def _spans(sentence: Sentence) -> dict[Node, _Span]:
    lengths = [len("".join(token.word.split())) for token in sentence.tokens]
    ends = list(accumulate(lengths))
    spans = {}
    for node, words in Layout(sentence).yields.items():
        word_ends = tuple(ends[index] for index in indexes_in(words))
        spans[node] = _Span(isinstance(node, Token), word_ends)
    return spans
