"""The permanent facts of a rule set, less the rows that an including file takes away."""

from dataclasses import replace
from typing import NamedTuple, TypeAlias

from transfer.errors import Notice, Place, RuleError, Warn
from transfer.prolog.terms import Fact, Term, Variable, predicate_name
from transfer.prolog.writer import write_term
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.expansion import Expander
from transfer.rewrite.reading.includes import IncludeChain, Source
from transfer.rewrite.rule_parts import positive_patterns
from transfer.rewrite.rules import Product, Step, variables_of
from transfer.rewrite.running.matching import match, term_of

# A table's name, and a position in its rows.
_Column: TypeAlias = tuple[Term, int]


class _Row(NamedTuple):
    fact: Fact
    place: Place
    chain: IncludeChain


class _Removal(NamedTuple):
    """``|- -pattern``."""

    pattern: Product
    chain: IncludeChain

    def removes(self, row: _Row) -> bool:
        """Only the rows of included files can be removed."""
        including_files = row.chain[:-1]
        is_included = including_files[: len(self.chain)] == self.chain
        return is_included and match(self.pattern, row.fact, {}) is not None


def table_rows(
    source: Source, expander: Expander, steps: list[Step], warn: Warn
) -> dict[Fact, Place]:
    """Each row, and where it is written."""
    rows, removals = _rows_and_removals(source, expander, _predicate_columns(steps))
    removed: set[_Row] = set()
    for removal in removals:
        matching = [row for row in rows if removal.removes(row)]
        if not matching:
            pattern = write_term(term_of(removal.pattern, {}))
            cause = f"no included row matches {pattern}, so none is removed"
            warn(Notice(cause, removal.pattern.places[-1]))
        removed.update(matching)
    return {row.fact: row.place for row in rows if row not in removed}


def _rows_and_removals(
    source: Source, expander: Expander, predicate_columns: set[_Column]
) -> tuple[list[_Row], list[_Removal]]:
    rows: list[_Row] = []
    removals: list[_Removal] = []
    for statement, chain in source.permanent:
        for written in statement.items:
            item = _with_plain_names(written, predicate_columns)
            if item.sign == syntax.NEGATION:
                for pattern in expander.products([replace(item, sign="")]):
                    removals.append(_Removal(pattern, chain))
            else:
                for product in expander.products([item]):
                    _refuse_variables(product, statement.place)
                    rows.append(_Row(term_of(product, {}), product.places[-1], chain))
    return rows, removals


def _predicate_columns(steps: list[Step]) -> set[_Column]:
    """The columns whose values some rule gives to ``qp``."""
    columns = set()
    for step in steps:
        patterns = [pattern for branch in step.branches for pattern in positive_patterns(branch)]
        names = {pattern.name for pattern in patterns if isinstance(pattern.name, Variable)}
        if not names:
            continue
        for pattern in patterns:
            if isinstance(pattern.name, str):
                term = term_of(pattern, {})
                columns |= {(term[0], index) for index, value in enumerate(term) if value in names}
    return columns


def _with_plain_names(item: syntax.Item, predicate_columns: set[_Column]) -> syntax.Item:
    """A row in PRS may spell an attribute as XLE does, even for rules in the other syntax."""
    if not isinstance(item, syntax.Pattern) or not item.is_prs_fact:
        return item
    table = item.term[0]
    values = list(item.term)
    for index, value in enumerate(item.term):
        if isinstance(value, str) and (table, index) in predicate_columns:
            values[index] = predicate_name(value)
    return replace(item, term=tuple(values))


def _refuse_variables(row: Product, place: Place) -> None:
    if found := variables_of(row):
        name = found[0].name
        cause = f"a permanent fact cannot hold the variable {name}; write '{name}' for the atom"
        raise RuleError(cause, place)
