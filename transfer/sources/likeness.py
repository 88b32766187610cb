"""Telling whether two texts are the same sentence, however they are spaced and punctuated."""

from difflib import SequenceMatcher

from transfer.tiger.numbering import split_prefix
from transfer.treebank.spelling import fold

_LEAST_LIKENESS = 0.6
_LETTERS_COMPARED = 500


def letters_of(sentence: str) -> str:
    """Its letters and digits in one case, without the sentence's number."""
    _, text = split_prefix(sentence)
    return "".join(map(fold, filter(str.isalnum, text)))


def are_alike(sentence: str, other: str) -> bool:
    return likeness(letters_of(sentence), letters_of(other)) >= _LEAST_LIKENESS


def likeness(letters: str, other: str) -> float:
    """From 0 to 1."""
    if letters == other:
        return 1
    beginnings = letters[:_LETTERS_COMPARED], other[:_LETTERS_COMPARED]
    return SequenceMatcher(None, *beginnings, autojunk=False).ratio()
