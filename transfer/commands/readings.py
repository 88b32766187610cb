"""`readings`: how ambiguous each export is, and what tells its readings apart."""

from collections.abc import Iterator
from typing import Any

from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.choice import ReadingChoice, UsedPart
from transfer.conversion.choosing.means import apply_demands, apply_preferences
from transfer.errors import InputError, Notice, Reporter, raise_errors
from transfer.lfg.export import Export
from transfer.lfg.packed.ranking import ot_marks
from transfer.lfg.packed.readings import within_limit
from transfer.sources.source import Inputs, Sources, resolve
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.tiger.numbering import split_prefix

FORMAT_VERSION = 1


def readings(
    inputs: Inputs,
    *,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    ignore_select: bool = False,
    every: bool = False,
    encoding: str | None = None,
    report: Reporter = raise_errors,
) -> Iterator[dict[str, Any]]:
    """Yield, for each export, the line that ``readings --json`` prints."""
    options = InputOptions(encoding)
    choice = ReadingChoice.of(None, decisions, ranking, ignore_select, warn=report, options=options)
    return _records(resolve(inputs, report, options=options), choice, every, report)


def _records(
    sources: Sources, choice: ReadingChoice, every: bool, report: Reporter
) -> Iterator[dict[str, Any]]:
    used: set[UsedPart] = set()
    for position, export in enumerate(sources.exports(report), 1):
        if isinstance(export, InputError):
            report(export)
            continue
        used.update(choice.parts_used_by(export))
        try:
            candidates = _narrowed(export, choice, report)
        except InputError as error:
            report(error)
            continue
        yield _counts(candidates, position, choice) | _differences(candidates, every, report)
    for notice in choice.notices_of_unused(used):
        report(notice)


def _narrowed(export: Export, choice: ReadingChoice, report: Reporter) -> Candidates:
    with within_limit(export):
        candidates = Candidates(export, choice.ignores_select)
        apply_demands(candidates, choice, report)
        apply_preferences(candidates, choice)
    return candidates


def _counts(candidates: Candidates, position: int, choice: ReadingChoice) -> dict[str, Any]:
    export = candidates.export
    number, _ = split_prefix(export.sentence)
    decisions = choice.decisions_for(export.sentence)
    distinct_decisions = dict.fromkeys((decision.key, decision.holds) for decision in decisions)
    return {
        "format_version": FORMAT_VERSION,
        "id": str(position if number is None else number),
        "file": export.span.file,
        "line": export.span.line,
        "sentence": export.sentence,
        "readings": candidates.total,
        "after_select": candidates.readings.count(candidates.readings.selected),
        "left": candidates.count,
        "decisions": [{"key": key, "holds": holds} for key, holds in distinct_decisions],
    }


def _differences(candidates: Candidates, every: bool, report: Reporter) -> dict[str, Any]:
    """The OT marks and the discriminants; None for what is past the limits."""
    marks = discriminants = None
    try:
        with within_limit(candidates.export):
            marks = sorted(ot_marks(candidates.graph))
            discriminants = _discriminants(candidates, every)
    except InputError as error:
        report(Notice(f"no discriminants are listed: {error.cause}", error.place))
    return {"marks": marks, "discriminants": discriminants}


def _discriminants(candidates: Candidates, every: bool) -> list[dict[str, Any]]:
    if candidates.count <= 1:
        return []
    return [
        {
            "key": discriminant.key,
            "text": discriminant.text,
            "kind": discriminant.kind,
            "readings": candidates.count_within(discriminant.where),
        }
        for discriminant in candidates.discriminants.telling(candidates.left, every)
    ]
