"""Continuous trees, for the models that cannot cross branches."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from transfer.stats.common.heads import Headed
from transfer.treebank.sentence import Node, Phrase

# The daughters that may stay in a phrase. If its head is not among them, the phrase goes.
Keeper: TypeAlias = Callable[[Headed, Phrase], Collection[Node]]


@dataclass(slots=True, eq=False)
class Bracket:
    """A phrase, or without children one item of the input: `start` is then its index."""

    label: str
    start: int
    end: int
    children: list["Bracket"] = field(default_factory=list)

    def phrases(self) -> Iterator["Bracket"]:
        """Bottom-up."""
        found = [self]
        for bracket in found:
            found += bracket.children
        return (it for it in reversed(found) if it.children)


def brackets_of(
    tree: Headed, marks: Collection[str], keeper: Keeper | None = None
) -> list[Bracket]:
    """The tree's top brackets and loose words, in order. `marks` are the tags of punctuation.

    A phrase keeps what adjoins its head, and the marks in between. The rest is raised to the
    mother; with a `keeper`, to the top.
    """
    leaves = [Bracket(it.tag, at, at + 1) for at, it in enumerate(tree.tokens)]
    is_mark = [not it.parent and it.tag in marks for it in tree.tokens]
    main: dict[Node, Bracket] = dict(zip(tree.tokens, leaves, strict=True))
    raised: dict[Node, list[Bracket]] = {}
    for phrase, daughters in tree.daughters.items():
        head = tree.heads[phrase]
        kept = keeper(tree, phrase) if keeper else daughters
        if head not in kept or head not in main:
            continue
        parts = [main[it] for it in kept if it in main]
        if not keeper:
            parts += [part for it in daughters for part in raised.get(it, ())]
        run = _run_around(main[head], parts, is_mark)
        raised[phrase] = [it for it in parts if it not in run]
        if len(run) == 1 and len(daughters) > 1:
            main[phrase] = run[0]
        else:
            start, end = run[0].start, run[-1].end
            main[phrase] = Bracket(phrase.category, start, end, _tiling(run, leaves, start, end))
    return _tiling(list(main.values()), leaves, 0, len(leaves))


def _run_around(head: Bracket, parts: list[Bracket], is_mark: Sequence[bool]) -> list[Bracket]:
    runs: list[list[Bracket]] = []
    for part in sorted(parts, key=lambda it: it.start):
        if not runs or not all(is_mark[runs[-1][-1].end : part.start]):
            runs.append([])
        runs[-1].append(part)
    return next(it for it in runs if head in it)


def _tiling(parts: list[Bracket], leaves: list[Bracket], start: int, end: int) -> list[Bracket]:
    """The highest of the parts, which come bottom-up, and the words between them."""
    highest = {it.start: it for it in parts}
    tiles = []
    while start < end:
        tiles.append(highest.get(start, leaves[start]))
        start = tiles[-1].end
    return tiles
