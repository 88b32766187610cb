"""Checking files against an XML schema.

- A violation is an error, with the line where the element's tag begins. After an element that is
  out of place, the rest of its parent is not checked.
- An XML declaration that is misplaced, malformed, or untrue to the encoding is an error.
- Damaged XML gives an error, and the file is not checked.
- An input that is no TIGER-XML gets a warning that it is not checked.
- A schema that is missing or wrong, has entities or an external DTD, or refers to a network
  address: Exit status 2. Local includes and imports are read; nothing is fetched, and a file's own
  `schemaLocation` is ignored.

The time grows with the violations times the sentences; with one in each of 12,000 sentences it
takes about a minute.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

from lxml import etree

from transfer import limits
from transfer.errors import InputError, Place, UsageError, ignore_message
from transfer.system.decoding import TextFile
from transfer.system.files import PathName, open_text
from transfer.treebank.formats.tigerxml.declaration import declaration_fault
from transfer.treebank.formats.tigerxml.elements import Element, element_name
from transfer.treebank.formats.tigerxml.external import ExternalFiles
from transfer.treebank.formats.tigerxml.parsing import DamageError, Parser
from transfer.treebank.formats.tigerxml.pieces import without_declaration

# libxml2 keeps an element's line in 16 bits.
_LINE_BASE = 60_000
# libxml2 says this of a repeated id too.
_BAD_ID = re.compile(r"attribute 'id': '(.*)' is not a valid value")


class XmlSchema:
    """An XSD file with the local files that it includes. Raises `UsageError`."""

    def __init__(self, path: PathName) -> None:
        resolver = _LocalResolver()
        parser = etree.XMLParser(resolve_entities="internal", no_network=True)
        parser.resolvers.add(resolver)
        try:
            text = _schema_text(Path(path))
            root = etree.fromstring(text, parser, base_url=Path(path).absolute().as_uri())
            self._schema = etree.XMLSchema(root)
        except InputError as error:
            raise _unusable(error) from None
        except (etree.XMLSchemaParseError, etree.XMLSyntaxError) as error:
            raise _unusable(resolver.failure or _first_error(error, path)) from None
        # libxml2 would go on without a schema that it could not import.
        if resolver.failure:
            raise _unusable(resolver.failure)

    def violations(self, file: TextFile) -> Iterator[InputError]:
        """Those of the file, then of its external heads and subcorpora. Each is read whole."""
        return self._violations(file, ExternalFiles(file.name), depth=0)

    def _violations(
        self, file: TextFile, external_files: ExternalFiles, depth: int
    ) -> Iterator[InputError]:
        try:
            parser = _parse_whole(file)
        except InputError as error:
            yield _unchecked(error)
            return
        yield from parser.lapses()
        if fault := declaration_fault(file):
            yield InputError(
                f"other tools will refuse or misread this: {fault}", Place(file.name, 1)
            )
        repeated_ids = _repeated_ids(parser.lines)
        for line, cause in self._lines_and_causes(parser.lines):
            bad_id = _BAD_ID.search(cause)
            if bad_id and bad_id[1] in repeated_ids:
                cause += " The id is used twice."
            yield InputError(f"against the XML schema: {cause}", Place(file.name, line))
        for element, line in parser.lines.items():
            tag, reference = element_name(element), element.get("external")
            if tag not in ("head", "subcorpus") or reference is None:
                continue
            try:
                path = external_files.claim(tag, reference, Place(file.name, line), depth)
                with open_text(path, ignore_message, file.options) as external:
                    yield from self._violations(external, external_files, depth + 1)
            except InputError as error:
                yield _unchecked(error)

    def _lines_and_causes(self, lines: dict[Element, int]) -> list[tuple[int, str]]:
        """libxml2 reports only small lines, so a long file's are asked for digit by digit."""
        found = self._validate({element: line % _LINE_BASE for element, line in lines.items()})
        if not found or max(lines.values()) < _LINE_BASE:
            return found
        high = self._validate({element: line // _LINE_BASE for element, line in lines.items()})
        return [
            (high_digit * _LINE_BASE + low_digit, cause)
            for (low_digit, cause), (high_digit, _) in zip(found, high, strict=True)
        ]

    def _validate(self, numbers: dict[Element, int]) -> list[tuple[int, str]]:
        """Each violation's cause, after the number of its element."""
        for element, number in numbers.items():
            # To libxml2, line 0 is no line.
            element.sourceline = number + 1  # type: ignore[misc]
        self._schema.validate(next(iter(numbers)).getroottree())
        errors = self._schema.error_log.filter_from_errors()
        return [(error.line - 1, " ".join(error.message.split())) for error in errors]


def _parse_whole(file: TextFile) -> Parser:
    """A parser that has built the file's whole tree. Raises `InputError`."""
    if sum(map(len, file.blocks())) > limits.FILE_BYTES:
        cause = f"the file is longer than the limit of {limits.FILE_BYTES:,} characters; split it"
        raise InputError(cause, Place(file.name))
    parser = Parser(file)
    try:
        for _ in parser.events():
            pass
    except DamageError as damage:
        raise InputError(damage.cause, Place(file.name, damage.line)) from None
    return parser


def _repeated_ids(elements: Iterable[Element]) -> set[str | None]:
    counts = Counter(element.get("id") for element in elements)
    return {name for name, count in counts.items() if count > 1}


def _unchecked(error: InputError) -> InputError:
    return InputError(f"not checked against the XML schema: {error.cause}", error.place)


class _LocalResolver(etree.Resolver):
    """Gives libxml2 every file that a schema names, so that it opens nothing itself."""

    def __init__(self) -> None:
        self.failure: InputError | None = None

    def resolve(self, url: str | None, public_id: str | None, context: object) -> object:  # type: ignore[override]
        try:
            text = _schema_text(_local_path(url or ""))
        except InputError as error:
            self.failure = self.failure or error
            text = "<unusable/>"
        return self.resolve_string(text, context, base_url=url)


def _local_path(url: str) -> Path:
    """Raises `InputError` for an address on a network."""
    address = urlsplit(url)
    if address.scheme not in ("", "file") or address.netloc not in ("", "localhost"):
        raise InputError(f"it refers to {url}, and nothing is fetched; refer to a local copy")
    return Path(url2pathname(address.path))


def _schema_text(path: Path) -> str:
    """Raises `InputError` for damage and for entities."""
    with open_text(path, ignore_message) as file:
        _parse_whole(file)
        return without_declaration(file.whole())


def _first_error(error: etree.LxmlError, path: PathName) -> InputError:
    for entry in error.error_log.filter_from_errors():
        is_located = entry.line > 0 and entry.filename.startswith("file:")
        place = Place(str(_local_path(entry.filename)), entry.line) if is_located else None
        return InputError(entry.message, place or Place(str(path)))
    return InputError(str(error), Place(str(path)))


def _unusable(error: InputError) -> UsageError:
    return UsageError(f"the XML schema cannot be used: {error.cause}", error.place)
