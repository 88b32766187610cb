"""What reading and writing the text form share."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from transfer.prolog.atoms import quote

VERSION = "1"
LINE_WIDTH = 100

QUOTED = r"'(?:[^'\\\n]|\\.|'')*+'"
# What needs no quotes: in the tree, and in an f-structure.
TREE_ATOM = r"[^\s()'@^%:][^\s()@^:]*"
FEATURE_ATOM = r"[^\s\[\]{}<>='@%(][^\s\[\]{}<>=]*"
# The name of an f-structure.
NAME = r"\w+"

_TREE_ATOM = re.compile(TREE_ATOM)
_FEATURE_ATOM = re.compile(FEATURE_ATOM)
_NULL_PRED = "pro"


def tree_atom(text: str) -> str:
    """The text as it is written in the tree: in quotes if it needs them."""
    return text if _TREE_ATOM.fullmatch(text) and text.isprintable() else quote(text)


def feature_atom(text: str) -> str:
    """The text as it is written in an f-structure: in quotes if it needs them."""
    is_bare = _FEATURE_ATOM.fullmatch(text) and not re.fullmatch(f"{NAME}:", text)
    return text if is_bare and text.isprintable() else quote(text)


def path_kind(name: str) -> str:
    """The functor under which an export has this attribute, or this projection such as o::."""
    return "proj" if name.endswith("::") else "attr"


def wrap(opening: str, pieces: list[str], indent: str) -> list[str]:
    """The opening and the pieces, filled into lines of which all but the first are indented."""
    lines = [opening]
    for piece in pieces:
        if len(lines[-1]) + len(piece) >= LINE_WIDTH:
            lines.append(f"{indent}{piece}")
        else:
            lines[-1] += f" {piece}"
    return lines


def sublexical_category(word_label: str, place: int) -> str:
    """The category of a word's stem or tag where none is written.

    >>> [sublexical_category("V[fin]", place) for place in range(4)]
    ['V-S_BASE', 'V-T_BASE', 'V-F_BASE', 'V-F_BASE']
    """
    # The stem, its tag, and then any number of features.
    letter = "STF"[min(place, 2)]
    return f"{without_parameters(word_label)}-{letter}_BASE"


def without_parameters(category: str) -> str:
    """V for V[fin]."""
    return category.partition("[")[0]


class WordSpelling(NamedTuple):
    """A word's f-structure, and its token, stems and tags."""

    f_structure: int
    texts: Sequence[str]


def implied_links(
    preds: Mapping[int, str], words: Sequence[WordSpelling], hosts: Mapping[int, int]
) -> dict[int, int]:
    """For each f-structure, the index of the word that is taken to give it its PRED.

    That is the first of its words that spells the PRED, or for a pronoun its last word. If it has
    no words, as an article's has not, those of its host count: the f-structure it is written in.
    """
    indexes_by_node: dict[int | None, list[int]] = {}
    for index, word in enumerate(words):
        indexes_by_node.setdefault(word.f_structure, []).append(index)
    links = {}
    for node, pred in preds.items():
        own_words = indexes_by_node.get(node, [])
        candidates = own_words or indexes_by_node.get(hosts.get(node), [])
        spelling = [index for index in candidates if _spells(words[index].texts, pred)]
        if spelling:
            links[node] = spelling[0]
        elif own_words and pred == _NULL_PRED:
            links[node] = own_words[-1]
    return links


def _spells(texts: Iterable[str], pred: str) -> bool:
    """Whether one of a word's texts is the PRED, whatever the case."""
    whole_pred = pred.casefold()
    # A particle verb's PRED has the particle in front, and a stem may have a suffix.
    without_particle = re.split("[#*]", whole_pred)[-1]
    wanted = {whole_pred, without_particle} - {""}
    for text in map(str.casefold, texts):
        without_suffix = text.rpartition("_")[0]
        if text in wanted or without_suffix in wanted:
            return True
    return False
