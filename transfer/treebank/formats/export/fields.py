"""The columns, comments and tables of the NEGRA export format, both ways."""

import re

from transfer.treebank.sentence import EMPTY

TABLE_KINDS = {
    "WORDTAG": "pos",
    "MORPHTAG": "morph",
    "NODETAG": "cat",
    "EDGETAG": "edgelabel",
    "SECEDGETAG": "secedgelabel",
}
# Not str.split: a no-break space belongs to its word.
GAP = re.compile(r"[ \t]+")
SENTENCE_NUMBER = re.compile(r"[0-9]{1,100}")

# What a reader would take for a phrase, a keyword or a comment; and that, already escaped.
_LOOKS_LIKE_MARKUP = re.compile(r"\\*(?:#[0-9]{3,}$|#(?:[BE]O[ST]|FORMAT)|%%)")
_COMMENT = re.compile(r"[ \t]%%")
_LINE_BREAK = re.compile("[\n\r\0\x0b\x0c\x1c-\x1e\x85\u2028\u2029]")


def to_field(value: str) -> str:
    """The value as a column: not empty, without spaces, and not to be taken for markup."""
    field = "_".join(value.replace("\0", " ").replace("\ufeff", " ").split()) or EMPTY
    # The first character spares most words the pattern.
    if field[0] in "#%\\" and _LOOKS_LIKE_MARKUP.match(field):
        return "\\" + field
    return field


def from_field(field: str) -> str:
    """The column without the backslash that `to_field` may have put before it."""
    return field[1:] if field[0] == "\\" and _LOOKS_LIKE_MARKUP.match(field) else field


def split_comment(line: str) -> tuple[str, str]:
    """The line's columns and its trailing comment."""
    found = _COMMENT.search(line)
    if not found:
        return line, ""
    return line[: found.start()].rstrip(" \t"), line[found.end() :].strip()


def one_line(text: str) -> str:
    return _LINE_BREAK.sub(" ", text).strip()


def comment_lines(text: str) -> list[str]:
    return [f"%% {line.strip()}".rstrip() for line in _LINE_BREAK.split(text)]


def labels_of_table(name: str, lines: list[str]) -> dict[str, str]:
    """The labels that a table declares, with their descriptions."""
    labels = {}
    for line in lines:
        columns = GAP.split(split_comment(line)[0])
        if len(columns) > 1 and not line.startswith("%%"):
            has_flag = name == "WORDTAG" and columns[2:3] in (["Y"], ["N"])
            description = columns[3:] if has_flag else columns[2:]
            labels[from_field(columns[1])] = " ".join(description)
    return labels


def table_of_labels(name: str, labels: dict[str, str], first_number: int = 1) -> list[str]:
    """The lines of a table that declares these labels."""
    lines = []
    for number, (label, description) in enumerate(labels.items(), first_number):
        columns = [str(number), to_field(label)]
        if name == "WORDTAG":
            # The flag says whether a word with the tag belongs in a phrase.
            columns.append("N" if label.startswith("$") else "Y")
        columns.append(one_line(description))
        lines.append("\t".join(columns).rstrip("\t"))
    return lines


def further_rows(name: str, rows: list[str], labels: dict[str, str]) -> list[str]:
    """The lines for those of the labels that a table's rows lack, numbered on from these."""
    rows = [row.strip(" \t") for row in rows]
    numbers = [int(number[0]) for number in map(SENTENCE_NUMBER.match, rows) if number]
    listed = labels_of_table(name, rows)
    missing = {label: meaning for label, meaning in labels.items() if label not in listed}
    return table_of_labels(name, missing, 1 + max(numbers, default=0))
