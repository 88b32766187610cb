"""The job `readings`: how ambiguous each export is, and what tells its readings apart."""

from collections.abc import Iterator
from typing import Any

from transfer.commands.arguments import Inputs, paths_of
from transfer.conversion.choosing import Choice, Wishes
from transfer.errors import InputError, Notice, Reporter, raise_errors
from transfer.lfg.export import Export
from transfer.lfg.packed.ranking import marks_of
from transfer.lfg.packed.readings import within_limit
from transfer.sources.listing import list_files
from transfer.sources.source import exports_of
from transfer.system.files import PathName
from transfer.tiger.numbering import split_prefix

FORMAT_VERSION = 1


def readings(
    inputs: Inputs,
    *,
    decisions: PathName | None = None,
    ranking: PathName | None = None,
    ignore_select: bool = False,
    every: bool = False,
    report: Reporter = raise_errors,
) -> Iterator[dict[str, Any]]:
    """Yield, for each export, the line that ``readings --json`` prints."""
    wishes = Wishes.of(None, decisions, ranking, ignore_select)
    exports = exports_of(list_files(paths_of(inputs), report), report)
    return _records(exports, wishes, every, report)


def _records(
    exports: Iterator[Export | InputError], wishes: Wishes, every: bool, report: Reporter
) -> Iterator[dict[str, Any]]:
    met: set[int | str] = set()
    for position, export in enumerate(exports, 1):
        try:
            if isinstance(export, InputError):
                raise export
            met.update(wishes.met_by(export))
            record = _record(export, position, wishes, every, report)
        except InputError as error:
            report(error)
        else:
            yield record
    for notice in wishes.unmet(met):
        report(notice)


def _record(
    export: Export, position: int, wishes: Wishes, every: bool, report: Reporter
) -> dict[str, Any]:
    with within_limit(export):
        choice = Choice(export, wishes)
        choice.obey(report)
        choice.prefer()
    counted, number = choice.readings, split_prefix(export.sentence)[0]
    record: dict[str, Any] = {
        "format_version": FORMAT_VERSION,
        "id": str(position if number is None else number),
        "file": export.span.file,
        "line": export.span.line,
        "sentence": export.sentence,
        "readings": counted.count(counted.everything),
        "after_select": counted.count(counted.selected),
        "left": choice.count,
        "decisions": [
            {"key": key, "holds": holds}
            for holds, key in dict.fromkeys(it[:2] for it in wishes.decisions_for(export.sentence))
        ],
        "marks": None,
        "discriminants": None,
    }
    try:
        with within_limit(export):
            record["marks"] = sorted(marks_of(choice.graph))
            record["discriminants"] = _discriminants(choice, every)
    except InputError as error:
        report(Notice(f"no discriminants are listed: {error.cause}", error.place))
    return record


def _discriminants(choice: Choice, every: bool) -> list[dict[str, Any]]:
    sets = choice.readings.sets
    return [
        {
            "key": it.key,
            "text": it.text,
            "kind": it.kind,
            "readings": sets.count(sets.both(choice.left, it.where)),
        }
        for it in (choice.discriminants.telling(choice.left, every) if choice.count > 1 else ())
    ]
