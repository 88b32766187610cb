"""From the network's scores to the phrases that a sentence still lacks.

The loose words and phrases of the sentence are its *parts*. They are numbered from 1, and 0 is the
virtual root. Each part is linked to a head, and the dependents of a head are spread over its spine.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from transfer.stats.common.arrays import Array, log_softmax, numbered
from transfer.stats.common.heads import Headed
from transfer.stats.network.arborescence import best_heads
from transfer.stats.network.layers import Weights
from transfer.stats.network.scorer import Pass, weight_shapes
from transfer.stats.network.spines import Spine, spine_categories, spine_levels, to_links
from transfer.stats.network.training import train_network
from transfer.stats.network.vocabulary import Vocabulary
from transfer.treebank.sentence import Node, Phrase

_ROOT = 0
# What each further part under the virtual root costs, as a logarithm.
_COST_OF_A_ROOT = 4.0
_NEVER = -1e3
# The level that takes no dependents: a last column of the levels' scores, which is `_NEVER`.
_CLOSED = -1


@dataclass(frozen=True, slots=True)
class Plan:
    """A phrase to be built. `margins` tell for each child how sure its place is, as a log ratio."""

    phrase: Phrase
    children: list[Node]
    margins: list[float]
    # The same for the least sure decision on what is in the phrase and what is not.
    completeness: float


@dataclass(frozen=True, slots=True)
class _Linking:
    """The best tree of links between the parts, and the network's scores. Each goes by part."""

    heads: list[int]
    # How far the part's head is ahead of every other word.
    head_margins: Array
    # By part and part: how far the first one's head is ahead of the second.
    leads: Array
    level_scores: Array
    spine_scores: Array

    def dependents(self) -> list[list[int]]:
        dependents: list[list[int]] = [[] for _ in self.heads]
        for part in range(1, len(self.heads)):
            dependents[self.heads[part]].append(part)
        return dependents

    def least_lead_outside(self, members: list[int], placed: list[int]) -> float:
        """How narrowly another part, which is not among the `placed`, missed one of the members."""
        leads = self.leads[:, members]
        leads[[_ROOT, *members, *placed]] = np.inf
        return float(leads.min())


class _SpinePhrase(NamedTuple):
    """A new phrase on a head's spine."""

    category: str
    # The parts that join the head here, each with the margin of that level.
    dependents: dict[int, float]


