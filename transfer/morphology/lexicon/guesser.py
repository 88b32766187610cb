"""Readings from the shape of a word: numbers and marks, telling suffixes, and mere guesses."""

from collections.abc import Sequence
from typing import NamedTuple

from transfer.morphology.lexicon.changes import Changes, Rewrite
from transfer.morphology.lexicon.paradigms import Paradigm, Paradigms, checked_tags
from transfer.morphology.lexicon.readings import GUESSED, ORIGINS, Reading
from transfer.morphology.lexicon.sections import Section

# Guesses that stand even where a word can be read as a compound.
BESIDE_COMPOUNDS = "possible"
_WHOLE_BASE = r"\g<0>"
_KINDS = (*ORIGINS, BESIDE_COMPOUNDS)


class _Shape(NamedTuple):
    stem: Rewrite
    paradigm: Paradigm
    tags: str


class Guesser:
    def __init__(self, sections: Sequence[Section], paradigms: Paradigms, changes: Changes) -> None:
        """Raises `RuleError`."""
        self._paradigms = paradigms
        # By kind, then by heading: the sections, of which the first with a result gives it.
        self._groups: dict[str, dict[str, list[list[_Shape]]]] = {kind: {} for kind in _KINDS}
        for section in sections:
            shapes = []
            for row in section.rows:
                _, _, name, *fields = row.expect(3, "PATTERN STEM PARADIGM TAG...")
                tags = " ".join(checked_tags(fields, row))
                shapes.append(_Shape(changes.rewrite(row), paradigms.named(name, row), tags))
            self._groups[section.kind(_KINDS)].setdefault(section.name, []).append(shapes)

    def readings(self, form: str, kind: str) -> list[Reading]:
        origin = GUESSED if kind == BESIDE_COMPOUNDS else kind
        cuts = self._paradigms.cuts(form)
        found = []
        for sections in self._groups[kind].values():
            for shapes in sections:
                if readings := _matches(shapes, cuts, origin):
                    found += readings
                    break
        return found


def _matches(shapes: list[_Shape], cuts: list[tuple[str, str]], origin: str) -> list[Reading]:
    found = []
    for (pattern, replacement), paradigm, tags in shapes:
        for base, ending in cuts:
            if ending in paradigm and (match := pattern.fullmatch(base)):
                stem = base if replacement == _WHOLE_BASE else match.expand(replacement)
                for cell in paradigm[ending]:
                    if cell.fits(base):
                        found.append(Reading(stem, (tags + cell.tags).lstrip(), origin))
    return found
