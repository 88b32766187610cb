"""Other spellings of a token, as alternatives beside it."""

import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from transfer.errors import InputError
from transfer.morphology.tokens import Token, Tokenizer

_QUOTES = frozenset("\"'„“”‚‘’«»‹›") | {"``", "''", "`"}
_OPENING_QUOTES = frozenset("„‚`") | {"``"}
_COLON = ":"


def normal_spellings(form: str) -> list[str]:
    """The form, and then what Unicode holds to be the same, composed and decomposed."""
    if form.isascii():
        return [form]
    others = (unicodedata.normalize("NFC", form), unicodedata.normalize("NFD", form))
    return list(dict.fromkeys([form, *others]))


def lowered_first_words(tokens: Sequence[Token]) -> list[Token]:
    """Without its capital, the first word, and each after a colon or an opening quote."""
    opening = _opening_quotes(tokens)
    beginnings = {0}
    lowered = []
    for token in sorted(tokens, key=lambda token: token.source):
        is_first = token.source in beginnings
        is_word = any(map(str.isalnum, token.text))
        if token.text == _COLON or token.start in opening or (is_first and not is_word):
            beginnings.add(token.target)
        # A second capital shows an acronym.
        if is_first and token.text[:1].isupper() and not token.text[1:2].isupper():
            lowered.append(replace(token, text=token.text[0].lower() + token.text[1:]))
    return lowered


def _opening_quotes(tokens: Sequence[Token]) -> set[int]:
    """Their offsets. Most marks serve both ends, so every other one is taken to open."""
    quotes = {token.start: token.text for token in tokens if token.text in _QUOTES}
    opening = set()
    is_open = False
    for start, quote in sorted(quotes.items()):
        is_open = quote in _OPENING_QUOTES or not is_open
        if is_open:
            opening.add(start)
    return opening


def offered_spellings(given: Sequence[Token], tokenizer: Tokenizer) -> list[Token]:
    """Beside each given token, those that the tokenizer writes alone in its place."""
    try:
        offered = tokenizer.tokens(" ".join(token.text for token in given))
    except InputError:
        # The given tokens need no tokenizer.
        return []
    by_span = {(token.start, token.end): token for token in given}
    others = []
    for token in _whole_words(offered):
        original = by_span.get((token.start, token.end))
        if original and original.text != token.text:
            others.append(replace(original, text=token.text))
    return others


def _whole_words(tokens: Sequence[Token]) -> list[Token]:
    """Those that on some path share their place with no neighbour, as a contraction's halves do."""
    earliest_ends: dict[int, int] = {}
    latest_starts: dict[int, int] = {}
    for token in tokens:
        earliest_ends[token.target] = min(token.end, earliest_ends.get(token.target, token.end))
        latest_starts[token.source] = max(token.start, latest_starts.get(token.source, 0))
    return [
        token
        for token in tokens
        if earliest_ends.get(token.source, 0) <= token.start
        and latest_starts.get(token.target, token.end) >= token.end
    ]
