"""Turn LFG analyses from XLE into a TIGER treebank.

The names here are the public interface; docs/python-api.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from transfer.errors import InputError, Notice, RuleError, TransferError, UsageError
    from transfer.explaining.job import trace
    from transfer.pipeline.batch import Summary
    from transfer.pipeline.checking import check
    from transfer.pipeline.comparing import diff, evaluate
    from transfer.pipeline.converting import convert, trees
    from transfer.pipeline.counting import readings
    from transfer.pipeline.crossvalidation import crossvalidate
    from transfer.pipeline.gold.jobs import compare_runs, consistency, enrich
    from transfer.pipeline.inspecting import dependencies, show, validate
    from transfer.pipeline.jobs import rewrite_facts, write_trees
    from transfer.pipeline.models import load_model
    from transfer.pipeline.statistics import parse, train
    from transfer.regression.project import init
    from transfer.regression.suite import run_cases
    from transfer.rewrite.ruleset import RuleSet, load_rules
    from transfer.treebank.sentence import Phrase, Sentence, Token

__all__ = [
    "InputError",
    "Notice",
    "Phrase",
    "RuleError",
    "RuleSet",
    "Sentence",
    "Summary",
    "Token",
    "TransferError",
    "UsageError",
    "check",
    "compare_runs",
    "consistency",
    "convert",
    "crossvalidate",
    "dependencies",
    "diff",
    "enrich",
    "evaluate",
    "init",
    "load_model",
    "load_rules",
    "parse",
    "readings",
    "rewrite_facts",
    "run_cases",
    "show",
    "trace",
    "train",
    "trees",
    "validate",
    "write_trees",
]

# Each is imported when it is first used, so that a short job starts quickly.
_MODULES = {
    "errors": "InputError Notice RuleError TransferError UsageError",
    "explaining.job": "trace",
    "pipeline.batch": "Summary",
    "pipeline.checking": "check",
    "pipeline.comparing": "diff evaluate",
    "pipeline.converting": "convert trees",
    "pipeline.crossvalidation": "crossvalidate",
    "pipeline.counting": "readings",
    "pipeline.gold.jobs": "compare_runs consistency enrich",
    "pipeline.inspecting": "dependencies show validate",
    "pipeline.jobs": "rewrite_facts write_trees",
    "pipeline.models": "load_model",
    "pipeline.statistics": "parse train",
    "regression.project": "init",
    "regression.suite": "run_cases",
    "rewrite.ruleset": "RuleSet load_rules",
    "treebank.sentence": "Phrase Sentence Token",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names.split():
                return getattr(import_module(f"{__name__}.{module}"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
