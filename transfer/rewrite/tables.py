"""The permanent facts of a rule set, less the rows that an including file takes away."""

from collections.abc import Callable
from dataclasses import replace

from transfer.errors import Notice, Place, RuleError
from transfer.prolog.terms import Fact
from transfer.prolog.writer import write_term
from transfer.rewrite import syntax
from transfer.rewrite.expansion import Expander
from transfer.rewrite.matching import match, term_of
from transfer.rewrite.rules import Product, variables_of
from transfer.rewrite.sources import Source


def table_rows(
    source: Source, expander: Expander, warn: Callable[[Notice], None]
) -> dict[Fact, Place]:
    """Each row, and where it is written."""
    rows: list[tuple[Product, tuple[object, ...]]] = []
    removals: list[tuple[Product, tuple[object, ...]]] = []
    for statement, chain in source.permanent:
        for item in statement.items:
            if item.sign == syntax.NEGATION:
                removals += [(it, chain) for it in expander.products([replace(item, sign="")])]
            else:
                rows += [(_ground(it, statement.place), chain) for it in expander.products([item])]
    facts = [(term_of(row, {}), row.places[-1], chain) for row, chain in rows]
    removed = set()
    for pattern, above in removals:
        found = {
            index
            for index, (fact, _, chain) in enumerate(facts)
            if chain[:-1][: len(above)] == above and match(pattern, fact, {}) is not None
        }
        if not found:
            cause = (
                f"no included row matches {write_term(term_of(pattern, {}))}, so none is removed"
            )
            warn(Notice(cause, pattern.places[-1]))
        removed |= found
    return {fact: place for index, (fact, place, _) in enumerate(facts) if index not in removed}


def _ground(row: Product, place: Place) -> Product:
    if found := variables_of(row):
        name = found[0].name
        cause = f"a permanent fact cannot hold the variable {name}; write '{name}' for the atom"
        raise RuleError(cause, place)
    return row
