"""Choosing each word's lemma and morphology."""

from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.stats.inflection.constraints import Constraints
from transfer.stats.inflection.forest import Outcome
from transfer.stats.inflection.kernels import DETERMINERS, Kernels
from transfer.stats.inflection.knowledge import knowledge_of
from transfer.stats.inflection.readings import OPEN, Reader, Reading, Word
from transfer.treebank.sentence import EMPTY, Token


class Choice(NamedTuple):
    lemma: str
    morph: str
    is_lemma_doubtful: bool = False
    is_morph_doubtful: bool = False


class Chooser:
    """Its methods take a sentence's tagged tokens, and the forms that the analyser is to see."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._knowledge = knowledge_of(lexicon)
        self._reader = Reader(lexicon, self._knowledge)

    def choose(
        self, tokens: Sequence[Token], forms: Sequence[str], heeds_morphology: bool = True
    ) -> list[Choice]:
        """The morphology that some tokens have is evidence for the others, if it is heeded."""
        kernels, words = self._read(tokens, forms)
        constraints = Constraints(tokens, words, kernels, self._knowledge)
        constraints.add_all()
        for position, token in enumerate(tokens):
            if heeds_morphology and token.morph != EMPTY and words[position].agrees:
                given = dict.fromkeys(token.morph.split("."), 1.0)
                constraints.forest.weigh(position, self._knowledge.grid.weighted(given) ** 2)
        outcomes = constraints.forest.solve()
        return [self._choice(word, outcomes.get(position)) for position, word in enumerate(words)]

    def is_written_alike(self, token: Token) -> bool:
        """Whether its morphology has the features of its tag, in the order of the choices."""
        knowledge = self._knowledge
        paradigm = knowledge.paradigms.get(knowledge.aliases.get(token.tag, token.tag), ())
        values = token.morph.split(".")
        return len(values) == len(paradigm) and all(
            value == OPEN or value in knowledge.grid.values[feature]
            for feature, value in zip(paradigm, values, strict=True)
            if feature in knowledge.grid.values
        )

    def _read(self, tokens: Sequence[Token], forms: Sequence[str]) -> tuple[Kernels, list[Word]]:
        knowledge = self._knowledge
        tags = [knowledge.aliases.get(token.tag, token.tag) for token in tokens]
        kernels = Kernels(tokens, tags, knowledge)
        bare = frozenset([knowledge.declension["bare"]])
        fused = frozenset([knowledge.declension["fused"]])
        # By noun, the endings that its first inflected determiner asks for
        asked: dict[int, frozenset[str]] = {}
        words = []
        is_first = True
        for position, (form, tag) in enumerate(zip(forms, tags, strict=True)):
            role = kernels.roles[position]
            noun = kernels.nouns.get(position, position)
            endings = asked.get(noun, bare) if role in ("adjective", "noun") else None
            word = self._reader.word(form, tag, tokens[position].lemma, is_first, endings)
            if role in DETERMINERS and not word.is_uninflected:
                asked.setdefault(noun, fused if role == "fused" else word.endings)
            words.append(word)
            is_first = is_first and not form[:1].isalnum()
        return kernels, words

    def _choice(self, word: Word, outcome: Outcome | None) -> Choice:
        least_sure = self._knowledge.least_sure
        reading, lemma_share, values_share = _best_reading(word, outcome)
        is_lemma_doubtful = reading.is_guess or lemma_share < least_sure
        if not word.paradigm:
            return Choice(reading.lemma, EMPTY, is_lemma_doubtful)
        if word.is_uninflected:
            return Choice(reading.lemma, ".".join(OPEN for _ in word.paradigm))
        values = dict(reading.values)
        probability = values_share
        if outcome:
            agreed, share = self._agreed_values(word, outcome)
            values |= agreed
            probability *= share
        morph = ".".join([values[feature] for feature in word.paradigm])
        return Choice(reading.lemma, morph, is_lemma_doubtful, probability < least_sure)

    def _agreed_values(self, word: Word, outcome: Outcome) -> tuple[dict[str, str], float]:
        """The values of the word's cell, and how probable those are that are not open."""
        knowledge = self._knowledge
        grid, unsure = knowledge.grid, knowledge.may_stay_open
        values = grid.cells[outcome.cell]
        probability = grid.likeness(word.paradigm)[outcome.cell].dot(outcome.probabilities)
        if probability < knowledge.least_likely and unsure in word.paradigm:
            others = tuple(feature for feature in word.paradigm if feature != unsure)
            of_others = grid.likeness(others)[outcome.cell].dot(outcome.probabilities)
            if probability < knowledge.least_likely * of_others:
                return values | {unsure: OPEN}, float(of_others)
        return values, float(probability)


@cache
def chooser_for(lexicon: Lexicon) -> Chooser:
    return Chooser(lexicon)


def _best_reading(word: Word, outcome: Outcome | None) -> tuple[Reading, float, float]:
    """With how probable its lemma is, and its values, given the word's cell."""
    readings = word.readings
    if len(readings) == 1:
        return readings[0], 1.0, 1.0
    weights = [float(reading.weights[outcome.cell]) for reading in readings] if outcome else []
    if not any(weights):
        weights = [float(reading.weights.max()) for reading in readings]
    best = readings[weights.index(max(weights))]
    of_lemma = of_values = 0.0
    for reading, weight in zip(readings, weights, strict=True):
        if reading.lemma == best.lemma:
            of_lemma += weight
        if reading.values == best.values:
            of_values += weight
    return best, of_lemma / sum(weights), of_values / sum(weights)
