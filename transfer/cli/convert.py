"""``tiger-transfer convert``."""

import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated

import typer

from transfer.batch.journal import JournalError, journal_path
from transfer.batch.numbering import Summary
from transfer.cli.options import Decisions, IgnoreSelect, Model, Output, Ranking, Scheme
from transfer.cli.progress import batch_progress
from transfer.cli.status import INTERRUPTED, SENTENCE_FAILED
from transfer.commands.convert import TIME_LIMIT, convert
from transfer.errors import UsageError
from transfer.system.output import target_path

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
            help="export, export3, tigerxml, discbrackets, conllu, facts, prolog, analysis "
            "or analysis-brief. "
            "Default: as -o's suffix says.",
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
    reading: Annotated[
        str | None,
        typer.Option(metavar="N|A2,B1|all", help="A reading by number or by alternatives, or all."),
    ] = None,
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
    time_limit: Annotated[
        float,
        typer.Option(
            min=0, metavar="SECONDS", help="Processor time for a sentence; 0 for no limit."
        ),
    ] = TIME_LIMIT,
    resume: Annotated[
        bool, typer.Option("--resume", help="Go on from where the last run to this output stopped.")
    ] = False,
    report: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write a line of JSON for each sentence.")
    ] = None,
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
        )
    sys.stdout.flush()
    print(_describe(summary), file=sys.stderr)
    if summary.failed:
        raise typer.Exit(SENTENCE_FAILED)


@contextmanager
def _hint_to_resume(output: str | None) -> Iterator[None]:
    """Also makes SIGTERM, with which job queues stop a run, act like Ctrl-C."""
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except (KeyboardInterrupt, UsageError) as error:
        can_resume = (target := target_path(output)) and os.path.exists(journal_path(target))  # noqa: PTH110
        if isinstance(error, KeyboardInterrupt):
            print(f"interrupted; {_HINT}" if can_resume else "interrupted", file=sys.stderr)
            raise typer.Exit(INTERRUPTED) from None
        if can_resume and not isinstance(error, JournalError):
            raise UsageError(error.cause, error.place, (*error.notes, _HINT)) from None
        raise
    finally:
        signal.signal(signal.SIGTERM, earlier)


def _describe(summary: Summary) -> str:
    sets = ", ".join(f"{name} ({count})" for name, count in summary.rule_sets.items())
    remarks = {
        "by the grammar": summary.grammar if summary.mixed or summary.statistical else 0,
        "mixed": summary.mixed,
        "statistical": summary.statistical,
        "partial, with unattached parts": summary.partial,
        "without analysis, unattached": summary.unanalysed,
        "ambiguous": summary.ambiguous,
    }
    detail = "; ".join(f"{count} {what}" for what, count in remarks.items() if count)
    counts = (
        f"{summary.converted} converted{f' ({detail})' * bool(detail)}, {summary.failed} failed"
    )
    commonest = sorted(summary.causes.items(), key=lambda it: -it[1])[:_MOST_CAUSES]
    causes = [f"{count:7}  {cause}" for cause, count in commonest]
    lines = ["the commonest causes of failure:", *causes] * bool(causes)
    if summary.gold:
        lines.append(
            "gold: " + ", ".join(f"{summary.gold.get(it, 0)} {it}" for it in ("fit", "tie", "miss"))
        )
    return "\n".join([*lines, *[f"rules: {sets}"] * bool(sets), counts])
