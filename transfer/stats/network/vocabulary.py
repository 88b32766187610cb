"""The numbers of the network's inputs and outputs."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np

from transfer.stats.common.arrays import Array
from transfer.stats.common.words import folded, shape
from transfer.stats.network.spines import Level, Links, Spine, levels_of
from transfer.treebank.sentence import Sentence

UNKNOWN, ROOT = 0, 1
# Of the columns that `signs_of` gives, the first describe the word and the rest its tag.
WORD_COLUMNS = 4
_LEAST_COUNT = 3
_MOST_SIGNS = 20_000
_MOST_SPINES = 600


def signs_of(word: str, tag: str) -> list[str]:
    form = folded(word)
    # In most tag sets, kindred tags share a beginning or an end: VVFIN, VVINF, VAFIN.
    tags = [f"tag {tag}", f"begins {tag[:2]}", f"ends {tag[-3:]}"]
    return [f"word {form}", f"3 {form[-3:]}", f"2 {form[-2:]}", f"shape {shape(word)}", *tags]


@dataclass(slots=True)
class Vocabulary:
    signs: list[str]
    spines: list[Spine]
    levels: list[Level]
    edges: list[str]
    _numbers: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        self._numbers = {it: at for at, it in enumerate(self.signs, ROOT + 1)}

    @classmethod
    def of(cls, sentences: Sequence[Sentence], links: Sequence[Links]) -> Self:
        signs = Counter(
            sign for one in sentences for it in one.tokens for sign in signs_of(it.word, it.tag)
        )
        spines = Counter(spine for it in links for spine in it.spines)
        return cls(
            [it for it, count in signs.most_common(_MOST_SIGNS) if count >= _LEAST_COUNT],
            [it for it, _ in spines.most_common(_MOST_SPINES)],
            sorted(
                {level for it in links for level in it.levels}
                | {level for it in spines for level in levels_of(it)}
            ),
            sorted({edge for it in links for edge in it.edges}),
        )

    def rows(self, words: Sequence[str], tags: Sequence[str]) -> Array:
        """A row of numbers for the virtual root, and one for each word."""
        rows = [
            [self._numbers.get(sign, UNKNOWN) for sign in signs_of(word, tag)]
            for word, tag in zip(words, tags, strict=True)
        ]
        return np.array([[ROOT] * len(rows[0]), *rows])

    def dump(self) -> dict[str, Any]:
        return {it: getattr(self, it) for it in ("signs", "spines", "levels", "edges")}

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(
            list(data["signs"]),
            [tuple((str(name), bool(unary)) for name, unary in it) for it in data["spines"]],
            [(str(name), int(below)) for name, below in data["levels"]],
            list(data["edges"]),
        )
