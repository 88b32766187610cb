"""Reads a text morphology, whose lines are like ``Hunde : /Hund/ +N +Pl``.

There is a line for each analysis. Each stem needs a tag after it, and forms and stems may hold
spaces. A backquote makes a character literal, and `#` begins a comment line.
"""

import re
from collections.abc import Iterator

from transfer.errors import Notice, Place, RuleError, Warn
from transfer.morphology.analysers import Analysis, Table

# The colon comes before a stem, or before tags and a stem.
_ENTRY = re.compile(r"(.+?):(?=\s*(?:[^\s/:]+\s+)*/.+/)(.*)")
_PART = re.compile(r"/((?:`.|[^`])+?)/(?![^\s+])|(\S+)")
_QUOTED = re.compile("`(.)")
_EXPECTED = "expected a form, a colon, a stem between slashes, and tags: Hunde : /Hund/ +N +Pl"


def is_table(text: str) -> bool:
    return any(_ENTRY.fullmatch(line) for _, line in _lines(text[:2000]))


def read_table(text: str, name: str, warn: Warn) -> Table:
    """Raises `RuleError`."""
    entries: dict[str, list[Analysis]] = {}
    tags: set[str] = set()
    for number, line in _lines(text):
        place = Place(name, number, 1, line)
        entry = _ENTRY.fullmatch(line)
        if not entry:
            raise RuleError(_EXPECTED, place)
        parts = _PART.findall(entry[2])
        _check(parts, place)
        tags.update(_plain(tag) for _, tag in parts if tag)
        analysis = tuple(_plain(stem or tag) for stem, tag in parts)
        entries.setdefault(_plain(entry[1]), []).append(analysis)
    if not entries:
        warn(Notice("the text morphology has no entry", Place(name)))
    return Table(entries, tags)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Those that are neither blank nor comments, with their numbers."""
    for number, raw_line in enumerate(text.split("\n"), 1):
        line = raw_line.removeprefix("\ufeff").strip()
        is_comment = line.startswith("#") and not re.match(r"#\s*:", line)
        if line and not is_comment:
            yield number, line


def _check(parts: list[tuple[str, str]], place: Place) -> None:
    """Each part is a stem and no tag, or no stem and a tag."""
    for (stem, tag), (_, next_tag) in zip(parts, [*parts[1:], ("", "")], strict=True):
        if tag.startswith("/"):
            raise RuleError(f"the stem {tag} must end with a slash, before a space", place)
        if tag.startswith("#"):
            raise RuleError("a comment needs a line of its own here", place)
        if stem and not next_tag:
            raise RuleError(f"the stem /{stem}/ needs a tag after it", place)


def _plain(text: str) -> str:
    return " ".join(_QUOTED.sub(r"\1", text.strip()).split())
