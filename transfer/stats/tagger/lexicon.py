"""The tags that a word may have: by the treebank, the language's lists, and likeness to others."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeAlias

from transfer.stats.common.words import folded, normal
from transfer.stats.tagger.suffixes import SuffixModel
from transfer.treebank.sentence import Sentence

# How often each word, in its normal spelling, has each tag.
TagCounts: TypeAlias = dict[str, dict[str, int]]
# A tag, and how many occurrences speak for it.
_Evidence: TypeAlias = tuple[str, float]

# How many occurrences the other sources of a word's tags are worth.
_ENDING_WEIGHT = 0.5
_LISTED_WEIGHT = 1.0
_LIKENESS_WEIGHT = 1.0
# Of a stem, and of the last part of a compound.
_SHORTEST_STEM = 4
_LONGEST_COMPOUND = 60
_LONGEST_ENDING = 2
_MOST_KIN = 8
# The shares of the words of a text that is in the model's language.
_MOST_UNLISTED = 0.75
_MOST_STRANGE = 0.25
_LETTERS = re.compile(r"[^\W\d_]+")
_BEFORE_CAPITALS = (":", '"', ".", "!", "?")


class Lexicon:
    def __init__(self, counts: TagCounts, word_lists: Mapping[str, list[str]]) -> None:
        """`word_lists` has the words that the language file gives each tag."""
        self.counts = counts
        self._listed: dict[str, list[str]] = defaultdict(list)
        for tag, words in word_lists.items():
            for word in words:
                self._listed[word].append(tag)
        self._suffixes = SuffixModel(counts)

    def knows(self, word: str) -> bool:
        """Whether the treebank had the word."""
        return any(form in self.counts for form in _spellings(normal(word), is_opening=True))

    def is_familiar(self, text: str) -> bool:
        """Whether the text seems to be in the lexicon's language."""
        words = _LETTERS.findall(normal(text))
        unlisted = [word for word in words if word.lower() not in self._listed]
        if len(unlisted) >= _MOST_UNLISTED * len(words):
            return False
        strange = [word for word in unlisted if self._is_strange(word)]
        return len(strange) <= _MOST_STRANGE * len(words)

    def _is_strange(self, unlisted_word: str) -> bool:
        # The short words that no list has are mostly the treebank's foreign ones.
        is_short = len(unlisted_word) < 4 and unlisted_word.islower()
        return is_short or not self.knows(unlisted_word)

    def kin_clues(self, word: str) -> list[str]:
        """What is known of the words that differ from this one in their ending or case alone."""
        word = folded(word)
        clues = set()
        for ending_length in range(_LONGEST_ENDING + 1):
            cut = len(word) - ending_length
            for other_ending, tag in self._endings_by_stem.get(word[:cut], ()):
                clues.add(f"kin {word[cut:]} {other_ending} {tag}")
        return sorted(clues)[:_MOST_KIN]

    @cached_property
    def _endings_by_stem(self) -> dict[str, list[tuple[str, str]]]:
        """For each stem its endings, each with the commonest tag of that word."""
        endings = defaultdict(list)
        for word, tags in self.counts.items():
            tag = max(tags, key=tags.__getitem__)
            for cut in range(max(_SHORTEST_STEM, len(word) - _LONGEST_ENDING), len(word) + 1):
                endings[word[:cut].lower()].append((word[cut:], tag))
        return endings

    def tag_weights(self, word: str, is_opening: bool) -> dict[str, float]:
        """For a word in its normal spelling, how many occurrences speak for each tag."""
        forms = _spellings(word, is_opening)
        evidence = self._recorded_tags(forms)
        # A listed word has no other tags.
        if not self.lists(word, is_opening):
            evidence += self._guessed_tags(word, forms)
        return _summed(evidence)

    def recorded_weights(self, word: str, is_opening: bool) -> dict[str, float]:
        """That part of `tag_weights` which the treebank and the lists have for the word itself."""
        return _summed(self._recorded_tags(_spellings(word, is_opening)))

    def guessed_weights(self, word: str, is_opening: bool) -> dict[str, float]:
        """That part of `tag_weights` which comes from other words."""
        return _summed(self._guessed_tags(word, _spellings(word, is_opening)))

    def lists(self, word: str, is_opening: bool) -> bool:
        """Whether the language's lists have the word."""
        return any(form in self._listed for form in _spellings(word, is_opening))

    def _guessed_tags(self, word: str, forms: list[str]) -> Iterator[_Evidence]:
        if not self._recorded_tags(forms):
            yield from self._evidence_by_likeness(word)
        for form in forms:
            for tag, share in self._suffixes.tag_shares(form).items():
                yield tag, share * _ENDING_WEIGHT / len(forms)

    def _recorded_tags(self, forms: list[str]) -> list[_Evidence]:
        """The tags that the treebank and the lists have for these spellings."""
        evidence: list[_Evidence] = []
        for form in forms:
            evidence += self.counts.get(form, {}).items()
        for form in forms:
            evidence += [(tag, _LISTED_WEIGHT) for tag in self._listed.get(form, ())]
        return evidence

    def _evidence_by_likeness(self, word: str) -> list[_Evidence]:
        """The tags of the word in another case, or else of its last part as a compound."""
        recorded = self._recorded_tags(_spellings(word, is_opening=True))
        if not recorded:
            recorded = self._tags_of_last_part(word)
        total = sum(count for _, count in recorded)
        return [(tag, _LIKENESS_WEIGHT * count / total) for tag, count in recorded]

    def _tags_of_last_part(self, word: str) -> list[_Evidence]:
        for start in range(2, min(len(word), _LONGEST_COMPOUND) - _SHORTEST_STEM + 1):
            part = word[start:]
            if word[:1].isupper():
                part = part[0].upper() + part[1:]
            if part in self.counts and part not in self._listed:
                return self._recorded_tags([part])
        return []


