"""``tiger-transfer test``."""

import sys
from collections import Counter
from itertools import groupby
from textwrap import shorten
from typing import Annotated

import typer

from transfer.cli.status import SENTENCE_FAILED
from transfer.commands.test import run_cases
from transfer.regression.coverage import RuleCount
from transfer.regression.running import PASSED


def command(
    paths: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="PATH...",
            help="Files or folders of *.cases, or a shipped set. Default: here.",
        ),
    ] = None,
    keyword: Annotated[
        str,
        typer.Option(
            "-k", metavar="TEXT", help="Only cases with this in their or their file's name."
        ),
    ] = "",
    rules: Annotated[
        str | None,
        typer.Option(metavar="SET|FILE", help="Use these rules, whatever the cases name."),
    ] = None,
    update: Annotated[
        bool, typer.Option("--update", help="Record the snapshots that differ or are missing.")
    ] = False,
    coverage: Annotated[
        bool, typer.Option("--coverage", help="List how often each rule fired.")
    ] = False,
    junit_xml: Annotated[
        str | None, typer.Option(metavar="FILE", help="Write the results for CI.")
    ] = None,
) -> None:
    """Run regression cases."""
    suite = run_cases(
        paths or ".", rules=rules, keyword=keyword, update=update, junit_xml_file=junit_xml
    )
    for result in suite.results:
        if result.status != PASSED:
            print(result)
    if coverage:
        for name, counts in groupby(suite.coverage, lambda it: it.rule_set):
            _print_coverage(name, list(counts))
    sys.stdout.flush()
    statuses = Counter(result.status for result in suite.results)
    summary = ", ".join(f"{count} {status}" for status, count in sorted(statuses.items()))
    cause = f"none has {keyword} in its name" if keyword else "cases stand in files named *.cases"
    print(summary or f"error: no case was found; {cause}", file=sys.stderr)
    if not suite.passed and not (update and suite.results and not suite.unreadable):
        raise typer.Exit(SENTENCE_FAILED)


def _print_coverage(name: str, counts: list[RuleCount]) -> None:
    own, included = ([it for it in counts if it.is_own == wanted] for wanted in (True, False))
    print(f"firings of {name}:")
    for rule in own:
        print(f"{rule.firings:7}  {rule.place}  {shorten(rule.text, 60, placeholder=' ...')}")
    for rule in own:
        if not rule.firings:
            print(f"never fired: {rule.place}")
    totals = [
        f"{sum(bool(it.firings) for it in rules)} of {len(rules)}" for rules in (own, included)
    ]
    print(f"{totals[0]} rules fired" + f", and {totals[1]} shipped ones" * bool(included))
