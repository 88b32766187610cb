"""Terms with the few escapes of rules, respelled for the readers of facts and exports.

Respelling only adds backslashes, so that a place in the result leads back to the user's text.
"""

import re
from collections.abc import Iterator
from dataclasses import replace

from transfer.errors import InputError, Place
from transfer.prolog.atoms import ISO_QUOTED
from transfer.prolog.reader import TermReader

_COMMENT = r"%[^\n]*|/\*[\s\S]*?(?:\*/|\Z)"
_COMMENT_OR_ATOM = re.compile(rf"{_COMMENT}|(?<!\w)(?P<atom>'(?:[^'\\]+|\\[\s\S]|'')*+')")
_COMMENT_OR_ISO_ATOM = re.compile(rf"{_COMMENT}|(?<!\w)(?P<atom>{ISO_QUOTED})")
_ESCAPE_OR_LONE_MARK = re.compile(
    r"''|\\[\\'nt]|\\u(?![dD][89a-fA-F])[0-9a-fA-F]{4}|(?P<lone>[\\'])"
)


def with_iso_escapes(text: str) -> str:
    """The text, respelled so that `unquote_iso` reads what `unquote` would."""
    return _atom_pattern(text).sub(_respell, text)


def quoted_atoms(text: str) -> Iterator[re.Match[str]]:
    """Those outside comments."""
    return (found for found in _atom_pattern(text).finditer(text) if found["atom"])


def place_as_written(place: Place, text: str) -> Place:
    """The place in the text that a place in its respelled form stands for."""
    if not place.line or not place.column:
        return place
    line_text = text.split("\n")[place.line - 1]
    offset = 0
    for char in place.line_text[: place.column - 1]:
        if line_text.startswith(char, offset):
            offset += 1
    return replace(place, column=offset + 1, line_text=line_text)


def _atom_pattern(text: str) -> re.Pattern[str]:
    r"""The last quote of ``'a\xAD\'`` ends the atom, unless the text is whole without that."""
    respelled = _COMMENT_OR_ATOM.sub(_respell, text)
    if respelled == _COMMENT_OR_ISO_ATOM.sub(_respell, text) or _is_readable(respelled):
        return _COMMENT_OR_ATOM
    return _COMMENT_OR_ISO_ATOM


def _is_readable(text: str) -> bool:
    try:
        list(TermReader(text, "").clauses())
    except InputError:
        return False
    return True


def _respell(found: re.Match[str]) -> str:
    if not found["atom"]:
        return found[0]
    return "'" + _ESCAPE_OR_LONE_MARK.sub(_escape_if_lone, found[0][1:-1]) + "'"


def _escape_if_lone(found: re.Match[str]) -> str:
    return f"\\{found[0]}" if found["lone"] else found[0]
