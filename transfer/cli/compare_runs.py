"""``tiger-transfer compare-runs``."""

import json
from collections import Counter
from textwrap import shorten
from typing import Annotated, Any

import typer

from transfer.cli.options import AsJson, ExportRules, Gold, Messages
from transfer.cli.status import SENTENCE_FAILED
from transfer.cli.tables import table
from transfer.commands.enrich import compare_runs

_CHANGES = ("lost", "gained", "kept", "wrong")


def command(
    old: Annotated[str, typer.Argument(metavar="OLD", help="The exports of the earlier grammar.")],
    new: Annotated[str, typer.Argument(metavar="NEW", help="Those of the later one.")],
    gold: Gold,
    rules: ExportRules = None,
    as_json: AsJson = False,
) -> None:
    """Show which sentences lost or gained their correct reading between two runs of a grammar."""
    messages = Messages()
    records = compare_runs(old, new, gold, rules=rules, report=messages)
    lines = (json.dumps(it, ensure_ascii=False) for it in records)
    print("\n".join(lines) if as_json else _described(records), flush=True)
    if messages.has_error or any(it["change"] == "lost" for it in records):
        raise typer.Exit(SENTENCE_FAILED)


def _described(records: list[dict[str, Any]]) -> str:
    changed = sorted(
        (it for it in records if it["old"] != it["new"]),
        key=lambda it: _CHANGES.index(it["change"]),
    )
    rows = [
        [
            it["id"],
            it["change"],
            str(it["old"]["readings"]),
            str(it["new"]["readings"]),
            shorten(it["sentence"], 60, placeholder=" ..."),
        ]
        for it in changed
    ]
    counts = Counter(it["change"] for it in records)
    before, after = (sum(it[run]["readings"] for it in records) for run in ("old", "new"))
    changes = ", ".join(f"{counts[it]} {it}" for it in _CHANGES)
    summary = f"{changes}; readings in all: {before} -> {after}"
    head = ["id", "correct reading", "old readings", "new readings", "sentence"]
    return "\n".join(filter(None, [table(head, rows, texts=(0, 1, 4)), summary]))
