"""The OPTIMALITYORDER: which marks fail, which wait for a later pass, and what the rest cost."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from transfer.errors import Place, RuleError

_ITEM = re.compile(r"([+*]?)\(([^()]*)\)|([^\s()]+)|([()])")
_LOOSE_SIGN = re.compile(r"(?<![^\s(])([+*])\s+")
_NOGOOD = "NOGOOD"
_NEUTRAL = "NEUTRAL"
_STOPPOINT = "STOPPOINT"
_CSTRUCTURE = "CSTRUCTURE"
# One instance of a mark outweighs all that a sentence can have of the marks below it.
_RANK_FACTOR = 1 << 24


@dataclass
class Ranking:
    costs: dict[str, int] = field(default_factory=dict)
    # Those of the marks that rank trees before any f-structure is built.
    tree_costs: dict[str, int] = field(default_factory=dict)
    ungrammatical: set[str] = field(default_factory=set)
    # For each pass, the marks that make a solution fail.
    passes: list[frozenset[str]] = field(default_factory=list)
    listed: list[str] = field(default_factory=list)

    def cost(self, marks: Iterable[str]) -> int:
        return sum(self.costs.get(mark, 0) for mark in marks)

    def tree_cost(self, marks: Iterable[str]) -> int:
        return sum(self.tree_costs.get(mark, 0) for mark in marks)

    def below(self, mark: str) -> "Ranking":
        """With this mark above all others, whatever was said of it."""
        weight = max(map(abs, self.costs.values()), default=1) * _RANK_FACTOR
        passes = [failing - {mark} for failing in self.passes]
        return replace(self, costs={**self.costs, mark: weight}, passes=passes)


def read_ranking(order: str, place: Place) -> Ranking:
    """From the right, since a keyword speaks of the marks to its left. Raises `RuleError`."""
    order = order.replace(",", " ")
    ranking = Ranking()
    failing: set[str] = set()
    # The marks that each further pass admits.
    admitted: list[set[str]] = []
    keywords: list[str] = []
    weight = 1
    for sign, group, word, stray in reversed(_ITEM.findall(_LOOSE_SIGN.sub(r"\1", order))):
        if stray:
            raise RuleError(f"the {stray} in OPTIMALITYORDER has no partner", place)
        if word in (_NOGOOD, _NEUTRAL, _STOPPOINT, _CSTRUCTURE):
            keywords.append(word)
            if word == _STOPPOINT:
                admitted.append(set())
            continue
        fates = [keyword for keyword in keywords if keyword in (_NOGOOD, _NEUTRAL)]
        for spelling in [sign + each for each in group.split()] or word.split():
            mark = spelling.lstrip("+*")
            ranking.listed.append(mark)
            if fates:
                if fates[-1] == _NOGOOD:
                    failing.add(mark)
                continue
            ranking.costs[mark] = -weight if spelling.startswith("+") else weight
            if spelling.startswith("*"):
                ranking.ungrammatical.add(mark)
            if keywords[-1:] == [_CSTRUCTURE]:
                ranking.tree_costs[mark] = ranking.costs[mark]
            if admitted:
                admitted[-1].add(mark)
        weight *= _RANK_FACTOR
    admitted = [marks for marks in admitted if marks]
    ranking.passes = [
        frozenset(failing.union(*admitted[done:])) for done in range(len(admitted) + 1)
    ]
    return ranking
