"""The labels to complete from, with their descriptions."""

from contextlib import suppress

from transfer.annotate.storage.treebank import Treebank
from transfer.errors import InputError
from transfer.treebank.corpus import labels_in
from transfer.treebank.scheme import fitting_scheme
from transfer.treebank.sentence import EMPTY

# By the name of a node's field, that of its kind of label.
_KINDS = {
    "tag": "pos",
    "morph": "morph",
    "category": "cat",
    "edge": "edgelabel",
    "secondary": "secedgelabel",
}
_SAMPLE = 300


def tagsets_of(treebank: Treebank) -> dict[str, dict[str, str]]:
    """Those that the header declares and a sample uses. Where it declares none, the scheme's."""
    declared = treebank.dialect.header(treebank.head).labels
    sentences = []
    for entry in treebank.entries[:: 1 + len(treebank.entries) // _SAMPLE]:
        with suppress(InputError):
            sentences.append(treebank.dialect.read(entry.text))
    scheme, used = (
        fitting_scheme(*sentences),
        set[tuple[str, str]]().union(*map(labels_in, sentences)),
    )
    tagsets = {}
    for field, kind in _KINDS.items():
        own = declared.get(kind, {})
        # A scheme lists the parts of morphology tags, and those are no labels.
        general = () if own or kind == "morph" else scheme.labels.get(kind, ())
        names = {*own, *general, *(label for name, label in used if name == kind)} - {EMPTY}
        helps = scheme.descriptions.get("edgelabel" if kind == "secedgelabel" else kind, {})
        tagsets[field] = {it: own.get(it) or helps.get(it, "") for it in sorted(names)}
    if not declared.get("secedgelabel") and "secedgelabel" not in scheme.labels:
        tagsets["secondary"] = tagsets["edge"] | tagsets["secondary"]
    return tagsets
