"""`enrich`: a gold treebank, with lemmas and morphology from the readings that fit it."""

from collections.abc import Iterator

from transfer import limits
from transfer.batch.destination import Destination
from transfer.batch.run import write_treebank
from transfer.batch.writers import choose_format
from transfer.commands.arguments import Rules
from transfer.commands.gold import study_of
from transfer.conversion.gold.fitting import VERDICTS, Fit
from transfer.errors import Reporter, UsageError, print_message
from transfer.sources.source import Inputs, resolve
from transfer.system.input_options import InputOptions
from transfer.system.output import Target, refuse_overwriting
from transfer.treebank.formats.catalog import TREEBANK_FORMATS
from transfer.treebank.sentence import EMPTY


def enrich(
    inputs: Inputs,
    gold: Inputs,
    output: Target = None,
    *,
    rules: Rules | None = None,
    to: str | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> dict[str, int]:
    """Write the gold trees with the lemmas and morphology that they lack. Returns the counts."""
    options = InputOptions(encoding, functions=functions)
    format_name = choose_format(to, output)
    if format_name not in TREEBANK_FORMATS:
        raise UsageError(f"enrich writes a treebank; the formats: {', '.join(TREEBANK_FORMATS)}")
    study = study_of(gold, rules, time_limit, options, report)
    sources = resolve(inputs, report, options=options)
    refuse_overwriting(output, [*sources.files_read, *study.files_read])

    counts = {"sentences": len(study.treebank.sentences)}
    counts |= dict.fromkeys([*VERDICTS, "lemma", "morph"], 0)
    for comparison in study.comparisons(sources):
        counts[comparison.fit.verdict] += 1
        for column in _fill_empty_columns(comparison.fit):
            counts[column] += 1
    write_treebank(study.treebank.items, Destination(output, format_name), report)
    return counts


def _fill_empty_columns(fit: Fit) -> Iterator[str]:
    """Changes the gold tokens, and yields the column of each value that it adds."""
    for span, token in fit.gold.tokens.items():
        first_letter, _ = span
        # Case and mood depend on the function, so a reading with another one cannot give them.
        columns = ("lemma", "morph") if fit.agrees_above(first_letter) else ("lemma",)
        for column in columns:
            values = {getattr(winner.tokens.get(span), column, EMPTY) for winner in fit.winners}
            # Where the winning readings disagree, nothing is guessed.
            is_certain = len(values) == 1 and EMPTY not in values
            if is_certain and getattr(token, column) == EMPTY:
                setattr(token, column, values.pop())
                yield column
