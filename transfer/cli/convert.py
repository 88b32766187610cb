"""``tiger-transfer convert``."""

import sys
from collections import Counter
from collections.abc import Iterator
from typing import Annotated

import typer

from transfer import limits
from transfer.batch.summary import Summary
from transfer.batch.writers import OUTPUT_FORMATS
from transfer.cli.options import (
    Decisions,
    Encoding,
    Form,
    Functions,
    Grammar,
    IgnoreSelect,
    Jobs,
    Model,
    Output,
    Ranking,
    Reading,
    Resume,
    Root,
    Scheduler,
    Scheme,
    TimeLimit,
)
from transfer.cli.progress import batch_progress
from transfer.cli.resuming import hint_to_resume
from transfer.cli.status import SENTENCE_FAILED
from transfer.commands.convert import convert
from transfer.conversion.gold.fitting import VERDICTS
from transfer.system.wording import one_of

_MOST_CAUSES = 5


def command(
    inputs: Annotated[
        list[str],
        typer.Argument(
            metavar="INPUT...",
            help="Exports, treebanks, folders, patterns, archives, @LIST, or - for a pipe. "
            "With --grammar, text too.",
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
    grammar: Grammar = None,
    root: Root = None,
    form: Form = None,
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
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    time_limit: TimeLimit = limits.SECONDS,
    resume: Resume = False,
    report: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write a line of JSON for each sentence.")
    ] = None,
    encoding: Encoding = None,
    functions: Functions = None,
) -> None:
    """Convert XLE exports or parsed text to a TIGER treebank, or rewrite and reformat one."""
    with hint_to_resume(output), batch_progress(output) as progress:
        summary = convert(
            inputs,
            output,
            rules=rules,
            grammar=grammar,
            root=root,
            form=form,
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
