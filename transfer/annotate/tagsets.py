"""The labels to complete from, with their descriptions."""

from collections import defaultdict
from contextlib import suppress

from transfer.annotate.storage.treebank import Treebank
from transfer.errors import InputError
from transfer.treebank.corpus import labels_in
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, Sentence
from transfer.treebank.validation import scheme_of_file

# By the name of a node's field, that of its kind of label.
_KINDS = {
    "tag": "pos",
    "morph": "morph",
    "category": "cat",
    "edge": "edgelabel",
    "secondary": "secedgelabel",
}
_SAMPLE_SIZE = 300


def collect_tagsets(treebank: Treebank) -> dict[str, dict[str, str]]:
    """By field, the labels that the header declares and those that a sample uses."""
    declared = treebank.dialect.header(treebank.head).labels
    sample = _sample(treebank)
    scheme = scheme_of_file(sample)
    used = _labels_by_kind(sample)
    tagsets = {}
    for field, kind in _KINDS.items():
        tagsets[field] = _tagset(kind, declared.get(kind, {}), used[kind], scheme)
    if not declared.get("secedgelabel") and "secedgelabel" not in scheme.labels:
        tagsets["secondary"] = tagsets["edge"] | tagsets["secondary"]
    return tagsets


def _sample(treebank: Treebank) -> list[Sentence]:
    """Sentences from all over the file, less the damaged ones."""
    step = 1 + len(treebank.entries) // _SAMPLE_SIZE
    sentences = []
    for entry in treebank.entries[::step]:
        with suppress(InputError):
            sentences.append(treebank.read(entry))
    return sentences


def _labels_by_kind(sentences: list[Sentence]) -> dict[str, set[str]]:
    labels: dict[str, set[str]] = defaultdict(set)
    for sentence in sentences:
        for kind, label in labels_in(sentence):
            labels[kind].add(label)
    return labels


def _tagset(kind: str, declared: dict[str, str], used: set[str], scheme: Scheme) -> dict[str, str]:
    """The scheme gives the labels where the header declares none, and missing descriptions."""
    labels = {*declared, *used}
    # A scheme lists the parts of morphology tags, and those are no labels.
    if not declared and kind != "morph":
        labels.update(scheme.labels.get(kind, ()))
    labels.discard(EMPTY)
    described_as = "edgelabel" if kind == "secedgelabel" else kind
    descriptions = scheme.descriptions.get(described_as, {})
    return {label: declared.get(label) or descriptions.get(label, "") for label in sorted(labels)}
