"""A trigram tagger after TnT (Brants 2000)."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from math import log
from typing import Any, Self

from transfer.stats.common.markov import START, Arc, Chain, Trigrams
from transfer.stats.common.words import folded, normal
from transfer.stats.language import Language
from transfer.stats.tagger.suffixes import SuffixModel
from transfer.treebank.sentence import Sentence

# How many occurrences the other sources of a word's tags are worth.
_ENDING_WEIGHT = 0.5
_LISTED_WEIGHT = _LIKENESS_WEIGHT = 1.0
_LEAST_SHARE = 0.001
_SHORTEST_TAIL = 4
_LONGEST_ENDING = 2
_MOST_KIN = 8
# The shares of the words of a text that is in the model's language.
_MOST_UNLISTED, _MOST_STRANGE = 0.75, 0.25


class TnT:
    def __init__(
        self, trigrams: Trigrams, lexicon: dict[str, dict[str, int]], language: Language
    ) -> None:
        self._trigrams = trigrams
        self._lexicon = lexicon
        self._chain = Chain(trigrams.step, START)
        self._listed: dict[str, list[str]] = defaultdict(list)
        for tag, words in language.lexicon.items():
            for word in words if tag in trigrams.frequencies else ():
                self._listed[word].append(tag)
        self._suffixes = SuffixModel(lexicon)
        self._candidates = lru_cache(maxsize=50_000)(self._score_tags)

    @classmethod
    def train(cls, sentences: Sequence[Sentence], language: Language) -> Self:
        lexicon: dict[str, Counter[str]] = defaultdict(Counter)
        openers = []
        for sentence in sentences:
            words = [normal(it.word) for it in sentence.tokens]
            for word, token, opens in zip(words, sentence.tokens, _openings(words), strict=True):
                if opens:
                    openers.append((word, token.tag))
                else:
                    lexicon[word][token.tag] += 1
        # A capital at the start of a sentence says nothing, so the tag's usual case is restored.
        lean: Counter[str] = Counter()
        for word, tags in lexicon.items():
            for tag, count in tags.items():
                lean[tag] += count if word[0].islower() else -count
        for word, tag in openers:
            lexicon[_small(word) if lean[tag] > 0 else word][tag] += 1
        trigrams = Trigrams.of([it.tag for it in one.tokens] for one in sentences)
        return cls(trigrams, {word: dict(tags) for word, tags in sorted(lexicon.items())}, language)

    def scores(
        self, words: Sequence[str], given: Sequence[str | None] = ()
    ) -> list[dict[str, float]]:
        """For each word and tag, the score of the best path that has it."""
        words = list(map(normal, words))
        arcs = []
        for at, opens in enumerate(_openings(words)):
            fixed = given[at] if given else None
            candidates = [(fixed, 0.0)] if fixed else self._candidates(words[at], opens)
            arcs += [Arc(at, at + 1, *it) for it in candidates]
        scores: list[dict[str, float]] = [{} for _ in words]
        for arc, score in self._chain.decode(arcs).through.items():
            scores[arc.start][arc.state] = score
        return scores

    @cached_property
    def tags(self) -> set[str]:
        return set(filter(None, self._trigrams.frequencies))

    def knows(self, word: str) -> bool:
        """Whether the treebank had the word."""
        return any(it in self._lexicon for it in _spellings(normal(word), True))

    def is_familiar(self, text: str) -> bool:
        """Whether the text seems to be in the model's language."""
        words = re.findall(r"[^\W\d_]+", normal(text))
        others = [it for it in words if it.lower() not in self._listed]
        # The short words that no list has are mostly the treebank's foreign ones.
        strange = [it for it in others if not self.knows(it) or (len(it) < 4 and it.islower())]
        return len(others) < _MOST_UNLISTED * len(words) and len(strange) <= _MOST_STRANGE * len(
            words
        )

    def kin(self, word: str) -> list[str]:
        """What is known of the words that differ from this one in their ending or case alone."""
        word = folded(word)
        found = {
            f"kin {word[len(word) - cut :]} {ending} {tag}"
            for cut in range(_LONGEST_ENDING + 1)
            for ending, tag in self._by_stem.get(word[: len(word) - cut], ())
        }
        return sorted(found)[:_MOST_KIN]

    @cached_property
    def _by_stem(self) -> dict[str, list[tuple[str, str]]]:
        by_stem = defaultdict(list)
        for word, tags in self._lexicon.items():
            tag = max(tags, key=tags.__getitem__)
            for size in range(max(_SHORTEST_TAIL, len(word) - _LONGEST_ENDING), len(word) + 1):
                by_stem[word[:size].lower()].append((word[size:], tag))
        return by_stem

    def _score_tags(self, word: str, opens: bool) -> list[tuple[str, float]]:
        """P(word | tag), but for a factor that is the same for all tags."""
        forms = _spellings(word, opens)
        counts: dict[str, float] = defaultdict(float)
        for tag, count in self._evidence(word, forms):
            counts[tag] += count
        total, least = sum(counts.values()), _LEAST_SHARE * max(counts.values())
        return [
            (tag, log(count / total) - self._trigrams.prior(tag))
            for tag, count in counts.items()
            if count >= least
        ]

    def _evidence(self, word: str, forms: list[str]) -> Iterator[tuple[str, float]]:
        yield from (seen := self._seen(forms))
        if any(it in self._listed for it in forms):
            return
        if not seen:
            # Known in another case, or as the last part of a compound.
            like = self._seen(_spellings(word, True)) or self._tail(word)
            total = sum(count for _, count in like)
            yield from ((tag, _LIKENESS_WEIGHT * count / total) for tag, count in like)
        for form in forms:
            for tag, share in self._suffixes.tags_of(form).items():
                yield tag, share * _ENDING_WEIGHT / len(forms)

    def _seen(self, forms: list[str]) -> list[tuple[str, float]]:
        listed = [(tag, _LISTED_WEIGHT) for it in forms for tag in self._listed.get(it, ())]
        return [*(pair for it in forms for pair in self._lexicon.get(it, {}).items()), *listed]

    def _tail(self, word: str) -> list[tuple[str, float]]:
        for start in range(2, min(len(word), 60) - _SHORTEST_TAIL + 1):
            tail = word[start:]
            tail = tail[0].upper() + tail[1:] if word[0].isupper() else tail
            if tail in self._lexicon and tail not in self._listed:
                return self._seen([tail])
        return []

    def dump(self) -> dict[str, Any]:
        return {"trigrams": self._trigrams.dump(), "lexicon": self._lexicon}

    @classmethod
    def load(cls, data: dict[str, Any], language: Language) -> Self:
        return cls(Trigrams.load(data["trigrams"]), data["lexicon"], language)


def _openings(words: Sequence[str]) -> list[bool]:
    """For each word, whether it may have a capital merely because something begins there."""
    opens = [True]
    for word in words[:-1]:
        opens.append(
            word in (":", '"', ".", "!", "?") or (opens[-1] and not any(map(str.isalpha, word)))
        )
    return opens


def _small(word: str) -> str:
    return word[0].lower() + word[1:] if word[1:].islower() else word


def _spellings(word: str, opens: bool) -> list[str]:
    forms = [word, _small(word)] if opens else [word]
    if word.isupper() and (opens or len(word) > 4):
        forms += [word.capitalize(), word.lower()]
    return list(dict.fromkeys(forms))
