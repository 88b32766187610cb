"""`crossvalidate`: training on most of a treebank, and measuring on the rest."""

from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import closing
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, NamedTuple

from transfer import limits
from transfer.batch.processes import run_apart
from transfer.commands.arguments import Rules, as_list
from transfer.commands.train import Progress, recipe_for, training_trees
from transfer.commands.trees import trees
from transfer.errors import Reporter, UsageError, print_message
from transfer.scoring.evaluation import Evaluation
from transfer.scoring.units import ScoringOptions
from transfer.sources.source import Inputs, Sources, resolve
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.treebank.sentence import Sentence

if TYPE_CHECKING:
    from transfer.stats.training import Recipe
    from transfer.stats.trials.tallies import Counts, Figures

FORMAT_VERSION = 1
TABLES = ("tags", "labels", "chunks", "trees", "suggestions", "curve")
# The parts that are quick to train, and the shares of the training data at which they are tried.
_ON_THE_CURVE = ("tags", "labels", "chunks")
_CURVE_DIVISORS = (16, 8, 4, 2)
_WHOLE_TREE_FIGURES = ("brackets", "discontinuous", "dependencies")


class _Outcome(NamedTuple):
    counts: "Counts"
    # The test sentences' parses, under the title of each way to parse.
    parses: dict[str, list[Sentence]]


@dataclass(frozen=True, slots=True)
class _Trial:
    """Training on some sentences, and testing on others for the named tables."""

    training: Sequence[Sentence]
    test: Sequence[Sentence]
    recipe: "Recipe"
    tables: Collection[str]

    def run(self) -> _Outcome:
        from transfer.stats.training import train_parts
        from transfer.stats.trials.chunks import try_chunks
        from transfer.stats.trials.labels import try_labels, try_tags
        from transfer.stats.trials.trees import try_parses, try_suggestions

        parts = train_parts(self.training, self.recipe)
        parses, counts = try_parses(parts, self.test) if "trees" in self.tables else ({}, {})
        measures = {
            "tags": try_tags,
            "labels": try_labels,
            "chunks": try_chunks,
            "suggestions": try_suggestions,
        }
        for table, measure in measures.items():
            if table in self.tables:
                counts |= measure(parts, self.test)
        return _Outcome(counts, parses)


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
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> dict[str, Any]:
    """Return what ``crossvalidate --json`` prints. The arguments are those of the command."""
    options = InputOptions(encoding, functions=functions)
    tables = as_list(only) or TABLES
    for table in tables:
        if table not in TABLES:
            raise UsageError(f"there is no table {table}; the tables: {', '.join(TABLES)}")
    sources = resolve(treebanks, report, options=options)
    sentences = training_trees(sources, rules, time_limit, report)
    if test is None:
        splits = _splits(sentences, folds)
    else:
        test_sources = resolve(test, report, options=options.for_side_files())
        splits = [(sentences, _test_set(test_sources, report))]
    recipe = recipe_for(sentences, language, scheme, epochs)
    trials = [_Trial(training, held_out, recipe, tables) for training, held_out in splits]
    curve_trials = _curve_trials(trials[0]) if "curve" in tables else []
    if curve_trials:
        # The first trial is also the curve's last point.
        trials[0] = replace(trials[0], tables={*tables, *curve_trials[0].tables})
    all_outcomes = _run_trials([*trials, *curve_trials], jobs, progress)
    outcomes, curve_outcomes = all_outcomes[: len(trials)], all_outcomes[len(trials) :]

    figures: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "folds": len(trials) if test is None else None,
        "training_sentences": len(sentences),
        "test_sentences": sum(len(trial.test) for trial in trials),
    }
    if set(tables) != {"curve"}:
        figures |= _figures(_total_counts(outcomes))
    if tree_figures := _whole_tree_figures(trials, outcomes):
        figures["trees"] = tree_figures
    if curve_trials:
        points = zip([*curve_trials, trials[0]], [*curve_outcomes, outcomes[0]], strict=True)
        figures["curve"] = [_curve_point(trial, outcome) for trial, outcome in points]
    return figures


def _splits(sentences: list[Sentence], folds: int) -> list[tuple[list[Sentence], list[Sentence]]]:
    """For each fold, the sentences to train and to test on. Sentence i is in fold i mod `folds`."""
    if folds < 2:
        raise UsageError("cross-validation takes at least 2 folds")
    if len(sentences) < folds:
        raise UsageError(
            f"{folds} folds need at least {folds} sentences; the treebank has {len(sentences)}"
        )
    splits = []
    for fold in range(folds):
        training = [sentence for index, sentence in enumerate(sentences) if index % folds != fold]
        splits.append((training, sentences[fold::folds]))
    return splits


def _test_set(test: Sources, report: Reporter) -> list[Sentence]:
    sentences = list(trees(test, fallback=False, report=report))
    if not sentences:
        raise UsageError("there are no sentences to test on")
    return sentences


def _curve_trials(whole: _Trial) -> list[_Trial]:
    """The same trial on growing shares of its training data."""
    tables = [table for table in _ON_THE_CURVE if table in whole.tables] or _ON_THE_CURVE
    trials = []
    for divisor in _CURVE_DIVISORS:
        sample = whole.training[::divisor]
        if divisor < len(whole.training) and any(sentence.phrases for sentence in sample):
            trials.append(replace(whole, training=sample, tables=tables))
    return trials


def _run_trials(trials: list[_Trial], jobs: int, progress: Progress | None) -> list[_Outcome]:
    if jobs > 1:
        pending = run_apart([trial.run for trial in trials], jobs)
    else:
        pending = ((index, trial.run()) for index, trial in enumerate(trials))
    outcomes = {}
    if progress:
        progress("trials", 0, len(trials))
    with closing(pending):
        for index, outcome in pending:
            outcomes[index] = outcome
            if progress:
                progress("trials", len(outcomes), len(trials))
    return [outcomes[index] for index in range(len(trials))]


def _total_counts(outcomes: list[_Outcome]) -> "Counts":
    total: Counts = {}
    for outcome in outcomes:
        for name, counter in outcome.counts.items():
            total.setdefault(name, Counter()).update(counter)
    return total


def _figures(counts: "Counts") -> "Figures":
    from transfer.stats.trials.chunks import chunk_figures
    from transfer.stats.trials.labels import label_figures
    from transfer.stats.trials.trees import tree_figures

    return label_figures(counts) | chunk_figures(counts) | tree_figures(counts)


def _whole_tree_figures(trials: list[_Trial], outcomes: list[_Outcome]) -> "Figures":
    """For each way to parse, the scores over all folds."""
    tree_figures = {}
    for title in outcomes[0].parses:
        evaluation = Evaluation(ScoringOptions(scheme=trials[0].recipe.scheme))
        for trial, outcome in zip(trials, outcomes, strict=True):
            for gold, parsed in zip(trial.test, outcome.parses[title], strict=True):
                evaluation.add(gold, parsed)
        figures = evaluation.figures()
        labelled = {name: figures[name]["labelled"] for name in _WHOLE_TREE_FIGURES}
        tree_figures[title] = {**labelled, "exact_match": figures["exact_match"]}
    return tree_figures


def _curve_point(trial: _Trial, outcome: _Outcome) -> "Figures":
    figures = _figures(outcome.counts)
    point: Figures = {"sentences": len(trial.training)}
    for tagger in ("tags", "functions", "categories"):
        if tagger in figures:
            point[tagger] = figures[tagger]["accuracy"]
    for estimate, span_figures in figures.get("chunks", {}).get("spans", {}).items():
        point[estimate] = span_figures["tags"]["accuracy"]
    return point
