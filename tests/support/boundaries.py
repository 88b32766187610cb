"""Scoring tokens and sentences by where they end in the text without its white space."""

from itertools import accumulate

NO_SPACE_BEFORE = {*".,;:!?)]", "'s"}
NO_SPACE_AFTER = {*"(["}


def token_ends(sentences):
    return set(accumulate(len(word) for words in sentences for word in words))


def sentence_ends(sentences):
    return set(accumulate(len("".join(words)) for words in sentences))


def scores(gold_ends, found_ends):
    """Precision, recall and F, in per cent."""
    right = len(gold_ends & found_ends)
    ratios = (
        right / len(found_ends),
        right / len(gold_ends),
        2 * right / (len(gold_ends) + len(found_ends)),
    )
    return tuple(round(100 * ratio, 2) for ratio in ratios)


def as_typed(words):
    """A sentence's tokens as running text, with marks against their words."""
    text = ""
    is_quoted = False
    is_glued = True
    for word in words:
        closes = word in NO_SPACE_BEFORE or (word == '"' and is_quoted)
        text += word if is_glued or closes else f" {word}"
        if word == '"':
            is_quoted = not is_quoted
        is_glued = word in NO_SPACE_AFTER or (word == '"' and is_quoted)
    return text
