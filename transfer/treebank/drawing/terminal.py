"""A sentence drawn with box characters."""

from itertools import pairwise
from typing import TypeAlias

from transfer.system.lettering import terminal_cells, visible
from transfer.treebank.drawing.geometry import Geometry, captions, with_visible_root
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token

# What each column of the terminal shows of a text.
_Cells: TypeAlias = list[str]

# A level has the phrase on its bar, and below that the labels of its edges.
_ROWS_IN_LEVEL = 2


def draw_text(sentence: Sentence, width: int | None = None) -> str:
    """The title, the tree and its notes. A tree wider than `width` is cut into strips."""
    sentence = with_visible_root(sentence)
    layout = Layout(sentence)
    title = f"sentence {visible(sentence.id)}"
    if sentence.comment:
        title += f"  %% {visible(sentence.comment)}"
    strips = _Canvas(sentence, layout).strips(width)
    return "\n".join([title, "\n\n".join(strips), *_notes(sentence, layout), ""])


def _phrase_names(sentence: Sentence, layout: Layout) -> dict[Phrase, _Cells]:
    """Each phrase's category, with its number if a note refers to it."""
    secondary_parents = {edge.parent for node in sentence.nodes() for edge in node.secondary}
    names = {}
    for phrase in sentence.phrases:
        name = visible(phrase.category)
        if phrase.secondary or phrase.comment or phrase in secondary_parents:
            name += f"#{layout.numbers[phrase]}"
        names[phrase] = terminal_cells(name)
    return names


class _Canvas:
    """The tree, drawn into rows of cells."""

    def __init__(self, sentence: Sentence, layout: Layout) -> None:
        caption_lines = [list(map(terminal_cells, lines)) for lines in captions(sentence.tokens)]
        names = _phrase_names(sentence, layout)
        edge_labels = {
            node: terminal_cells(visible(node.edge))
            for node in sentence.nodes()
            if node.edge != EMPTY
        }
        clearance = 2 + max(map(len, [*names.values(), *edge_labels.values(), ["│"]]))
        self._widths = [max(clearance, 2 + max(map(len, lines))) for lines in caption_lines]
        self._geometry = Geometry(layout, self._widths, clearance)
        row_count = self._row(sentence.tokens[0]) + len(caption_lines[0])
        self._rows = [[" "] * self._geometry.width for _ in range(row_count)]

        # What is drawn later covers what is there.
        for phrase in sentence.phrases:
            self._draw_bar(phrase, layout.children[phrase])
        for node in sentence.nodes():
            self._draw_stem(node, edge_labels.get(node))
        for phrase, name in names.items():
            self._draw_lines(phrase, [name])
        for token, lines in zip(sentence.tokens, caption_lines, strict=True):
            self._draw_lines(token, lines)

    def strips(self, width: int | None) -> list[str]:
        """The picture as text, cut between words into parts that fit the width."""
        strips = []
        for start, stop in pairwise(self._cuts(width)):
            lines = ["".join(row[start:stop]).rstrip() for row in self._rows]
            strips.append("\n".join(lines).lstrip("\n"))
        return strips

    def _cuts(self, width: int | None) -> list[int]:
        """The column at which each strip begins, and the end of the last."""
        cuts = [0]
        end = 0
        for word_width in self._widths:
            filled = end - cuts[-1]
            if width and filled > 0 and filled + word_width > width:
                cuts.append(end)
            end += word_width
        return [*cuts, end]

    def _row(self, node: Node) -> int:
        row = (self._geometry.height - self._geometry.level[node]) * _ROWS_IN_LEVEL
        if isinstance(node, Token) and row > 0:
            # A row of bare stems parts the words from the lowest edge labels.
            return row + 1
        return row

    def _put(self, row: int, centre: int, cells: _Cells) -> None:
        start = centre - len(cells) // 2
        self._rows[row][start : start + len(cells)] = cells

    def _draw_lines(self, node: Node, lines: list[_Cells]) -> None:
        for row, line in enumerate(lines, self._row(node)):
            self._put(row, self._geometry.x[node], line)

    def _draw_bar(self, phrase: Phrase, children: list[Node]) -> None:
        left, right = self._geometry.bar(phrase)
        row = self._rows[self._row(phrase)]
        row[left:right] = "─" * (right - left)
        for child in children:
            column = self._geometry.x[child]
            if column == left:
                row[column] = "┌"
            elif column == right:
                row[column] = "┐"
            else:
                row[column] = "┬"

    def _draw_stem(self, node: Node, label: _Cells | None) -> None:
        if not node.parent:
            return
        top = self._row(node.parent) + 1
        column = self._geometry.x[node]
        for row in range(top, self._row(node)):
            self._rows[row][column] = "│"
        if label:
            self._put(top, column, label)


def _notes(sentence: Sentence, layout: Layout) -> list[str]:
    """The lines under the tree, for its secondary edges and the comments on its nodes."""

    def name(node: Node) -> str:
        if isinstance(node, Token):
            return f"{node.word} ({layout.positions[node]})"
        return f"{node.category}#{layout.numbers[node]}"

    notes = []
    for node in sentence.nodes():
        for label, parent in node.secondary:
            notes.append(f"secondary: {name(node)} is {label} of {name(parent)}")
        if node.comment:
            notes.append(f"comment on {name(node)}: {node.comment}")
    return [visible(note) for note in notes]
