"""The jobs that take two treebanks: `evaluate` and `diff`."""

from collections.abc import Collection, Iterator
from typing import Any

from transfer.commands.arguments import Inputs, paths_of, scheme_of
from transfer.commands.convert import trees
from transfer.errors import InputError, Notice, Reporter, UsageError, print_message, raise_errors
from transfer.scoring.differences import KINDS, Difference, changes_between
from transfer.scoring.evaluation import Evaluation
from transfer.scoring.pairing import Pair, mismatch, pair_sentences
from transfer.scoring.units import Options
from transfer.system.files import STANDARD_STREAM, PathName

FORMAT_VERSION = 1


def evaluate(
    gold: Inputs,
    system: Inputs,
    *,
    count_root: bool = False,
    count_punctuation: bool = False,
    max_length: int | None = None,
    scheme: PathName | None = None,
    report: Reporter = print_message,
) -> dict[str, Any]:
    """Score a treebank against a gold standard, and return what ``evaluate --json`` prints.

    `report` gets an `InputError` for each sentence that cannot be read or cannot be scored.
    """
    evaluation = Evaluation(Options(count_root, count_punctuation, max_length, scheme_of(scheme)))
    unscored: list[dict[str, str | None]] = []
    unreadable = 0

    def count_errors(message: Notice | InputError) -> None:
        nonlocal unreadable
        unreadable += isinstance(message, InputError)
        report(message)

    for pair in _pairs(gold, system, count_errors):
        first, second = pair
        cause = mismatch(pair, ("the gold standard", "the system's output"))
        if first and second and not cause:
            evaluation.add(first, second)
        elif named := first or second:
            ids = {"gold": first.id if first else None, "system": second.id if second else None}
            unscored.append(ids | {"cause": cause})
            report(InputError(f"sentence {named.id} is not scored: {cause}", named.place))
    problems = {"unscored": unscored, "unreadable": unreadable}
    return {"format_version": FORMAT_VERSION, **evaluation.figures(), **problems}


def diff(
    first: Inputs, second: Inputs, *, ignore: Collection[str] = (), report: Reporter = raise_errors
) -> Iterator[Difference]:
    """Yield each sentence in which two treebanks differ. `ignore` names kinds of change."""
    ignore = [ignore] if isinstance(ignore, str) else ignore
    if unknown := sorted(set(ignore) - set(KINDS)):
        raise UsageError(f"cannot ignore {unknown[0]}; the kinds of change: {', '.join(KINDS)}")
    found = (_difference(pair, ignore) for pair in _pairs(first, second, report))
    return (it for it in found if it.changes or it.mismatch)


def _pairs(first: Inputs, second: Inputs, report: Reporter) -> Iterator[Pair]:
    sides = paths_of(first), paths_of(second)
    if all(STANDARD_STREAM in map(str, side) for side in sides):
        raise UsageError("only one of the two treebanks can come from standard input")
    return pair_sentences(trees(sides[0], report=report), trees(sides[1], report=report))


def _difference(pair: Pair, ignore: Collection[str]) -> Difference:
    first, second = pair
    cause = mismatch(pair, ("the first", "the second"))
    changes = changes_between(first, second) if first and second and not cause else []
    return Difference(first, second, [it for it in changes if it.kind not in ignore], cause)
