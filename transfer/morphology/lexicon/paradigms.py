"""Tables of endings, each with its tags."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from transfer.morphology.lexicon.changes import Changes
from transfer.morphology.lexicon.readings import is_tag
from transfer.morphology.lexicon.sections import Row, Section, letters

_CONTEXT = re.compile(r"(!?)/(.+)/")
_UNINFLECTED = "-"


class _Context(NamedTuple):
    """How the word must end, or must not, once the letters are added to its stem."""

    letters: str
    pattern: re.Pattern[str]
    is_wanted: bool


class Cell(NamedTuple):
    # With a space before each.
    tags: str
    contexts: tuple[_Context, ...] = ()

    def fits(self, stem: str) -> bool:
        for added, pattern, is_wanted in self.contexts:
            if bool(pattern.search(stem + added)) != is_wanted:
                return False
        return True


# By ending.
Paradigm: TypeAlias = dict[str, list[Cell]]


class Paradigms:
    """Its methods raise `RuleError`."""

    def __init__(self, sections: Sequence[Section], changes: Changes) -> None:
        self._changes = changes
        self.by_name: dict[str, Paradigm] = {_UNINFLECTED: {"": [Cell("")]}}
        for section in sections:
            if section.name in self.by_name:
                raise section.heading.error(f"the paradigm {section.name} is defined twice")
            paradigm: Paradigm = {}
            for row in section.rows:
                for ending, cell in self._cells(row):
                    paradigm.setdefault(ending, []).append(cell)
            self.by_name[section.name] = paradigm
        self._endings = {ending for paradigm in self.by_name.values() for ending in paradigm}
        self._tails = {ending[cut:] for ending in self._endings for cut in range(len(ending) + 1)}

    def named(self, name: str, row: Row) -> Paradigm:
        if name not in self.by_name:
            raise row.error(f"the paradigm {name} is not defined, or only further down")
        return self.by_name[name]

    def cuts(self, form: str) -> list[tuple[str, str]]:
        """Each way to cut the form into a stem and some paradigm's ending; long stems first."""
        cuts = []
        for place in range(len(form), 0, -1):
            ending = form[place:]
            if ending not in self._tails:
                break
            if ending in self._endings:
                cuts.append((form[:place], ending))
        return cuts

    def _cells(self, row: Row) -> Iterator[tuple[str, Cell]]:
        ending, *fields = row.fields
        ending = letters(ending)
        contexts = []
        if fields and (context := _CONTEXT.fullmatch(fields[0])):
            pattern = self._changes.pattern(f"(?:{context[2]})$", row)
            contexts.append(_Context("", pattern, is_wanted=not context[1]))
            del fields[0]
        following = _UNINFLECTED
        if fields[-2:-1] == [">"]:
            *fields, _, following = fields
        tags = "".join(f" {tag}" for tag in checked_tags(fields, row))
        for further, cells in self.named(following, row).items():
            for cell in cells:
                later = [old._replace(letters=ending + old.letters) for old in cell.contexts]
                yield ending + further, Cell(tags + cell.tags, (*contexts, *later))


def checked_tags(fields: list[str], row: Row) -> list[str]:
    for field in fields:
        if not is_tag(field):
            raise row.error(f"expected a tag, which begins with + . or ^, but found {field}")
    return fields
