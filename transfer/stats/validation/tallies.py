"""The counts of one trial. Those of several trials add up."""

from collections import Counter
from typing import Any, TypeAlias

from transfer.stats.common.reliability import GRADES

# By table, then by a tuple of strings and truth values.
Counts: TypeAlias = dict[str, Counter[tuple[Any, ...]]]
Figures: TypeAlias = dict[str, Any]

_MOST_ERRORS = 10


def percent(part: int, whole: int) -> float:
    return round(100 * part / whole, 2) if whole else 0.0


def accuracy(counts: Counter[tuple[Any, ...]]) -> Figures:
    """For keys of the form (group, detail, gold, guess, grade)."""
    by_grade = {}
    for grade in GRADES:
        own = Counter({key: count for key, count in counts.items() if key[4] == grade})
        by_grade[grade] = {"share": percent(own.total(), counts.total()), **_correct(own)}
    return {**_correct(counts), "by_reliability": by_grade}


def _correct(counts: Counter[tuple[Any, ...]]) -> Figures:
    correct = sum(count for key, count in counts.items() if key[2] == key[3])
    return {"accuracy": percent(correct, counts.total()), "total": counts.total()}


def analysis(counts: Counter[tuple[Any, ...]]) -> Figures:
    """The accuracy overall and by group, and the commonest errors."""
    groups: dict[str, Counter[tuple[Any, ...]]] = {}
    errors: Counter[tuple[Any, ...]] = Counter()
    for key, count in sorted(counts.items()):
        groups.setdefault(key[0], Counter())[key] = count
        if key[2] != key[3]:
            errors[key[:4]] += count
    return {
        **accuracy(counts),
        "by_group": {
            name: accuracy(it) for name, it in sorted(groups.items(), key=lambda it: -it[1].total())
        },
        "errors": [
            {"group": group, "detail": detail, "gold": gold, "guess": guess, "count": count}
            for (group, detail, gold, guess), count in errors.most_common(_MOST_ERRORS)
        ],
    }


def recall_and_precision(counts: Counter[tuple[Any, ...]], measure: str) -> Figures:
    """For keys of the form (measure, "gold" or "system" or "matched")."""
    gold, system, matched = (counts[measure, it] for it in ("gold", "system", "matched"))
    return {"recall": percent(matched, gold), "precision": percent(matched, system), "total": gold}
