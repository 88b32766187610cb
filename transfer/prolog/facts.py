"""Files of ground facts."""

from transfer import limits
from transfer.errors import InputError, place_at
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import NUMBER, Fact, Term, is_list, variables


def read_facts(text: str, file: str) -> list[Fact]:
    """The facts of a text, each ended by a full stop."""
    facts: list[Fact] = []
    for term, start in TermReader(text, file).clauses():
        if cause := _why_refused(term, facts_before=len(facts)):
            raise InputError(cause, place_at(file, text, start))
        facts.append(term if isinstance(term, tuple) else (term,))
    return facts


def _why_refused(term: Term, facts_before: int) -> str | None:
    """The reason why the term cannot be the next fact, if there is one."""
    if facts_before >= limits.FACTS:
        return f"more facts than the limit of {limits.FACTS:,}"
    if found := variables(term):
        name = found[0].name
        return f"a fact cannot hold the variable {name}; write '{name}' for the atom"
    is_number = isinstance(term, str) and NUMBER.fullmatch(term)
    is_node = isinstance(term, int)
    if is_number or is_node or is_list(term):
        return "a fact is a name, with or without arguments"
    return None
