"""Ranking readings by their OT marks (the 2002 paper, section 2.2)."""

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Self, TypeAlias

from transfer.errors import RuleError, place_at
from transfer.lfg.packed.diagram import NONE, Set
from transfer.lfg.packed.graph import MEMBER, PackedGraph
from transfer.prolog.terms import Term

_OT_PROJECTION = "o::"
_PREFERRED = "+"
# A comment in either of its forms, a bracket, a word, or a stray quote.
_TOKEN = re.compile(r'%[^\n]*|"[^"]*"|[()]|[^\s(),%"]+|"')
_MARK = re.compile(r"(?P<sign>[+*-]?)(?P<name>\w[\w+'-]*)\.?")
# The words of XLE's own lists that say nothing of the order.
_IGNORED = {"OPTIMALITYORDER", "STOPPOINT", "NOGOOD"}

# A mark's name, and whether it is preferred.
_Mark: TypeAlias = tuple[str, bool]


@dataclass(frozen=True, slots=True)
class Ranking:
    """The strongest rank first. The marks of one rank are tied."""

    ranks: tuple[tuple[_Mark, ...], ...]

    @classmethod
    def read(cls, text: str, file: str) -> Self:
        """From a list such as ``Worst +Preferred (Tied1 Tied2)``. Raises `RuleError`."""
        return cls(_RankingReader(text, file).ranks())

    def best(self, graph: PackedGraph, among: Set) -> Set:
        """Rank by rank, the readings with the fewest bad marks less good ones. Never none."""
        marks = ot_marks(graph)
        for rank in self.ranks:
            costs = []
            for name, is_preferred in rank:
                costs += [(where, -1 if is_preferred else 1) for where in marks.get(name, ())]
            if costs:
                among, _ = graph.readings.cheapest(among, costs)
        return among


class _RankingReader:
    def __init__(self, text: str, file: str) -> None:
        self._text = text
        self._file = file
        self._seen_names: set[str] = set()

    def ranks(self) -> tuple[tuple[_Mark, ...], ...]:
        ranks: list[list[_Mark]] = []
        open_bracket: re.Match[str] | None = None
        for token in _TOKEN.finditer(self._text):
            if _is_ignored(token[0]):
                continue
            if token[0] == "(" and not open_bracket:
                open_bracket = token
                ranks.append([])
            elif token[0] == ")" and open_bracket:
                open_bracket = None
            elif open_bracket:
                ranks[-1].append(self._mark(token))
            else:
                ranks.append([self._mark(token)])
        if open_bracket:
            raise self._error("this bracket is never closed", open_bracket.start())
        if not self._seen_names:
            raise self._error("the ranking has no marks", 0)
        return tuple(map(tuple, ranks))

    def _mark(self, token: re.Match[str]) -> _Mark:
        mark = _MARK.fullmatch(token[0])
        if not mark:
            cause = f"expected a mark, as in: Worst +Preferred (Tied1 Tied2); found {token[0]!r}"
            raise self._error(cause, token.start())
        name = mark["name"]
        if name == "NEUTRAL":
            raise self._error("leave out NEUTRAL and the neutral marks", token.start())
        if name in self._seen_names:
            raise self._error(f"{name} is ranked twice", token.start())
        self._seen_names.add(name)
        return name, mark["sign"] == _PREFERRED

    def _error(self, cause: str, offset: int) -> RuleError:
        return RuleError(cause, place_at(self._file, self._text, offset))


def _is_ignored(token: str) -> bool:
    is_comment = token.startswith("%") or (token.startswith('"') and token != '"')
    return is_comment or token == "." or token.rstrip(".") in _IGNORED


def ot_marks(graph: PackedGraph) -> dict[str, list[Set]]:
    """For each OT mark, the condition of each of its instances."""
    mark_sets = _mark_sets(graph)
    marks = defaultdict(list)
    for node in graph.nodes:
        if node not in mark_sets:
            continue
        for link in graph.own_links(node):
            if link.name != MEMBER:
                continue
            for mark, where_equal in graph.values(link.value).items():
                if type(mark) is str:
                    conditions = mark_sets[node], link.where, where_equal
                    marks[mark].append(graph.sets.all_of(conditions))
    return marks


def _mark_sets(graph: PackedGraph) -> dict[Term, Set]:
    """The nodes that are the set of some f-structure's OT marks, and where they are."""
    sets = graph.sets
    nodes: dict[Term, Set] = {}
    for projection in graph.projections:
        if projection.name != _OT_PROJECTION:
            continue
        for node, where_equal in graph.values(projection.value).items():
            where = sets.both(projection.where, where_equal)
            nodes[node] = sets.either(nodes.get(node, NONE), where)
    return nodes
