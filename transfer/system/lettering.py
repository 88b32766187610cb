"""Users' text in a drawing: what can be shown of it, and how much room it takes."""

from unicodedata import category, east_asian_width

# In ems, a little above the widths of Arial and its kin, since the viewer picks the font.
_NARROW = dict.fromkeys("iljI.,:;!|' ", 0.32) | dict.fromkeys('ftr()[]-/*"', 0.42)
_WIDE = dict.fromkeys("mwMW%@–—…", 1.0) | dict.fromkeys("დთოფღ", 0.85) | {"ლ": 1.1}
_LAST_LATIN = "\u024f"


def visible(text: str) -> str:
    """The text without what would move a terminal's cursor or break XML."""
    if text.isprintable():
        return text
    return "".join(map(_visible_char, text))


def _visible_char(char: str) -> str:
    if char.isspace():
        return " "
    return char if char.isprintable() else "\ufffd"


def terminal_cells(text: str) -> list[str]:
    """An accent joins its letter's cell, and a wide character leaves its second one empty."""
    cells: list[str] = []
    for char in text:
        if _is_accent(char) and cells:
            cells[-1] += char
        elif east_asian_width(char) in "WF":
            cells += [char, ""]
        else:
            cells.append(char)
    return cells


def terminal_width(text: str) -> int:
    """In columns.

    >>> terminal_width("Haus"), terminal_width("家"), terminal_width("სახლი")
    (4, 2, 5)
    """
    return len(text) if text.isascii() else len(terminal_cells(text))


def text_width(text: str, size: float) -> float:
    """In pixels, for a font of this size."""
    return size * sum(map(_width_in_ems, text))


def _width_in_ems(char: str) -> float:
    if _is_accent(char):
        return 0
    if east_asian_width(char) in "WF":
        return 1.05
    if char in _NARROW:
        return _NARROW[char]
    if char in _WIDE:
        return _WIDE[char]
    if char.isupper() or char > _LAST_LATIN:
        return 0.76
    return 0.6


def _is_accent(char: str) -> bool:
    return category(char) in ("Mn", "Me")
