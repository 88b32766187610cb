"""The fast path for exports: regular expressions find whole ``cf(...)`` entries by the hundred.

An entry of any other shape, with unusual layout or with a backslash, is left to the general reader.
"""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from typing import Any, TypeAlias

from transfer.errors import InputError
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import LIST, Term, compound, word

# The groups of each match. A group that took no part in it is empty.
_Matches: TypeAlias = list[tuple[str, ...]]

_PARTS = {
    "ID": r"[0-9]++",
    "NODE": r"[1-9][0-9]{0,17}+|0",
    "TEXT": r"[^'\\]++",
    "CONTEXT": r"1|[A-Z][A-Z0-9_]*+|or\([A-Z0-9_,()or]{1,300}\)",
    "NAME": r"[a-z][a-z_]*+",
}


def entry_pattern(shape: str) -> re.Pattern[str]:
    """The shape with its parts filled in. A last group takes what is left when no entry fits."""
    filled = re.sub("|".join(_PARTS), lambda part: _PARTS[part[0]], shape)
    return re.compile(rf"\s*+ {filled} | ((?s:.+))", re.VERBOSE)


# Each match and each group costs time, so the shapes share their groups.
# A fact about an f-structure: eq(attr(var(0),'CASE'),'nom'), in_set('Mark',var(2)), fspan(...).
_CONSTRAINTS = entry_pattern(r"""
    cf\( (CONTEXT) , (NAME) \(
    (?: (?: (attr|proj)\( | ) var\((NODE)\) (?(3) ,'(TEXT)'\) ) | '(TEXT)' ) ,
    (?: var\((NODE)\) | '(TEXT)' | (semform\('TEXT',ID,\[[^][\\]*+\],\[[^][\\]*+\]\)) | (ID,ID|ID) )
    \)\) (?: , | (?=\s*+\]) )
""")
# A fact about a node or a token: subtree(5,'NP',-,4), terminal(4,'Haus',[3]), cproj(5,var(7)).
# The node's phi, which XLE writes next, is part of the same match.
_TREE_FACTS = entry_pattern(r"""
    cf\( (CONTEXT) , (NAME) \( (ID) ,
    (?: (?: '(TEXT)' | (ID) ) , (?: (-|ID),(ID) | \[(ID)\] ) | var\((NODE)\) )
    \)\) (?: ,\n\tcf\(\1,phi\(\3,var\((NODE)\)\)\), | , | (?=\s*+\]) )
""")
_BEGINNING = re.compile(r"\s*+cf\([^a-z]*+(?:or\([^a-z]*+)*+[a-z_]++\((?P<id>[0-9])?")
# Properties and choices: a call on a line of its own. Few differ between exports.
_LINE = re.compile(r"\n\t([^\s\\][^\n\\]{1,200}\))(?:,(?=\n)|(?=\n\t\]))")
_NAME = re.compile(r"((?:[a-z]+\(|\[)*+)([A-Z][A-Z0-9_]*+|[0-9]++)([])]*+)")
_NAMES = re.compile(rf"(?=.{{1,300}}$){_NAME.pattern}(?:, ?{_NAME.pattern})*+")
_CALL = re.compile(r"([a-z]+)\(|\[")
_SEMANTIC_FORM = re.compile(r"semform\('([^']+)',([0-9]+),(\[.*?\]),(\[.*\])\)", re.DOTALL)
# The rest is copied at each stop, so a search looks only so far ahead.
_WINDOW = 20_000
# To look a node's number up takes a third of the time that `int` does.
NODE_NUMBERS = {str(number): number for number in range(1, 500)}


def read_entries(text: str, offset: int, end: int, items: list[Any]) -> int:
    """Append the entries of common shapes that stand at `offset`; return the offset after them.

    That is after a comma, or before the list's closing bracket.
    """
    while True:
        reached = _read_facts(text, offset, end, items)
        if reached == offset:
            reached = _read_line(text, offset, end, items)
        if reached == offset or text[reached - 1] != ",":
            return reached
        offset = reached


