"""Sentences as SVG in the TIGER style. No ids and no style sheet, so a page can hold many."""

from collections.abc import Iterable
from html import escape
from math import atan2, ceil, degrees

from transfer.treebank.drawing.curves import Router
from transfer.treebank.drawing.geometry import (
    CAPTION_FIELDS,
    Geometry,
    captions,
    visible,
    with_visible_root,
)
from transfer.treebank.drawing.shapes import Box, text_width
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token
from transfer.treebank.structure import check_tree

_MARGIN = 14
_LEVEL = 54
_LINE = 17
_LABEL_DROP = 24
_WORD_SIZE, _CATEGORY_SIZE, _SMALL_SIZE = 15, 12, 10.5
_INK, _FAINT, _SECONDARY, _COMMENT = "#222", "#555", "#0a7a3c", "#b35c00"


def draw_svg(sentences: Iterable[Sentence], for_editing: bool = False) -> str:
    """One picture, with the sentences below each other.

    One `for_editing` names its labels for a script, shows the empty ones, and has no notes.
    """
    groups, width, height = [], 2 * _MARGIN, 0
    for sentence in sentences:
        check_tree(sentence)
        picture = _Picture(sentence if for_editing else with_visible_root(sentence), for_editing)
        shift = f"translate({_MARGIN - picture.left:.0f} {height + _MARGIN - picture.top:.0f})"
        groups.append("\n".join([f'<g transform="{shift}">', *picture.parts, "</g>"]))
        width = max(width, ceil(picture.right - picture.left) + 2 * _MARGIN)
        height += ceil(picture.bottom - picture.top) + 2 * _MARGIN
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" '
        f'text-anchor="middle" fill="{_INK}">'
    )
    background = f'<rect width="{width}" height="{height}" fill="#fff"/>'
    return "\n".join([opening, background, *groups, "</svg>", ""])


def _oval_width(phrase: Phrase) -> float:
    return max(34, text_width(phrase.category, _CATEGORY_SIZE) + 16)


def _label_box(label: str, x: float, y: float) -> Box:
    return Box(x, y, max(16, text_width(label, _SMALL_SIZE) + 6), 14)


def _text(text: str, x: float, y: float, size: float, style: str = "") -> str:
    """Centred on the point."""
    place = f'x="{x:.1f}" y="{y + size * 0.35:.1f}"'
    return f'<text {place} font-size="{size}"{style}>{escape(visible(text), quote=False)}</text>'


def _boxed(label: str, box: Box, colour: str, fill: str) -> str:
    corner = f'x="{box.x - box.width / 2:.1f}" y="{box.y - box.height / 2:.1f}"'
    size = f'width="{box.width:.1f}" height="{box.height}"'
    frame = f'<rect {corner} {size} fill="{fill}" stroke="{colour}" stroke-width="0.7"/>'
    return frame + _text(label, box.x, box.y, _SMALL_SIZE, f' fill="{colour}"')


