"""Telling running text of another language by the words that a language's analyser knows."""

import re
import unicodedata
from functools import lru_cache

from transfer.morphology.lexicon.lexicon import Lexicon
from transfer.morphology.lexicon.readings import GUESSED
from transfer.treebank.scheme import load_scheme

# What stands between spaces, unless it is an address or has a digit.
_CHUNK = re.compile(r"(?<!\S)[^\s\d@/=_\\]+(?!\S)")
# With its hyphens, apostrophes and inner full stops.
_WORD = re.compile(r"[^\W\d_]+(?:[-'’.:*\u00ad][^\W\d_]+)*")
# The universal tags of names and of foreign words.
_TAGS_OF_ANY_LANGUAGE = ("PROPN", "X")
# A text is foreign once its strange words outnumber the language's own by so many.
FOREIGN = 3
# In a script without capitals, which may have no spaces either.
_LETTERS_OF_A_WORD = 4
_CACHED_WORDS = 20_000


def strangeness(sentence: str, analyser: Lexicon) -> int:
    """The number of words that the analyser does not know, less the number that it knows.

    Names count for neither: unknown words with a capital, and a word between two capitals.
    """
    chunks = _CHUNK.findall(unicodedata.normalize("NFC", sentence))
    words = [word for chunk in chunks for word in _WORD.findall(chunk)]
    has_capital = [word[0].isupper() for word in words]
    balance = 0
    for index, word in enumerate(words):
        is_in_name = (
            0 < index < len(words) - 1 and has_capital[index - 1] and has_capital[index + 1]
        )
        if word.lower() == word.upper():
            balance += max(1, len(word) // _LETTERS_OF_A_WORD)
        elif len(word) == 1 or not word.isalpha():
            continue
        elif _is_own_word(analyser, word, is_first=index == 0):
            balance -= 1
        elif not has_capital[index] and not is_in_name:
            balance += 1
    return balance


@lru_cache(maxsize=_CACHED_WORDS)
def _is_own_word(analyser: Lexicon, word: str, is_first: bool) -> bool:
    universal_tags = load_scheme("tiger").upos
    return any(
        found.origin != GUESSED and universal_tags.get(found.tag) not in _TAGS_OF_ANY_LANGUAGE
        for found in analyser.candidates(word, is_first)
    )