def _read_facts(text: str, offset: int, end: int, items: list[Any]) -> int:
    """`read_entries` for a run of entries of one kind."""
    beginning = _BEGINNING.match(text, offset, end)
    if not beginning:
        return offset
    build: Callable[[_Matches], list[Term]]
    if beginning["id"]:
        pattern, build = _TREE_FACTS, _tree_entries
    else:
        pattern, build = _CONSTRAINTS, _constraint_entries
    stop = min(end, offset + _WINDOW)
    matches = pattern.findall(text, offset, stop)
    rest = matches[-1][-1]
    if rest:
        matches.pop()
    try:
        items += build(matches)
    except InputError:
        return offset
    return stop - len(rest)


def _read_line(text: str, offset: int, end: int, items: list[Any]) -> int:
    """`read_entries` for one entry of any shape that has a line to itself."""
    if line := _LINE.match(text, offset, end):
        with suppress(InputError):
            items.append(recurring_term(line[1]))
            return line.end()
    return offset


def _constraint_entries(matches: _Matches) -> list[Term]:
    """With `_tree_entries`, this is the innermost loop of reading."""
    entries: list[Term] = []
    for context_text, name, path, owner, attribute, mark, node, atom, form, numbers, _ in matches:
        context = "1" if context_text == "1" else recurring_term(context_text)
        first: Term = mark or NODE_NUMBERS.get(owner) or int(owner)
        if path:
            first = (path, first, attribute)
        if atom:
            entries.append(("cf", context, (name, first, atom)))
        elif node:
            entries.append(("cf", context, (name, first, NODE_NUMBERS.get(node) or int(node))))
        elif form:
            entries.append(("cf", context, (name, first, _semantic_form(form))))
        else:
            entries.append(("cf", context, (name, first, *numbers.split(","))))
    return entries


def _tree_entries(matches: _Matches) -> list[Term]:
    entries: list[Term] = []
    for context_text, name, id_, label, number, left, right, token, node, phi, _ in matches:
        context = "1" if context_text == "1" else recurring_term(context_text)
        if right:
            entries.append(("cf", context, (name, id_, label or number, left, right)))
        elif token:
            entries.append(("cf", context, (name, id_, label or number, (LIST, token))))
        else:
            entries.append(("cf", context, (name, id_, NODE_NUMBERS.get(node) or int(node))))
        if phi:
            entries.append(("cf", context, ("phi", id_, NODE_NUMBERS.get(phi) or int(phi))))
    return entries


def _semantic_form(text: str) -> Term:
    form = _SEMANTIC_FORM.fullmatch(text)
    assert form
    stem, lex_id, thematic, non_thematic = form.groups()
    return ("semform", stem, lex_id, recurring_term(thematic), recurring_term(non_thematic))


@lru_cache(maxsize=4096)
def recurring_term(text: str) -> Term:
    """For the parts that few entries have, and that recur. Raises `InputError`."""
    if _NAMES.fullmatch(text):
        plain = _term_of_names(text)
        if plain is not None:
            return plain
    reader = TermReader(text, "")
    term = reader.term()
    if reader.offset < len(text):
        raise InputError("more than one term")
    return term


def _term_of_names(text: str) -> Term | None:
    """A term of plain names alone, as choices and contexts are; None if its brackets are wrong."""
    finished: list[Any] = []
    unfinished = [finished]
    for openings, name, closings in _NAME.findall(text):
        for call in _CALL.findall(openings):
            unfinished.append([call or LIST])
        unfinished[-1].append(word(name))
        for bracket in closings:
            parts = unfinished.pop()
            if not unfinished or (parts[0] == LIST) != (bracket == "]"):
                return None
            unfinished[-1].append(compound(tuple(parts)))
    if len(unfinished) > 1 or len(finished) != 1:
        return None
    term: Term = finished[0]
    return term
