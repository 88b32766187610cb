"""The Markov core: smoothed trigrams, and the search through a lattice. Scores are logarithms."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from math import exp, inf, log, log1p
from typing import Any, Generic, NamedTuple, Self, TypeVar

Context = TypeVar("Context", bound=Hashable)

# The state before the first and after the last. No label is empty.
BOUNDARY = ""
START = (BOUNDARY, BOUNDARY)
_UNSEEN = 1e-7


class Trigrams:
    """P(state | the two before it), by linear interpolation."""

    def __init__(self, counts: dict[tuple[str, str, str], int]) -> None:
        self.counts = counts
        self._pairs: Counter[tuple[str, str]] = Counter()
        self._histories: Counter[tuple[str, str]] = Counter()
        self.frequencies: Counter[str] = Counter()
        for (first, second, third), count in counts.items():
            self._pairs[second, third] += count
            self._histories[first, second] += count
            self.frequencies[third] += count
        self._total = self.frequencies.total()
        self.weights = self._deleted_interpolation()
        self._known: dict[tuple[tuple[str, str], str], tuple[float, tuple[str, str]]] = {}

    @classmethod
    def of(cls, sequences: Iterable[Sequence[str]]) -> Self:
        counts: Counter[tuple[str, str, str]] = Counter()
        for sequence in sequences:
            padded = [*START, *sequence, BOUNDARY]
            counts.update(zip(padded, padded[1:], padded[2:], strict=False))
        return cls(dict(sorted(counts.items())))

    def _shares(self, first: str, second: str, third: str, less: int) -> list[float]:
        fractions = (
            (self.frequencies[third], self._total),
            (self._pairs[second, third], self.frequencies[second]),
            (self.counts.get((first, second, third), 0), self._histories[first, second]),
        )
        return [(part - less) / (whole - less) if whole > less else 0 for part, whole in fractions]

    def _deleted_interpolation(self) -> list[float]:
        """Each trigram votes for the order that would predict it best if it had not been seen."""
        votes = [1, 1, 1]
        for triple, count in self.counts.items():
            shares = self._shares(*triple, 1)
            votes[shares.index(max(shares))] += count
        return [it / sum(votes) for it in votes]

    def step(self, history: tuple[str, str], state: str) -> tuple[float, tuple[str, str]]:
        """The score of the state, and the history after it."""
        if not (known := self._known.get((history, state))):
            shares = self._shares(*history, state, 0)
            total = sum(weight * it for weight, it in zip(self.weights, shares, strict=True))
            known = log(total or _UNSEEN), (history[1], state)
            if len(self._known) < 300_000:
                self._known[history, state] = known
        return known

    def prior(self, state: str) -> float:
        return log(self.frequencies[state] / self._total or _UNSEEN)

    def dump(self) -> list[Any]:
        return [[*triple, count] for triple, count in self.counts.items()]

    @classmethod
    def load(cls, rows: list[Any]) -> Self:
        return cls({(first, second, third): count for first, second, third, count in rows})


class Arc(NamedTuple):
    """A hypothesis: the state emits the input from `start` to `end`, with this score."""

    start: int
    end: int
    state: str
    score: float


@dataclass(frozen=True, slots=True)
class Decoding:
    path: list[Arc]
    score: float
    # For each arc, the score of the best path through it, or of all those paths together.
    through: dict[Arc, float]

    def margins(self) -> list[float]:
        """For each arc of the path, its lead over the best rival at the same start."""
        chosen = {it.start: it for it in self.path}
        rivals = dict.fromkeys(chosen, -inf)
        for arc, score in self.through.items():
            if arc.start in chosen and arc.state != chosen[arc.start].state:
                rivals[arc.start] = max(rivals[arc.start], score)
        return [self.through[it] - rivals[it.start] for it in self.path]


def log_add(one: float, other: float) -> float:
    high, low = (one, other) if one > other else (other, one)
    return high if low == -inf else high + log1p(exp(low - high))


@dataclass(frozen=True, slots=True)
class Chain(Generic[Context]):
    """A Markov model. From a context and a state, `step` gives a score and the next context."""

    step: Callable[[Context, str], tuple[float, Context]]
    start: Context
    # The contexts that fall further behind the best are given up.
    beam: float = log(1e5)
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
        forward: list[dict[Context, float]] = [{} for _ in range(length + 1)]
        forward[0][self.start] = 0.0
        step, lowest, moves = self.step, -inf, []
        for at in range(length):
            for context, so_far in self._survivors(forward[at]):
                for arc in leaving[at]:
                    score, following = step(context, arc.state)
                    score += arc.score
                    reached, total = forward[arc.end], so_far + score
                    if summed:
                        reached[following] = log_add(reached.get(following, lowest), total)
                    elif total >= reached.get(following, lowest):
                        reached[following] = total
                    moves.append((context, arc, score, following, total))

        # By context: the score of the rest, and the best rest's score, first arc and next context.
        ends = {it: step(it, BOUNDARY)[0] for it in forward[length]}
        best: list[dict[Context, float]] = [*({} for _ in range(length)), ends]
        backward = [*({} for _ in range(length)), ends] if summed else best
        choices: dict[tuple[int, Context], tuple[Arc, Context]] = {}
        through: dict[Arc, float] = {}
        for context, arc, score, following, so_far in reversed(moves):
            at, end, _, _ = arc
            if (rest := backward[end].get(following)) is None:
                continue
            if summed:
                backward[at][context] = log_add(backward[at].get(context, lowest), score + rest)
                through[arc] = log_add(through.get(arc, lowest), so_far + rest)
                rest = best[end][following]
            elif so_far + rest >= through.get(arc, lowest):
                through[arc] = so_far + rest
            if (total := score + rest) >= best[at].get(context, lowest):
                best[at][context], choices[at, context] = total, (arc, following)
        path: list[Arc] = []
        at, context = 0, self.start
        while at < length:
            arc, context = choices[at, context]
            path.append(arc)
            at = arc.end
        return Decoding(path, backward[0][self.start], through)

    def _survivors(self, contexts: dict[Context, float]) -> list[tuple[Context, float]]:
        least = max(contexts.values(), default=0) - self.beam
        kept = [it for it in contexts.items() if it[1] >= least]
        return (
            kept if len(kept) <= self.width else sorted(kept, key=lambda it: -it[1])[: self.width]
        )
