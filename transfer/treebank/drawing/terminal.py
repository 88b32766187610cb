"""A sentence drawn with box characters."""

from unicodedata import combining, east_asian_width

from transfer.treebank.drawing.geometry import Geometry, captions, visible, with_visible_root
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token

# A level has the phrase on its bar, and below that the labels of its edges.
_ROWS_IN_LEVEL = 2


def draw_text(sentence: Sentence, width: int | None = None) -> str:
    """A tree wider than `width` is cut between words into strips."""
    sentence = with_visible_root(sentence)
    layout = Layout(sentence)
    title = f"sentence {visible(sentence.id)}" + f"  %% {visible(sentence.comment)}" * bool(
        sentence.comment
    )
    strips = _Canvas(sentence, layout).strips(width)
    return "\n".join([title, "\n\n".join(strips), *_notes(sentence, layout), ""])


def _cells(text: str) -> list[str]:
    """What each column of the terminal shows. A wide character leaves its second one empty."""
    cells: list[str] = []
    for char in text:
        if combining(char) and cells:
            cells[-1] += char
        else:
            cells += [char, ""] if east_asian_width(char) in "WF" else [char]
    return cells


class _Canvas:
    def __init__(self, sentence: Sentence, layout: Layout) -> None:
        texts = [list(map(_cells, lines)) for lines in captions(sentence.tokens)]
        referred = {parent for node in sentence.nodes() for _, parent in node.secondary}
        referred |= {node for node in sentence.phrases if node.secondary or node.comment}
        names = {
            it: _cells(visible(it.category) + f"#{layout.numbers[it]}" * (it in referred))
            for it in sentence.phrases
        }
        edges = {it: _cells(visible(it.edge)) for it in sentence.nodes() if it.edge != EMPTY}
        clearance = 2 + max(map(len, [*names.values(), *edges.values(), "x"]))
        self._widths = [max(clearance, 2 + max(map(len, lines))) for lines in texts]
        self._geometry = geometry = Geometry(layout, self._widths, clearance)
        rows = self._row(sentence.tokens[0]) + len(texts[0])
        self._rows = [[" "] * geometry.width for _ in range(rows)]
        for phrase in sentence.phrases:
            self._draw_bar(phrase, layout.children[phrase])
        for node in sentence.nodes():
            self._draw_stem(node, edges.get(node))
        for phrase, name in names.items():
            self._put(self._row(phrase), geometry.x[phrase], name)
        for token, lines in zip(sentence.tokens, texts, strict=True):
            for offset, line in enumerate(lines):
                self._put(self._row(token) + offset, geometry.x[token], line)

    def strips(self, width: int | None) -> list[str]:
        cuts, end = [0], 0
        for column_width in self._widths:
            if width and end > cuts[-1] and end + column_width - cuts[-1] > width:
                cuts.append(end)
            end += column_width
        strips = []
        for start, stop in zip(cuts, [*cuts[1:], end], strict=True):
            lines = ["".join(row[start:stop]).rstrip() for row in self._rows]
            strips.append("\n".join(lines).lstrip("\n"))
        return strips

    def _row(self, node: Node) -> int:
        row = (self._geometry.height - self._geometry.level[node]) * _ROWS_IN_LEVEL
        return row + (isinstance(node, Token) and row > 0)

    def _put(self, row: int, centre: int, cells: list[str]) -> None:
        start = centre - len(cells) // 2
        self._rows[row][start : start + len(cells)] = cells

    def _draw_bar(self, phrase: Phrase, children: list[Node]) -> None:
        left, right = self._geometry.bar(phrase)
        row = self._rows[self._row(phrase)]
        row[left:right] = "─" * (right - left)
        for child in children:
            x = self._geometry.x[child]
            row[x] = "┌" if x == left else "┐" if x == right else "┬"

    def _draw_stem(self, node: Node, label: list[str] | None) -> None:
        if not node.parent:
            return
        top, x = self._row(node.parent) + 1, self._geometry.x[node]
        for row in range(top, self._row(node)):
            self._rows[row][x] = "│"
        if label:
            self._put(top, x, label)


def _notes(sentence: Sentence, layout: Layout) -> list[str]:
    def name(node: Node) -> str:
        if isinstance(node, Token):
            return f"{node.word} ({layout.positions[node]})"
        return f"{node.category}#{layout.numbers[node]}"

    notes = []
    for node in sentence.nodes():
        notes += [
            f"secondary: {name(node)} is {label} of {name(it)}" for label, it in node.secondary
        ]
        notes += [f"comment on {name(node)}: {node.comment}"] * bool(node.comment)
    return list(map(visible, notes))
