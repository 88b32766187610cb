"""Turns any acyclic graph of tokens into a lattice that spells each sequence once."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from graphlib import TopologicalSorter
from typing import NamedTuple, TypeAlias

from transfer import limits
from transfer.errors import InputError
from transfer.morphology.tokens import Token

# Vertices of the graph that the same sequence of tokens leads to.
_State: TypeAlias = frozenset[int]
_END: _State = frozenset()


class _Label(NamedTuple):
    text: str
    start: int
    end: int


_Moves: TypeAlias = dict[_State, list[tuple[_Label, _State]]]


def by_source(tokens: Iterable[Token]) -> defaultdict[int, list[Token]]:
    leaving = defaultdict(list)
    for token in tokens:
        leaving[token.source].append(token)
    return leaving


def as_lattice(tokens: Iterable[Token], finals: Set[int]) -> list[Token]:
    """The paths from vertex 0 to any of `finals`, renumbered. Raises `InputError`."""
    moves = _determinised(by_source(tokens), finals)
    targets = {state: [target for _, target in leaving] for state, leaving in moves.items()}
    # From the end backwards, so that dead ends drop out and states with one future become one.
    numbers = {_END: 0}
    futures: dict[tuple[tuple[_Label, int], ...], int] = {}
    for state in TopologicalSorter(targets).static_order():
        future = tuple(
            (label, numbers[target]) for label, target in moves.get(state, ()) if target in numbers
        )
        if future:
            numbers[state] = futures.setdefault(future, len(futures) + 1)
    last = len(futures)
    lattice = [
        Token(label.text, last - source, last - target, label.start, label.end)
        for future, source in futures.items()
        for label, target in future
    ]
    return sorted(lattice, key=lambda token: (token.source, token.target, token.text))


def check_size(token_count: int) -> None:
    if token_count > limits.LATTICE_TOKENS:
        limit = f"the limit of {limits.LATTICE_TOKENS:,} tokens"
        raise InputError(f"the ways to tokenize the sentence have more than {limit}")


def _determinised(leaving: Mapping[int, Sequence[Token]], finals: Set[int]) -> _Moves:
    moves: _Moves = {}
    agenda = [frozenset([0])]
    size = 0
    while agenda:
        state = agenda.pop()
        if state in moves or state == _END:
            continue
        tokens = [token for vertex in state for token in leaving.get(vertex, ())]
        size += len(tokens)
        check_size(size)
        moves[state] = list(_moves_by(tokens, finals))
        agenda.extend(target for _, target in moves[state])
    return moves


def _moves_by(tokens: Iterable[Token], finals: Set[int]) -> Iterator[tuple[_Label, _State]]:
    by_text = defaultdict(list)
    for token in tokens:
        by_text[token.text].append(token)
    for text, alike in sorted(by_text.items()):
        start = min(token.start for token in alike)
        label = _Label(text, start, max(token.end for token in alike))
        targets = frozenset(token.target for token in alike)
        yield label, targets
        if not targets.isdisjoint(finals):
            yield label, _END
