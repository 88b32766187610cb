"""The taggers of functions and of categories: the 1997 models, with the gains that it proposes."""

from collections.abc import Mapping, Sequence
from math import inf, log
from typing import Any, Self, TypeAlias

from transfer.stats.common.classifier import Classifier, Event
from transfer.stats.common.heads import Headed
from transfer.stats.common.markov import Arc, Chain, Decoding
from transfer.stats.common.reliability import Guess, best_guess, with_margin
from transfer.stats.common.trigrams import START, History
from transfer.stats.labeller.daughters import Daughter, category_clues, daughters_of, function_clues
from transfer.stats.labeller.phrase_models import PhraseModel, train_phrase_models

# The last two functions, and the unique ones that are taken.
_Context: TypeAlias = tuple[History, frozenset[str]]
# For each daughter: None, or the functions that the network thinks possible and their scores.
Advice: TypeAlias = Sequence[Mapping[str, float] | None]

# The clues know much of what the Markov models know, which therefore count for less.
_TRANSITION_WEIGHT = 0.3
_COMBINED_MODEL_WEIGHT = 0.2
# Where the network advises. The two err alike, so their weights come to less than 1.
_WEIGHT_OF_CLUES = 0.35
_WEIGHT_OF_ADVICE = 0.5
# For a function that it does not name.
_NEVER_ADVISED = -11.0
_COST_OF_REPEATING = 5.0
# What is further behind the best than this logarithm is given up.
_CLOSE = 7.0
_MOST_CONTEXTS = 30
_VARIANCE = 1.0


class Labeller:
    def __init__(
        self, models: dict[str, PhraseModel], functions: Classifier, categories: Classifier
    ) -> None:
        """`models` has one for each category that the labeller knows."""
        self.models = models
        self._function_classifier = functions
        self._category_classifier = categories

    @classmethod
    def train(cls, trees: Sequence[Headed]) -> Self:
        function_events = []
        category_events = []
        for tree in trees:
            for phrase, nodes in tree.daughters.items():
                daughters = daughters_of(tree, nodes)
                category_events.append(Event(category_clues(daughters), phrase.category))
                for index, node in enumerate(nodes):
                    clues = function_clues(phrase.category, daughters, index)
                    function_events.append(Event(clues, node.edge))
        return cls(
            train_phrase_models(trees),
            Classifier.train(function_events, _VARIANCE),
            Classifier.train(category_events, _VARIANCE),
        )

    def functions(
        self, category: str, daughters: Sequence[Daughter], advice: Advice = ()
    ) -> list[Guess]:
        """The function of each daughter in a phrase of that category."""
        arcs = self._function_arcs(category, daughters, advice)
        if len(arcs) == len(daughters):
            return [Guess(arc.state, inf) for arc in arcs]
        return _guesses(_function_chain(self.models[category]).decode(arcs))

    def _function_arcs(
        self, category: str, daughters: Sequence[Daughter], advice: Advice
    ) -> list[Arc]:
        """For each daughter, the functions that its clues make likely."""
        model = self.models[category]
        arcs = []
        for index in range(len(daughters)):
            advised = advice[index] if advice else None
            if advised and len(advised) == 1 and (sure := next(iter(advised))) in model.functions:
                arcs.append(Arc(index, index + 1, sure, 0.0))
                continue
            scores = self._function_classifier.scores(function_clues(category, daughters, index))
            if advised:
                scores = {
                    each: _with_advice(scores[each], advised.get(each)) for each in model.functions
                }
            least = max(scores[function] for function in model.functions) - _CLOSE
            for function in model.functions:
                if scores[function] >= least:
                    # The transitions bring the function's prior in again.
                    score = scores[function] - _TRANSITION_WEIGHT * model.trigrams.prior(function)
                    arcs.append(Arc(index, index + 1, function, score))
        return arcs

    def category(self, daughters: Sequence[Daughter]) -> Guess:
        """The category of a phrase with these daughters."""
        by_clues = self._category_classifier.scores(category_clues(daughters))
        least = max(by_clues.values()) - _CLOSE
        scores = {}
        for category, score in by_clues.items():
            if score >= least:
                by_model = self._combined_score(category, daughters)
                scores[category] = score + _COMBINED_MODEL_WEIGHT * by_model
        return best_guess(scores)

    def judge_category(self, category: str, daughters: Sequence[Daughter]) -> Guess:
        """A parser's category with its margin. The clues suffice, and are several times faster."""
        return with_margin(category, self._category_classifier.scores(category_clues(daughters)))

    def plain_functions(self, category: str, daughters: Sequence[Daughter]) -> list[Guess]:
        """As `functions`, but by the 1997 model alone."""
        labels = [daughter.label for daughter in daughters]
        return _guesses(self.models[category].decode(labels))

    def plain_category(self, daughters: Sequence[Daughter]) -> Guess:
        """As `category`, but by the 1997 model alone."""
        scores = {category: self._combined_score(category, daughters) for category in self.models}
        return best_guess(scores)

    def _combined_score(self, category: str, daughters: Sequence[Daughter]) -> float:
        """The category's score in the paper's combined model.

        That model has no path from one category to another, so each is run alone.
        """
        model = self.models[category]
        labels = [daughter.label for daughter in daughters]
        return log(model.phrase_count) + model.decode(labels).score

    def dump(self) -> dict[str, Any]:
        return {
            "models": {category: model.dump() for category, model in self.models.items()},
            "functions": self._function_classifier.dump(),
            "categories": self._category_classifier.dump(),
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        models = {category: PhraseModel.load(model) for category, model in data["models"].items()}
        return cls(models, Classifier.load(data["functions"]), Classifier.load(data["categories"]))


def _with_advice(score: float, advised: float | None) -> float:
    advised = _NEVER_ADVISED if advised is None else advised
    return _WEIGHT_OF_CLUES * score + _WEIGHT_OF_ADVICE * advised


def _function_chain(model: PhraseModel) -> Chain[_Context]:
    """The model's transitions, with a cost for repeating a function that is unique."""

    def step(context: _Context, function: str) -> tuple[float, _Context]:
        history, taken = context
        score, history = model.trigrams.step(history, function)
        score *= _TRANSITION_WEIGHT
        if function in taken:
            score -= _COST_OF_REPEATING
        elif function in model.unique_functions:
            taken = taken | {function}
        return score, (history, taken)

    start: _Context = START, frozenset()
    return Chain(step, start, beam=_CLOSE, width=_MOST_CONTEXTS)


def _guesses(decoding: Decoding) -> list[Guess]:
    margins = decoding.margins()
    return [Guess(arc.state, margin) for arc, margin in zip(decoding.path, margins, strict=True)]
