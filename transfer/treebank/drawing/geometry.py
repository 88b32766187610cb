"""Where a tree's nodes go, so that nothing overlaps.

Words stand on level 0. A phrase sits on a horizontal bar at its level, and each node has a stem up
to its parent's bar. Bars that would meet get different levels. Stems keep `clearance` from each
other, which leaves room for every node and edge label on them; so a stem may cross a bar, and
nothing else touches.
"""

from bisect import bisect_left, insort
from collections.abc import Sequence
from dataclasses import replace

from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, SecondaryEdge, Sentence, Token

CAPTION_FIELDS = ("tag", "morph", "lemma")


class Geometry:
    """Horizontal places are whole numbers, in the unit of `widths`."""

    def __init__(self, layout: Layout, widths: Sequence[int], clearance: int) -> None:
        self._layout = layout
        self._clearance = clearance
        self.x: dict[Node, int] = {}
        self.width = 0
        for token, width in zip(layout.tokens, widths, strict=True):
            width = max(width, clearance)
            self.x[token] = self.width + width // 2
            self.width += width
        self.level: dict[Node, int] = dict.fromkeys(layout.tokens, 0)
        self._assign_levels()
        self.height = max(self.level.values())
        # For each level, the places of the stems that reach it.
        self._stems: list[list[int]] = [[] for _ in range(self.height + 1)]
        for token in layout.tokens:
            self._add_stem(token)
        for phrase in sorted(layout.bottom_up, key=self.level.__getitem__):
            self.x[phrase] = self._free_place(phrase)
            self._add_stem(phrase)

    def bar(self, phrase: Phrase) -> tuple[int, int]:
        places = [self.x[child] for child in self._layout.children[phrase]]
        return min(places), max(places)

    def _assign_levels(self) -> None:
        """Narrow phrases first, so that what fills a gap lies below the phrase around it."""
        layout = self._layout
        taken: dict[int, int] = {}
        for phrase in sorted(layout.bottom_up, key=lambda it: layout.last(it) - layout.first(it)):
            span = (1 << layout.last(phrase)) - (1 << layout.first(phrase) - 1)
            level = 1 + max(self.level[child] for child in layout.children[phrase])
            while taken.get(level, 0) & span:
                level += 1
            taken[level] = taken.get(level, 0) | span
            self.level[phrase] = level

    def _levels_of_stem(self, node: Node) -> range:
        return range(self.level[node], self.level[node.parent or node] + 1)

    def _add_stem(self, node: Node) -> None:
        for level in self._levels_of_stem(node):
            insort(self._stems[level], self.x[node])

    def _free_place(self, phrase: Phrase) -> int:
        """The free place nearest to the middle of the bar. That above a child is always free."""
        left, right = self.bar(phrase)
        own = {self.x[child] for child in self._layout.children[phrase]}
        others: set[int] = set()
        for level in self._levels_of_stem(phrase):
            stems = self._stems[level]
            start = bisect_left(stems, left - self._clearance)
            near = set(stems[start : bisect_left(stems, right + self._clearance)])
            others |= near - own if level == self.level[phrase] else near
        middle = (left + right) // 2
        beside = {x + side * self._clearance for x in others for side in (-1, 1)}
        # A stem just beside a child's would look like a slip of the pen.
        places = own | {
            x
            for x in (middle, *beside)
            if left < x < right and all(abs(x - it) >= self._clearance // 2 for it in own)
        }
        by_distance = sorted(places, key=lambda x: (abs(x - middle), x))
        return next(x for x in by_distance if all(abs(x - it) >= self._clearance for it in others))


def with_visible_root(sentence: Sentence) -> Sentence:
    """The sentence, under a VROOT phrase if an edge from the virtual root has a label to show."""
    if all(node.parent or node.edge == EMPTY for node in sentence.nodes()):
        return sentence
    root = Phrase("VROOT")
    tokens, phrases = (
        [replace(it) for it in sentence.tokens],
        {it: replace(it) for it in sentence.phrases},
    )
    copies: dict[Node, Node] = dict(
        zip(sentence.nodes(), [*tokens, *phrases.values()], strict=True)
    )
    for node in copies.values():
        node.parent = phrases[node.parent] if node.parent else root
        node.secondary = [SecondaryEdge(label, copies[parent]) for label, parent in node.secondary]
    return replace(sentence, tokens=tokens, phrases=[*phrases.values(), root])


def captions(tokens: Sequence[Token], with_empty: bool = False) -> list[list[str]]:
    """The lines under each word's stem: word, tag, and whichever others the sentence has."""
    names = [
        "word",
        *(
            name
            for name in CAPTION_FIELDS
            if with_empty or any(getattr(it, name) != EMPTY for it in tokens)
        ),
    ]
    return [[visible(getattr(token, name)) for name in names] for token in tokens]


def visible(text: str) -> str:
    """Without what would move a terminal's cursor or break XML."""
    return "".join(
        " " if char.isspace() else char if char.isprintable() else "\ufffd" for char in text
    )
