"""Finding, for each sentence of one treebank, the same sentence in another.

Sentences pair by their words, since ids are often renumbered and a failed sentence shifts the
positions. Only sentences that still wait for their partner stay in memory.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from transfer.treebank.sentence import Sentence

_SAME_WORDS = {"-LRB-": "(", "-RRB-": ")"}
_LEAST_LIKENESS = 0.5


class Pair(NamedTuple):
    """One side is None where the sentence has no partner."""

    first: Sentence | None
    second: Sentence | None


def words_of(sentence: Sentence) -> tuple[str, ...]:
    return tuple(_SAME_WORDS.get(token.word, token.word) for token in sentence.tokens)


@dataclass(slots=True, eq=False)
class _Waiting:
    sentence: Sentence
    position: int


class _Side:
    def __init__(self) -> None:
        self.waiting: dict[tuple[str, ...], list[_Waiting]] = {}
        self.last_paired = -1

    def take(self, sentence: Sentence) -> _Waiting | None:
        """A repeated sentence, such as a heading, does not pair with one left far behind."""
        words = words_of(sentence)
        alike = self.waiting.get(words, [])
        found = next((it for it in alike if it.sentence.id == sentence.id), None)
        found = found or next((it for it in alike if it.position > self.last_paired), None)
        if found:
            alike.remove(found)
            self.last_paired = max(self.last_paired, found.position)
            if not alike:
                del self.waiting[words]
        return found

    def left(self) -> list[_Waiting]:
        left = [it for alike in self.waiting.values() for it in alike]
        return sorted(left, key=lambda it: it.position)


def pair_sentences(first: Iterable[Sentence], second: Iterable[Sentence]) -> Iterator[Pair]:
    """The pairs with the same words as they are found; then the rest."""
    sides = _Side(), _Side()
    for position, both in enumerate(zip_longest(first, second)):
        for index, sentence in enumerate(both):
            if sentence is None:
                continue
            if partner := sides[1 - index].take(sentence):
                sides[index].last_paired = position
                yield (
                    Pair(partner.sentence, sentence) if index else Pair(sentence, partner.sentence)
                )
            else:
                waiting = sides[index].waiting.setdefault(words_of(sentence), [])
                waiting.append(_Waiting(sentence, position))
    yield from _pair_the_rest(sides[0].left(), sides[1].left())


def _pair_the_rest(firsts: list[_Waiting], seconds: list[_Waiting]) -> Iterator[Pair]:
    keys: list[Callable[[_Waiting], Hashable]] = [
        lambda it: words_of(it.sentence),
        lambda it: "".join(words_of(it.sentence)).casefold(),
        lambda it: it.sentence.id,
        lambda it: it.position,
    ]
    partners: dict[_Waiting, _Waiting] = {}
    for key in keys:
        taken = set(partners.values())
        free: dict[Hashable, list[_Waiting]] = {}
        for second in reversed(seconds):
            if second not in taken:
                free.setdefault(key(second), []).append(second)
        for first in firsts:
            candidates = free.get(key(first)) if first not in partners else None
            if candidates and _alike(first.sentence, candidates[-1].sentence):
                partners[first] = candidates.pop()
    for first in firsts:
        yield Pair(first.sentence, partners[first].sentence if first in partners else None)
    taken = set(partners.values())
    yield from (Pair(None, second.sentence) for second in seconds if second not in taken)


def _alike(one: Sentence, other: Sentence) -> bool:
    first, second = ("".join(words_of(it)).casefold()[:300] for it in (one, other))
    matcher = SequenceMatcher(None, first, second, autojunk=False)
    return first == second or matcher.ratio() >= _LEAST_LIKENESS


def mismatch(pair: Pair, names: tuple[str, str]) -> str | None:
    """Why the two sentences cannot be compared, if so."""
    first, second = pair
    if not first or not second:
        return f"it is only in {names[0] if first else names[1]}"
    if words_of(first) == words_of(second):
        return None
    one, other = words_of(first), words_of(second)
    steps = SequenceMatcher(None, one, other, autojunk=False).get_opcodes()
    _, start, end, other_start, other_end = next(it for it in steps if it[0] != "equal")
    return (
        f"the tokens differ from word {start + 1} on: {names[0]} has {_shown(one[start:end])}, "
        f"and {names[1]} has {_shown(other[other_start:other_end])}"
    )


def _shown(words: tuple[str, ...]) -> str:
    return repr(" ".join(words[:8]) + " ..." * (len(words) > 8)) if words else "nothing"
