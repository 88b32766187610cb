"""The numbers of the network's inputs and outputs.

A *sign* is one thing that the network sees of a token, such as its ending. Each has an embedding.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.stats.common.arrays import Array, numbered
from transfer.stats.common.heads import Headed
from transfer.stats.common.words import folded, shape
from transfer.stats.network.inflection_signs import INFLECTION_COLUMNS, inflection_signs
from transfer.stats.network.spines import Level, Links, Spine, spine_levels

# The numbers before those of the signs.
UNKNOWN = 0
ROOT = 1
FIRST_SIGN = 2
# A token's row has a column for each of its signs: of the word, of its tag, and of its inflection.
FORM_COLUMN = 0
ENDING_COLUMN = 1
WORD_COLUMNS = 4
TAG_COLUMNS = 3
LEMMA_COLUMN = WORD_COLUMNS + TAG_COLUMNS

_LEAST_COUNT = 3
_MOST_SIGNS = 20_000
_MOST_SPINES = 600


@dataclass(slots=True)
class Vocabulary:
    signs: list[str]
    spines: list[Spine]
    levels: list[Level]
    edges: list[str]
    analyser: Lexicon | None = None
    _sign_numbers: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        self._sign_numbers = numbered(self.signs, FIRST_SIGN)

    @classmethod
    def collect(
        cls, trees: Sequence[Headed], all_links: Sequence[Links], analyser: Lexicon | None
    ) -> Self:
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
        return cls(_common_signs(trees, analyser), spines, sorted(levels), sorted(edges), analyser)

    @property
    def groups(self) -> list[int]:
        """The numbers of columns whose embeddings are added up."""
        return [WORD_COLUMNS, TAG_COLUMNS, *[INFLECTION_COLUMNS] * bool(self.analyser)]

    def rows(self, words: Sequence[str], tags: Sequence[str]) -> Array:
        """A row of numbers for the virtual root, and one for each word."""
        rows = []
        for signs in _all_signs(words, tags, self.analyser):
            rows.append([self._sign_numbers.get(sign, UNKNOWN) for sign in signs])
        root_row = [ROOT] * len(rows[0])
        return np.array([root_row, *rows])

    def dump(self) -> dict[str, Any]:
        return {
            "signs": self.signs,
            "spines": self.spines,
            "levels": self.levels,
            "edges": self.edges,
            **({"inflections": True} if self.analyser else {}),
        }

    @classmethod
    def load(cls, data: dict[str, Any], analyser: Lexicon | None) -> Self:
        return cls(
            list(data["signs"]),
            [_load_spine(spine) for spine in data["spines"]],
            [(str(category), int(below)) for category, below in data["levels"]],
            list(data["edges"]),
            analyser if data.get("inflections") else None,
        )


def _load_spine(data: list[Any]) -> Spine:
    return tuple((str(category), bool(is_unary)) for category, is_unary in data)


def _common_signs(trees: Sequence[Headed], analyser: Lexicon | None) -> list[str]:
    counts: Counter[str] = Counter()
    for tree in trees:
        for signs in _all_signs(tree.words, [token.tag for token in tree.tokens], analyser):
            counts.update(signs)
    return [sign for sign, count in counts.most_common(_MOST_SIGNS) if count >= _LEAST_COUNT]


def _all_signs(
    words: Sequence[str], tags: Sequence[str], analyser: Lexicon | None
) -> list[list[str]]:
    signs = [_signs(word, tag) for word, tag in zip(words, tags, strict=True)]
    if analyser:
        for own, further in zip(signs, inflection_signs(words, tags, analyser), strict=True):
            own += further
    return signs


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
