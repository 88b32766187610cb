"""What reading and writing the text form share."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from transfer.prolog.atoms import quote

VERSION = "1"
NULL_PRED = "pro"
PROJECTION = "::"

QUOTED = r"'(?:[^'\\\n]|\\.|'')*+'"
TREE_ATOM = r"[^\s()'@^%:][^\s()@^:]*"
FEATURE_ATOM = r"[^\s\[\]{}<>='@%(][^\s\[\]{}<>=]*"
NAME = r"\w+"

_TREE_ATOM, _FEATURE_ATOM = re.compile(TREE_ATOM), re.compile(FEATURE_ATOM)


def tree_atom(text: str) -> str:
    return text if _TREE_ATOM.fullmatch(text) and text.isprintable() else quote(text)


def feature_atom(text: str) -> str:
    is_bare = _FEATURE_ATOM.fullmatch(text) and not re.fullmatch(f"{NAME}:", text)
    return text if is_bare and text.isprintable() else quote(text)


def sublexical_category(word_label: str, place: int) -> str:
    """The category of a word's stem or tag where none is written.

    >>> [sublexical_category("V[fin]", place) for place in range(4)]
    ['V-S_BASE', 'V-T_BASE', 'V-F_BASE', 'V-F_BASE']
    """
    return f"{word_label.partition('[')[0]}-{'STF'[min(place, 2)]}_BASE"


class WordSpelling(NamedTuple):
    f_structure: int
    texts: Sequence[str]


def implied_links(
    preds: Mapping[int, str], words: Sequence[WordSpelling], below: Mapping[int, int]
) -> dict[int, int]:
    """For each f-structure, the index of the word that is taken to give it its PRED.

    That is a word of its own that spells the PRED, or else one of the f-structure that it stands in
    (`below`), as an article does. Of a pronoun it is its last word.
    """
    links = {}
    for node, pred in preds.items():
        own = [at for at, word in enumerate(words) if word.f_structure == node]
        around = [at for at, word in enumerate(words) if word.f_structure == below.get(node)]
        spelling = [at for at in own or around if _spells(words[at].texts, pred)]
        if found := spelling[:1] or (own[-1:] if pred == NULL_PRED else []):
            links[node] = found[0]
    return links


def _spells(texts: Iterable[str], pred: str) -> bool:
    # A particle verb's PRED has the particle in front, and a stem may have a suffix.
    wanted = {pred.casefold(), re.split("[#*]", pred.casefold())[-1]}
    return any(
        it in wanted
        for text in texts
        for it in (text.casefold(), text.casefold().rpartition("_")[0])
        if it
    )
