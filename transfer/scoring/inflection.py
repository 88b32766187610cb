"""The scores of lemmas and morphology. A word counts only for what the gold standard gives it."""

from transfer.scoring.features import OPEN, features_of, notation_of, notations
from transfer.scoring.tallies import Agreement, Figures
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, Token


class InflectionScores:
    def __init__(self) -> None:
        self._tags = Agreement()
        self._all_features = Agreement()
        self._features = {feature: Agreement() for feature in notations().values}
        self._lemmas = Agreement()
        self._open_lemmas = Agreement()
        self._classes = {name: Agreement() for name in notations().open_classes.values()}

    def add(self, gold: Token, system: Token, scheme: Scheme) -> None:
        if gold.lemma != EMPTY:
            self._add_lemma(gold, system, scheme)
        is_right = self._add_features(features_of(gold), features_of(system))
        if gold.morph == EMPTY:
            return
        if is_right and system.morph != EMPTY and _differ_in_notation(gold, system):
            self._tags.add(gold.morph, gold.morph)
        else:
            self._tags.add(gold.morph, system.morph)

    def figures(self) -> Figures:
        return {
            "morphology": self._tags.figures(),
            "lemmas": self._lemmas.figures(),
            "all_features": self._all_features.figures(),
            "by_feature": _figures_of_each(self._features),
            "open_class_lemmas": self._open_lemmas.figures(),
            "lemmas_by_class": _figures_of_each(self._classes),
        }

    def _add_lemma(self, gold: Token, system: Token, scheme: Scheme) -> None:
        self._lemmas.add(gold.lemma, system.lemma)
        upos = scheme.upos.get(gold.tag) or gold.attributes.get("upos", gold.tag)
        if word_class := notations().open_classes.get(upos):
            self._open_lemmas.add(gold.lemma, system.lemma)
            self._classes[word_class].add(gold.lemma, system.lemma)

    def _add_features(self, gold: dict[str, str], system: dict[str, str]) -> bool:
        """Count each gold feature, and tell whether all are right."""
        wanted, given = [], []
        for feature, agreement in self._features.items():
            if feature not in gold:
                continue
            value = system.get(feature, OPEN)
            if value in gold[feature].split(","):
                value = gold[feature]
            agreement.add(gold[feature], value)
            wanted.append(gold[feature])
            given.append(value)
        if wanted:
            self._all_features.add(".".join(wanted), ".".join(given))
        return wanted == given


def _differ_in_notation(gold: Token, system: Token) -> bool:
    return notation_of(gold.morph) != notation_of(system.morph)


def _figures_of_each(agreements: dict[str, Agreement]) -> Figures:
    return {name: agreement.figures() for name, agreement in agreements.items() if agreement.total}
