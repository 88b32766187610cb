"""The comment lines before a sentence, both ways.

If they are not those that would be written anyway, they are kept as they stand. Then they are
written again in their order, and only those change whose value has.
"""

import re
from typing import TypeAlias

from transfer.treebank.dependencies.given import has_positions, is_in_place
from transfer.treebank.formats.columns.other_rows import surface_text
from transfer.treebank.formats.columns.rows import STANDARD
from transfer.treebank.formats.columns.words import PRIVATE
from transfer.treebank.formats.export.fields import one_line
from transfer.treebank.sentence import Sentence, joined_comments

TEXT = "text"
_LINES = PRIVATE + "comments"
_FIELD = re.compile(r"#\s*(sent_id|text|comment|global\.columns)\s*=(.*)")
_COLUMNS = "global.columns"
_REMARK = "remark"

# For each kind of line, in the usual order: its values. Only remarks have several.
_Values: TypeAlias = dict[str, list[str]]


def read_comments(sentence: Sentence, lines: list[str]) -> None:
    """Give what the lines say to the sentence, which has its words already."""
    values = _values_in(lines)
    sentence.id = "".join(values["sent_id"]) or sentence.id
    sentence.comment = "".join(values["comment"])
    sentence.remarks = [(0, remark) for remark in values[_REMARK]]
    plain_text = " ".join(token.word for token in sentence.tokens)
    for text in values[TEXT]:
        if not text == plain_text == surface_text(sentence):
            sentence.attributes[TEXT] = text
    if lines != [line for kind in values for line in _usual_lines(kind, values[kind])]:
        sentence.attributes[_LINES] = "\n".join(lines)


def comment_lines(sentence: Sentence, *, may_declare: bool) -> list[str]:
    """With `may_declare`, a line that declared just the columns of CoNLL-U stays."""
    kept = re.split("[\r\n]", sentence.attributes.get(_LINES, ""))
    old_lines = [line for line in kept if line.startswith("#")]
    old_values, values = _values_in(old_lines), _values_of(sentence)
    if may_declare and "".join(old_values[_COLUMNS]).split() == list(STANDARD):
        values[_COLUMNS] = old_values[_COLUMNS]
    changed = {kind: values[kind] for kind in values if values[kind] != old_values[kind]}
    lines = []
    for line in old_lines:
        kind, _ = _kind_and_value(line)
        if values[kind] == old_values[kind]:
            lines.append(line)
        else:
            lines += _usual_lines(kind, changed.pop(kind, []))
    return lines + [line for kind in changed for line in _usual_lines(kind, changed[kind])]


def _values_of(sentence: Sentence) -> _Values:
    fields = {"sent_id": sentence.id, TEXT: _text_of(sentence), "comment": sentence.comment}
    remarks = [remark for _, remark in sentence.remarks]
    values = {kind: [value] if value else [] for kind, value in fields.items()}
    return {_COLUMNS: [], _REMARK: remarks, **values}


def _text_of(sentence: Sentence) -> str:
    """The text that it came with, unless that was the text of other words."""
    text = sentence.attributes.get(TEXT)
    if text and (is_in_place(sentence) or not has_positions(sentence)):
        return text
    return surface_text(sentence)


def _values_in(lines: list[str]) -> _Values:
    values: _Values = {_COLUMNS: [], _REMARK: [], "sent_id": [], TEXT: [], "comment": []}
    for kind, value in map(_kind_and_value, lines):
        if kind == _REMARK:
            values[kind].append(value)
        elif value and kind == "comment":
            values[kind] = [joined_comments(*values[kind], value)]
        elif value:
            values[kind] = [value]
    return values


def _kind_and_value(line: str) -> tuple[str, str]:
    field = _FIELD.match(line)
    return (field[1], field[2].strip()) if field else (_REMARK, line[1:].strip())


def _usual_lines(kind: str, values: list[str]) -> list[str]:
    if kind == _COLUMNS:
        return []
    if kind == _REMARK:
        return [remark_line(remark.removeprefix("%%")) for remark in values]
    return [f"# {kind} = {one_line(value)}" for value in values]


def remark_line(remark: str) -> str:
    return f"# {one_line(remark)}".rstrip()
