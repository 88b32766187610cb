"""The kinds of argument that the public functions share."""

import sys
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from transfer.errors import InputError, Notice, UsageError
from transfer.pipeline.batch import Reporter
from transfer.rewrite.ruleset import RuleSet, load_rules
from transfer.treebank.scheme import Scheme, load_scheme
from transfer.treebank.sentence import Sentence

PathName: TypeAlias = str | PathLike[str]
Inputs: TypeAlias = PathName | Iterable[PathName]
Rules: TypeAlias = PathName | RuleSet


def print_message(message: Notice | InputError) -> None:
    print(message, file=sys.stderr)


def raise_errors(message: Notice | InputError) -> None:
    if isinstance(message, InputError):
        raise message
    print_message(message)


def paths_of(inputs: Inputs | None) -> list[Path]:
    names = (
        list(inputs) if isinstance(inputs, Iterable) and not isinstance(inputs, str) else [inputs]
    )
    if any(isinstance(name, Sentence) for name in names):
        raise UsageError("this takes files; write_trees writes sentences to one")
    return [Path(name) for name in names if name is not None]


def rule_set_of(rules: Rules, report: Reporter) -> RuleSet:
    rule_set = rules if isinstance(rules, RuleSet) else load_rules(rules)
    for warning in rule_set.warnings:
        report(warning)
    return rule_set


def scheme_of(name: PathName | None) -> Scheme | None:
    return None if name is None else load_scheme(name)