def _summed(evidence: Iterable[_Evidence]) -> dict[str, float]:
    weights: dict[str, float] = {}
    for tag, weight in evidence:
        weights[tag] = weights.get(tag, 0.0) + weight
    return weights


def count_tags(sentences: Sequence[Sentence]) -> TagCounts:
    """A capital at the start of a sentence says nothing, so there a word gets its tag's case."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    openers = []
    for sentence in sentences:
        words = [normal(token.word) for token in sentence.tokens]
        for word, token, is_opening in zip(words, sentence.tokens, openings(words), strict=True):
            if is_opening:
                openers.append((word, token.tag))
            else:
                counts[word][token.tag] += 1
    lower_case_tags = _lower_case_tags(counts)
    for word, tag in openers:
        form = _uncapitalised(word) if tag in lower_case_tags else word
        counts[form][tag] += 1
    return {word: dict(tags) for word, tags in sorted(counts.items())}


def _lower_case_tags(counts: Mapping[str, Counter[str]]) -> set[str]:
    """The tags whose words mostly begin with a small letter."""
    small: Counter[str] = Counter()
    other: Counter[str] = Counter()
    for word, tags in counts.items():
        if word[:1].islower():
            small.update(tags)
        else:
            other.update(tags)
    return {tag for tag in small if small[tag] > other[tag]}


def openings(words: Sequence[str]) -> list[bool]:
    """For each word, whether it may have a capital merely because something begins there.

    >>> openings(["(", "Er", "rief", ":", "Halt"])
    [True, True, False, False, True]
    """
    is_opening = [True]
    for word in words[:-1]:
        still_opens = is_opening[-1] and not any(map(str.isalpha, word))
        is_opening.append(still_opens or word in _BEFORE_CAPITALS)
    return is_opening


def _uncapitalised(word: str) -> str:
    """Without its capital, if that is the only one."""
    if word[1:].islower():
        return word[:1].lower() + word[1:]
    return word


def _spellings(word: str, is_opening: bool) -> list[str]:
    """The forms under which the lexicon may have the word.

    >>> _spellings("Der", is_opening=True), _spellings("STADT", is_opening=False)
    (['Der', 'der'], ['STADT', 'Stadt', 'stadt'])
    """
    forms = [word]
    if is_opening:
        forms.append(_uncapitalised(word))
    # Inside a sentence, a short word in capitals is more likely an acronym.
    if word.isupper() and (is_opening or len(word) > 4):
        forms += [word.capitalize(), word.lower()]
    return list(dict.fromkeys(forms))
