"""A file of decisions on discriminants. See docs/reference/readings.md.

Sentences are found by their letters; punctuation and case count only where the file has a sentence
in several forms. Exact duplicates share their decisions, unless they have `tiger_N:` prefixes.
"""

import re
from collections.abc import Callable, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from transfer.errors import InputError, Notice, Place, RuleError, Warn
from transfer.lfg.packed.diagram import NONE, Set
from transfer.lfg.packed.discriminants import Discriminants, single_spaced
from transfer.lfg.packed.readings import Readings

VERSION = 1
OPEN = "?"
_HOLDS = "+"
_FAILS = "-"

# A field with its value, or a discriminant's key between a sign and perhaps a comment.
_LINE = re.compile(
    r"(?P<field>version|sentence):\s*(?P<value>.*)"
    r"|(?P<sign>[-+?])\s+(?P<key>\S.*?)(?:(?:\s\s|\t)%.*)?"
)


class Decision(NamedTuple):
    """That the discriminant with this key holds, or that it does not."""

    holds: bool
    key: str
    place: Place


class Block(NamedTuple):
    """A line ``sentence:`` with the decisions under it."""

    sentence: str
    decisions: list[Decision]
    place: Place


def read_decisions(text: str, file: str) -> list[Block]:
    """The blocks of a file, without its open discriminants. Raises `RuleError`."""
    blocks: list[Block] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith("%"):
            continue
        place = Place(file, number)
        parts = _parse_line(line, place)
        if parts["field"] == "sentence":
            blocks.append(Block(parts["value"], [], place))
        elif parts["sign"] and not blocks:
            raise RuleError("a decision needs a line 'sentence: ...' before it", place)
        elif parts["sign"] in (_HOLDS, _FAILS):
            holds = parts["sign"] == _HOLDS
            blocks[-1].decisions.append(Decision(holds, single_spaced(parts["key"]), place))
    return blocks


def _parse_line(line: str, place: Place) -> re.Match[str]:
    parts = _LINE.fullmatch(line)
    if not parts:
        cause = "expected 'sentence: ...', or a discriminant after '+ ', '- ' or '? '"
        raise RuleError(cause, place)
    if parts["field"] == "version" and parts["value"] != str(VERSION):
        raise RuleError("this file is in another format; upgrade tiger-transfer to read it", place)
    return parts


def with_decision(
    text: str, is_about: Callable[[str], bool], sentence: str, key: str, holds: bool | None
) -> str:
    """A file's text with this decision made, or for None taken back. All else in it stays.

    `is_about` tells by the text of a line ``sentence:`` whether its block is this sentence's.
    """
    lines = text.rstrip("\n").split("\n") if text.strip() else [f"version: {VERSION}"]
    key = single_spaced(key)
    sign = _sign_for(holds)
    block = _lines_about(lines, is_about)
    listed = [index for index, parts in block.items() if _has_key(parts, key)]
    if listed:
        for index in listed:
            lines[index] = sign + lines[index].strip()[1:]
    elif block:
        lines.insert(max(block) + 1, f"{sign} {key}")
    else:
        lines += ["", f"sentence: {single_spaced(sentence)}", f"{sign} {key}"]
    return "\n".join([*lines, ""])


def _sign_for(holds: bool | None) -> str:
    if holds is None:
        return OPEN
    return _HOLDS if holds else _FAILS


def _lines_about(lines: list[str], is_about: Callable[[str], bool]) -> dict[int, re.Match[str]]:
    """The parsed lines of the blocks about a sentence, by their indexes."""
    found = {}
    is_in_block = False
    for index, line in enumerate(lines):
        parts = _LINE.fullmatch(line.strip())
        if not parts:
            continue
        if parts["field"] == "sentence":
            is_in_block = is_about(parts["value"])
        if is_in_block:
            found[index] = parts
    return found


def _has_key(parts: re.Match[str], key: str) -> bool:
    return parts["key"] is not None and single_spaced(parts["key"]) == key


def agreeing_readings(
    decisions: Sequence[Decision], readings: Readings, discriminants: Discriminants, warn: Warn
) -> Set:
    """The readings that agree with all the decisions. Raises `InputError` if there are none."""
    sets = readings.sets
    left = readings.everything
    earlier: list[tuple[Decision, Set]] = []
    for decision in decisions:
        having = _readings_with(decision.key, readings, discriminants)
        if having == NONE:
            warn(_left_aside(decision, discriminants))
            continue
        agreeing = having if decision.holds else sets.without(readings.everything, having)
        left = sets.both(left, agreeing)
        if left == NONE:
            rivals = [rival for rival, allowed in earlier if sets.both(allowed, agreeing) == NONE]
            note = f"for the export at {readings.export.span.place}"
            raise InputError(_contradiction(agreeing, rivals), decision.place, (note,))
        earlier.append((decision, agreeing))
    return left


def _readings_with(key: str, readings: Readings, discriminants: Discriminants) -> Set:
    # A word may be a per cent sign, so only here can a comment after one space be told.
    without_comment = key.partition(" %")[0]
    discriminant = discriminants.by_key.get(key) or discriminants.by_key.get(without_comment)
    if not discriminant:
        return NONE
    return readings.sets.both(readings.everything, discriminant.where)


def _left_aside(decision: Decision, discriminants: Discriminants) -> Notice:
    """The warning for a decision on a fact that no reading has."""
    close_keys = get_close_matches(decision.key, discriminants.by_key, 1)
    cause = f"no reading has {decision.key}, so this decision is left aside"
    return Notice(cause, decision.place, tuple(f"did you mean {key}?" for key in close_keys))


def _contradiction(agreeing: Set, rivals: list[Decision]) -> str:
    """Why a decision leaves no reading. Each of the `rivals` excludes it alone."""
    if agreeing == NONE:
        return "every reading has what this decision rejects"
    if rivals:
        return f"this decision contradicts that of line {rivals[0].place.line}: no reading has both"
    return "this decision contradicts the ones before it, taken together"
