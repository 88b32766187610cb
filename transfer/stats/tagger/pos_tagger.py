"""The part-of-speech tagger: TnT, and a second look at the words where its tags are close.

Trigrams cannot see the conjunction that makes a far verb finite. The second look can.
"""

from collections.abc import Iterator, Sequence
from typing import Any, Self

from transfer.stats.common.classifier import Classifier, Event
from transfer.stats.common.reliability import Guess, best_of
from transfer.stats.common.words import folded, shape
from transfer.stats.language import Language
from transfer.stats.tagger.tnt import TnT
from transfer.treebank.sentence import Sentence

_FOLDS = 5
# Tags further behind the best than this logarithm get no second look.
_CLOSE = 8.0
_TRUST_IN_TNT = 0.7
_VARIANCE = 0.3
_FARTHEST = 25


class PosTagger:
    def __init__(self, tnt: TnT, second_look: Classifier) -> None:
        self.tnt = tnt
        self._second_look = second_look

    @classmethod
    def train(
        cls, sentences: Sequence[Sentence], language: Language
    ) -> tuple[Self, list[list[str]]]:
        """Also gives each sentence's tags as TnT guesses them without having seen it."""
        events, guessed = [], []
        for sentence, tnt in _held_out(sentences, language):
            words = [it.word for it in sentence.tokens]
            scores = tnt.scores(words)
            guessed.append(tags := [best_of(it).label for it in scores])
            for at, token in enumerate(sentence.tokens):
                if len(rivals := _rivals(scores[at])) > 1 and token.tag in rivals:
                    events.append(Event(_clues(words, tags, at, tnt), token.tag, rivals))
        return cls(TnT.train(sentences, language), Classifier.train(events, _VARIANCE)), guessed

    def tag(self, words: Sequence[str], given: Sequence[str | None] = ()) -> list[Guess]:
        """`given` has, by word, a tag that is to stay."""
        scores = self.tnt.scores(words, given)
        guesses = list(map(best_of, scores))
        tags = [it.label for it in guesses]
        for at in range(len(words)):
            if len(rivals := _rivals(scores[at])) > 1:
                more = self._second_look.scores(_clues(words, tags, at, self.tnt))
                guesses[at] = best_of({tag: it + more.get(tag, 0) for tag, it in rivals.items()})
        return guesses

    def dump(self) -> dict[str, Any]:
        return {"tnt": self.tnt.dump(), "second_look": self._second_look.dump()}

    @classmethod
    def load(cls, data: dict[str, Any], language: Language) -> Self:
        return cls(TnT.load(data["tnt"], language), Classifier.load(data["second_look"]))


def _held_out(sentences: Sequence[Sentence], language: Language) -> Iterator[tuple[Sentence, TnT]]:
    """The parts are runs of sentences, so that a text's own words are as new as in real use."""
    size = -(-len(sentences) // _FOLDS)
    for start in range(0, len(sentences), size):
        tnt = TnT.train([*sentences[:start], *sentences[start + size :]] or sentences, language)
        yield from ((it, tnt) for it in sentences[start : start + size])


def _rivals(scores: dict[str, float]) -> dict[str, float]:
    best = max(scores.values())
    return {tag: _TRUST_IN_TNT * (it - best) for tag, it in scores.items() if it > best - _CLOSE}


def _clues(words: Sequence[str], tags: Sequence[str], at: int, tnt: TnT) -> list[str]:
    def near(step: int) -> tuple[str, str]:
        inside = 0 <= at + step < len(words)
        return (folded(words[at + step]), tags[at + step]) if inside else ("", "")

    (word, tag), (before, left), (after, right) = near(0), near(-1), near(1)
    known = tnt.knows(words[at])
    clues = [
        *(f"t {tag}", f"k {known} {tag}", f"s {shape(words[at])} {known} {at == 0}"),
        *(f"b {before}", f"a {after}", f"l {left} {tag}", f"r {right} {tag}"),
        *(f"ll {near(-2)[1]} {left}", f"rr {right} {near(2)[1]}", f"lr {left} {right}"),
        f"be {before[-2:]} {word[-2:]} {left}",
    ]
    if known:
        clues += [f"w {word}", f"wl {word} {left}", f"wr {word} {right}"]
    else:
        clues += [f"e {word[-size:]} {words[at][0].isupper()}" for size in (1, 2, 3, 4)]
        clues += [f"p {word[:size]} {word[-1]} {tag}" for size in (2, 3)]
        clues += [f"n {len(word) // 3} {tag}", *tnt.kin(words[at])]
        # An affix within the word: aus-ge-baut, aus-zu-bauen
        if words[at].islower():
            clues += {f"i {word[it : it + 2]} {word[-1]}": 0 for it in range(2, len(word) - 5)}
    for side, step in (("<", -1), (">", 1)):
        clause = _clause(words, tags, at, step)
        clues += [f"{side} {it} {tag}" for it in dict.fromkeys(clause)]
        clues.append(f"{side}{side} {clause[-1] if clause else ''} {tag}")
    return clues


def _clause(words: Sequence[str], tags: Sequence[str], at: int, step: int) -> list[str]:
    """The tags from the word to the next mark that may end a clause."""
    found: list[str] = []
    while (
        0 <= (at := at + step) < len(words) and words[at] not in ",;:.!?" and len(found) < _FARTHEST
    ):
        found.append(tags[at])
    return found
