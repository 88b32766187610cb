"""A batch's input, cut into units that carry their original lines and their gold trees."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import TypeGuard

from transfer.batch.job import Job
from transfer.batch.units import Element, Unit, UnitItem
from transfer.conversion.gold.treebank import GoldTreebank
from transfer.conversion.language_check import is_german_model, with_language_check
from transfer.conversion.rendering import check_fit_for_trees
from transfer.errors import FileError, InputError, Notice, UsageError, Warn, ignore_message
from transfer.lfg.export import Export
from transfer.lfg.sections import Section
from transfer.sources.detection import BareFacts, Piece, Utterance
from transfer.sources.gauge import Gauge
from transfer.sources.originals import Originals
from transfer.sources.rule_inputs import text_of
from transfer.sources.source import Sources
from transfer.sources.words import utterances
from transfer.system.files import PathName, is_pipe
from transfer.treebank.corpus import Header, Remark
from transfer.treebank.packing import packed
from transfer.treebank.sentence import Sentence

# So many elements at the start of the input are searched for a sign of its language.
_FIRST_ELEMENTS = 30


@dataclass(frozen=True, slots=True)
class Feed:
    """What a batch reads: its sources, the original `text`, and the `gold` treebank."""

    sources: Sources
    text: PathName | None
    gold: Sources
    # The form that the user has named for text.
    form: str | None = None

    @property
    def files_read(self) -> list[str]:
        return [*self.sources.files_read, *self._text_files, *self.gold.files_read]

    @property
    def has_pipe(self) -> bool:
        return self.sources.has_pipe or self.gold.has_pipe or any(map(is_pipe, self._text_files))

    @property
    def _text_files(self) -> list[str]:
        return [] if self.text is None else [str(Path(self.text))]

    def check_against(self, job: Job) -> None:
        """Raises `UsageError`."""
        if job.parser and self.text is not None:
            raise UsageError("--text is for exports; with --grammar, the input is the text")

    def elements(self, job: Job, warn: Warn, gauge: Gauge | None = None) -> Iterator[Element]:
        """Also shows the first exports to the job's fallback. Raises `UsageError`."""
        gold = GoldTreebank(self.gold, warn) if self.gold else None
        elements = _elements_of(self.sources, job, gauge)
        if gold or self.text is not None:
            elements, texts = self._preview(elements, job)
            all_texts = list(chain.from_iterable(texts))
        if gold:
            elements = _with_gold_trees(elements, texts, gold.trees_for(all_texts))

        first_elements = list(islice(elements, _FIRST_ELEMENTS))
        if job.fallback:
            job.fallback.learn_language(_exports_in(first_elements, job))
        elements = chain(_language_warnings(first_elements, job), first_elements, elements)

        if self.text is not None:
            originals = Originals(Path(self.text), all_texts, warn, self.sources.options)
            elements = _with_lines(elements, texts, originals)
        return _checked_against_format(elements, job.format_name)

    def _preview(
        self, elements: Iterator[Element], job: Job
    ) -> tuple[Iterator[Element], list[list[str]]]:
        """The elements, unspent, and for each unit of exports their sentences."""
        if not self.sources.has_pipe:
            return elements, _export_texts(_elements_of(self.sources, job))
        kept = list(elements)
        return iter(kept), _export_texts(kept)


def _elements_of(sources: Sources, job: Job, gauge: Gauge | None = None) -> Iterator[Element]:
    """The warnings of reading are elements too, so that they keep their place."""
    warnings: list[Notice] = []
    pieces: Iterator[Piece | Utterance]
    if job.parser:
        pieces = job.parser.checked(utterances(sources, warnings.append, gauge), warnings.append)
    else:
        pieces = sources.pieces(warnings.append, gauge)
    for piece in pieces:
        yield from warnings
        warnings.clear()
        assert not isinstance(piece, BareFacts), "no batch takes that kind"
        yield piece if isinstance(piece, Header | Remark) else Unit(piece)
    yield from warnings


def _stands_for_exports(element: Element) -> TypeGuard[Unit]:
    """A broken export does; a file that cannot be read stands for no known number of them."""
    if not isinstance(element, Unit) or isinstance(element.piece, FileError):
        return False
    return isinstance(element.piece, Section | Utterance | InputError)


def _is_tree(element: Element) -> bool:
    return isinstance(element, Unit) and isinstance(element.piece, Sentence)


def _export_texts(elements: Iterable[Element]) -> list[list[str]]:
    texts = []
    for unit in filter(_stands_for_exports, elements):
        items = unit.items(ignore_message)
        sentences = (item for item in items if isinstance(item, Export | Utterance | InputError))
        texts.append(list(map(text_of, sentences)))
    return texts


def _exports_in(elements: Iterable[Element], job: Job) -> Iterator[Export]:
    for unit in filter(_stands_for_exports, elements):
        items: Iterable[UnitItem]
        if job.parser and isinstance(unit.piece, Utterance):
            items = job.parser.glimpse(unit.piece).exports(ignore_message)
        else:
            items = unit.items(ignore_message)
        yield from (item for item in items if isinstance(item, Export))


def _language_warnings(elements: Iterable[Element], job: Job) -> list[Notice]:
    """A model that is named is applied to any language. The German grammar has its own warning."""
    model = job.fallback.model if job.fallback and job.fallback.is_on else None
    if not model or not is_german_model(model):
        return []
    if job.parser and job.parser.is_german:
        return []
    units = filter(_stands_for_exports, elements)
    warnings: list[Notice] = []
    items = (item for unit in units for item in unit.items(ignore_message))
    list(with_language_check(items, "model", warnings.append))
    return warnings


def _with_gold_trees(
    elements: Iterable[Element],
    texts: list[list[str]],
    gold_trees: Iterable[Sentence | InputError | None],
) -> Iterator[Element]:
    packed_trees = (packed(tree) if isinstance(tree, Sentence) else tree for tree in gold_trees)
    unit_sizes = map(len, texts)
    for element in elements:
        if _stands_for_exports(element):
            yield replace(element, gold_trees=tuple(islice(packed_trees, next(unit_sizes, 0))))
        else:
            yield element


def _with_lines(
    elements: Iterator[Element], texts: list[list[str]], originals: Originals
) -> Iterator[Element]:
    """A line without an export becomes a unit of its own, in its place."""
    unit_texts = iter(texts)
    for element in elements:
        if _is_tree(element):
            cause = "the original text is for exports, and is not used from here on"
            yield Notice(f"{cause}: this is a treebank", element.place)
            yield element
            yield from elements
            return
        if _stands_for_exports(element):
            yield from _unit_with_lines(element, next(unit_texts, []), originals)
        else:
            yield element
    yield from map(Unit, originals.take_spare_lines())


def _unit_with_lines(unit: Unit, texts: list[str], originals: Originals) -> Iterator[Unit]:
    spare_before_each = []
    lines = []
    for text in texts:
        spare_before_each.append(originals.take_spare_lines())
        lines.append(originals.next_line(text))
    if spare_before_each:
        yield from map(Unit, spare_before_each[0])
    yield replace(unit, lines=tuple(lines), spare_lines=tuple(spare_before_each[1:]))


def _checked_against_format(elements: Iterable[Element], format_name: str) -> Iterator[Element]:
    for element in elements:
        if _is_tree(element):
            check_fit_for_trees(format_name)
        yield element
