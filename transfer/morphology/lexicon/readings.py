"""A word's stem with its tags, and conditions on them."""

from collections.abc import Sequence
from typing import NamedTuple

LISTED = "listed"
DERIVED = "derived"
GUESSED = "guessed"
# The likelier first.
ORIGINS = (LISTED, DERIVED, GUESSED)


class Reading(NamedTuple):
    stem: str
    # With spaces between them.
    tags: str
    origin: str


def is_tag(field: str) -> bool:
    return len(field) > 1 and field[0] in "+.^"


class Condition:
    """Tags that must be there, or with ! must not; perhaps one of some stems; | means or.

    >>> Condition("+V !.Imp | be have +AUX".split()).holds(Reading("be", "+AUX .Inf", LISTED))
    True
    """

    def __init__(self, fields: Sequence[str]) -> None:
        self._alternatives: list[tuple[set[str], set[str], set[str]]] = []
        self.stems: set[str] = set()
        self._verdicts: dict[tuple[str, str], bool] = {}
        for alternative in " ".join(fields).split(" | "):
            words = alternative.split()
            needed = set(filter(is_tag, words))
            banned = {word[1:] for word in words if word.startswith("!")}
            stems = {word for word in words if word not in needed and not word.startswith("!")}
            self._alternatives.append((needed, banned, stems))
            self.stems |= stems

    def holds(self, reading: Reading) -> bool:
        key = (reading.stem if reading.stem in self.stems else "", reading.tags)
        if key not in self._verdicts:
            self._verdicts[key] = self.holds_for(reading.stem, set(reading.tags.split()))
        return self._verdicts[key]

    def holds_for(self, stem: str, tags: set[str]) -> bool:
        for needed, banned, stems in self._alternatives:
            if needed <= tags and banned.isdisjoint(tags) and (not stems or stem in stems):
                return True
        return False


def lowered(word: str) -> str:
    return word[:1].lower() + word[1:]


def capitalised(word: str) -> str:
    return word[:1].upper() + word[1:]
