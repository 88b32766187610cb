"""From the text of a rule file to its statements."""

import re
import threading
from dataclasses import replace
from functools import cache
from typing import Any

from lark import Lark, Token, UnexpectedInput, UnexpectedToken

from transfer import limits
from transfer.errors import Notice, Place, RuleError
from transfer.prolog.atoms import unquote
from transfer.prolog.term_builder import TermBuilder, TokenError
from transfer.prolog.terms import (
    OPEN_LIST,
    OPEN_TERM,
    PAIR,
    QUANTIFIED,
    RESERVED_NAMES,
    Compound,
    Term,
    Variable,
    compound,
    may_be_list,
    predicate_name,
    word,
)
from transfer.rewrite.primitives.store import oversize
from transfer.rewrite.reading import diagnosis, syntax
from transfer.rewrite.reading.prs_colons import Colons, joined
from transfer.rewrite.reading.syntax import Goal, Group, Item, Pattern
from transfer.rewrite.rule_text import RuleText
from transfer.system.shipped_files import GRAMMARS

_ANONYMOUS = "_"
_PRS_ANONYMOUS = "%%"
# In PRS, a backquote takes the special meaning from the next character.
_PROTECTED = re.compile("`(.)", re.DOTALL)
_CALL = re.compile(r"@\w")
# The place of a goal, until that of its guard is known.
_NOWHERE = Place("")
# A parser's builder holds the file that is being read.
_BUILDER_IN_USE = threading.Lock()


def parse_rules(file: RuleText) -> list[syntax.Statement]:
    """The statements of one file. Raises `RuleError` at the first mistake."""
    diagnosis.refuse_unreadable(file)
    with _BUILDER_IN_USE:
        parser, builder = _parser_and_builder(file.is_prs)
        builder.begin(file)
        statements = _parse(parser, file)
        doubts = []
        if isinstance(builder, _PrsBuilder):
            doubts = builder.colons.warnings()
            if builder.colons.are_all_in_words():
                builder.begin(file, joins_words=True)
                statements = _parse(parser, file)
        if builder.oversized_pair:
            raise builder.oversized_pair
        return [*statements, *doubts, *builder.warnings]


def _parse(parser: Lark, file: RuleText) -> list[syntax.Statement]:
    try:
        statements: Any = parser.parse(file.text)
    except UnexpectedInput as error:
        raise diagnosis.syntax_error(file, _error_offset(error, file)) from None
    except TokenError as error:
        raise RuleError(error.cause, file.place(error.offset)) from None
    return list(statements)


@cache
def _parser_and_builder(is_prs: bool) -> tuple[Lark, "_StatementBuilder"]:
    builder = _PrsBuilder() if is_prs else _StatementBuilder()
    parser = Lark.open(str(GRAMMARS / builder.grammar), parser="lalr", transformer=builder)
    return parser, builder


def _error_offset(error: UnexpectedInput, file: RuleText) -> int:
    # lark gives the end of the text the place of the last token.
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return len(file.text)
    return error.pos_in_stream or 0


