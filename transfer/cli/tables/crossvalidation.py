"""The figures of ``crossvalidate`` as the papers' tables."""

from collections.abc import Iterator
from typing import NamedTuple

from transfer.cli.tables.layout import percent, table
from transfer.scoring.tallies import Figures
from transfer.system.wording import counted

_MOST_GROUPS = 8


class _Tagger(NamedTuple):
    title: str
    grouped_by: str
    plain_model: str


_TAGGERS = {
    "tags": _Tagger("POS tags", "word", "TnT alone"),
    "functions": _Tagger("functions", "mother", "plain 1997 model"),
    "categories": _Tagger("categories", "category", "plain 1997 model"),
}


def validation_tables(figures: Figures) -> str:
    return "\n\n".join(filter(None, _tables(figures)))


def _tables(figures: Figures) -> Iterator[str]:
    training = counted(figures["training_sentences"], "sentence")
    if figures["folds"]:
        yield f"{figures['folds']} folds of {training}"
    else:
        yield f"trained on {training}, tested on {figures['test_sentences']}"
    for name, tagger in _TAGGERS.items():
        if name in figures:
            yield _tagger_accuracy(figures[name], tagger)
            yield _tagger_errors(figures[name], tagger)
    for mode, estimates in figures.get("chunks", {}).items():
        yield _chunks(mode, estimates)
    if "trees" in figures:
        yield _trees(figures["trees"])
    if "nodes" in figures:
        yield _nodes(figures["nodes"])
    if "suggestions" in figures:
        yield _suggestions(figures["suggestions"])
    if "curve" in figures:
        yield _curve(figures["curve"])


def _head_by_grade(title: str, figures: Figures) -> list[str]:
    head = [title, "cases", "right"]
    for grade in figures["by_reliability"]:
        head += [f"% {grade}", "right"]
    return head


def _row_by_grade(title: str, figures: Figures) -> list[str]:
    cells = [title, str(figures["total"]), percent(figures["accuracy"])]
    for grade in figures["by_reliability"].values():
        cells += [percent(grade["share"]), percent(grade["accuracy"], grade["total"])]
    return cells


def _tagger_accuracy(figures: Figures, tagger: _Tagger) -> str:
    rows = [_row_by_grade("all", figures)]
    for name, group in list(figures["by_group"].items())[:_MOST_GROUPS]:
        rows.append(_row_by_grade(f"  {tagger.grouped_by} {name}", group))
    rows.append(_row_by_grade(tagger.plain_model, figures["plain"]))
    return table(_head_by_grade(tagger.title, figures), rows)


def _tagger_errors(figures: Figures, tagger: _Tagger) -> str:
    rows = []
    for error in figures["errors"]:
        context = f"{error['group']} {error['detail']}".strip()
        rows.append([context, error["gold"], error["guess"], str(error["count"])])
    where = "mother, daughter" if tagger.grouped_by == "mother" else tagger.grouped_by
    head = [f"commonest errors: {where}", "gold", "guess", "count"]
    return table(head, rows, text_columns=(0, 1, 2))


def _chunks(mode: str, estimates: Figures) -> str:
    """A column for each way to estimate the model."""
    columns = list(estimates.values())
    accuracies = [percent(column["tags"]["accuracy"]) for column in columns]
    rows = [["tags", str(columns[0]["tags"]["total"]), *accuracies]]
    measures = list(columns[0])[1:]
    if mode == "spans":
        # The last is that of the outer boundaries, which this mode is given.
        measures.pop()
    for measure in measures:
        cells = [_recall_and_precision(column[measure]) for column in columns]
        title = f"{measure.replace('_', ' ')}, R / P"
        rows.append([title, str(columns[0][measure]["total"]), *cells])
    return table([f"partial parser, {mode}", "cases", *estimates], rows)


def _recall_and_precision(scores: Figures) -> str:
    return f"{percent(scores['recall'])} / {percent(scores['precision'])}"


def _trees(runs: Figures) -> str:
    kinds = ("brackets", "discontinuous", "dependencies")
    rows = []
    for title, run in runs.items():
        f_scores = [percent(run[kind]["f1"], run[kind]["gold"]) for kind in kinds]
        rows.append([title, *f_scores, percent(run["exact_match"])])
    return table(["whole trees, labelled F1", *kinds, "exact match"], rows)


def _nodes(figures: Figures) -> str:
    head = _head_by_grade("marks, own tags", figures)
    return table(head, [_row_by_grade("label, edge and head", figures)])


def _suggestions(runs: Figures) -> str:
    rows = [
        [title, str(run["total"]), percent(run["accepted"]), percent(run["of_all_phrases"])]
        for title, run in runs.items()
    ]
    return table(["suggestions", "cases", "% accepted", "% of all phrases"], rows)


def _curve(points: list[Figures]) -> str:
    names = [name for name in points[0] if name != "sentences"]
    rows = []
    for point in points:
        rows.append([str(point["sentences"]), *(percent(point.get(name, 0)) for name in names)])
    head = [name if name in _TAGGERS else f"spans, {name}" for name in names]
    return table(["learning curve: sentences", *head], rows)