class NetworkParser:
    def __init__(self, vocabulary: Vocabulary, weights: Weights) -> None:
        self._vocabulary = vocabulary
        # Half precision is enough to store, and a fresh model must act like a loaded one.
        self._weights = {
            name: weights[name].astype(np.float16).astype(np.float32).reshape(shape)
            for name, shape in weight_shapes(vocabulary).items()
        }
        self._open_levels = _open_levels(vocabulary)

    @classmethod
    def train(
        cls,
        trees: Sequence[Headed],
        guessed_tags: Sequence[Sequence[str]],
        epochs: int,
        progress: Callable[[int], None],
    ) -> Self:
        return cls(*train_network(trees, guessed_tags, epochs, progress))

    def plan(self, tree: Headed, tops: Sequence[Node]) -> list[Plan]:
        """The phrases, bottom-up, that join these parts. The parts themselves stay as they are."""
        if not tops:
            return []
        linking = self._link(tree, tops)
        dependents = linking.dependents()
        built_spines = to_links(tree).spines
        # For each part, the highest node that it heads so far.
        highest = dict(enumerate(tops, 1))
        plans = []
        for head in _bottom_up(dependents):
            built = built_spines[tree.anchors[tops[head - 1]]]
            for new in self._extend_spine(built, head, dependents[head], linking):
                plan = _plan_phrase(new, head, dependents[head], highest, linking)
                plans.append(plan)
                highest[head] = plan.phrase
        return plans

    def _link(self, tree: Headed, tops: Sequence[Node]) -> _Linking:
        tags = [token.tag for token in tree.tokens]
        rows = self._vocabulary.rows(tree.words, tags)
        run = Pass(self._weights, rows[:, None], np.array([len(rows)]))
        # In the network, a part is where its head word is. All are in sentence 0 of the run.
        positions = np.array([_ROOT, *(tree.anchors[top] + 1 for top in tops)])
        sentences = np.zeros_like(positions)

        links_to_words = run.link_scores()[0][positions]
        links = links_to_words[:, positions]
        links[:, _ROOT] -= _COST_OF_A_ROOT
        heads = best_heads(links)
        chosen_links = links[np.arange(len(heads)), heads]

        label_scores = run.label_scores(sentences, positions, positions[heads])
        level_scores = log_softmax(label_scores[:, : len(self._vocabulary.levels)])
        closed_column = np.full((len(positions), 1), _NEVER)
        return _Linking(
            heads,
            head_margins=_margins(links_to_words, positions[heads]),
            leads=chosen_links[:, None] - links,
            level_scores=np.hstack([level_scores, closed_column]),
            spine_scores=log_softmax(run.spine_scores(sentences, positions)),
        )

    def _extend_spine(
        self, built: Spine, head: int, dependents: list[int], linking: _Linking
    ) -> list[_SpinePhrase]:
        """The head's new phrases, bottom-up, above those that are built already."""
        level_scores = linking.level_scores[dependents]
        # By dependent, spine and height in the spine.
        place_scores = level_scores[:, self._open_levels]
        place_scores[:, :, : len(built)] = _NEVER
        spine_scores = self._only_continuations(built, linking.spine_scores[head])
        totals = spine_scores + place_scores.max(2).sum(0)
        best = int(totals.argmax())
        if totals[best] <= _NEVER:
            return self._one_phrase_for_all(dependents, level_scores)

        heights = place_scores[:, best].argmax(1)
        margins = _margins(level_scores, self._open_levels[best, heights])
        spine = self._vocabulary.spines[best]
        phrases = []
        for height in range(len(built), len(spine)):
            category, is_unary = spine[height]
            joining = {dependents[row]: margins[row] for row in np.flatnonzero(heights == height)}
            if joining or is_unary:
                phrases.append(_SpinePhrase(category, joining))
        return phrases

    def _only_continuations(self, built: Spine, spine_scores: Array) -> Array:
        """The scores, with the spines ruled out that do not begin as the built one."""
        if not built:
            return spine_scores
        categories = spine_categories(built)
        continues = [
            spine_categories(spine[: len(built)]) == categories for spine in self._vocabulary.spines
        ]
        return np.where(continues, spine_scores, 2 * _NEVER)

    def _one_phrase_for_all(self, dependents: list[int], level_scores: Array) -> list[_SpinePhrase]:
        """Where no known spine fits: one phrase, of the category that suits the dependents best."""
        if not dependents:
            return []
        totals = level_scores[:, :_CLOSED].sum(0)
        for level in np.argsort(-totals, kind="stable"):
            category, _ = self._vocabulary.levels[level]
            if category:
                return [_SpinePhrase(category, dict.fromkeys(dependents, 0.0))]
        return []

    def dump(self) -> dict[str, Any]:
        weights = {name: array.astype(np.float16) for name, array in self._weights.items()}
        return {"vocabulary": self._vocabulary.dump(), "weights": weights}

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(Vocabulary.load(data["vocabulary"]), data["weights"])


def _open_levels(vocabulary: Vocabulary) -> Array:
    """By spine and height, the number of the level; `_CLOSED` if it is unary or past the top."""
    level_numbers = numbered(vocabulary.levels)
    greatest_height = max(1, *map(len, vocabulary.spines))
    table = np.full((len(vocabulary.spines), greatest_height), _CLOSED)
    for row, spine in zip(table, vocabulary.spines, strict=True):
        for height, level in enumerate(spine_levels(spine)):
            _, is_unary = spine[height]
            if not is_unary:
                row[height] = level_numbers[level]
    return table


def _bottom_up(dependents: list[list[int]]) -> list[int]:
    """The parts, each after all its dependents."""
    top_down = list(dependents[_ROOT])
    for part in top_down:
        top_down += dependents[part]
    return top_down[::-1]


def _plan_phrase(
    new: _SpinePhrase,
    head: int,
    all_dependents: list[int],
    highest: dict[int, Node],
    linking: _Linking,
) -> Plan:
    members = [head, *new.dependents]
    # The head is in its own phrase for sure. A dependent needs the right head and the right level.
    margins = [np.inf]
    for part, level_margin in new.dependents.items():
        margins.append(float(min(linking.head_margins[part], level_margin)))
    # A part that only just goes elsewhere may belong to this phrase, or to a child.
    completeness = min(*margins, linking.least_lead_outside(members, all_dependents))
    return Plan(Phrase(new.category), [highest[part] for part in members], margins, completeness)


def _margins(scores: Array, chosen: Array) -> Array:
    """For each row, how far the chosen column is ahead of the best other."""
    rows = np.arange(len(scores))
    others = scores.copy()
    others[rows, chosen] = -np.inf
    margins: Array = scores[rows, chosen] - others.max(1)
    return margins
