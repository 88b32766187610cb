"""Further tokens for the words that a tokenizer cuts otherwise than the grammar does."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Protocol

from transfer.morphology.lattice import by_source, check_size
from transfer.morphology.tokens import APOSTROPHES, Token, default_tokens


class Vocabulary(Protocol):
    def __contains__(self, form: str) -> bool: ...

    def has_prefix(self, text: str) -> bool:
        """Whether one of its forms begins with the text, or is it."""


class Multiwords:
    """The headwords that the default tokenizer would not give as one token, and the clitics."""

    def __init__(self, headwords: Iterable[str]) -> None:
        self._forms: set[str] = set()
        for headword in headwords:
            if not headword.isalnum() and len(default_tokens(headword)) > 1:
                self._forms.add(headword)
        self._prefixes = {form[:end] for form in self._forms for end in range(1, len(form) + 1)}

    def __contains__(self, form: str) -> bool:
        return form in self._forms

    def has_prefix(self, text: str) -> bool:
        return text in self._prefixes


def joined_tokens(
    tokens: Sequence[Token], vocabulary: Vocabulary, *, with_space: bool
) -> list[Token]:
    """A token for each run that spells a known form: one with a space, or else one without."""
    leaving = by_source(tokens)
    agenda = list(tokens)
    seen = set()
    joined = []
    while agenda:
        run = agenda.pop()
        for following in leaving[run.target]:
            for joint in _joints(run, following, with_space):
                text = run.text + joint + following.text
                longer = Token(text, run.source, following.target, run.start, following.end)
                if longer in seen or not vocabulary.has_prefix(text):
                    continue
                seen.add(longer)
                check_size(len(seen))
                agenda.append(longer)
                if (" " in text) == with_space and text in vocabulary:
                    joined.append(longer)
    return joined


def _joints(left: Token, right: Token, with_space: bool) -> Iterator[str]:
    if with_space:
        yield " "
    if left.end == right.start:
        yield ""


def clitic_tokens(tokens: Sequence[Token], vocabulary: Vocabulary) -> list[Token]:
    """Both halves of each token that begins with a known ``l'``, or ends with a known ``'s``."""
    halves = []
    vertex = max(token.target for token in tokens)
    for token in tokens:
        for cut in _clitic_cuts(token.text, vocabulary):
            vertex += 1
            middle = token.start + cut
            halves.append(Token(token.text[:cut], token.source, vertex, token.start, middle))
            halves.append(Token(token.text[cut:], vertex, token.target, middle, token.end))
    return halves


def _clitic_cuts(text: str, vocabulary: Vocabulary) -> Iterator[int]:
    for index in range(1, len(text) - 1):
        if text[index] not in APOSTROPHES:
            continue
        if text[: index + 1] in vocabulary:
            yield index + 1
        if text[index:] in vocabulary:
            yield index
