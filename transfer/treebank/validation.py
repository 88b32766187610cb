"""What is wrong with a sentence that could be read: its labels, and its structure."""

from collections import Counter
from collections.abc import Iterator

from transfer.errors import InputError, Notice
from transfer.treebank.corpus import Header
from transfer.treebank.scheme import Scheme, fitting_scheme, plain_category
from transfer.treebank.sentence import EMPTY, ROOT_CATEGORIES, Node, Sentence, Token
from transfer.treebank.structure import describe, fault

_NAMES = {
    "pos": "tag",
    "morph": "morphology",
    "cat": "category",
    "edgelabel": "edge label",
    "secedgelabel": "secondary edge label",
}


def label_faults(sentence: Sentence, header: Header, scheme: Scheme | None) -> Iterator[InputError]:
    """A given scheme decides; else the file's own declarations; else the scheme that fits."""
    declared = {} if scheme else header.labels
    scheme = scheme or fitting_scheme(sentence)
    for node in sentence.nodes():
        for kind, label in _labels(node):
            if label == EMPTY or (kind == "cat" and label in ROOT_CATEGORIES and not node.parent):
                continue
            if kind in declared:
                source = None if label in declared[kind] else "declared in the file's header"
            else:
                source = None if _allows(scheme, kind, label) else f"in the scheme {scheme.name}"
            if source:
                cause = f"the {_NAMES[kind]} {label} of {describe(node)} is not {source}"
                yield fault(sentence, cause, node.line)


def unknown_sources(sentence: Sentence, header: Header) -> Iterator[Notice]:
    """An editor or origin that the export file's table lacks."""
    for table, value in (("EDITOR", sentence.editor), ("ORIGIN", sentence.origin)):
        known = [line.split()[:1] for line in header.tables.get(table, ())]
        if known and value != "0" and [value] not in known:
            yield Notice(
                f"sentence {sentence.id}: {value} is not in the table {table}", sentence.place
            )


def _labels(node: Node) -> Iterator[tuple[str, str]]:
    if isinstance(node, Token):
        yield from (("pos", node.tag), ("morph", node.morph))
    else:
        yield "cat", node.category
    yield "edgelabel", node.edge
    yield from (("secedgelabel", edge.label) for edge in node.secondary)


def _allows(scheme: Scheme, kind: str, label: str) -> bool:
    known = scheme.labels.get(kind)
    if kind == "secedgelabel" and known is None:
        known = scheme.labels.get("edgelabel")
    if known is None or label in known:
        return True
    if kind == "morph":
        return known.issuperset(label.split("."))
    if kind == "edgelabel" and scheme.roles:
        return (scheme.roles.modified(label) or scheme.roles.unsplit(label)) in known
    return kind == "cat" and plain_category(label) in known


def oddities(sentence: Sentence, scheme: Scheme | None) -> Iterator[Notice]:
    """What a tree allows, and annotators seldom mean."""
    nodes = sentence.nodes()
    is_labelled = any(node.edge != EMPTY for node in nodes)
    found = [(node, cause) for node in nodes for cause in _oddities(node, is_labelled)]
    once = (scheme or fitting_scheme(sentence)).once
    for (parent, edge), count in Counter((node.parent, node.edge) for node in nodes).items():
        if parent and count > 1 and plain_category(parent.category) in once.get(edge, ()):
            found.append((parent, f"has {count} edges {edge}"))
    for node, cause in found:
        yield Notice(f"sentence {sentence.id}: {describe(node)} {cause}", sentence.place_of(node))


def _oddities(node: Node, is_labelled: bool) -> Iterator[str]:
    if isinstance(node, Token) and not node.word.strip():
        yield "is empty"
    if is_labelled and node.parent and node.edge == EMPTY:
        yield "has an edge without a label"
    if any(edge.parent is node for edge in node.secondary):
        yield "has a secondary edge from itself"
    if len({(node.edge, node.parent), *node.secondary}) <= len(node.secondary):
        yield "has the same edge twice"
