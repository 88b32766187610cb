"""``tiger-transfer annotate``."""

import os
import shlex
import signal
import sys
import threading
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from transfer.cli.options import (
    Encoding,
    ExportRules,
    Form,
    Functions,
    Grammar,
    Model,
    Ranking,
    Root,
)
from transfer.cli.progress import shown_progress
from transfer.errors import UsageError
from transfer.system.wording import counted
from transfer.treebank.status import CONFIRMED

EXAMPLES = ("annotate corpus.export", "annotate exports/ -o corpus.export")


def command(
    corpus: Annotated[
        str,
        typer.Argument(metavar="CORPUS", help="An export or TIGER-XML file, text, or XLE exports."),
    ],
    output: Annotated[
        str | None,
        typer.Option(
            "--output",
            "-o",
            metavar="FILE",
            help="Keep the work here. Default: the treebank itself, else CORPUS.export.",
        ),
    ] = None,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="Default: any that is free.")
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
    model: Model = None,
    rules: ExportRules = None,
    grammar: Grammar = None,
    root: Root = None,
    form: Form = None,
    decisions: Annotated[
        str | None,
        typer.Option(metavar="FILE", help="The decisions on readings. Default: beside the output."),
    ] = None,
    ranking: Ranking = None,
    compare: Annotated[
        str | None,
        typer.Option(metavar="TREEBANK", help="A second annotation of the same sentences."),
    ] = None,
    train_also: Annotated[
        list[str] | None, typer.Option(metavar="TREEBANK", help="Retrain on this too.")
    ] = None,
    encoding: Encoding = None,
    functions: Functions = None,
) -> None:
    """Review and complete trees in a browser."""
    if not (find_spec("starlette") and find_spec("uvicorn")):
        raise UsageError(
            "annotate needs its extra; in the project's folder: pip install '.[annotate]'"
        )
    # Here, so that --help works without the extra.
    from transfer.annotate.server import Server
    from transfer.commands.annotate import open_session

    with shown_progress() as progress:
        session = open_session(
            corpus,
            output,
            model=model,
            rules=rules,
            grammar=grammar,
            root=root,
            form=form,
            decisions=decisions,
            ranking=ranking,
            compare=compare,
            train_also=train_also or (),
            encoding=encoding,
            functions=functions,
            progress=progress,
        )
    with closing(session):
        server = Server(session, port)
        # No signal interrupts the work, so that the file is saved on the way out.
        for name in ("SIGINT", "SIGTERM", "SIGHUP"):
            if hasattr(signal, name):
                signal.signal(getattr(signal, name), lambda *_: server.stop())
        print(server.url, flush=True)
        print(f"annotating {session.corpus.path}; Ctrl-C saves and ends", file=sys.stderr)
        if not no_browser and sys.stdout.isatty():
            threading.Thread(target=_open_browser, args=(server.url,), daemon=True).start()
        server.run()
    print(_farewell(session.corpus.path, session.status_counts()), file=sys.stderr)
    if notice := session.unmerged_notice():
        print(notice, file=sys.stderr)


def _farewell(path: Path, counts: dict[str, int]) -> str:
    total = sum(counts.values())
    saved = f"saved {path}: {counts[CONFIRMED]} of {counted(total, 'sentence')} confirmed"
    if counts[CONFIRMED] in (0, total):
        return saved
    command = f"tiger-transfer find is:{CONFIRMED} {shlex.quote(str(path))} -o confirmed.xml"
    return f"{saved}\nto take those alone: {command}"


def _open_browser(url: str) -> None:
    import webbrowser

    # With no screen, it would start a text browser in this very terminal.
    if sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY"} & os.environ.keys():
        webbrowser.open(url)
