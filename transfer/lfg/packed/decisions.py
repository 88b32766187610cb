"""A file of decisions on discriminants. See docs/readings.md."""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from transfer.errors import InputError, Notice, Place, RuleError
from transfer.lfg.packed.diagram import NONE, Set
from transfer.lfg.packed.discriminants import Discriminants
from transfer.lfg.packed.readings import Readings

VERSION = 1
OPEN = "?"
_LINE = re.compile(r"(version|sentence):\s*(.*)|([-+?])\s+(\S.*?)(?:(?:\s\s|\t)%.*)?")


class Decision(NamedTuple):
    holds: bool
    key: str
    place: Place


class Block(NamedTuple):
    """A line ``sentence:`` with the decisions under it."""

    sentence: str
    decisions: list[Decision]
    place: Place


def read_decisions(text: str, file: str) -> list[Block]:
    """Raises `RuleError`."""
    sentences: list[Block] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        place, found = Place(file, number), _LINE.fullmatch(line)
        if not line or line.startswith("%"):
            continue
        if not found:
            raise RuleError(
                "expected 'sentence: ...', or a discriminant after '+ ', '- ' or '? '", place
            )
        if found[1] == "version" and found[2] != str(VERSION):
            raise RuleError(
                "this file is in another format; upgrade tiger-transfer to read it", place
            )
        if found[1] == "sentence":
            sentences.append(Block(found[2], [], place))
        elif found[3] and not sentences:
            raise RuleError("a decision needs a line 'sentence: ...' before it", place)
        elif found[3] in ("+", "-"):
            sentences[-1].decisions.append(
                Decision(found[3] == "+", " ".join(found[4].split()), place)
            )
    return sentences


def with_decision(
    text: str, is_about: Callable[[str], bool], sentence: str, key: str, holds: bool | None
) -> str:
    """A file's text with this decision made, or for None taken back. All else in it stays."""
    lines = text.rstrip("\n").split("\n") if text.strip() else [f"version: {VERSION}"]
    sign, is_ours, end = {True: "+", False: "-", None: OPEN}[holds], False, None
    is_there = False
    for at, line in enumerate(lines):
        if not (found := _LINE.fullmatch(line.strip())):
            continue
        is_ours = is_about(found[2]) if found[1] == "sentence" else is_ours
        end = at + 1 if is_ours else end
        if is_ours and found[3] and found[4].split() == key.split():
            lines[at], is_there = sign + line.strip()[1:], True
    if end is None:
        lines += ["", f"sentence: {' '.join(sentence.split())}"]
    if not is_there:
        lines.insert(end or len(lines), f"{sign} {' '.join(key.split())}")
    return "\n".join([*lines, ""])


def decided(
    decisions: Sequence[Decision],
    readings: Readings,
    discriminants: Discriminants,
    warn: Callable[[Notice], None],
) -> Set:
    """The readings that agree with all. Raises `InputError` if there are none."""
    sets, left, taken = readings.sets, readings.everything, list[tuple[Decision, Set]]()
    for decision in decisions:
        # A word may be a per cent sign, so only here can a comment after one space be told.
        keys = decision.key, decision.key.partition(" %")[0]
        known = next(filter(None, map(discriminants.by_key.get, keys)), None)
        where = sets.both(readings.everything, known.where) if known else NONE
        if where == NONE:
            close = get_close_matches(decision.key, discriminants.by_key, 1)
            cause = f"no reading has {decision.key}, so this decision is left aside"
            warn(Notice(cause, decision.place, tuple(f"did you mean {it}?" for it in close)))
            continue
        where = where if decision.holds else sets.without(readings.everything, where)
        if (left := sets.both(left, where)) == NONE:
            raise InputError(
                _contradiction(where, [it for it, own in taken if sets.both(own, where) == NONE]),
                decision.place,
                (f"for the export at {readings.export.span.place}",),
            )
        taken.append((decision, where))
    return left


def _contradiction(where: Set, rivals: list[Decision]) -> str:
    if where == NONE:
        return "every reading has what this decision rejects"
    if rivals:
        return f"this decision contradicts that of line {rivals[0].place.line}: no reading has both"
    return "this decision contradicts the ones before it, taken together"
