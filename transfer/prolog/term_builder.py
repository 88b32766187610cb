"""The callbacks that make terms while lark parses. The rule parser builds on them."""

from typing import Any

from lark import Token, Transformer

from transfer.prolog.atoms import unquote_iso
from transfer.prolog.terms import LIST, PAIR, RESERVED_NAMES, Term, Variable, compound, word


class TokenError(Exception):
    """A token that the grammar lets through, but that makes no sense where it stands."""

    def __init__(self, cause: str, token: Token) -> None:
        super().__init__(cause)
        self.cause = cause
        self.offset = token.start_pos or 0


class TermBuilder(Transformer[Token, Any]):
    """The callbacks for the rules of grammars/prolog.lark."""

    unquote = staticmethod(unquote_iso)

    def start(self, children: list[Any]) -> list[Any]:
        return children

    def word(self, children: list[Token]) -> Term:
        return word(children[0].value)

    def quoted(self, children: list[Token]) -> Term:
        return self.unquote(children[0].value)

    def constant(self, children: list[Token]) -> Term:
        return str(children[0].value)

    def compound(self, children: list[Any]) -> Term:
        name, arguments = children
        return compound((self.functor(name), *arguments))

    def pair(self, children: list[Any]) -> Term:
        left, _, right = children
        return (PAIR, left, right)

    def closed_list(self, children: list[list[Term]]) -> Term:
        return (LIST, *children[0]) if children else (LIST,)

    def terms(self, children: list[Any]) -> list[Any]:
        """A sequence grows by one term at each call: its children are [term] or [terms, term]."""
        if len(children) == 1:
            return children
        sequence: list[Any] = children[0]
        sequence.append(children[1])
        return sequence

    def functor(self, token: Token) -> str:
        """The name of a compound. This is no callback."""
        name = self.unquote(token.value) if token.startswith("'") else word(token.value)
        if isinstance(name, Variable) or name in RESERVED_NAMES:
            raise TokenError(f"{token} cannot be the name of a term", token)
        return name
