"""Terms and facts as Prolog text."""

from collections.abc import Callable, Iterable

from transfer.prolog.atoms import quote, quote_if_needed
from transfer.prolog.terms import (
    LIST,
    NODE,
    OPEN_LIST,
    OPEN_TERM,
    QUANTIFIED,
    Fact,
    Term,
    Variable,
    is_pair,
)

# Before a colon, SWI-Prolog takes these for operators unless they are quoted.
_PREFIX_OPERATORS = (
    "discontiguous", "dynamic", "initialization", "meta_predicate", "module_transparent",
    "multifile", "public", "table", "thread_initialization", "thread_local", "tnot", "volatile",
)  # fmt: skip


def write_term(term: Term, node_name: Callable[[int], str] | None = None) -> str:
    """The term, quoted only where Prolog needs it.

    >>> write_term(("case", 7, "Nom", (LIST, "3", "sg")))
    "case(var(7),'Nom',[3,sg])"
    """
    if isinstance(term, str):
        return quote_if_needed(term)
    if isinstance(term, int):
        return node_name(term) if node_name else f"{NODE}({term})"
    if isinstance(term, Variable):
        return term.name
    name, *arguments = term
    written = [write_term(argument, node_name) for argument in arguments]
    if name == LIST:
        return f"[{','.join(written)}]"
    if name == OPEN_LIST:
        return f"[{','.join(written[:-1])}|{written[-1]}]"
    if name == OPEN_TERM:
        return f"{QUANTIFIED}({','.join(written)})"
    if is_pair(term):
        return _write_pair(arguments[0], *written)
    # A number or a symbol is an atom without quotes, but no name of a compound.
    functor = quote_if_needed(name) if name[:1].isalpha() else quote(name)
    return f"{functor}({','.join(written)})" if written else functor


def _write_pair(left: Term, written_left: str, written_right: str) -> str:
    """The colon groups to the right: ``a:b:c`` is ``a:(b:c)``."""
    if is_pair(left):
        written_left = f"({written_left})"
    elif written_left in _PREFIX_OPERATORS:
        written_left = quote(written_left)
    # ':-' would be one symbol.
    space = " " if written_right.startswith("-") else ""
    return f"{written_left}:{space}{written_right}"


def write_facts(facts: Iterable[Fact]) -> list[str]:
    """A line for each fact, with its full stop, sorted."""
    return sorted(f"{write_term(fact)}." for fact in facts)