class _StatementBuilder(TermBuilder):
    """The callbacks for the rules of grammars/rules.lark."""

    grammar = "rules.lark"
    unquote = staticmethod(unquote)

    def begin(self, file: RuleText) -> None:
        self._file = file
        self._lines = file.text.split("\n")
        self.warnings: list[Notice] = []
        # It is raised only at the end, since a long chain in PRS may yet turn out to be one word.
        self.oversized_pair: RuleError | None = None

    def _place(self, token: Token) -> Place:
        line_text = self._lines[(token.line or 1) - 1]
        return Place(self._file.file, token.line, token.column, line_text)

    def word(self, children: list[Token]) -> Term:
        [token] = children
        return _anonymous_variable(token) if token == _ANONYMOUS else word(token.value)

    def functor(self, token: Token) -> str:
        if not token.startswith("'") and isinstance(word(token.value), Variable):
            raise TokenError(diagnosis.variable_as_name(token.value), token)
        return super().functor(token)

    def compound(self, children: list[Any]) -> Term:
        token, arguments = children
        name = self.functor(token)
        if name == QUANTIFIED and len(arguments) == 2 and may_be_list(arguments[1]):
            name = OPEN_TERM
        return compound((name, *arguments))

    def pair(self, children: list[Any]) -> Term:
        """Pairs nest without brackets, so the count of brackets does not bound them."""
        pair = super().pair(children)
        if not self.oversized_pair and (excess := oversize(pair, limits.RULE_DEPTH)):
            self.oversized_pair = RuleError(f"this is {excess}", self._place(children[1]))
        return pair

    def open_list(self, children: list[Any]) -> Term:
        elements, tail = children
        return compound((OPEN_LIST, *elements, tail))

    def items(self, children: list[Any]) -> list[Any]:
        return self.terms(children)

    def pattern(self, children: list[Any]) -> Item:
        name, arguments = _name_and_arguments(children)
        return Pattern((self.functor(name), *arguments), self._place(name))

    def group(self, children: list[Any]) -> Item:
        parenthesis, *branches = children
        return Group(tuple(map(tuple, branches)), self._place(parenthesis))

    def nothing(self, children: list[Token]) -> Item:
        """``0`` is a group of one empty branch."""
        return Group(((),), self._place(children[0]))

    def signed(self, children: list[Any]) -> Item:
        item: Item = children[-1]
        if len(children) == 1:
            return item
        sign = children[0]
        return replace(item, sign=sign.value, place=self._place(sign))

    def guards(self, children: list[Any]) -> Item:
        """Each goal has the place of the brace."""
        brace, alternatives = children
        return _placed(Group(alternatives, _NOWHERE), self._place(brace))

    def alternatives(self, children: list[tuple[Item, ...]]) -> tuple[tuple[Item, ...], ...]:
        return tuple(children)

    def goals(self, children: list[Item]) -> tuple[Item, ...]:
        return tuple(children)

    def goal_term(self, children: list[Term]) -> Item:
        [term] = children
        return _goal(term if isinstance(term, tuple) else (term,))

    def goal_infix(self, children: list[Any]) -> Item:
        left, operator, right = children
        return Goal((operator.value, left, right), _NOWHERE)

    def goal_not(self, children: list[Any]) -> Item:
        sign, goal = children
        if _depth(goal) >= limits.RULE_DEPTH:
            raise TokenError(f"goals nest deeper than the limit of {limits.RULE_DEPTH}", sign)
        return Group(((goal,),), _NOWHERE, syntax.NEGATION)

    def goal_group(self, children: list[Any]) -> Item:
        _, alternatives = children
        return Group(alternatives, _NOWHERE)

    def rule(self, children: list[Any]) -> syntax.WrittenRule:
        left, arrow, right = children
        return syntax.WrittenRule(tuple(left), arrow.value, tuple(right), left[0].place, self._file)

    def iteration(self, children: list[Any]) -> syntax.WrittenIteration:
        left, *body = children
        return syntax.WrittenIteration(tuple(left), tuple(body), left[0].place, self._file)

    def call(self, children: list[list[Item]]) -> syntax.Call:
        head = _only_pattern(children[0], "this rule has no arrow; is '==>' missing?")
        return syntax.Call(head.term, head.place)

    def macro(self, children: list[Any]) -> syntax.Macro:
        left, body = children
        head = _only_pattern(left, "a macro has one name before ':='; is a full stop missing?")
        return syntax.Macro(head.term[0], _parameters(head), tuple(body), head.place)

    def template(self, children: list[Any]) -> syntax.Template:
        left, *body = children
        head = _only_pattern(left, "a template has one name before '::'; is a full stop missing?")
        return syntax.Template(head.term[0], _parameters(head), tuple(body), head.place)

    def permanent(self, children: list[Any]) -> syntax.Permanent:
        turnstile, items = children
        return syntax.Permanent(tuple(items), self._place(turnstile))

    def include(self, children: list[Token]) -> syntax.Include:
        """All of ``include(name)`` is one token."""
        [token] = children
        name = token.partition("(")[2].removesuffix(")")
        return syntax.Include(_bare_or_quoted(name), self._place(token))

    def set_name(self, children: list[Token]) -> syntax.SetName:
        """All of ``ruleset = name`` is one token."""
        [token] = children
        name = token.partition("=")[2]
        return syntax.SetName(_bare_or_quoted(name))

    def directive(self, children: list[list[Item]]) -> syntax.Option:
        cause = "':-' takes only set_transfer_option(Name, Value); a rule file runs no Prolog"
        head = _only_pattern(children[0], cause)
        if head.term[0] != "set_transfer_option" or len(head.term) != 3:
            raise RuleError(cause, head.place)
        _, name, value = head.term
        return syntax.Option(name, value, head.place)


