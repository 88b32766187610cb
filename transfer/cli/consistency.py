"""``tiger-transfer consistency``."""

import json
import sys

import typer

from transfer.cli.options import AsJson, ExportRules, Exports, Gold, Messages, counted
from transfer.cli.status import SENTENCE_FAILED
from transfer.commands.enrich import consistency


def command(
    inputs: Exports, gold: Gold, rules: ExportRules = None, as_json: AsJson = False
) -> None:
    """List the tokens of a treebank whose tags the grammar contradicts."""
    messages, count = Messages(), 0
    for it in consistency(inputs, gold, rules=rules, report=messages):
        count += 1
        where = f"{it['place']}: sentence {it['id']}, {it['word']} ({it['position']})"
        doubt = ", but no reading fits the tree" * (not it["fits"])
        tags = " or ".join(it["grammar"])
        line = f"{where}: the treebank has {it['gold']}, the grammar {tags}{doubt}"
        print(json.dumps(it, ensure_ascii=False) if as_json else line, flush=True)
    print(f"{counted(count, 'tag')} contradicted", file=sys.stderr)
    if count or messages.has_error:
        raise typer.Exit(SENTENCE_FAILED)
