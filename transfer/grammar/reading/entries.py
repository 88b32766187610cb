"""One entry of a grammar, parsed with grammars/lfg.lark."""

import re
from functools import cache
from threading import RLock
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, UnexpectedToken, v_args

from transfer import limits
from transfer.errors import Place, RuleError
from transfer.grammar.reading import syntax
from transfer.grammar.reading.sections import Passage, first_word
from transfer.grammar.reading.syntax import Expression, Expressions
from transfer.system.shipped_files import GRAMMARS

_NAME = r"(?:`.|[^\s`()\[\]{}=:;,|@-]|-(?!->))+"
_RULE_HEAD = re.compile(rf"({_NAME})\s*(?:\[([^\]]*)\]\s*)?-->")
_DEFINITION_HEAD = re.compile(rf"({_NAME}(?:\[[^\]]*\])?)\s*(?:\(([^()]*)\))?\s*=")
_PARAMETER = re.compile(r"([^\s,${}]+)(?:\s*\$\s*\{([^}]*)\})?")
_FORM = re.compile(r"'((?:`.|[^<(`])*)(?:<((?:`.|[^>`]|(?<=-)>)*)>)?(.*)'", re.DOTALL)
_BRACKET = re.compile(r"`.|[()\[\]{}]", re.DOTALL)
_PARTNERS = {")": "(", "]": "[", "}": "{"}
_EDIT_ENDINGS = ("ETC", "ONLY")
_EDIT_PREFIXES = "+!-="
_REPEATS: dict[str, tuple[int, int | None]] = {"*": (0, None), "+": (1, None)}
_STARTS = ("right_side", "template", "path", "subentries", "arguments")
_MOST_LEVELS = 2 * limits.RULE_DEPTH
# The callbacks hold the entry in hand.
_ONE_AT_A_TIME = RLock()


def parse_rule_or_macro(entry: Passage) -> syntax.Rule | syntax.Definition:
    """Raises `RuleError`, as do the others."""
    head = _RULE_HEAD.match(entry.text)
    if not head:
        return _parse_definition(entry, ("right_side", "path", "template"), "NP --> or NAME =")
    parameters = tuple(_parameter(*found) for found in _PARAMETER.findall(head[2] or ""))
    right_side = _parse(entry.after(head.end()), "right_side")
    return syntax.Rule(head[1], parameters, right_side, entry.place)


def parse_template(entry: Passage) -> syntax.Definition:
    return _parse_definition(entry, ("template", "path", "right_side"), "NAME = or NAME(P Q) =")


def defined_name(entry: Passage) -> str:
    """The name of a rule or a template, even if the rest is malformed."""
    name = re.match(_NAME, entry.text)
    return name[0] if name else ""


def parse_lexical_entry(entry: Passage) -> syntax.Entry:
    headword = first_word(entry)
    parts = [part for part in _parse(entry.after(len(headword)), "subentries") if part]
    ending = _take_ending(parts)
    subentries = tuple(_subentry(entry, bool(ending), *part) for part in parts)
    if not subentries and not ending:
        raise RuleError("expected a category after the headword", entry.file.exact_place(entry.end))
    return syntax.Entry(syntax.unescaped(headword), subentries, entry.place, ending)


def _take_ending(parts: list[list[Any]]) -> str:
    """ETC or ONLY, even if the semicolon before it is missing."""
    match parts[-1:]:
        case [[word]] if word in _EDIT_ENDINGS:
            del parts[-1]
            return str(word)
        case [[category, code, (*schemata, syntax.Symbol(word))]] if word in _EDIT_ENDINGS:
            parts[-1] = [category, code, tuple(schemata)]
            return word
    return ""


def _subentry(
    entry: Passage, is_edit: bool, category: Token, code: str = "", schemata: Expressions = ()
) -> syntax.Subentry:
    offset = entry.start + len(first_word(entry)) + (category.start_pos or 0)
    edit = category[0] if category[0] in _EDIT_PREFIXES and len(category) > 1 else ""
    # So begins the next entry, or the rest of one whose headword has a bare space.
    is_shifted = schemata[:1] in [(syntax.Symbol(each, entry.place),) for each in ("*", "XLE")]
    if is_shifted or not (code or (is_edit and edit in ("-", "="))):
        cause = f"expected the morphcode * or XLE after the category {category}"
        raise RuleError(cause, entry.file.exact_place(offset + len(category)))
    name = syntax.plain_category(category[len(edit) :])
    return syntax.Subentry(name, code == "*", schemata, entry.file.place(offset), edit)


