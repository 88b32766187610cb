"""Turn LFG analyses from XLE into a TIGER treebank.

The names here are the public interface; docs/python-api.md describes them.
"""

from transfer.errors import InputError, Notice, RuleError, TransferError, UsageError
from transfer.explaining.job import trace
from transfer.pipeline.batch import Summary
from transfer.pipeline.checking import check
from transfer.pipeline.comparing import diff, evaluate
from transfer.pipeline.crossvalidation import crossvalidate
from transfer.pipeline.inspecting import dependencies, show, validate
from transfer.pipeline.jobs import convert, rewrite_facts, trees, write_trees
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
    "convert",
    "crossvalidate",
    "dependencies",
    "diff",
    "evaluate",
    "init",
    "load_model",
    "load_rules",
    "parse",
    "rewrite_facts",
    "run_cases",
    "show",
    "trace",
    "train",
    "trees",
    "validate",
    "write_trees",
]
