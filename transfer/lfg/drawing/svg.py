"""Pictures as SVG. No ids and no style sheet, so a page can hold many."""

from collections.abc import Iterable
from math import ceil
from typing import NamedTuple

from lxml import etree

from transfer.lfg.drawing.matrices import Matrix
from transfer.lfg.drawing.picture import Picture
from transfer.lfg.drawing.tree import TreeNode, place_nodes
from transfer.system.lettering import text_width

_MARGIN = 14
_LINE_HEIGHT = 18
_LEVEL_HEIGHT = 38
_BETWEEN_SISTERS = 8
_BESIDE_TREE = 36
_BEFORE_VALUE = 8
# From a bracket to what it encloses, and from a matrix to the rows above and below it.
_INSIDE_BRACKET = 9
_AROUND_MATRIX = 3


class _Style(NamedTuple):
    size: int
    colour: str


_PLAIN = _Style(12, "#222")
_TITLE = _Style(15, "#222")
_WORD = _Style(14, "#0a6a34")
_INDEX = _Style(10, "#1553b5")
_NOTE = _Style(11, "#555")


class _Corner(NamedTuple):
    """The lower right corner of what has been drawn."""

    right: float
    bottom: float


def draw_svg(pictures: Iterable[Picture]) -> str:
    """One image, with the pictures below each other."""
    # Each is kept as text, which takes far less memory than its elements.
    groups = []
    width, height = 2 * _MARGIN, 0
    for picture in pictures:
        group = etree.Element("g", transform=f"translate({_MARGIN} {height + _MARGIN})")
        corner = _add_picture(group, picture)
        groups.append(etree.tostring(group, encoding="unicode"))
        width = max(width, ceil(corner.right) + 2 * _MARGIN)
        height += ceil(corner.bottom) + 2 * _MARGIN
    size = f'width="{width}" height="{height}"'
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {width} {height}" '
        f'font-family="Helvetica, Arial, sans-serif">\n<rect {size} fill="#fff"/>'
    )
    return "\n".join([opening, *groups, "</svg>", ""])


def _add_picture(group: etree._Element, picture: Picture) -> _Corner:
    title = _add_lines(group, picture.headings[:1], 0, 0, _TITLE)
    headings = _add_lines(group, picture.headings[1:], 0, title.bottom, _NOTE)
    top = headings.bottom + _MARGIN
    tree = _add_tree(group, picture.tree, top)
    # The notes go under the tree, which is seldom as tall as the matrices.
    notes = _add_lines(group, picture.notes, 0, tree.bottom, _NOTE)
    corners = [title, headings, tree, notes]
    left = max(tree.right, notes.right) + _BESIDE_TREE
    for matrix in picture.matrices:
        if matrix.caption:
            corners.append(_add_lines(group, [matrix.caption], left, top, _NOTE))
            top = corners[-1].bottom
        corners.append(_add_matrix(group, matrix, left, top))
        top = corners[-1].bottom + _MARGIN
    return _Corner(*map(max, zip(*corners, strict=True)))


def _add_text(
    group: etree._Element, text: str, x: float, top: float, style: _Style
) -> etree._Element:
    baseline = top + _LINE_HEIGHT - 5
    element = etree.SubElement(group, "text", x=f"{x:.0f}", y=f"{baseline:.0f}")
    element.text = text
    _set_style(element, style)
    return element


def _set_style(element: etree._Element, style: _Style) -> None:
    element.set("font-size", str(style.size))
    element.set("fill", style.colour)


def _add_lines(
    group: etree._Element, lines: list[str], left: float, top: float, style: _Style
) -> _Corner:
    right = left
    for line in lines:
        _add_text(group, line, left, top, style)
        right = max(right, left + text_width(line, style.size))
        top += _LINE_HEIGHT
    return _Corner(right, top)


def _add_path(group: etree._Element, steps: str) -> None:
    etree.SubElement(group, "path", d=steps, fill="none", stroke=_PLAIN.colour)


def _style_of(node: TreeNode) -> _Style:
    return _WORD if node.index is None else _PLAIN


def _node_width(node: TreeNode) -> int:
    return ceil(text_width(node.text, _style_of(node).size))


def _add_tree(group: etree._Element, nodes: list[TreeNode], top: float) -> _Corner:
    if not nodes:
        return _Corner(0, top)
    places, width = place_nodes(nodes, _node_width, _BETWEEN_SISTERS)
    branches = []
    for node in nodes:
        y = top + node.depth * _LEVEL_HEIGHT
        label = _add_text(group, node.label, places[node], y, _style_of(node))
        label.set("text-anchor", "middle")
        if node.index is not None:
            index = etree.SubElement(label, "tspan")
            index.text = f":{node.index}"
            _set_style(index, _INDEX)
        for daughter in node.daughters:
            start = f"{places[node]} {y + _LINE_HEIGHT:.0f}"
            branches.append(f"M{start}L{places[daughter]} {y + _LEVEL_HEIGHT:.0f}")
    _add_path(group, "".join(branches))
    return _Corner(width, top + (1 + max(node.depth for node in nodes)) * _LEVEL_HEIGHT)


def _add_matrix(group: etree._Element, matrix: Matrix, left: float, top: float) -> _Corner:
    if matrix.shows_index:
        left = _add_lines(group, [str(matrix.number)], left, top, _INDEX).right + 2
    inside = left + _INSIDE_BRACKET
    widths = [text_width(row.attribute, _PLAIN.size) for row in matrix.rows]
    value_column = inside + max(widths, default=0) + _BEFORE_VALUE
    right, bottom = inside, top
    for attribute, value in matrix.rows:
        value_left = value_column if attribute else inside
        padding = 0 if isinstance(value, str) else _AROUND_MATRIX
        if attribute:
            _add_text(group, attribute, inside, bottom + padding, _PLAIN)
        if isinstance(value, str):
            corner = _add_lines(group, [value], value_left, bottom, _PLAIN)
        else:
            corner = _add_matrix(group, value, value_left, bottom + padding)
        right, bottom = max(right, corner.right), corner.bottom + padding
    right, bottom = right + _INSIDE_BRACKET, max(bottom, top + _LINE_HEIGHT)
    side = _brace if matrix.is_set else _bracket
    _add_path(group, side(round(left), top, bottom, 1) + side(round(right), top, bottom, -1))
    return _Corner(right, bottom)


def _bracket(x: int, top: float, bottom: float, inward: int) -> str:
    """`inward` is 1 for a left one, and -1 for a right one. Half pixels keep the lines sharp."""
    serif = 4 * inward
    return f"M{x + serif + 0.5} {top + 0.5}h{-serif}V{bottom - 0.5}h{serif}"


def _brace(x: int, top: float, bottom: float, inward: int) -> str:
    bend = 3 * inward
    straight = (bottom - top) / 2 - 8
    return (
        f"M{x + 2 * bend + 0.5} {top}q{-bend} 0 {-bend} 4v{straight}q0 4 {-bend} 4"
        f"q{bend} 0 {bend} 4v{straight}q0 4 {bend} 4"
    )
