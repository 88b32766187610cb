"""Which phrase of one tree stands for which of another tree over the same words."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from transfer.treebank.sentence import Node, Phrase

# What two phrases over the same words must share to pair, from the strictest round to the last.
_ROUNDS = (("category", "edge"), ("category",), ("edge",), ())


def match_phrases(
    firsts: Sequence[Phrase], seconds: Sequence[Phrase], yields: Mapping[Node, int]
) -> Iterator[tuple[Phrase | None, Phrase | None]]:
    """Each phrase with the other tree's phrase over the same words, or with None."""
    chains: dict[int, tuple[list[Phrase], list[Phrase]]] = defaultdict(lambda: ([], []))
    for phrase in firsts:
        first_chain, _ = chains[yields[phrase]]
        first_chain.append(phrase)
    for phrase in seconds:
        _, second_chain = chains[yields[phrase]]
        second_chain.append(phrase)
    for first_chain, second_chain in chains.values():
        yield from _match_chains(first_chain, second_chain)


def _match_chains(
    firsts: list[Phrase], seconds: list[Phrase]
) -> Iterator[tuple[Phrase | None, Phrase | None]]:
    """Pair the phrases of two unary chains, the most alike first. The lists lose what pairs."""
    for features in _ROUNDS:
        for first in list(firsts):
            if second := _find_alike(first, seconds, features):
                firsts.remove(first)
                seconds.remove(second)
                yield first, second
    for first in firsts:
        yield first, None
    for second in seconds:
        yield None, second


def _find_alike(phrase: Phrase, others: list[Phrase], features: tuple[str, ...]) -> Phrase | None:
    for other in others:
        if all(getattr(other, name) == getattr(phrase, name) for name in features):
            return other
    return None
