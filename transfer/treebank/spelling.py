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
    return char.isalnum() or char == INVISIBLE or unicodedata.category(char) in ("Mn", "Mc", "Cf")


def is_word(text: str) -> bool:
    return any(map(str.isalnum, text))


def carries_meaning(text: str) -> bool:
    """A word or a symbol, as against the punctuation that tokenizers delete."""
    symbols = (unicodedata.category(char) in ("Sc", "Sm", "So") or char in "%&§#@" for char in text)
    return is_word(text) or any(symbols)


@lru_cache(maxsize=4096)
def spellings(token: str) -> tuple[str, ...]:
    """The folded forms that a token may have in the text: as it is, and without XLE's marks.

    >>> spellings("^ Every")
    ('^ every', 'every')
    >>> spellings("hva`som`helst")[-1]
    'hva som helst'
    """
    bare = re.sub(r"(?<=\w)[`_](?=[ \w])", " ", token.removeprefix("^").strip(" _+"))
    forms = ("".join(map(fold, form)).strip() for form in (token, re.sub("``|''", QUOTE, bare)))
    return tuple(dict.fromkeys(filter(None, (form.replace(INVISIBLE, "") for form in forms))))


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
    return 0 < offset < len(text) and is_letter(text[offset - 1]) and is_letter(text[offset])
