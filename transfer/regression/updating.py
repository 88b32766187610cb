"""Writing snapshots into a file of cases. Every other byte stays as it is."""

import codecs
import io
import re
from pathlib import Path

from transfer.decoding import TextFile
from transfer.files import atomic_output
from transfer.regression.cases import Case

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
            elif old := [number for number, _ in case.sections[name].content()]:
                replaced |= {number: [] for number in old} | {old[0]: body}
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
