"""Reading a file of cases."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from transfer.errors import InputError, Place
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.system.files import read_text

SUFFIX = ".cases"
VERSION = "1"
SECTIONS = ("input", "tree", "edges", "facts", "all facts", "warnings")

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
    return bool(line.strip()) and not line.lstrip().startswith("%")


def read_cases(path: Path) -> list[Case]:
    """Raises `InputError` for a mistake in the file's frame."""
    cases: dict[str, Case] = {}
    defaults: dict[str, str] = {}
    case = section = None
    for number, line in enumerate(read_text(path).split("\n"), 1):
        try:
            if opening := _CASE.fullmatch(line):
                case, section = (
                    _new_case(cases, Case(opening[1], path, number, dict(defaults))),
                    None,
                )
            elif heading := _SECTION.fullmatch(line.rstrip()):
                section = _new_section(case, heading[1], number)
            elif section:
                section.lines.append(line)
            elif is_content(line):
                _add_field(
                    line.strip(),
                    case.fields if case else defaults,
                    _CASE_FIELDS if case else _FILE_FIELDS,
                )
        except ValueError as error:
            raise InputError(str(error), Place(str(path), number)) from None
        if case and is_content(line):
            case.last_line = number
    for case in cases.values():
        if ("input" in case.fields) == ("input" in case.sections):
            raise InputError("a case has one input: '--- input', or 'input: FILE'", case.place)
    return list(cases.values())


def _new_case(cases: dict[str, Case], case: Case) -> Case:
    if not case.name:
        raise ValueError("a case needs a name after '==='")
    if cases.setdefault(case.name, case) is not case:
        raise ValueError(f"the case in line {cases[case.name].line} has this name too")
    return case


def _new_section(case: Case | None, name: str, line: int) -> Section:
    if not case:
        raise ValueError("a section belongs to a case; write '=== name' before it")
    if name not in SECTIONS:
        hint = suggestion(name, SECTIONS) or f"; the sections: {', '.join(SECTIONS)}"
        raise ValueError(f"unknown section {name}{hint}")
    if name in case.sections:
        raise ValueError(f"this case has a section {name} already")
    case.sections[name] = Section(line)
    return case.sections[name]


def _add_field(line: str, fields: dict[str, str], known: tuple[str, ...]) -> None:
    found = _FIELD.fullmatch(line)
    if not found or found[1] not in known:
        hint = suggestion(found[1], known) if found else ""
        raise ValueError(f"expected '=== name', '--- section' or one of: {', '.join(known)}{hint}")
    name, value = found.groups()
    if name == "version" and value != VERSION:
        raise ValueError(f"these cases are in version {value}; upgrade tiger-transfer to read them")
    if name == "keep unary" and value not in ("yes", "no"):
        raise ValueError("keep unary is yes or no")
    fields[name] = value
