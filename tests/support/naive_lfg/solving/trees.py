"""Every c-structure of a sentence, each with the disjuncts of its annotations."""

from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice, product
from math import prod

from tests.support.naive_lfg.expansion import Expander
from tests.support.naive_lfg.model import UndecidedError, label_of, substituted
from tests.support.naive_lfg.regular import beginnings, can_end

MOST_TREES = 300


@dataclass(frozen=True)
class Tree:
    """`own` has the disjuncts of a lexical entry or of each `e`; `annotations`, of daughters."""

    label: str
    own: tuple
    annotations: tuple = ()
    daughters: tuple = ()
    word: str | None = None
    position: int | None = None

    @cached_property
    def choices(self):
        """The number of ways to choose its disjuncts."""
        below = prod(daughter.choices for daughter in self.daughters)
        return below * prod(map(len, self.own + self.annotations))

    def __str__(self):
        return f"({self.label} {self.word or ' '.join(map(str, self.daughters))})"


class Forest:
    def __init__(self, grammar, words):
        self.grammar = grammar
        self.words = words
        expander = Expander(grammar)
        self.right_side = cache(expander.right_side)
        self.disjuncts = cache(expander.disjuncts)
        self.daughter_disjuncts = cache(expander.daughter_disjuncts)
        self.trees = cache(self._trees)

    def _trees(self, category, start, end, above=frozenset()):
        """`above` are the categories that stand over the same words."""
        if category in above:
            return []
        trees = self._word_trees(category, start) if end == start + 1 else []
        analyses = self._analyses(category, start, end, above | {category})
        self._refuse_lookalikes(analyses)
        for daughters, empties in analyses:
            own = tuple(self.disjuncts(schemata) for schemata in sorted(empties, key=repr))
            annotations = tuple(self.daughter_disjuncts(schemata) for schemata, _ in daughters)
            choices = product(*(self.trees(*place) for _, place in daughters))
            for choice in islice(choices, MOST_TREES + 1):
                trees.append(Tree(label_of(category), own, annotations, choice))
            if len(trees) > MOST_TREES:
                raise UndecidedError("too many trees")
        return trees

    def _word_trees(self, category, position):
        word, lexicon = self.words[position], self.grammar.lexicon
        trees = []
        for listed, schemata in lexicon.get(word, []) + lexicon.get("-token", []):
            if listed == category:
                disjuncts = substituted(tuple(self.disjuncts(schemata)), {"%stem": word})
                trees.append(Tree(label_of(category), (disjuncts,), word=word, position=position))
        return trees

    def _analyses(self, category, start, end, above):
        """Each distinct string of daughters over the words, with the set of `e`s that it passes."""
        analyses, seen = {}, set()
        waiting = [(self.right_side(category), start, (), frozenset())]
        while waiting:
            state = side, position, daughters, empties = waiting.pop()
            if state in seen:
                continue
            seen.add(state)
            if len(seen) > 10 * MOST_TREES:
                raise UndecidedError("too many ways through a rule")
            if position == end and can_end(side):
                analyses[daughters, empties] = None
            for (_, daughter, schemata), rest in beginnings(side):
                if daughter == "e":
                    waiting.append((rest, position, daughters, empties | {schemata}))
                    continue
                for stop in range(position + 1, end + 1):
                    place = (daughter, position, stop)
                    if (position, stop) == (start, end):
                        place += (above,)
                    if self.trees(*place):
                        waiting.append((rest, stop, (*daughters, (schemata, place)), empties))
        return list(analyses)

    def _refuse_lookalikes(self, analyses):
        """It is open whether annotations are equal if they differ in order or spelling alone."""
        if len(analyses) < 2:
            return
        meanings = set()
        for daughters, empties in analyses:
            annotated = tuple(
                (_unordered(self.daughter_disjuncts(schemata)), place)
                for schemata, place in daughters
            )
            passed = frozenset(_unordered(self.disjuncts(schemata)) for schemata in empties)
            meanings.add((annotated, passed))
        if len(meanings) < len(analyses):
            raise UndecidedError("two annotations differ only in how they are written")


def _unordered(disjuncts):
    return frozenset(map(frozenset, disjuncts))