class _PrsBuilder(_StatementBuilder):
    """The callbacks for grammars/prs.lark, where they differ."""

    grammar = "prs.lark"

    def begin(self, file: RuleText, joins_words: bool = False) -> None:
        """With `joins_words`, ``a:b`` is one constant."""
        super().begin(file)
        self._joins_words = joins_words
        self.colons = Colons(file)

    def pair(self, children: list[Any]) -> Term:
        left, colon, right = children
        if self._joins_words:
            return joined(left, right)
        pair = super().pair(children)
        assert isinstance(pair, tuple)
        self.colons.note(pair, colon)
        return pair

    def compound(self, children: list[Any]) -> Term:
        name, arguments = children
        if self._joins_words and self._file.text[name.start_pos - 1] == PAIR:
            # This is the end of a longer name, so it is no node and no qp.
            return (self.functor(name), *arguments)
        if _CALL.match(name):
            cause = f"{name} is a plain term here: a macro cannot be called inside a term"
            self.warnings.append(Notice(cause, self._place(name)))
        return super().compound(children)

    def in_true_context(self, children: list[Any]) -> Item:
        """Rules run on one reading, in which every fact is in the true context."""
        *sign, context, item = children
        item = replace(item, place=self._place(context))
        if sign and item.sign:
            raise TokenError("a pattern has one sign, before <1> or after it", context)
        return self.signed([*sign, item])

    def ignored(self, children: list[Token]) -> Notice:
        [token] = children
        if token.type == "PROLOG":
            cause = "this directive is ignored: a rule file runs no Prolog"
        else:
            cause = f"XLE's setting {token.partition('=')[0].strip()} is ignored"
        return Notice(cause, self._place(token))

    def word(self, children: list[Token]) -> Term:
        [token] = children
        return _anonymous_variable(token) if token == _PRS_ANONYMOUS else Variable(token.value)

    def constant(self, children: list[Token]) -> Term:
        return self.functor(children[0])

    def functor(self, token: Token) -> str:
        return _without_backquotes(token)

    def pattern(self, children: list[Any]) -> Item:
        token, arguments = _name_and_arguments(children)
        written = token[1:-1] if token.type == "QUOTED_NAME" else token.removeprefix("@")
        name = _prs_predicate_name(written)
        if name in RESERVED_NAMES:
            raise TokenError(f"{token} cannot be the name of a fact", token)
        return Pattern((name, *arguments), self._place(token), is_call=token.startswith("@"))

    def include(self, children: list[Token]) -> syntax.Include:
        statement = super().include(children)
        return replace(statement, name=_without_backquotes(statement.name))


def _anonymous_variable(token: Token) -> Variable:
    """A variable of its own: the token's offset tells it from the others of its name."""
    return Variable(token.value, scope=-(token.start_pos or 0))


def _name_and_arguments(children: list[Any]) -> tuple[Token, list[Term]]:
    """The children of a pattern, whose arguments are optional."""
    arguments = children[1] if len(children) > 1 else []
    return children[0], arguments


def _without_backquotes(text: str) -> str:
    return _PROTECTED.sub(r"\1", text)


def _prs_predicate_name(written: str) -> str:
    """The name in lower case and with '_' for '-'. A protected letter keeps its case.

    >>> _prs_predicate_name("TNS-`Asp")
    'tns_Asp'
    """
    pieces = []
    for index, piece in enumerate(_PROTECTED.split(written)):
        is_protected = index % 2 == 1
        pieces.append(piece if is_protected and piece.isalpha() else predicate_name(piece))
    return "".join(pieces)


def _goal(term: Compound) -> Item:
    """A goal of a guard; a negated one becomes a negated group."""
    if term[0] == "\\+" and len(term) == 2 and isinstance(term[1], tuple):
        return Group(((_goal(term[1]),),), _NOWHERE, syntax.NEGATION)
    if term[0] == OPEN_TERM:
        return Goal((QUANTIFIED, *term[1:]), _NOWHERE)
    return Goal(term, _NOWHERE)


def _depth(item: Item) -> int:
    """How many groups stand around its innermost goal."""
    if not isinstance(item, Group):
        return 0
    return 1 + max(_depth(inner) for branch in item.branches for inner in branch)


def _placed(item: Item, place: Place) -> Item:
    """The item and all that it holds, at that place."""
    if not isinstance(item, Group):
        return replace(item, place=place)
    branches = tuple(tuple(_placed(inner, place) for inner in branch) for branch in item.branches)
    return replace(item, branches=branches, place=place)


def _only_pattern(items: list[Item], cause: str) -> Pattern:
    """The one unsigned pattern that the items must be; else a `RuleError` with that cause."""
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
    """The name that the text spells, with quotes or without."""
    text = text.strip()
    return unquote(text) if text.startswith("'") else text
