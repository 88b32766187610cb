"""A rule set: loaded once, run on any number of fact sets."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, fields, replace
from os import PathLike, fspath

from transfer.errors import InputError, Notice, Place, RuleError
from transfer.prolog.terms import NODE_NUMBER, Fact, Term, subterms
from transfer.prolog.writer import write_term
from transfer.rewrite.compiled import CompiledStep, Tables
from transfer.rewrite.conflicts import Conflict
from transfer.rewrite.engine import Bounds, Run
from transfer.rewrite.expansion import Expander
from transfer.rewrite.rules import Step, terms_of
from transfer.rewrite.sources import Source, read_source
from transfer.rewrite.store import Relation, Store, by_key
from transfer.rewrite.syntax import Option
from transfer.rewrite.tables import table_rows

FORMAT_VERSION = 1
_VERSION_OPTION = "format_version"


@dataclass(frozen=True, slots=True)
class Outcome:
    """The facts that the rules leave, and the conflicts that were settled on the way."""

    facts: list[Fact]
    conflicts: tuple[Conflict, ...]


class RuleSet:
    """The rules of one file and its includes. Get one from `load_rules`."""

    def __init__(self, source: Source) -> None:
        self.name = source.name
        self.files = source.files
        self.warnings: list[Notice] = []
        self.bounds = Bounds()
        self.source = source
        for option in source.options:
            with source.collecting():
                self._set(option)
        expander = Expander(source.definitions)
        steps: list[Step] = []
        counts = [0]
        for statement in source.steps:
            with source.collecting():
                steps += expander.steps([statement])
            counts.append(len(steps))
        self.ends = {file: counts[end] for file, end in source.ends.items()}
        for definition in source.definitions.values():
            with source.collecting():
                expander.try_out(definition)
        self.rows: dict[Fact, Place] = {}
        with source.collecting():
            self.rows = table_rows(source, expander, steps, self.warnings.append)
        self.used_definitions = expander.used
        self._relations = {key: Relation(it, shared=True) for key, it in by_key(self.rows).items()}
        self.tables = Tables(frozenset(self.rows), self._relations.keys())
        self.steps: list[CompiledStep] = []
        for step in steps:
            with source.collecting():
                self.steps.append(CompiledStep(step, self.tables))
        written = tuple(term for step in steps for term in terms_of(step))
        self._first_free_node = _first_free_node([*self.rows, ("", *written)])

    def _set(self, option: Option) -> None:
        known = [_VERSION_OPTION, *(bound.name for bound in fields(Bounds))]
        name, value = option.name, option.value
        if not isinstance(name, str) or name not in known:
            cause = f"unknown option {write_term(name)} is ignored"
            self.warnings.append(Notice(cause, option.place, (f"the options: {', '.join(known)}",)))
        elif not isinstance(value, str) or not NODE_NUMBER.fullmatch(value) or value == "0":
            raise RuleError(f"{name} takes a positive whole number", option.place)
        elif name != _VERSION_OPTION:
            self.bounds = replace(self.bounds, **{name: int(value)})
        elif int(value) > FORMAT_VERSION:
            cause = f"this file is in rule format {value}; upgrade tiger-transfer to read it"
            raise RuleError(cause, option.place)

    def store_of(self, facts: Collection[Fact]) -> Store:
        """The facts and the tables."""
        store = Store(dict(self._relations))
        store.next_node = max(self._first_free_node, _first_free_node(facts))
        store.add(facts)
        return store

    def outcomes(self, facts: Collection[Fact], run: Run | None = None) -> Iterator[Outcome]:
        """Each outcome, lazily. Raises `InputError` at a limit, or if `stop` leaves none."""
        run = run or Run(self.steps, self.bounds)
        survivors = 0
        for state in run.outcomes(self.store_of(facts)):
            survivors += 1
            left = [fact for fact in state.store if fact not in self.tables.facts]
            yield Outcome(left, state.conflicts)
        if not survivors and run.last_stop:
            origin = run.last_stop.origin
            raise InputError(
                "this rule has a stop that leaves no outcome", origin.place, origin.notes()
            )


def load_rules(name: str | PathLike[str]) -> RuleSet:
    """Load a rule file, or a shipped set by its name. Raises `RuleError` for a mistake in it."""
    return RuleSet(read_source(fspath(name)))


def _first_free_node(facts: Iterable[Fact]) -> int:
    parts: list[Term] = [part for fact in facts for part in fact if type(part) is not str]
    parts += [inner for part in parts if type(part) is tuple for inner in subterms(part)]
    return 1 + max((part for part in parts if type(part) is int), default=-1)
