"""Words for the mistakes in a rule file's syntax: the place and the likely cause."""

import difflib
import re
from collections.abc import Iterable

from transfer import limits
from transfer.errors import RuleError
from transfer.rewrite.reading.rule_text import PRS_HEADER, RuleText

_BRACKET = re.compile(r"[][(){}]")
_CLOSERS = {"(": ")", "[": "]", "{": "}"}
_UNSUPPORTED = re.compile(r"\bprocedural_attachments\b|&&|<[0-9]+>(?=\s*[-+\w@])")
_FULL_STOP = re.compile(r"\.(?=\s|$)")
_ARROW = re.compile(r"[=?*]=>|:=|\|-")
_WRONG_ARROW = re.compile(r"[-+*?=]*(?:[-=]>|→|⇒)+|==|= +=?>")
_TYPOGRAPHIC_QUOTES = "‘’‚‛“”„«»‹›´`"
_TYPOGRAPHIC_CLOSER = re.compile(f"[^\n]*?[{_TYPOGRAPHIC_QUOTES}]")
_PRS_VARIABLE = re.compile(r"\w ?\((%)%?\w*[,)]")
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


def suggestion(name: str, known: Iterable[str], likeness: float = 0.6) -> str:
    """A 'did you mean' to append to a message, or nothing."""
    close = difflib.get_close_matches(name, sorted(known), n=1, cutoff=likeness)
    return f"; did you mean {close[0]}?" if close else ""


def variable_as_name(name: str) -> str:
    return (
        f"{name} is a variable, and cannot name a fact: write '{name.lower()}' for the "
        f"predicate, or qp({name}, [...]) to match any"
    )


def refuse_unreadable(file: RuleText) -> None:
    """Raise for what should not reach the parser: XLE's extras, and deep nesting."""
    if found := _UNSUPPORTED.search(file.code):
        raise RuleError(f"XLE's {found[0]} is not supported", file.place(found.start()))
    depth = 0
    for bracket in _BRACKET.finditer(file.code):
        depth += 1 if bracket[0] in _CLOSERS else -1
        if depth > limits.RULE_DEPTH:
            cause = f"brackets nest deeper than the limit of {limits.RULE_DEPTH}"
            raise RuleError(cause, file.place(bracket.start()))


def syntax_error(file: RuleText, offset: int) -> RuleError:
    """The error for a parser that could not go on at `offset`."""
    code = file.code
    cause, offset = (
        (_odd_in_prs if file.is_prs else _missing_header)(file, offset)
        or _odd_character(code, offset)
        or _open_bracket(code, offset)
        or _missing_mark(code, offset)
        or (f"{file.text[offset : offset + 1]!r} is not expected here", offset)
    )
    return RuleError(cause, file.place(offset))


def _missing_header(file: RuleText, offset: int) -> tuple[str, int] | None:
    if found := _PRS_VARIABLE.search(file.text, _statement_start(file.code, offset), offset + 200):
        at = found.start(1)
        if at <= offset or file.code[found.start()] != " ":
            return f"% begins a comment; a file in the PRS syntax begins with {PRS_HEADER}", at
    return None


def _odd_in_prs(file: RuleText, offset: int) -> tuple[str, int] | None:
    char = file.code[offset : offset + 1]
    if char == "@" and file.code[offset + 1 : offset + 2].isalnum():
        return _missing_mark(file.code, offset)
    if char == "[" and file.code[offset - 1].isalnum():
        return "a constant with brackets needs quotes, or a backquote before each", offset
    if char == "%" and re.compile(r"%\w+\s*\(").match(file.code, offset):
        return "a variable cannot name a fact; write qp(%Name, [...])", offset
    if char == "%" and file.code[offset + 1 : offset + 2].isalnum():
        return _open_bracket(file.code, offset) or (_PRS_CAUSES[char], offset)
    return (_PRS_CAUSES[char], offset) if char in _PRS_CAUSES else None


def _odd_character(code: str, offset: int) -> tuple[str, int] | None:
    char = code[offset : offset + 1]
    if char and char in _TYPOGRAPHIC_QUOTES:
        return f"{char} is a typographic quote; write the straight quote '", offset
    if char == "'" and (closer := _TYPOGRAPHIC_CLOSER.match(code, offset)):
        return _odd_character(code, closer.end() - 1)
    if code.startswith("/*", offset):
        return "this comment is never closed with */", offset
    for start in (offset - 1, offset):
        arrow = _WRONG_ARROW.match(code, start)
        if arrow and not re.fullmatch(r"\+?[=*]=>|\?=>", arrow[0]):
            return f"{arrow[0]} is no arrow; write ==>, +==>, ?=>, *=> or +*=>", start
    if char in ("-", "+") and code[offset - 1 : offset].isalnum():
        return f"a name with '{char}' needs quotes; a predicate has '_' for '-'", offset
    if code.startswith(":-", offset) and code[_statement_start(code, offset) : offset].strip():
        return "':-' is Prolog; a macro has ':=', a template '::' and a rule '==>'", offset
    if char in _CHARACTER_CAUSES and not code.startswith("|-", offset):
        return _CHARACTER_CAUSES[char], offset
    return None


def _statement_start(code: str, offset: int) -> int:
    return max((stop.end() for stop in _FULL_STOP.finditer(code, 0, offset)), default=0)


def _open_bracket(code: str, offset: int) -> tuple[str, int] | None:
    opened: list[int] = []
    for bracket in _BRACKET.finditer(code, 0, offset):
        if bracket[0] in _CLOSERS:
            opened.append(bracket.start())
        elif opened:
            opened.pop()
    char = code[offset : offset + 1]
    if not opened:
        return (f"this '{char}' closes nothing", offset) if char in _CLOSERS.values() else None
    opener = code[opened[-1]]
    if code[:offset].rstrip()[-1] in ",(|" and char:
        return f"something is missing before this {char!r}", offset
    if char.isalnum() or char == "_":
        return f"expected ',' or '{_CLOSERS[opener]}' before this", offset
    return f"this '{opener}' is not closed with '{_CLOSERS[opener]}'", opened[-1]


def _missing_mark(code: str, offset: int) -> tuple[str, int] | None:
    end = len(code[:offset].rstrip())
    statement = code[_statement_start(code, offset) : end]
    if not statement.strip():
        return None
    if statement.endswith("=>"):
        return "the right side is missing; write 0 for nothing", end
    if re.match(r"\+?[=?*]=>", code[offset : offset + 4]) and "=>" in statement:
        return "a second arrow in one rule; does the rule before it lack its full stop?", offset
    if statement.endswith(","):
        return "nothing follows this comma; should it be a full stop?", end - 1
    if offset >= len(code):
        return "missing full stop at the end of the last statement", end
    if _ARROW.search(statement) or ("\n" in code[end:offset] and "\n" not in statement.strip()):
        return "missing full stop (or a comma, if the statement goes on)", end
    return "missing comma or arrow (or a full stop, if the statement ends here)", end
