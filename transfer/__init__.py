"""Turn LFG analyses from XLE into a TIGER treebank.

The names here are the public interface; docs/reference/python-api.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from transfer.batch.summary import Summary
    from transfer.commands.analyse import analyse
    from transfer.commands.check import check
    from transfer.commands.compare_runs import compare_runs
    from transfer.commands.consistency import consistency
    from transfer.commands.convert import convert
    from transfer.commands.crossvalidate import crossvalidate
    from transfer.commands.dependencies import dependencies
    from transfer.commands.diff import diff
    from transfer.commands.enrich import enrich
    from transfer.commands.evaluate import evaluate
    from transfer.commands.find import find
    from transfer.commands.init import init
    from transfer.commands.parse import parse
    from transfer.commands.readings import readings
    from transfer.commands.rewrite import rewrite_facts
    from transfer.commands.shipped import shipped
    from transfer.commands.show import show
    from transfer.commands.test import run_cases
    from transfer.commands.trace import trace
    from transfer.commands.train import train
    from transfer.commands.trees import trees
    from transfer.commands.validate import validate
    from transfer.commands.write_trees import write_trees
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
    "analyse",
    "check",
    "compare_runs",
    "consistency",
    "convert",
    "crossvalidate",
    "dependencies",
    "diff",
    "enrich",
    "evaluate",
    "find",
    "init",
    "load_model",
    "load_rules",
    "parse",
    "readings",
    "rewrite_facts",
    "run_cases",
    "shipped",
    "show",
    "trace",
    "train",
    "trees",
    "validate",
    "write_trees",
]

# Each is imported when it is first used, so that a short job starts quickly. A name that is not
# listed here is that of a function in `commands`, and of its module.
_MODULES = {
    "InputError": "errors",
    "Notice": "errors",
    "Phrase": "treebank.sentence",
    "RuleError": "errors",
    "RuleSet": "rewrite.ruleset",
    "Sentence": "treebank.sentence",
    "Summary": "batch.summary",
    "Token": "treebank.sentence",
    "TransferError": "errors",
    "UsageError": "errors",
    "load_model": "conversion.models",
    "load_rules": "rewrite.ruleset",
    "rewrite_facts": "commands.rewrite",
    "run_cases": "commands.test",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        module = _MODULES.get(name, f"commands.{name}")
        return getattr(import_module(f"{__name__}.{module}"), name)

    def __dir__() -> list[str]:
        return __all__
