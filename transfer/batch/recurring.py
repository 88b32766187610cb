"""Saying once, with a count, a warning that recurs in a batch."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from transfer.conversion.language_check import NOT_GERMAN
from transfer.errors import InputError, Notice, Place, Reporter, print_message

# With more kinds than this, the further ones are said as they come.
_MOST_KINDS = 1000
_MOST_PLACES = 3
# The user must find each sentence whose words, number or analysis are not what they were.
_OF_ONE_SENTENCE = re.compile(
    r"unattached|unrepaired|the parser|is written|have changed|gets no phrases|not parsed"
    r"|fragments|no solution|is taken|annotated statistically"
)
# What differs between warnings of one kind: the sentence's id, and nodes with their words.
_PARTICULARS = re.compile(r"^sentence \S+: |\S+ \(var\(\d+\)\)|var\(\d+\)|\S+(?= stays$)")
_CONFLICT = "conflict: "


@dataclass(slots=True)
class _Recurrence:
    first: Notice
    count: int = 1
    next_places: list[Place] = field(default_factory=list)

    def add(self, notice: Notice) -> None:
        self.count += 1
        is_new = notice.place not in (self.first.place, *self.next_places)
        if notice.place and is_new and len(self.next_places) < _MOST_PLACES:
            self.next_places.append(notice.place)

    def notice(self) -> Notice:
        first = self.first
        if self.count == 1:
            return first
        notes = first.notes
        if self.next_places:
            rest = ", ..." if self.count > 1 + len(self.next_places) else ""
            notes += (f"also at {', '.join(map(str, self.next_places))}{rest}",)
        return replace(first, cause=f"{first.cause} ({self.count:,} times)", notes=notes)


@contextmanager
def said_once(report: Reporter) -> Iterator[Reporter]:
    """For the console, warnings that may recur wait for the end of the block.

    A caller's own reporter gets every message, as it comes.
    """
    if report is not print_message:
        yield report
        return
    held: dict[str, _Recurrence] = {}

    def hold(message: Notice | InputError) -> None:
        if isinstance(message, InputError) or not (kind := _kind_of(message)):
            report(message)
        elif kind in held:
            held[kind].add(message)
        elif len(held) < _MOST_KINDS:
            held[kind] = _Recurrence(message)
        else:
            report(message)

    try:
        yield hold
    finally:
        for recurrence in held.values():
            report(recurrence.notice())


def _kind_of(notice: Notice) -> str | None:
    """What its repeats have in common; None if each is to be said."""
    if notice.cause.startswith(_CONFLICT):
        return f"{_CONFLICT}{notice.place}"
    # This one comes once, and is not to wait for the end.
    if notice.cause.startswith(NOT_GERMAN):
        return None
    if any(map(_OF_ONE_SENTENCE.search, (notice.cause, *notice.notes))):
        return None
    return _PARTICULARS.sub("", notice.cause)
