"""Finding, for each sentence of one treebank, the same sentence in another.

Sentences pair by their words, since ids are often renumbered and a failed sentence shifts the
positions. Only sentences that still wait for their partner stay in memory.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from transfer.treebank.corrections import original_word, original_words
from transfer.treebank.sentence import Sentence

_UNESCAPED = {"-LRB-": "(", "-RRB-": ")"}
# Sentences with different words pair only if their first letters are at least so alike.
_LEAST_LIKENESS = 0.5
_MOST_LETTERS_COMPARED = 300
_MOST_WORDS_SHOWN = 8


class Pair(NamedTuple):
    """One side is None where the sentence has no partner."""

    first: Sentence | None
    second: Sentence | None


def _words(sentence: Sentence) -> tuple[str, ...]:
    return tuple(_UNESCAPED.get(token.word, token.word) for token in sentence.tokens)


def _letters(sentence: Sentence) -> str:
    """The text, whatever its case and however it is cut into tokens."""
    return "".join(_words(sentence)).casefold()


@dataclass(slots=True, eq=False)
class _Entry:
    """A sentence with its position in its treebank."""

    sentence: Sentence
    position: int


class _Side:
    """The sentences of one treebank that wait for a partner."""

    def __init__(self) -> None:
        self._waiting: dict[tuple[str, ...], list[_Entry]] = {}
        self._last_paired = -1

    def pair_or_wait(self, entry: _Entry, other_side: "_Side") -> Sentence | None:
        """The sentence's partner if the other side has it. If not, the sentence waits here."""
        words = _words(entry.sentence)
        partner = other_side._take(words, entry.sentence.id)
        if not partner:
            self._waiting.setdefault(words, []).append(entry)
            return None
        self._last_paired = entry.position
        return partner.sentence

    def _take(self, words: tuple[str, ...], sentence_id: str) -> _Entry | None:
        """Remove and return a sentence with these words, and if possible with this id."""
        alike = self._waiting.get(words, [])
        same_id = (entry for entry in alike if entry.sentence.id == sentence_id)
        # A repeated sentence, such as a heading, does not pair with one left far behind.
        recent = (entry for entry in alike if entry.position > self._last_paired)
        partner = next(same_id, None) or next(recent, None)
        if partner:
            alike.remove(partner)
            self._last_paired = max(self._last_paired, partner.position)
            if not alike:
                del self._waiting[words]
        return partner

    def unpaired(self) -> list[_Entry]:
        entries = [entry for alike in self._waiting.values() for entry in alike]
        return sorted(entries, key=lambda entry: entry.position)


def pair_sentences(first: Iterable[Sentence], second: Iterable[Sentence]) -> Iterator[Pair]:
    """The pairs with the same words as they are found; then the rest."""
    first_side = _Side()
    second_side = _Side()
    for position, (first_sentence, second_sentence) in enumerate(zip_longest(first, second)):
        if first_sentence is not None:
            partner = first_side.pair_or_wait(_Entry(first_sentence, position), second_side)
            if partner:
                yield Pair(first_sentence, partner)
        if second_sentence is not None:
            partner = second_side.pair_or_wait(_Entry(second_sentence, position), first_side)
            if partner:
                yield Pair(partner, second_sentence)
    yield from _pair_the_rest(first_side.unpaired(), second_side.unpaired())


# What the sentences that are left over may share to pair, the surest sign first.
_KEYS: tuple[Callable[[_Entry], Hashable], ...] = (
    lambda entry: _words(entry.sentence),
    lambda entry: _letters(entry.sentence),
    lambda entry: tuple(original_words(entry.sentence)),
    lambda entry: entry.sentence.id,
    lambda entry: entry.position,
)


def _pair_the_rest(firsts: list[_Entry], seconds: list[_Entry]) -> Iterator[Pair]:
    partners: dict[_Entry, _Entry] = {}
    for key in _KEYS:
        partners |= _pair_by(key, _without(firsts, partners), _without(seconds, partners.values()))
    for first in firsts:
        partner = partners.get(first)
        yield Pair(first.sentence, partner.sentence if partner else None)
    for second in _without(seconds, partners.values()):
        yield Pair(None, second.sentence)


def _without(entries: list[_Entry], paired: Iterable[_Entry]) -> list[_Entry]:
    excluded = set(paired)
    return [entry for entry in entries if entry not in excluded]


def _pair_by(
    key: Callable[[_Entry], Hashable], firsts: list[_Entry], seconds: list[_Entry]
) -> dict[_Entry, _Entry]:
    """For each of `firsts`, the earliest free one of `seconds` with its key, if they are alike."""
    free: dict[Hashable, list[_Entry]] = {}
    for second in reversed(seconds):
        free.setdefault(key(second), []).append(second)
    partners = {}
    for first in firsts:
        candidates = free.get(key(first))
        if candidates and _are_alike(first.sentence, candidates[-1].sentence):
            partners[first] = candidates.pop()
    return partners


def _are_alike(first: Sentence, second: Sentence) -> bool:
    first_letters = _letters(first)[:_MOST_LETTERS_COMPARED]
    second_letters = _letters(second)[:_MOST_LETTERS_COMPARED]
    if first_letters == second_letters or original_words(first) == original_words(second):
        return True
    matcher = SequenceMatcher(None, first_letters, second_letters, autojunk=False)
    return matcher.ratio() >= _LEAST_LIKENESS


def mismatch(pair: Pair, names: tuple[str, str]) -> str | None:
    """Why the two sentences cannot be compared, or None. `names` are those of the treebanks."""
    first_name, second_name = names
    if not pair.first:
        return f"it is only in {second_name}"
    if not pair.second:
        return f"it is only in {first_name}"
    first_words = _words(pair.first)
    second_words = _words(pair.second)
    if first_words == second_words or _differ_by_corrections(pair.first, pair.second):
        return None
    steps = SequenceMatcher(None, first_words, second_words, autojunk=False).get_opcodes()
    _, start, end, second_start, second_end = next(step for step in steps if step[0] != "equal")
    return (
        f"the tokens differ from word {start + 1} on: "
        f"{first_name} has {_quote_words(first_words[start:end])}, "
        f"and {second_name} has {_quote_words(second_words[second_start:second_end])}"
    )


def _differ_by_corrections(first: Sentence, second: Sentence) -> bool:
    """Whether each pair of words has the same form now, or had it in the text."""
    return len(first.tokens) == len(second.tokens) and all(
        one.word == other.word or original_word(one) == original_word(other)
        for one, other in zip(first.tokens, second.tokens, strict=True)
    )


def _quote_words(words: tuple[str, ...]) -> str:
    if not words:
        return "nothing"
    text = " ".join(words[:_MOST_WORDS_SHOWN])
    if len(words) > _MOST_WORDS_SHOWN:
        text += " ..."
    return repr(text)
