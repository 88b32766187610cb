"""Running one case."""

import io
import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from transfer.conversion.export import Settings
from transfer.conversion.recording import (
    Recording,
    Subject,
    choose,
    is_bare_facts,
    record,
    subjects_in,
)
from transfer.errors import InputError, Place, Reporter, RuleError, TransferError, UsageError
from transfer.lfg.text_form.reader import SIGN as TEXT_FORM_SIGN
from transfer.prolog.writer import write_facts
from transfer.regression import expectations
from transfer.regression.cases import Case, is_content, read_cases
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.reading.rule_files import RuleFiles, find_rules
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.store import RewriteFault
from transfer.system.decoding import TextFile
from transfer.system.files import open_text
from transfer.treebank.formats.detection import loader_by_content
from transfer.treebank.formats.outline import read_outline, write_outline

PASSED, FAILED, KNOWN_FAILURE, UPDATED = "passed", "failed", "known failure", "updated"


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

    def __init__(self, rules: RuleSet | None, report: Reporter) -> None:
        self._rules = rules
        self._report = report
        self._loaded: dict[Path, RuleSet] = {}

    def settings(self, case: Case) -> Settings:
        """Raises `RuleError`."""
        rules = self._rules
        if not rules and "rules" in case.fields:
            try:
                path = find_rules(case.fields["rules"], case.path.parent)
            except RuleError as error:
                raise RuleError(error.cause, case.place, error.notes) from None
            if path.resolve() not in self._loaded:
                self._loaded[path.resolve()] = RuleSet(RuleFiles(os.path.normpath(path)))
                for warning in self._loaded[path.resolve()].warnings:
                    self._report(warning)
            rules = self._loaded[path.resolve()]
        return Settings(rules, keep_unary=case.fields.get("keep unary") == "yes")

    def run(self, case: Case) -> tuple[Result, Recording | None]:
        result, recording = Result(name=case.name, place=case.place), None
        try:
            recording = record(subject_of(case, self._report), self.settings(case))
            if recording.error:
                result.details = str(recording.error).split("\n")
            else:
                _Judge(case, recording, result).judge()
        except (TransferError, RewriteFault) as error:
            # A case that cannot be read is no known failure of the rules.
            result.status, result.details, result.snapshots = FAILED, str(error).split("\n"), {}
            return result, recording
        if "known failure" not in case.fields:
            result.status = FAILED if result.details else PASSED
        elif result.details:
            result.status, result.details, result.snapshots = (
                KNOWN_FAILURE,
                [case.fields["known failure"]],
                {},
            )
        else:
            result.status, result.details = FAILED, ["it passes now; remove 'known failure'"]
        return result, recording


class _Judge:
    def __init__(self, case: Case, recording: Recording, result: Result) -> None:
        assert recording.conversion
        self._case, self._recording, self._result = case, recording, result
        self._conversion, self._file = recording.conversion, str(case.path)

    def judge(self) -> None:
        sections, conversion, file = self._case.sections, self._conversion, self._file
        if not sections.keys() - {"input", "warnings"}:
            self._result.details.append("it expects nothing; record a snapshot with --update")
            whole = (
                {"tree": write_outline(conversion.tree)}
                if conversion.tree
                else {"all facts": self._facts()}
            )
            self._result.snapshots |= whole
        for name, section in sections.items():
            if name in ("edges", "facts") and not section.content():
                raise InputError(f"the section {name} is empty", Place(file, section.line))
            if name == "facts":
                self._result.details += expectations.of_facts(section, file, self._recording)
            elif name == "all facts":
                self._snapshot(
                    name, expectations.of_all_facts(section, file, self._facts()), self._facts()
                )
            elif name in ("tree", "edges") and not conversion.tree:
                raise InputError("bare facts give no tree; expect facts", Place(file, section.line))
            elif name == "edges" and conversion.tree:
                self._result.details += expectations.of_edges(section, file, conversion.tree)
            elif name == "tree" and conversion.tree:
                lines = write_outline(conversion.tree, expectations.wants_morphology(section, file))
                self._snapshot(name, expectations.of_tree(section, file, conversion.tree), lines)
        warnings = [" ".join(notice.cause.split()) for notice in conversion.notices]
        expected = (
            [line.strip() for _, line in sections["warnings"].content()]
            if "warnings" in sections
            else []
        )
        self._snapshot("warnings", expectations.differing_lines(expected, warnings), warnings)

    def _facts(self) -> list[str]:
        return write_facts(set(self._conversion.facts))

    def _snapshot(self, name: str, complaints: Iterator[str], actual: list[str]) -> None:
        if lines := list(complaints):
            self._result.details += [f"{name}: {lines[0]}", *lines[1:]]
            self._result.snapshots[name] = actual


def subject_of(case: Case, warn: Reporter) -> Subject:
    if "input" in case.fields:
        path = case.path.parent / case.fields["input"]
        with open_text(path, warn) as file:
            return _only(subjects_in(file, path.suffix.lower(), warn), case)
    section = case.sections["input"]
    # The blank lines keep the line numbers of messages true.
    text = "\n" * section.line + "\n".join(
        it if is_content(it) or it.startswith("%%") else "" for it in section.lines
    )
    start = TextFile(io.BytesIO(text.lstrip().encode()), "")
    if (
        TEXT_FORM_SIGN.match(text)
        or loader_by_content(start)
        or is_bare_facts(text)
        or "fstructure" in text
    ):
        return _only(
            subjects_in(TextFile(io.BytesIO(text.encode()), str(case.path)), "", warn), case
        )
    return read_outline(section.content(), Place(str(case.path), section.line))


def _only(subjects: Iterator[Subject | InputError], case: Case) -> Subject:
    if "sentence" in case.fields:
        return choose(subjects, case.fields["sentence"])
    found = list(islice(subjects, 2))
    if len(found) > 1:
        raise InputError("the input has several sentences; name one by 'sentence: ID'", case.place)
    return choose(found, None)


def named_case(
    path: Path, name: str | None, rules: RuleSet | None, report: Reporter
) -> tuple[Subject, Settings]:
    """The case of that name, else the first whose name has it; by default the first."""
    cases = read_cases(path)
    fitting = [it for it in cases if it.name == name] or [
        it for it in cases if (name or "") in it.name
    ]
    if not fitting:
        raise UsageError(
            f"there is no case {name or ''}{suggestion(name or '', [it.name for it in cases])}",
            Place(str(path)),
        )
    return subject_of(fitting[0], report), Runner(rules, report).settings(fitting[0])
