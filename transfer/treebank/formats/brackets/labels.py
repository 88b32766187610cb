"""Labels that hold a function too, such as NP-OA, NX:ON and NP-SBJ-1."""

import re
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from transfer.treebank.formats.brackets.escapes import plain_tag
from transfer.treebank.scheme import Scheme, shipped_schemes
from transfer.treebank.sentence import EMPTY, Node, Token, label_of

HYPHEN = "-"
# A comment that tells the separator of the trees after it, for labels that are no scheme's.
DECLARATION = f"functions: {HYPHEN}"
# The attributes for the numbers of NP-1 and NP=2.
INDEX_ATTRIBUTES = {"-": "coindex", "=": "gap"}

_USUAL_SEPARATORS = "-:/#"
_INDEX = re.compile(r"(?<=.)(?P<sign>[-=])(?P<number>[0-9]{1,9})\Z")


class Parts(NamedTuple):
    category: str
    edge: str
    # Pairs of an attribute's name and its value.
    indexes: tuple[tuple[str, str], ...] = ()


@lru_cache(maxsize=4096)
def split(label: str, separator: str) -> Parts:
    """The label's parts.

    >>> split("R-SIMPX-ON-MOD", "-")[:2], split("-NONE-", "-")[:2]
    (('R-SIMPX', 'ON-MOD'), ('-NONE-', '--'))
    """
    indexes: dict[str, str] = {}
    while separator == HYPHEN and (index := _INDEX.search(label)):
        if INDEX_ATTRIBUTES[index["sign"]] in indexes:
            break
        indexes[INDEX_ATTRIBUTES[index["sign"]]] = index["number"]
        label = label[: index.start()]
    parts = _label_pattern(separator).fullmatch(label)
    category, edge = parts.groups() if parts else (label, EMPTY)
    return Parts(category, edge, tuple(indexes.items()))


@cache
def _label_pattern(separator: str) -> re.Pattern[str]:
    """The first separator counts, but for one within R-SIMPX or -NONE-, or at the beginning."""
    mark = re.escape(separator)
    whole_labels = set()
    for scheme in shipped_schemes():
        whole_labels |= {label for label in scheme.labels["cat"] if separator in label}
    beginnings = [rf"{re.escape(label)}\b" for label in sorted(whole_labels)]
    beginnings += [r"\$?-[A-Z]+-", EMPTY, "."]
    return re.compile(rf"((?>{'|'.join(beginnings)})[^{mark}]*){mark}(.+)")


def split_label(node: Node, separator: str) -> None:
    """Move the function and the indexes out of the node's label."""
    parts = split(label_of(node), separator)
    set_label(node, parts.category)
    node.edge = parts.edge
    node.attributes.update(parts.indexes)


def set_label(node: Node, label: str) -> None:
    if isinstance(node, Token):
        node.tag = label
    else:
        node.category = label


def is_compound(label: str, separator: str) -> bool:
    return split(label, separator).category != label


@lru_cache(maxsize=4096)
def is_of_a_scheme(label: str, separator: str) -> bool:
    """Whether one shipped scheme has both the label's category or tag, and its function."""
    parts = split(label, separator)
    if parts.indexes or parts.category == label:
        return False
    return any(_has_both(scheme, parts) for scheme in shipped_schemes())


def _has_both(scheme: Scheme, parts: Parts) -> bool:
    if parts.edge != EMPTY and not scheme.allows("edgelabel", parts.edge):
        return False
    return scheme.allows("cat", parts.category) or scheme.allows("pos", plain_tag(parts.category))


def fitting_separator(labels: Iterable[str]) -> str | None:
    """The one that splits most of the labels which have it into a scheme's labels."""
    counts = Counter(labels)
    fitting: dict[str, int] = {}
    for separator in _USUAL_SEPARATORS:
        compounds = [label for label in counts if is_compound(label, separator)]
        known = sum(counts[label] for label in compounds if is_of_a_scheme(label, separator))
        if 2 * known > sum(counts[label] for label in compounds):
            fitting[separator] = known
    return max(fitting, key=fitting.__getitem__, default=None)


@lru_cache(maxsize=4096)
def likely_separator(label: str) -> str | None:
    """The first sign in the label that may stand before a function."""
    separators = [separator for separator in _USUAL_SEPARATORS if is_compound(label, separator)]
    return min(separators, key=lambda sign: len(split(label, sign).category), default=None)
