"""Reading the lines between ``#BOS`` and ``#EOS``."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from transfer.errors import Notice, Place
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
    """The columns of format 4, whatever the file's."""

    line: int
    columns: list[str]
    comment: str


def read_sentence(
    block: Block, declared: int | None, warn: Callable[[Notice], None]
) -> tuple[Sentence, int]:
    """The sentence and the version of its columns. Raises `InputError`."""
    sentence = _opened(block)
    check_size(sentence, len(block.lines))
    block.lines = [(at, _with_percent_word(line, declared)) for at, line in block.lines]
    lines = [(at, *split_comment(line)) for at, line in block.lines if not line.startswith("%%")]
    version, rows = _rows(sentence, lines, declared)
    nodes = _add_nodes(sentence, rows)
    phrases: dict[int | None, Phrase] = {}
    for phrase in sentence.phrases:
        if phrases.setdefault(phrase.number, phrase) is not phrase:
            raise fault(sentence, f"there are two phrases #{phrase.number}", phrase.line)
    for row, (node, packed) in zip(rows, nodes, strict=True):
        _connect(sentence, node, row, packed, phrases, warn)
    check_tree(sentence)
    for phrase in sentence.phrases:
        if not FIRST_PHRASE_NUMBER <= (phrase.number or 0) <= LAST_PHRASE_NUMBER:
            phrase.number = None
    if len(lines) < len(block.lines):
        _add_remarks(sentence, block, version, warn)
    return sentence, version


def _with_percent_word(line: str, declared: int | None) -> str:
    """Other tools leave the word ``%%`` unescaped. Its line has columns, and a comment has not."""
    if found := _PERCENT_WORD.match(line):
        escaped = found[0].replace("%%", "\\%%") + line[found.end() :]
        if _columns(split_comment(escaped)[0], declared or _likely_version([escaped])):
            return escaped
    return line


def _exact(name: str, column: str, packed: dict[str, str]) -> str:
    """The column's value; that of the extras only as long as nobody has edited the column."""
    value = packed.get(f"#{name}")
    return value if value is not None and to_field(value) == column else from_field(column)


def _unpacked(text: str) -> tuple[str, dict[str, str]]:
    comment, packed = extras.unpack(text) if text else ("", {})
    if "#comment" in packed and one_line(packed["#comment"]) == comment:
        comment = packed["#comment"]
    return comment, packed


def _opened(block: Block) -> Sentence:
    comment, packed = _unpacked(block.comment)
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
        sentence.remarks.append(
            (int(position), remark) if _NUMBER.fullmatch(position) else (0, text)
        )
    for name, column in zip(("id", "editor", "date", "origin"), block.opening, strict=False):
        setattr(sentence, name, _exact(name, column, packed))
    return sentence


def _columns(text: str, version: int) -> list[str] | None:
    """Split at any gap; failing that at tabs, for a word with a space or a column left empty."""
    for gap in (GAP, _TABS, _TAB):
        columns = [column or EMPTY for column in gap.split(text)]
        if version == 3:
            columns.insert(1, EMPTY)
        fits = len(columns) >= 6 and len(columns) % 2 == 0
        if fits and all(map(_NUMBER.fullmatch, columns[5::2])):
            return columns
    return None


def _rows(
    sentence: Sentence, lines: list[tuple[int, str, str]], declared: int | None
) -> tuple[int, list[_Row]]:
    likely = declared or _likely_version([text for _, text, _ in lines])
    misfits = []
    for version in (likely, 7 - likely):
        rows = [_Row(at, _columns(text, version) or [], comment) for at, text, comment in lines]
        misfits.append([row.line for row in rows if not row.columns])
        if not misfits[-1]:
            return version, rows
    cause = f"the columns are not those of format {likely} ({_COLUMN_NAMES[likely]}"
    raise fault(sentence, f"{cause}, then pairs for secondary edges)", misfits[0][0])


def _likely_version(lines: list[str]) -> int:
    """An odd number of columns means format 3. Where there are tabs, they tell best."""
    odd = sum(len((_TABS if it.count("\t") >= 4 else GAP).split(it)) % 2 for it in lines)
    return 3 if 2 * odd > len(lines) else 4


def _add_nodes(sentence: Sentence, rows: list[_Row]) -> list[tuple[Node, dict[str, str]]]:
    parents = {row.columns[5] for row in rows} - {"0"}
    nodes: list[tuple[Node, dict[str, str]]] = []
    for line, columns, text in rows:
        comment, packed = _unpacked(text)
        names = ("word", "lemma", "tag", "morph", "edge")
        word, lemma, tag, morph, edge = map(_exact, names, columns, [packed] * len(names))
        node: Node
        if number := _phrase_number(columns[0], parents):
            node = Phrase(tag, number=number)
            features = {"lemma": lemma, "morph": morph}
            node.attributes = {name: it for name, it in features.items() if it != EMPTY}
            sentence.phrases.append(node)
        else:
            node = Token(word, lemma=lemma, tag=tag, morph=morph)
            sentence.tokens.append(node)
        node.edge, node.comment, node.line = edge, comment, line
        if packed:
            node.attributes |= extras.attributes_in(packed)
        nodes.append((node, packed))
    return nodes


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
    warn: Callable[[Notice], None],
) -> None:
    parents = list(map(int, row.columns[5::2]))
    for parent in parents:
        if parent and parent not in phrases:
            cause = f"the parent #{parent} of {describe(node)} is missing"
            raise fault(sentence, cause, row.line)
    node.parent = phrases.get(parents[0])
    for count, (label, parent) in enumerate(zip(row.columns[6::2], parents[1:], strict=True), 1):
        if parent:
            label = _exact(f"label {count}", label, packed)
            node.secondary.append(SecondaryEdge(label, phrases[parent]))
        elif label != EMPTY:
            cause = f"the secondary edge {label} from the virtual root is dropped"
            warn(Notice(f"sentence {sentence.id}: {cause}", sentence.place_of(node)))
    for text in extras.of_kind("secedge", packed).values() if packed else ():
        position, _, label = text.partition(" ")
        if not _NUMBER.fullmatch(position) or not 0 < int(position) <= len(sentence.tokens):
            raise fault(sentence, f"the comment names word {position}, which is missing", row.line)
        node.secondary.append(SecondaryEdge(label, sentence.tokens[int(position) - 1]))


def _add_remarks(
    sentence: Sentence, block: Block, version: int, warn: Callable[[Notice], None]
) -> None:
    token_lines = {token.line for token in sentence.tokens}
    tokens_before = 0
    for at, line in block.lines:
        tokens_before += at in token_lines
        if line.startswith("%%"):
            sentence.remarks.append((tokens_before, line))
            if _columns(split_comment(line)[0], version):
                cause = f"sentence {sentence.id}: this is read as a comment"
                advice = ("if it is a word, put a backslash before it",)
                warn(Notice(cause, Place(block.place.file, at), advice))
    sentence.remarks.sort(key=lambda it: it[0])
