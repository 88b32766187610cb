"""A second version of a sentence: from a conflict, or from another annotator's treebank."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from transfer.annotate.edits.correction import carry_corrections
from transfer.annotate.edits.origin import origin_notes
from transfer.annotate.edits.outcome import Outcome
from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparing.alignment import aligned
from transfer.annotate.review.comparing.attributes import carry_attributes, lost_attributes
from transfer.annotate.review.comparing.captions import conflict_captions, file_captions
from transfer.annotate.review.comparing.differences import differences_in
from transfer.annotate.review.comparing.notes import (
    all_notes,
    carry_notes,
    carry_rejections,
    carry_remarks,
)
from transfer.annotate.review.comparing.settling import Settlement
from transfer.annotate.review.comparing.words import letters_under, stretches_of
from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.ledger import letters_in
from transfer.annotate.storage.treebank import Entry, Treebank
from transfer.errors import InputError
from transfer.treebank.sentence import Node, Sentence, Token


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

    def is_other_before_decision(self, entry: Entry) -> bool:
        versions = self._corpus.conflicts.get(entry.key)
        return bool(versions and versions[-1].is_before_decision)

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

    def captions(self, entry: Entry) -> tuple[str, str] | None:
        """Whose the upper tree is, and whose the lower."""
        if versions := self._corpus.conflicts.get(entry.key):
            return conflict_captions(versions[-1], self._corpus.path)
        return file_captions(self._corpus.path, self._other.path) if self._other else None

    def overlapping_key(self, entry: Entry) -> str | None:
        """That of their sentence which holds an unpaired one of ours, or is a part of it."""
        if not self._other:
            return None
        letters = letters_in(self._corpus.read(entry))
        index = self._corpus.entries.index(entry)
        # The second half of a split has a new key, so the sentence before it is asked too.
        for ours in (entry, self._corpus.entries[max(0, index - 1)]):
            candidates = (self._other.by_key.get(ours.key), self._by_place.get(ours.key))
            for candidate in filter(None, candidates):
                with suppress(InputError):
                    theirs = letters_in(self._other.read(candidate))
                    if theirs != letters and (letters in theirs or theirs in letters):
                        return candidate.key
        return None

    def version_to_take(self, entry: Entry) -> Sentence:
        """Without the ids of another file, which count only there."""
        other = self._required_version(entry)
        if entry.key not in self._corpus.conflicts:
            for node in other.nodes():
                node.attributes.pop("id", None)
        return other

    def settlement(self, entry: Entry, sentence: Sentence) -> Settlement:
        """For the entry's sentence, which it may change."""
        return Settlement(sentence, self._required_version(entry))

    def _required_version(self, entry: Entry) -> Sentence:
        other = self.other_version(entry)
        if not other:
            raise RefusalError("there is no other annotation of this sentence")
        return other

    def let_go(self, entry: Entry, sentence: Sentence) -> bool:
        """At the end of a conflict, drop what was noted of it. Tells whether there was anything."""
        before = sentence.comment
        if entry.key in self._corpus.conflicts:
            self.settlement(entry, sentence).forget()
        return sentence.comment != before

    def open_differences(self, entry: Entry) -> int | None:
        """How many are not settled yet. None if the other treebank lacks the sentence."""
        if entry.key not in self._corpus.conflicts:
            theirs = self._other.by_key.get(entry.key) if self._other else entry
            if theirs and theirs.text == entry.text:
                return 0
        other = self.other_version(entry)
        return Settlement(self._corpus.read(entry), other).open_count if other else None

    def differs(self, entry: Entry) -> bool:
        """Whether a difference is open, or the other treebank lacks the sentence."""
        return self.open_differences(entry) != 0


def trees_differ(ours: Sentence, theirs: Sentence) -> bool:
    return letters_in(ours) != letters_in(theirs) or bool(differences_in(aligned(ours, theirs)))


def with_other_tree(
    sentence: Sentence,
    other: Sentence,
    is_id_taken: Callable[[str], bool],
    outdated: Sentence | None = None,
) -> Sentence:
    """The sentence with the other's tree.

    Its notes stay, but for those on its tree's origin and those that came with the `outdated` tree.
    Those of a node that the other tree lacks go to the sentence.
    """
    result = replace(
        sentence,
        tokens=other.tokens,
        phrases=other.phrases,
        comment=other.comment,
        remarks=other.remarks,
    )
    carry_corrections(sentence, result)
    carry_attributes(aligned(sentence, result), is_id_taken)
    carry_remarks(sentence, result)
    carry_rejections(sentence, result)
    stale = all_notes(outdated) if outdated else set()
    carry_notes(sentence, result, {*stale, *origin_notes(sentence)})
    heirs = {span: node for node, span in _spans(result).items()}
    for node, span in _spans(sentence).items():
        if span in heirs:
            carry_notes(node, heirs[span], stale)
        else:
            name = node.word if isinstance(node, Token) else node.category
            carry_notes(node, result, stale, prefix=f"{name}: ")
    return result


def side_effects(before: Sentence, after: Sentence) -> Outcome | None:
    """What another tree has changed that is no part of a tree."""
    effects = []
    for stretch in stretches_of(before, after):
        old, new = (" ".join(token.word for token in tokens) for tokens in stretch)
        if old.replace(" ", "") != new.replace(" ", ""):
            effects.append(f"'{old}' is now spelled '{new}'")
    if lost := lost_attributes(before, after):
        effects.append(f"it lacks {', '.join(lost)}")
    return Outcome(f"Took the other tree: {'; '.join(effects)}") if effects else None


def _spans(sentence: Sentence) -> dict[Node, tuple[type, int]]:
    """Where each node is, by letters, so that it does not depend on how other words are cut."""
    return {node: (type(node), letters) for node, letters in letters_under(sentence).items()}
