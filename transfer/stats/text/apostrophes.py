"""Apostrophes at the edge of a word, told apart from single quotes: hab', Hans', 'ne."""

import re
from collections.abc import Collection

from transfer.stats.common.words import folded

# A mark before a word, with that word; or a mark after one.
_AT_EDGE = re.compile(r"(?<![\w'])(['’‘‚`]\w++)|(?<=\S)['’‘](?![\w'])")


def apostrophes(text: str, elisions: Collection[str]) -> list[tuple[int, int]]:
    """Their spans. After a word, a mark is one unless a single quote is open."""
    spans = []
    is_quoted = False
    for mark in _AT_EDGE.finditer(text):
        start = mark.start()
        if mark[1]:
            is_apostrophe = folded(mark[1]) in elisions
            is_quoted = is_quoted or not is_apostrophe
        else:
            is_apostrophe = not is_quoted and text[start - 1].isalpha() and mark[0] != "‘"
            is_quoted = False
        if is_apostrophe:
            spans.append((start, start + 1))
    return spans
