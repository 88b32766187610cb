"""The views of a word that the models count by."""

import re
import unicodedata
from functools import lru_cache

_DIGITS = re.compile(r"\d")
_MARKS = str.maketrans(dict.fromkeys("“”„‟«»‹›‚‘’'`´", '"') | dict.fromkeys("‐‑‒–—−", "-"))


@lru_cache(maxsize=50_000)
def normal(word: str) -> str:
    """One spelling for all styles of quote and dash, all digits, and ß and ss.

    >>> normal("„"), normal("Straße"), normal("1997")
    ('"', 'Strasse', '0000')
    """
    word = _DIGITS.sub("0", unicodedata.normalize("NFC", word)).replace("ß", "ss")
    word = word.translate(_MARKS).replace("…", "...").replace("\u00ad", "") or word
    return word[0] if word in ('""', "--") else word


def folded(word: str) -> str:
    return normal(word).lower()


@lru_cache(maxsize=50_000)
def shape(word: str) -> str:
    """
    >>> shape("Haus"), shape("US-Dollar"), shape("30.")
    ('Xx', 'XX-Xx', '0.')
    """
    kinds = "".join("X" if it.isupper() else "x" if it.isalpha() else it for it in normal(word))
    return re.sub(r"(XX)X+|([^X])\2+", r"\1\2", kinds)[:6]
