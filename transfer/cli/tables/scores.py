"""The figures of ``evaluate`` as tables of plain text."""

from textwrap import shorten

from transfer.cli.tables.layout import percent, table
from transfer.scoring.tallies import Figures
from transfer.system.wording import counted

# For each thing that two trees may share, the ways in which it is scored.
_OVERLAPS = {
    "brackets": ("labelled", "unlabelled"),
    "discontinuous": ("labelled", "unlabelled"),
    "dependencies": ("labelled", "unlabelled"),
    "functions": ("labelled",),
    "secondary_edges": ("labelled",),
}
_AGREEMENTS = {
    "pos": "POS tags",
    "morphology": "morphology",
    "all_features": "words with every feature right",
    "lemmas": "lemmas",
    "open_class_lemmas": "lemmas of open classes",
    "categories": "categories of shared phrases",
    "edges": "functions of shared nodes",
}
# The figures that break one of those down.
_DETAILS = {"all_features": "by_feature", "open_class_lemmas": "lemmas_by_class"}
_SCORE_COLUMNS = ["precision", "recall", "F1", "gold", "system", "matched"]
_MOST_CONFUSIONS = 8


def score_tables(figures: Figures) -> str:
    if not figures["sentences"]:
        return _headline(figures)
    tables = [
        _headline(figures),
        _overlaps(figures),
        _accuracies(figures),
        _by_label("category", figures["brackets"]),
        _by_label("function", figures["functions"]),
        _confusions(figures),
        _worst_sentences(figures),
    ]
    return "\n\n".join(filter(None, tables))


def _headline(figures: Figures) -> str:
    others = {
        "not scored, as their tokens differ or one side lacks them": len(figures["unscored"]),
        "unreadable": figures["unreadable"],
        "too long": figures["too_long"],
    }
    remarks = [f"{count} {what}" for what, count in others.items() if count]
    return "; ".join([f"{counted(figures['sentences'], 'sentence')} scored", *remarks])


def _score_cells(scores: Figures) -> list[str]:
    return [
        percent(scores["precision"], scores["system"]),
        percent(scores["recall"], scores["gold"]),
        percent(scores["f1"]),
        str(scores["gold"]),
        str(scores["system"]),
        str(scores["matched"]),
    ]


def _overlaps(figures: Figures) -> str:
    rows = []
    for name, ways in _OVERLAPS.items():
        if figures[name]["by_label"]:
            title = name.replace("_", " ")
            rows += [[f"{title}, {way}", *_score_cells(figures[name][way])] for way in ways]
    return table(["", *_SCORE_COLUMNS], rows)


def _accuracies(figures: Figures) -> str:
    sentences = str(figures["sentences"])
    rows = [
        ["exact match", percent(figures["exact_match"]), sentences],
        ["exact match, with functions", percent(figures["exact_match_with_functions"]), sentences],
        ["no crossing brackets", percent(figures["crossing"]["none"]), sentences],
    ]
    for name, title in _AGREEMENTS.items():
        if figures[name]["total"]:
            rows.append(_accuracy_row(title, figures[name]))
        if name in _DETAILS:
            details = figures[_DETAILS[name]]
            rows += [_accuracy_row(f"  {part}", details[part]) for part in details]
    mean = f"crossing brackets per sentence: {figures['crossing']['mean']:.2f}"
    return f"{table(['', 'percent', 'of'], rows)}\n{mean}"


def _accuracy_row(title: str, agreement: Figures) -> list[str]:
    return [title, percent(agreement["accuracy"]), str(agreement["total"])]


def _by_label(title: str, overlap: Figures) -> str:
    """Nothing where the system has no such labels, as with a parser that gives no functions."""
    if not overlap["labelled"]["system"]:
        return ""
    rows = [[label, *_score_cells(scores)] for label, scores in overlap["by_label"].items()]
    return table([title, *_SCORE_COLUMNS], rows)


def _confusions(figures: Figures) -> str:
    titles = {
        "categories": "category",
        "edges": "function",
        "pos": "tag",
        "morphology": "morphology",
    }
    if not figures["functions"]["labelled"]["system"]:
        del titles["edges"]
    rows = []
    for name, title in titles.items():
        for confusion in figures[name]["confusions"][:_MOST_CONFUSIONS]:
            rows.append([title, confusion["gold"], confusion["system"], str(confusion["count"])])
    return table(["confusion", "gold", "system", "count"], rows, text_columns=(0, 1, 2))


def _worst_sentences(figures: Figures) -> str:
    rows = [
        [
            sentence["id"],
            str(sentence["errors"]),
            percent(sentence["f1"]),
            shorten(sentence["text"], 60, placeholder=" ..."),
        ]
        for sentence in figures["worst"]
    ]
    return table(["worst", "errors", "F1", "sentence"], rows, text_columns=(0, 3))
