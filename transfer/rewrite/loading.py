"""Loading a rule set in full from its source."""

from dataclasses import fields, replace

from transfer.errors import Notice, Place, RuleError
from transfer.prolog.terms import NODE_NUMBER, Fact
from transfer.prolog.writer import write_term
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.primitives.store import Tables, by_key, first_free_node
from transfer.rewrite.reading.expansion import Expander
from transfer.rewrite.reading.includes import Source
from transfer.rewrite.reading.syntax import Option
from transfer.rewrite.rules import Step, terms_of
from transfer.rewrite.running.engine import Bounds
from transfer.rewrite.tables import table_rows

FORMAT_VERSION = 1
_VERSION_OPTION = "format_version"


class LoadedRules:
    """The options, tables and steps of a rule set.

    `rows` has the place of each row of the tables, and `ends` the number of steps at the end of
    each file. A mistake raises `RuleError`, unless the source collects its mistakes.
    """

    def __init__(self, source: Source) -> None:
        self.source = source
        self.warnings = list(source.warnings)
        self.bounds = Bounds()
        for option in source.options:
            with source.collecting():
                self._set_option(option)

        expander = Expander(source.definitions)
        steps, self.ends = _expand(source, expander)
        self.rows: dict[Fact, Place] = {}
        with source.collecting():
            self.rows = table_rows(source, expander, steps, self.warnings.append)
        self.used_definitions = expander.used
        self.tables = Tables(frozenset(self.rows), by_key(self.rows).keys())

        self.steps: list[CompiledStep] = []
        for step in steps:
            with source.collecting():
                self.steps.append(CompiledStep(step, self.tables))
        written = tuple(term for step in steps for term in terms_of(step))
        self.first_free_node = first_free_node([*self.rows, written])

    def _set_option(self, option: Option) -> None:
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


def _expand(source: Source, expander: Expander) -> tuple[list[Step], dict[str, int]]:
    """All steps, and their number at the end of each file."""
    steps: list[Step] = []
    # The number of steps that the first so many statements give.
    step_counts = [0]
    for statement in source.steps:
        with source.collecting():
            steps += expander.steps([statement])
        step_counts.append(len(steps))
    for definition in source.definitions.values():
        with source.collecting():
            expander.try_out(definition)
    return steps, {file: step_counts[end] for file, end in source.ends.items()}
