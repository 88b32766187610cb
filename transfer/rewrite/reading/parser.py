"""From the text of a rule file to its statements."""

import re
import threading
from dataclasses import replace
from functools import cache
from typing import Any

from lark import Lark, Token, UnexpectedInput

from transfer.errors import Place, RuleError
from transfer.prolog.atoms import unquote
from transfer.prolog.term_builder import TermBuilder, TokenError
from transfer.prolog.terms import (
    OPEN_LIST,
    Compound,
    Term,
    Variable,
    compound,
    predicate_name,
    word,
)
from transfer.rewrite.reading import diagnosis, syntax
from transfer.rewrite.reading.rule_text import RuleText
from transfer.rewrite.reading.syntax import Goal, Group, Item, Pattern
from transfer.system.shipped_files import GRAMMARS

ANONYMOUS = "_"
_PROTECTED = re.compile("`(.)")


class _StatementBuilder(TermBuilder):
    """The callbacks for the rules of grammars/rules.lark."""

    grammar = "rules.lark"

    def begin(self, file: RuleText) -> None:
        self._file = file
        self._lines = file.text.split("\n")

    def _place(self, token: Token) -> Place:
        return Place(self._file.file, token.line, token.column, self._lines[(token.line or 1) - 1])

    def word(self, children: list[Token]) -> Term:
        token = children[0]
        # Each '_' is a variable of its own; its offset tells it from the others.
        return (
            Variable(ANONYMOUS, -(token.start_pos or 0))
            if token == ANONYMOUS
            else word(token.value)
        )

    def functor(self, token: Token) -> str:
        if not token.startswith("'") and isinstance(word(token.value), Variable):
            raise TokenError(diagnosis.variable_as_name(token.value), token)
        return super().functor(token)

    def open_list(self, children: list[Any]) -> Term:
        return compound((OPEN_LIST, *children[0], children[1]))

    def items(self, children: list[Any]) -> list[Any]:
        return self.terms(children)

    def pattern(self, children: list[Any]) -> Item:
        arguments = children[1] if len(children) > 1 else ()
        return Pattern((self.functor(children[0]), *arguments), self._place(children[0]))

    def group(self, children: list[Any]) -> Item:
        return Group(tuple(map(tuple, children[1:])), self._place(children[0]))

    def nothing(self, children: list[Token]) -> Item:
        return Group(((),), self._place(children[0]))

    def signed(self, children: list[Any]) -> Item:
        item: Item = children[-1]
        if len(children) == 1:
            return item
        return replace(item, sign=children[0].value, place=self._place(children[0]))

    def guards(self, children: list[Any]) -> Item:
        place = self._place(children[0])
        return Group((tuple(_goal(term, place) for term in children[1:]),), place)

    def goal_term(self, children: list[Term]) -> Compound:
        return children[0] if isinstance(children[0], tuple) else (children[0],)

    def goal_infix(self, children: list[Any]) -> Compound:
        return (children[1].value, children[0], children[2])

    def goal_not(self, children: list[Any]) -> Compound:
        return (children[0].value, children[1])

    def rule(self, children: list[Any]) -> syntax.WrittenRule:
        left, arrow, right = children
        return syntax.WrittenRule(tuple(left), arrow.value, tuple(right), left[0].place, self._file)

    def iteration(self, children: list[Any]) -> syntax.WrittenIteration:
        left, *body = children
        return syntax.WrittenIteration(tuple(left), tuple(body), left[0].place, self._file)

    def call(self, children: list[list[Item]]) -> syntax.Call:
        head = _single(children[0], "this rule has no arrow; is '==>' missing?")
        return syntax.Call(head.term, head.place)

    def macro(self, children: list[Any]) -> syntax.Macro:
        head = _single(children[0], "a macro has one name before ':='; is a full stop missing?")
        return syntax.Macro(head.term[0], _parameters(head), tuple(children[1]), head.place)

    def template(self, children: list[Any]) -> syntax.Template:
        head = _single(children[0], "a template has one name before '::'; is a full stop missing?")
        return syntax.Template(head.term[0], _parameters(head), tuple(children[1:]), head.place)

    def permanent(self, children: list[Any]) -> syntax.Permanent:
        return syntax.Permanent(tuple(children[1]), self._place(children[0]))

    def include(self, children: list[Token]) -> syntax.Include:
        name = _bare_or_quoted(children[0].partition("(")[2].removesuffix(")"))
        return syntax.Include(name, self._place(children[0]))

    def set_name(self, children: list[Token]) -> syntax.SetName:
        return syntax.SetName(_bare_or_quoted(children[0].partition("=")[2]))

    def directive(self, children: list[list[Item]]) -> syntax.Option:
        cause = "':-' takes only set_transfer_option(Name, Value); a rule file runs no Prolog"
        head = _single(children[0], cause)
        if head.term[0] != "set_transfer_option" or len(head.term) != 3:
            raise RuleError(cause, head.place)
        return syntax.Option(head.term[1], head.term[2], head.place)


