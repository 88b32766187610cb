"""The units of work: each is converted on its own, so any process may take it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, starmap
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.sections import Section
from transfer.pipeline.originals import Originals
from transfer.treebank.corpus import Header, Item, Remark
from transfer.treebank.packing import packed, unpacked
from transfer.treebank.sentence import Sentence


class SpareLine(NamedTuple):
    """A line of the original text that has no export."""

    place: Place
    text: str


Piece: TypeAlias = Section | Sentence | InputError | SpareLine


@dataclass(frozen=True, slots=True)
class Unit:
    piece: Piece
    # With --text: for each of its sentences the line, or why it has none.
    lines: tuple[str | InputError, ...] = ()
    # And for each sentence but the first, the lines without an export that come before it.
    spare: tuple[tuple[SpareLine, ...], ...] = ()

    @property
    def place(self) -> Place | None:
        piece = self.piece
        return Place(piece.file, piece.line) if isinstance(piece, Section) else piece.place

    def items(
        self, warn: Callable[[Notice], None]
    ) -> Iterator[Export | Sentence | InputError | SpareLine]:
        yield from self.piece.exports(warn) if isinstance(self.piece, Section) else [self.piece]

    def __reduce__(self) -> tuple[Any, ...]:
        # pickle would follow a deep tree's parents by recursion.
        if isinstance(self.piece, Sentence):
            return _of_tree, (packed(self.piece),)
        return Unit, (self.piece, self.lines, self.spare)


def _of_tree(data: Any) -> Unit:
    return Unit(unpacked(data))


# What needs no work passes by, and keeps its place in the order.
Element: TypeAlias = Unit | Header | Remark | Notice


def elements_of(
    read: Callable[[Callable[[Notice], None]], Iterable[Section | Item]],
) -> Iterator[Element]:
    """`read` takes a function for its warnings, and gives the pieces of the input."""
    warnings: list[Notice] = []
    for piece in read(warnings.append):
        yield from warnings
        warnings.clear()
        yield piece if isinstance(piece, Header | Remark) else Unit(piece)
    yield from warnings


def with_lines(
    elements: Iterable[Element], preview: Iterable[Element], text: Path
) -> Iterator[Element]:
    """To tell which lines of the text have no export, the same elements are read beforehand."""
    sentences: list[list[str]] = []
    for unit in (it for it in preview if isinstance(it, Unit)):
        if isinstance(unit.piece, Sentence):
            cause = "the original text is for exports, and is not used: the input has a treebank"
            return chain([Notice(cause, unit.place)], elements)
        items = unit.items(lambda _: None)
        sentences.append(
            [it.sentence if isinstance(it, Export | BrokenExportError) else "" for it in items]
        )
    return _aligned(
        elements, iter(sentences), Originals(text, list(chain.from_iterable(sentences)))
    )


def _aligned(
    elements: Iterable[Element], sentences: Iterator[list[str]], originals: Originals
) -> Iterator[Element]:
    for element in elements:
        if not isinstance(element, Unit):
            yield element
            continue
        own = next(sentences, [])
        spare, lines = [], []
        for sentence in own:
            spare.append(list(starmap(SpareLine, originals.spare_lines())))
            lines.append(originals.next_line(sentence))
        yield from map(Unit, spare[0] if spare else ())
        yield Unit(element.piece, tuple(lines), tuple(map(tuple, spare[1:])))
    yield from map(Unit, starmap(SpareLine, originals.spare_lines()))
