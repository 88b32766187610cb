"""A grammar and some sentences for each seed: like a language if it is even, else wild."""

import re
from dataclasses import replace
from functools import cache
from random import Random

from tests.support.naive_lfg.expansion import Expander
from tests.support.naive_lfg.generating.constructs import constructs_of
from tests.support.naive_lfg.generating.draft import Draft
from tests.support.naive_lfg.generating.language import write_language
from tests.support.naive_lfg.generating.wild import write_wild
from tests.support.naive_lfg.model import Case, UndecidedError
from tests.support.naive_lfg.printing import grammar_text
from tests.support.naive_lfg.regular import beginnings, can_end
from tests.support.naive_lfg.snippets import grammar_of
from tests.support.naive_lfg.solving.solver import solve

_SOLVED, _UNSOLVED = 4, 2
_TRIED = 16
# How to write a grammar, the lengths of sentences, and how many analyses one may have to try.
_FAMILIES = ((write_language, range(3, 8), 200), (write_wild, range(3, 6), 60))


def generate(seed):
    """Only sentences that the oracle can decide are kept."""
    random = Random(seed)
    write, lengths, most_candidates = _FAMILIES[seed % 2]
    while True:
        draft = Draft(random)
        write(draft)
        grammar = draft.grammar()
        case = Case(grammar, grammar_text(grammar), (), constructs_of(grammar))
        candidates = _Sampler(grammar, random).sentences(lengths, draft.key_words)
        solved, unsolved = _chosen(case, candidates, most_candidates)
        is_keyed = not draft.key_words or draft.key_words & set(" ".join(solved).split())
        if len(solved) > 2 and is_keyed:
            return replace(case, sentences=(*solved, *unsolved))


def case_of(text, *sentences):
    """The case of a grammar file, which must keep to what `generate` writes."""
    grammar = grammar_of(*re.findall(r"\(1\.0\)(.*?)----", text, re.DOTALL))
    return Case(grammar, text, sentences, constructs_of(grammar))


def _chosen(case, candidates, most_candidates):
    """Some sentences with solutions, provided that one is ambiguous, and some without."""
    ambiguous, plain, unsolved = [], [], []
    undecided = 0
    for sentence in candidates:
        try:
            outcome = solve(case, sentence, most_candidates)
        except UndecidedError:
            undecided += 1
        else:
            if outcome.is_fragments or not outcome.optimal:
                unsolved.append(sentence)
            elif len(outcome.optimal) + outcome.unoptimal > 1:
                ambiguous.append(sentence)
            else:
                plain.append(sentence)
        if undecided > 3 or len(unsolved) > 4 + 4 * len(ambiguous + plain):
            break
        if len(ambiguous) >= _SOLVED - 1 and len(ambiguous + plain) >= _SOLVED:
            break
    return (ambiguous + plain)[:_SOLVED] if ambiguous else [], unsolved[:_UNSOLVED]


class _Sampler:
    """Sentences that have a tree, whatever becomes of their f-structures."""

    def __init__(self, grammar, random):
        self.random = random
        self.right_side = cache(Expander(grammar).right_side)
        self.words = {}
        for word, entries in grammar.lexicon.items():
            for category, _ in entries:
                self.words.setdefault(category, []).append(word)

    def sentences(self, lengths, key_words):
        found = set()
        for _ in range(60 * _TRIED):
            words = self.derive("S", lengths[-1], 0)
            # Short sentences come up far more often than long ones.
            if (
                not words
                or len(words) not in lengths
                or self.random.randrange(lengths[-1]) > len(words)
            ):
                continue
            if key_words and key_words.isdisjoint(words) and self.random.random() < 0.7:
                continue
            if (sentence := " ".join(words)) not in found:
                found.add(sentence)
                yield sentence
            if len(found) == _TRIED:
                return

    def derive(self, category, room, depth):
        """At most `room` words, or None."""
        if room < 1 or depth > 7:
            return None
        if category in self.words:
            return [self.random.choice(self.words[category])]
        side, words = self.right_side(category), []
        while not (words and can_end(side) and self.random.random() < 0.5):
            if not beginnings(side):
                return words if can_end(side) and words else None
            (_, daughter, _), side = self.random.choice(beginnings(side))
            if daughter != "e":
                more = self.derive(daughter, room - len(words), depth + 1)
                if not more:
                    return None
                words += more
        return words
