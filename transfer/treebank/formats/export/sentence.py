"""Reading the lines between ``#BOS`` and ``#EOS``."""

import re
from dataclasses import dataclass, field
from itertools import repeat
from typing import NamedTuple

from transfer.errors import Notice, Place, Warn
from transfer.treebank.formats import extras
from transfer.treebank.formats.export.fields import (
    GAP,
    from_field,
    one_line,
    split_comment,
    to_field,
)
from transfer.treebank.sentence import (
    EMPTY,
    FIRST_PHRASE_NUMBER,
    LAST_PHRASE_NUMBER,
    Node,
    Phrase,
    SecondaryEdge,
    Sentence,
    Token,
    joined_comments,
)
from transfer.treebank.structure import check_size, check_tree, describe, fault

_NUMBER = re.compile(r"[0-9]{1,9}")
_PERCENT_WORD = re.compile(r"%%[ \t]+(?:%%|--)[ \t]|%%\t")
_TAB = re.compile("\t")
_TABS = re.compile(r"[ \t]*\t[ \t]*")
_VALUE_COLUMNS = ("word", "lemma", "tag", "morph", "edge")
_COLUMN_NAMES = {3: "word tag morph edge parent", 4: "word lemma tag morph edge parent"}


@dataclass(slots=True)
class Block:
    """A sentence as text: the columns and comment of ``#BOS``, and its numbered lines."""

    opening: list[str]
    comment: str
    place: Place
    lines: list[tuple[int, str]] = field(default_factory=list)

    @property
    def id(self) -> str:
        return self.opening[0] if self.opening else "without a number"


class _Row(NamedTuple):
    """A node's line, in the columns of format 4 whatever the file's; none if it fits no format.

    After five values comes the parent, then a label and a parent for each secondary edge.
    """

    line: int
    columns: list[str]
    comment: str


def read_sentence(block: Block, declared: int | None, warn: Warn) -> tuple[Sentence, int]:
    """The sentence and the version of its columns. Raises `InputError`."""
    sentence = _empty_sentence(block)
    check_size(sentence, len(block.lines))
    lines = [(number, _escape_percent_word(text, declared)) for number, text in block.lines]
    node_lines = [(number, text) for number, text in lines if not text.startswith("%%")]
    version, rows = _version_and_rows(sentence, node_lines, declared)
    nodes = _add_nodes(sentence, rows)
    phrases = _phrases_by_number(sentence)
    for row, (node, packed) in zip(rows, nodes, strict=True):
        _connect(sentence, node, row, packed, phrases, warn)
    check_tree(sentence)
    for phrase in sentence.phrases:
        if not FIRST_PHRASE_NUMBER <= (phrase.number or 0) <= LAST_PHRASE_NUMBER:
            phrase.number = None
    if len(node_lines) < len(lines):
        _add_remarks(sentence, lines)
        _warn_of_words_read_as_comments(sentence, lines, version, warn)
    return sentence, version


def _escape_percent_word(line: str, declared: int | None) -> str:
    """Other tools leave the word ``%%`` unescaped. Its line has columns, and a comment has not."""
    if found := _PERCENT_WORD.match(line):
        escaped = found[0].replace("%%", "\\%%") + line[found.end() :]
        if _split_columns(split_comment(escaped)[0], declared or _likely_version([escaped])):
            return escaped
    return line


def _exact_value(name: str, column: str, packed: dict[str, str]) -> str:
    """The column's value; that of the extras only as long as nobody has edited the column."""
    value = packed.get(f"#{name}")
    if value is not None and to_field(value) == column:
        return value
    return from_field(column)


def _true_id(column: str, packed: dict[str, str]) -> str:
    """The id that the column after ``#BOS`` stands for, unless somebody has renumbered it."""
    if "#id" in packed and packed.get("#number") == column:
        return packed["#id"]
    return _exact_value("id", column, packed)


def _comment_and_extras(text: str) -> tuple[str, dict[str, str]]:
    if not text:
        return "", {}
    comment, packed = extras.unpack(text)
    if "#comment" in packed and one_line(packed["#comment"]) == comment:
        comment = packed["#comment"]
    return comment, packed


def _empty_sentence(block: Block) -> Sentence:
    """A sentence with all that its ``#BOS`` line says."""
    comment, packed = _comment_and_extras(block.comment)
    sentence = Sentence(
        "",
        [],
        comment=joined_comments(" ".join(block.opening[4:]), comment),
        attributes=extras.attributes_in(packed),
        subcorpus=tuple(extras.of_kind("subcorpus", packed).values()),
        place=block.place,
    )
    for text in extras.of_kind("remark", packed).values():
        position, _, remark = text.partition(" ")
        if _NUMBER.fullmatch(position):
            sentence.remarks.append((int(position), remark))
        else:
            sentence.remarks.append((0, text))
    if block.opening:
        sentence.id = _true_id(block.opening[0], packed)
    for name, column in zip(("editor", "date", "origin"), block.opening[1:], strict=False):
        setattr(sentence, name, _exact_value(name, column, packed))
    return sentence


def _split_columns(text: str, version: int) -> list[str] | None:
    """Split at any gap; failing that at tabs, for a word with a space or a column left empty."""
    for gap in (GAP, _TABS, _TAB):
        columns = [column or EMPTY for column in gap.split(text)]
        if version == 3:
            columns.insert(1, EMPTY)
        fits = len(columns) >= 6 and len(columns) % 2 == 0
        if fits and all(map(_NUMBER.fullmatch, columns[5::2])):
            return columns
    return None


