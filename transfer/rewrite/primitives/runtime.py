"""The helpers that compiled rules call, and the types of what they return."""

from collections.abc import Callable, Collection, Iterable, Iterator
from itertools import chain
from typing import Any, TypeAlias

from transfer.prolog.terms import (
    LIST,
    NODE,
    OPEN_LIST,
    OPEN_TERM,
    RESERVED_NAMES,
    Fact,
    Term,
    is_list,
    order_key,
    subterms,
)
from transfer.prolog.writer import write_term
from transfer.rewrite.primitives.store import Budget, Key, Relation, RewriteFault, Store, oversize

Relations: TypeAlias = dict[Key, Relation]
# The values of some variables; None for one that the left side did not bind.
Row: TypeAlias = tuple[Any, ...]
# The facts that a match consumes, and its values for the right side.
Match: TypeAlias = tuple[tuple[Fact, ...], Row]
Scan: TypeAlias = Callable[[Collection[Fact]], Collection[Fact]]
Matcher: TypeAlias = Callable[[Relations, Row, Scan], Iterator[Match]]
Builder: TypeAlias = Callable[[Iterable[Row]], list[Fact]]

# A flat compound with fewer parts is not worth counting against the limits.
_SMALL_TERM = 20
_OPEN_NAMES = frozenset((OPEN_LIST, OPEN_TERM))


def facts_by_name(relations: Relations) -> dict[str, set[Fact]]:
    """The facts of each predicate, of any arity."""
    facts: dict[str, set[Fact]] = {}
    for (name, _), relation in relations.items():
        facts[name] = facts[name] | relation.facts if name in facts else relation.facts
    return facts


def spread(value: Term) -> Term:
    """A node as the compound that it is written as, for a pattern such as ``var(N)``."""
    return (NODE, str(value)) if type(value) is int else value


def opened(value: Term) -> Term | None:
    """An atom or a compound as the ``qp(Name, Arguments)`` that stands for it; None for a list."""
    value = spread(value)
    if not isinstance(value, tuple):
        return (OPEN_TERM, value, (LIST,))
    if value[0] in RESERVED_NAMES:
        return None
    return (OPEN_TERM, value[0], (LIST, *value[1:]))


def quantified(name: Term, arguments: Any) -> Fact:
    """The fact that ``qp(Name, Arguments)`` stands for on a right side."""
    if type(name) is not str or name in RESERVED_NAMES or not is_list(arguments):
        raise _bad_quantified((OPEN_TERM, name, arguments))
    return (name, *arguments[1:])


def _bad_quantified(term: Term) -> RewriteFault:
    return RewriteFault(f"makes {write_term(term)}, but qp needs an atom and a list")


def in_order(matches: Iterable[Match]) -> list[Match]:
    """The distinct matches, in an order that depends on nothing but their terms."""
    distinct = {(frozenset(consumed), row) for consumed, row in matches}
    return sorted(((tuple(consumed), row) for consumed, row in distinct), key=_match_key)


def _match_key(match: Match) -> tuple[Any, ...]:
    consumed, row = match
    row_keys = [() if value is None else order_key(value) for value in row]
    return sorted(map(order_key, consumed)), row_keys


def contested_fact(matches: list[Match]) -> Fact | None:
    """The first fact that two of these distinct matches consume."""
    taken: set[Fact] = set()
    for consumed, _ in matches:
        if shared := taken.intersection(consumed):
            return min(shared, key=order_key)
        taken.update(consumed)
    return None


def with_fresh_nodes(row: Row, store: Store) -> Row:
    """The row, with a new node for each variable that the left side did not bind."""
    values = list(row)
    for number, value in enumerate(values):
        if value is None:
            values[number] = store.next_node
            store.next_node += 1
    return tuple(values)


def is_contested(matches: list[Match]) -> bool:
    """Whether two distinct matches consume the same fact."""
    wanted = [fact for consumed, _ in matches for fact in consumed]
    return len(set(wanted)) < len(wanted) and contested_fact(in_order(matches)) is not None


def rows_with_nodes(matches: list[Match], store: Store) -> list[Row]:
    """The rows of the distinct matches, with their fresh nodes numbered in order."""
    ordered = in_order(matches) if len(matches) > 1 else matches
    return [with_fresh_nodes(row, store) for _, row in ordered]


def check_terms(facts: Collection[Fact], budget: Budget) -> None:
    """Raise `RewriteFault` if a rule has made too large a term, or one that stays open."""
    inner = [part for fact in facts for part in fact if type(part) is tuple]
    if _are_small_and_flat(inner) and _OPEN_NAMES.isdisjoint(chain.from_iterable(inner)):
        return
    for fact in facts:
        if excess := oversize(fact):
            raise RewriteFault(f"runs away: it makes {excess}")
        terms = list(subterms(fact))
        budget.spend(len(terms))
        for part in terms:
            if type(part) is tuple and part[0] == OPEN_LIST:
                raise RewriteFault(f"makes {write_term(part)}, whose tail is no list")
            if type(part) is tuple and part[0] == OPEN_TERM:
                raise _bad_quantified(part)


def _are_small_and_flat(terms: list[Fact]) -> bool:
    are_small = max(map(len, terms), default=0) < _SMALL_TERM
    return are_small and tuple not in map(type, chain.from_iterable(terms))


HELPERS = (facts_by_name, spread, opened, quantified, is_contested, rows_with_nodes, check_terms)
