"""``tiger-transfer readings``."""

import json
from collections.abc import Iterator
from typing import Annotated, Any

import typer

from transfer.cli.options import (
    AsJson,
    Decisions,
    Exports,
    IgnoreSelect,
    Messages,
    Ranking,
    counted,
)
from transfer.commands.readings import readings
from transfer.lfg.packed.decisions import OPEN, VERSION

_WIDEST_KEY = 45


def command(
    inputs: Exports,
    decisions: Decisions = None,
    ranking: Ranking = None,
    ignore_select: IgnoreSelect = False,
    every: Annotated[
        bool, typer.Option("--every", help="List also the discriminants that go with plainer ones.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Count the readings of exports, and list what tells them apart, as a file of decisions."""
    messages = Messages()
    records = readings(
        inputs,
        decisions=decisions,
        ranking=ranking,
        ignore_select=ignore_select,
        every=every,
        report=messages,
    )
    if not as_json:
        print(f"version: {VERSION}")
    for record in records:
        print(
            json.dumps(record, ensure_ascii=False) if as_json else "\n".join(_lines(record)),
            flush=True,
        )
    messages.exit_if_failed()


def _lines(record: dict[str, Any]) -> Iterator[str]:
    yield f"\nsentence: {' '.join(record['sentence'].split())}"
    counts = [counted(record["readings"], "reading")]
    counts += [f"{record['after_select']} after select"] * (
        record["after_select"] != record["readings"]
    )
    counts += [f"{record['left']} left"] * (record["left"] != record["after_select"])
    yield f"% {record['file']}:{record['line']}: {', '.join(counts)}"
    if record["marks"] and record["left"] > 1:
        yield f"% OT marks: {' '.join(record['marks'])}"
    for it in record["decisions"]:
        yield f"{'+' if it['holds'] else '-'} {it['key']}"
    discriminants = record["discriminants"] or []
    width = min(_WIDEST_KEY, max((len(it["key"]) for it in discriminants), default=0))
    for it in discriminants:
        gloss = f": {it['text']}" * (it["text"] != it["key"])
        yield f"{OPEN} {it['key']:{width}}  % keeps {it['readings']}{gloss}"
