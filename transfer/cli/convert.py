"""``tiger-transfer convert``."""

import os
import signal
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from transfer import limits
from transfer.batch.journal import JournalError, journal_path
from transfer.batch.summary import Summary
from transfer.batch.writers import OUTPUT_FORMATS
from transfer.cli.options import (
    Decisions,
    Encoding,
    Functions,
    IgnoreSelect,
    Model,
    Output,
    Ranking,
    Reading,
    Scheme,
    TimeLimit,
)
from transfer.cli.progress import batch_progress
from transfer.cli.status import INTERRUPTED, SENTENCE_FAILED
from transfer.commands.convert import convert
from transfer.conversion.gold.fitting import VERDICTS
from transfer.errors import UsageError
from transfer.system.output import target_path
from transfer.system.wording import one_of

_MOST_CAUSES = 5
_HINT = "with --resume, the run goes on from where it stopped"


def command(
    inputs: Annotated[
        list[str],
        typer.Argument(
            metavar="INPUT...",
            help="Exports, treebanks, folders, patterns, archives, @LIST, or - for a pipe.",
        ),
    ],
    output: Output = None,
    rules: Annotated[
        str | None,
        typer.Option(
            metavar="SET|FILE",
            help="A rule file; for exports german, german-2002, english, norwegian or pargram "
            "(default: the one that fits); for treebanks flatten, squoia or negra (default: none).",
        ),
    ] = None,
    to: Annotated[
        str | None,
        typer.Option(
            metavar="FORMAT",
            help=f"{one_of(OUTPUT_FORMATS)}. Default: as -o's suffix says.",
        ),
    ] = None,
    text: Annotated[
        str | None, typer.Option(metavar="FILE", help="The original sentences, one a line.")
    ] = None,
    keep_unary: Annotated[
        bool, typer.Option("--keep-unary", help="Keep the phrases that have one child.")
    ] = False,
    before_rules: Annotated[
        bool, typer.Option("--before-rules", help="With facts or prolog: show the rules' input.")
    ] = False,
    scheme: Scheme = None,
    model: Model = None,
    no_fallback: Annotated[
        bool,
        typer.Option("--no-fallback", help="Leave unattached what the grammar did not analyse."),
    ] = False,
    reading: Reading = None,
    decisions: Decisions = None,
    ranking: Ranking = None,
    ignore_select: IgnoreSelect = False,
    gold: Annotated[
        str | None,
        typer.Option(metavar="TREEBANK", help="Take the readings that fit these trees."),
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            "-j",
            min=1,
            metavar="N",
            help="Processes. Default: all cores, for a long job.",
        ),
    ] = None,
    scheduler: Annotated[
        str | None,
        typer.Option(metavar="ADDRESS", help="Run on the Dask cluster of this scheduler."),
    ] = None,
    time_limit: TimeLimit = limits.SECONDS,
    resume: Annotated[
        bool, typer.Option("--resume", help="Go on from where the last run to this output stopped.")
    ] = False,
    report: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write a line of JSON for each sentence.")
    ] = None,
    encoding: Encoding = None,
    functions: Functions = None,
) -> None:
    """Convert XLE Prolog exports to a TIGER treebank, or rewrite and reformat a treebank."""
    with _hint_to_resume(output), batch_progress(output) as progress:
        summary = convert(
            inputs,
            output,
            rules=rules,
            to=to,
            text=text,
            keep_unary=keep_unary,
            before_rules=before_rules,
            scheme=scheme,
            model=model,
            fallback=not no_fallback,
            reading=reading,
            decisions=decisions,
            ranking=ranking,
            ignore_select=ignore_select,
            gold=gold,
            jobs=jobs,
            scheduler=scheduler,
            time_limit=time_limit,
            resume=resume,
            report_file=report,
            progress=progress,
            encoding=encoding,
            functions=functions,
        )
    sys.stdout.flush()
    print("\n".join(_summary_lines(summary)), file=sys.stderr)
    if summary.failed:
        raise typer.Exit(SENTENCE_FAILED)


@contextmanager
def _hint_to_resume(output: str | None) -> Iterator[None]:
    """Also makes SIGTERM, with which job queues stop a run, act like Ctrl-C."""
    earlier_handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except KeyboardInterrupt:
        print(f"interrupted; {_HINT}" if _can_resume(output) else "interrupted", file=sys.stderr)
        raise typer.Exit(INTERRUPTED) from None
    except UsageError as error:
        if _can_resume(output) and not isinstance(error, JournalError):
            raise UsageError(error.cause, error.place, (*error.notes, _HINT)) from None
        raise
    finally:
        signal.signal(signal.SIGTERM, earlier_handler)


def _can_resume(output: str | None) -> bool:
    path = target_path(output)
    return path is not None and os.path.exists(journal_path(path))  # noqa: PTH110


def _summary_lines(summary: Summary) -> Iterator[str]:
    if summary.causes:
        yield "the commonest causes of failure:"
        for cause, count in Counter(summary.causes).most_common(_MOST_CAUSES):
            yield f"{count:7}  {cause}"
    if summary.gold:
        verdicts = (f"{summary.gold.get(verdict, 0)} {verdict}" for verdict in VERDICTS)
        yield f"gold: {', '.join(verdicts)}"
    if summary.rule_sets:
        rule_sets = (f"{name} ({count})" for name, count in summary.rule_sets.items())
        yield f"rules: {', '.join(rule_sets)}"
    yield f"{summary.converted} converted{_breakdown(summary)}, {summary.failed} failed"


def _breakdown(summary: Summary) -> str:
    """Empty if there is nothing to remark on."""
    counts = {
        "by the grammar": summary.grammar if summary.mixed or summary.statistical else 0,
        "mixed": summary.mixed,
        "statistical": summary.statistical,
        "partial, with unattached parts": summary.partial,
        "without analysis, unattached": summary.unanalysed,
        "ambiguous": summary.ambiguous,
    }
    remarks = [f"{count} {what}" for what, count in counts.items() if count]
    return f" ({'; '.join(remarks)})" if remarks else ""
