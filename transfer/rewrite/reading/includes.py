"""A rule file with all that it includes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from transfer import limits
from transfer.errors import Notice, Place, RuleError
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.parser import parse_rules
from transfer.rewrite.reading.rule_files import RuleFiles
from transfer.rewrite.reading.syntax import Definition, Signature
from transfer.rewrite.rule_text import RuleText
from transfer.system.files import display_name

_MOST_MISTAKES = 50

# The resolved paths that lead to a file by includes, the file itself last.
IncludeChain: TypeAlias = tuple[Path, ...]


@dataclass(slots=True)
class Source:
    """The statements of a file and its includes, sorted by kind, in file order."""

    record: RuleFiles
    name: str = ""
    files: list[Path] = field(default_factory=list)
    steps: list[syntax.WrittenStep] = field(default_factory=list)
    permanent: list[tuple[syntax.Permanent, IncludeChain]] = field(default_factory=list)
    options: list[syntax.Option] = field(default_factory=list)
    warnings: list[Notice] = field(default_factory=list)
    definitions: dict[Signature, Definition] = field(default_factory=dict)
    # For each file, how many of the steps stand before its end.
    ends: dict[str, int] = field(default_factory=dict)
    # If this is a list, mistakes are collected in it instead of raised.
    mistakes: list[RuleError] | None = None
    # The code of the statements that were skipped for a mistake.
    unread: list[str] = field(default_factory=list)

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """A block whose `RuleError` goes to `mistakes`, if those are collected."""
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
    source.definitions = _read_file(path, (resolved,), source)
    source.name = source.name or path.stem
    return source


def _read_file(path: Path, chain: IncludeChain, source: Source) -> dict[Signature, Definition]:
    """Add a file's statements to `source`, and return the definitions in force in it."""
    source.files.append(path)
    defined_here: dict[Signature, Definition] = {}
    included: list[Definition] = []
    for statement in _parse_file(path, source):
        if isinstance(statement, syntax.Include):
            with source.collecting():
                included += _read_included(statement, path.parent, chain, source).values()
        elif isinstance(statement, syntax.Macro | syntax.Template):
            with source.collecting():
                _define(defined_here, statement)
        elif isinstance(statement, syntax.Permanent):
            source.permanent.append((statement, chain))
        elif isinstance(statement, syntax.Option):
            source.options.append(statement)
        elif isinstance(statement, Notice):
            source.warnings.append(statement)
        elif isinstance(statement, syntax.SetName):
            is_main_file = len(chain) == 1
            if is_main_file:
                source.name = statement.name
        else:
            source.steps.append(statement)
    source.ends[str(path)] = len(source.steps)
    return _merge_definitions(included, defined_here, source)


def _parse_file(path: Path, source: Source) -> list[syntax.Statement]:
    """Its statements. Where mistakes are collected, a statement that has one is skipped."""
    file = RuleText(display_name(path), source.record.read(path))
    for _ in range(_MOST_MISTAKES):
        with source.collecting():
            return parse_rules(file)
        assert source.mistakes and source.mistakes[-1].place
        file, skipped = file.without_statement(source.mistakes[-1].place)
        source.unread.append(skipped)
        if not skipped.strip():
            break
    return []


def _read_included(
    include: syntax.Include, folder: Path, chain: IncludeChain, source: Source
) -> dict[Signature, Definition]:
    path, resolved = source.record.find(include.name, folder, chain[-1], include.place)
    if resolved in chain:
        raise RuleError(f"{include.name} includes itself, by way of this file", include.place)
    if len(chain) > limits.RULE_DEPTH or len(source.files) >= limits.RULE_FILES:
        limit = f"{limits.RULE_DEPTH} deep or {limits.RULE_FILES:,} files"
        raise RuleError(f"includes go past the limit of {limit}", include.place)
    return _read_file(path, (*chain, resolved), source)


def _merge_definitions(
    included: list[Definition], defined_here: dict[Signature, Definition], source: Source
) -> dict[Signature, Definition]:
    """A file's own definition replaces included ones; two included ones must not clash."""
    inherited: dict[Signature, Definition] = {}
    for definition in included:
        if _signature(definition) not in defined_here:
            with source.collecting():
                _define(inherited, definition)
    return inherited | defined_here


def _signature(definition: Definition) -> Signature:
    return definition.name, len(definition.parameters)


def _define(definitions: dict[Signature, Definition], definition: Definition) -> None:
    earlier = definitions.setdefault(_signature(definition), definition)
    # A file that is included twice brings its definitions twice, which is no clash.
    if not _is_same_place(earlier.place, definition.place):
        cause = f"{definition.name} is defined twice; the first definition is at {earlier.place}"
        raise RuleError(cause, definition.place)


def _is_same_place(first: Place, second: Place) -> bool:
    """The file may be named by different paths."""
    if (first.line, first.column) != (second.line, second.column):
        return False
    return first.file == second.file or Path(first.file).resolve() == Path(second.file).resolve()
