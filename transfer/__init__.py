"""Turn LFG analyses from XLE into a TIGER treebank.

The names here are the public interface; docs/python-api.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from transfer.batch.numbering import Summary
    from transfer.commands.check import check
    from transfer.commands.convert import convert, trees
    from transfer.commands.crossvalidate import crossvalidate
    from transfer.commands.enrich import compare_runs, consistency, enrich
    from transfer.commands.evaluate import diff, evaluate
    from transfer.commands.init import init
    from transfer.commands.readings import readings
    from transfer.commands.test import run_cases
    from transfer.commands.trace import trace
    from transfer.commands.train import parse, train
    from transfer.commands.validate import dependencies, show, validate
    from transfer.commands.write_trees import rewrite_facts, write_trees
    from transfer.conversion.models import load_model
    from transfer.errors import InputError, Notice, RuleError, TransferError, UsageError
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
    "commands.trace": "trace",
    "batch.numbering": "Summary",
    "commands.check": "check",
    "commands.evaluate": "diff evaluate",
    "commands.convert": "convert trees",
    "commands.crossvalidate": "crossvalidate",
    "commands.readings": "readings",
    "commands.enrich": "compare_runs consistency enrich",
    "commands.validate": "dependencies show validate",
    "commands.write_trees": "rewrite_facts write_trees",
    "conversion.models": "load_model",
    "commands.train": "parse train",
    "commands.init": "init",
    "commands.test": "run_cases",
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
