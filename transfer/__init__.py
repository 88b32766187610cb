"""Turn LFG analyses from XLE into a TIGER treebank.

The names here are the public interface; docs/python-api.md describes them.
"""

from transfer.errors import InputError, Notice, RuleError, TransferError, UsageError
from transfer.pipeline.batch import Summary
from transfer.pipeline.comparing import diff, evaluate
from transfer.pipeline.inspecting import dependencies, show, validate
from transfer.pipeline.jobs import convert, rewrite_facts, trees, write_trees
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
    "convert",
    "dependencies",
    "diff",
    "evaluate",
    "load_rules",
    "rewrite_facts",
    "show",
    "trees",
    "validate",
    "write_trees",
]
