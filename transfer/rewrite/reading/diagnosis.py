"""Words for the mistakes in a rule file's syntax: the place and the likely cause."""

import difflib
import re
from collections.abc import Iterable
from typing import NamedTuple

from transfer import limits
from transfer.errors import RuleError
from transfer.rewrite.rule_text import PRS_HEADER, RuleText

_BRACKET = re.compile(r"[][(){}]")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_COLON = re.compile(r":(?![-:=])")
# What XLE or Prolog has and we lack, by how it begins.
_UNSUPPORTED = {
    r"&&": "XLE's && is not supported",
    r"\+?(?:\?\*|\*\?)=>": "the arrow {} is not supported",
    r"<\s*(?!1\s*>)[^\s<>=]+\s*>": "the context {} is not supported: one reading has only <1>",
    r"is\b(?!\s*\()": "Prolog's 'is' is not supported; to add or subtract, write plus(A, B, Sum)",
    r"=\.\.\s*.": "Prolog's =.. is not supported; write Term = qp(Name, Arguments)",
    r"->(?=[^.]*\})": "Prolog's -> is not supported in a guard; write ( If, Then ; \\+ If, Else )",
}
_ONLY_IN_PRS = re.compile(r"procedural_attachments\b|<1>|!\[")
_INFIX = re.compile(r"(?:[-+*/\\^<>=~&#$]+)(?=\s*[%\w])")
_ENDS_TERM = re.compile(r"[\w%)\]]\s*\Z")
_LONE_VARIABLE = re.compile(r"%%?\w+\s*(?:,|\.|[+?*=]+=>)")
_BARE_COMPARISON = re.compile(r"%\w+\s*(?:\\?==?|[<>]=?|=<)(?![=>])")
_FULL_STOP = re.compile(r"\.(?=\s|$)")
_ARROW_OR_DEFINER = re.compile(r"[=?*]=>|:=|\|-")
_WRONG_ARROW = re.compile(r"[-+*?=]*(?:[-=]>|→|⇒)+|==|= +=?>")
_VALID_ARROW = re.compile(r"\+?[=*?]=>")
_TYPOGRAPHIC_QUOTES = "‘’‚‛“”„«»‹›´`"
_TYPOGRAPHIC_CLOSER = re.compile(f"[^\n]*?[{_TYPOGRAPHIC_QUOTES}]")
_PRS_VARIABLE = re.compile(r"\w ?\((%)%?\w*[,)]")
_PRS_VARIABLE_AS_NAME = re.compile(r"%\w+\s*\(")
# How far past a mistake a variable of PRS is sought.
_LOOKAHEAD = 200
_LOOKBEHIND = 8
_PRS_CAUSES = {
    '"': "this comment is never closed",
    **dict.fromkeys("%#", 'in PRS, % begins a variable, and a comment stands in "double quotes"'),
    **dict.fromkeys("“”„", 'this is a typographic quote; a comment stands in "straight quotes"'),
}
_CHARACTER_CAUSES = {
    "'": "this quote is not closed on its line",
    '"': "atoms take single quotes, and comments begin with %",
    "#": "comments begin with %",
    "@": "a macro or template is called by its bare name, without '@'",
    ";": "';' stands between the rules of a template; a disjunction is ( A | B )",
    "|": "a disjunction needs parentheses: ( A | B )",
    "–": "this is a typographic dash; write '-'",
    "−": "this is a typographic minus; write '-'",
}


class _Mistake(NamedTuple):
    cause: str
    offset: int


