"""The Markov core: the search through a lattice of hypotheses. Scores are logarithms."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from math import exp, inf, log, log1p
from typing import Generic, NamedTuple, TypeAlias, TypeVar

from transfer.stats.common.trigrams import BOUNDARY

# What a model remembers of the states so far. For trigrams, the last two.
Context = TypeVar("Context", bound=Hashable)


class Arc(NamedTuple):
    """A hypothesis: the state emits the input from `start` to `end`, with this score."""

    start: int
    end: int
    state: str
    score: float


# An arc as the search took it: the context before it, the arc, the score of the move, the context
# after it, and the score from the start of the input. It is a plain tuple for speed.
_Move: TypeAlias = tuple[Context, Arc, float, Context, float]
# By position and context: the first arc of the best way to the end, and the context after it.
_Choices: TypeAlias = dict[tuple[int, Context], tuple[Arc, Context]]


@dataclass(frozen=True, slots=True)
class Decoding:
    """The best path through a lattice. Each score is of the best path, or summed over all paths."""

    path: list[Arc]
    score: float
    # For each arc, the score of the paths that have it.
    through: dict[Arc, float]

    def margins(self) -> list[float]:
        """For each arc of the path, its lead over the best rival at the same start."""
        chosen = {arc.start: arc for arc in self.path}
        rivals = dict.fromkeys(chosen, -inf)
        for arc, score in self.through.items():
            if arc.start in chosen and arc.state != chosen[arc.start].state:
                rivals[arc.start] = max(rivals[arc.start], score)
        return [self.through[arc] - rivals[arc.start] for arc in self.path]


@dataclass(frozen=True, slots=True)
class Chain(Generic[Context]):
    """A Markov model. From a context and a state, `step` gives a score and the next context."""

    step: Callable[[Context, str], tuple[float, Context]]
    start: Context
    # The contexts that fall further behind the best are given up.
    beam: float = log(1e5)
    # The most contexts that are kept at one position.
    width: int = 200

    def decode(self, arcs: Iterable[Arc], summed: bool = False) -> Decoding:
        """The best path over arcs that lead from 0 to the last end: Viterbi, in both directions.

        With `summed`, each arc gets its forward-backward score.
        """
        leaving: dict[int, list[Arc]] = defaultdict(list)
        length = 0
        for arc in arcs:
            leaving[arc.start].append(arc)
            length = max(length, arc.end)
        moves, last_contexts = self._search_forward(leaving, length, summed)
        end_scores = {context: self.step(context, BOUNDARY)[0] for context in last_contexts}
        return self._search_backward(moves, end_scores, length, summed)

    def _search_forward(
        self, leaving: dict[int, list[Arc]], length: int, summed: bool
    ) -> tuple[list[_Move[Context]], Iterable[Context]]:
        """The moves that were tried, from left to right, and the contexts that reached the end."""
        # By position and context, the score from the start.
        forward: list[dict[Context, float]] = [{} for _ in range(length + 1)]
        forward[0][self.start] = 0.0
        moves = []
        # Every Markov model spends its time in this loop, and local names are faster.
        step, lowest = self.step, -inf
        for position in range(length):
            for context, so_far in self._survivors(forward[position]):
                for arc in leaving[position]:
                    score, next_context = step(context, arc.state)
                    score += arc.score
                    total = so_far + score
                    reached = forward[arc.end]
                    if summed:
                        reached[next_context] = _log_add(reached.get(next_context, lowest), total)
                    elif total >= reached.get(next_context, lowest):
                        reached[next_context] = total
                    moves.append((context, arc, score, next_context, total))
        return moves, forward[length]

    def _survivors(self, scores: dict[Context, float]) -> list[tuple[Context, float]]:
        """The contexts within the beam and the width, with their scores."""
        least = max(scores.values(), default=0) - self.beam
        kept = [(context, score) for context, score in scores.items() if score >= least]
        if len(kept) <= self.width:
            return kept
        return sorted(kept, key=lambda scored: -scored[1])[: self.width]

    def _search_backward(
        self,
        moves: list[_Move[Context]],
        end_scores: dict[Context, float],
        length: int,
        summed: bool,
    ) -> Decoding:
        # By position and context, the score of the best way to the end.
        best: list[dict[Context, float]] = [{} for _ in range(length)] + [end_scores]
        # The same for all ways together, if paths are summed.
        backward = best
        if summed:
            backward = [{} for _ in range(length)] + [end_scores]
        choices: _Choices[Context] = {}
        through: dict[Arc, float] = {}
        lowest = -inf
        for context, arc, score, next_context, so_far in reversed(moves):
            start, end, _, _ = arc
            rest = backward[end].get(next_context)
            if rest is None:
                continue
            if summed:
                ahead = backward[start]
                ahead[context] = _log_add(ahead.get(context, lowest), score + rest)
                through[arc] = _log_add(through.get(arc, lowest), so_far + rest)
                rest = best[end][next_context]
            elif so_far + rest >= through.get(arc, lowest):
                through[arc] = so_far + rest
            total = score + rest
            if total >= best[start].get(context, lowest):
                best[start][context] = total
                choices[start, context] = arc, next_context
        return Decoding(self._follow(choices, length), backward[0][self.start], through)

    def _follow(self, choices: _Choices[Context], length: int) -> list[Arc]:
        """The path that the choices make from the start to the end."""
        path = []
        position = 0
        context = self.start
        while position < length:
            arc, context = choices[position, context]
            path.append(arc)
            position = arc.end
        return path


def _log_add(first: float, second: float) -> float:
    """The logarithm of a sum, from the logarithms of its two terms."""
    high, low = (first, second) if first > second else (second, first)
    if low == -inf:
        return high
    return high + log1p(exp(low - high))
