"""The tags of unknown words, from the endings of rare ones (Brants 2000, TnT)."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TypeAlias

# How a word begins (with a capital, a small letter or neither), and its last letters.
_Ending: TypeAlias = tuple[str, str]
# Of the words with an ending: their tags, and the words themselves by their next longer ending.
_Group: TypeAlias = tuple[dict[str, float], dict[_Ending, list[str]]]

_NO_ENDING = ("", "")
# A word is rare if the treebank has it no more often than this.
_RARE = 10
_LONGEST_SUFFIX = 10
_LONGEST_CACHED = 3
# How many words' worth of weight the shorter suffix keeps.
_BACKOFF = 3.0


class SuffixModel:
    def __init__(self, lexicon: Mapping[str, Mapping[str, int]]) -> None:
        """`lexicon` tells how often each word has each tag. Here each rare word counts once."""
        self._lexicon = lexicon
        rare = [word for word, tags in lexicon.items() if sum(tags.values()) <= _RARE]
        self._rare = rare or list(lexicon)
        # An ending is counted only when a word has it, which spares most of the loading.
        self._groups: dict[_Ending, _Group] = {}
        # Most words share their short endings, which have the most tags.
        self._cached_shares: dict[_Ending, dict[str, float]] = {}

    def tag_shares(self, word: str) -> Mapping[str, float]:
        """P(tag | the word's ending), each longer ending smoothed by the shorter."""
        shares: dict[str, float] = {}
        by_ending = {_NO_ENDING: self._rare}
        for ending in _endings(word):
            if not by_ending.get(ending):
                break
            if ending not in self._groups:
                self._groups[ending] = self._group(ending, by_ending[ending])
            counts, by_ending = self._groups[ending]
            if cached := self._cached_shares.get(ending):
                shares = cached
                continue
            shares = _smoothed(counts, shares)
            _, suffix = ending
            if len(suffix) <= _LONGEST_CACHED:
                self._cached_shares[ending] = shares
        return shares

    def _group(self, ending: _Ending, words: list[str]) -> _Group:
        counts: dict[str, float] = {}
        by_ending: dict[_Ending, list[str]] = defaultdict(list)
        beginning, suffix = ending
        for word in words:
            tags = self._lexicon[word]
            total = sum(tags.values())
            for tag, count in tags.items():
                counts[tag] = counts.get(tag, 0) + count / total
            if not beginning:
                by_ending[_beginning(word), ""].append(word)
            elif len(word) > len(suffix):
                by_ending[beginning, word[-len(suffix) - 1 :]].append(word)
        return counts, by_ending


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
    beginning = _beginning(word)
    sizes = range(min(len(word), _LONGEST_SUFFIX) + 1)
    return [_NO_ENDING] + [(beginning, word[len(word) - size :]) for size in sizes]


def _beginning(word: str) -> str:
    if word[:1].isupper():
        return "capital"
    return "small" if word[:1].isalpha() else "other"
