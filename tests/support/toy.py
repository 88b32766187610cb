"""A treebank of an invented language, with labels that no scheme has."""

import random

from tests.support.trees import tree

NOUNS = ["miko", "talo", "runo", "seko", "pilo", "hamo"]


def sentence(rng):
    """The subject's article is 'la' and the object's 'lu', in either order. A late 'po' phrase
    belongs to the subject, across the verb."""

    def noun_phrase(edge, article, extra=""):
        adjective = f"att:{rng.choice(['bran', 'klen'])}/adj " * (rng.random() < 0.4)
        return f"{edge}:(Nom det:{article}/d {adjective}hd:{rng.choice(NOUNS)}/n{extra})"

    extra = f" att:(Prep hd:po@90/p arg:{rng.choice(NOUNS)}@91/n)" * (rng.random() < 0.4)
    parts = [noun_phrase("su", "la", extra), noun_phrase("ob", "lu")]
    rng.shuffle(parts)
    return tree(
        f"(Clause {parts[0]} hd:{rng.choice(['vidas', 'amas', 'portas'])}/v {parts[1]}) .@92/stop"
    )


def treebank(size, seed=0):
    rng = random.Random(seed)
    return [sentence(rng) for _ in range(size)]
