"""The views of a word that the models count by."""

import re
import unicodedata
from functools import lru_cache

_DIGITS = re.compile(r"\d")
_QUOTES = dict.fromkeys("“”„‟«»‹›‚‘’'`´", '"')
_DASHES = dict.fromkeys("‐‑‒–—−", "-")
_PLAIN_MARKS = str.maketrans(_QUOTES | _DASHES)
SOFT_HYPHEN = "\u00ad"
# What may break a word at the end of a line. Scanned books have ¬.
HYPHENS = f"-‐‑¬{SOFT_HYPHEN}"
# A run of capitals shrinks to two, and any other run to one.
_RUNS = re.compile(r"(XX)X+|([^X])\2+")
_LONGEST_SHAPE = 6


@lru_cache(maxsize=50_000)
def normal(word: str) -> str:
    """One spelling for all styles of quote and dash, all digits, and ß and ss.

    >>> normal("„"), normal("Straße"), normal("1997")
    ('"', 'Strasse', '0000')
    """
    word = _DIGITS.sub("0", unicodedata.normalize("NFC", word)).replace("ß", "ss")
    plain = word.translate(_PLAIN_MARKS).replace("…", "...").replace(SOFT_HYPHEN, "")
    if plain in ('""', "--"):
        return plain[0]
    # A word of nothing but soft hyphens must not become empty.
    return plain or word


@lru_cache(maxsize=50_000)
def folded(word: str) -> str:
    """The normal spelling in lower case."""
    return normal(word).lower()


@lru_cache(maxsize=50_000)
def shape(word: str) -> str:
    """The word's pattern of capitals, small letters, digits and marks.

    >>> shape("Haus"), shape("US-Dollar"), shape("30.")
    ('Xx', 'XX-Xx', '0.')
    """
    pattern = "".join(map(_character_class, normal(word)))
    return _RUNS.sub(r"\1\2", pattern)[:_LONGEST_SHAPE]


def _character_class(character: str) -> str:
    if character.isupper():
        return "X"
    if character.isalpha():
        return "x"
    return character
