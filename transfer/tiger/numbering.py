"""The ``tiger_4548:`` before a sentence: its number, and no part of its text."""

import re
from collections.abc import Sequence

_PREFIX = re.compile(r"\s*tiger_([0-9]{1,18})\s*:\s*", re.IGNORECASE)
_MOST_PREFIX_TOKENS = 4


def split_prefix(sentence: str) -> tuple[int | None, str]:
    """The number, if there is one, and the text.

    >>> split_prefix("tiger_4548: Hier herrscht Demokratie.")
    (4548, 'Hier herrscht Demokratie.')
    """
    prefix = _PREFIX.match(sentence)
    return (int(prefix[1]), sentence[prefix.end() :]) if prefix else (None, sentence)


def prefix_length(tokens: Sequence[str]) -> int:
    """How many of the parser's first tokens spell a prefix."""
    spelled = ""
    for length, token in enumerate(tokens[:_MOST_PREFIX_TOKENS], 1):
        spelled += token
        if _PREFIX.fullmatch(spelled):
            return length
    return 0
