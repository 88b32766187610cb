"""`evaluate`: the scores of a treebank against a gold standard."""

from typing import Any

from transfer.commands.arguments import optional_scheme
from transfer.commands.trees import paired_trees
from transfer.errors import CountingReporter, InputError, Reporter, print_message
from transfer.scoring.evaluation import Evaluation
from transfer.scoring.pairing import mismatch
from transfer.scoring.units import ScoringOptions
from transfer.sources.source import Inputs, resolve
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions

FORMAT_VERSION = 1


def evaluate(
    gold: Inputs,
    system: Inputs,
    *,
    count_root: bool = False,
    count_punctuation: bool = False,
    max_length: int | None = None,
    scheme: PathName | None = None,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> dict[str, Any]:
    """Score a treebank against a gold standard, and return what ``evaluate --json`` prints.

    `report` gets an `InputError` for each sentence that cannot be read or cannot be scored.
    """
    # As a rule one of the two is our own output, which is UTF-8.
    options = InputOptions(encoding, functions=functions).for_side_files()
    scoring = ScoringOptions(count_root, count_punctuation, max_length, optional_scheme(scheme))
    evaluation = Evaluation(scoring)
    unscored = []
    reading_messages = CountingReporter(report)
    gold_sources = resolve(gold, report, options=options)
    system_sources = resolve(system, report, options=options)
    for pair in paired_trees(gold_sources, system_sources, reading_messages):
        gold_tree, system_tree = pair
        cause = mismatch(pair, ("the gold standard", "the system's output"))
        if gold_tree and system_tree and not cause:
            evaluation.add(gold_tree, system_tree)
        elif tree := gold_tree or system_tree:
            gold_id = gold_tree.id if gold_tree else None
            system_id = system_tree.id if system_tree else None
            unscored.append({"gold": gold_id, "system": system_id, "cause": cause})
            report(InputError(f"sentence {tree.id} is not scored: {cause}", tree.place))
    return {
        "format_version": FORMAT_VERSION,
        **evaluation.figures(),
        "unscored": unscored,
        "unreadable": reading_messages.errors,
    }