def _parameter(name: str, values: str) -> syntax.Parameter:
    if values:
        return syntax.Parameter(name, True, tuple(values.replace(",", " ").split()))
    return syntax.Parameter(name, name.startswith("_"))


def _parse_definition(entry: Passage, starts: tuple[str, ...], example: str) -> syntax.Definition:
    """The body is taken for the first of these that it can be."""
    head = _DEFINITION_HEAD.match(entry.text)
    if not head:
        cause = f"expected an entry that begins like {example}"
        raise RuleError(cause, entry.file.exact_place(entry.start))
    parameters = tuple((head[2] or "").replace(",", " ").split())
    errors = []
    for start in starts:
        try:
            body = _parse(entry.after(head.end()), start)
        except RuleError as error:
            errors.append(error)
        else:
            return syntax.Definition(head[1], parameters, body, entry.place)
    raise errors[0]


def _parse(passage: Passage, start: str) -> Any:
    _check_brackets(passage)
    parser, builder = _parser_and_builder()
    with _ONE_AT_A_TIME:
        outer, builder.passage = builder.passage, passage
        try:
            parsed = parser.parse(passage.text, start)
        except UnexpectedInput as error:
            raise _syntax_error(error, passage) from None
        finally:
            builder.passage = outer
    # Only a long entry can nest so deeply without brackets.
    if passage.end - passage.start > _MOST_LEVELS and syntax.depth(parsed) > _MOST_LEVELS:
        cause = f"operators nest deeper than the limit of {_MOST_LEVELS}"
        raise RuleError(cause, passage.place)
    return parsed


def _check_brackets(passage: Passage) -> None:
    """The bracket that was left open is a better place than the one where the parser gives up."""
    opened: list[re.Match[str]] = []

    def error(bracket: re.Match[str], cause: str) -> RuleError:
        return RuleError(cause, passage.file.exact_place(passage.start + bracket.start()))

    for bracket in _BRACKET.finditer(passage.text):
        if bracket[0] in _PARTNERS.values():
            opened.append(bracket)
            if len(opened) > limits.RULE_DEPTH:
                raise error(bracket, f"brackets nest deeper than the limit of {limits.RULE_DEPTH}")
        elif bracket[0] in _PARTNERS:
            if not opened:
                raise error(bracket, f"this {bracket[0]} closes nothing")
            if opened[-1][0] != _PARTNERS[bracket[0]]:
                raise error(opened[-1], f"this {opened[-1][0]} is still open at a {bracket[0]}")
            opened.pop()
    if opened:
        raise error(opened[-1], f"this {opened[-1][0]} is still open at the entry's period")


def _syntax_error(error: UnexpectedInput, passage: Passage) -> RuleError:
    if isinstance(error, UnexpectedToken) and error.token.type == "$END":
        return RuleError("the entry ends too early", passage.file.exact_place(passage.end))
    offset = error.pos_in_stream or 0
    found = passage.text[offset:].split(maxsplit=1)[0][:20]
    notes: tuple[str, ...] = ()
    if found.startswith(("-->", "=", "*")) and "\n" in passage.text[:offset]:
        notes = ("the entry before this one may lack its period",)
    elif found.startswith("'"):
        notes = ("a semantic form stands between two apostrophes",)
    place = passage.file.exact_place(passage.start + offset)
    return RuleError(f"did not expect {found} here", place, notes)


@cache
def _parser_and_builder() -> tuple[Lark, "_Builder"]:
    builder = _Builder()
    grammar = str(GRAMMARS / "lfg.lark")
    return Lark.open(grammar, parser="lalr", start=list(_STARTS), transformer=builder), builder


