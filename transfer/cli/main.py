"""The ``tiger-transfer`` command."""

import io
import os
import sys
from importlib import import_module
from typing import Annotated

import typer

from transfer.cli.status import SENTENCE_FAILED, WRONG_CALL
from transfer.errors import InputError, TransferError
from transfer.system.garbage import rare_collections, skip_last_collections

# In the order of --help. Each is the function `command` of the module of its name.
_COMMANDS = (
    "convert",
    "analyse",
    "rewrite",
    "init",
    "check",
    "trace",
    "test",
    "annotate",
    "readings",
    "enrich",
    "consistency",
    "compare-runs",
    "show",
    "validate",
    "evaluate",
    "diff",
    "parse",
    "train",
    "crossvalidate",
)


def _app(called: str) -> typer.Typer:
    app = typer.Typer(
        help="Turn LFG analyses from XLE into a TIGER treebank.",
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    # Only the command that is called is imported, so that it starts quickly.
    names = [called] if called in _COMMANDS else _COMMANDS
    for name in names:
        command = import_module(f"transfer.cli.{name.replace('-', '_')}").command
        summary, _, _ = (command.__doc__ or "").partition("\n")
        app.command(name, short_help=summary)(command)
    return app


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print("tiger-transfer", version("tiger-transfer"))
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Declares the options that stand before a command."""


@rare_collections()
def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    skip_last_collections()
    # The matrices are too small to gain from threads, which could change a model's last bits.
    for library in ("OPENBLAS", "MKL", "OMP"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    # Treebanks are UTF-8 whatever the terminal's locale.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="\n")
    try:
        _app(arguments[0] if arguments else "")(arguments, prog_name="tiger-transfer")
    except TransferError as error:
        print(error, file=sys.stderr)
        sys.exit(SENTENCE_FAILED if isinstance(error, InputError) else WRONG_CALL)
    except OSError as error:
        print(f"error: cannot write the output: {error.strerror}", file=sys.stderr)
        # Or Python would try again at exit, and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(WRONG_CALL)
