"""Writing snapshots into a file of cases. Every other byte stays as it is."""

import io
import re
from collections import defaultdict
from collections.abc import Callable
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from transfer.errors import Place, UsageError
from transfer.regression.cases import Case, Section
from transfer.system.decoding import TextFile
from transfer.system.input_options import InputOptions
from transfer.system.output import atomic_output

# A percent sign within quotes begins no comment.
_CODE_AND_COMMENT = re.compile(r"((?:'(?:[^'\\]|\\.)*'|[^'%])*)(%.*)")
_LINE_WITH_END = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_LINE_END = re.compile(r"\r\n|\r|\n")


def write_snapshots(
    path: Path, snapshots: list[tuple[Case, dict[str, list[str]]]], options: InputOptions
) -> None:
    """Each case comes with the new lines of some sections, by the sections' names."""
    patch = _Patch()
    for case, sections in snapshots:
        for name, body in sections.items():
            patch.set_section(case, name, body)
    edit_lines(path, patch.apply, options)


def edit_lines(path: Path, edit: Callable[[list[str]], list[str]], options: InputOptions) -> None:
    """Atomically, and in the file's own encoding. The lines have their ends."""
    data = path.read_bytes()
    file = TextFile(io.BytesIO(data), "", options=options.for_side_files())
    encoding = file.exact_encoding() or "cp1252"
    old_lines = _LINE_WITH_END.findall(data.decode(encoding, "surrogateescape"))
    new_lines = edit(old_lines)
    with atomic_output(path) as stream:
        stream.buffer.writelines(_encoded(line, encoding, path, options) for line in new_lines)


class _Patch:
    """By the number of an old line, the lines that replace it and those that follow it."""

    def __init__(self) -> None:
        self._replacing: dict[int, list[str]] = {}
        self._following: dict[int, list[str]] = defaultdict(list)

    def set_section(self, case: Case, name: str, body: list[str]) -> None:
        section = case.sections.get(name)
        if not section:
            self._following[case.last_line] += [f"--- {name}", *body]
        elif section.content():
            self._replacing |= _replacements(section, body, has_comments=name == "all facts")
        else:
            # If its heading ends the case, a new section may follow that line already.
            self._following[section.line] = body + self._following[section.line]

    def apply(self, old_lines: list[str]) -> list[str]:
        """The lines have their ends. New ones end as the file's first line does."""
        first_end = _LINE_END.search(old_lines[0])
        newline = first_end[0] if first_end else "\n"
        lines = []
        for number, old_line in enumerate(old_lines, 1):
            if number in self._replacing:
                lines += [line + newline for line in self._replacing[number]]
            elif number in self._following and not old_line.endswith(("\r", "\n")):
                lines.append(old_line + newline)
            else:
                lines.append(old_line)
            lines += [line + newline for line in self._following.get(number, ())]
        return lines


class _OldLine(NamedTuple):
    number: int
    text: str
    # The text without its comment, as it is compared with a new line.
    code: str
    comment: str


def _old_line(number: int, text: str, has_comments: bool) -> _OldLine:
    match = _CODE_AND_COMMENT.fullmatch(text) if has_comments else None
    if match:
        return _OldLine(number, text, match[1].strip(), match[2])
    return _OldLine(number, text, text.rstrip(), "")


def _replacements(section: Section, body: list[str], has_comments: bool) -> dict[int, list[str]]:
    """By number, what becomes of each line that changes. All comments stay put."""
    old = [_old_line(number, text, has_comments) for number, text in section.content()]
    becomes = {line.number: [line.text] for line in old}
    matcher = SequenceMatcher(None, [line.code for line in old], body, autojunk=False)
    for kind, start, end, body_start, body_end in matcher.get_opcodes():
        if kind == "equal":
            continue
        for line in old[start:end]:
            becomes[line.number] = [line.comment] if line.comment else []
        added = body[body_start:body_end]
        if kind == "insert" and start > 0:
            becomes[old[start - 1].number] += added
        else:
            number = old[start].number
            becomes[number] = added + becomes[number]
    changed = [line for line in old if becomes[line.number] != [line.text]]
    return {line.number: becomes[line.number] for line in changed}


def _encoded(line: str, encoding: str, path: Path, options: InputOptions) -> bytes:
    try:
        return line.encode(encoding, "surrogateescape")
    except UnicodeEncodeError as error:
        if options.encoding or encoding != "cp1252":
            cause = f"{encoding} has no {error.object[error.start]!r}; convert the file to UTF-8"
            raise UsageError(cause, Place(str(path))) from None
        # The reader takes a line of UTF-8 within Windows-1252 for what it is.
        return line.encode()
