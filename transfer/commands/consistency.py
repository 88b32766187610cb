"""`consistency`: the tags of a gold treebank that the grammar contradicts."""

from collections.abc import Iterator
from itertools import chain
from typing import Any

from transfer import limits
from transfer.commands.arguments import Rules
from transfer.commands.gold import study_of
from transfer.conversion.gold.fitting import MISS
from transfer.conversion.gold.study import Comparison
from transfer.errors import Reporter, raise_errors
from transfer.sources.source import Inputs, resolve
from transfer.system.input_options import InputOptions
from transfer.treebank.sentence import EMPTY

FORMAT_VERSION = 1


def consistency(
    inputs: Inputs,
    gold: Inputs,
    *,
    rules: Rules | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = raise_errors,
) -> Iterator[dict[str, Any]]:
    """Yield each gold token whose tag none of the closest readings has."""
    options = InputOptions(encoding, functions=functions)
    study = study_of(gold, rules, time_limit, options, report)
    comparisons = study.comparisons(resolve(inputs, report, options=options))
    return chain.from_iterable(map(_contradictions, comparisons))


def _contradictions(comparison: Comparison) -> Iterator[dict[str, Any]]:
    sentence, fit = comparison.gold, comparison.fit
    for span, token in fit.gold.tokens.items():
        grammar_tags = {tree.tokens[span].tag for tree in fit.closest if span in tree.tokens}
        grammar_tags.discard(EMPTY)
        if not grammar_tags or token.tag == EMPTY or token.tag in grammar_tags:
            continue
        place = sentence.place_of(token)
        yield {
            "format_version": FORMAT_VERSION,
            "id": sentence.id,
            "place": str(place) if place else None,
            "position": sentence.tokens.index(token) + 1,
            "word": token.word,
            "gold": token.tag,
            "grammar": sorted(grammar_tags),
            "fits": fit.verdict != MISS,
        }