class _Picture:
    """The words' tops are at y = 0, and the tree grows into negative y."""

    def __init__(self, sentence: Sentence, for_editing: bool) -> None:
        self._sentence, self._for_editing = sentence, for_editing
        layout = self._layout = Layout.with_distinct_numbers(sentence)
        self._captions = captions(sentence.tokens, for_editing)
        widths = [
            ceil(
                12
                + max(
                    text_width(it, _SMALL_SIZE if row else _WORD_SIZE)
                    for row, it in enumerate(lines)
                )
            )
            for lines in self._captions
        ]
        self._labelled = [
            it for it in sentence.nodes() if it.parent and (for_editing or it.edge != EMPTY)
        ]
        sizes = [_label_box(it.edge, 0, 0).width for it in self._labelled]
        clearance = ceil(4 + max([16, *sizes, *map(_oval_width, sentence.phrases)]))
        self._geometry = Geometry(layout, widths, clearance)
        self.left, self.right = 0.0, float(self._geometry.width)
        self.top = -self._geometry.height * _LEVEL - 12.0 * bool(sentence.phrases)
        self.bottom = 6.0 + _LINE * len(self._captions[0])
        self._boxes = {node: self._box(node) for node in sentence.nodes()}
        self._labels = {
            it: _label_box(it.edge, self._boxes[it].x, self._y(it.parent) + _LABEL_DROP)
            for it in self._labelled
        }
        self._lines: list[Box] = []
        branches = self._branches()
        curves, curve_labels = self._secondary_edges()
        labels = [
            self._field(it, "edge", _boxed(it.edge, box, _INK, "#e8e8e8"))
            for it, box in self._labels.items()
        ]
        self.parts = [*branches, *curves, *self._nodes(), *labels, *curve_labels]
        self.parts += [] if for_editing else self._notes()

    def _field(self, node: Node, name: str, part: str) -> str:
        names = f'data-of="{self._layout.number_of(node)}" data-field="{name}"'
        return f"<g {names}>{part}</g>" if self._for_editing else part

    def _area(self, token: Token, row: int) -> str:
        """Behind a line of a caption, to be clicked and coloured."""
        text, size = (
            self._captions[self._layout.positions[token] - 1][row],
            _SMALL_SIZE if row else _WORD_SIZE,
        )
        width, top = max(22, text_width(text, size) + 8), 5.5 + row * _LINE if row else 1.5
        place = f'x="{self._geometry.x[token] - width / 2:.1f}" y="{top}" width="{width:.1f}"'
        return (
            f'<rect {place} height="{15 if row else 20}" rx="3" fill="#fff"/>' * self._for_editing
        )

    def _y(self, node: Node | None) -> float:
        return -self._geometry.level[node] * _LEVEL if node else 0

    def _box(self, node: Node) -> Box:
        """What a secondary edge starts or ends at: the oval, or the air just above the word."""
        x = self._geometry.x[node]
        return (
            Box(x, -1, 14, 0)
            if isinstance(node, Token)
            else Box(x, self._y(node), _oval_width(node), 20)
        )

    def _branches(self) -> list[str]:
        bars, stems, gaps = [], [], []
        for phrase in self._sentence.phrases:
            (left, right), y = self._geometry.bar(phrase), self._y(phrase)
            bars.append(f"M{left} {y}H{right}")
            self._lines.append(Box((left + right) / 2, y, right - left, 1))
        for node in self._sentence.nodes():
            if node.parent:
                x, top, bottom = self._geometry.x[node], self._y(node.parent), self._y(node)
                stems.append(f"M{x} {top}V{bottom}")
                self._lines.append(Box(x, (top + bottom) / 2, 1, bottom - top))
                # White beside a stem shows that it crosses a bar and does not join it.
                gaps += [f"M{x} {top + 9}V{bottom - 9}"] * (bottom - top > _LEVEL)
        styles = ((bars, _INK, 1), (gaps, "#fff", 9), (stems, _INK, 1))
        return [
            f'<path d="{"".join(steps)}" fill="none" stroke="{colour}" stroke-width="{width}"/>'
            for steps, colour, width in styles
            if steps
        ]

    def _nodes(self) -> list[str]:
        parts = []
        for token, lines in zip(self._sentence.tokens, self._captions, strict=True):
            x = self._geometry.x[token]
            colour = f' fill="{_COMMENT}"' * self._is_noted(token)
            texts = [self._area(token, 0) + _text(lines[0], x, 12, _WORD_SIZE, colour)]
            for row, line in enumerate(lines[1:], 1):
                text = _text(line, x, 13 + row * _LINE, _SMALL_SIZE, f' fill="{_FAINT}"')
                texts.append(
                    self._field(token, CAPTION_FIELDS[row - 1], self._area(token, row) + text)
                )
            parts.append(self._group(token, texts))
        for phrase in self._layout.numbers:
            cx, cy, width, height = self._boxes[phrase]
            colour = _COMMENT if self._is_noted(phrase) else _INK
            shape = f'cx="{cx}" cy="{cy}" rx="{width / 2:.1f}" ry="{height / 2}"'
            oval = f'<ellipse {shape} fill="#fff" stroke="{colour}"/>'
            parts.append(
                self._group(phrase, [oval, _text(phrase.category, cx, cy, _CATEGORY_SIZE)])
            )
        return parts

    def _is_noted(self, node: Node) -> bool:
        """The editor has its own ways to show comments."""
        return bool(node.comment) and not self._for_editing

    def _group(self, node: Node, parts: list[str]) -> str:
        number = self._layout.number_of(node)
        title = escape(visible(f"{number} {node.comment}".strip()), quote=False)
        return f'<g data-node="{number}"><title>{title}</title>{"".join(parts)}</g>'

    def _secondary_edges(self) -> tuple[list[str], list[str]]:
        """Each runs from the child to its secondary parent, as TIGER-XML has it."""
        edges = [(node, *edge) for node in self._sentence.nodes() for edge in node.secondary]
        if not edges:
            return [], []
        ovals = [self._boxes[phrase] for phrase in self._sentence.phrases]
        router = Router([*ovals, *self._labels.values()], self._lines, floor=0)
        curves, labels = [], []
        for node, label, parent in edges:
            curve, box = router.route(
                self._boxes[node], self._boxes[parent], _label_box(label, 0, 0)
            )
            start, first, second, end = (f"{x:.1f} {y:.1f}" for x, y in curve.points)
            (x0, y0), (x1, y1) = curve.at(0.97), curve.at(1)
            turn = f"translate({end}) rotate({degrees(atan2(y1 - y0, x1 - x0)):.0f})"
            line = f'fill="none" stroke="{_SECONDARY}" stroke-dasharray="5 3"'
            curves.append(f'<path d="M{start}C{first} {second} {end}" {line}/>')
            labels.append(f'<path d="M0 0L-9 -3.5V3.5Z" transform="{turn}" fill="{_SECONDARY}"/>')
            labels.append(_boxed(label, box, _SECONDARY, "#fff"))
            for x, y in curve.samples():
                self.top = min(self.top, y - box.height / 2)
                self.left = min(self.left, x - box.width / 2)
                self.right = max(self.right, x + box.width / 2)
        return curves, labels

    def _notes(self) -> list[str]:
        """The id above the tree, and the comments below it."""
        sentence = self._sentence
        self.top -= _LINE
        notes = [(sentence.id and f"sentence {sentence.id}", self.top + 6, _FAINT)]
        comments = [sentence.comment] * bool(sentence.comment)
        for node in sentence.nodes():
            name = node.word if isinstance(node, Token) else node.category
            comments += [f"{name}: {node.comment}"] * bool(node.comment)
        for comment in comments:
            self.bottom += _LINE
            notes.append((comment, self.bottom - 6, _COMMENT))
        self.right = max(self.right, *(text_width(text, _SMALL_SIZE) for text, _, _ in notes))
        style = ' text-anchor="start" fill="{}"'
        return [_text(text, 0, y, _SMALL_SIZE, style.format(colour)) for text, y, colour in notes]
