"""Writing CoNLL-U and CoNLL-U Plus."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import TextIO

from transfer import limits
from transfer.treebank.corpus import Remark
from transfer.treebank.dependencies.given import HEAD, POSITION, RELATION
from transfer.treebank.formats.columns import heads
from transfer.treebank.formats.columns.comments import TEXT, comment_lines, remark_line
from transfer.treebank.formats.columns.layouts import column_name
from transfer.treebank.formats.columns.other_rows import MULTIWORD, empty_nodes, multiwords
from transfer.treebank.formats.columns.rows import NONE, STANDARD, Row
from transfer.treebank.formats.columns.sentence import DECLARED_COLUMNS
from transfer.treebank.formats.columns.words import ENHANCED, PRIVATE, row_of
from transfer.treebank.formats.writer import Writer, extra_annotations
from transfer.treebank.scheme import Scheme, fitting_scheme
from transfer.treebank.sentence import ID_SOURCE, Sentence, Token

_OWN_ATTRIBUTES = {"upos", "misc", MULTIWORD}
_SPACE_OR_NUL = re.compile(r"[\s\0]")
_NOT_IN_COLUMN = re.compile("[\t\n\r\0]")


class ConlluWriter(Writer):
    format_name = "CoNLL-U"

    def __init__(
        self, stream: TextIO, warn: Callable[[str], None], scheme: Scheme | None = None
    ) -> None:
        super().__init__(stream, warn)
        self._scheme = scheme
        self._names: tuple[str, ...] = STANDARD
        # The format has comments only before a sentence, so these wait for one.
        self._remarks: list[str] = []

    def write_remark(self, remark: Remark) -> None:
        if len(self._remarks) < limits.TREE_NODES // 2:
            self._remarks.append(remark_line(remark.text))
        else:
            self._cannot_hold("so many comments before one sentence")

    def write(self, sentence: Sentence) -> None:
        self._report_losses(sentence)
        lines = [*self._remarks, *self._comments(sentence), *map(self._line, self._rows(sentence))]
        self._remarks = []
        self._stream.write("\n".join(lines) + "\n\n")

    def finish(self) -> None:
        if self._remarks:
            self._say_once(f"{self.format_name} cannot hold comments after the last sentence")
        super().finish()

    def _comments(self, sentence: Sentence) -> list[str]:
        return comment_lines(sentence, may_declare=True)

    def _rows(self, sentence: Sentence) -> Iterator[Row]:
        scheme = self._scheme or fitting_scheme(sentence)
        upos_by_tag = scheme.upos if "UPOS" in self._names else {}
        spans = multiwords(sentence)
        nodes_after = defaultdict(list)
        if heads.keeps_its_dependencies(sentence):
            for words_before, row in empty_nodes(sentence):
                nodes_after[words_before].append(row)
        yield from nodes_after[0]
        words = zip(sentence.tokens, heads.head_columns(sentence, scheme), strict=True)
        for position, (token, head) in enumerate(words, 1):
            if position in spans:
                yield spans[position][1]
            elif MULTIWORD in token.attributes:
                contraction = token.attributes[MULTIWORD].partition(" ")[2]
                self._warn(f"the words of {contraction!r} have changed, so they stand alone")
            row = self._further_columns(token) | row_of(token, upos_by_tag) | head
            yield row | {"ID": str(position)}
            yield from nodes_after[position]

    def _further_columns(self, token: Token) -> Row:
        row = {column_name(name): token.attributes[name] for name in _foreign_attributes(token)}
        if row.keys() & set(STANDARD):
            self._cannot_hold("attributes")
        return {name: value for name, value in row.items() if name not in STANDARD}

    def _line(self, row: Row) -> str:
        for name in sorted(row.keys() - {"ID", *self._names}):
            if row[name] != NONE:
                self._report_missing_column(name)
        cells = [row.get(name, NONE) for name in self._names]
        # One look at all cells spares most rows a look at each.
        if not all(cells) or _SPACE_OR_NUL.search("".join(cells)):
            cells = list(map(self._cell, cells))
        return "\t".join(cells)

    def _report_missing_column(self, _name: str) -> None:
        self._say_once("CoNLL-U cannot hold further attributes of words; --to conllup keeps them")

    def _cell(self, value: str) -> str:
        """A word of spaces alone keeps them, as it does when it is read."""
        spaced = _NOT_IN_COLUMN.sub(" ", value)
        cell = spaced.strip(" ") or spaced or NONE
        if cell != value:
            self._warn(f"{self.format_name} cannot hold {value!r}; it is written {cell}")
        return cell

    def _report_losses(self, sentence: Sentence) -> None:
        if sentence.phrases:
            instead = "their dependencies are written instead"
            self._say_once(f"{self.format_name} cannot hold phrases; {instead}")
        if heads.came_with_dependencies(sentence):
            if sentence.phrases:
                self._say_once("the dependencies of a tree replace those that its words came with")
            elif not heads.keeps_its_dependencies(sentence):
                cause = "its words have changed, so its dependencies are left out"
                self._warn(f"sentence {sentence.id}: {cause}")
        for what in extra_annotations(sentence):
            # The comments between the words have a place.
            if what != "comments" or any(node.comment for node in sentence.nodes()):
                self._cannot_hold(what)
        has_foreign = any(
            name not in (TEXT, ID_SOURCE) and not name.startswith(PRIVATE)
            for name in sentence.attributes
        )
        if has_foreign or any(phrase.attributes for phrase in sentence.phrases):
            self._cannot_hold("attributes")


class PlusWriter(ConlluWriter):
    """The first sentence decides on the columns."""

    format_name = "CoNLL-U Plus"
    _has_declared = False

    def write(self, sentence: Sentence) -> None:
        if not self._has_declared:
            declared = _columns_for(sentence)
            self._names = tuple(map(column_name, declared))
            self._stream.write(f"# global.columns = {' '.join(declared)}\n")
            self._has_declared = True
        super().write(sentence)

    def _comments(self, sentence: Sentence) -> list[str]:
        return comment_lines(sentence, may_declare=False)

    def _report_missing_column(self, name: str) -> None:
        self._say_once(f"the first sentence gave the file no column {name}; it is left out")


def _columns_for(sentence: Sentence) -> list[str]:
    """Those of the file that it came from, and any more that it needs."""
    wanted = sentence.attributes.get(DECLARED_COLUMNS, "").split()
    if "FORM" not in map(column_name, wanted) or sentence.phrases:
        wanted += STANDARD
    for token in sentence.tokens:
        wanted += map(column_name, _foreign_attributes(token))
    columns: dict[str, str] = {}
    for declared in wanted:
        columns.setdefault(column_name(declared), declared)
    return list(columns.values())


def _foreign_attributes(token: Token) -> list[str]:
    """The names of those that CoNLL-U has no column for."""
    own = set(_OWN_ATTRIBUTES)
    # Other treebanks use these names too.
    if POSITION in token.attributes:
        own |= {HEAD, RELATION, ENHANCED}
    return [name for name in token.attributes if name not in own and not name.startswith(PRIVATE)]
