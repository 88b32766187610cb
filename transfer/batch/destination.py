"""Writing a batch: the treebank, and a line of JSON for each sentence."""

import json
from collections.abc import Callable, Iterable
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from typing import Any

from transfer.batch.formats import TREE_FORMATS, open_output
from transfer.batch.job import Job
from transfer.batch.numbering import Batch, Summary
from transfer.batch.results import Result
from transfer.batch.schedule import Event, Schedule
from transfer.batch.units import Unit
from transfer.conversion.export import Settings
from transfer.errors import InputError, Notice, Reporter
from transfer.system.output import Target, open_target
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import Sentence

REPORT_VERSION = 1


class _NothingToWriteError(Exception):
    """Leaves an earlier output file as it was."""


@dataclass(frozen=True, slots=True)
class Destination:
    output: Target
    format_name: str
    scheme: Scheme | None = None
    report_file: Target = None

    def write(
        self, events: Iterable[Event], report: Reporter, tick: Callable[[int], None] | None = None
    ) -> Summary:
        """`tick` gets the number of sentences done."""
        batch = Batch(report)
        with ExitStack() as stack:
            lines = (
                None
                if self.report_file is None
                else stack.enter_context(open_target(self.report_file))
            )
            stack.enter_context(suppress(_NothingToWriteError))
            writer = open_output(
                self.format_name,
                stack.enter_context(open_target(self.output)),
                batch.warn,
                self.scheme,
            )
            for position, (sentence_id, result) in enumerate(batch.run(events, writer), 1):
                if lines:
                    lines.write(json.dumps(_record(position, sentence_id, result)) + "\n")
                if tick:
                    tick(position)
            writer.finish()
            if lines:
                lines.flush()
            if batch.summary.failed and not batch.summary.converted:
                raise _NothingToWriteError
        return batch.summary

    def write_trees(self, items: Iterable[Sentence | InputError], report: Reporter) -> Summary:
        job = Job(Settings(builds_tree=self.format_name in TREE_FORMATS), self.format_name)
        return self.write(Schedule(job).events(map(Unit, items)), report)


def _record(position: int, sentence_id: str | None, result: Result) -> dict[str, Any]:
    place = result.place
    return {
        "format_version": REPORT_VERSION,
        "position": position,
        "id": sentence_id,
        "file": place and place.file,
        "line": place and place.line,
        "status": result.source or "tree",
        "partial": result.is_partial,
        "ambiguous": result.is_ambiguous,
        "gold": result.fit,
        "rules": result.rule_set,
        "tokens": result.tree and len(result.tree.tokens),
        "messages": list(map(_message, result.messages)),
    }


def _message(message: Notice | InputError) -> dict[str, Any]:
    severity = "error" if isinstance(message, InputError) else "warning"
    return {
        "severity": severity,
        "place": message.place and str(message.place),
        "cause": message.cause,
    }
