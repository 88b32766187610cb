"""Continuous trees, for the models that cannot cross branches."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from transfer.stats.common.heads import Headed
from transfer.treebank.sentence import Node, Phrase

# Gives the daughters that may stay in a phrase. If its head is not among them, the phrase goes.
DaughterFilter: TypeAlias = Callable[[Headed, Phrase], Collection[Node]]


@dataclass(slots=True, eq=False)
class Bracket:
    """A phrase over the input from `start` to `end`. A leaf has no children, and spans one item."""

    label: str
    start: int
    end: int
    children: list["Bracket"] = field(default_factory=list)

    def phrases(self) -> Iterator["Bracket"]:
        """This bracket and those below it, bottom-up and without the leaves."""
        top_down = [self]
        for bracket in top_down:
            top_down += bracket.children
        return (bracket for bracket in reversed(top_down) if bracket.children)


def phrases_in(tops: Iterable[Bracket]) -> Iterator[Bracket]:
    """The phrases of one tree after another, each bottom-up."""
    for top in tops:
        yield from top.phrases()


def to_brackets(
    tree: Headed, marks: Collection[str], keep: DaughterFilter | None = None
) -> list[Bracket]:
    """The tree's top brackets and loose words, in order. `marks` are the tags of punctuation.

    A phrase keeps what adjoins its head, and the marks in between. The rest is raised to the
    mother; with `keep`, to the top.
    """
    leaves = [Bracket(token.tag, index, index + 1) for index, token in enumerate(tree.tokens)]
    is_mark = [not token.parent and token.tag in marks for token in tree.tokens]
    brackets: dict[Node, Bracket] = dict(zip(tree.tokens, leaves, strict=True))
    raised: dict[Node, list[Bracket]] = {}
    for phrase, daughters in tree.daughters.items():
        head = tree.heads[phrase]
        kept = keep(tree, phrase) if keep else daughters
        if head not in kept or head not in brackets:
            continue
        parts = [brackets[daughter] for daughter in kept if daughter in brackets]
        if not keep:
            for daughter in daughters:
                parts += raised.get(daughter, ())
        run = _run_around(brackets[head], parts, is_mark)
        raised[phrase] = [part for part in parts if part not in run]
        if len(run) == 1 and len(daughters) > 1:
            # The head has lost all its sisters, and stands for the phrase.
            brackets[phrase] = run[0]
        else:
            start, end = run[0].start, run[-1].end
            brackets[phrase] = Bracket(phrase.category, start, end, _cover(run, leaves, start, end))
    return _cover(brackets.values(), leaves, 0, len(leaves))


def _run_around(head: Bracket, parts: list[Bracket], is_mark: Sequence[bool]) -> list[Bracket]:
    """The head and its neighbours among the parts, as far as nothing but marks comes between."""
    runs: list[list[Bracket]] = []
    end_of_run = 0
    for part in sorted(parts, key=lambda part: part.start):
        if not runs or not all(is_mark[end_of_run : part.start]):
            runs.append([])
        runs[-1].append(part)
        end_of_run = part.end
    return next(run for run in runs if head in run)


def _cover(parts: Iterable[Bracket], leaves: list[Bracket], start: int, end: int) -> list[Bracket]:
    """The highest of the parts, which come bottom-up, and the leaves in the gaps between them."""
    highest = {part.start: part for part in parts}
    cover = []
    while start < end:
        bracket = highest.get(start, leaves[start])
        cover.append(bracket)
        start = bracket.end
    return cover
