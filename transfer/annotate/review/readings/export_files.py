"""Finding a sentence's export again, in the files that the treebank was made from."""

from collections import defaultdict
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from transfer.errors import ignore_message
from transfer.lfg.reader import salvaged
from transfer.lfg.sections import Section
from transfer.sources.likeness import letters_of
from transfer.sources.source import Sources
from transfer.tiger.numbering import split_prefix
from transfer.treebank.corrections import original_words
from transfer.treebank.sentence import Sentence

_SECTIONS_KEPT = 8


class _Location(NamedTuple):
    sentence_id: str
    file: str
    index_in_file: int


class ExportFiles:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self._locations = _locate_exports(sources)
        self._section_at = lru_cache(maxsize=_SECTIONS_KEPT)(self._read_section)

    def section_for(self, sentence: Sentence) -> Section | None:
        """The one with the letters that the sentence came with; among several, with its id."""
        letters = letters_of(" ".join(original_words(sentence)))
        locations = self._locations.get(letters)
        if not locations:
            return None
        with_same_id = [location for location in locations if location.sentence_id == sentence.id]
        section = self._section_at((with_same_id or locations)[0])
        # The file may have changed since.
        return section if section and letters_of(sentence_in(section)) == letters else None

    def _read_section(self, location: _Location) -> Section | None:
        pieces = self._sources.only([location.file]).pieces(ignore_message)
        piece = next(islice(pieces, location.index_in_file, None), None)
        return piece if isinstance(piece, Section) else None


def sentence_in(section: Section) -> str:
    """That of its first export, which is not parsed for this."""
    sentence, _grammar = salvaged(section.text[max(0, section.text.find("fstructure")) :])
    return sentence


def is_packed(section: Section) -> bool:
    return "choice(" in section.text


def _locate_exports(sources: Sources) -> dict[str, list[_Location]]:
    """By their sentences' letters, and the packed ones first."""
    packed: dict[str, list[_Location]] = defaultdict(list)
    plain: dict[str, list[_Location]] = defaultdict(list)
    position = 0
    for file in sources.files:
        for index, piece in enumerate(sources.only([file]).pieces(ignore_message)):
            position += 1
            if isinstance(piece, Section) and (sentence := sentence_in(piece)):
                number, _ = split_prefix(sentence)
                location = _Location(str(number or position), file, index)
                (packed if is_packed(piece) else plain)[letters_of(sentence)].append(location)
    return {letters: packed[letters] + plain[letters] for letters in {*packed, *plain}}
