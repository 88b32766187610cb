"""A rule file with all that it includes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from transfer import limits
from transfer.errors import Place, RuleError
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.parser import parse_rules
from transfer.rewrite.reading.rule_files import RuleFiles
from transfer.rewrite.reading.rule_text import RuleText
from transfer.system.files import display_name

_MOST_MISTAKES = 50

Definition: TypeAlias = syntax.Macro | syntax.Template
Signature: TypeAlias = tuple[str, int]


@dataclass(slots=True)
class Source:
    """The statements of a file and its includes, sorted by kind, in file order."""

    record: RuleFiles
    name: str = ""
    files: list[Path] = field(default_factory=list)
    steps: list[syntax.WrittenStep] = field(default_factory=list)
    # Each with the files that lead to it by includes, its own last.
    permanent: list[tuple[syntax.Permanent, tuple[Path, ...]]] = field(default_factory=list)
    options: list[syntax.Option] = field(default_factory=list)
    definitions: dict[Signature, Definition] = field(default_factory=dict)
    # For each file, how many of the steps stand before its end.
    ends: dict[str, int] = field(default_factory=dict)
    # Where mistakes are collected instead of raised; and the code that they made unreadable.
    mistakes: list[RuleError] | None = None
    unread: list[str] = field(default_factory=list)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        try:
            yield
        except RuleError as error:
            if self.mistakes is None:
                raise
            self.mistakes.append(error)


def read_source(name: str | Path | RuleFiles, mistakes: list[RuleError] | None = None) -> Source:
    """Read the rule file of that path, or else the shipped set of that name."""
    record = name if isinstance(name, RuleFiles) else RuleFiles(str(name))
    path, resolved = record.find(record.name, Path())
    source = Source(record, mistakes=mistakes)
    source.definitions = _read(path, source, (resolved,))
    source.name = source.name or path.stem
    return source


def _read(path: Path, source: Source, chain: tuple[Path, ...]) -> dict[Signature, Definition]:
    """Add a file's statements to `source`, and return the definitions in force in it."""
    source.files.append(path)
    own: dict[Signature, Definition] = {}
    included: list[Definition] = []
    for statement in _statements(path, source):
        if isinstance(statement, syntax.Include):
            with source.collecting():
                target, resolved = _included(statement, path, chain, source)
                included += _read(target, source, (*chain, resolved)).values()
        elif isinstance(statement, syntax.Macro | syntax.Template):
            with source.collecting():
                _define(own, statement)
        elif isinstance(statement, syntax.Permanent):
            source.permanent.append((statement, chain))
        elif isinstance(statement, syntax.Option):
            source.options.append(statement)
        elif isinstance(statement, syntax.SetName):
            source.name = source.name if len(chain) > 1 else statement.name
        else:
            source.steps.append(statement)
    source.ends[str(path)] = len(source.steps)
    inherited: dict[Signature, Definition] = {}
    for definition in included:
        if _signature(definition) not in own:
            with source.collecting():
                _define(inherited, definition)
    return inherited | own


def _statements(path: Path, source: Source) -> list[syntax.Statement]:
    file = RuleText(display_name(path), source.record.read(path))
    for _ in range(_MOST_MISTAKES):
        with source.collecting():
            return parse_rules(file)
        assert source.mistakes and source.mistakes[-1].place
        file, statement = file.without_statement(source.mistakes[-1].place)
        source.unread.append(statement)
        if not statement.strip():
            break
    return []


def _included(
    include: syntax.Include, path: Path, chain: tuple[Path, ...], source: Source
) -> tuple[Path, Path]:
    target, resolved = source.record.find(include.name, path.parent, chain[-1], include.place)
    if resolved in chain:
        raise RuleError(f"{include.name} includes itself, by way of this file", include.place)
    if len(chain) > limits.RULE_DEPTH or len(source.files) >= limits.RULE_FILES:
        cause = (
            f"includes go past the limit of {limits.RULE_DEPTH} deep or {limits.RULE_FILES:,} files"
        )
        raise RuleError(cause, include.place)
    return target, resolved


def _signature(definition: Definition) -> Signature:
    return definition.name, len(definition.parameters)


def _define(definitions: dict[Signature, Definition], definition: Definition) -> None:
    earlier = definitions.setdefault(_signature(definition), definition)
    if not _same_spot(earlier.place, definition.place):
        cause = f"{definition.name} is defined twice; the first definition is at {earlier.place}"
        raise RuleError(cause, definition.place)


def _same_spot(one: Place, other: Place) -> bool:
    if (one.line, one.column) != (other.line, other.column):
        return False
    return one.file == other.file or Path(one.file).resolve() == Path(other.file).resolve()
