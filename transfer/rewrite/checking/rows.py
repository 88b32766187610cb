"""Mistakes in the rows of tables."""

from collections import Counter
from collections.abc import Iterable, Iterator

from transfer.errors import Place
from transfer.prolog.terms import Fact, Term, Variable
from transfer.prolog.writer import write_term
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.checking.hints import arity_clash, slip_hint, spelling_hint, write_key
from transfer.rewrite.checking.predicates import Flow
from transfer.rewrite.primitives.store import Key
from transfer.rewrite.ruleset import RuleSet
from transfer.system.shipped_files import is_shipped, short_place

# Fewer rows than this tell nothing of what a table is like.
_ENOUGH_ROWS = 3


def idle_rows(rules: RuleSet, flow: Flow) -> Iterator[Finding]:
    """Rows that no rule reads, and rows whose first value is a slip away from an attribute."""
    known = flow.known_keys
    known_names = {name for name, _ in known}
    attribute_tables = _tables_of_attributes(rules.rows, known_names)
    may_read_any_table = flow.may_read_any_table
    for row, place in rules.rows.items():
        table, *values = row
        key = table, len(row)
        if is_shipped(place.file) or table in flow.unread_words:
            continue
        if key not in flow.tested_keys and not may_read_any_table:
            yield Finding(_explain_unread_table(key, flow.tested_keys), (place,))
        elif table in attribute_tables and values and values[0] not in known_names:
            yield from _misspelled_attribute(values[0], place, known)


def _explain_unread_table(key: Key, tested_keys: set[Key]) -> str:
    if clash := arity_clash(key, tested_keys):
        return clash
    return f"no rule reads the table {write_key(key)}{spelling_hint(key, tested_keys)}"


def _tables_of_attributes(rows: Iterable[Fact], predicates: set[str]) -> set[str]:
    """The tables in which enough rows begin with the name of a predicate."""
    counts = Counter(row[0] for row in rows if len(row) > 1 and row[1] in predicates)
    return {table for table, count in counts.items() if count >= _ENOUGH_ROWS}


def _misspelled_attribute(value: Term, place: Place, known: set[Key]) -> Iterator[Finding]:
    if isinstance(value, str) and (hint := slip_hint((value, 3), known)):
        yield Finding(f"{value} is no known attribute{hint}", (place,))


def clashing_rows(rules: RuleSet) -> Iterator[Finding]:
    """Rows that give a second value to a key of another file's table."""
    rows_by_table: dict[tuple[Key, str], list[Fact]] = {}
    for row, place in rules.rows.items():
        key = row[0], len(row)
        rows_by_table.setdefault((key, place.file), []).append(row)
    for (key, file), rows in rows_by_table.items():
        if not _is_mapping(rows):
            continue
        row_by_first_value = {row[1]: row for row in rows}
        for row, place in rules.rows.items():
            if (row[0], len(row)) == key and place.file != file and row[1] in row_by_first_value:
                rival = row_by_first_value[row[1]]
                yield Finding(_second_value_cause(rival, rules.rows[rival]), (place,))


def _is_mapping(rows: list[Fact]) -> bool:
    """Whether a table has two columns and enough rows, and no first value twice."""
    if len(rows) < _ENOUGH_ROWS or len(rows[0]) != 3:
        return False
    return len({row[1] for row in rows}) == len(rows)


def _second_value_cause(rival: Fact, rival_place: Place) -> str:
    removal = write_term((rival[0], rival[1], Variable("_")))
    return (
        f"this row adds to {write_term(rival)} of {short_place(rival_place)}; "
        f"to replace that, put -{removal} before it"
    )
