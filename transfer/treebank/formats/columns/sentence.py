"""Reading the lines of one sentence."""

from collections import Counter
from dataclasses import dataclass, field, replace

from transfer import limits
from transfer.errors import InputError, Notice, Place, Warn
from transfer.treebank.dependencies.given import HEAD, RELATION, note_positions
from transfer.treebank.formats.columns.comments import read_comments
from transfer.treebank.formats.columns.layouts import PREDICTED, ColumnLayout, is_tag
from transfer.treebank.formats.columns.markup import element_name
from transfer.treebank.formats.columns.other_rows import (
    EMPTY_NODES,
    MULTIWORD,
    keep_empty_nodes,
    keep_multiword,
)
from transfer.treebank.formats.columns.rows import (
    EMPTY_NODE_ID,
    NONE,
    RANGE_ID,
    WORD_ID,
    Row,
    cells_of,
)
from transfer.treebank.formats.columns.words import ENHANCED, PRIVATE, SPELLINGS, token_of
from transfer.treebank.formats.export.fields import GAP
from transfer.treebank.sentence import Sentence

# Of a sentence from CoNLL-U Plus: the columns of its file.
DECLARED_COLUMNS = PRIVATE + "columns"
# What taggers and parsers write for a head that they do not know.
_UNKNOWN_HEAD = "-1"


@dataclass(slots=True)
class Block:
    """A sentence as text: its comments and its rows, each with the number of its line."""

    place: Place
    comments: list[tuple[int, str]] = field(default_factory=list)
    rows: list[tuple[int, str]] = field(default_factory=list)

    @property
    def is_too_long(self) -> bool:
        return max(len(self.rows), len(self.comments)) > limits.TREE_NODES


def read_sentence(block: Block, layout: ColumnLayout, warn: Warn) -> Sentence:
    """Raises `InputError`."""
    return _Reader(block, layout, warn).read()


def bare_cells(line: str, layout: ColumnLayout) -> list[str]:
    """A blank first cell is the word, unless the row is whole without it, and so just indented."""
    if element_name(line):
        return [line.strip()]
    cells = cells_of(line)
    while len(cells) > layout.usual_width and not cells[0].strip(" "):
        if cells[0] and is_tag(cells[1]):
            break
        del cells[0]
    return cells


def without_dependencies(sentence: Sentence) -> Sentence:
    """A copy for a parser to annotate. It keeps what tells of the text, such as contractions."""
    unwanted = {HEAD, RELATION, ENHANCED, EMPTY_NODES, SPELLINGS["UPOS"]}

    def wanted(attributes: dict[str, str]) -> dict[str, str]:
        return {name: value for name, value in attributes.items() if name not in unwanted}

    tokens = [replace(token, attributes=wanted(token.attributes)) for token in sentence.tokens]
    return replace(sentence, tokens=tokens, attributes=wanted(sentence.attributes))


