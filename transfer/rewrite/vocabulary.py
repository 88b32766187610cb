"""What rules/core/vocabulary.facts says of the inputs that rules may meet."""

from functools import cache

from transfer.prolog.facts import read_facts
from transfer.prolog.terms import Fact
from transfer.rewrite.primitives.store import Key
from transfer.system.files import read_text
from transfer.system.shipped_files import RULES

_REPEATS = "repeats"


@cache
def _facts() -> list[Fact]:
    return read_facts(read_text(RULES / "core/vocabulary.facts"), "vocabulary")


def vocabulary() -> set[Key]:
    """The predicates that an input may have."""
    return {(name, int(arity) + 1) for name, arity in _facts() if name != _REPEATS}


@cache
def repeating_labels() -> frozenset[str]:
    """The edge labels that several daughters of one node may have."""
    return frozenset(label for name, label in _facts() if name == _REPEATS)
