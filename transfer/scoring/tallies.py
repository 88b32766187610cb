"""Counts, and the percentages that they give."""

from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any, TypeAlias, TypeVar

Figures: TypeAlias = dict[str, Any]
Unit = TypeVar("Unit", bound=Hashable)

_MOST_CONFUSIONS = 20


def percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2) if whole else 0.0


def scores(gold: int, system: int, matched: int) -> Figures:
    return {
        "precision": percent(matched, system),
        "recall": percent(matched, gold),
        "f1": percent(2 * matched, gold + system),
        "gold": gold,
        "system": system,
        "matched": matched,
    }


@dataclass(slots=True)
class Overlap:
    """Labelled units of two sides: how many each has and how many they share, by label."""

    gold: Counter[str] = field(default_factory=Counter)
    system: Counter[str] = field(default_factory=Counter)
    matched: Counter[str] = field(default_factory=Counter)
    matched_unlabelled: int = 0

    def add(self, gold: Counter[tuple[str, Unit]], system: Counter[tuple[str, Unit]]) -> None:
        self.gold.update(label for label, _ in gold.elements())
        self.system.update(label for label, _ in system.elements())
        self.matched.update(label for label, _ in (gold & system).elements())
        one, other = (Counter(unit for _, unit in it.elements()) for it in (gold, system))
        self.matched_unlabelled += (one & other).total()

    def figures(self) -> Figures:
        gold, system = self.gold.total(), self.system.total()
        labels = sorted(self.gold.keys() | self.system.keys(), key=lambda it: (-self.gold[it], it))
        return {
            "labelled": scores(gold, system, self.matched.total()),
            "unlabelled": scores(gold, system, self.matched_unlabelled),
            "by_label": {
                it: scores(self.gold[it], self.system[it], self.matched[it]) for it in labels
            },
        }


@dataclass(slots=True)
class Agreement:
    """The labels that two sides give to the same things."""

    total: int = 0
    confusions: Counter[tuple[str, str]] = field(default_factory=Counter)

    def add(self, gold: str, system: str) -> None:
        self.total += 1
        if gold != system:
            self.confusions[gold, system] += 1

    def figures(self) -> Figures:
        correct = self.total - self.confusions.total()
        commonest = sorted(self.confusions.items(), key=lambda it: (-it[1], it[0]))
        return {
            "accuracy": percent(correct, self.total),
            "correct": correct,
            "total": self.total,
            "confusions": [
                {"gold": gold, "system": system, "count": count}
                for (gold, system), count in commonest[:_MOST_CONFUSIONS]
            ],
        }
