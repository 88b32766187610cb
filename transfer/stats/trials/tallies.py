"""The counts of one trial, which add up with those of others, and the figures made of them."""

from collections import Counter, defaultdict
from typing import Any, NamedTuple, TypeAlias

from transfer.stats.common.reliability import GRADES

# A counter for each table. Its keys are `Decision`s, or pairs of a measure and what is counted.
Counts: TypeAlias = dict[str, Counter[Any]]
# Part of what ``crossvalidate --json`` prints.
Figures: TypeAlias = dict[str, Any]

_MOST_ERRORS = 10


class Decision(NamedTuple):
    """A label that the model chose, beside the right one."""

    # What the figures are broken down by, and what else is shown of an error.
    group: str
    detail: str
    gold: str
    guess: str
    grade: str

    @property
    def is_correct(self) -> bool:
        return self.gold == self.guess


def percent(part: int, whole: int) -> float:
    if not whole:
        return 0.0
    return round(100 * part / whole, 2)


def accuracy(counts: Counter[Decision]) -> Figures:
    """The accuracy of all the decisions, and of those with each grade."""
    by_grade: dict[str, Counter[Decision]] = {grade: Counter() for grade in GRADES}
    for decision, count in counts.items():
        by_grade[decision.grade][decision] = count
    by_reliability = {}
    for grade, graded in by_grade.items():
        share = percent(graded.total(), counts.total())
        by_reliability[grade] = {"share": share, **_accuracy_and_total(graded)}
    return {**_accuracy_and_total(counts), "by_reliability": by_reliability}


def _accuracy_and_total(counts: Counter[Decision]) -> Figures:
    correct = sum(count for decision, count in counts.items() if decision.is_correct)
    return {"accuracy": percent(correct, counts.total()), "total": counts.total()}


def error_analysis(counts: Counter[Decision]) -> Figures:
    """The accuracy overall and by group, and the commonest errors."""
    return {
        **accuracy(counts),
        "by_group": _accuracy_by_group(counts),
        "errors": _commonest_errors(counts),
    }


def _accuracy_by_group(counts: Counter[Decision]) -> Figures:
    """The largest group comes first."""
    groups: dict[str, Counter[Decision]] = defaultdict(Counter)
    for decision, count in counts.items():
        groups[decision.group][decision] = count
    names = sorted(groups, key=lambda name: (-groups[name].total(), name))
    return {name: accuracy(groups[name]) for name in names}


def _commonest_errors(counts: Counter[Decision]) -> list[Figures]:
    errors: Counter[Decision] = Counter()
    for decision, count in sorted(counts.items()):
        if not decision.is_correct:
            errors[decision._replace(grade="")] += count
    return [
        {"group": group, "detail": detail, "gold": gold, "guess": guess, "count": count}
        for (group, detail, gold, guess, _), count in errors.most_common(_MOST_ERRORS)
    ]
