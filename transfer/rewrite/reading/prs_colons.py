"""In PRS, a bare ``a:b`` or ``a:f(x)`` may be a pair, or have one name with a colon in it.

Release 0.1.0 had no pairs. So a file that has no other pair keeps its names whole; any other file
has pairs throughout, as XLE's files do. Either way there is a warning.
"""

import re

from lark import Token

from transfer.errors import Notice
from transfer.prolog.terms import Compound, Term, is_pair
from transfer.rewrite.rule_text import RuleText

_COLON_IN_WORD = re.compile(r"""(?<=[^\s)'"]):[^\s(\['"%]""")
_HELP = ("write a`:b for one constant, and a : b for a pair; neither depends on other rules",)
_MOST_LINES_NAMED = 10


class Colons:
    """The colons of one file's pairs, by their offsets."""

    def __init__(self, file: RuleText) -> None:
        self._file = file
        # Each bare pair is kept with its first colon, under its `id`, which is thus never reused.
        self._bare: dict[int, tuple[Compound, Token]] = {}
        self._first_sure: Token | None = None

    def note(self, pair: Compound, colon: Token) -> None:
        """Of ``a:b:c``, ``b:c`` comes first. A chain is bare as a whole, or not at all."""
        _, left, right = pair
        touches_words = _COLON_IN_WORD.match(self._file.text, _offset(colon))
        is_bare = isinstance(left, str) and bool(touches_words)
        if is_pair(right) and not self._bare.pop(id(right), None):
            is_bare = False
        if is_bare:
            self._bare[id(pair)] = pair, colon
        elif not self._first_sure:
            self._first_sure = colon

    def are_all_in_words(self) -> bool:
        return bool(self._bare) and not self._first_sure

    def warnings(self) -> list[Notice]:
        """One for all the bare colons, if there are any."""
        colons = sorted((colon for _, colon in self._bare.values()), key=_offset)
        if not colons:
            return []
        if self._first_sure:
            line = self._first_sure.line
            cause = f"a word with ':' inside is a pair here, as line {line} has a pair A:B"
        else:
            cause = "a word with ':' inside is one constant here, as this file has no pair A:B"
        lines = list(dict.fromkeys(str(colon.line) for colon in colons))[1:]
        if len(lines) > _MOST_LINES_NAMED:
            lines[_MOST_LINES_NAMED:] = [f"and {len(lines) - _MOST_LINES_NAMED:,} more"]
        if lines:
            cause += f"; so too in line {', '.join(lines)}"
        return [Notice(cause, self._file.place(_offset(colons[0])), _HELP)]


def joined(left: Term, right: Term) -> Term:
    """The constant ``a:b``, or the compound whose name is ``a:f``."""
    if isinstance(right, tuple):
        return (f"{left}:{right[0]}", *right[1:])
    return f"{left}:{right}"


def _offset(colon: Token) -> int:
    return colon.start_pos or 0
