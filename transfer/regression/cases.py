"""Reading a file of cases."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from transfer.errors import InputError, Place, Warn
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.system.files import read_text
from transfer.system.input_options import NO_OPTIONS, InputOptions

SUFFIX = ".cases"
VERSION = "1"

_SECTIONS = ("input", "tree", "edges", "facts", "all facts", "warnings")
_SHARED_FIELDS = ("rules", "keep unary")
_FILE_FIELDS = ("version", *_SHARED_FIELDS)
_CASE_FIELDS = ("input", "sentence", "known failure", *_SHARED_FIELDS)
_CASE = re.compile(r"===+\s*(.*?)[\s=]*")
_SECTION = re.compile(r"---+ *([A-Za-z][^/]*?)[ -]*")
_FIELD = re.compile(r"([^:]+?)\s*:\s*(.*)")


@dataclass(slots=True)
class Section:
    """`line` is that of its heading."""

    line: int
    lines: list[str] = field(default_factory=list)

    def content(self) -> list[tuple[int, str]]:
        """The numbered lines that are neither blank nor comments."""
        numbered = enumerate(self.lines, self.line + 1)
        return [(number, text) for number, text in numbered if is_content(text)]


@dataclass(slots=True)
class Case:
    """`fields` include those that the file gives for all its cases."""

    name: str
    path: Path
    line: int
    fields: dict[str, str]
    sections: dict[str, Section] = field(default_factory=dict)
    # The last line that is neither blank nor a comment.
    last_line: int = 0

    @property
    def place(self) -> Place:
        return Place(str(self.path), self.line)


def is_content(line: str) -> bool:
    """Whether the line is neither blank nor a comment."""
    return bool(line.strip()) and not line.lstrip().startswith("%")


def read_cases(
    path: Path, warn: Warn | None = None, options: InputOptions = NO_OPTIONS
) -> list[Case]:
    """Raises `InputError` for a mistake in the file's frame. The sections are not looked into."""
    reader = _Reader(path)
    text = read_text(path, warn, options.for_side_files())
    for number, line in enumerate(text.split("\n"), 1):
        try:
            reader.add_line(number, line)
        except ValueError as error:
            raise InputError(str(error), Place(str(path), number)) from None
    for case in reader.cases.values():
        if ("input" in case.fields) == ("input" in case.sections):
            raise InputError("a case has one input: '--- input', or 'input: FILE'", case.place)
    return list(reader.cases.values())


class _Reader:
    """Sorts lines into cases. A mistake is a `ValueError`."""

    def __init__(self, path: Path) -> None:
        self.cases: dict[str, Case] = {}
        self._path = path
        self._file_fields: dict[str, str] = {}
        self._case: Case | None = None
        self._section: Section | None = None

    def add_line(self, number: int, line: str) -> None:
        if opening := _CASE.fullmatch(line):
            self._open_case(opening[1], number)
        elif heading := _SECTION.fullmatch(line.rstrip()):
            self._open_section(heading[1], number)
        elif self._section:
            self._section.lines.append(line)
        elif is_content(line):
            self._add_field(line.strip())
        if self._case and is_content(line):
            self._case.last_line = number

    def _open_case(self, name: str, number: int) -> None:
        if not name:
            raise ValueError("a case needs a name after '==='")
        if name in self.cases:
            raise ValueError(f"the case in line {self.cases[name].line} has this name too")
        self._case = Case(name, self._path, number, dict(self._file_fields))
        self._section = None
        self.cases[name] = self._case

    def _open_section(self, name: str, number: int) -> None:
        if not self._case:
            raise ValueError("a section belongs to a case; write '=== name' before it")
        if name not in _SECTIONS:
            hint = suggestion(name, _SECTIONS) or f"; the sections: {', '.join(_SECTIONS)}"
            raise ValueError(f"unknown section {name}{hint}")
        if name in self._case.sections:
            raise ValueError(f"this case has a section {name} already")
        self._section = Section(number)
        self._case.sections[name] = self._section

    def _add_field(self, line: str) -> None:
        if self._case:
            name, value = _parse_field(line, _CASE_FIELDS)
            self._case.fields[name] = value
        else:
            name, value = _parse_field(line, _FILE_FIELDS)
            self._file_fields[name] = value


def _parse_field(line: str, known: tuple[str, ...]) -> tuple[str, str]:
    """Its name and its value."""
    match = _FIELD.fullmatch(line)
    if not match or match[1] not in known:
        hint = suggestion(match[1], known) if match else ""
        raise ValueError(f"expected '=== name', '--- section' or one of: {', '.join(known)}{hint}")
    name, value = match.groups()
    if name == "version" and value != VERSION:
        raise ValueError(f"these cases are in version {value}; upgrade tiger-transfer to read them")
    if name == "keep unary" and value not in ("yes", "no"):
        raise ValueError("keep unary is yes or no")
    return name, value
