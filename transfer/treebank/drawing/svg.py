"""Sentences as SVG in the TIGER style. No ids and no style sheet, so a page can hold many."""

from collections.abc import Collection, Iterable
from math import ceil
from typing import NamedTuple

from lxml import etree

from transfer.system.lettering import text_width, visible
from transfer.treebank.drawing.curves import Curve, Router
from transfer.treebank.drawing.geometry import (
    CAPTION_FIELDS,
    Geometry,
    captions,
    with_visible_root,
)
from transfer.treebank.drawing.shapes import Box
from transfer.treebank.drawing.svg_shapes import (
    HIGHLIGHT,
    SMALL_SIZE,
    WHITE,
    Element,
    add_arrowhead,
    add_backdrop,
    add_boxed_label,
    add_dashed_curve,
    add_highlight,
    add_lines,
    add_oval,
    add_text,
)
from transfer.treebank.formats.xml_output import opening_and_closing, serialized
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token
from transfer.treebank.structure import check_tree

_NAMESPACE = "http://www.w3.org/2000/svg"
_MARGIN = 14
_LEVEL_HEIGHT = 54
_LINE_HEIGHT = 17
# From a phrase down to the labels of its children.
_LABEL_DROP = 24
_WORD_SIZE = 15
_CATEGORY_SIZE = 12

_INK = "#222"
_FAINT = "#555"
_LABEL_FILL = "#e8e8e8"
_SECONDARY = "#0a7a3c"
_COMMENT = "#b35c00"


def draw_svg(
    sentences: Iterable[Sentence], for_editing: bool = False, highlighted: Collection[Node] = ()
) -> str:
    """One picture, with the sentences below each other and the `highlighted` nodes in colour.

    One `for_editing` names its labels for a script, shows the empty ones, and has no notes.
    """
    return _stacked(_picture_of(sentence, for_editing, highlighted) for sentence in sentences)


def draw_clickable(sentence: Sentence) -> str:
    """As for editing, but with the virtual root's edges, and the secondary edges named too."""
    check_tree(sentence)
    return _stacked([_ClickablePicture(with_visible_root(sentence), True, set())])


def _picture_of(sentence: Sentence, for_editing: bool, highlighted: Collection[Node]) -> "_Picture":
    check_tree(sentence)
    shown = sentence if for_editing else with_visible_root(sentence)
    # Under a visible root the nodes are copies, in the same order.
    pairs = zip(sentence.nodes(), shown.nodes(), strict=False)
    return _Picture(shown, for_editing, {copy for node, copy in pairs if node in highlighted})


def _stacked(pictures: Iterable["_Picture"]) -> str:
    # Each is kept as text, which takes far less memory than its elements.
    groups: list[str] = []
    width, height = 2 * _MARGIN, 0
    for picture in pictures:
        group = picture.draw()
        shift = f"{_MARGIN - picture.left:.0f} {height + _MARGIN - picture.top:.0f}"
        group.set("transform", f"translate({shift})")
        groups.append(serialized(group))
        width = max(width, ceil(picture.right - picture.left) + 2 * _MARGIN)
        height += ceil(picture.bottom - picture.top) + 2 * _MARGIN
    opening, closing = opening_and_closing(_canvas(width, height))
    return "\n".join([opening, *groups, closing, ""])


def _canvas(width: int, height: int) -> Element:
    size = {"width": str(width), "height": str(height)}
    style = {"font-family": "Helvetica, Arial, sans-serif", "text-anchor": "middle", "fill": _INK}
    attributes = size | {"viewBox": f"0 0 {width} {height}"} | style
    canvas = etree.Element(f"{{{_NAMESPACE}}}svg", attributes, nsmap={None: _NAMESPACE})
    canvas.text = "\n"
    etree.SubElement(canvas, f"{{{_NAMESPACE}}}rect", size | {"fill": WHITE})
    return canvas


def _oval_width(phrase: Phrase) -> float:
    return max(34, text_width(phrase.category, _CATEGORY_SIZE) + 16)


def _label_box(label: str, x: float = 0, y: float = 0) -> Box:
    return Box(x, y, max(16, text_width(label, SMALL_SIZE) + 6), 14)


def _caption_width(caption: list[str]) -> int:
    word, *features = caption
    widths = [text_width(word, _WORD_SIZE), *(text_width(text, SMALL_SIZE) for text in features)]
    return ceil(12 + max(widths))


class _SecondaryEdge(NamedTuple):
    curve: Curve
    label: str
    label_box: Box
    child: Node
    # Among the child's secondary edges.
    position: int