def _version_and_rows(
    sentence: Sentence, lines: list[tuple[int, str]], declared: int | None
) -> tuple[int, list[_Row]]:
    """By the likelier format if all lines fit it, else by the other. Raises `InputError`."""
    likely = declared or _likely_version([split_comment(text)[0] for _, text in lines])
    rows = _rows(lines, likely)
    misfits = [row for row in rows if not row.columns]
    if not misfits:
        return likely, rows
    other = 3 if likely == 4 else 4
    rows = _rows(lines, other)
    if all(row.columns for row in rows):
        return other, rows
    cause = f"the columns are not those of format {likely} ({_COLUMN_NAMES[likely]}"
    raise fault(sentence, f"{cause}, then pairs for secondary edges)", misfits[0].line)


def _rows(lines: list[tuple[int, str]], version: int) -> list[_Row]:
    rows = []
    for number, line in lines:
        text, comment = split_comment(line)
        rows.append(_Row(number, _split_columns(text, version) or [], comment))
    return rows


def _likely_version(lines: list[str]) -> int:
    """An odd number of columns means format 3. Where there are tabs, they tell best."""
    odd_lines = 0
    for line in lines:
        gap = _TABS if line.count("\t") >= 4 else GAP
        if len(gap.split(line)) % 2:
            odd_lines += 1
    return 3 if 2 * odd_lines > len(lines) else 4


def _add_nodes(sentence: Sentence, rows: list[_Row]) -> list[tuple[Node, dict[str, str]]]:
    """Each row's node, without its parents as yet, and its extras."""
    parents = {row.columns[5] for row in rows} - {"0"}
    nodes: list[tuple[Node, dict[str, str]]] = []
    for line, columns, text in rows:
        comment, packed = _comment_and_extras(text)
        word, lemma, tag, morph, edge = map(_exact_value, _VALUE_COLUMNS, columns, repeat(packed))
        node: Node
        if number := _phrase_number(columns[0], parents):
            node = Phrase(tag, edge=edge, comment=comment, number=number, line=line)
            if lemma != EMPTY:
                node.attributes["lemma"] = lemma
            if morph != EMPTY:
                node.attributes["morph"] = morph
            sentence.phrases.append(node)
        else:
            node = Token(
                word, lemma=lemma, tag=tag, morph=morph, edge=edge, comment=comment, line=line
            )
            sentence.tokens.append(node)
        if packed:
            node.attributes |= extras.attributes_in(packed)
        nodes.append((node, packed))
    return nodes


def _phrases_by_number(sentence: Sentence) -> dict[int | None, Phrase]:
    phrases: dict[int | None, Phrase] = {}
    for phrase in sentence.phrases:
        if phrase.number in phrases:
            raise fault(sentence, f"there are two phrases #{phrase.number}", phrase.line)
        phrases[phrase.number] = phrase
    return phrases


def _phrase_number(first: str, parents: set[str]) -> int | None:
    """``#1`` and ``#2024`` are words, unless something hangs from them."""
    if first[0] != "#" or not _NUMBER.fullmatch(first, 1):
        return None
    number = int(first[1:])
    is_phrase = FIRST_PHRASE_NUMBER <= number <= LAST_PHRASE_NUMBER or first[1:] in parents
    return number if is_phrase else None


def _connect(
    sentence: Sentence,
    node: Node,
    row: _Row,
    packed: dict[str, str],
    phrases: dict[int | None, Phrase],
    warn: Warn,
) -> None:
    parents = list(map(int, row.columns[5::2]))
    for parent in parents:
        if parent and parent not in phrases:
            cause = f"the parent #{parent} of {describe(node)} is missing"
            raise fault(sentence, cause, row.line)
    node.parent = phrases.get(parents[0])
    for count, (label, parent) in enumerate(zip(row.columns[6::2], parents[1:], strict=True), 1):
        if parent:
            label = _exact_value(f"label {count}", label, packed)
            node.secondary.append(SecondaryEdge(label, phrases[parent]))
        elif label != EMPTY:
            cause = f"the secondary edge {label} from the virtual root is dropped"
            warn(Notice(f"sentence {sentence.id}: {cause}", sentence.place_of(node)))
    if packed:
        _add_edges_from_words(sentence, node, packed)


def _add_edges_from_words(sentence: Sentence, node: Node, packed: dict[str, str]) -> None:
    """The columns can name only a phrase as a secondary parent, so these are extras."""
    for text in extras.of_kind("secedge", packed).values():
        position, _, label = text.partition(" ")
        if not _NUMBER.fullmatch(position) or not 0 < int(position) <= len(sentence.tokens):
            raise fault(sentence, f"the comment names word {position}, which is missing", node.line)
        node.secondary.append(SecondaryEdge(label, sentence.tokens[int(position) - 1]))


def _add_remarks(sentence: Sentence, lines: list[tuple[int, str]]) -> None:
    token_lines = {token.line for token in sentence.tokens}
    tokens_before = 0
    for number, text in lines:
        if number in token_lines:
            tokens_before += 1
        elif text.startswith("%%"):
            sentence.remarks.append((tokens_before, text))
    sentence.remarks.sort(key=lambda remark: remark[0])


def _warn_of_words_read_as_comments(
    sentence: Sentence, lines: list[tuple[int, str]], version: int, warn: Warn
) -> None:
    for number, text in lines:
        if text.startswith("%%") and _split_columns(split_comment(text)[0], version):
            doubt = fault(sentence, "this is read as a comment", number)
            advice = ("if it is a word, put a backslash before it",)
            warn(Notice(doubt.cause, doubt.place, advice))
