"""Aligning the words of two annotations by their letters."""

from bisect import bisect_left
from itertools import accumulate
from typing import NamedTuple

from transfer.treebank.corrections import original_word
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Node, Phrase, Sentence, Token


class Stretch(NamedTuple):
    """The words between two places at which both annotations cut the text."""

    ours: list[Token]
    theirs: list[Token]

    @property
    def is_cut_alike(self) -> bool:
        return list(map(original_word, self.ours)) == list(map(original_word, self.theirs))


def stretches_of(ours: Sentence, theirs: Sentence) -> list[Stretch]:
    """The two must have the same original letters."""
    our_ends, their_ends = word_ends(ours), word_ends(theirs)
    cuts = sorted(set(our_ends) & set(their_ends))
    stretches = [Stretch([], []) for _ in cuts]
    for token, end in zip(ours.tokens, our_ends, strict=True):
        stretches[bisect_left(cuts, end)].ours.append(token)
    for token, end in zip(theirs.tokens, their_ends, strict=True):
        stretches[bisect_left(cuts, end)].theirs.append(token)
    return stretches


def letters_under(sentence: Sentence) -> dict[Node, int]:
    """For each node the set of its letters, as bits. It does not depend on how words are cut."""
    ends = word_ends(sentence)
    letters: dict[Node, int] = {
        token: (1 << end) - (1 << start)
        for token, start, end in zip(sentence.tokens, [0, *ends], ends, strict=False)
    }
    layout = Layout(sentence)
    for node in layout.nodes:
        if isinstance(node, Phrase):
            letters[node] = sum(letters[child] for child in layout.children[node])
    return letters


def word_ends(sentence: Sentence) -> list[int]:
    """For each word, how many letters the sentence has up to its end."""
    lengths = (len("".join(original_word(token).split())) for token in sentence.tokens)
    return list(accumulate(lengths))
