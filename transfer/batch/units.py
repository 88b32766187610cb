"""The units of work: each is converted on its own, so any process may take it."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice, starmap
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias, TypeGuard

from transfer.conversion.gold.treebank import GoldTreebank
from transfer.errors import FileError, InputError, Notice, Place
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.sections import Section
from transfer.sources.originals import Originals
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
    # With --gold: for each sentence its gold tree, packed; or why it cannot be used; or None.
    gold: tuple[list[Any] | InputError | None, ...] = ()

    @property
    def place(self) -> Place | None:
        piece = self.piece
        return Place(piece.file, piece.line) if isinstance(piece, Section) else piece.place

    def items(
        self, warn: Callable[[Notice], None]
    ) -> Iterator[Export | Sentence | InputError | SpareLine]:
        yield from self.piece.exports(warn) if isinstance(self.piece, Section) else [self.piece]

    def has_several(self) -> bool:
        return isinstance(self.piece, Section) and self.piece.text.count("fstructure(") > 1

    def __reduce__(self) -> tuple[Any, ...]:
        # pickle would follow a deep tree's parents by recursion.
        if isinstance(self.piece, Sentence):
            return _of_tree, (packed(self.piece),)
        return Unit, (self.piece, self.lines, self.spare, self.gold)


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


def sentences_in(elements: Iterable[Element]) -> list[list[str]]:
    """For each unit of exports, their sentences; empty where one is not known."""
    return [
        [
            it.sentence if isinstance(it, Export | BrokenExportError) else ""
            for it in unit.items(lambda _: None)
        ]
        for unit in elements
        if _holds_exports(unit)
    ]


def _holds_exports(element: Element) -> TypeGuard[Unit]:
    piece = element.piece if isinstance(element, Unit) else None
    return isinstance(piece, Section | InputError) and not isinstance(piece, FileError)


def with_gold(
    elements: Iterable[Element], sentences: list[list[str]], gold: GoldTreebank
) -> Iterator[Element]:
    trees, sizes = iter(gold.matched(list(chain.from_iterable(sentences)))), map(len, sentences)
    for element in elements:
        if _holds_exports(element):
            own = islice(trees, next(sizes, 0))
            element = replace(
                element, gold=tuple(packed(it) if isinstance(it, Sentence) else it for it in own)
            )
        yield element


def with_lines(
    elements: Iterable[Element], sentences: list[list[str]], text: Path
) -> Iterator[Element]:
    return _aligned(
        iter(elements), iter(sentences), Originals(text, list(chain.from_iterable(sentences)))
    )


def _aligned(
    elements: Iterable[Element], sentences: Iterator[list[str]], originals: Originals
) -> Iterator[Element]:
    for element in elements:
        if isinstance(element, Unit) and isinstance(element.piece, Sentence):
            cause = (
                "the original text is for exports, and is not used from here on: this is a treebank"
            )
            yield from chain([Notice(cause, element.place), element], elements)
            return
        if not _holds_exports(element):
            yield element
            continue
        own = next(sentences, [])
        spare, lines = [], []
        for sentence in own:
            spare.append(list(starmap(SpareLine, originals.spare_lines())))
            lines.append(originals.next_line(sentence))
        yield from map(Unit, spare[0] if spare else ())
        yield replace(element, lines=tuple(lines), spare=tuple(map(tuple, spare[1:])))
    yield from map(Unit, starmap(SpareLine, originals.spare_lines()))
