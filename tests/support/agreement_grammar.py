"""One grammar with agreement and attachment ambiguity, in XLE's notation and in NLTK's."""

from itertools import cycle, islice
from math import comb

NOUNS = ("man", "dog", "park", "hill", "telescope", "garden")
VERBS = ("see", "follow")
PREPOSITIONS = ("in", "on", "with", "near")
DETERMINERS = {"this": "sg", "a": "sg", "these": "pl", "the": None}

_LFG = """
PP ENGLISH CONFIG (1.0)
ROOTCAT S.  RULES (PP ENGLISH).  LEXENTRIES (PP ENGLISH).
GOVERNABLERELATIONS SUBJ OBJ.  SEMANTICFUNCTIONS ADJUNCT.
----
PP ENGLISH RULES (1.0)
S  --> NP: (^ SUBJ)=!; VP.
VP --> { V NP: (^ OBJ)=! | VP PP: ! $ (^ ADJUNCT) }.
NP --> { D N             | NP PP: ! $ (^ ADJUNCT) }.
PP --> P NP: (^ OBJ)=!.
----
PP ENGLISH LEXICON (1.0)
"""
_NLTK = """
% start S
S -> NP[NUM=?n] VP[NUM=?n]
VP[NUM=?n] -> V[NUM=?n] NP | VP[NUM=?n] PP
NP[NUM=?n] -> D[NUM=?n] N[NUM=?n] | NP[NUM=?n] PP
PP -> P NP
"""


def _words():
    """Each form with its category, its predicate, and its number or that of its subject."""
    for noun in NOUNS:
        yield from [(noun, "N", noun, "sg"), (noun + "s", "N", noun, "pl")]
    for verb in VERBS:
        predicate = f"{verb}<(^ SUBJ)(^ OBJ)>"
        yield from [(verb + "s", "V", predicate, "sg"), (verb, "V", predicate, "pl")]
    yield from ((word, "P", f"{word}<(^ OBJ)>", None) for word in PREPOSITIONS)
    yield from ((word, "D", None, number) for word, number in DETERMINERS.items())


def lfg_text():
    lines = []
    for form, category, predicate, number in _words():
        schemata = [f"(^ PRED)='{predicate}'" if predicate else f"(^ DET)={form}"]
        if number:
            schemata.append(f"(^ {'SUBJ NUM' if category == 'V' else 'NUM'})={number}")
        lines.append(f"{form} {category} * {' '.join(schemata)}.\n")
    return _LFG + "".join(lines) + "----\n"


def nltk_text():
    lines = []
    for form, category, _, number in _words():
        features = f"[NUM={number}]" if number else ""
        lines.append(f"{category}{features} -> '{form}'\n")
    return _NLTK + "".join(lines)


def sentence(phrases):
    """A verb and its object with so many prepositional phrases."""
    objects = cycle(["the park", "these hills", "a telescope", "the gardens", "this dog"])
    pairs = islice(zip(cycle(PREPOSITIONS), objects, strict=False), phrases)
    return " ".join(["this man sees the dogs", *map(" ".join, pairs)])


def readings(phrases):
    """The Catalan number."""
    return comb(2 * phrases + 2, phrases + 1) // (phrases + 2)
