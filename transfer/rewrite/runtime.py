"""The helpers that compiled rules call, and the types of what they return."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, TypeAlias

from transfer.prolog.terms import LIST, NODE, OPEN_LIST, Fact, Term, is_list
from transfer.prolog.writer import write_term
from transfer.rewrite.store import NO_FACTS, Key, Relation, RewriteFault

Relations: TypeAlias = dict[Key, Relation]
# The values of some variables; None for one that the left side did not bind.
Row: TypeAlias = tuple[Any, ...]
# The facts that a match consumes, and its values for the right side.
Match: TypeAlias = tuple[tuple[Fact, ...], Row]
Scan: TypeAlias = Callable[[Collection[Fact]], Collection[Fact]]
Matcher: TypeAlias = Callable[[Relations, Row, Scan], Iterator[Match]]
Builder: TypeAlias = Callable[[Iterable[Row]], list[Fact]]


def lookup(relations: Relations, name: str, size: int) -> Relation:
    return relations.get((name, size), NO_FACTS)


def named(relations: Relations) -> dict[str, set[Fact]]:
    """The facts of each predicate, of any arity."""
    facts: dict[str, set[Fact]] = {}
    for (name, _), relation in relations.items():
        facts[name] = facts[name] | relation.facts if name in facts else relation.facts
    return facts


def spread(value: Term) -> Term:
    """A node as the compound that it is written as, for a pattern such as ``var(N)``."""
    return (NODE, str(value)) if type(value) is int else value


def quantified(name: Term, arguments: Any) -> Fact:
    """The fact that ``qp(Name, Arguments)`` stands for on a right side."""
    if type(name) is not str or name in (LIST, OPEN_LIST) or not is_list(arguments):
        made = write_term(("qp", name, arguments))
        raise RewriteFault(f"makes {made}, but qp needs an atom and a list")
    return (name, *arguments[1:])
