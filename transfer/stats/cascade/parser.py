"""Cascaded Markov models (Brants 1999; Plaehn and Brants 2000).

Each layer of a tree is a sequence of labels with a Markov model of its own. A layer's lattice holds
the good hypotheses of the layer below, and every phrase that a grammar rule makes of them.
"""

from collections import Counter
from collections.abc import Callable, Sequence
from math import inf, log
from typing import Any, Self

from transfer.stats.cascade.grammar import Grammar, Lattice
from transfer.stats.common.brackets import Bracket, phrases_in
from transfer.stats.common.markov import Arc, Chain, Decoding
from transfer.stats.common.trigrams import START, Trigrams

_MOST_LAYERS = 12
_BEAM = log(1e4)
_MOST_CONTEXTS = 12
# A hypothesis goes up to the next layer if its paths have this share of the probability.
_LEAST_SHARE = log(0.003)
_MOST_HYPOTHESES_AT_A_WORD = 8


class Cascade:
    def __init__(self, grammar: Grammar, layers: list[Trigrams]) -> None:
        self.grammar = grammar
        self._layers = layers

    @classmethod
    def train(cls, sentences: Sequence[list[Bracket]]) -> Self:
        """Each sentence is given as its top brackets."""
        phrases = [phrase for tops in sentences for phrase in phrases_in(tops)]
        heights: dict[Bracket, int] = {}
        for phrase in phrases:
            heights[phrase] = 1 + max(heights.get(child, 0) for child in phrase.children)
        layer_count = min(_MOST_LAYERS, max(heights.values(), default=1))
        layers = []
        for height in range(1, layer_count + 1):
            sequences = (_layer_labels(tops, height, heights) for tops in sentences)
            layers.append(Trigrams.train(sequences))
        return cls(Grammar.train(phrases), layers)

    def parse(self, labels: Sequence[str]) -> list[Bracket]:
        """The best path through the top layer, over an input with these labels."""
        lattice = _input_lattice(labels)
        for layer in self._layers:
            lattice |= self.grammar.new_phrases(lattice)
            decoding = _decode(layer, lattice)
            lattice = {arc: lattice[arc] for arc in _survivors(decoding)}
        return [lattice[arc] for arc in decoding.path]

    def best_phrase(
        self, labels: Sequence[str], height: int, is_rejected: Callable[[Bracket], bool]
    ) -> Bracket | None:
        """Of the phrases over parts up to that height, the best by forward-backward probability."""
        lattice = _input_lattice(labels)
        proposed = self.grammar.new_phrases(lattice)
        phrases = {arc: phrase for arc, phrase in proposed.items() if not is_rejected(phrase)}
        if not phrases:
            return None
        layer = self._layers[min(height, len(self._layers) - 1)]
        scores = _decode(layer, lattice | phrases).through
        best = max(phrases, key=lambda arc: scores.get(arc, -inf))
        return phrases[best]

    def dump(self) -> dict[str, Any]:
        return {"rules": self.grammar.dump(), "layers": [layer.dump() for layer in self._layers]}

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(Grammar.load(data["rules"]), [Trigrams.load(rows) for rows in data["layers"]])


def _layer_labels(tops: list[Bracket], height: int, heights: dict[Bracket, int]) -> list[str]:
    """From left to right, the labels of the highest brackets that are no higher than `height`."""
    labels = []
    waiting = list(reversed(tops))
    while waiting:
        bracket = waiting.pop()
        if heights.get(bracket, 0) <= height:
            labels.append(bracket.label)
        else:
            waiting += reversed(bracket.children)
    return labels


def _input_lattice(labels: Sequence[str]) -> Lattice:
    return {
        Arc(index, index + 1, label, 0.0): Bracket(label, index, index + 1)
        for index, label in enumerate(labels)
    }


def _decode(layer: Trigrams, lattice: Lattice) -> Decoding:
    return Chain(layer.step, START, _BEAM, _MOST_CONTEXTS).decode(lattice, summed=True)


def _survivors(decoding: Decoding) -> list[Arc]:
    """The arcs that go up to the next layer. With the best path, they have a way through."""
    kept = dict.fromkeys(decoding.path)
    least = decoding.score + _LEAST_SHARE
    seen_at_word: Counter[int] = Counter()
    for arc, score in sorted(decoding.through.items(), key=lambda scored: -scored[1]):
        seen_at_word[arc.start] += 1
        if score >= least and seen_at_word[arc.start] <= _MOST_HYPOTHESES_AT_A_WORD:
            kept[arc] = None
    return list(kept)
