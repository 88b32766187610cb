"""The figures of ``crossvalidate`` as the papers' tables."""

from collections.abc import Callable, Iterator
from typing import Any

from transfer.cli.options import counted
from transfer.cli.tables import table
from transfer.scoring.tallies import Figures

# For each tagger: its title, what its cases are grouped by, and the name of its plain model.
_TAGGERS = {
    "tags": ("POS tags", "word", "TnT alone"),
    "functions": ("functions", "mother", "plain 1997 model"),
    "categories": ("categories", "category", "plain 1997 model"),
}
_MOST_GROUPS = 8


def validation_tables(figures: Figures) -> str:
    training = counted(figures["training_sentences"], "sentence")
    title = f"{figures['folds']} folds of {training}"
    if not figures["folds"]:
        title = f"trained on {training}, tested on {figures['test_sentences']}"
    tables = [title]
    for name in filter(figures.__contains__, _TAGGERS):
        tables += _tagger(figures[name], *_TAGGERS[name])
    for mode, estimates in figures.get("chunks", {}).items():
        tables.append(_chunks(mode, estimates))
    others: dict[str, Callable[[Any], str]] = {
        "trees": _trees,
        "nodes": _nodes,
        "suggestions": _suggestions,
        "curve": _curve,
    }
    tables += [draw(figures[name]) for name, draw in others.items() if name in figures]
    return "\n\n".join(filter(None, tables))


def _percent(value: float, base: int = 1) -> str:
    return f"{value:.2f}" if base else "-"


def _graded(title: str, figures: Figures) -> list[str]:
    cells = [title, str(figures["total"]), _percent(figures["accuracy"])]
    for it in figures["by_reliability"].values():
        cells += [_percent(it["share"]), _percent(it["accuracy"], it["total"])]
    return cells


def _graded_head(title: str, figures: Figures) -> list[str]:
    grades = [it for grade in figures["by_reliability"] for it in (f"% {grade}", "right")]
    return [title, "cases", "right", *grades]


def _tagger(figures: Figures, title: str, group: str, plain: str) -> Iterator[str]:
    groups = list(figures["by_group"].items())[:_MOST_GROUPS]
    rows = [_graded("all", figures), *(_graded(f"  {group} {name}", it) for name, it in groups)]
    yield table(_graded_head(title, figures), [*rows, _graded(plain, figures["plain"])])
    rows = [
        [f"{it['group']} {it['detail']}".strip(), it["gold"], it["guess"], str(it["count"])]
        for it in figures["errors"]
    ]
    where = "mother, daughter" if group == "mother" else group
    yield table([f"commonest errors: {where}", "gold", "guess", "count"], rows, texts=(0, 1, 2))


def _chunks(mode: str, estimates: Figures) -> str:
    first = next(iter(estimates.values()))
    rows = [
        [
            "tags",
            str(first["tags"]["total"]),
            *(_percent(it["tags"]["accuracy"]) for it in estimates.values()),
        ]
    ]
    for measure in list(first)[1 : -1 if mode == "spans" else None]:
        cells = (
            f"{it[measure]['recall']:.2f} / {it[measure]['precision']:.2f}"
            for it in estimates.values()
        )
        rows.append([f"{measure.replace('_', ' ')}, R / P", str(first[measure]["total"]), *cells])
    return table([f"partial parser, {mode}", "cases", *estimates], rows)


def _trees(runs: Figures) -> str:
    kinds = ("brackets", "discontinuous", "dependencies")
    rows = [
        [
            title,
            *(_percent(it[kind]["f1"], it[kind]["gold"]) for kind in kinds),
            _percent(it["exact_match"]),
        ]
        for title, it in runs.items()
    ]
    return table(["whole trees, labelled F1", *kinds, "exact match"], rows)


def _nodes(figures: Figures) -> str:
    return table(
        _graded_head("marks, own tags", figures), [_graded("label, edge and head", figures)]
    )


def _suggestions(runs: Figures) -> str:
    rows = [
        [title, str(it["total"]), _percent(it["accepted"]), _percent(it["of_all_phrases"])]
        for title, it in runs.items()
    ]
    return table(["suggestions", "cases", "% accepted", "% of all phrases"], rows)


def _curve(points: list[Figures]) -> str:
    names = list(points[0])[1:]
    rows = [[str(it["sentences"]), *(_percent(it.get(name, 0)) for name in names)] for it in points]
    head = [name if name in _TAGGERS else f"spans, {name}" for name in names]
    return table(["learning curve: sentences", *head], rows)
