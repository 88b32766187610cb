"""The kinds of argument that the public functions share."""

from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias

from transfer.errors import Reporter, UsageError
from transfer.rewrite.ruleset import RuleSet, load_rules
from transfer.system.files import PathName
from transfer.treebank.scheme import Scheme, load_scheme
from transfer.treebank.sentence import Sentence

Inputs: TypeAlias = PathName | Iterable[PathName]
Rules: TypeAlias = PathName | RuleSet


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
