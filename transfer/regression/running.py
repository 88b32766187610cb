"""Running one case."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from transfer import limits
from transfer.conversion.recording import (
    Recording,
    record,
)
from transfer.conversion.settings import Settings
from transfer.errors import InputError, Place, Reporter, RuleError, TransferError, UsageError, Warn
from transfer.prolog.writer import write_facts
from transfer.regression import expectations
from transfer.regression.cases import Case, Section, read_cases
from transfer.regression.inputs import input_of
from transfer.rewrite.primitives.store import RewriteFault
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.reading.rule_files import RuleFiles, find_rules
from transfer.rewrite.ruleset import RuleSet
from transfer.sources.rule_inputs import RuleInput
from transfer.system import clock
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.treebank.formats.outline import write_outline
from transfer.treebank.sentence import Sentence

PASSED, FAILED, KNOWN_FAILURE, UPDATED = "passed", "failed", "known failure", "updated"
# A sentence of a test file that has no count to compare ours with.
NOT_COMPARED = "not compared"


@dataclass(slots=True, kw_only=True)
class Result:
    """`snapshots` are the sections that an update would write, where they differ."""

    name: str
    place: Place
    status: str = PASSED
    details: list[str] = field(default_factory=list)
    snapshots: dict[str, list[str]] = field(default_factory=dict, repr=False)

    def __str__(self) -> str:
        return "\n    ".join([f"{self.place}: {self.status}: {self.name}", *self.details])


class Runner:
    """Loads each rule set once. `rules` stands in for those that the cases name."""

    def __init__(
        self,
        rules: RuleSet | None,
        report: Reporter,
        options: InputOptions = NO_OPTIONS,
        time_limit: float | None = limits.SECONDS,
    ) -> None:
        self.options = options
        self._time_limit = time_limit
        self._rules = rules
        self._report = report
        self._loaded: dict[Path, RuleSet] = {}

    def run(self, case: Case) -> tuple[Result, Recording | None]:
        result = Result(name=case.name, place=case.place)
        recording = None
        try:
            rule_input = input_of(case, self._report, self.options)
            recording = record(rule_input, self.settings(case), self._time_limit)
            if recording.error:
                result.details = str(recording.error).split("\n")
            else:
                # An expectation may have guards too.
                with clock.bounded(self._time_limit, "judging this case", case.place):
                    _Judge(case, recording, result, self._report).judge()
        except (TransferError, RewriteFault) as error:
            # A case that cannot be read is no known failure of the rules.
            result.status = FAILED
            result.details = str(error).split("\n")
            result.snapshots = {}
        else:
            _set_status(result, case.fields.get("known failure"))
        return result, recording

    def settings(self, case: Case) -> Settings:
        """Raises `RuleError`."""
        rules = self._rules or self._rules_named_by(case)
        return Settings(rules, keep_unary=case.fields.get("keep unary") == "yes")

    def _rules_named_by(self, case: Case) -> RuleSet | None:
        if "rules" not in case.fields:
            return None
        try:
            path = find_rules(case.fields["rules"], case.path.parent)
        except RuleError as error:
            raise RuleError(error.cause, case.place, error.notes) from None
        if path.resolve() not in self._loaded:
            rule_set = RuleSet(RuleFiles(os.path.normpath(path), encoding=self.options.encoding))
            self._loaded[path.resolve()] = rule_set
            for warning in rule_set.warnings:
                self._report(warning)
        return self._loaded[path.resolve()]


def _set_status(result: Result, known_failure: str | None) -> None:
    if known_failure is None:
        result.status = FAILED if result.details else PASSED
    elif result.details:
        result.status = KNOWN_FAILURE
        result.details = [known_failure]
        result.snapshots = {}
    else:
        result.status = FAILED
        result.details = ["it passes now; remove 'known failure'"]


class _Judge:
    """Holds a conversion against each section of its case, and notes complaints in `result`."""

    def __init__(self, case: Case, recording: Recording, result: Result, warn: Warn) -> None:
        assert recording.conversion
        self._warn = warn
        self._sections = case.sections
        self._file = str(case.path)
        self._recording = recording
        self._conversion = recording.conversion
        self._result = result

    def judge(self) -> None:
        if not self._sections.keys() - {"input", "warnings"}:
            self._offer_first_snapshot()
        for name, section in self._sections.items():
            if name in ("edges", "facts") and not section.content():
                raise InputError(f"the section {name} is empty", Place(self._file, section.line))
            if name == "facts":
                self._result.details += expectations.check_facts(
                    section, self._file, self._recording
                )
            elif name == "edges":
                tree = self._tree_for(section)
                self._result.details += expectations.check_edges(section, self._file, tree)
            elif name == "all facts":
                self._judge_all_facts(section)
            elif name == "tree":
                self._judge_tree(section)
        self._judge_warnings()

    def _offer_first_snapshot(self) -> None:
        self._result.details.append("it expects nothing; record a snapshot with --update")
        if self._conversion.tree:
            self._result.snapshots["tree"] = write_outline(self._conversion.tree)
        else:
            self._result.snapshots["all facts"] = self._fact_lines()

    def _judge_all_facts(self, section: Section) -> None:
        lines = self._fact_lines()
        complaints = expectations.check_all_facts(section, self._file, lines, self._warn)
        self._note_snapshot("all facts", complaints, lines)

    def _judge_tree(self, section: Section) -> None:
        tree = self._tree_for(section)
        expected, actual = expectations.compared_outlines(section, self._file, tree)
        self._note_snapshot("tree", expectations.differing_lines(expected, actual), actual)

    def _judge_warnings(self) -> None:
        """A case without the section expects none."""
        section = self._sections.get("warnings")
        expected = [line.strip() for _, line in section.content()] if section else []
        actual = [" ".join(notice.cause.split()) for notice in self._conversion.notices]
        self._note_snapshot("warnings", expectations.differing_lines(expected, actual), actual)

    def _tree_for(self, section: Section) -> Sentence:
        if not self._conversion.tree:
            cause = "bare facts give no tree; expect facts"
            raise InputError(cause, Place(self._file, section.line))
        return self._conversion.tree

    def _fact_lines(self) -> list[str]:
        return write_facts(set(self._conversion.facts))

    def _note_snapshot(self, name: str, complaints: Iterator[str], actual: list[str]) -> None:
        """With complaints, the `actual` lines are what an update would write."""
        if lines := list(complaints):
            self._result.details += [f"{name}: {lines[0]}", *lines[1:]]
            self._result.snapshots[name] = actual


def named_case(
    path: Path, name: str | None, rules: RuleSet | None, report: Reporter, options: InputOptions
) -> tuple[RuleInput, Settings]:
    """The case of that name, else the first whose name has it; by default the first."""
    cases = read_cases(path, report, options)
    wanted = name or ""
    exact = [case for case in cases if case.name == wanted]
    matching = exact or [case for case in cases if wanted in case.name]
    if not matching:
        hint = suggestion(wanted, [case.name for case in cases])
        raise UsageError(f"there is no case {wanted}{hint}", Place(str(path)))
    case = matching[0]
    return input_of(case, report, options), Runner(rules, report, options).settings(case)
