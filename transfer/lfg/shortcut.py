"""The fast path for exports: one regular expression finds whole ``cf(...)`` entries by the hundred.

An entry of any other shape, or with unusual layout, is left to the general reader.
"""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

from transfer.errors import InputError
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import LIST, Term, compound, word

_PARTS = {
    "ID": r"[0-9]++",
    "NODE": r"0|[1-9][0-9]{0,17}+",
    "TEXT": r"[^'\\]++",
    "CONTEXT": r"[A-Z][A-Z0-9_]*+|or\([A-Z0-9_,()or]{1,300}\)",
}
# Each group costs time, so the shapes share theirs: name(first, second, and perhaps more).
_SHAPE = r"""
    \s*+ cf\( (?: 1 | (CONTEXT) ) , ([a-z][a-z_]*+) \(
    (?: (ID) | (attr|proj)\(var\((NODE)\),'(TEXT)'\) | var\((NODE)\) ) ,
    (?: var\((NODE)\) | '(TEXT)' | (ID | semform\('TEXT',ID,\[[^][]*+\],\[[^][]*+\]\)) )
    (?: | ,(-|ID),(ID) | ,(ID|\[ID\]) ) \)\) (?: , | (?=\s*+\]) )
    # What is left when no entry fits.
    | ((?s:.+))
"""
_ENTRIES = re.compile(re.sub("|".join(_PARTS), lambda it: _PARTS[it[0]], _SHAPE), re.VERBOSE)
_BEGINNING = re.compile(r"\s*cf\(")
# Properties and choices: a call on a line of its own. Few differ between exports.
_LINE = re.compile(r"\n\t(\S[^\n]{1,200}\))(?:,(?=\n)|(?=\n\t\]))")
_NAME = re.compile(r"((?:[a-z]+\(|\[)*+)([A-Z][A-Z0-9_]*+|[0-9]++)([])]*+)")
_NAMES = re.compile(rf"(?=.{{1,300}}$){_NAME.pattern}(?:, ?{_NAME.pattern})*+")
_CALL = re.compile(r"([a-z]+)\(|\[")
_SEMANTIC_FORM = re.compile(r"semform\('([^']+)',([0-9]+),(\[.*?\]),(\[.*\])\)", re.DOTALL)
# The rest is copied at each stop, so a search looks only so far ahead.
_WINDOW = 20_000


@lru_cache(maxsize=4096)
def recurring_term(text: str) -> Term:
    """For the parts that few entries have, and that recur. Raises `InputError`."""
    if _NAMES.fullmatch(text) and (plain := _of_names(text)) is not None:
        return plain
    reader = TermReader(text, "")
    term = reader.term()
    if reader.offset < len(text):
        raise InputError("more than one term")
    return term


def _of_names(text: str) -> Term | None:
    """A term of plain names alone, as choices and contexts are."""
    open_terms: list[list[Any]] = [[None]]
    for opening, name, closing in _NAME.findall(text):
        for call in _CALL.findall(opening):
            open_terms.append([call or LIST])
        open_terms[-1].append(word(name))
        for bracket in closing:
            if len(open_terms) == 1 or (open_terms[-1][0] == LIST) != (bracket == "]"):
                return None
            finished = compound(tuple(open_terms.pop()))
            open_terms[-1].append(finished)
    term: Term = open_terms[0][-1]
    return term if len(open_terms) == 1 and len(open_terms[0]) == 2 else None


def _semantic_form(text: str) -> Term:
    form = _SEMANTIC_FORM.fullmatch(text)
    assert form
    return ("semform", form[1], form[2], recurring_term(form[3]), recurring_term(form[4]))


def read_entries(text: str, offset: int, end: int, items: list[Any]) -> int:
    """Append the entries of common shapes that stand at `offset`; return the offset after them.

    That is after a comma, or before the list's closing bracket.
    """
    while True:
        reached = (
            _read_facts(text, offset, end, items) if _BEGINNING.match(text, offset, end) else offset
        )
        if reached == offset and (line := _LINE.match(text, offset, end)):
            with suppress(InputError):
                items.append(recurring_term(line[1]))
                reached = line.end()
        if reached == offset or text[reached - 1] != ",":
            return reached
        offset = reached


def _read_facts(text: str, offset: int, end: int, items: list[Any]) -> int:
    stop = min(end, offset + _WINDOW)
    found = _ENTRIES.findall(text, offset, stop)
    reached = stop - len(found.pop()[-1]) if found[-1][-1] else stop
    try:
        items += _entries(found)
    except InputError:
        return offset
    return reached


def _entries(found: list[tuple[str, ...]]) -> list[Term]:
    """One expression, as this is the innermost loop of reading."""
    return [
        (
            "cf",
            recurring_term(context) if context else "1",
            (name, first, second, left, right)
            if right
            else (name, first, second, (LIST, last[1:-1]) if last[0] == "[" else last)
            if last
            else (name, first, second),
        )
        for context, name, id_, path, of, step, node, to, atom, other, left, right, last, _ in found
        for first in [id_ or ((path, int(of), step) if path else int(node))]
        for second in [
            atom or (int(to) if to else _semantic_form(other) if other[0] == "s" else other)
        ]
    ]
