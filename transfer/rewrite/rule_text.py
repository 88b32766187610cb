"""The text of a rule file, in either syntax: its code, and where its statements end."""

import re
from dataclasses import dataclass
from functools import cached_property

from transfer.errors import Place, place_at

PRS_HEADER = '"PRS (1.0)"'

_PRS_HEADER = re.compile(r'(?:\s*"[^"]*")*?\s*"\s*PRS\s*\(\s*1\.0\s*\)[^"]*"')
_ATOM = r"'(?:[^'\\\n]|\\.|'')*+'"
_PROLOG_NON_CODE = re.compile(rf"%[^\n]*|/\*[\s\S]*?\*/|{_ATOM}")
_PRS_NON_CODE = re.compile(rf'"[^"]*"|`[\s\S]|(?<![\w\']){_ATOM}(?=\s*[,;:)\]|}}=<>\\@"])')
_STRUCTURE = re.compile(r"[][(){};.]")
_LAST_STOP_OF_LINE = re.compile(r"\.[ \t]*$", re.MULTILINE)


@dataclass(frozen=True)
class RuleText:
    """A file's name, as messages show it, and its text."""

    file: str
    text: str

    @cached_property
    def is_prs(self) -> bool:
        return bool(_PRS_HEADER.match(self.text))

    @cached_property
    def code(self) -> str:
        """The text with each comment's characters as spaces and each quoted one as 'a'.

        Brackets and full stops can be sought in it, at the offsets that they have in the text.
        """
        non_code = _PRS_NON_CODE if self.is_prs else _PROLOG_NON_CODE
        return non_code.sub(_mask_non_code, self.text)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(newline.end() for newline in re.finditer("\n", self.text))]

    def place(self, offset: int) -> Place:
        return place_at(self.file, self.text, offset)

    def offset(self, place: Place) -> int:
        line_start = self._line_starts[(place.line or 1) - 1]
        return line_start + (place.column or 1) - 1

    def rule_at(self, place: Place) -> str:
        """The rule that begins there, as it is written."""
        start = self.offset(place)
        code = self.code[start : self._end_of_rule(start)].rstrip()
        return self.text[start : start + len(code)]

    def _end_of_rule(self, start: int) -> int:
        """The offset after the rule's full stop, or of the ';' or the bracket that follows it."""
        depth = 0
        for mark in _STRUCTURE.finditer(self.code, start):
            if mark[0] in "([{":
                depth += 1
            elif depth == 0:
                return mark.end() if mark[0] == "." else mark.start()
            elif mark[0] in ")]}":
                depth -= 1
        return len(self.code)

    def without_statement(self, place: Place) -> "tuple[RuleText, str]":
        """The text with the statement around a mistake blanked, and that statement's code."""
        start, end = self._statement_around(self.offset(place))
        blanked = self.text[:start] + _mask(self.text[start:end], " ") + self.text[end:]
        return RuleText(self.file, blanked), self.code[start:end]

    def _statement_around(self, offset: int) -> tuple[int, int]:
        """Its start and end. In damaged text, only a full stop that ends a line is trusted."""
        stops = [stop.end() for stop in _LAST_STOP_OF_LINE.finditer(self.code)]
        start = max((stop for stop in stops if stop <= offset), default=0)
        end = min((stop for stop in stops if stop > offset), default=len(self.text))
        if header := _PRS_HEADER.match(self.text):
            start = max(start, header.end())
        return start, end


def _mask_non_code(non_code: re.Match[str]) -> str:
    is_quoted = non_code[0].startswith(("'", "`"))
    return _mask(non_code[0], "a" if is_quoted else " ")


def _mask(text: str, char: str) -> str:
    """The text with that character in place of all but its line breaks."""
    return re.sub(".", char, text)
