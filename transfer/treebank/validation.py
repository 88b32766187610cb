"""What is wrong with a sentence that could be read: its labels, and its structure."""

from collections import Counter
from collections.abc import Container, Iterator
from itertools import chain

from transfer.errors import InputError, Notice, Place
from transfer.system.wording import counted, first_few
from transfer.treebank.corpus import Header
from transfer.treebank.dependencies.given import POSITION
from transfer.treebank.formats.columns.words import is_feature_list
from transfer.treebank.scheme import Scheme, fitting_scheme, load_scheme, plain_category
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

# The kinds of label that grammars and treebanks have of their own, in the plural.
_REPLACEABLE_KINDS = {"pos": "tags", "cat": "categories"}
# Labels are another scheme's if more than this share is unknown, and so many different ones.
# A slip is rare, or else it is one label over and over.
_FOREIGN_SHARE = 2 / 3
_FEWEST_FOREIGN_LABELS = 3
_MOST_NAMED = 5


def scheme_of_file(sample: list[Sentence]) -> Scheme:
    """The shipped scheme that the fewest labels of these sentences speak against."""
    uses = _label_uses(sample)

    def misfits(scheme: Scheme) -> int:
        return sum(count for label, count in uses.items() if scheme.is_foreign(*label))

    by_categories = fitting_scheme(*sample)
    if by_categories.roles:
        return by_categories
    # Of two that fit alike, the first is taken.
    return min(map(load_scheme, ("tiger", "negra", "tueba")), key=misfits)


def _label_uses(sample: list[Sentence]) -> Counter[tuple[str, str]]:
    uses: Counter[tuple[str, str]] = Counter()
    for sentence in sample:
        for node in sentence.nodes():
            uses.update(_labels_to_check(node))
    return uses


def foreign_labels(sample: list[Sentence], scheme: Scheme) -> dict[str, list[str]]:
    """For each kind of label that is evidently not the scheme's, the unknown, commonest first."""
    uses = _label_uses(sample).most_common()
    foreign = {}
    for kind in _REPLACEABLE_KINDS:
        counts = {label: count for (its_kind, label), count in uses if its_kind == kind}
        unknown = [label for label in counts if not scheme.allows(kind, label)]
        unknown_uses = sum(counts[label] for label in unknown)
        is_mostly_unknown = unknown_uses > _FOREIGN_SHARE * sum(counts.values())
        if is_mostly_unknown and len(unknown) >= _FEWEST_FOREIGN_LABELS:
            foreign[kind] = unknown
    return foreign


def foreign_labels_notice(kind: str, labels: list[str], scheme: Scheme, files: list[str]) -> Notice:
    """One warning for all these files. The labels and the scheme are those of the first."""
    cause = (
        f"the {_REPLACEABLE_KINDS[kind]} are not those of the scheme {scheme.name}, "
        f"and were not checked: {first_few(labels, _MOST_NAMED)}"
    )
    notes = ["--scheme checks them all the same, against a shipped scheme or a file of yours"]
    if others := files[1:]:
        likewise = f"likewise in {counted(len(others), 'more file')}"
        notes.insert(0, f"{likewise}: {first_few(others, _MOST_NAMED)}")
    return Notice(cause, Place(files[0]), tuple(notes))


def label_faults(
    sentence: Sentence, header: Header, scheme: Scheme, foreign_kinds: Container[str] = ()
) -> Iterator[InputError]:
    """An error for each label that the header lacks, or the scheme where that declares none."""
    for node in sentence.nodes():
        for kind, label in _labels_to_check(node):
            if kind in header.labels:
                is_known = is_declared(header.labels[kind], kind, label)
                source = "declared in the file's header"
            else:
                is_known = kind in foreign_kinds or scheme.allows(kind, label)
                source = f"in the scheme {scheme.name}"
            if not is_known:
                cause = f"the {_KIND_NAMES[kind]} {label} of {describe(node)} is not {source}"
                yield fault(sentence, cause, node.line)


def is_declared(declared: Container[str], kind: str, label: str) -> bool:
    return label in declared or (kind == "cat" and plain_category(label) in declared)


def _labels_to_check(node: Node) -> list[tuple[str, str]]:
    """The kind and text of the node's labels, but for empty ones and the category of a root."""
    labels = []
    if isinstance(node, Token):
        labels.append(("pos", node.tag))
        # The features of a file with columns are that format's own, and no scheme's.
        if not (POSITION in node.attributes and is_feature_list(node.morph)):
            labels.append(("morph", node.morph))
    elif node.parent or node.category not in ROOT_CATEGORIES:
        labels.append(("cat", node.category))
    labels.append(("edgelabel", node.edge))
    for edge in node.secondary:
        labels.append(("secedgelabel", edge.label))
    return [(kind, label) for kind, label in labels if label != EMPTY]


def unknown_sources(sentence: Sentence, header: Header) -> Iterator[Notice]:
    """A warning for an editor or origin that the export file's table lacks."""
    for table, source_id in (("EDITOR", sentence.editor), ("ORIGIN", sentence.origin)):
        lines = header.tables.get(table)
        if not lines or source_id == "0":
            continue
        if not any(line.split()[:1] == [source_id] for line in lines):
            cause = f"sentence {sentence.id}: {source_id} is not in the table {table}"
            yield Notice(cause, sentence.place)


def oddities(sentence: Sentence, scheme: Scheme) -> Iterator[Notice]:
    """A warning for each thing that a tree allows, and annotators seldom mean."""
    nodes = sentence.nodes()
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
