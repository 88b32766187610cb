"""The largest phrases of a sentence that has no tree."""

from contextlib import suppress

from transfer.grammar.parsing.budget import LimitError
from transfer.grammar.parsing.lattice import Lattice
from transfer.grammar.parsing.parse import Parse
from transfer.grammar.parsing.recognition import Phrases, each_of
from transfer.grammar.parsing.search import Search
from transfer.grammar.reading.lexicon import TOKEN

_MOST_CATEGORIES = 3


def largest_constituents(search: Search, parse: Parse, lattice: Lattice) -> str:
    """The fewest that cover the sentence, as in ``[NP the dog] [V sees] of``."""
    categories = _categories_by_span(_sound_phrases(search, parse), parse, lattice)
    # For each vertex, the spans on the shortest way to it.
    ways: dict[int, list[tuple[int, int]]] = {0: []}
    for start, end in sorted(categories):
        if start in ways and (end not in ways or len(ways[start]) + 1 <= len(ways[end])):
            ways[end] = [*ways[start], (start, end)]
    pieces = []
    for start, end in ways[lattice.last]:
        text = parse.sentence[lattice.starts[start] : lattice.ends[end]]
        names = "|".join(categories[start, end][:_MOST_CATEGORIES])
        pieces.append(f"[{names} {text}]" if names else text)
    return " ".join(pieces)


def _sound_phrases(search: Search, parse: Parse) -> Phrases:
    """Those with an f-structure so far; all of them, if there are too many to tell."""
    phrases = [
        {category: ends for category, ends in row.items() if category != parse.grammar.reparse}
        for row in search.recognition.phrases
    ]
    with suppress(LimitError):
        chart, _ = search.solve(phrases, parse.root)
        return [
            {category: sum(1 << end for end in ends) for category, ends in row.items()}
            for row in chart.phrases
        ]
    return phrases


def _categories_by_span(
    phrases: Phrases, parse: Parse, lattice: Lattice
) -> dict[tuple[int, int], list[str]]:
    """The highest first. Every token has an entry, if only an empty one."""
    grammar = parse.grammar
    for_fragments = {entry.category for entry in grammar.entries(TOKEN)}
    vertices = sorted({*lattice.starts, *lattice.ends})
    spans: dict[tuple[int, int], list[str]] = {
        (vertices[token.source], vertices[token.target]): [] for token in lattice.tokens
    }
    for start in lattice.starts:
        highest_first = sorted(phrases[start], key=lambda each: -grammar.unary_ranks.get(each, 0))
        for category in highest_first:
            for end in each_of(phrases[start][category]):
                if end in lattice.ends and category not in for_fragments:
                    spans.setdefault((start, end), []).append(category)
    return spans
