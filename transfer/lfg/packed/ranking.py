"""Ranking readings by their OT marks (the 2002 paper, section 2.2)."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Self

from transfer.errors import RuleError, place_at
from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.graph import MEMBER, PackedGraph

PROJECTION = "o::"
_PREFERRED = "+"
_TOKEN = re.compile(r'%[^\n]*|"[^"]*"|[()]|[^\s(),%"]+|"')
_MARK = re.compile(r"([+*-]?)(\w[\w+'-]*)\.?")
# The words of XLE's own lists that say nothing of the order.
_IGNORED = {"OPTIMALITYORDER", "STOPPOINT", "NOGOOD", "."}


@dataclass(frozen=True, slots=True)
class Ranking:
    """The strongest rank first. In a rank, each mark with whether it is preferred."""

    ranks: tuple[tuple[tuple[str, bool], ...], ...]

    @classmethod
    def read(cls, text: str, file: str) -> Self:
        ranks: list[list[tuple[str, bool]]] = []
        opened: int | None = None
        seen = set()
        for token in _TOKEN.finditer(text):
            word, mark, place = (
                token[0],
                _MARK.fullmatch(token[0]),
                place_at(file, text, token.start()),
            )
            if (
                word[0] == "%"
                or (word[0] == '"' and word != '"')
                or (word.rstrip(".") or word) in _IGNORED
            ):
                continue
            if word == ("(" if opened is None else ")"):
                ranks += [[]] * (opened is None)
                opened = token.start() if opened is None else None
            elif not mark:
                raise RuleError(
                    f"expected a mark, as in: Worst +Preferred (Tied1 Tied2); found {word!r}", place
                )
            elif mark[2] == "NEUTRAL":
                raise RuleError("leave out NEUTRAL and the neutral marks", place)
            elif mark[2] in seen:
                raise RuleError(f"{mark[2]} is ranked twice", place)
            else:
                seen.add(mark[2])
                ranks += [[]] * (opened is None)
                ranks[-1].append((mark[2], mark[1] == _PREFERRED))
        if opened is not None:
            raise RuleError("this bracket is never closed", place_at(file, text, opened))
        if not seen:
            raise RuleError("the ranking has no marks", place_at(file, text, 0))
        return cls(tuple(map(tuple, ranks)))

    def best(self, graph: PackedGraph, among: Set) -> Set:
        """Rank by rank, the readings with the fewest bad marks less good ones. Never none."""
        sets, marks = graph.sets, marks_of(graph)
        for rank in self.ranks:
            # To lack a preferred mark costs as much as to have a dispreferred one.
            costs = [
                sets.without(ALL, where) if is_preferred else where
                for mark, is_preferred in rank
                for where in marks.get(mark, ())
            ]
            # By cost, the assignments that have just that cost.
            exactly = [ALL]
            for cost in sorted((it for it in costs if it > ALL), key=sets.level, reverse=True):
                exactly = [
                    sets.choose(cost, *it)
                    for it in zip([NONE, *exactly], [*exactly, NONE], strict=True)
                ]
                while exactly[0] == NONE:
                    del exactly[0]
                while exactly[-1] == NONE:
                    del exactly[-1]
            among = next(best for it in exactly if (best := sets.both(among, it)) != NONE)
        return among


def marks_of(graph: PackedGraph) -> dict[str, list[Set]]:
    """For each mark, where each of its instances is."""
    holders: dict[object, Set] = {}
    for name, target, where in graph.projections:
        for node, same in graph.values(target).items() if name == PROJECTION else ():
            holders[node] = graph.sets.either(holders.get(node, NONE), graph.sets.both(where, same))
    marks = defaultdict(list)
    for node in graph.nodes:
        for name, member, where in graph.own_links(node) if node in holders else ():
            for mark, same in graph.values(member).items() if name == MEMBER else ():
                if type(mark) is str:
                    marks[mark].append(graph.sets.all_of((holders[node], where, same)))
    return marks
