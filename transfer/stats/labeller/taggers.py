"""The taggers of functions and of categories: the 1997 models, with the gains that it proposes."""

from collections.abc import Sequence
from math import log
from typing import Any, Self, TypeAlias

from transfer.stats.common.classifier import Classifier, Event
from transfer.stats.common.heads import Headed
from transfer.stats.common.markov import START, Arc, Chain, Decoding
from transfer.stats.common.reliability import Guess, best_of, judged
from transfer.stats.labeller.daughters import Daughter, category_clues, daughters_of, function_clues
from transfer.stats.labeller.phrase_models import PhraseModel, train_phrase_models

# The last two functions, and the unique ones that are taken.
_Context: TypeAlias = tuple[tuple[str, str], frozenset[str]]

# The clues know much of what the Markov models know, which therefore count for less.
_TRANSITION_WEIGHT = 0.3
_COMBINED_MODEL_WEIGHT = 0.2
_COST_OF_REPEATING = 5.0
# What is further behind the best than this logarithm is given up.
_CLOSE = 7.0
_VARIANCE = 1.0


class Labeller:
    def __init__(
        self, models: dict[str, PhraseModel], functions: Classifier, categories: Classifier
    ) -> None:
        self.models = models
        self._functions = functions
        self._categories = categories

    @classmethod
    def train(cls, trees: Sequence[Headed]) -> Self:
        functions, categories = [], []
        for tree in trees:
            for phrase, nodes in tree.daughters.items():
                daughters = daughters_of(tree, nodes)
                categories.append(Event(category_clues(daughters), phrase.category))
                functions += [
                    Event(function_clues(phrase.category, daughters, at), it.edge)
                    for at, it in enumerate(nodes)
                ]
        return cls(
            train_phrase_models(trees),
            Classifier.train(functions, _VARIANCE),
            Classifier.train(categories, _VARIANCE),
        )

    def functions(self, category: str, daughters: Sequence[Daughter]) -> list[Guess]:
        model = self.models[category]
        trigrams, arcs = model.trigrams, []
        for at in range(len(daughters)):
            scores = self._functions.scores(function_clues(category, daughters, at))
            least = max(scores[it] for it in model.functions) - _CLOSE
            arcs += [
                Arc(at, at + 1, it, scores[it] - _TRANSITION_WEIGHT * trigrams.prior(it))
                for it in model.functions
                if scores[it] >= least
            ]

        def step(context: _Context, function: str) -> tuple[float, _Context]:
            history, taken = context
            score, history = trigrams.step(history, function)
            score = _TRANSITION_WEIGHT * score - _COST_OF_REPEATING * (function in taken)
            return score, (history, taken | {function} if function in model.unique else taken)

        start: _Context = START, frozenset()
        return _guesses(Chain(step, start, _CLOSE, 30).decode(arcs))

    def category(self, daughters: Sequence[Daughter]) -> Guess:
        scores = self._categories.scores(category_clues(daughters))
        least = max(scores.values()) - _CLOSE
        return best_of(
            {
                category: it + _COMBINED_MODEL_WEIGHT * self._combined_score(category, daughters)
                for category, it in scores.items()
                if it >= least
            }
        )

    def judge_category(self, category: str, daughters: Sequence[Daughter]) -> Guess:
        """For a parser's choice the clues suffice, and are several times faster."""
        return judged(category, self._categories.scores(category_clues(daughters)))

    def plain_functions(self, category: str, daughters: Sequence[Daughter]) -> list[Guess]:
        return _guesses(self.models[category].decode([it.label for it in daughters]))

    def plain_category(self, daughters: Sequence[Daughter]) -> Guess:
        return best_of({it: self._combined_score(it, daughters) for it in self.models})

    def _combined_score(self, category: str, daughters: Sequence[Daughter]) -> float:
        """The combined model has no path from one category to another, so each is run alone."""
        model = self.models[category]
        return log(model.phrase_count) + model.decode([it.label for it in daughters]).score

    def dump(self) -> dict[str, Any]:
        return {
            "models": {category: it.dump() for category, it in self.models.items()},
            "functions": self._functions.dump(),
            "categories": self._categories.dump(),
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        models = {category: PhraseModel.load(it) for category, it in data["models"].items()}
        return cls(models, Classifier.load(data["functions"]), Classifier.load(data["categories"]))


def _guesses(decoding: Decoding) -> list[Guess]:
    return list(map(Guess, (it.state for it in decoding.path), decoding.margins()))
