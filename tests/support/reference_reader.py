"""Terms read by the lark grammar: the reference that the fast reader is held to."""

from functools import cache

from lark import Lark, UnexpectedInput

from transfer.errors import InputError, place_at
from transfer.prolog.term_builder import TermBuilder, TokenError
from transfer.system.shipped_files import GRAMMARS


@cache
def _parser():
    grammar = (GRAMMARS / "prolog.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", transformer=TermBuilder())


def read_terms(text, file):
    """The terms of a text, each ended by a full stop."""
    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        raise InputError("not a term", place_at(file, text, error.pos_in_stream or 0)) from None
    except TokenError as error:
        raise InputError(error.cause, place_at(file, text, error.offset)) from None
