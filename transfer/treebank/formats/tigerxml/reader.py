"""Reading TIGER-XML: the corpus, its subcorpora and the files that it refers to."""

from collections.abc import Callable, Iterator
from pathlib import Path

from transfer.errors import InputError, Notice, Place
from transfer.system.decoding import TextFile
from transfer.system.files import open_text
from transfer.treebank.corpus import Header, Item, Remark
from transfer.treebank.formats.tigerxml.head import DEFAULT_ID, read_head
from transfer.treebank.formats.tigerxml.sentence import read_sentence
from transfer.treebank.formats.tigerxml.stream import CLOSING, COMMENT, INSTRUCTION, Element, events
from transfer.treebank.formats.tigerxml.text import from_comment

_DEEPEST_FILE = 10
# Of these elements and what they hold, other attributes have no place to stay.
_KNOWN_ATTRIBUTES = {
    "head": "external",
    "body": "",
    "subcorpus": "name external",
    "feature": "name domain",
    "value": "name",
}


def load(file: TextFile, warn: Callable[[Notice], None]) -> Iterator[Item]:
    return _Reader(warn, Path(file.name)).read(file, 0)


class _Reader:
    def __init__(self, warn: Callable[[Notice], None], path: Path) -> None:
        self._warn = warn
        self._folder = path.parent.resolve()
        self._files = {path.resolve()}
        self._header: Header | None = None
        self._remarks: list[Remark] = []
        self._subcorpora: list[str] = []
        self._skipped: set[str] = set()

    def read(self, file: TextFile, depth: int) -> Iterator[Item]:
        # The root of a subcorpus's own file repeats the element that refers to it.
        repeats = bool(depth)
        outer = len(self._subcorpora)
        for event in events(file):
            if isinstance(event, InputError):
                yield event
            elif event.name == "subcorpus" and repeats:
                repeats = False
            elif event.name == CLOSING:
                if event.text == "subcorpus" and len(self._subcorpora) > outer:
                    self._subcorpora.pop()
            else:
                try:
                    yield from self._element(event, file.name, depth)
                except InputError as error:
                    yield InputError(error.cause, error.place or Place(file.name, event.line))
        if not depth:
            yield from self._end_header()

    def _element(self, element: Element, file: str, depth: int) -> Iterator[Item]:
        name, place = element.name, Place(file, element.line)
        if name in ("body", "subcorpus", "s"):
            yield from self._end_header()
        if name == "s":
            sentence = read_sentence(element, file, self._warn, lambda it: self._skip(it, file))
            sentence.subcorpus = tuple(self._subcorpora)
            yield sentence
        elif name == "corpus":
            attributes = dict(it for it in element.attributes.items() if it != ("id", DEFAULT_ID))
            self._header = Header(attributes, place=place)
        elif name == "head":
            self._header = self._header or Header(place=place)
            comments = read_head(element, self._header, lambda it: self._skip(it, file))
            self._remarks += [Remark(comment, place) for comment in comments]
        elif name == "subcorpus":
            self._subcorpora.append(element.attributes.get("name", ""))
        elif name == COMMENT and self._header:
            self._remarks.append(Remark(from_comment(element.text), place))
        elif name == COMMENT:
            yield Remark(from_comment(element.text), place)
        elif name != "body":
            self._skip(element, file)
        if name in _KNOWN_ATTRIBUTES:
            self._skip_attributes(element, file)
        if name in ("head", "subcorpus") and "external" in element.attributes:
            yield from self._external(element, place, depth)

    def _end_header(self) -> Iterator[Item]:
        if self._header:
            yield self._header
        yield from self._remarks
        self._header, self._remarks = None, []

    def _external(self, element: Element, place: Place, depth: int) -> Iterator[Item]:
        """Only files in the corpus's own folder are read, each once."""
        name = element.attributes["external"]
        path = Path(place.file).parent / name.removeprefix("file:")
        try:
            target = path.resolve()
            is_near = target.is_relative_to(self._folder) and target.is_file()
        except (OSError, RuntimeError):
            is_near = False
        if not is_near:
            cause = f"the external {element.name} {name} is no file in the corpus's folder"
        elif target in self._files or depth >= _DEEPEST_FILE:
            cause = f"the external {element.name} {name} is named twice, or nested too deep"
        else:
            self._files.add(target)
            with open_text(path, self._warn) as file:
                yield from self.read(file, depth + 1)
            return
        if element.name == "subcorpus":
            raise InputError(cause, place)
        self._warn(Notice(f"{cause}; the sentences are read without it", place))

    def _skip_attributes(self, top: Element, file: str) -> None:
        elements = [top]
        for element in elements:
            elements += element.children
            known = _KNOWN_ATTRIBUTES.get(element.name, "").split()
            for name in element.attributes:
                if name not in known and not name.startswith(("xmlns:", "xsi:")):
                    self._skip(Element(f"{element.name} {name}=...", element.line), file)

    def _skip(self, element: Element, file: str) -> None:
        place = Place(file, element.line)
        if not element.name:
            self._warn(Notice(f"the stray text {element.text.strip()[:40]!r} is left out", place))
        elif element.name not in self._skipped:
            self._skipped.add(element.name)
            what = f"<?{element.text.split()[0]}?>" if element.name == INSTRUCTION else ""
            cause = f"{what or f'<{element.name}>'} is not read; left out, here and from here on"
            self._warn(Notice(cause, place))
