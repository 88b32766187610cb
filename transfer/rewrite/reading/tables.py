"""The permanent facts of a rule set, less the rows that an including file takes away."""

from collections.abc import Callable
from dataclasses import replace

from transfer.errors import Notice, Place, RuleError
from transfer.prolog.terms import Fact, Term, Variable, predicate_name
from transfer.prolog.writer import write_term
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.expansion import Expander
from transfer.rewrite.reading.includes import Source
from transfer.rewrite.rules import Present, Product, Step, variables_of
from transfer.rewrite.running.matching import match, term_of


def table_rows(
    source: Source, expander: Expander, steps: list[Step], warn: Callable[[Notice], None]
) -> dict[Fact, Place]:
    """Each row, and where it is written."""
    rows: list[tuple[Product, tuple[object, ...]]] = []
    removals: list[tuple[Product, tuple[object, ...]]] = []
    columns = _columns_of_predicates(steps)
    for statement, chain in source.permanent:
        for item in (_with_plain_names(it, columns) for it in statement.items):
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


def _columns_of_predicates(steps: list[Step]) -> set[tuple[Term, int]]:
    """The columns whose values some rule gives to ``qp``."""
    columns = set()
    for step in steps:
        patterns = [it for branch in step.branches for it in branch if isinstance(it, Present)]
        names = {it.name for it in patterns if isinstance(it.name, Variable)}
        for term in (term_of(it, {}) for it in patterns if names and isinstance(it.name, str)):
            columns |= {(term[0], at) for at, value in enumerate(term) if value in names}
    return columns


def _with_plain_names(item: syntax.Item, columns: set[tuple[Term, int]]) -> syntax.Item:
    """A row in PRS may spell an attribute as XLE does, even for rules in the other syntax."""
    if not isinstance(item, syntax.Pattern) or item.is_call is not False:
        return item
    term = [
        predicate_name(it) if isinstance(it, str) and (item.term[0], at) in columns else it
        for at, it in enumerate(item.term)
    ]
    return replace(item, term=tuple(term))


def _ground(row: Product, place: Place) -> Product:
    if found := variables_of(row):
        name = found[0].name
        cause = f"a permanent fact cannot hold the variable {name}; write '{name}' for the atom"
        raise RuleError(cause, place)
    return row
