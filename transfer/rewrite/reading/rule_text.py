"""The text of a rule file, in either syntax: its code, and where its statements end."""

import re
from dataclasses import dataclass
from functools import cached_property

from transfer.errors import Place, place_at

PRS_HEADER = '"PRS (1.0)"'

_PRS_HEADER = re.compile(r'\s*"\s*PRS\s*\(\s*1\.0\s*\)\s*"')
_ATOM = r"'(?:[^'\\\n]|\\.|'')*+'"
_PROLOG_NON_CODE = re.compile(rf"%[^\n]*|/\*[\s\S]*?\*/|{_ATOM}")
_PRS_NON_CODE = re.compile(rf'"[^"]*"|`.|(?<![\w\']){_ATOM}(?=\s*[,)\]|}}=<>\\@])')
_STRUCTURE = re.compile(r"[][(){};.]")
_LAST_STOP_OF_LINE = re.compile(r"\.[ \t]*$", re.MULTILINE)


@dataclass(frozen=True)
class RuleText:
    file: str
    text: str

    @cached_property
    def is_prs(self) -> bool:
        return bool(_PRS_HEADER.match(self.text))

    @cached_property
    def code(self) -> str:
        """The text at its own length, with comments blanked and quoted characters made plain."""

        def plain(found: re.Match[str]) -> str:
            return re.sub(".", "a" if found[0][0] in "'`" else " ", found[0])

        return (_PRS_NON_CODE if self.is_prs else _PROLOG_NON_CODE).sub(plain, self.text)

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(it.end() for it in re.finditer("\n", self.text))]

    def place(self, offset: int) -> Place:
        return place_at(self.file, self.text, offset)

    def offset(self, place: Place) -> int:
        return self._line_starts[(place.line or 1) - 1] + (place.column or 1) - 1

    def rule_at(self, place: Place) -> str:
        """The rule that begins there, as it is written."""
        start, depth = self.offset(place), 0
        end = len(self.code)
        for mark in _STRUCTURE.finditer(self.code, start):
            depth += (mark[0] in "([{") - (mark[0] in ")]}")
            if depth < 0 or (depth == 0 and mark[0] in ".;"):
                end = mark.start() + (mark[0] == ".")
                break
        return self.text[start : start + len(self.code[start:end].rstrip())]

    def without_statement(self, place: Place) -> "tuple[RuleText, str]":
        """The text with the statement around a mistake blanked, and that statement."""
        offset = self.offset(place)
        stops = [it.end() for it in _LAST_STOP_OF_LINE.finditer(self.code)]
        start = max((it for it in stops if it <= offset), default=0)
        end = min((it for it in stops if it > offset), default=len(self.text))
        if header := _PRS_HEADER.match(self.text):
            start = max(start, header.end())
        blank = re.sub(".", " ", self.text[start:end])
        return RuleText(self.file, self.text[:start] + blank + self.text[end:]), self.code[
            start:end
        ]
