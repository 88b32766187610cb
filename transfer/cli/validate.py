"""``tiger-transfer validate``."""

import sys
from typing import Annotated

import typer

from transfer.cli.options import Scheme, counted
from transfer.cli.status import SENTENCE_FAILED
from transfer.commands.validate import validate


def command(
    inputs: Annotated[
        list[str],
        typer.Argument(metavar="INPUT...", help="Treebanks, folders, or - for standard input."),
    ],
    scheme: Scheme = None,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on warnings too.")] = False,
) -> None:
    """Check the structure and the labels of treebanks."""
    found = validate(inputs, scheme=scheme, report=print)
    sys.stdout.flush()
    counts = {"sentence": found.sentences, "error": found.errors, "warning": found.warnings}
    print(", ".join(counted(number, noun) for noun, number in counts.items()), file=sys.stderr)
    if found.errors or (strict and found.warnings):
        raise typer.Exit(SENTENCE_FAILED)
