"""What is wrong with a sentence that could be read: its labels, and its structure."""

from collections import Counter
from collections.abc import Iterator
from itertools import chain

from transfer.errors import InputError, Notice
from transfer.treebank.corpus import Header
from transfer.treebank.scheme import Scheme, fitting_scheme, plain_category
from transfer.treebank.sentence import EMPTY, ROOT_CATEGORIES, Node, Sentence, Token
from transfer.treebank.structure import describe, fault

# What a message calls each kind of label.
_KIND_NAMES = {
    "pos": "tag",
    "morph": "morphology",
    "cat": "category",
    "edgelabel": "edge label",
    "secedgelabel": "secondary edge label",
}


def label_faults(sentence: Sentence, header: Header, scheme: Scheme | None) -> Iterator[InputError]:
    """An error for each unknown label.

    A given scheme says which are known; else the file's header; else the scheme that fits.
    """
    declared = {} if scheme else header.labels
    scheme = scheme or fitting_scheme(sentence)
    for node in sentence.nodes():
        for kind, label in _labels_to_check(node):
            if kind in declared:
                is_known = label in declared[kind]
                source = "declared in the file's header"
            else:
                is_known = _is_in_scheme(scheme, kind, label)
                source = f"in the scheme {scheme.name}"
            if not is_known:
                cause = f"the {_KIND_NAMES[kind]} {label} of {describe(node)} is not {source}"
                yield fault(sentence, cause, node.line)


def _labels_to_check(node: Node) -> list[tuple[str, str]]:
    """The kind and text of the node's labels, but for empty ones and the category of a root."""
    labels = []
    if isinstance(node, Token):
        labels += [("pos", node.tag), ("morph", node.morph)]
    elif node.parent or node.category not in ROOT_CATEGORIES:
        labels.append(("cat", node.category))
    labels.append(("edgelabel", node.edge))
    for edge in node.secondary:
        labels.append(("secedgelabel", edge.label))
    return [(kind, label) for kind, label in labels if label != EMPTY]


def _is_in_scheme(scheme: Scheme, kind: str, label: str) -> bool:
    """A scheme that lists no labels of a kind allows them all."""
    known = scheme.labels.get(kind)
    if kind == "secedgelabel" and known is None:
        known = scheme.labels.get("edgelabel")
    if known is None or label in known:
        return True
    if kind == "morph":
        return known.issuperset(label.split("."))
    if kind == "edgelabel" and scheme.roles:
        function = scheme.roles.modified(label) or scheme.roles.unsplit(label)
        return function in known
    return kind == "cat" and plain_category(label) in known


def unknown_sources(sentence: Sentence, header: Header) -> Iterator[Notice]:
    """A warning for an editor or origin that the export file's table lacks."""
    for table, source_id in (("EDITOR", sentence.editor), ("ORIGIN", sentence.origin)):
        lines = header.tables.get(table)
        if not lines or source_id == "0":
            continue
        if not any(line.split()[:1] == [source_id] for line in lines):
            cause = f"sentence {sentence.id}: {source_id} is not in the table {table}"
            yield Notice(cause, sentence.place)


def oddities(sentence: Sentence, scheme: Scheme | None) -> Iterator[Notice]:
    """A warning for each thing that a tree allows, and annotators seldom mean."""
    nodes = sentence.nodes()
    scheme = scheme or fitting_scheme(sentence)
    for node, cause in chain(_odd_nodes(nodes), _repeated_edges(nodes, scheme)):
        yield Notice(f"sentence {sentence.id}: {describe(node)} {cause}", sentence.place_of(node))


def _odd_nodes(nodes: list[Node]) -> Iterator[tuple[Node, str]]:
    """Each node that is odd by itself, with the cause."""
    has_edge_labels = any(node.edge != EMPTY for node in nodes)
    for node in nodes:
        if isinstance(node, Token) and not node.word.strip():
            yield node, "is empty"
        if has_edge_labels and node.parent and node.edge == EMPTY:
            yield node, "has an edge without a label"
        if any(edge.parent is node for edge in node.secondary):
            yield node, "has a secondary edge from itself"
        edges = [(node.edge, node.parent), *node.secondary]
        if len(set(edges)) < len(edges):
            yield node, "has the same edge twice"


def _repeated_edges(nodes: list[Node], scheme: Scheme) -> Iterator[tuple[Node, str]]:
    """Each phrase that repeats an edge label which the scheme allows it once, with the cause."""
    counts = Counter((node.parent, node.edge) for node in nodes)
    for (parent, edge), count in counts.items():
        if parent and count > 1 and plain_category(parent.category) in scheme.once.get(edge, ()):
            yield parent, f"has {count} edges {edge}"
