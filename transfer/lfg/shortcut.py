"""The fast path for exports: one regular expression finds whole ``cf(...)`` entries by the hundred.

An entry of any other shape, or with unusual layout, is left to the general reader.
"""

import re
from functools import lru_cache
from typing import Any

from transfer.errors import InputError
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import LIST, Term

_PARTS = {
    "ID": r"[0-9]++",
    "NODE": r"0|[1-9][0-9]{0,17}+",
    "TEXT": r"[^'\\]++",
    "CONTEXT": r"[A-Z][A-Z0-9_]*+|or\([A-Z0-9_,()or]{1,300}\)",
}
# Each group costs time, so the shapes share theirs: name(first, second, and perhaps more).
_SHAPE = r"""
    \s*+ cf\( (?: 1 | (CONTEXT) ) , ([a-z][a-z_]*+) \(
    (?: attr\(var\((NODE)\),'(TEXT)'\) | (ID) | var\((NODE)\)
      | (proj\(var\(ID\),'TEXT'\) | 'TEXT') ) ,
    (?: var\((NODE)\) | '(TEXT)' | (ID | semform\('TEXT',ID,\[[^][]*+\],\[[^][]*+\]\)) )
    (?: ,(-|ID),(ID) | ,\[(ID)\] | ) \)\) (?: , | (?=\s*+\]) )
    # What is left when no entry fits.
    | ((?s:.+))
"""
_ENTRIES = re.compile(re.sub("|".join(_PARTS), lambda it: _PARTS[it[0]], _SHAPE), re.VERBOSE)
_BEGINNING = re.compile(r"\s*cf\(")
_SEMANTIC_FORM = re.compile(r"semform\('([^']+)',([0-9]+),(\[.*?\]),(\[.*\])\)", re.DOTALL)
# The rest is copied at each stop, so a search looks only so far ahead.
_WINDOW = 20_000


@lru_cache(maxsize=4096)
def _term(text: str) -> Term:
    """For the parts that few entries have, and that recur. Raises `InputError`."""
    reader = TermReader(text, "")
    term = reader.term()
    if reader.offset < len(text):
        raise InputError("more than one term")
    return term


def _other(text: str) -> Term:
    if not (form := _SEMANTIC_FORM.fullmatch(text)):
        return text
    return ("semform", form[1], form[2], _term(form[3]), _term(form[4]))


def read_entries(text: str, offset: int, end: int, items: list[Any]) -> int:
    """Append the entries of common shapes that stand at `offset`; return the offset after them.

    That is after a comma, or before the list's closing bracket.
    """
    while _BEGINNING.match(text, offset, end):
        stop = min(end, offset + _WINDOW)
        found = _ENTRIES.findall(text, offset, stop)
        reached = stop - len(found.pop()[-1]) if found[-1][-1] else stop
        try:
            items += _entries(found)
        except InputError:
            return offset
        if not found or text[reached - 1] != ",":
            return reached
        offset = reached
    return offset


def _entries(found: list[tuple[str, ...]]) -> list[Term]:
    entries: list[Term] = []
    for (
        context,
        name,
        of,
        attribute,
        id_,
        node,
        other,
        to,
        atom,
        rarer,
        left,
        right,
        token,
        _,
    ) in found:
        first = id_ or (("attr", int(of), attribute) if of else int(node) if node else _term(other))
        second = atom or (int(to) if to else _other(rarer))
        if right:
            fact: Term = (name, first, second, left, right)
        else:
            fact = (name, first, second, (LIST, token)) if token else (name, first, second)
        entries.append(("cf", _term(context) if context else "1", fact))
    return entries
