"""The labels that a corpus knows: to complete from, and to tell a new one by."""

from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cached_property

from transfer.annotate.storage.corpus import Corpus
from transfer.annotate.storage.declaring import Declaration
from transfer.treebank.corpus import labels_in
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, Sentence
from transfer.treebank.validation import foreign_labels, is_declared, scheme_of_file

# By the name of a node's field, that of its kind of label.
_KINDS = {
    "tag": "pos",
    "morph": "morph",
    "category": "cat",
    "edge": "edgelabel",
    "secondary": "secedgelabel",
}
_SAMPLE_SIZE = 300
# Enough for a slip in one letter of two.
_LEAST_LIKENESS = 0.5


class Tagsets:
    """A label is known if `validate` accepts it: by the header, or else by the scheme."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus

    def by_field(self) -> dict[str, dict[str, str]]:
        """The labels to complete from, with their descriptions: those known, and those in use."""
        used = _labels_by_kind(self._sample())
        return {
            field: self._described(kind, {*self._known(kind), *used[kind]})
            for field, kind in _KINDS.items()
        }

    def knows(self, field: str, label: str) -> bool:
        kind = _KINDS[field]
        if label == EMPTY or label in self._added(kind):
            return True
        if declared := self._declared(kind):
            return is_declared(declared, kind, label)
        return self._scheme.allows(kind, label) or label in self._foreign.get(kind, ())

    def undeclared_in(self, sentence: Sentence) -> set[tuple[str, str]]:
        """Its labels that the header's lists lack, each after its field."""
        fields = {kind: field for field, kind in _KINDS.items()}
        return {
            (fields[kind], label)
            for kind, label in labels_in(sentence)
            if self._declared(kind) and not self.knows(fields[kind], label)
        }

    def nearest(self, field: str, label: str) -> str | None:
        """The known label that is spelled most like it, if any is much like it."""
        by_capitals = {known.upper(): known for known in sorted(self._known(_KINDS[field]))}
        close = get_close_matches(label.upper(), by_capitals, n=1, cutoff=_LEAST_LIKENESS)
        return by_capitals[close[0]] if close else None

    def declare(self, field: str, label: str) -> bool:
        """Add it to the header, and tell whether that has a place for it."""
        kind = _KINDS[field]
        known = self._known(kind)
        if not self._declared(kind) and (self._scheme.roles or kind in self._foreign):
            # No list has all that is valid here, so the whole file is looked through.
            used = _labels_by_kind(self._corpus.readable(self._corpus.entries))[kind]
            known |= {it for it in used if kind in self._foreign or self._scheme.allows(kind, it)}
        self._corpus.declare(Declaration(kind, label, self._described(kind, known)))
        return label in self._declared(kind)

    def _known(self, kind: str) -> set[str]:
        if declared := self._declared(kind):
            return {*declared, *self._added(kind)} - {EMPTY}
        # A scheme lists the parts of morphology tags, and those are no labels.
        if kind == "morph":
            return set()
        if kind == "secedgelabel" and kind not in self._scheme.labels:
            listed = self._known("edgelabel") | self._scheme.labels["edgelabel"]
        else:
            listed = {*self._scheme.labels.get(kind, ()), *self._foreign.get(kind, ())}
        return {*listed, *self._added(kind)}

    def _declared(self, kind: str) -> dict[str, str]:
        return self._corpus.header.labels.get(kind, {})

    def _added(self, kind: str) -> list[str]:
        """In this run, whether or not the header could take them."""
        return [it.label for it in self._corpus.declarations if it.kind == kind]

    def _described(self, kind: str, labels: set[str]) -> dict[str, str]:
        """The scheme gives the descriptions that the header lacks."""
        described_as = "edgelabel" if kind == "secedgelabel" else kind
        sources = [
            self._declared(kind),
            self._declared(described_as),
            self._scheme.descriptions.get(described_as, {}),
        ]
        return {
            label: next((source[label] for source in sources if source.get(label)), "")
            for label in sorted(labels - {EMPTY})
        }

    @cached_property
    def _scheme(self) -> Scheme:
        return scheme_of_file(self._first_sample)

    @cached_property
    def _foreign(self) -> dict[str, list[str]]:
        """By kind, the labels in use if they are evidently those of no shipped scheme."""
        return foreign_labels(self._first_sample, self._scheme)

    @cached_property
    def _first_sample(self) -> list[Sentence]:
        """What is typed later does not change which scheme the file has."""
        return self._sample()

    def _sample(self) -> list[Sentence]:
        """Sentences from all over the file."""
        entries = self._corpus.entries
        return list(self._corpus.readable(entries[:: 1 + len(entries) // _SAMPLE_SIZE]))


def _labels_by_kind(sentences: Iterable[Sentence]) -> dict[str, set[str]]:
    labels: dict[str, set[str]] = defaultdict(set)
    for sentence in sentences:
        for kind, label in labels_in(sentence):
            labels[kind].add(label)
    return labels
