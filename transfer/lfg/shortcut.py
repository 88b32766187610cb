"""The fast path for exports: one regular expression matches a whole ``cf(...)`` entry.

An entry of any other shape, or with unusual layout, is left to the general reader.
"""

import re
from functools import lru_cache
from typing import Any

from transfer.errors import InputError
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import LIST, Term

_PARTS = {
    "ID": r"([0-9]+)",
    "NODE": r"var\((0|[1-9][0-9]{0,17})\)",
    "ATOM": r"'([^'\\]*)'",
    "CONTEXT": r"(1|[A-Z][A-Z0-9_]*|or\([A-Z0-9_,()or]{1,300}\))",
}
_SHAPES = (
    r"phi\(ID,NODE\)",
    r"eq\(attr\(NODE,ATOM\),(?:NODE|ATOM)\)",
    r"subtree\(ID,ATOM,(-|[0-9]+),ID\)",
    r"terminal\(ID,ATOM,\[ID\]\)",
    r"cproj\(ID,NODE\)",
    r"in_set\(NODE,NODE\)",
    r"semform_data\(ID,ID,ID,ID\)",
    r"surfaceform\(ID,ATOM,ID,ID\)",
    r"eq\(NODE,(?:NODE|ATOM)\)",
    r"eq\(proj\(NODE,ATOM\),NODE\)",
    r"eq\(attr\(NODE,ATOM\),semform\(ATOM,ID,\[\],\[\]\)\)",
    r"fspan\(NODE,ID,ID\)",
)
_ENTRY = re.compile(
    re.sub(
        "|".join(_PARTS),
        lambda part: _PARTS[part[0]],
        rf"\s*cf\(CONTEXT,(?:{'|'.join(_SHAPES)})\),",
    )
)
_EMPTY = (LIST,)


@lru_cache(maxsize=4096)
def _context(text: str) -> Term | None:
    reader = TermReader(text, "")
    try:
        context = reader.term()
    except InputError:
        return None
    return context if reader.offset == len(text) else None


def read_entries(text: str, offset: int, end: int, items: list[Any]) -> int:
    """Append the entries of common shapes that stand at `offset`; return the offset after them."""
    match, append = _ENTRY.match, items.append
    fact: tuple[Any, ...]
    while entry := match(text, offset, end):
        # The number of the last group that matched tells the shape.
        last, group = entry.lastindex, entry.group
        if last == 3:
            fact = ("phi", entry[2], int(entry[3]))
        elif last == 11:
            fact = ("subtree", *group(8, 9, 10, 11))
        elif last == 6:
            fact = ("eq", ("attr", int(entry[4]), entry[5]), int(entry[6]))
        elif last == 7:
            fact = ("eq", ("attr", int(entry[4]), entry[5]), entry[7])
        elif last == 14:
            fact = ("terminal", entry[12], entry[13], (LIST, entry[14]))
        else:
            fact = _rarer_fact(entry, last)
        context = entry[1] if entry[1] == "1" else _context(entry[1])
        if context is None:
            break
        append(("cf", context, fact))
        offset = entry.end()
    return offset


def _rarer_fact(entry: re.Match[str], last: int | None) -> tuple[Any, ...]:
    match last:
        case 16:
            return ("cproj", entry[15], int(entry[16]))
        case 18:
            return ("in_set", int(entry[17]), int(entry[18]))
        case 22:
            return ("semform_data", *entry.group(19, 20, 21, 22))
        case 26:
            return ("surfaceform", *entry.group(23, 24, 25, 26))
        case 28:
            return ("eq", int(entry[27]), int(entry[28]))
        case 29:
            return ("eq", int(entry[27]), entry[29])
        case 32:
            return ("eq", ("proj", int(entry[30]), entry[31]), int(entry[32]))
        case 36:
            form = ("semform", entry[35], entry[36], _EMPTY, _EMPTY)
            return ("eq", ("attr", int(entry[33]), entry[34]), form)
        case _:
            return ("fspan", int(entry[37]), entry[38], entry[39])