class _Picture:
    """The words' tops are at y = 0, and the tree grows into negative y.

    `left`, `right`, `top` and `bottom` are its bounds, once it is drawn.
    """

    def __init__(self, sentence: Sentence, for_editing: bool, highlighted: set[Node]) -> None:
        self._sentence = sentence
        self._highlighted = highlighted
        self._for_editing = for_editing
        self._layout = Layout.with_distinct_numbers(sentence)
        self._captions = captions(sentence.tokens, for_editing)
        labelled = [node for node in sentence.nodes() if self._shows_edge_label(node)]
        self._geometry = self._arrange(labelled)
        self._boxes = {node: self._box(node) for node in sentence.nodes()}
        self._label_boxes = {
            node: _label_box(node.edge, self._boxes[node].x, self._y(node.parent) + _LABEL_DROP)
            for node in labelled
        }
        self._group = etree.Element("g")
        self._group.text = "\n"
        self.left = 0.0
        self.right = float(self._geometry.width)
        self.top = float(-self._geometry.height * _LEVEL_HEIGHT)
        if sentence.phrases:
            self.top -= 12
        self.bottom = 6.0 + _LINE_HEIGHT * len(self._captions[0])

    def draw(self) -> Element:
        """What is drawn later covers what is drawn earlier."""
        lines = self._draw_branches()
        secondary_edges = self._route_secondary_edges(lines)
        for edge in secondary_edges:
            add_dashed_curve(self._secondary_group(edge), edge.curve, _SECONDARY)
            self._end_line()
        for token, caption in zip(self._sentence.tokens, self._captions, strict=True):
            self._draw_token(token, caption)
        for phrase in self._layout.numbers:
            self._draw_phrase(phrase)
        for node, box in self._label_boxes.items():
            field = self._field_group(self._group, node, "edge")
            add_boxed_label(field, node.edge, box, _INK, _LABEL_FILL)
            self._end_line()
        for edge in secondary_edges:
            self._draw_arrowhead_and_label(edge)
        if not self._for_editing:
            self._draw_notes()
        return self._group

    def _shows_edge_label(self, node: Node) -> bool:
        return node.parent is not None and (self._for_editing or node.edge != EMPTY)

    def _shows_comment(self, node: Node) -> bool:
        """The editor has its own ways to show comments."""
        return bool(node.comment) and not self._for_editing

    def _arrange(self, labelled: list[Node]) -> Geometry:
        label_widths = [_label_box(node.edge).width for node in labelled]
        oval_widths = map(_oval_width, self._sentence.phrases)
        clearance = ceil(4 + max([16, *label_widths, *oval_widths]))
        return Geometry(self._layout, list(map(_caption_width, self._captions)), clearance)

    def _y(self, node: Node | None) -> float:
        return -self._geometry.level[node] * _LEVEL_HEIGHT if node else 0

    def _box(self, node: Node) -> Box:
        """What a secondary edge starts or ends at: the oval, or the air just above the word."""
        x = self._geometry.x[node]
        if isinstance(node, Token):
            return Box(x, -1, 14, 0)
        return Box(x, self._y(node), _oval_width(node), 20)

    def _end_line(self) -> None:
        """Begin a new line of the file, after what was drawn last."""
        self._group[-1].tail = "\n"

    def _draw_branches(self) -> list[Box]:
        """Draw each phrase's bar and each child's stem, and return where they lie."""
        bars, stems, gaps, extents = [], [], [], []
        for phrase in self._sentence.phrases:
            left, right = self._geometry.bar(phrase)
            y = self._y(phrase)
            bars.append(f"M{left} {y}H{right}")
            extents.append(Box((left + right) / 2, y, right - left, 1))
        for node in self._sentence.nodes():
            if node.parent:
                x, top, bottom = self._geometry.x[node], self._y(node.parent), self._y(node)
                stems.append(f"M{x} {top}V{bottom}")
                extents.append(Box(x, (top + bottom) / 2, 1, bottom - top))
                if bottom - top > _LEVEL_HEIGHT:
                    # White beside a stem shows that it crosses a bar and does not join it.
                    gaps.append(f"M{x} {top + 9}V{bottom - 9}")
        self._draw_lines(bars, _INK, width=1)
        self._draw_lines(gaps, WHITE, width=9)
        self._draw_lines(stems, _INK, width=1)
        return extents

    def _draw_lines(self, steps: list[str], colour: str, width: int) -> None:
        if steps:
            add_lines(self._group, steps, colour, width)
            self._end_line()

    def _draw_token(self, token: Token, caption: list[str]) -> None:
        group, x = self._node_group(token), self._geometry.x[token]
        word, *features = caption
        if self._for_editing:
            add_backdrop(group, x, 1.5, _backdrop_width(word, _WORD_SIZE), height=20)
        if token in self._highlighted:
            add_highlight(group, Box(x, 11.5, _backdrop_width(word, _WORD_SIZE), 20), rounding=3)
        word_element = add_text(group, word, x, 12, _WORD_SIZE)
        if self._shows_comment(token):
            word_element.set("fill", _COMMENT)
        for row, text in enumerate(features, 1):
            field = self._field_group(group, token, CAPTION_FIELDS[row - 1])
            drop = row * _LINE_HEIGHT
            if self._for_editing:
                add_backdrop(field, x, 5.5 + drop, _backdrop_width(text, SMALL_SIZE), height=15)
            add_text(field, text, x, 13 + drop, SMALL_SIZE).set("fill", _FAINT)
        self._end_line()

    def _draw_phrase(self, phrase: Phrase) -> None:
        group, box = self._node_group(phrase), self._boxes[phrase]
        colour = _COMMENT if self._shows_comment(phrase) else _INK
        if phrase in self._highlighted:
            add_highlight(group, box.grown(3), rounding=13)
            add_oval(group, box, colour, HIGHLIGHT)
        else:
            add_oval(group, box, colour)
        add_text(group, phrase.category, box.x, box.y, _CATEGORY_SIZE)
        self._end_line()

    def _node_group(self, node: Node) -> Element:
        number = self._layout.number_of(node)
        group = etree.SubElement(self._group, "g", {"data-node": str(number)})
        etree.SubElement(group, "title").text = visible(f"{number} {node.comment}".strip())
        return group

    def _field_group(self, parent: Element, node: Node, field: str) -> Element:
        """Where a label is drawn: for editing, in a group that names it."""
        if not self._for_editing:
            return parent
        number = self._layout.number_of(node)
        return etree.SubElement(parent, "g", {"data-of": str(number), "data-field": field})

    def _secondary_group(self, edge: _SecondaryEdge) -> Element:
        """Where a secondary edge's curve or label is drawn."""
        return self._group

    def _route_secondary_edges(self, lines: list[Box]) -> list[_SecondaryEdge]:
        """Each runs from the child to its secondary parent, as TIGER-XML has it."""
        children = [node for node in self._sentence.nodes() if node.secondary]
        if not children:
            return []
        ovals = [self._boxes[phrase] for phrase in self._sentence.phrases]
        router = Router([*ovals, *self._label_boxes.values()], lines, floor=0)
        edges = []
        for child in children:
            for position, (label, parent) in enumerate(child.secondary):
                source, target = self._boxes[child], self._boxes[parent]
                curve, label_box = router.route(source, target, _label_box(label))
                edges.append(_SecondaryEdge(curve, label, label_box, child, position))
        return edges

    def _draw_arrowhead_and_label(self, edge: _SecondaryEdge) -> None:
        box = edge.label_box
        add_arrowhead(self._group, edge.curve, _SECONDARY)
        self._end_line()
        add_boxed_label(self._secondary_group(edge), edge.label, box, _SECONDARY, WHITE)
        self._end_line()
        for x, y in edge.curve.samples():
            self.top = min(self.top, y - box.height / 2)
            self.left = min(self.left, x - box.width / 2)
            self.right = max(self.right, x + box.width / 2)

    def _draw_notes(self) -> None:
        """The id above the tree, and the comments below it."""
        sentence = self._sentence
        self.top -= _LINE_HEIGHT
        self._draw_note(f"sentence {sentence.id}" if sentence.id else "", self.top + 6, _FAINT)
        for comment in _comments(sentence):
            self.bottom += _LINE_HEIGHT
            self._draw_note(comment, self.bottom - 6, _COMMENT)

    def _draw_note(self, text: str, y: float, colour: str) -> None:
        note = add_text(self._group, text, 0, y, SMALL_SIZE)
        note.set("text-anchor", "start")
        note.set("fill", colour)
        self._end_line()
        self.right = max(self.right, text_width(text, SMALL_SIZE))


class _ClickablePicture(_Picture):
    def _secondary_group(self, edge: _SecondaryEdge) -> Element:
        return self._field_group(self._group, edge.child, f"secondary{edge.position}")


def _backdrop_width(text: str, size: float) -> float:
    return max(22, text_width(text, size) + 8)


def _comments(sentence: Sentence) -> list[str]:
    comments = [sentence.comment] if sentence.comment else []
    for node in sentence.nodes():
        if node.comment:
            name = node.word if isinstance(node, Token) else node.category
            comments.append(f"{name}: {node.comment}")
    return comments
