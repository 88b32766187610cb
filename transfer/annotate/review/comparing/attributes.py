"""Ids and other attributes pass from our nodes to those that take their places."""

from collections import Counter
from collections.abc import Callable

from transfer.annotate.edits.boundaries import name_parts
from transfer.annotate.review.comparing.alignment import Alignment
from transfer.treebank.corrections import UNCORRECTED
from transfer.treebank.sentence import EMPTY, Node, Sentence

# The attributes that hold for one word alone.
_SPELLINGS = {UNCORRECTED, "unhyphenated"}


def inherit_attributes(source: Node, heir: Node, with_edge: bool = False) -> None:
    """The heir's own stand."""
    for name, value in source.attributes.items():
        if name not in _SPELLINGS and (with_edge or not name.startswith("edge.")):
            heir.attributes.setdefault(name, value)


def carry_attributes(alignment: Alignment, is_id_taken: Callable[[str], bool]) -> None:
    """From our tree to theirs. Of words that are cut otherwise, the first is the heir."""
    for node in alignment.ours.nodes():
        if heir := alignment.partners.get(node):
            inherit_attributes(node, heir, with_edge=alignment.have_same_parent(node, heir))
    for ours, theirs in alignment.cut_otherwise():
        for token in ours:
            inherit_attributes(token, theirs[0])
        if not any("id" in token.attributes for token in theirs[1:]):
            name_parts(theirs, is_id_taken)


def lost_attributes(before: Sentence, after: Sentence) -> list[str]:
    """Other than ids and spellings, as ``name=value``."""
    return list(_attributes_in(before) - _attributes_in(after))


def _attributes_in(sentence: Sentence) -> Counter[str]:
    return Counter(
        f"{name}={value}"
        for node in sentence.nodes()
        for name, value in node.attributes.items()
        if name not in {"id", *_SPELLINGS} and value != EMPTY
    )
