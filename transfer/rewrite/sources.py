"""A rule file with all that it includes."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeAlias

from transfer import limits
from transfer.errors import InputError, Place, RuleError
from transfer.files import STANDARD_STREAM, display_name, read_text
from transfer.rewrite import syntax
from transfer.rewrite.diagnosis import suggestion
from transfer.rewrite.parser import parse_rules
from transfer.rewrite.written import RuleText
from transfer.shipped_files import RULES

SUFFIX = ".pl"
_ENDINGS = ("", SUFFIX, ".prs")
_MOST_MISTAKES = 50

Definition: TypeAlias = syntax.Macro | syntax.Template
Signature: TypeAlias = tuple[str, int]


@dataclass(slots=True)
class Source:
    """The statements of a file and its includes, sorted by kind, in file order."""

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


def shipped_sets() -> list[str]:
    return sorted(path.stem for path in RULES.glob(f"*{SUFFIX}"))


def read_source(name: str | Path, mistakes: list[RuleError] | None = None) -> Source:
    """Read the rule file of that path, or else the shipped set of that name."""
    path = Path(name) if str(name) == STANDARD_STREAM else find_rules(str(name), Path())
    source = Source(mistakes=mistakes)
    source.definitions = _read(path, source, ())
    source.name = source.name or path.stem
    return source


def find_rules(
    name: str, folder: Path, including: Path | None = None, place: Place | None = None
) -> Path:
    # A folder of exports named 'german', or the user's own german.pl that includes
    # the shipped set, must not hide that set.
    for candidate in (base / (name + end) for base in (folder, RULES) for end in _ENDINGS):
        try:
            if candidate.exists() and not candidate.is_dir() and candidate.resolve() != including:
                return candidate
        except (OSError, ValueError):
            continue
    if including and including in [(folder / (name + end)).resolve() for end in _ENDINGS]:
        raise RuleError(f"{name} includes itself", place)
    sets = shipped_sets()
    cause = f"there is no rule file or shipped set named {name}{suggestion(name, sets)}"
    raise RuleError(cause, place, (f"the shipped sets: {', '.join(sets)}",))


def _read(path: Path, source: Source, including: tuple[Path, ...]) -> dict[Signature, Definition]:
    """Add a file's statements to `source`, and return the definitions in force in it."""
    chain = (*including, path.resolve())
    source.files.append(path)
    own: dict[Signature, Definition] = {}
    included: list[Definition] = []
    for statement in _statements(path, source):
        if isinstance(statement, syntax.Include):
            with source.collecting():
                included += _read(_included(statement, path, chain, source), source, chain).values()
        elif isinstance(statement, syntax.Macro | syntax.Template):
            with source.collecting():
                _define(own, statement)
        elif isinstance(statement, syntax.Permanent):
            source.permanent.append((statement, chain))
        elif isinstance(statement, syntax.Option):
            source.options.append(statement)
        elif isinstance(statement, syntax.SetName):
            source.name = source.name if including else statement.name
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
    try:
        file = RuleText(display_name(path), read_text(path))
    except InputError as error:
        raise RuleError(error.cause, error.place) from None
    for _ in range(_MOST_MISTAKES):
        with source.collecting():
            return parse_rules(file)
        assert source.mistakes and source.mistakes[-1].place
        file, statement = file.without_statement(source.mistakes[-1].place)
        source.unread.append(statement)
        if not statement.strip():
            break
    return []


def _included(include: syntax.Include, path: Path, chain: tuple[Path, ...], source: Source) -> Path:
    target = find_rules(include.name, path.parent, chain[-1], include.place)
    if target.resolve() in chain:
        raise RuleError(f"{include.name} includes itself, by way of this file", include.place)
    if len(chain) > limits.RULE_DEPTH or len(source.files) >= limits.RULE_FILES:
        cause = (
            f"includes go past the limit of {limits.RULE_DEPTH} deep or {limits.RULE_FILES:,} files"
        )
        raise RuleError(cause, include.place)
    return target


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
