"""Turn LFG analyses from XLE into a TIGER treebank.

The names here are the public interface; docs/python-api.md describes them.
"""

from transfer.errors import InputError, Notice, RuleError, TransferError, UsageError
from transfer.explaining.job import trace
from transfer.pipeline.batch import Summary
from transfer.pipeline.checking import check
from transfer.pipeline.comparing import diff, evaluate
from transfer.pipeline.inspecting import dependencies, show, validate
from transfer.pipeline.jobs import convert, rewrite_facts, trees, write_trees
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
    "convert",
    "dependencies",
    "diff",
    "evaluate",
    "init",
    "load_rules",
    "rewrite_facts",
    "run_cases",
    "show",
    "trace",
    "trees",
    "validate",
    "write_trees",
]
