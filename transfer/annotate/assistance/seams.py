"""Where two sentences are joined, the full stop between them may belong to an abbreviation."""

from transfer.stats.model import Model
from transfer.treebank.sentence import Sentence

_LONGEST_SHORT_WORD = 2


def parted_abbreviation(first: Sentence, model: Model) -> list[int]:
    """The numbers of its last word and its full stop, if the two may be one word. Else none."""
    words = [token.word for token in first.tokens]
    if len(words) < 2 or words[-1] != "." or not words[-2][-1:].isalnum():
        return []
    word, lexicon = words[-2], model.parts.tagger.tnt.lexicon
    is_short = len(word) <= _LONGEST_SHORT_WORD
    is_likely = is_short or word[-1].isdigit() or "." in word or lexicon.knows(f"{word}.")
    return [len(words) - 1, len(words)] if is_likely or not lexicon.knows(word) else []
