"""Where a tree's nodes go, so that nothing overlaps.

Words stand on level 0. A phrase sits on a horizontal bar at its level, and each node has a stem up
to its parent's bar. Bars that would meet get different levels. Stems keep `clearance` from each
other, which leaves room for every node and edge label on them; so a stem may cross a bar, and
nothing else touches.
"""

from bisect import bisect_left, insort
from collections.abc import Sequence
from dataclasses import replace

from transfer.system.lettering import visible
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, SecondaryEdge, Sentence, Token

CAPTION_FIELDS = ("tag", "morph", "lemma")


class Geometry:
    """The `level` and the horizontal place `x` of each node.

    Places are whole numbers, in the unit of `widths`, which has the room that each word needs.
    """

    def __init__(self, layout: Layout, widths: Sequence[int], clearance: int) -> None:
        self._layout = layout
        self._clearance = clearance
        self.level = _assign_levels(layout)
        self.height = max(self.level.values())
        self.width = 0
        self.x: dict[Node, int] = {}
        # For each level, the places of the stems that reach it, in order.
        self._stems: list[list[int]] = [[] for _ in range(self.height + 1)]
        for token, width in zip(layout.tokens, widths, strict=True):
            column_width = max(width, clearance)
            self._place(token, self.width + column_width // 2)
            self.width += column_width
        for phrase in sorted(layout.bottom_up, key=self.level.__getitem__):
            self._place(phrase, self._free_place(phrase))

    def bar(self, phrase: Phrase) -> tuple[int, int]:
        """The left and the right end of the phrase's bar."""
        places = [self.x[child] for child in self._layout.children[phrase]]
        return min(places), max(places)

    def _place(self, node: Node, x: int) -> None:
        self.x[node] = x
        for level in self._levels_of_stem(node):
            insort(self._stems[level], x)

    def _levels_of_stem(self, node: Node) -> range:
        return range(self.level[node], self.level[node.parent or node] + 1)

    def _free_place(self, phrase: Phrase) -> int:
        """The free place nearest to the middle of the bar. That above a child is always free."""
        left, right = self.bar(phrase)
        middle = (left + right) // 2
        child_stems = {self.x[child] for child in self._layout.children[phrase]}
        obstacles = self._stems_in_the_way(phrase, child_stems)
        wanted = {middle}
        for stem in obstacles:
            wanted.update((stem - self._clearance, stem + self._clearance))
        places = set(child_stems)
        for place in wanted:
            # A stem just beside a child's would look like a slip of the pen.
            if left < place < right and _keeps_off(place, child_stems, self._clearance // 2):
                places.add(place)
        by_distance = sorted(places, key=lambda place: (abs(place - middle), place))
        return next(place for place in by_distance if _keeps_off(place, obstacles, self._clearance))

    def _stems_in_the_way(self, phrase: Phrase, child_stems: set[int]) -> set[int]:
        """The places of the stems near the bar, on the levels that the phrase's own will reach."""
        left = min(child_stems) - self._clearance
        right = max(child_stems) + self._clearance
        obstacles: set[int] = set()
        for level in self._levels_of_stem(phrase):
            stems = self._stems[level]
            near = set(stems[bisect_left(stems, left) : bisect_left(stems, right)])
            if level == self.level[phrase]:
                near -= child_stems
            obstacles |= near
        return obstacles


def _keeps_off(place: int, stems: set[int], distance: int) -> bool:
    return all(abs(place - stem) >= distance for stem in stems)


def _assign_levels(layout: Layout) -> dict[Node, int]:
    """Each phrase gets the lowest level above its children that has room for its bar."""
    levels: dict[Node, int] = dict.fromkeys(layout.tokens, 0)
    # For each level, the words under its bars, as bits.
    covered: dict[int, int] = {}
    # Narrow phrases first, so that what fills a gap lies below the phrase around it.
    by_width = sorted(layout.bottom_up, key=lambda node: layout.last(node) - layout.first(node))
    for phrase in by_width:
        span = (1 << layout.last(phrase)) - (1 << (layout.first(phrase) - 1))
        level = 1 + max(levels[child] for child in layout.children[phrase])
        while covered.get(level, 0) & span:
            level += 1
        covered[level] = covered.get(level, 0) | span
        levels[phrase] = level
    return levels


def with_visible_root(sentence: Sentence) -> Sentence:
    """The sentence, or a copy under a VROOT if an edge from the virtual root has a label."""
    if all(node.parent or node.edge == EMPTY for node in sentence.nodes()):
        return sentence
    root = Phrase("VROOT")
    tokens = {token: replace(token) for token in sentence.tokens}
    phrases = {phrase: replace(phrase) for phrase in sentence.phrases}
    copies: dict[Node, Node] = dict([*tokens.items(), *phrases.items()])
    for copy in copies.values():
        copy.parent = phrases[copy.parent] if copy.parent else root
        copy.secondary = [SecondaryEdge(label, copies[parent]) for label, parent in copy.secondary]
    return replace(sentence, tokens=list(tokens.values()), phrases=[*phrases.values(), root])


def captions(tokens: Sequence[Token], with_empty: bool = False) -> list[list[str]]:
    """The lines under each word's stem: the word, and those of its labels that any word has."""
    names = ["word"]
    for name in CAPTION_FIELDS:
        if with_empty or any(getattr(token, name) != EMPTY for token in tokens):
            names.append(name)
    return [[visible(getattr(token, name)) for name in names] for token in tokens]
