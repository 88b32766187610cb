"""A word's tags by all that a language has: the treebank, a library's tagger, and an analyser.

The sources are mixed in fixed parts. Parts that were learnt would favour the treebank, which is
always right about its own kind of text.
"""

import unicodedata
from collections.abc import Mapping, Set
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from transfer.morphology.lexicon.candidates import Candidate
from transfer.morphology.lexicon.readings import DERIVED, LISTED
from transfer.stats.common.words import SOFT_HYPHEN, normal
from transfer.stats.inflection.knowledge import knowledge_of
from transfer.stats.language import Language
from transfer.stats.tagger.lexicon import Lexicon

# The library's frequencies count as a treebank of so many tokens.
_LIBRARY_TOKENS = 500_000
# But for no word do they outweigh this many occurrences.
_MOST_LIBRARY_WEIGHT = 1000.0
# A guess is worth one occurrence. These are its parts, where that of like words is 1.
_LIBRARY_PART = 5.0
_ANALYSER_PART = 2.0
# From so many occurrences on, a word is spared the library's analysis, and the look at like words.
_KNOWN = 0.5
_WELL_KNOWN = 10.0
# By the origin of the analyser's best candidate, what remains of a tag that it does not have.
_DOUBT = {LISTED: 0.1, DERIVED: 0.2}
_LEAST_DOUBT = 0.5
_LONGEST_ACRONYM = 4
_CACHED_WORDS = 50_000

# By tag, the origin of the analyser's likeliest candidate.
_Origins: TypeAlias = dict[str, str]


class Advice(NamedTuple):
    """What the sources say of one word."""

    spelling: str
    # By tag, how many occurrences speak for it.
    weights: dict[str, float]
    candidates: tuple[Candidate, ...]
    # The analyser's tags with their origins, in one string.
    summary: str
    clues: list[str]


class Advisers:
    def __init__(self, language: Language, lexicon: Lexicon, tags: Set[str]) -> None:
        """Only advice on these tags is taken."""
        self.library = language.library
        self._analyser = language.analyser
        self._lexicon = lexicon
        self._tags = tags
        aliases = knowledge_of(self._analyser).aliases if self._analyser else {}
        # For the advisers' tags that the treebank has under another name, that name.
        self._names = {
            tag: alias for alias, tag in aliases.items() if alias in tags and tag not in tags
        }
        self.advice = lru_cache(maxsize=_CACHED_WORDS)(self._advice)

    def _advice(self, word: str, is_opening: bool) -> Advice:
        spelling = normal(word)
        word = _composed(word) if any(map(str.isalnum, word)) else spelling
        # Capitals throughout hide whether the word has one of its own.
        is_first = is_opening or (word.isupper() and len(word) > _LONGEST_ACRONYM)
        candidates = self._candidates(word, is_first)
        origins = self._origins(candidates)
        by_library = self._library_counts(word, is_first)
        weights = self._lexicon.recorded_weights(spelling, is_opening)
        _add(weights, _doubted(by_library, origins))
        occurrences = sum(weights.values())
        guess: dict[str, float] = {}
        if occurrences < _WELL_KNOWN and not self._lexicon.lists(spelling, is_opening):
            guess = _shares(self._lexicon.guessed_weights(spelling, is_opening))
            if self.library and occurrences < _KNOWN and not _is_settled(origins):
                by_library = self._of_known_tags(self.library.guesses(word, is_first))
                _add(guess, by_library, _LIBRARY_PART)
        _add(weights, _checked(guess, origins))
        summary = " ".join(f"{tag}:{origin[0]}" for tag, origin in sorted(origins.items()))
        return Advice(spelling, weights, candidates, summary, _clues(by_library, origins))

    def _candidates(self, word: str, is_first: bool) -> tuple[Candidate, ...]:
        candidates = self._analyser.candidates(word, is_first) if self._analyser else ()
        if not self._names:
            return candidates
        return tuple(each._replace(tag=self._names.get(each.tag, each.tag)) for each in candidates)

    def _library_counts(self, word: str, is_first: bool) -> dict[str, float]:
        if not self.library:
            return {}
        frequencies = self._of_known_tags(self.library.frequencies(word, is_first))
        total = min(_LIBRARY_TOKENS * sum(frequencies.values()), _MOST_LIBRARY_WEIGHT)
        return {tag: total * share for tag, share in _shares(frequencies).items()}

    def _origins(self, candidates: tuple[Candidate, ...]) -> _Origins:
        origins: _Origins = {}
        for candidate in candidates:
            if candidate.tag in self._tags:
                origins.setdefault(candidate.tag, candidate.origin)
        return origins

    def _of_known_tags(self, weights: Mapping[str, float]) -> dict[str, float]:
        renamed = {self._names.get(tag, tag): weight for tag, weight in weights.items()}
        return {tag: weight for tag, weight in renamed.items() if tag in self._tags}


def _composed(word: str) -> str:
    """Without loose accents and soft hyphens. Unlike the normal spelling, it keeps digits and ß."""
    return unicodedata.normalize("NFC", word).replace(SOFT_HYPHEN, "")


def _is_settled(origins: _Origins) -> bool:
    """Whether the analyser knows the word, and has only one tag for it."""
    return list(origins.values()) in ([LISTED], [DERIVED])


def _doubted(weights: dict[str, float], origins: _Origins) -> dict[str, float]:
    """With less weight for the tags that the analyser does not have."""
    doubt = min((_DOUBT.get(origin, _LEAST_DOUBT) for origin in origins.values()), default=1.0)
    return {tag: weight if tag in origins else weight * doubt for tag, weight in weights.items()}


def _checked(guess: dict[str, float], origins: _Origins) -> dict[str, float]:
    """The shares of a guess, drawn towards the analyser's tags."""
    checked = _doubted(guess, origins)
    _add(checked, _shares(dict.fromkeys(origins, 1.0)), _ANALYSER_PART)
    return _shares(checked)


def _clues(by_library: dict[str, float], origins: _Origins) -> list[str]:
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
