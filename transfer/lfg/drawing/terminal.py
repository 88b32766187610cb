"""A picture drawn with box characters."""

from collections import deque
from itertools import zip_longest
from math import inf
from textwrap import TextWrapper

from transfer.lfg.drawing.matrices import Matrix
from transfer.lfg.drawing.picture import Picture
from transfer.lfg.drawing.tree import TreeNode, place_nodes
from transfer.system.lettering import terminal_width

_BETWEEN_SISTERS = 2
_BESIDE_TREE = 4
# Left and right, for: a single line, the top, the middle, the bottom, any other line.
_BRACKETS = ("[]", "⎡⎤", "⎢⎥", "⎣⎦", "⎢⎥")
_BRACES = ("{}", "⎧⎫", "⎨⎬", "⎩⎭", "⎪⎪")


def draw_text(picture: Picture, width: int | None = None) -> str:
    """The matrices are beside the tree if `width` allows, and else under it."""
    room = width or inf
    tree = _tree_lines(picture.tree, room)
    matrices = _matrix_lines(picture.matrices, room)
    indent = _width(tree) + _BESIDE_TREE
    if not tree:
        body = matrices
    elif indent + _width(matrices) <= room:
        pairs = zip_longest(tree, matrices, fillvalue="")
        body = [_padded(left, indent) + right for left, right in pairs]
    else:
        body = [*tree, "", *matrices]
    lines = [*_wrapped(picture.headings, width), "", *body]
    if picture.notes:
        lines += ["", *_wrapped(picture.notes, width)]
    return "".join(line.rstrip() + "\n" for line in lines)


def _width(lines: list[str]) -> int:
    return max(map(terminal_width, lines), default=0)


def _padded(text: str, width: int) -> str:
    return text + " " * (width - terminal_width(text))


def _wrapped(texts: list[str], width: int | None) -> list[str]:
    if not width:
        return texts
    wrapper = TextWrapper(
        width, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False
    )
    lines = []
    for text in texts:
        lines += wrapper.wrap(text) or [""]
    return lines


def _tree_lines(nodes: list[TreeNode], room: float) -> list[str]:
    """From the top down; as an outline if that would be too wide."""
    if not nodes:
        return []
    places, width = place_nodes(nodes, lambda node: terminal_width(node.text), _BETWEEN_SISTERS)
    if width > room:
        return _outline(nodes[0])
    levels: dict[int, list[TreeNode]] = {}
    for node in nodes:
        levels.setdefault(node.depth, []).append(node)
    lines = []
    for level in levels.values():
        labels = [(places[node] - terminal_width(node.text) // 2, node.text) for node in level]
        lines.append(_line_of(labels))
        if forks := [_fork(node, places) for node in level if node.daughters]:
            lines.append(_line_of(forks))
    return lines


def _line_of(pieces: list[tuple[int, str]]) -> str:
    """Each text from its column on."""
    parts = []
    end = 0
    for column, text in pieces:
        parts.append(" " * (column - end) + text)
        end = column + terminal_width(text)
    return "".join(parts)


def _fork(node: TreeNode, places: dict[TreeNode, int]) -> tuple[int, str]:
    """The first column and the text of the line from a node to its daughters."""
    left, right = places[node.daughters[0]], places[node.daughters[-1]]
    if left == right:
        return left, "│"
    bar = ["─"] * (right - left + 1)
    for daughter in node.daughters:
        bar[places[daughter] - left] = "┬"
    middle = places[node] - left
    bar[middle] = "┼" if bar[middle] == "┬" else "┴"
    bar[0], bar[-1] = "┌", "┐"
    return left, "".join(bar)


def _outline(root: TreeNode) -> list[str]:
    """A line for each node; a word shares that of its category."""
    lines = []
    # A node, what stands before it, and what stands before the lines below it.
    waiting = [(root, "", "")]
    while waiting:
        node, lead, indent = waiting.pop()
        if len(node.daughters) == 1 and node.daughters[0].index is None:
            lines.append(f"{lead}{node.text} ─ {node.daughters[0].text}")
            continue
        lines.append(lead + node.text)
        for daughter in reversed(node.daughters):
            if daughter is node.daughters[-1]:
                waiting.append((daughter, indent + "└ ", indent + "  "))
            else:
                waiting.append((daughter, indent + "├ ", indent + "│ "))
    return lines


def _matrix_lines(matrices: list[Matrix], room: float) -> list[str]:
    """Each matrix, and after it the inner ones for which there was no room in it."""
    lines: list[str] = []
    for outer in matrices:
        if outer.caption:
            lines.append(f"({outer.caption})")
        postponed: deque[Matrix] = deque()
        lines += [*_drawn(outer, _index(outer), room, postponed), ""]
        while postponed:
            inner = postponed.popleft()
            lines += [*_drawn(inner, str(inner.number), room, postponed), ""]
    return lines[:-1]


def _index(matrix: Matrix) -> str:
    return str(matrix.number) if matrix.shows_index else ""


def _attribute_width(matrix: Matrix) -> int:
    """With the space before the values."""
    width = _width([row.attribute for row in matrix.rows])
    return width + 1 if width else 0


def _least_width(matrix: Matrix) -> int:
    """Its width with references in place of the matrices in it."""
    attribute_width = _attribute_width(matrix)
    widths = [1]
    for attribute, value in matrix.rows:
        indent = attribute_width if attribute else 0
        if isinstance(value, str):
            widths.append(indent + terminal_width(value))
        elif value.number is None:
            widths.append(_least_width(value))
        else:
            widths.append(indent + terminal_width(value.reference))
    return len(_index(matrix)) + 2 + max(widths)


def _drawn(matrix: Matrix, index: str, room: float, postponed: deque[Matrix]) -> list[str]:
    attribute_width = _attribute_width(matrix)
    lines = []
    for attribute, value in matrix.rows:
        indent = attribute_width if attribute else 0
        first, *others = _value_lines(value, room - len(index) - 2 - indent, postponed)
        lines.append(_padded(attribute, indent) + first)
        lines += [" " * indent + line for line in others]
    first, *others = _enclosed(lines or [" "], _BRACES if matrix.is_set else _BRACKETS)
    return [index + first, *(" " * len(index) + line for line in others)]


def _value_lines(value: str | Matrix, room: float, postponed: deque[Matrix]) -> list[str]:
    if isinstance(value, str):
        return [value] if terminal_width(value) <= room else _wrapped([value], max(1, int(room)))
    if value.number is not None and _least_width(value) > room:
        postponed.append(value)
        return [value.reference]
    return _drawn(value, _index(value), room, postponed)


def _enclosed(lines: list[str], pieces: tuple[str, ...]) -> list[str]:
    single, top, middle, bottom, other = pieces
    sides = [other] * len(lines)
    sides[len(lines) // 2] = middle
    sides[0], sides[-1] = top, bottom
    if len(lines) == 1:
        sides = [single]
    width = _width(lines)
    return [
        side[0] + _padded(line, width) + side[1] for line, side in zip(lines, sides, strict=True)
    ]
