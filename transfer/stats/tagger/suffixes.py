"""The tags of unknown words, from the endings of rare ones (Brants 2000, TnT)."""

from collections import defaultdict
from collections.abc import Mapping

_RARE = 10
_LONGEST_SUFFIX = 10
_LONGEST_KEPT = 3
# How many words' worth of weight the shorter suffix keeps.
_BACKOFF = 3.0


def _keys(word: str) -> list[tuple[str, str]]:
    """From the vaguest to the most exact. Words with and without a capital are kept apart."""
    kind = "capital" if word[0].isupper() else "small" if word[0].isalpha() else "other"
    sizes = range(min(len(word), _LONGEST_SUFFIX) + 1)
    return [("", ""), *((kind, word[len(word) - size :]) for size in sizes)]


class SuffixModel:
    def __init__(self, lexicon: Mapping[str, Mapping[str, int]]) -> None:
        self._counts: dict[tuple[str, str], dict[str, float]] = defaultdict(dict)
        rare = [word for word, tags in lexicon.items() if sum(tags.values()) <= _RARE]
        for word in rare or lexicon:
            total = sum(lexicon[word].values())
            for counts in map(self._counts.__getitem__, _keys(word)):
                for tag, count in lexicon[word].items():
                    counts[tag] = counts.get(tag, 0) + count / total
        # Most words share their short endings, which have the most tags.
        self._shares: dict[tuple[str, str], dict[str, float]] = {}

    def tags_of(self, word: str) -> Mapping[str, float]:
        """P(tag | the word's ending), each longer ending smoothed by the shorter."""
        shares: dict[str, float] = {}
        for key in _keys(word):
            if not (counts := self._counts.get(key)):
                break
            if known := self._shares.get(key):
                shares = known
                continue
            backoff = _BACKOFF if shares else 0
            total = sum(counts.values()) + backoff
            shares = {
                tag: (counts.get(tag, 0) + backoff * shares.get(tag, 0)) / total
                for tag in shares or counts
            }
            if len(key[1]) <= _LONGEST_KEPT:
                self._shares[key] = shares
        return shares
