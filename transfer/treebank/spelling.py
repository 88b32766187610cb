"""Comparing a tokenizer's tokens with running text: what counts as the same spelling."""

import re
import unicodedata
from functools import lru_cache

QUOTE = '"'
# Stands for soft hyphens, joiners and their like, which belong to the word around them.
INVISIBLE = "\0"

_ALIKE = {
    **dict.fromkeys("\"'`´‘’‚‛“”„‟«»‹›", QUOTE),
    **dict.fromkeys("‐‑‒–—−", "-"),
    "…": "...",
}
_LETTER = r"(?:[^\W_]|[\u0300-\u036f\u00ad\u200b-\u200d])"
_PLAIN_TOKEN = re.compile(
    rf"{_LETTER}+(?:(?:[-'’_]|(?<=\d)[.,:/](?=\d)){_LETTER}+)*(?:-(?!-))?|\.\.+|--+|``|''|,,"
    # An emoji with its modifiers is one symbol.
    r"|\S(?:[\ufe0f\U0001f3fb-\U0001f3ff]|\u200d[^\w\s])*"
)


@lru_cache(maxsize=4096)
def fold(char: str) -> str:
    """A character with its case, its composition and the style of a quote or dash taken away."""
    if char.isspace():
        return " "
    if unicodedata.category(char) == "Cf":
        return INVISIBLE
    return _ALIKE.get(char) or unicodedata.normalize("NFD", char.casefold())


def is_letter(char: str) -> bool:
    """Whether a character can be part of a word: digits, accents and joiners too."""
    return char.isalnum() or char == INVISIBLE or unicodedata.category(char) in ("Mn", "Mc", "Cf")


def is_word(text: str) -> bool:
    """Whether the text has a letter or a digit."""
    return any(map(str.isalnum, text))


def carries_meaning(text: str) -> bool:
    """Whether the text has a word or a symbol, and not only marks that tokenizers delete."""
    return is_word(text) or any(map(_is_symbol, text))


def _is_symbol(char: str) -> bool:
    return unicodedata.category(char) in ("Sc", "Sm", "So") or char in "%&§#@"


@lru_cache(maxsize=4096)
def spellings(token: str) -> tuple[str, ...]:
    """The folded forms that a token may have in the text: as it is, and without XLE's marks.

    >>> spellings("^ Every")
    ('^ every', 'every')
    >>> spellings("hva`som`helst")[-1]
    'hva som helst'
    """
    folded_forms: list[str] = []
    for form in (token, _without_xle_marks(token)):
        folded = "".join(map(fold, form)).strip().replace(INVISIBLE, "")
        if folded and folded not in folded_forms:
            folded_forms.append(folded)
    return tuple(folded_forms)


def _without_xle_marks(token: str) -> str:
    trimmed = token.removeprefix("^").strip(" _+")
    # In a token of several words, a backquote or an underscore stands for a space.
    spaced = re.sub(r"(?<=\w)[`_](?=[ \w])", " ", trimmed)
    return re.sub("``|''", QUOTE, spaced)


def plain_tokens(text: str, start: int = 0, end: int | None = None) -> list[tuple[int, int]]:
    """The spans of words and marks in text that no tokenizer has seen."""
    spans: list[tuple[int, int]] = []
    for token in _PLAIN_TOKEN.finditer(text, start, len(text) if end is None else end):
        # The vowel signs of many scripts are letters that a regular expression cannot name.
        if spans and spans[-1][1] == token.start() and continues_word(text, token.start()):
            spans[-1] = spans[-1][0], token.end()
        else:
            spans.append(token.span())
    return spans


def continues_word(text: str, offset: int) -> bool:
    """Whether the offset lies between two letters."""
    return 0 < offset < len(text) and is_letter(text[offset - 1]) and is_letter(text[offset])
