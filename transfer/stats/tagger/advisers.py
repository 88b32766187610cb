"""A word's tags by all that a language has: the treebank, a library's tagger, and an analyser.

The sources are mixed in fixed parts. Parts that were learnt would favour the treebank, which is
always right about its own kind of text.
"""

from collections.abc import Mapping, Set
from functools import lru_cache
from typing import NamedTuple

from transfer.morphology.lexicon.candidates import Candidate
from transfer.stats.common.words import SOFT_HYPHEN, normal
from transfer.stats.language import Language
from transfer.stats.tagger.lexicon import Lexicon

# The library's frequencies count as a treebank of so many tokens.
_LIBRARY_TOKENS = 500_000
# But for no word do they outweigh this many occurrences.
_MOST_LIBRARY_WEIGHT = 1000.0
# How many occurrences a guess is worth.
_GUESS_WEIGHT = 0.5
# A word with so many occurrences is spared the library's slow analysis.
_WELL_KNOWN = 3.0
# The parts of a guess.
_LIBRARY_PART = 5.0
_ANALYSER_PART = 1.0
# By the origin of the analyser's best candidate, what remains of a guess that it does not share.
_DOUBT = {"listed": 0.1, "derived": 0.2, "library": 0.5, "guessed": 0.5}
_GUESSED = ("guessed", "library")
_CACHED_WORDS = 50_000


class Advice(NamedTuple):
    # By tag, how many occurrences speak for it.
    weights: dict[str, float]
    # What each source says, for the second look.
    clues: list[str]
    candidates: tuple[Candidate, ...]
    # The analyser's tags with their origins, in one string.
    summary: str


class Advisers:
    def __init__(self, language: Language, lexicon: Lexicon, tags: Set[str]) -> None:
        """Only advice on these tags is taken."""
        self.library = language.library
        self.analyser = language.analyser
        self._lexicon = lexicon
        self._tags = tags
        self.advice = lru_cache(maxsize=_CACHED_WORDS)(self._advice)

    def _advice(self, word: str, is_opening: bool) -> Advice:
        spelling = normal(word)
        word = word.replace(SOFT_HYPHEN, "") if any(map(str.isalnum, word)) else spelling
        weights = self._lexicon.recorded_weights(spelling, is_opening)
        # Capitals throughout hide whether the word has one of its own.
        is_first = is_opening or (word.isupper() and len(word) > 4)
        by_library = self._library_counts(word, is_first)
        _add(weights, by_library)
        candidates = self.analyser.candidates(word, is_first) if self.analyser else ()
        origins = self._origins(candidates)
        if not (self._lexicon.lists(spelling, is_opening) and weights):
            guess = _shares(self._lexicon.guessed_weights(spelling, is_opening))
            if self.library and sum(weights.values()) < _WELL_KNOWN and _is_open(origins):
                guessed = self._of_known_tags(self.library.guesses(word, is_first))
                by_library = by_library or guessed
                _add(guess, guessed, _LIBRARY_PART)
            _add(weights, _checked(guess, origins), _GUESS_WEIGHT)
        summary = " ".join(f"{tag}:{origin[0]}" for tag, origin in sorted(origins.items()))
        return Advice(weights, _clues(by_library, origins), candidates, summary)

    def _library_counts(self, word: str, is_first: bool) -> dict[str, float]:
        if not self.library:
            return {}
        frequencies = self._of_known_tags(self.library.frequencies(word, is_first))
        total = min(_LIBRARY_TOKENS * sum(frequencies.values()), _MOST_LIBRARY_WEIGHT)
        return {tag: total * share for tag, share in _shares(frequencies).items()}

    def _origins(self, candidates: tuple[Candidate, ...]) -> dict[str, str]:
        """By tag, the origin of the analyser's likeliest candidate."""
        origins: dict[str, str] = {}
        for candidate in candidates:
            if candidate.tag in self._tags:
                origins.setdefault(candidate.tag, candidate.origin)
        return origins

    def _of_known_tags(self, weights: Mapping[str, float]) -> dict[str, float]:
        return {tag: weight for tag, weight in weights.items() if tag in self._tags}


def _is_open(origins: dict[str, str]) -> bool:
    """Whether the analyser leaves the word's tag open."""
    return len(origins) != 1 or any(origin in _GUESSED for origin in origins.values())


def _checked(guess: dict[str, float], origins: dict[str, str]) -> dict[str, float]:
    """The shares of a guess, drawn towards the analyser's tags."""
    if not origins:
        return _shares(guess)
    doubt = min(_DOUBT[origin] for origin in origins.values())
    checked = {tag: share if tag in origins else share * doubt for tag, share in guess.items()}
    _add(checked, _shares(dict.fromkeys(origins, 1.0)), _ANALYSER_PART)
    return _shares(checked)


def _clues(by_library: dict[str, float], origins: dict[str, str]) -> list[str]:
    """Models store the clues, so their spelling is fixed."""
    clues = [f"A {tag} {origin}" for tag, origin in origins.items()]
    clues.append(f"AA {' '.join(sorted(origins))}")
    if by_library:
        clues.append(f"L {max(by_library, key=by_library.__getitem__)}")
    return clues


def _shares(weights: Mapping[str, float]) -> dict[str, float]:
    total = sum(weights.values())
    return {tag: weight / total for tag, weight in weights.items()}


def _add(weights: dict[str, float], more: Mapping[str, float], factor: float = 1.0) -> None:
    for tag, weight in more.items():
        weights[tag] = weights.get(tag, 0) + factor * weight
