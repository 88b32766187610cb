"""A word that an annotator has corrected keeps the form that the text had, as an attribute."""

from transfer.treebank.sentence import Sentence, Token

UNCORRECTED = "uncorrected"


def original_word(token: Token) -> str:
    """It is empty for a word that was split off a correction, and has only added letters."""
    return token.attributes.get(UNCORRECTED, token.word)


def original_words(sentence: Sentence) -> list[str]:
    """One for each token. What pairs sentences by their letters goes by these."""
    return [original_word(token) for token in sentence.tokens]
