"""All sections of a case have the escapes of rules, which are fewer than those of a file."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from transfer.errors import InputError, Notice, Warn, place_at
from transfer.prolog.atoms import quote, unquote
from transfer.prolog.respelling import place_as_written, quoted_atoms, with_iso_escapes


@contextmanager
def respelled(
    text: str, file: str, unquote_in_file: Callable[[str], str], warn: Warn
) -> Iterator[str]:
    """The terms of a section, for the reader of a file. An `InputError` quotes the user's line."""
    if doubt := _doubt(text, file, unquote_in_file):
        warn(doubt)
    try:
        yield with_iso_escapes(text)
    except InputError as error:
        place = error.place and place_as_written(error.place, text)
        raise InputError(error.cause, place, error.notes) from None


def _doubt(text: str, file: str, unquote_in_file: Callable[[str], str]) -> Notice | None:
    """A warning for the first atom that would be read otherwise in a file."""
    for atom in quoted_atoms(text):
        in_case, in_file = unquote(atom[0]), unquote_in_file(atom[0])
        if in_case != in_file:
            return Notice(
                "a case has fewer escapes than a file, where this atom would be read otherwise",
                place_at(file, text, atom.start()),
                (f"write {_legible(in_case)} as it is read here, or {_legible(in_file)} as there",),
            )
    return None


def _legible(text: str) -> str:
    """The atom in quotes, with a code for each character that cannot be seen."""
    chars = []
    for char in quote(text):
        code = f"{ord(char):04x}"
        chars.append(char if char.isprintable() or len(code) > 4 else f"\\u{code}")
    return "".join(chars)