def suggestion(name: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """A 'did you mean' to append to a message, or nothing."""
    close = difflib.get_close_matches(name, sorted(known), n=1, cutoff=likeness)
    return f"; did you mean {close[0]}?" if close else ""


def variable_as_name(name: str) -> str:
    """The cause to give for ``SUBJ(X, Y)`` in the Prolog syntax."""
    return (
        f"{name} is a variable, and cannot name a fact: write '{name.lower()}' for the "
        f"predicate, or qp({name}, [...]) to match any"
    )


def refuse_unreadable(file: RuleText) -> None:
    """Raise for what should not reach the parser: deep nesting."""
    depth = 0
    for bracket in _BRACKET.finditer(file.code):
        depth += 1 if bracket[0] in _CLOSERS else -1
        if depth > limits.RULE_DEPTH:
            cause = f"brackets nest deeper than the limit of {limits.RULE_DEPTH}"
            raise RuleError(cause, file.place(bracket.start()))


def syntax_error(file: RuleText, offset: int) -> RuleError:
    """The error for a parser that could not go on at `offset`."""
    code = file.code
    guess_from_syntax = _prs_mistake if file.is_prs else _missing_prs_header
    mistake = (
        _unsupported(file, offset)
        or guess_from_syntax(file, offset)
        or _wrong_character(code, offset)
        or _bracket_mistake(code, offset)
        or _missing_punctuation(code, offset)
        or _Mistake(f"{_char_at(file.text, offset)!r} is not expected here", offset)
    )
    return RuleError(mistake.cause, file.place(mistake.offset))


def _unsupported(file: RuleText, offset: int) -> _Mistake | None:
    """A construct of XLE's or Prolog's. The parser may have taken its first characters."""
    code = file.code
    for start in range(max(0, offset - _LOOKBEHIND), offset + 1):
        for beginning, cause in _UNSUPPORTED.items():
            found = re.compile(beginning).match(code, start)
            if found and found.end() > offset and not code[start - 1 : start + 1].isalnum():
                return _Mistake(cause.format(found[0]), start)
    if file.is_prs:
        return None
    statement = code[_statement_start(code, offset) :]
    for start in (len(code) - len(statement.lstrip()), offset):
        if found := _ONLY_IN_PRS.match(code, start):
            cause = f"XLE's {found[0]} is not supported unless the file begins with {PRS_HEADER}"
            return _Mistake(cause, start)
    return None


def _missing_prs_header(file: RuleText, offset: int) -> _Mistake | None:
    """Without the header, a variable of PRS reads as the start of a comment."""
    start = _statement_start(file.code, offset)
    variable = _PRS_VARIABLE.search(file.text, start, offset + _LOOKAHEAD)
    if not variable:
        return None
    percent_offset = variable.start(1)
    is_in_comment = file.code[variable.start()] == " "
    if percent_offset > offset and is_in_comment:
        return None
    cause = f"% begins a comment; a file in the PRS syntax begins with {PRS_HEADER}"
    return _Mistake(cause, percent_offset)


def _prs_mistake(file: RuleText, offset: int) -> _Mistake | None:
    code = file.code
    char = _char_at(code, offset)
    begins_name = _char_at(code, offset + 1).isalnum()
    if char == "@" and begins_name:
        return _missing_punctuation(code, offset)
    if char == "[" and code[offset - 1].isalnum():
        return _Mistake("a constant with brackets needs quotes, or a backquote before each", offset)
    if _PRS_VARIABLE_AS_NAME.match(code, offset):
        return _Mistake("a variable cannot name a fact; write qp(%Name, [...])", offset)
    if mistake := _operator_in_term(code, offset):
        return mistake
    if char == "%" and _is_variable_as_pattern(code, offset):
        return _Mistake("a variable cannot stand for a fact; write qp(%Name, %Arguments)", offset)
    if _BARE_COMPARISON.match(code, offset) and _innermost_open_bracket(code, offset) is None:
        return _Mistake("a comparison is a guard, and stands in braces: {%A = %B}", offset)
    if code[:offset].rstrip().endswith("**"):
        return _Mistake("the rule after '**' stands in square brackets", offset)
    if char == "{" and code[:offset].rstrip().endswith(("(", "[", ",")):
        return _Mistake("a term in braces is not supported; a list is [a, b]", offset)
    if _COLON.match(code, offset):
        return _Mistake("A:B is a term, and cannot stand for a fact", offset)
    if char == "]" and code.startswith("![", (_innermost_open_bracket(code, offset) or 1) - 1):
        return _Mistake("a group that begins with '![' ends with ']!'", offset)
    if char == "`" and offset + 1 == len(code):
        return _Mistake("nothing follows this backquote", offset)
    if char == "%" and begins_name:
        return _bracket_mistake(code, offset) or _Mistake(_PRS_CAUSES[char], offset)
    if char in _PRS_CAUSES:
        return _Mistake(_PRS_CAUSES[char], offset)
    return None


def _operator_in_term(code: str, offset: int) -> _Mistake | None:
    """As in ``f(%A/%B)``, or in ``f(a/%B)``, where the parser has taken it for part of a word."""
    opener = _innermost_open_bracket(code, offset)
    if opener is None:
        return None
    for start in (offset, offset - 1):
        found = _INFIX.match(code, start)
        if found and "=>" not in found[0] and _ENDS_TERM.search(code, opener, start):
            cause = f"the operator {found[0]} is not supported here; a term has only ':'"
            return _Mistake(cause, start)
    return None


def _is_variable_as_pattern(code: str, offset: int) -> bool:
    follows_mark = code[:offset].rstrip().endswith(("=>", ":=", "::", ",", "+", "-", "."))
    return follows_mark and bool(_LONE_VARIABLE.match(code, offset))


def _wrong_character(code: str, offset: int) -> _Mistake | None:
    char = _char_at(code, offset)
    if char and char in _TYPOGRAPHIC_QUOTES:
        return _Mistake(f"{char} is a typographic quote; write the straight quote '", offset)
    if char == "'" and (closer := _TYPOGRAPHIC_CLOSER.match(code, offset)):
        return _wrong_character(code, closer.end() - 1)
    if code.startswith("/*", offset):
        return _Mistake("this comment is never closed with */", offset)
    if mistake := _wrong_arrow(code, offset):
        return mistake
    if char in ("-", "+") and _char_at(code, offset - 1).isalnum():
        return _Mistake(f"a name with '{char}' needs quotes; a predicate has '_' for '-'", offset)
    if code.startswith(":-", offset) and _statement_before(code, offset):
        cause = "':-' is Prolog; a macro has ':=', a template '::' and a rule '==>'"
        return _Mistake(cause, offset)
    if char in _CHARACTER_CAUSES and not code.startswith("|-", offset):
        return _Mistake(_CHARACTER_CAUSES[char], offset)
    return None


def _wrong_arrow(code: str, offset: int) -> _Mistake | None:
    # The parser may have taken the arrow's first character for a sign.
    for start in (max(0, offset - 1), offset):
        arrow = _WRONG_ARROW.match(code, start)
        if arrow and not _VALID_ARROW.fullmatch(arrow[0]):
            return _Mistake(f"{arrow[0]} is no arrow; write ==>, +==>, ?=>, *=> or +*=>", start)
    return None


def _bracket_mistake(code: str, offset: int) -> _Mistake | None:
    """A bracket that closes nothing, or a mistake inside brackets."""
    char = _char_at(code, offset)
    opener_offset = _innermost_open_bracket(code, offset)
    if opener_offset is None:
        if char in _CLOSERS.values():
            return _Mistake(f"this '{char}' closes nothing", offset)
        return None
    opener = code[opener_offset]
    if char and code[:offset].rstrip().endswith((",", "(", "|")):
        return _Mistake(f"something is missing before this {char!r}", offset)
    if char.isalnum() or char == "_":
        return _Mistake(f"expected ',' or '{_CLOSERS[opener]}' before this", offset)
    return _Mistake(f"this '{opener}' is not closed with '{_CLOSERS[opener]}'", opener_offset)


def _innermost_open_bracket(code: str, offset: int) -> int | None:
    """The offset of the last bracket that is still open at `offset`."""
    opened: list[int] = []
    for bracket in _BRACKET.finditer(code, 0, offset):
        if bracket[0] in _CLOSERS:
            opened.append(bracket.start())
        elif opened:
            opened.pop()
    return opened[-1] if opened else None


def _missing_punctuation(code: str, offset: int) -> _Mistake | None:
    statement = _statement_before(code, offset)
    if not statement:
        return None
    end = len(code[:offset].rstrip())
    if statement.endswith("=>"):
        return _Mistake("the right side is missing; write 0 for nothing", end)
    if _VALID_ARROW.match(code, offset) and "=>" in statement:
        cause = "a second arrow in one rule; does the rule before it lack its full stop?"
        return _Mistake(cause, offset)
    if statement.endswith(","):
        return _Mistake("nothing follows this comma; should it be a full stop?", end - 1)
    if offset >= len(code):
        return _Mistake("missing full stop at the end of the last statement", end)
    is_one_whole_line = "\n" not in statement and "\n" in code[end:offset]
    if _ARROW_OR_DEFINER.search(statement) or is_one_whole_line:
        return _Mistake("missing full stop (or a comma, if the statement goes on)", end)
    return _Mistake("missing comma or arrow (or a full stop, if the statement ends here)", end)


def _statement_start(code: str, offset: int) -> int:
    return max((stop.end() for stop in _FULL_STOP.finditer(code, 0, offset)), default=0)


def _statement_before(code: str, offset: int) -> str:
    """The code from the last full stop up to the offset, stripped."""
    return code[_statement_start(code, offset) : offset].strip()


def _char_at(text: str, offset: int) -> str:
    """The character, or '' outside the text."""
    return text[offset : offset + 1]
