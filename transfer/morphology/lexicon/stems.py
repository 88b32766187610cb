"""The stems of the listed words, and the look-up of a form among them."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

from transfer.errors import RuleError
from transfer.morphology.lexicon.changes import Changes, changed
from transfer.morphology.lexicon.paradigms import Paradigms, checked_tags
from transfer.morphology.lexicon.readings import LISTED, Reading
from transfer.morphology.lexicon.sections import Row, Section

_ROW_FORM = "BASE STEM PARADIGM TAG..."
_HEADING_WORD = re.compile(r"\$([1-9])")

# By the letters before the ending: the stem to cite, the paradigm's name, and the first tags.
StemIndex: TypeAlias = dict[str, tuple[tuple[str, str, str], ...]]


class Stems(NamedTuple):
    by_base: StemIndex
    paradigms: Paradigms

    def readings(self, form: str) -> list[Reading]:
        found = []
        for base, ending in self.paradigms.cuts(form):
            for stem, paradigm, tags in self.by_base.get(base, ()):
                for cell in self.paradigms.by_name[paradigm].get(ending, ()):
                    if cell.fits(base):
                        found.append(Reading(stem, (tags + cell.tags).lstrip(), LISTED))
        return found


class IndexBuilder:
    """Its methods raise `RuleError`."""

    def __init__(self, classes: Sequence[Section], paradigms: Paradigms, changes: Changes) -> None:
        self.index: StemIndex = {}
        self._classes = classes
        self._paradigms = paradigms
        self._changes = changes

    def add_forms(self, section: Section) -> None:
        """Rows that spell their bases out."""
        for row in section.rows:
            bases, stem, paradigm, *tags = row.expect(3, _ROW_FORM)
            self._paradigms.named(paradigm, row)
            entry = (stem, paradigm, " ".join(checked_tags(tags, row)))
            for base in bases.split(","):
                self.index[base] = (*self.index.get(base, ()), entry)

    def add_words(self, words: Section) -> None:
        """A word list's section, by the rows of each class that its heading fits."""
        columns: dict[str, list[str]] = {}
        for row in self._class_rows(words.heading):
            filled = _filled(row.expect(3, _ROW_FORM), words.heading, row)
            base_recipe, stem_recipe, paradigm, *fields = filled
            self._paradigms.named(paradigm, row)
            tags = " ".join(checked_tags(fields, row))
            for recipe in (base_recipe, stem_recipe):
                if recipe not in columns:
                    columns[recipe] = list(self._column(recipe, words, row))
            for base, stem in zip(columns[base_recipe], columns[stem_recipe], strict=True):
                if base:
                    self.index[base] = (*self.index.get(base, ()), (stem, paradigm, tags))

    def _class_rows(self, heading: Row) -> list[Row]:
        fitting = [known for known in self._classes if _fits(heading, known.heading)]
        for position in range(len(heading.fields)):
            if all(known.heading.fields[position] == "*" for known in fitting):
                raise self._no_class(heading)
        return [row for known in fitting for row in known.rows]

    def _no_class(self, heading: Row) -> RuleError:
        """It names the first word that no class has in that place, if there is one."""
        patterns = [known.heading.fields for known in self._classes]
        patterns = [pattern for pattern in patterns if len(pattern) == len(heading.fields)]
        for position, word in enumerate(heading.fields):
            if not any(word in pattern[position].split("|") for pattern in patterns):
                return heading.error(f"no class has {word} in a heading like this one")
        return heading.error(f"no class has the heading {' '.join(heading.fields)}")

    def _column(self, recipe: str, words: Section, row: Row) -> Iterator[str]:
        """For each entry, what a recipe such as 2:umlaut makes of it."""
        part, *names = recipe.split(":")
        if not re.fullmatch("[0-9]|entry", part) or part == "0":
            raise row.error(f"expected a part's number or the word entry, but found {part}")
        changes = self._changes.named(names, row)
        for line in words.rows:
            for entry in line.fields:
                parts = [entry] if part == "entry" else entry.split("/")[int(part) - 1 :]
                if not parts or not parts[0]:
                    raise line.error(f"{entry} lacks part {part}; parts have / between them")
                yield changed(parts[0], changes)


def _fits(heading: Row, pattern: Row) -> bool:
    if len(heading.fields) != len(pattern.fields):
        return False
    pairs = zip(heading.fields, pattern.fields, strict=True)
    return all(wanted == "*" or word in wanted.split("|") for word, wanted in pairs)


def _filled(fields: list[str], heading: Row, row: Row) -> list[str]:
    """With the heading's words for $1, $2 and so on."""
    try:
        return [
            _HEADING_WORD.sub(lambda number: heading.fields[int(number[1]) - 1], field)
            for field in fields
        ]
    except IndexError:
        raise row.error("the heading has fewer words than a $ here asks for") from None