class _Reader:
    def __init__(self, block: Block, layout: ColumnLayout, warn: Warn) -> None:
        self._block = block
        self._layout = layout
        self._warn = warn
        self._comments = [line for _, line in block.comments]
        self._sentence = Sentence("", [], place=block.place)

    def read(self) -> Sentence:
        sentence = self._sentence
        if self._block.is_too_long:
            raise self._fault(f"more lines than the limit of {limits.TREE_NODES:,}")
        rows = self._rows()
        if not self._layout.declaration:
            _fall_back_on_predictions([row for _, row in rows])
        self._add_rows(rows)
        if not sentence.tokens:
            raise self._fault("it has no words")
        if not self._layout.is_bare:
            note_positions(sentence)
        if self._layout.declaration:
            sentence.attributes[DECLARED_COLUMNS] = self._layout.declaration
        read_comments(sentence, self._comments)
        self._warn_of_missing_head()
        return sentence

    def _rows(self) -> list[tuple[int, Row]]:
        layout, lines = self._layout, self._block.rows
        if layout.is_bare:
            return [(number, self._bare_row(line, number)) for number, line in lines]
        width = len(layout.names)
        if layout.is_open:
            usual_width, _ = Counter(len(cells_of(line)) for _, line in lines).most_common(1)[0]
            width = max(width, usual_width) if layout.names[0] == "ID" else usual_width
        names = layout.names_for(width)
        return [(number, self._full_row(line, number, names)) for number, line in lines]

    def _full_row(self, line: str, number: int, names: tuple[str, ...]) -> Row:
        """Split at tabs, whose last cells may be empty; failing that at any gap."""
        cells = cells_of(line)
        if len(cells) < len(names) <= line.count("\t") + 1:
            cells += [""] * (len(names) - len(cells))
        found = len(cells)
        # A line that has lost a column would otherwise give half of a word such as "10 000".
        lacks_one = found == len(names) - 1
        is_doubtful = lacks_one and " " in dict(zip(names, cells, strict=False)).get("FORM", "")
        if found != len(names) and not is_doubtful:
            cells = GAP.split(line.strip(" \t"))
        if len(cells) != len(names):
            raise self._fault(f"the line has {found} columns, not {len(names)}", number)
        return self._row(names, cells, number)

    def _bare_row(self, line: str, number: int) -> Row:
        """Its last columns may be missing."""
        cells = bare_cells(line, self._layout)
        row = self._row(self._layout.names_for(len(cells)), cells, number)
        # With spaces between the columns, a word with a space would shift the others.
        has_spaces = "\t" not in line.rstrip() and len(cells) > 1
        may_be_shifted = has_spaces and len(cells) > 2
        fits = len(cells) <= len(self._layout.names) and is_tag(row.get("XPOS", "X"))
        if may_be_shifted and not fits:
            advice = "put tabs between the columns, or choose --from"
            raise self._fault(f"expected a word and its tag; {advice}", number)
        if has_spaces and not fits and (self._layout.has_tabs or self._layout.usual_width == 1):
            cause = f"this line has no tab, so only {row['FORM']!r} is taken for its word"
            self._warn(Notice(cause, Place(self._block.place.file, number)))
        return row

    def _row(self, names: tuple[str, ...], cells: list[str], number: int) -> Row:
        row = dict(zip(names, cells, strict=True))
        if not row.get("FORM"):
            raise self._fault("the column of the word is empty", number)
        return {name: cell or NONE for name, cell in row.items()}

    def _add_rows(self, rows: list[tuple[int, Row]]) -> None:
        multiwords, empty_nodes = [], []
        for number, row in rows:
            row_id = row.get("ID", "")
            if RANGE_ID.fullmatch(row_id):
                multiwords.append((number, row))
            elif EMPTY_NODE_ID.fullmatch(row_id):
                if row_id.partition(".")[0] != str(len(self._sentence.tokens)):
                    raise self._fault(f"the empty node {row_id} is out of place", number)
                empty_nodes.append(row)
            else:
                self._add_word(row, number)
        for number, row in multiwords:
            self._add_multiword(row, number)
        keep_empty_nodes(self._sentence, empty_nodes)

    def _add_word(self, row: Row, number: int) -> None:
        sentence = self._sentence
        if "ID" in row:
            word_id = WORD_ID.fullmatch(row["ID"])
            if not word_id or int(word_id["word"]) != len(sentence.tokens) + self._layout.first_id:
                raise self._fault(f"word {len(sentence.tokens) + 1} has the id {row['ID']}", number)
            sentence.id = word_id["sentence"] or sentence.id
        token = token_of(row, number)
        # A tagger gives an underscore itself as its lemma.
        if self._layout.is_bare and token.word == row.get("LEMMA") == NONE:
            token.lemma = NONE
        sentence.tokens.append(token)

    def _add_multiword(self, row: Row, number: int) -> None:
        tokens = self._sentence.tokens
        first, last = map(int, row["ID"].split("-"))
        if not 0 < first <= last <= len(tokens) or MULTIWORD in tokens[first - 1].attributes:
            raise self._fault(
                f"the token {row['FORM']!r} has no words {row['ID']} of its own", number
            )
        keep_multiword(tokens[first - 1], row)

    def _warn_of_missing_head(self) -> None:
        tokens = self._sentence.tokens
        heads = {NONE, *map(str, range(len(tokens) + 1))}
        for token in tokens:
            if token.attributes.get(HEAD, NONE) not in heads:
                cause = f"the head {token.attributes[HEAD]} of {token.word!r} is no word of it"
                doubt = self._fault(cause, token.line)
                self._warn(Notice(doubt.cause, doubt.place))
                return

    def _fault(self, cause: str, line: int | None = None) -> InputError:
        """An error that names the sentence, if that has an id."""
        named = Sentence(self._sentence.id, [])
        read_comments(named, self._comments)
        place = Place(self._block.place.file, line) if line else self._block.place
        return InputError(f"sentence {named.id}: {cause}" if named.id else cause, place)


def _fall_back_on_predictions(rows: list[Row]) -> None:
    """Where a sentence has nothing in a gold column of CoNLL-2009, the predicted one counts."""
    for name in ("HEAD", "PHEAD"):
        if all("PHEAD" in row and row[name] in (NONE, _UNKNOWN_HEAD) for row in rows):
            for row in rows:
                row[name] = NONE
    for gold, predicted in PREDICTED.items():
        if all(predicted in row and row[gold] == NONE for row in rows):
            for row in rows:
                row[gold] = row.pop(predicted)
