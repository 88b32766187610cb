"""Named patterns, and named changes of a word, such as the umlaut."""

import re
from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from transfer.morphology.lexicon.sections import Row, Section, letters

_PATTERN_NAME = re.compile(r"<[A-Za-z-]+>")
_NO_RESULT = "-"


class Rewrite(NamedTuple):
    pattern: re.Pattern[str]
    replacement: str


# The first rewrite that matches applies.
Change: TypeAlias = Sequence[Rewrite]


class Changes:
    """Its methods raise `RuleError`."""

    def __init__(self, sections: Sequence[Section]) -> None:
        self._patterns: dict[str, str] = {}
        self._changes: dict[str, Change] = {}
        for section in sections:
            if section.name == "patterns":
                for row in section.rows:
                    self._define(row)
            else:
                self._changes[section.name] = [self.rewrite(row) for row in section.rows]

    def _define(self, row: Row) -> None:
        name, *alternatives = row.expect(2, "<NAME> PATTERN...")
        if name in self._patterns:
            alternatives.insert(0, self._patterns[name])
        self._patterns[name] = f"(?:{self.pattern('|'.join(alternatives), row).pattern})"

    def pattern(self, text: str, row: Row) -> re.Pattern[str]:
        try:
            return re.compile(_PATTERN_NAME.sub(lambda name: self._patterns[name[0]], text))
        except KeyError as error:
            raise row.error(f"the pattern {error.args[0]} is not defined") from None
        except re.error as error:
            raise row.error(f"bad pattern {text}: {error.msg}") from None

    def rewrite(self, row: Row) -> Rewrite:
        """From the row's first two fields."""
        pattern, replacement, *_ = row.expect(2, "PATTERN REPLACEMENT")
        rewrite = Rewrite(self.pattern(pattern, row), letters(replacement))
        try:
            rewrite.pattern.sub(rewrite.replacement, "")
        except (re.error, IndexError) as error:
            raise row.error(f"bad replacement {replacement}: {error}") from None
        return rewrite

    def named(self, names: Sequence[str], row: Row) -> list[Change]:
        for name in names:
            if name not in self._changes:
                raise row.error(f"the change {name} is not defined")
        return [self._changes[name] for name in names]


def changed(word: str, changes: Sequence[Change]) -> str:
    """After each change in turn; empty if one of them has no result."""
    for change in changes:
        for pattern, replacement in change:
            if pattern.search(word):
                if replacement == _NO_RESULT:
                    return ""
                word = pattern.sub(replacement, word, count=1)
                break
    return word
