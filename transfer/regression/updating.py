"""Writing snapshots into a file of cases. Every other byte stays as it is."""

import codecs
import io
import re
from difflib import SequenceMatcher
from pathlib import Path

from transfer.regression.cases import Case
from transfer.system.decoding import TextFile
from transfer.system.output import atomic_output

_CODE = re.compile(r"((?:'(?:[^'\\]|\\.)*'|[^'%])*)(%.*)")
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")


def write_snapshots(path: Path, snapshots: list[tuple[Case, dict[str, list[str]]]]) -> None:
    data = path.read_bytes()
    encoding = _exact_encoding(data)
    lines: list[str] = _LINE.findall(data.decode(encoding, "surrogateescape"))
    found = re.search("\r\n|\r|\n", lines[0])
    newline = found[0] if found else "\n"
    replaced: dict[int, list[str]] = {}
    appended: dict[int, list[str]] = {}
    for case, sections in snapshots:
        for name, body in sections.items():
            if name not in case.sections:
                appended.setdefault(case.last_line, []).extend([f"--- {name}", *body])
            elif old := case.sections[name].content():
                replaced |= _merged(old, body, has_comments=name == "all facts")
            else:
                appended.setdefault(case.sections[name].line, [])[:0] = body
    pieces = []
    for number, line in enumerate(lines, 1):
        new = [it + newline for it in replaced[number]] if number in replaced else [line]
        if number in appended and new and new[-1][-1] not in "\r\n":
            new[-1] += newline
        pieces += [*new, *(it + newline for it in appended.get(number, ()))]
    with atomic_output(path) as stream:
        stream.buffer.write(b"".join(_encoded(piece, encoding) for piece in pieces))


def _merged(old: list[tuple[int, str]], new: list[str], has_comments: bool) -> dict[int, list[str]]:
    """What becomes of each old line. Only those that differ change, so comments stay put."""
    parts = [_CODE.fullmatch(line) if has_comments else None for _, line in old]
    codes = [
        part[1].strip() if part else line.rstrip()
        for part, (_, line) in zip(parts, old, strict=True)
    ]
    lines = {number: [line] for number, line in old}
    for kind, start, end, new_start, new_end in SequenceMatcher(
        None, codes, new, autojunk=False
    ).get_opcodes():
        if kind == "equal":
            continue
        for part, (number, _) in zip(parts[start:end], old[start:end], strict=True):
            lines[number] = [part[2]] if part else []
        if kind == "insert" and start:
            lines[old[start - 1][0]] += new[new_start:new_end]
        else:
            lines[old[start][0]][:0] = new[new_start:new_end]
    return {number: lines[number] for number, line in old if lines[number] != [line]}


def _exact_encoding(data: bytes) -> str:
    """One in which decoding and encoding give the same bytes, byte-order mark and all."""
    encoding = TextFile(io.BytesIO(data), "").encoding
    if encoding in ("utf-16", "utf-32"):
        return encoding + ("-le" if data.startswith(codecs.BOM_UTF16_LE) else "-be")
    return encoding or "cp1252"


def _encoded(line: str, encoding: str) -> bytes:
    try:
        return line.encode(encoding, "surrogateescape")
    except UnicodeEncodeError:
        # The reader takes a line of UTF-8 within Windows-1252 for what it is.
        return line.encode()
