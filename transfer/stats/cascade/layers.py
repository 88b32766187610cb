"""Cascaded Markov models (Brants 1999; Plaehn and Brants 2000).

Each layer of a tree is a sequence of labels with a Markov model of its own. A layer's lattice holds
the good hypotheses of the layer below, and every phrase that a grammar rule makes of them.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import inf, log
from typing import Any, Self, TypeAlias

from transfer.stats.common.brackets import Bracket
from transfer.stats.common.markov import START, Arc, Chain, Decoding, Trigrams

# Each arc's score is that of the bracket's inside.
_Lattice: TypeAlias = dict[Arc, Bracket]

_MOST_LAYERS = 12
# A hypothesis goes up to the next layer if its paths have this share of the probability.
_LEAST_SHARE = log(0.003)
_MOST_HYPOTHESES_AT_A_WORD = 8


class Cascade:
    def __init__(self, rules: dict[tuple[str, ...], int], layers: list[Trigrams]) -> None:
        """A rule is a category and its children's labels."""
        self._rules, self._layers = rules, layers
        totals: Counter[str] = Counter()
        for rule, count in rules.items():
            totals[rule[0]] += count
        self._mothers: dict[tuple[str, ...], list[tuple[str, float]]] = defaultdict(list)
        for rule, count in rules.items():
            self._mothers[rule[1:]].append((rule[0], log(count / totals[rule[0]])))
        self._beginnings = {it[:size] for it in self._mothers for size in range(1, len(it) + 1)}

    @classmethod
    def train(cls, sentences: Sequence[list[Bracket]]) -> Self:
        rules: Counter[tuple[str, ...]] = Counter()
        heights: dict[Bracket, int] = {}
        for phrase in (it for tops in sentences for top in tops for it in top.phrases()):
            rules[phrase.label, *(it.label for it in phrase.children)] += 1
            heights[phrase] = 1 + max(heights.get(it, 0) for it in phrase.children)

        def layer(tops: list[Bracket], height: int) -> Iterator[str]:
            waiting = tops[::-1]
            while waiting:
                if heights.get(bracket := waiting.pop(), 0) <= height:
                    yield bracket.label
                else:
                    waiting += reversed(bracket.children)

        count = min(_MOST_LAYERS, max(heights.values(), default=1))
        layers = [Trigrams.of(list(layer(it, at + 1)) for it in sentences) for at in range(count)]
        return cls(dict(sorted(rules.items())), layers)

    def has_rule(self, category: str, *children: str) -> bool:
        return (category, *children) in self._rules

    def parse(self, labels: Sequence[str]) -> list[Bracket]:
        """The best path through the top layer."""
        lattice = _lattice_of(labels)
        for layer in self._layers:
            lattice |= self._hypotheses(lattice)
            decoding = _decode(layer, lattice)
            best = [lattice[it] for it in decoding.path]
            lattice = {it: lattice[it] for it in _survivors(decoding)}
        return best

    def best_phrase(
        self, labels: Sequence[str], height: int, is_rejected: Callable[[Bracket], bool]
    ) -> Bracket | None:
        """Of the phrases over parts up to that height, the best by forward-backward probability."""
        lattice = _lattice_of(labels)
        lattice |= {arc: it for arc, it in self._hypotheses(lattice).items() if not is_rejected(it)}
        through = _decode(self._layers[min(height, len(self._layers) - 1)], lattice).through
        arcs = [it for it in lattice if lattice[it].children]
        return lattice[max(arcs, key=lambda it: through.get(it, -inf))] if arcs else None

    def _hypotheses(self, lattice: _Lattice) -> _Lattice:
        """For each span and category its best phrase, unless the lattice has as good a one."""
        leaving = defaultdict(list)
        for arc in lattice:
            leaving[arc.start].append(arc)
        best = {
            arc[:3]: (arc.score, list[Arc]()) for arc in sorted(lattice, key=lambda it: it.score)
        }
        waiting: list[tuple[tuple[str, ...], list[Arc], float]] = [
            ((it.state,), [it], it.score) for it in lattice
        ]
        while waiting:
            labels, arcs, inside = waiting.pop()
            for category, score in self._mothers.get(labels, ()):
                key = arcs[0].start, arcs[-1].end, category
                if key not in best or inside + score > best[key][0] + 1e-9:
                    best[key] = inside + score, arcs
            waiting += [
                (longer, [*arcs, it], inside + it.score)
                for it in leaving[arcs[-1].end]
                if (longer := (*labels, it.state)) in self._beginnings
            ]
        return {
            Arc(start, end, category, score): Bracket(
                category, start, end, [lattice[it] for it in arcs]
            )
            for (start, end, category), (score, arcs) in best.items()
            if arcs
        }

    def dump(self) -> dict[str, Any]:
        return {
            "rules": [[*rule, count] for rule, count in self._rules.items()],
            "layers": [it.dump() for it in self._layers],
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        rules = {tuple(it[:-1]): it[-1] for it in data["rules"]}
        return cls(rules, [Trigrams.load(it) for it in data["layers"]])


def _lattice_of(labels: Sequence[str]) -> _Lattice:
    return {Arc(at, at + 1, it, 0.0): Bracket(it, at, at + 1) for at, it in enumerate(labels)}


def _decode(layer: Trigrams, lattice: _Lattice) -> Decoding:
    return Chain(layer.step, START, log(1e4), 12).decode(lattice, summed=True)


def _survivors(decoding: Decoding) -> list[Arc]:
    """The best path is always among them, so the next lattice has a way through."""
    kept = dict.fromkeys(decoding.path)
    at_word: Counter[int] = Counter()
    for arc, score in sorted(decoding.through.items(), key=lambda it: -it[1]):
        at_word[arc.start] += 1
        if (
            score >= decoding.score + _LEAST_SHARE
            and at_word[arc.start] <= _MOST_HYPOTHESES_AT_A_WORD
        ):
            kept[arc] = None
    return list(kept)