class _PrsBuilder(_StatementBuilder):
    """The callbacks for grammars/prs.lark, where they differ."""

    grammar = "prs.lark"

    def word(self, children: list[Token]) -> Term:
        token = children[0]
        return Variable(token.value, -(token.start_pos or 0) if token == "%%" else 0)

    def constant(self, children: list[Token]) -> Term:
        return self.functor(children[0])

    def functor(self, token: Token) -> str:
        return _PROTECTED.sub(r"\1", token)

    def pattern(self, children: list[Any]) -> Item:
        token, arguments = children[0], children[1] if len(children) > 1 else ()
        # The odd pieces are protected, and keep their case.
        pieces = _PROTECTED.split(token.removeprefix("@"))
        name = "".join(
            it if at % 2 and it.isalpha() else predicate_name(it) for at, it in enumerate(pieces)
        )
        return Pattern((name, *arguments), self._place(token), is_call=token.startswith("@"))

    def include(self, children: list[Token]) -> syntax.Include:
        found = super().include(children)
        return replace(found, name=_PROTECTED.sub(r"\1", found.name))


def _goal(term: Compound, place: Place) -> Item:
    if term[0] == "\\+" and len(term) == 2 and isinstance(term[1], tuple):
        return Group(((_goal(term[1], place),),), place, syntax.NEGATION)
    return Goal(term, place)


def _single(items: list[Item], cause: str) -> Pattern:
    first = items[0]
    if len(items) > 1 or not isinstance(first, Pattern) or first.sign:
        raise RuleError(cause, first.place)
    return first


def _parameters(head: Pattern) -> tuple[Variable, ...]:
    parameters = head.term[1:]
    distinct = {parameter for parameter in parameters if isinstance(parameter, Variable)}
    if len(distinct) < len(parameters):
        raise RuleError(f"the parameters of {head.term[0]} must be different variables", head.place)
    return parameters


def _bare_or_quoted(text: str) -> str:
    text = text.strip()
    return unquote(text) if text.startswith("'") else text


_BUILDER_IN_USE = threading.Lock()


@cache
def _parser(is_prs: bool) -> tuple[Lark, _StatementBuilder]:
    builder = _PrsBuilder() if is_prs else _StatementBuilder()
    return Lark.open(str(GRAMMARS / builder.grammar), parser="lalr", transformer=builder), builder


def parse_rules(file: RuleText) -> list[syntax.Statement]:
    """The statements of one file. Raises `RuleError` at the first mistake."""
    diagnosis.refuse_unreadable(file)
    with _BUILDER_IN_USE:
        parser, builder = _parser(file.is_prs)
        builder.begin(file)
        try:
            statements: Any = parser.parse(file.text)
        except UnexpectedInput as error:
            at_end = getattr(getattr(error, "token", None), "type", "") == "$END"
            offset = len(file.text) if at_end else error.pos_in_stream or 0
            raise diagnosis.syntax_error(file, offset) from None
        except TokenError as error:
            raise RuleError(error.cause, file.place(error.offset)) from None
    return list(statements)
