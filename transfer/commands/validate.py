"""`validate`: the structure and the labels of treebanks."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, TypeAlias

from transfer.commands.arguments import optional_scheme
from transfer.errors import (
    CountingReporter,
    InputError,
    Notice,
    Place,
    Reporter,
    print_message,
)
from transfer.lfg.export import Export
from transfer.sources.source import Inputs, ParsedPiece, Source, resolve
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.treebank.corpus import Header
from transfer.treebank.scheme import Scheme
from transfer.treebank.seen import SeenIds
from transfer.treebank.sentence import Sentence
from transfer.treebank.structure import fault
from transfer.treebank.validation import label_faults, oddities, scheme_of_file, unknown_sources

if TYPE_CHECKING:
    from transfer.treebank.formats.tigerxml.schema import XmlSchema

_Event: TypeAlias = ParsedPiece | Notice | Scheme

# So many words and phrases at the beginning of a file tell its scheme.
_SAMPLE_NODES = 10_000


@dataclass(slots=True, kw_only=True)
class Findings:
    """How many sentences could be read, and how many errors and warnings there were."""

    sentences: int = 0
    errors: int = 0
    warnings: int = 0


def validate(
    inputs: Inputs,
    *,
    scheme: PathName | None = None,
    xml_schema: PathName | None = None,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> Findings:
    """Check the structure and the labels of treebanks. `report` gets each finding."""
    options = InputOptions(encoding, functions=functions)
    chosen_scheme = optional_scheme(scheme)
    schema = None if xml_schema is None else _load_schema(xml_schema)
    messages = CountingReporter(report)
    sources = resolve(inputs, messages, options=options)
    ids_of_all_files = SeenIds()
    read_source = partial(_violations_and_items, schema)
    sentences = 0
    for file in sources.files:
        check = _FileCheck(chosen_scheme, ids_of_all_files, messages)
        check.run(sources.only([file]).read(read_source, messages))
        sentences += check.sentences
    return Findings(sentences=sentences, errors=messages.errors, warnings=messages.warnings)


def _load_schema(path: PathName) -> "XmlSchema":
    # lxml is imported late, so that a run without XML starts sooner.
    from transfer.treebank.formats.tigerxml.schema import XmlSchema

    return XmlSchema(path)


def _violations_and_items(schema: "XmlSchema | None", source: Source) -> Iterator[_Event]:
    """Both while the source is open, since a pipe can be opened only once."""
    if schema and source.kind.name == "tigerxml":
        yield from schema.violations(source.file)
    elif schema:
        cause = "not checked against the XML schema: this is no TIGER-XML"
        yield Notice(cause, Place(source.file.name))
    yield from _with_scheme_first(_items_and_warnings(source))


def _items_and_warnings(source: Source) -> Iterator[_Event]:
    """In one series, so that findings keep the order of the file while we look ahead."""
    pending: list[_Event] = []
    try:
        for item in source.items(pending.append):
            yield from pending
            pending.clear()
            yield item
    except InputError as error:
        pending.append(error)
    yield from pending


def _with_scheme_first(events: Iterator[_Event]) -> Iterator[_Event]:
    """The scheme that the file's beginning shows, and then all the events."""
    beginning: list[_Event] = []
    size = 0
    for event in events:
        beginning.append(event)
        size += len(event.nodes()) if isinstance(event, Sentence) else 1
        if size >= _SAMPLE_NODES or isinstance(event, Export):
            break
    yield scheme_of_file([event for event in beginning if isinstance(event, Sentence)])
    yield from beginning
    yield from events


class _FileCheck:
    def __init__(self, scheme: Scheme | None, ids_of_all_files: SeenIds, report: Reporter) -> None:
        self.sentences = 0
        self._given_scheme = scheme
        self._scheme = scheme or scheme_of_file([])
        self._report = report
        self._header = Header()
        self._ids = SeenIds()
        self._ids_of_all_files = ids_of_all_files
        self._has_warned_of_shared_ids = False

    def run(self, items: Iterable[_Event]) -> None:
        for item in items:
            if isinstance(item, Export):
                self._report(InputError("this is an XLE export; convert it first", item.span.place))
                return
            if isinstance(item, InputError | Notice):
                self._report(item)
            elif isinstance(item, Scheme):
                self._scheme = self._given_scheme or item
            elif isinstance(item, Header):
                self._header = item
            elif isinstance(item, Sentence):
                self.sentences += 1
                self._check_id(item)
                self._check_tree(item)

    def _check_id(self, sentence: Sentence) -> None:
        if not sentence.id:
            sentence.id = str(self.sentences)
        elif not self._ids.claim(sentence.id):
            self._report(fault(sentence, "an earlier sentence has the same id"))
        elif not self._ids_of_all_files.claim(sentence.id) and not self._has_warned_of_shared_ids:
            # Files may each count from 1, so this is a warning, and one for each file.
            self._has_warned_of_shared_ids = True
            self._report(Notice(f"an earlier file has the id {sentence.id} too", sentence.place))

    def _check_tree(self, sentence: Sentence) -> None:
        # A scheme that the user names comes before what the file declares.
        header = Header() if self._given_scheme else self._header
        for error in label_faults(sentence, header, self._scheme):
            self._report(error)
        for notice in unknown_sources(sentence, self._header):
            self._report(notice)
        for notice in oddities(sentence, self._scheme):
            self._report(notice)
