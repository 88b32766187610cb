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
    """Precision, recall and F1, with the three counts that they come from."""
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
        gold_units = Counter(unit for _, unit in gold.elements())
        system_units = Counter(unit for _, unit in system.elements())
        self.matched_unlabelled += (gold_units & system_units).total()

    def figures(self) -> Figures:
        labels = self.gold.keys() | self.system.keys()
        by_label = {}
        for label in sorted(labels, key=lambda label: (-self.gold[label], label)):
            by_label[label] = scores(self.gold[label], self.system[label], self.matched[label])
        gold = self.gold.total()
        system = self.system.total()
        return {
            "labelled": scores(gold, system, self.matched.total()),
            "unlabelled": scores(gold, system, self.matched_unlabelled),
            "by_label": by_label,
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
        commonest = sorted(self.confusions, key=lambda labels: (-self.confusions[labels], labels))
        return {
            "accuracy": percent(correct, self.total),
            "correct": correct,
            "total": self.total,
            "confusions": [
                {"gold": gold, "system": system, "count": self.confusions[gold, system]}
                for gold, system in commonest[:_MOST_CONFUSIONS]
            ],
        }
