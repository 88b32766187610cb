"""Writing the NEGRA export format, versions 3 and 4."""

from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import TextIO

from transfer.errors import InputError
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.dependencies.given import has_positions
from transfer.treebank.formats import extras
from transfer.treebank.formats.export.fields import (
    SENTENCE_NUMBER,
    TABLE_KINDS,
    comment_lines,
    from_field,
    labels_of_table,
    one_line,
    table_of_labels,
    to_field,
)
from transfer.treebank.formats.writer import Writer
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, ID_SOURCE, Node, Phrase, Sentence, Token

_MOST_PHRASES = 500
# Apart from those that a batch gives to sentences whose numbers are taken.
_FIRST_SPARE_NUMBER = 200_000_001
_TABLE_ORDER = ("ORIGIN", "EDITOR", *TABLE_KINDS)


class ExportWriter(Writer):
    def __init__(self, stream: TextIO, warn: Callable[[str], None], version: int = 4) -> None:
        super().__init__(stream, warn)
        self.format_name = f"export format {version}"
        self._version = version
        self._header: Header | None = None
        # The numbers that have stood in for ids: those from 1, and the spare ones.
        self._first_stand_ins = 0
        self._spare_numbers = count(_FIRST_SPARE_NUMBER)
        self._has_own_numbers = False

    def write_header(self, header: Header) -> None:
        if self._header is None:
            self._header = header
            self._write_lines([f"#FORMAT {self._version}", *_header_lines(header)])
        elif header not in (self._header, Header()):
            self._say_once("the output has the first file's header; later headers differ from it")

    def write_remark(self, remark: Remark) -> None:
        self._write_lines(comment_lines(extras.pack({}, remark.text)))

    def write(self, sentence: Sentence) -> None:
        self.write_as(sentence, self._number_for(sentence))

    def _number_for(self, sentence: Sentence) -> str:
        """Other tools need a number after ``#BOS``, so one stands in for a foreign id."""
        if SENTENCE_NUMBER.fullmatch(sentence.id):
            self._has_own_numbers = True
            if 0 < int(sentence.id) <= self._first_stand_ins:
                self._say_once("a number after #BOS repeats, since it also stands for another id")
            return sentence.id
        # Ids that are not from CoNLL or brackets are written as in the first release.
        if not has_positions(sentence) and ID_SOURCE not in sentence.attributes:
            return to_field(sentence.id)
        # The next free number may belong to a sentence yet to come.
        if self._has_own_numbers:
            return str(next(self._spare_numbers))
        self._first_stand_ins += 1
        return str(self._first_stand_ins)

    def write_as(self, sentence: Sentence, number: str) -> None:
        """Write the sentence with this column after ``#BOS``, whatever its id."""
        layout = Layout(sentence)
        if len(layout.numbers) > _MOST_PHRASES:
            raise InputError(
                f"the tree has {len(layout.numbers)} phrases, and the export format has a limit "
                f"of {_MOST_PHRASES}; write TIGER-XML instead"
            )
        nodes: list[Node] = [*sentence.tokens, *layout.numbers]
        lines = [self._node_line(node, layout) for node in nodes]
        for position, text in reversed(sentence.remarks):
            if _is_comment_line(text):
                lines.insert(position, text)
        self.write_header(Header())
        self._write_lines([_opening_line(sentence, number), *lines, f"#EOS {number}"])

    def finish(self) -> None:
        self.write_header(Header())
        super().finish()

    def _write_lines(self, lines: list[str]) -> None:
        self._stream.write("\n".join(lines) + "\n")

    def _node_line(self, node: Node, layout: Layout) -> str:
        packed = dict(node.attributes)
        if isinstance(node, Token):
            first = _column("word", node.word, packed)
            lemma, tag, morph = node.lemma, node.tag, node.morph
            if first != node.word:
                self._warn(f"the word {node.word!r} cannot stand as it is, and is written {first}")
        else:
            first = f"#{layout.numbers[node]}"
            tag = node.category
            lemma = packed.pop("lemma", EMPTY)
            morph = packed.pop("morph", EMPTY)
        columns = [first]
        if self._version != 3:
            columns.append(_column("lemma", lemma, packed))
        elif lemma != EMPTY:
            self._cannot_hold("lemmas")
        columns += [
            _column("tag", tag, packed),
            _column("morph", morph, packed),
            _column("edge", node.edge, packed),
            str(layout.numbers[node.parent]) if node.parent else "0",
        ]
        if node.secondary:
            columns += self._secondary_columns(node, layout, packed)
        return "\t".join(columns) + _trailing_comment("\t", node.comment, packed)

    def _secondary_columns(self, node: Node, layout: Layout, packed: dict[str, str]) -> list[str]:
        """A label and a parent for each edge from a phrase. Those from words join the extras."""
        columns: list[str] = []
        to_words = []
        for label, parent in node.secondary:
            if isinstance(parent, Phrase):
                nth = len(columns) // 2 + 1
                columns += [_column(f"label {nth}", label, packed), str(layout.numbers[parent])]
            else:
                to_words.append(f"{layout.positions[parent]} {label}")
                self._say_once(
                    "the export format has no secondary edge from a word; such edges are kept in "
                    "comments, which other tools do not read"
                )
        packed |= extras.numbered("secedge", to_words)
        return columns


def _column(name: str, value: str, packed: dict[str, str]) -> str:
    """The value as a column. If that changes it, the exact value joins the extras."""
    field = to_field(value)
    if field != value and from_field(field) != value:
        packed[f"#{name}"] = value
    return field


def _trailing_comment(gap: str, comment: str, packed: dict[str, str]) -> str:
    if not comment and not packed:
        return ""
    if one_line(comment) != comment:
        packed["#comment"] = comment
    return f"{gap}%% {extras.pack(packed, one_line(comment))}"


def _is_comment_line(text: str) -> bool:
    return text.startswith("%%") and one_line(text) == text


def _opening_line(sentence: Sentence, number: str) -> str:
    packed = sentence.attributes | extras.numbered("subcorpus", sentence.subcorpus)
    # Not all tools allow a comment line in a sentence, so only an export file's own stay such.
    others = [
        f"{position} {text}" for position, text in sentence.remarks if not _is_comment_line(text)
    ]
    packed |= extras.numbered("remark", others)
    if from_field(number) != sentence.id:
        packed |= {"#id": sentence.id, "#number": number}
    names = ("editor", "date", "origin")
    columns = [_column(name, getattr(sentence, name), packed) for name in names]
    return f"#BOS {number} {' '.join(columns)}{_trailing_comment(' ', sentence.comment, packed)}"


def _header_lines(header: Header) -> list[str]:
    """The tables, after extras with all of the header that they do not say."""
    tables = {name: list(map(one_line, lines)) for name, lines in header.tables.items()}
    unsaid = dict(header.labels)
    for name, kind in TABLE_KINDS.items():
        if name in tables:
            unsaid.pop(kind, None)
        elif kind in unsaid:
            tables[name] = table_of_labels(name, unsaid[kind])
            if labels_of_table(name, tables[name]) == unsaid[kind]:
                del unsaid[kind]
    packed = extras.header_extras(replace(header, labels=unsaid, tables={}))
    lines = [f"%% {extras.pack(packed)}"] if packed else []
    for name in dict.fromkeys([*_TABLE_ORDER, *tables]):
        if name in tables:
            lines += [f"#BOT {to_field(name)}", *tables[name], f"#EOT {to_field(name)}"]
    return lines
