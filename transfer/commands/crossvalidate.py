"""The job `crossvalidate`: training on most of a treebank, and measuring on the rest."""

import signal
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any

from transfer.commands.arguments import Inputs, Rules
from transfer.commands.convert import trees
from transfer.commands.train import Progress, recipe_for
from transfer.errors import Reporter, UsageError, print_message
from transfer.scoring.evaluation import Evaluation
from transfer.scoring.units import Options
from transfer.system.files import PathName
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.training import Recipe
    from transfer.stats.validation.tallies import Counts, Figures

FORMAT_VERSION = 1
TABLES = ("tags", "labels", "chunks", "trees", "suggestions", "curve")
# The parts that are quick to train, and the shares of the training data at which they are tried.
_ON_THE_CURVE = ("tags", "labels", "chunks")
_CURVE_DIVISORS = (16, 8, 4, 2)
_WHOLE_TREE_FIGURES = ("brackets", "discontinuous", "dependencies")


@dataclass(frozen=True, slots=True)
class _Trial:
    training: Sequence[Sentence]
    test: Sequence[Sentence]
    recipe: "Recipe"
    tables: Collection[str]

    def run(self) -> tuple["Counts", dict[str, list[Sentence]]]:
        from transfer.stats.training import train_parts
        from transfer.stats.validation.chunks import try_chunks
        from transfer.stats.validation.labels import try_labels, try_tags
        from transfer.stats.validation.trees import try_parses, try_suggestions

        parts = train_parts(self.training, self.recipe)
        parses, counts = try_parses(parts, self.test) if "trees" in self.tables else ({}, {})
        trials = {
            "tags": try_tags,
            "labels": try_labels,
            "chunks": try_chunks,
            "suggestions": try_suggestions,
        }
        for name, trial in trials.items():
            if name in self.tables:
                counts |= trial(parts, self.test)
        return counts, parses


def crossvalidate(
    treebanks: Inputs,
    *,
    test: Inputs | None = None,
    folds: int = 10,
    only: Collection[str] = (),
    rules: Rules | None = None,
    language: PathName | None = None,
    scheme: PathName | None = None,
    epochs: int | None = None,
    jobs: int = 1,
    progress: Progress | None = None,
    report: Reporter = print_message,
) -> dict[str, Any]:
    """Return what ``crossvalidate --json`` prints. The arguments are those of the command."""
    tables = ([only] if isinstance(only, str) else list(only)) or TABLES
    if unknown := [it for it in tables if it not in TABLES]:
        raise UsageError(f"there is no table {unknown[0]}; the tables: {', '.join(TABLES)}")
    sentences = list(trees(treebanks, rules=rules, fallback=False, report=report))
    splits = _splits(sentences, folds) if test is None else [(sentences, _test_set(test, report))]
    recipe = recipe_for(sentences, language, scheme, epochs)
    trials = [_Trial(*it, recipe, tables) for it in splits]
    curve = _curve_trials(trials[0]) if "curve" in tables else []
    if curve:
        trials[0] = _Trial(*splits[0], recipe, {*tables, *curve[0].tables})
    outcomes = list(_outcomes([*trials, *curve], jobs, progress))

    total: Counts = defaultdict(Counter)
    evaluations: dict[str, Evaluation] = defaultdict(
        lambda: Evaluation(Options(scheme=recipe.scheme))
    )
    for trial, (counts, parses) in zip(trials, outcomes, strict=False):
        for name, own in counts.items():
            total[name].update(own)
        for title, parsed in parses.items():
            for pair in zip(trial.test, parsed, strict=True):
                evaluations[title].add(*pair)
    figures = {
        "format_version": FORMAT_VERSION,
        "folds": len(trials) if test is None else None,
        "training_sentences": len(sentences),
        "test_sentences": sum(len(it.test) for it in trials),
        **(_figures(dict(total)) if set(tables) != {"curve"} else {}),
    }
    if evaluations:
        figures["trees"] = {title: _tree_figures(it) for title, it in evaluations.items()}
    if curve:
        points = zip([*curve, trials[0]], [*outcomes[len(trials) :], outcomes[0]], strict=True)
        figures["curve"] = [
            _point(len(it.training), _figures(counts)) for it, (counts, _) in points
        ]
    return figures


def _splits(sentences: list[Sentence], folds: int) -> list[tuple[list[Sentence], list[Sentence]]]:
    """Sentence i is in fold i mod `folds`."""
    if folds < 2:
        raise UsageError("cross-validation takes at least 2 folds")
    if len(sentences) < folds:
        raise UsageError(
            f"{folds} folds need at least {folds} sentences; the treebank has {len(sentences)}"
        )
    return [
        ([it for at, it in enumerate(sentences) if at % folds != fold], sentences[fold::folds])
        for fold in range(folds)
    ]


def _test_set(test: Inputs, report: Reporter) -> list[Sentence]:
    if not (sentences := list(trees(test, fallback=False, report=report))):
        raise UsageError("there are no sentences to test on")
    return sentences


def _curve_trials(whole: _Trial) -> list[_Trial]:
    tables = [it for it in _ON_THE_CURVE if it in whole.tables] or _ON_THE_CURVE
    samples = (whole.training[::it] for it in _CURVE_DIVISORS if it < len(whole.training))
    return [
        _Trial(it, whole.test, whole.recipe, tables)
        for it in samples
        if any(one.phrases for one in it)
    ]


def _outcomes(
    trials: list[_Trial], jobs: int, progress: Progress | None
) -> Iterator[tuple["Counts", dict[str, list[Sentence]]]]:
    from multiprocessing import get_context

    with ExitStack() as stack:
        pool = (
            stack.enter_context(
                get_context("spawn").Pool(min(jobs, len(trials)), _ignore_interrupts)
            )
            if jobs > 1
            else None
        )
        outcomes = pool.imap(_Trial.run, trials) if pool else map(_Trial.run, trials)
        for done in range(len(trials) + 1):
            if progress:
                progress("trials", done, len(trials))
            yield from islice(outcomes, 1)


def _ignore_interrupts() -> None:
    """The main process takes Ctrl-C, and ends the workers."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _figures(counts: "Counts") -> "Figures":
    from transfer.stats.validation.chunks import chunk_figures
    from transfer.stats.validation.labels import label_figures
    from transfer.stats.validation.trees import tree_figures

    return label_figures(counts) | chunk_figures(counts) | tree_figures(counts)


def _tree_figures(evaluation: Evaluation) -> "Figures":
    figures = evaluation.figures()
    return {it: figures[it]["labelled"] for it in _WHOLE_TREE_FIGURES} | {
        "exact_match": figures["exact_match"]
    }


def _point(size: int, figures: "Figures") -> "Figures":
    point: Figures = {
        it: figures[it]["accuracy"] for it in ("tags", "functions", "categories") if it in figures
    }
    for estimate, own in figures.get("chunks", {}).get("spans", {}).items():
        point[estimate] = own["tags"]["accuracy"]
    return {"sentences": size, **point}
