"""A rule set: loaded once, run on any number of fact sets."""

from collections.abc import Collection, Iterator
from dataclasses import astuple, dataclass
from functools import cached_property, partial
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from transfer.errors import InputError, Notice, Place, RuleError
from transfer.prolog.terms import Fact
from transfer.rewrite.compiling.codegen import Code
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.compiling.programs import Program, code_of
from transfer.rewrite.reading.rule_files import RuleFiles
from transfer.rewrite.running.conflicts import Conflict
from transfer.rewrite.running.engine import Bounds, Run
from transfer.rewrite.running.store import Relation, Store, Tables, by_key, first_free_node
from transfer.system import cache, clock
from transfer.system.files import STANDARD_STREAM

if TYPE_CHECKING:
    from transfer.rewrite.loading import LoadedRules
    from transfer.rewrite.reading.includes import Source


# For the cache, all rules are compiled at once.
_MOST_CACHED_RULES = 10_000


@dataclass(frozen=True, slots=True)
class Outcome:
    """The facts that the rules leave, and the conflicts that were settled on the way."""

    facts: list[Fact]
    conflicts: tuple[Conflict, ...]


class _Essence(NamedTuple):
    """What running needs besides the programs, as plain data."""

    name: str
    files: list[str]
    bounds: tuple[int, ...]
    rows: frozenset[Fact]
    first_free_node: int


class RuleSet:
    """The rules of one file and its includes. Get one from `load_rules`.

    One that comes from the cache parses its files only when more is needed than its programs.
    """

    def __init__(
        self, record: RuleFiles, mistakes: list[RuleError] | None = None, cached: Any = None
    ) -> None:
        self.record, self._mistakes = record, mistakes
        essence = self._essence = _Essence(*cached[0]) if cached else _essence_of(self.loaded)
        self.name, self.files = essence.name, list(map(Path, essence.files))
        self.bounds = Bounds(*essence.bounds)
        self.warnings: list[Notice] = [] if cached else self.loaded.warnings
        self._relations = {
            key: Relation(it, shared=True) for key, it in by_key(essence.rows).items()
        }
        self.tables = Tables(essence.rows, self._relations.keys())
        if cached:
            parts = [(needs, repeats, partial(Code, *code)) for needs, repeats, code in cached[1]]
        else:
            parts = [(it.needs, it.repeats, partial(code_of, it)) for it in self.steps]
        self._programs = [Program(at, *it, self.tables) for at, it in enumerate(parts)]

    def __reduce__(self) -> tuple[Any, ...]:
        """Another process or machine gets the files' texts."""
        return _from_record, (self.record,)

    @cached_property
    def loaded(self) -> "LoadedRules":
        with clock.paused():
            # The parser is slow to import.
            from transfer.rewrite.loading import LoadedRules
            from transfer.rewrite.reading.includes import read_source

            return LoadedRules(read_source(self.record, self._mistakes))

    @property
    def source(self) -> "Source":
        return self.loaded.source

    @property
    def steps(self) -> list[CompiledStep]:
        return self.loaded.steps

    @property
    def rows(self) -> dict[Fact, Place]:
        return self.loaded.rows

    def for_cache(self) -> tuple[Any, ...]:
        programs = [(it.needs, it.repeats, tuple(it.code())) for it in self._programs]
        return tuple(self._essence), programs

    def store_of(self, facts: Collection[Fact]) -> Store:
        """The facts and the tables."""
        store = Store(dict(self._relations))
        store.next_node = max(self._essence.first_free_node, first_free_node(facts))
        store.add(facts)
        return store

    def outcomes(self, facts: Collection[Fact], run: Run | None = None) -> Iterator[Outcome]:
        """Each outcome, lazily. Raises `InputError` at a limit, or if `stop` leaves none."""
        run = run or Run(lambda: self.steps, self.bounds, self._programs)
        survivors, permanent = 0, self.tables.facts
        for state in run.outcomes(self.store_of(facts)):
            survivors += 1
            yield Outcome([it for it in state.store if it not in permanent], state.conflicts)
        if not survivors and run.last_stop:
            origin = run.last_stop.origin
            raise InputError(
                "this rule has a stop that leaves no outcome", origin.place, origin.notes()
            )


def _essence_of(loaded: "LoadedRules") -> _Essence:
    name, files = loaded.source.name, list(map(str, loaded.source.files))
    return _Essence(
        name, files, astuple(loaded.bounds), loaded.tables.facts, loaded.first_free_node
    )


def load_rules(name: str | PathLike[str]) -> RuleSet:
    """Load a rule file, or a shipped set by its name. Raises `RuleError` for a mistake in it."""
    name = fspath(name)
    entry = None if name == STANDARD_STREAM else cache.load(_cache_key(name))
    if entry and (record := RuleFiles(*entry[0])).is_current():
        return RuleSet(record, cached=entry[1])
    rules = RuleSet(record := RuleFiles(name))
    # A pipe cannot be read again to see whether it has changed.
    is_lasting = all(map(Path.is_file, rules.files)) and not rules.warnings
    if is_lasting and len(rules.steps) <= _MOST_CACHED_RULES and cache.is_on():
        cache.store(_cache_key(name), (astuple(record), rules.for_cache()))
    return rules


def _from_record(record: RuleFiles) -> RuleSet:
    entry = cache.load(_cache_key(record.name))
    return RuleSet(record, cached=entry[1] if entry and RuleFiles(*entry[0]) == record else None)


def _cache_key(name: str) -> str:
    return f"rules {Path(name).absolute()} {name}"
