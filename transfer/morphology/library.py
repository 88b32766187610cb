"""What HanTa (Wartena 2019) knows of words and of sequences of tags, in STTS's terms."""

import gzip
import pickle
from collections import defaultdict
from functools import cache, lru_cache
from importlib.resources import files
from math import exp
from typing import Any

from transfer.errors import UsageError

# By the name that a language file gives it, the model's file in HanTa's package.
LIBRARIES = {"hanta-german": "morphmodel_ger.pgz"}

# The tag before a sentence's first word, and after its last.
BOUNDARY = ""
# HanTa's nouns that are made from adjectives and from infinitives.
_FINER_TAGS = {"NNA": "NN", "NNI": "NN"}
# HanTa's numbers for the two states before a sentence, and for that after it.
_EMPTY, _START, _END = 0, 1, 2
# An analysis takes time by the square of the length, and a word's end tells its tag.
_LONGEST_ANALYSED = 16
_CACHED_WORDS = 50_000


class Library:
    """Frequent words are looked up. The others are cut into morphemes, which is slow."""

    def __init__(self, hanta: Any) -> None:
        self._hanta = hanta
        self._tags = {number: _plain_tag(hanta.int2tag[number]) for number in hanta.LP_wtag}
        self._numbers = {_plain_tag(name): number for number, name in self._main_names().items()}
        self.priors = self._by_tag({number: exp(score) for number, score in hanta.LP_wtag.items()})
        # HanTa has some words only in the old spelling, which `casefold` joins with the new.
        self._spellings: dict[str, list[str]] = defaultdict(list)
        for word in hanta.cache:
            self._spellings[word.casefold()].append(word)
        self._cached_analysis = lru_cache(maxsize=_CACHED_WORDS)(hanta.analyze_forward)

    def frequencies(self, word: str, is_first: bool = False) -> dict[str, float]:
        """By tag, the word's share of all running words. It is empty for a rare word.

        With `is_first`, a capital may be the sentence's.
        """
        scores = []
        for spelling in self._spellings.get(word.casefold(), ()):
            scores += self._hanta.cache[spelling]
        return self._probabilities(scores, word, is_first)

    def guesses(self, word: str, is_first: bool = False) -> dict[str, float]:
        """By tag, its probability for a word with these morphemes. It may be empty."""
        scores = self._cached_analysis(word[-_LONGEST_ANALYSED:].lower())
        probabilities = self._probabilities(scores, word, is_first)
        total = sum(probabilities.values())
        return {tag: share / total for tag, share in probabilities.items() if share}

    def followers(self, first: str, second: str) -> dict[str, float]:
        """By tag, its probability after these two. It is empty if one of them is unknown."""
        history = (
            self._numbers.get(first) if first else (_START if second else _EMPTY),
            self._numbers.get(second) if second else _START,
        )
        scores = self._hanta.LP_trans_word.get(history)
        if not scores:
            return {}
        followers = self._by_tag({number: exp(score) for number, score in scores.items()})
        return followers | {BOUNDARY: exp(scores[_END])}

    def _main_names(self) -> dict[int, str]:
        names = {number: self._hanta.int2tag[number] for number in self._tags}
        return {number: name for number, name in names.items() if name not in _FINER_TAGS}

    def _probabilities(
        self, scores: list[tuple[int, float]], word: str, is_first: bool
    ) -> dict[str, float]:
        """From scores that disregard capitals, the probabilities of this spelling."""
        has_capital = word[:1].isupper()
        probabilities: dict[int, float] = defaultdict(float)
        for number, score in scores:
            if number in self._tags:
                by_case = 0 if is_first and has_capital else self._case_score(number, has_capital)
                probabilities[number] += exp(score + by_case)
        return self._by_tag(probabilities)

    def _case_score(self, number: int, has_capital: bool) -> float:
        return float(self._hanta.LP_case_t[number][has_capital])

    def _by_tag(self, by_number: dict[int, float]) -> dict[str, float]:
        sums: dict[str, float] = {}
        for number, value in by_number.items():
            if tag := self._tags.get(number):
                sums[tag] = sums.get(tag, 0) + value
        return sums


def _plain_tag(name: str) -> str:
    """
    >>> _plain_tag("VV(FIN)"), _plain_tag("NNI"), _plain_tag("$(")
    ('VVFIN', 'NN', '$(')
    """
    if name.endswith(")"):
        return name[:-1].replace("(", "")
    return _FINER_TAGS.get(name, name)


@cache
def load_library(name: str) -> Library:
    """One of `LIBRARIES`, once a process. Raises `UsageError`."""
    try:
        from HanTa.HanoverTagger import HanoverTagger  # type: ignore[import-untyped]
    except ImportError:
        notes = ("it comes with tiger-transfer; install that again",)
        raise UsageError("the model needs the library HanTa", notes=notes) from None

    class Tagger(HanoverTagger):  # type: ignore[misc]
        def reachable(self) -> None:
            """Only HanTa's lemmas need this table, and it takes half of the time to load."""
            self.reachability: dict[int, frozenset[int]] = {}

    # Given a name, HanTa would rather unpickle a file in the working directory than its own.
    packed = files("HanTa").joinpath(LIBRARIES[name]).read_bytes()
    hanta = Tagger(None, pickle.loads(gzip.decompress(packed)))
    # It is to guess at unknown morphemes too.
    hanta.strict = False
    return Library(hanta)
