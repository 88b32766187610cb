"""Correcting a word: the only edit that changes letters. The original ones stay with the word."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import islice

from transfer.annotate.edits import comments
from transfer.annotate.edits.nodes import quoted_name
from transfer.annotate.edits.outcome import Outcome
from transfer.annotate.refusal import RefusalError
from transfer.treebank.corrections import UNCORRECTED, original_word
from transfer.treebank.sentence import EMPTY, Node, Sentence, Token


def correct_word(node: Node, text: str) -> Outcome:
    if not isinstance(node, Token):
        raise RefusalError(f"{quoted_name(node)} is a phrase; select a word to correct")
    word, original = " ".join(text.split()), original_word(node)
    if not word:
        raise RefusalError("a word cannot be deleted; type its right form")
    if " " in word and len(f"{original} {node.word}".split()) <= 2:
        raise RefusalError("a correction adds no space; correct the letters, then split the word")
    if word == node.word:
        return Outcome(f"'{word}' stays as it is")
    _respell(node, word)
    if word == original:
        return Outcome(f"'{word}' has its original form again")
    return Outcome(f"Corrected to '{word}'; the original '{original}' is kept with it")


def _respell(token: Token, word: str) -> None:
    set_spelling(token, word, original_word(token))
    if token.lemma != EMPTY:
        comments.set_mark(token, "lemma", comments.DOUBTFUL)


def set_spelling(token: Token, word: str, original: str) -> None:
    token.word = word
    if word == original:
        token.attributes.pop(UNCORRECTED, None)
    else:
        token.attributes[UNCORRECTED] = original


def originals_of_parts(token: Token, parts: Sequence[str]) -> list[str]:
    """The token's original form, cut where its word is cut into these parts."""
    pieces = iter(_counterparts(token.word, original_word(token)))
    return ["".join(islice(pieces, len(part))) for part in parts]


def carry_corrections(source: Sentence, heir: Sentence) -> None:
    """Correct the heir's words as the source's are, however it cuts them. Its own ones stand."""
    if not any(UNCORRECTED in token.attributes for token in source.tokens):
        return
    # Each letter of the original text, as it is now.
    corrected: list[str] = []
    added = ""
    for token in source.tokens:
        if pieces := _counterparts(original_word(token), added + token.word):
            corrected += pieces
            added = ""
        else:
            added += token.word
    if added and corrected:
        corrected[-1] += added
    letters = iter(corrected)
    for token in heir.tokens:
        original = original_word(token)
        word = "".join(char if char.isspace() else next(letters, char) for char in original)
        if word.strip() and token.word == original != word:
            _respell(token, word)


def _counterparts(word: str, other: str) -> list[str]:
    """For each letter of the word, what the other has in its place. Together they are the other.

    >>> _counterparts("Tür", "Thuer")
    ['T', 'hue', 'r']
    """
    word, other = "".join(word.split()), "".join(other.split())
    if not word:
        return []
    pieces = [""] * len(word)
    steps = SequenceMatcher(None, word, other, autojunk=False).get_opcodes()
    for _, start, end, other_start, other_end in steps:
        for offset, letter in enumerate(other[other_start:other_end]):
            # A surplus goes with the last letter before it.
            pieces[max(0, min(start + offset, end - 1))] += letter
    return pieces
