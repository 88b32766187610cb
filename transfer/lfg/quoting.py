"""Terms quoted as XLE quotes them.

To us the number 3 and the atom '3' are one constant, but not to a Prolog program that reads an
export. XLE quotes every value and leaves ids and positions bare, so the place decides.
"""

from transfer.lfg.cstructure import NO_DAUGHTER
from transfer.prolog.atoms import quote, quote_if_needed
from transfer.prolog.terms import LIST, Fact, Term, predicate_name
from transfer.prolog.writer import write_term

_OWN_PROPERTY = "tiger_transfer_"
_OWN_FACTS = ("tt_", "ti_")
# For each term of XLE's, the arguments that are ids or positions, counted from 1.
_XLE_NUMBERS: dict[str, tuple[int, ...]] = {
    "eq": (),
    "attr": (),
    "proj": (),
    "in_set": (),
    "subsume": (),
    "scopes": (),
    "semform": (2,),
    "subtree": (1, 3, 4),
    "terminal": (1, 3),
    "phi": (1,),
    "cproj": (1,),
    "semform_data": (1, 2, 3, 4),
    "surfaceform": (1, 3, 4),
    "fspan": (2, 3),
}
# The same for the facts that folding and the rules make. Other tt_ and ti_ facts have none.
_OWN_NUMBERS: dict[str, tuple[int, ...]] = {
    "lex_id": (2,),
    "arg": (2,),
    "nonarg": (2,),
    "tt_lex_id": (2,),
    "tt_sff_id": (2,),
    "tt_position": (2,),
    "tt_leaf": (2,),
    "ti_sff_id": (2,),
    "ti_span": (2, 3),
    "ti_morph": (2,),
}
_NUMBERS = _XLE_NUMBERS | _OWN_NUMBERS
_NUMBER_ATTRIBUTES = ("lex_id", "tt_lex_id", "tt_sff_id", "tt_position", "ti_sff_id")


def write_property(term: Term) -> str:
    """XLE quotes a property's name too.

    >>> write_property(("word_count", "13"))
    "'word_count'('13')"
    """
    if not isinstance(term, tuple) or len(term) != 2 or term[0] == LIST:
        return write_term(term)
    name, value = term
    if name.startswith(_OWN_PROPERTY):
        return write_term(term)
    return f"{quote(name)}({_write_value(value)})"


def write_constraint(fact: Fact) -> str:
    """A fact of the f-structure or the c-structure. One that we do not know is plain Prolog.

    >>> write_constraint(("terminal", "4", "1990", (LIST, "3")))
    "terminal(4,'1990',[3])"
    """
    name, *arguments = fact
    if not arguments or not (name in _NUMBERS or name.startswith(_OWN_FACTS)):
        return write_term(fact)
    numbers = (2,) if _gives_number(fact) else _NUMBERS.get(name, ())
    written = [
        _write_number(argument) if position in numbers else _write_value(argument)
        for position, argument in enumerate(arguments, start=1)
    ]
    return f"{quote_if_needed(name)}({','.join(written)})"


def _gives_number(fact: Fact) -> bool:
    """Whether it is an id or a position that stands as an attribute, as TT_SFF_ID does."""
    match fact:
        case ("eq", ("attr", _, str(attribute)), _):
            return predicate_name(attribute) in _NUMBER_ATTRIBUTES
    return False


def _write_number(term: Term) -> str:
    return NO_DAUGHTER if term == NO_DAUGHTER else write_term(term)


def _write_value(term: Term) -> str:
    if isinstance(term, str):
        return quote(term)
    if not isinstance(term, tuple):
        return write_term(term)
    if term[0] == LIST:
        return f"[{','.join(map(_write_value, term[1:]))}]"
    return write_constraint(term)
