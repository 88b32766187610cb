"""`diff`: where two treebanks differ."""

from collections.abc import Collection, Iterator

from transfer.commands.arguments import as_list
from transfer.commands.trees import paired_trees
from transfer.errors import Reporter, UsageError, raise_errors
from transfer.scoring.differences import KINDS, Difference, changes_between
from transfer.scoring.pairing import Pair, mismatch
from transfer.sources.source import Inputs, resolve
from transfer.system.input_options import InputOptions


def diff(
    first: Inputs,
    second: Inputs,
    *,
    ignore: Collection[str] = (),
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = raise_errors,
) -> Iterator[Difference]:
    """Yield each sentence in which two treebanks differ. `ignore` names kinds of change."""
    # As a rule one of the two is our own output, which is UTF-8.
    options = InputOptions(encoding, functions=functions).for_side_files()
    ignored_kinds = set(as_list(ignore))
    if unknown := sorted(ignored_kinds - set(KINDS)):
        raise UsageError(f"cannot ignore {unknown[0]}; the kinds of change: {', '.join(KINDS)}")
    first_sources = resolve(first, report, options=options)
    second_sources = resolve(second, report, options=options)
    pairs = paired_trees(first_sources, second_sources, report)
    differences = (_difference(pair, ignored_kinds) for pair in pairs)
    return (difference for difference in differences if difference.changes or difference.mismatch)


def _difference(pair: Pair, ignored_kinds: set[str]) -> Difference:
    first, second = pair
    cause = mismatch(pair, ("the first", "the second"))
    changes = changes_between(first, second) if first and second and not cause else []
    kept_changes = [change for change in changes if change.kind not in ignored_kinds]
    return Difference(first, second, kept_changes, cause)
