"""From the network's scores to the phrases that a sentence still lacks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from transfer.stats.common.arrays import Array, log_softmax
from transfer.stats.common.heads import Headed
from transfer.stats.network.arborescence import best_heads
from transfer.stats.network.layers import Weights
from transfer.stats.network.scorer import Pass, shapes_for
from transfer.stats.network.spines import Spine, levels_of, links_of
from transfer.stats.network.training import Example, fit, truths_of
from transfer.stats.network.vocabulary import Vocabulary
from transfer.treebank.sentence import Node, Phrase

# What each further part under the virtual root costs, as a logarithm.
_COST_OF_A_ROOT = 4.0
_NEVER = -1e3


@dataclass(frozen=True, slots=True)
class Plan:
    """A phrase to be built. `margins` tell for each child how sure its place is, as a log ratio."""

    phrase: Phrase
    children: list[Node]
    margins: list[float]
    # The same for the least sure decision on what is in the phrase and what is not.
    completeness: float


class NetworkParser:
    def __init__(self, vocabulary: Vocabulary, weights: Weights) -> None:
        self._vocabulary = vocabulary
        # Half precision is enough to store, and a fresh model must act like a loaded one.
        self._weights = {
            name: weights[name].astype(np.float16).astype(np.float32).reshape(shape)
            for name, shape in shapes_for(vocabulary).items()
        }
        numbers = {it: at for at, it in enumerate(vocabulary.levels)}
        spines = vocabulary.spines
        # For each spine, the numbers of the levels that take dependents; -1 for any other.
        self._open_levels = np.full((len(spines), max(1, *map(len, spines))), -1)
        for row, spine in zip(self._open_levels, spines, strict=True):
            for at, level in enumerate(levels_of(spine)):
                row[at] = -1 if spine[at][1] else numbers[level]

    @classmethod
    def train(
        cls,
        trees: Sequence[Headed],
        guessed_tags: Sequence[Sequence[str]],
        epochs: int,
        tick: Callable[[int], None],
    ) -> Self:
        links = list(map(links_of, trees))
        vocabulary = Vocabulary.of([it.sentence for it in trees], links)
        examples = []
        for tree, guessed, truths in zip(
            trees, guessed_tags, truths_of(links, vocabulary), strict=True
        ):
            words, tags = [it.word for it in tree.tokens], [it.tag for it in tree.tokens]
            rows = vocabulary.rows(words, tags), vocabulary.rows(words, guessed)
            examples.append(Example(*rows, truths))
        return cls(vocabulary, fit(examples, vocabulary, epochs, tick))

    def plan(self, tree: Headed, tops: Sequence[Node]) -> list[Plan]:
        """The phrases, bottom-up, that join these parts. The parts themselves stay as they are."""
        if not tops:
            return []
        rows = self._vocabulary.rows(
            [it.word for it in tree.tokens], [it.tag for it in tree.tokens]
        )
        run = Pass(self._weights, rows[:, None], np.array([len(rows)]))
        places = np.array([0, *(tree.anchors[it] + 1 for it in tops)])
        all_links = run.link_scores()[0]
        links = all_links[np.ix_(places, places)]
        links[:, 0] -= _COST_OF_A_ROOT
        heads = best_heads(links)
        margins = _margins(all_links[places], places[heads])
        zeros = np.zeros_like(places)
        levels = run.label_scores(zeros, places, places[heads])[:, : len(self._vocabulary.levels)]
        levels = np.hstack([log_softmax(levels), np.full((len(places), 1), _NEVER)])
        spines = log_softmax(run.spine_scores(zeros, places))

        dependents: list[list[int]] = [[] for _ in places]
        for at, head in enumerate(heads[1:], 1):
            dependents[head].append(at)
        top_down = list(dependents[0])
        for at in top_down:
            top_down += dependents[at]
        built = links_of(tree).spines
        highest = dict(enumerate(tops, 1))
        plans = []
        for at in reversed(top_down):
            below = dependents[at]
            for category, members in self._stack(built[places[at] - 1], spines[at], levels[below]):
                children = [highest[at], *(highest[below[it]] for it, _ in members)]
                sure = [np.inf, *(min(margins[below[it]], own) for it, own in members)]
                inside = [at, *(below[it] for it, _ in members)]
                # A part that only just goes elsewhere may belong to this phrase, or to a child.
                lead = links[np.arange(len(heads)), heads][:, None] - links[:, inside]
                lead[[0, *inside, *below]] = np.inf
                completeness = float(min(*sure, lead.min()))
                plans.append(Plan(Phrase(category), children, list(map(float, sure)), completeness))
                highest[at] = plans[-1].phrase
        return plans

    def _stack(
        self, built: Spine, spine_scores: Array, level_scores: Array
    ) -> list[tuple[str, list[tuple[int, float]]]]:
        """The new phrases of one head, each with its dependents and the margins of their levels."""
        spines = self._vocabulary.spines
        if built:
            names = [name for name, _ in built]
            fits = [[name for name, _ in it[: len(built)]] == names for it in spines]
            spine_scores = np.where(fits, spine_scores, 2 * _NEVER)
        by_level = level_scores[:, self._open_levels]
        by_level[:, :, : len(built)] = _NEVER
        totals = spine_scores + by_level.max(2).sum(0)
        best = int(totals.argmax())
        if totals[best] <= _NEVER:
            # No known spine goes on from what is built, so one phrase takes all the dependents.
            likeliest = np.argsort(-level_scores[:, :-1].sum(0), kind="stable")
            names = [name for it in likeliest if (name := self._vocabulary.levels[it][0])]
            members = [(it, 0.0) for it in range(len(level_scores))]
            return [(names[0], members)] if members and names else []
        chosen = by_level[:, best].argmax(1)
        margins = _margins(level_scores, self._open_levels[best, chosen])
        stack = []
        for at, (category, is_unary) in list(enumerate(spines[best]))[len(built) :]:
            members = [(int(it), margins[it]) for it in np.flatnonzero(chosen == at)]
            if members or is_unary:
                stack.append((category, members))
        return stack

    def dump(self) -> dict[str, Any]:
        weights = {name: it.astype(np.float16) for name, it in self._weights.items()}
        return {"vocabulary": self._vocabulary.dump(), "weights": weights}

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(Vocabulary.load(data["vocabulary"]), data["weights"])


def _margins(scores: Array, chosen: Array) -> Array:
    """For each row, how far the chosen column is ahead of the best other."""
    rows, others = np.arange(len(scores)), scores.copy()
    others[rows, chosen] = -np.inf
    margins: Array = scores[rows, chosen] - others.max(1)
    return margins
