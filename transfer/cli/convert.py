"""``tiger-transfer convert``."""

import sys
from typing import Annotated

import typer

from transfer.cli.options import Model, Output, Scheme
from transfer.cli.status import SENTENCE_FAILED
from transfer.pipeline.batch import Summary
from transfer.pipeline.jobs import convert


def command(
    inputs: Annotated[
        list[str],
        typer.Argument(
            metavar="INPUT...", help="XLE exports, treebanks, folders, or - for standard input."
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
) -> None:
    """Convert XLE Prolog exports to a TIGER treebank, or rewrite and reformat a treebank."""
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
    )
    sys.stdout.flush()
    print(_describe(summary), file=sys.stderr)
    if summary.failed:
        raise typer.Exit(SENTENCE_FAILED)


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
    return f"rules: {sets}\n{counts}" if sets else counts