@v_args(inline=True)
class _Builder(Transformer[Token, Any]):
    """The callbacks for the rules of grammars/lfg.lark."""

    passage: Any = None

    def _place(self, token: Token) -> Place:
        place: Place = self.passage.file.place(self.passage.start + token.start_pos)
        return place

    def _several(self, *items: Any) -> tuple[Any, ...]:
        return tuple(item for item in items if item is not None)

    sequence = closed_sequence = schemata = steps = subentries = operand = _several

    def arguments(self, *items: Any) -> Expressions:
        """Without the commas."""
        return tuple(item for item in items if not isinstance(item, Token))

    def commas(self, left: Expressions, _comma: Token, right: Expressions) -> Expressions:
        """A shuffle, if it is a macro's argument."""
        return (syntax.Combination(",", syntax.Brackets(left), syntax.Brackets(right)),)

    def brackets(self, items: Expressions) -> Expression:
        return syntax.Brackets(items)

    right_side = template = path = brackets

    def subentry(self, *parts: Any) -> list[Any]:
        return list(parts)

    def nothing(self) -> None:
        return None

    def combination(self, *parts: Any) -> Expressions:
        """From the left, but a precedence binds before the others."""
        operators = ["", *(str(operator) for _, operator in parts[:-1])]
        operands = [*(items for items, _ in parts[:-1]), parts[-1]]
        joined: list[tuple[str, Expression]] = []
        for operator, items in zip(operators, operands, strict=True):
            operand: Expression = syntax.Brackets(items)
            if operator in ("<", ">"):
                outer, left = joined.pop()
                operator, operand = outer, syntax.Combination(operator, left, operand)
            joined.append((operator, operand))
        whole = joined[0][1]
        for operator, operand in joined[1:]:
            whole = syntax.Combination(operator, whole, operand)
        return (whole,)

    def annotated(self, item: Expression, schemata: Expressions) -> Expression:
        return syntax.Annotated(item, schemata)

    def repeat(self, item: Expression, sign: str) -> Expression:
        if sign in _REPEATS:
            return syntax.Repeat(item, *_REPEATS[sign])
        # More digits than these are past any limit, and might be past Python's.
        bounds = [bound[:9] for bound in sign[1:].split("#")]
        return syntax.Repeat(item, int(bounds[0]), None if bounds[-1] == "*" else int(bounds[-1]))

    def symbol(self, name: Token) -> Expression:
        return syntax.Symbol(str(name), self._place(name))

    def element(self, name: Token) -> Expression:
        """A category or an attribute, after which a plus means repetition."""
        if once := syntax.without_plus(name):
            return syntax.Repeat(syntax.Symbol(once, self._place(name)), 1, None)
        return syntax.Symbol(str(name), self._place(name))

    def parentheses(self, opening: Token, items: Expressions) -> Expression:
        return syntax.Parentheses(items, self._place(opening))

    def braces(self, *alternatives: Expressions) -> Expression:
        return syntax.Braces(alternatives)

    def negation(self, item: Expression) -> Expression:
        return syntax.Negation(item)

    def any_but(self, item: Expression) -> Expression:
        return syntax.AnyBut(item)

    def relation(self, left: Expression, operator: Token, right: Expression) -> Expression:
        return syntax.Relation(operator.lower(), left, right, self._place(operator))

    def restriction(self, item: Expression, attributes: Expression) -> Expression:
        return syntax.Restriction(item, attributes)

    def slashed(self, item: Expression, attributes: Token) -> Expression:
        for name in attributes.split("/")[1:]:
            item = syntax.Restriction(item, syntax.Symbol(name, self._place(attributes)))
        return item

    def projection(self, name: Token, item: Expression) -> Expression:
        return syntax.Projection(str(name), item)

    def call(self, name: Token, *items: Any) -> Expression:
        arguments: list[Expression] = []
        for item in self.arguments(*items):
            match item:
                # A path does not repeat, so in (^ PASSIVE)+ the plus is the next argument.
                case syntax.Repeat(syntax.Parentheses((syntax.Symbol("^" | "!"), *_)), 1, None):
                    arguments += [item.item, syntax.Symbol("+", self._place(name))]
                case _:
                    arguments.append(item)
        return syntax.Call(self.symbol(name), tuple(arguments), self._place(name))

    def form(self, token: Token) -> Expression:
        parts = _FORM.fullmatch(token)
        assert parts
        start = self.passage.start + token.start_pos

        def arguments(group: int) -> Expressions:
            if not parts[group]:
                return ()
            passage = Passage(
                self.passage.file, start + parts.start(group), start + parts.end(group)
            )
            found: Expressions = _parse(passage, "arguments")
            return found

        name = syntax.Symbol(parts[1].strip(), self._place(token))
        return syntax.Form(name, arguments(2), arguments(3))
