"""The kinds of argument that the public functions share."""

from collections.abc import Iterable
from pathlib import Path
from typing import TypeAlias, TypeVar

from transfer.errors import Warn
from transfer.rewrite.ruleset import RuleSet, load_rules
from transfer.system.files import PathName
from transfer.treebank.scheme import Scheme, load_scheme

Rules: TypeAlias = PathName | RuleSet

_Name = TypeVar("_Name", bound=str | int)


def rule_set_of(rules: Rules, warn: Warn, encoding: str | None) -> RuleSet:
    """Loads it unless it is loaded, and passes on its warnings."""
    rule_set = rules if isinstance(rules, RuleSet) else load_rules(rules, encoding=encoding)
    for warning in rule_set.warnings:
        warn(warning)
    return rule_set


def optional_rule_set(rules: Rules | None, warn: Warn, encoding: str | None) -> RuleSet | None:
    return None if rules is None else rule_set_of(rules, warn, encoding)


def rule_files(rule_set: RuleSet | None) -> list[Path]:
    return list(rule_set.files) if rule_set else []


def optional_scheme(name: PathName | None) -> Scheme | None:
    return None if name is None else load_scheme(name)


def as_list(one_or_several: _Name | Iterable[_Name] | None) -> list[_Name]:
    """A lone string is one name, and not its letters."""
    if one_or_several is None:
        return []
    if isinstance(one_or_several, Iterable) and not isinstance(one_or_several, str):
        return list(one_or_several)
    return [one_or_several]
