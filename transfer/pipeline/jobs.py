"""The jobs that the command line and the Python API share."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from transfer.errors import InputError, Notice, UsageError
from transfer.pipeline.batch import Batch, Reporter, Summary
from transfer.pipeline.conversion import Settings
from transfer.pipeline.formats import TREE_FORMATS, choose_format, open_output
from transfer.pipeline.inputs import existing, list_files
from transfer.pipeline.originals import Originals
from transfer.pipeline.targets import Target, open_target, refuse_overwriting, target_path
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts
from transfer.rewrite.ruleset import RuleSet, load_rules
from transfer.treebank.sentence import Sentence

PathName: TypeAlias = str | PathLike[str]
Inputs: TypeAlias = PathName | Iterable[PathName]
Rules: TypeAlias = PathName | RuleSet


class _NothingToWriteError(Exception):
    """Leaves an earlier output file as it was."""


def print_message(message: Notice | InputError) -> None:
    print(message, file=sys.stderr)


def _raise_errors(message: Notice | InputError) -> None:
    if isinstance(message, InputError):
        raise message
    print_message(message)


def convert(
    inputs: Inputs,
    output: Target = None,
    *,
    rules: Rules | None = None,
    to: str | None = None,
    text: PathName | None = None,
    keep_unary: bool = False,
    before_rules: bool = False,
    report: Reporter = print_message,
) -> Summary:
    """Convert XLE exports, given as files or folders, and write them to a file or stream.

    The arguments are those of ``tiger-transfer convert``; `output` is standard output by default.
    `report` gets each warning, and the error of each sentence that fails while the rest go on.
    Raises `UsageError` or `RuleError` before anything is written.
    """
    format_name = choose_format(to, target_path(output))
    if before_rules and format_name in TREE_FORMATS:
        raise UsageError("there is no tree before the rules; choose the format facts or prolog")
    rule_set = None if rules is None else _rule_set(rules, report)
    files = list_files(_paths(inputs), report)
    refuse_overwriting(output, [*files, *_paths(text or ()), *(rule_set.files if rule_set else ())])
    settings = Settings(rule_set, keep_unary, not before_rules, format_name in TREE_FORMATS)
    batch = Batch(files, settings, _originals(text), report)
    with suppress(_NothingToWriteError), open_target(output) as stream:
        writer = open_output(format_name, stream, batch.warn)
        for _ in batch.run(writer.write):
            pass
        writer.finish()
        if batch.summary.failed and not batch.summary.converted:
            raise _NothingToWriteError
    return batch.summary


def trees(
    inputs: Inputs,
    *,
    rules: Rules | None = None,
    text: PathName | None = None,
    keep_unary: bool = False,
    report: Reporter = _raise_errors,
) -> Iterator[Sentence]:
    """Convert XLE exports, and yield each tree.

    A sentence that fails raises `InputError`, unless `report` is given and takes the error.
    """
    settings = Settings(None if rules is None else _rule_set(rules, report), keep_unary)
    batch = Batch(list_files(_paths(inputs), report), settings, _originals(text), report)
    return (conversion.tree for conversion in batch.run() if conversion.tree)


def rewrite_facts(
    rules: Rules, facts: str, *, name: str = "<facts>", report: Reporter = print_message
) -> Iterator[list[str]]:
    """Run rules over facts in Prolog text, and yield each outcome lazily as sorted lines.

    `name` stands for the text in errors. `report` gets each conflict once.
    """
    reported = set()
    for outcome in _rule_set(rules, report).outcomes(read_facts(facts, name)):
        for conflict in outcome.conflicts:
            if conflict.origin not in reported:
                reported.add(conflict.origin)
                report(conflict.notice())
        yield write_facts(outcome.facts)


def _paths(inputs: Inputs) -> list[Path]:
    return [Path(inputs)] if isinstance(inputs, str | PathLike) else list(map(Path, inputs))


def _rule_set(rules: Rules, report: Reporter) -> RuleSet:
    rule_set = rules if isinstance(rules, RuleSet) else load_rules(rules)
    for warning in rule_set.warnings:
        report(warning)
    return rule_set


def _originals(text: PathName | None) -> Originals | None:
    return None if text is None else Originals(existing(Path(text)))
