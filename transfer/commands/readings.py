"""`readings`: how ambiguous each export is, and what tells its readings apart."""

from collections.abc import Iterable, Iterator
from typing import Any

from transfer import limits
from transfer.commands.arguments import GrammarName, sources_and_parser
from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.choice import ReadingChoice, UsedPart
from transfer.conversion.choosing.means import apply_demands, apply_preferences
from transfer.errors import InputError, Notice, Reporter, raise_errors
from transfer.lfg.export import Export
from transfer.lfg.packed.ranking import ot_marks
from transfer.lfg.packed.readings import within_limit
from transfer.sources.rule_inputs import id_of
from transfer.sources.source import Inputs
from transfer.system import clock
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions

FORMAT_VERSION = 1


def readings(
    inputs: Inputs,
    *,
    grammar: GrammarName | None = None,
    root: str | None = None,
    form: str | None = None,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    ignore_select: bool = False,
    every: bool = False,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    report: Reporter = raise_errors,
) -> Iterator[dict[str, Any]]:
    """Yield, for each export, the line that ``readings --json`` prints."""
    options = InputOptions(encoding)
    choice = ReadingChoice.of(None, decisions, ranking, ignore_select, warn=report, options=options)
    clock.check_limit(time_limit)
    sources, parser = sources_and_parser(inputs, grammar, root, form, report, options)
    exports = parser.exports(sources, time_limit, report) if parser else sources.exports(report)
    return _records(exports, choice, every, report)


def _records(
    exports: Iterable[Export | InputError], choice: ReadingChoice, every: bool, report: Reporter
) -> Iterator[dict[str, Any]]:
    used: set[UsedPart] = set()
    for position, export in enumerate(exports, 1):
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
    decisions = choice.decisions_for(export.sentence)
    distinct_decisions = dict.fromkeys((decision.key, decision.holds) for decision in decisions)
    return {
        "format_version": FORMAT_VERSION,
        "id": id_of(export, position),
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
            "readings": count,
        }
        for discriminant, count in candidates.discriminants.telling(candidates.left, every)
    ]
