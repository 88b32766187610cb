"""The numbers of the network's inputs and outputs.

A *sign* is one thing that the network sees of a token, such as its ending. Each has an embedding.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from transfer.stats.common.arrays import Array, numbered
from transfer.stats.common.words import folded, shape
from transfer.stats.network.spines import Level, Links, Spine, spine_levels
from transfer.treebank.sentence import Sentence

# The numbers before those of the signs.
UNKNOWN = 0
ROOT = 1
FIRST_SIGN = 2
# A token's row has a column for each of its signs. The first describe the word, the rest its tag.
FORM_COLUMN = 0
ENDING_COLUMN = 1
WORD_COLUMNS = 4

_LEAST_COUNT = 3
_MOST_SIGNS = 20_000
_MOST_SPINES = 600


@dataclass(slots=True)
class Vocabulary:
    signs: list[str]
    spines: list[Spine]
    levels: list[Level]
    edges: list[str]
    _sign_numbers: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        self._sign_numbers = numbered(self.signs, FIRST_SIGN)

    @classmethod
    def collect(cls, sentences: Sequence[Sentence], all_links: Sequence[Links]) -> Self:
        """The common signs and spines of a treebank, and all its levels and edges."""
        spine_counts: Counter[Spine] = Counter()
        levels: set[Level] = set()
        edges: set[str] = set()
        for links in all_links:
            spine_counts.update(links.spines)
            levels.update(links.levels)
            edges.update(links.edges)
        for spine in spine_counts:
            levels.update(spine_levels(spine))
        spines = [spine for spine, _ in spine_counts.most_common(_MOST_SPINES)]
        return cls(_common_signs(sentences), spines, sorted(levels), sorted(edges))

    def rows(self, words: Sequence[str], tags: Sequence[str]) -> Array:
        """A row of numbers for the virtual root, and one for each word."""
        rows = []
        for word, tag in zip(words, tags, strict=True):
            rows.append([self._sign_numbers.get(sign, UNKNOWN) for sign in _signs(word, tag)])
        root_row = [ROOT] * len(rows[0])
        return np.array([root_row, *rows])

    def dump(self) -> dict[str, Any]:
        return {
            "signs": self.signs,
            "spines": self.spines,
            "levels": self.levels,
            "edges": self.edges,
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(
            list(data["signs"]),
            [_load_spine(spine) for spine in data["spines"]],
            [(str(category), int(below)) for category, below in data["levels"]],
            list(data["edges"]),
        )


def _load_spine(data: list[Any]) -> Spine:
    return tuple((str(category), bool(is_unary)) for category, is_unary in data)


def _common_signs(sentences: Sequence[Sentence]) -> list[str]:
    counts: Counter[str] = Counter()
    for sentence in sentences:
        for token in sentence.tokens:
            counts.update(_signs(token.word, token.tag))
    return [sign for sign, count in counts.most_common(_MOST_SIGNS) if count >= _LEAST_COUNT]


def _signs(word: str, tag: str) -> list[str]:
    form = folded(word)
    return [
        f"word {form}",
        f"3 {form[-3:]}",
        f"2 {form[-2:]}",
        f"shape {shape(word)}",
        f"tag {tag}",
        # In most tag sets, kindred tags share a beginning or an end: VVFIN, VVINF, VAFIN.
        f"begins {tag[:2]}",
        f"ends {tag[-3:]}",
    ]
