"""The figures of ``evaluate`` as tables of plain text."""

from textwrap import shorten

from transfer.cli.options import counted
from transfer.cli.tables import table
from transfer.scoring.tallies import Figures

_OVERLAPS = ("brackets", "discontinuous", "dependencies", "functions", "secondary_edges")
_AGREEMENTS = {
    "pos": "POS tags",
    "morphology": "morphology",
    "lemmas": "lemmas",
    "categories": "categories of shared phrases",
    "edges": "functions of shared nodes",
}
_SCORE_COLUMNS = ["precision", "recall", "F1", "gold", "system", "matched"]
_MOST_CONFUSIONS = 8


def score_tables(figures: Figures) -> str:
    if not figures["sentences"]:
        return _sentences(figures)
    tables = [
        _sentences(figures),
        _overlaps(figures),
        _accuracies(figures),
        _by_label("category", figures["brackets"]),
        _by_label("function", figures["functions"]),
        _confusions(figures),
        _worst(figures),
    ]
    return "\n\n".join(filter(None, tables))


def _sentences(figures: Figures) -> str:
    others = {
        "not scored, as their tokens differ or one side lacks them": len(figures["unscored"]),
        "unreadable": figures["unreadable"],
        "too long": figures["too_long"],
    }
    remarks = [f"{count} {what}" for what, count in others.items() if count]
    return "; ".join([f"{counted(figures['sentences'], 'sentence')} scored", *remarks])


def _scores(scores: Figures) -> list[str]:
    bases = {"precision": scores["system"], "recall": scores["gold"], "f1": True}
    percents = [f"{scores[name]:.2f}" if base else "-" for name, base in bases.items()]
    return [*percents, *(str(scores[name]) for name in ("gold", "system", "matched"))]


def _overlaps(figures: Figures) -> str:
    rows = [
        [f"{name.replace('_', ' ')}, {kind}", *_scores(figures[name][kind])]
        for name in _OVERLAPS
        for kind in ("labelled", "unlabelled")
        if figures[name]["by_label"] and (kind == "labelled" or name in _OVERLAPS[:3])
    ]
    return table(["", *_SCORE_COLUMNS], rows)


def _accuracies(figures: Figures) -> str:
    sentences, crossing = str(figures["sentences"]), figures["crossing"]
    rows = [
        ["exact match", f"{figures['exact_match']:.2f}", sentences],
        ["exact match, with functions", f"{figures['exact_match_with_functions']:.2f}", sentences],
        ["no crossing brackets", f"{crossing['none']:.2f}", sentences],
        *(
            [title, f"{figures[name]['accuracy']:.2f}", str(figures[name]["total"])]
            for name, title in _AGREEMENTS.items()
            if figures[name]["total"]
        ),
    ]
    mean = f"crossing brackets per sentence: {crossing['mean']:.2f}"
    return f"{table(['', 'percent', 'of'], rows)}\n{mean}"


def _by_label(title: str, overlap: Figures) -> str:
    """Nothing where the system has no such labels, as with a parser that gives no functions."""
    rows = [[label, *_scores(scores)] for label, scores in overlap["by_label"].items()]
    return table([title, *_SCORE_COLUMNS], rows if overlap["labelled"]["system"] else [])


def _confusions(figures: Figures) -> str:
    kinds = {
        "categories": "category",
        "edges": "function",
        "pos": "tag",
        "morphology": "morphology",
    }
    if not figures["functions"]["labelled"]["system"]:
        del kinds["edges"]
    rows = [
        [kind, it["gold"], it["system"], str(it["count"])]
        for name, kind in kinds.items()
        for it in figures[name]["confusions"][:_MOST_CONFUSIONS]
    ]
    return table(["confusion", "gold", "system", "count"], rows, texts=(0, 1, 2))


def _worst(figures: Figures) -> str:
    rows = [
        [
            it["id"],
            str(it["errors"]),
            f"{it['f1']:.2f}",
            shorten(it["text"], 60, placeholder=" ..."),
        ]
        for it in figures["worst"]
    ]
    return table(["worst", "errors", "F1", "sentence"], rows, texts=(0, 3))
