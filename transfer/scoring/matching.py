"""Which phrase of one tree stands for which of another tree over the same words."""

from collections.abc import Iterator, Mapping, Sequence

from transfer.treebank.sentence import Node, Phrase


def match_phrases(
    firsts: Sequence[Phrase], seconds: Sequence[Phrase], yields: Mapping[Node, int]
) -> Iterator[tuple[Phrase | None, Phrase | None]]:
    """Phrases pair if they have the same words; within a unary chain, the most alike first."""
    groups: dict[int, tuple[list[Phrase], list[Phrase]]] = {}
    for side, phrases in enumerate((firsts, seconds)):
        for phrase in phrases:
            groups.setdefault(yields[phrase], ([], []))[side].append(phrase)
    for ones, others in groups.values():
        for features in (("category", "edge"), ("category",), ("edge",), ()):
            for one in list(ones):
                wanted = [getattr(one, name) for name in features]
                fitting = (
                    it for it in others if [getattr(it, name) for name in features] == wanted
                )
                if other := next(fitting, None):
                    ones.remove(one)
                    others.remove(other)
                    yield one, other
        yield from ((one, None) for one in ones)
        yield from ((None, other) for other in others)
