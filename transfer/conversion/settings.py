"""The options that bear on one sentence."""

from collections.abc import Callable
from dataclasses import dataclass

from transfer.prolog.terms import Fact
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.engine import Run


@dataclass(frozen=True, slots=True)
class Settings:
    """How a sentence is converted. `rules` is None for the shipped set that fits each export."""

    rules: RuleSet | None = None
    keep_unary: bool = False
    applies_rules: bool = True
    builds_tree: bool = True
    # For a run that records what the rules do.
    start_run: Callable[[RuleSet, list[Fact]], Run] | None = None
