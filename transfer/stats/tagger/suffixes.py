"""The tags of unknown words, from the endings of rare ones (Brants 2000, TnT)."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TypeAlias

# How a word begins (with a capital, a small letter or neither), and its last letters.
_Ending: TypeAlias = tuple[str, str]

# A word is rare if the treebank has it no more often than this.
_RARE = 10
_LONGEST_SUFFIX = 10
_LONGEST_CACHED = 3
# How many words' worth of weight the shorter suffix keeps.
_BACKOFF = 3.0


class SuffixModel:
    def __init__(self, lexicon: Mapping[str, Mapping[str, int]]) -> None:
        """`lexicon` tells how often each word has each tag. Here each rare word counts once."""
        self._counts: dict[_Ending, dict[str, float]] = defaultdict(dict)
        rare = [word for word, tags in lexicon.items() if sum(tags.values()) <= _RARE]
        for word in rare or lexicon:
            tags = lexicon[word]
            total = sum(tags.values())
            for ending in _endings(word):
                counts = self._counts[ending]
                for tag, count in tags.items():
                    counts[tag] = counts.get(tag, 0) + count / total
        # Most words share their short endings, which have the most tags.
        self._cached_shares: dict[_Ending, dict[str, float]] = {}

    def tag_shares(self, word: str) -> Mapping[str, float]:
        """P(tag | the word's ending), each longer ending smoothed by the shorter."""
        shares: dict[str, float] = {}
        for ending in _endings(word):
            counts = self._counts.get(ending)
            if not counts:
                break
            if cached := self._cached_shares.get(ending):
                shares = cached
                continue
            shares = _smoothed(counts, shares)
            _, suffix = ending
            if len(suffix) <= _LONGEST_CACHED:
                self._cached_shares[ending] = shares
        return shares


def _smoothed(counts: dict[str, float], shorter: dict[str, float]) -> dict[str, float]:
    """The tags' shares of the counts, drawn towards their shares with the shorter ending."""
    if not shorter:
        total = sum(counts.values())
        return {tag: count / total for tag, count in counts.items()}
    total = sum(counts.values()) + _BACKOFF
    return {tag: (counts.get(tag, 0) + _BACKOFF * share) / total for tag, share in shorter.items()}


def _endings(word: str) -> list[_Ending]:
    """From the vaguest to the most exact. Words with and without a capital are kept apart.

    >>> _endings("Ei")
    [('', ''), ('capital', ''), ('capital', 'i'), ('capital', 'Ei')]
    """
    if word[:1].isupper():
        beginning = "capital"
    elif word[:1].isalpha():
        beginning = "small"
    else:
        beginning = "other"
    sizes = range(min(len(word), _LONGEST_SUFFIX) + 1)
    return [("", "")] + [(beginning, word[len(word) - size :]) for size in sizes]
