"""`compare_runs`: which sentences lost or gained their correct reading between two grammars."""

from typing import Any, NamedTuple

from transfer import limits
from transfer.commands.arguments import Rules
from transfer.commands.gold import study_of
from transfer.conversion.gold.fitting import MISS
from transfer.conversion.gold.study import GoldStudy
from transfer.errors import Reporter, print_message
from transfer.sources.rule_inputs import text_of
from transfer.sources.source import Inputs, Sources, resolve
from transfer.system.input_options import InputOptions
from transfer.treebank.sentence import Sentence

FORMAT_VERSION = 1


class _Outcome(NamedTuple):
    """Of a sentence in one run. The defaults are those of a sentence without an export."""

    readings: int = 0
    correct: bool = False


def compare_runs(
    old: Inputs,
    new: Inputs,
    gold: Inputs,
    *,
    rules: Rules | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> list[dict[str, Any]]:
    """For each gold sentence: in each run, its number of readings and whether one is correct."""
    options = InputOptions(encoding, functions=functions)
    study = study_of(gold, rules, time_limit, options, report)
    old_run = _outcomes(study, resolve(old, report, options=options))
    new_run = _outcomes(study, resolve(new, report, options=options))
    return [
        _record(sentence, old_run.get(sentence, _Outcome()), new_run.get(sentence, _Outcome()))
        for sentence in study.treebank.sentences
    ]


def _outcomes(study: GoldStudy, exports: Sources) -> dict[Sentence, _Outcome]:
    return {
        comparison.gold: _Outcome(comparison.readings, comparison.fit.verdict != MISS)
        for comparison in study.comparisons(exports, warns_of_misfits=False)
    }


def _record(sentence: Sentence, old: _Outcome, new: _Outcome) -> dict[str, Any]:
    return {
        "format_version": FORMAT_VERSION,
        "id": sentence.id,
        "sentence": text_of(sentence),
        "change": _change(old, new),
        "old": {"readings": old.readings, "correct": old.correct},
        "new": {"readings": new.readings, "correct": new.correct},
    }


def _change(old: _Outcome, new: _Outcome) -> str:
    if old.correct:
        return "kept" if new.correct else "lost"
    return "gained" if new.correct else "wrong"
