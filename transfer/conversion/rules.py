"""Choosing the shipped rule set that fits an export's grammar, by rules/core/selection.pl."""

from functools import cache

from transfer.lfg.analysis import Analysis
from transfer.prolog.terms import Fact
from transfer.rewrite.ruleset import RuleSet, load_rules
from transfer.system import clock
from transfer.system.shipped_files import RULES


@cache
def _shipped(name: str) -> RuleSet:
    # By path, so that a file of the same name in the working folder cannot stand in.
    with clock.paused():
        return load_rules(RULES / f"{name}.pl")


def fitting_rules(analysis: Analysis) -> RuleSet:
    return _shipped(fitting_set(analysis))


def fitting_set(analysis: Analysis) -> str:
    signs: set[Fact] = {("category", fact[2]) for fact in analysis.facts if fact[0] == "tt_fctr"}
    signs.update(("tag", tag) for word in analysis.words for tag in word.tags)
    if grammar := analysis.reading.export.grammar:
        signs.add(("grammar_file", grammar))
    return _selected(signs)


def rule_set_for_grammar(path: str) -> str:
    """By the name of the grammar's file alone."""
    return _selected({("grammar_file", path)})


def _selected(signs: set[Fact]) -> str:
    outcome = next(_shipped("core/selection").outcomes(signs))
    return str(next(fact[1] for fact in outcome.facts if fact[0] == "rule_set"))
