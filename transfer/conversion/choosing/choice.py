"""What the user has said about readings."""

import os
import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Self, TypeAlias

from transfer.errors import Notice, UsageError, Warn, ignore_message
from transfer.lfg.export import Export
from transfer.lfg.packed.decisions import Block, Decision, read_decisions
from transfer.lfg.packed.ranking import Ranking
from transfer.sources.likeness import letters_of
from transfer.system.files import PathName, display_name, read_required_text
from transfer.system.input_options import NO_OPTIONS, InputOptions
from transfer.system.wording import first_few
from transfer.tiger.numbering import split_prefix

if TYPE_CHECKING:
    from transfer.conversion.parsing import TextParser
    from transfer.stats.model import Model

# By a sentence's number, if it is given with one, and by its letters.
BlocksBySentence: TypeAlias = dict[tuple[int | None, str], list[Block]]
# A part of the choice that an export has used: the line of a block of decisions, or an OT mark.
UsedPart: TypeAlias = int | str

_FIRST_FIELDS = ("number", "alternatives", "decisions", "ranking", "ignores_select", "wants_all")
_NO_OPTIONS = ("files_read", "prefers_likeliest", "model")
_ALL, _FIRST, _LIKELIEST = _KEYWORDS = ("all", "first", "likeliest")
_WORD = re.compile(r"\w[\w+-]*")
_LOOKS_LIKE_A_PATH = re.compile(r"/|\.\w")
_MOST_MARKS_NAMED = 8
# Python refuses to read much longer numbers.
_MOST_DIGITS = 4000


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadingChoice:
    number: int | None = None
    alternatives: tuple[str, ...] = ()
    decisions: BlocksBySentence = field(default_factory=dict)
    ranking: Ranking | None = None
    ignores_select: bool = False
    wants_all: bool = False
    wants_likeliest: bool = False
    # For text that is parsed here: the likeliest, where a model knows the language.
    prefers_likeliest: bool = False
    # That of the likeliest. None stands for the shipped one, which serves German alone.
    model: "Model | None" = None
    files_read: tuple[Path, ...] = ()

    @classmethod
    def of(
        cls,
        reading: int | str | None = None,
        decisions: PathName | None = None,
        ranking: PathName | None = None,
        ignore_select: bool = False,
        *,
        warn: Warn = ignore_message,
        options: InputOptions = NO_OPTIONS,
        parser: "TextParser | None" = None,
        model: "Model | None" = None,
    ) -> Self:
        """From the arguments of a command. Raises `UsageError` or `RuleError`."""
        number, alternatives, keyword = _read_reading_option(reading)
        if parser and parser.plan:
            model = model or parser.plan.own_model
        files = []
        blocks: BlocksBySentence = {}
        if decisions is not None:
            files.append(Path(decisions))
            text = read_required_text(files[-1], warn, options)
            blocks = index_decisions(text, display_name(files[-1]))
        marks = None
        if isinstance(ranking, str) and not _names_a_file(ranking):
            marks = Ranking.read(ranking, "--ranking")
        elif ranking is not None:
            files.append(Path(ranking))
            marks = Ranking.read(read_required_text(files[-1], warn, options), os.fspath(ranking))
        return cls(
            number=number,
            alternatives=alternatives,
            decisions=blocks,
            ranking=marks,
            ignores_select=ignore_select,
            wants_all=keyword == _ALL,
            wants_likeliest=keyword == _LIKELIEST,
            prefers_likeliest=bool(parser) and not keyword,
            model=model,
            files_read=tuple(files),
        )

    @property
    def is_given(self) -> bool:
        return bool(self._given_fields() or self.files_read)

    def concerns(self, export: Export) -> bool:
        """If not, the export's own selection is taken, without counting its readings."""
        for_all_exports = set(self._given_fields()) - {"decisions"}
        return bool(for_all_exports or self.decisions_for(export.sentence))

    def fingerprint(self) -> str:
        """Differs wherever the choice does.

        Stored resume states hold its digest. So the first release's fields are spelt out as it
        had them, and a later field adds to that only when it is given.
        """
        decisions = ", ".join(
            f"{sentence!a}: [{', '.join(map(_block_fingerprint, blocks))}]"
            for sentence, blocks in self.decisions.items()
        )
        ranking = f"Ranking(ranks={self.ranking.ranks!a})" if self.ranking else None
        later_fields = [name for name in self._given_fields() if name not in _FIRST_FIELDS]
        if self.prefers_likeliest:
            later_fields.append("prefers_likeliest")
        return (
            f"Wishes(number={self.number}, alternatives={self.alternatives!a}, "
            f"decisions={{{decisions}}}, ranking={ranking}, "
            f"ignores_select={self.ignores_select}, wants_all={self.wants_all})"
        ) + "".join(f" {name}={getattr(self, name)!a}" for name in later_fields)

    def _given_fields(self) -> list[str]:
        """Each field is empty, None or False unless the user has given its option."""
        names = [option.name for option in fields(self) if option.name not in _NO_OPTIONS]
        return [name for name in names if getattr(self, name)]

    def blocks_for(self, sentence: str) -> list[Block]:
        """Punctuation and case count only where the file has the sentence in several forms."""
        if not self.decisions:
            return []
        number, _ = split_prefix(sentence)
        letters = letters_of(sentence)
        alike = self.decisions.get((number, letters)) or self.decisions.get((None, letters), [])
        exact = [block for block in alike if _words(block.sentence) == _words(sentence)]
        return exact or alike

    def only_for(self, sentence: str) -> Self:
        """Without the decisions on other sentences."""
        blocks = self.blocks_for(sentence)
        return replace(self, decisions={(None, letters_of(sentence)): blocks} if blocks else {})

    def decisions_for(self, sentence: str) -> list[Decision]:
        return [decision for block in self.blocks_for(sentence) for decision in block.decisions]

    def parts_used_by(self, export: Export) -> list[UsedPart]:
        used: list[UsedPart] = [block.place.line or 0 for block in self.blocks_for(export.sentence)]
        if self.ranking:
            words = set(_WORD.findall(export.span.text, export.span.start, export.span.end))
            used += [mark for mark in self._ranked_marks() if mark in words]
        return used

    def notices_of_unused(self, used: Container[UsedPart]) -> Iterator[Notice]:
        """For the end of a run: a slip in a sentence or a mark must not pass in silence."""
        blocks = (block for alike in self.decisions.values() for block in alike)
        unused = [block for block in blocks if block.decisions and block.place.line not in used]
        if unused:
            cause = "no export has this sentence"
            if len(unused) > 1:
                cause += f", nor {len(unused) - 1:,} more of this file"
            yield Notice(f"{cause}; the decisions go unused", unused[0].place)
        unused_marks = [mark for mark in self._ranked_marks() if mark not in used]
        if unused_marks:
            named = first_few(unused_marks, _MOST_MARKS_NAMED)
            yield Notice(f"no export has these marks of the ranking: {named}")

    def _ranked_marks(self) -> list[str]:
        ranks = self.ranking.ranks if self.ranking else ()
        return [mark for rank in ranks for mark, _is_preferred in rank]


def index_decisions(text: str, file: str) -> BlocksBySentence:
    """Raises `RuleError`."""
    blocks: BlocksBySentence = {}
    for block in read_decisions(text, file):
        number, _ = split_prefix(block.sentence)
        blocks.setdefault((number, letters_of(block.sentence)), []).append(block)
    return blocks


def _read_reading_option(reading: int | str | None) -> tuple[int | None, tuple[str, ...], str]:
    """The number, the alternatives, and one of the `_KEYWORDS`."""
    words = [] if reading is None else str(reading).replace(",", " ").split()
    if len(words) == 1 and words[0] in _KEYWORDS:
        return None, (), words[0]
    is_number = len(words) == 1 and words[0].isdecimal() and len(words[0]) < _MOST_DIGITS
    if is_number and int(words[0]) > 0:
        return int(words[0]), (), ""
    if reading != "" and all(word[0].isupper() for word in words):
        return None, tuple(words), ""
    raise UsageError(
        "a reading is a number from 1, alternatives such as A2,B1, first, likeliest or all"
    )


def _names_a_file(text: str) -> bool:
    return bool(_LOOKS_LIKE_A_PATH.search(text)) or os.path.lexists(text)


def _words(sentence: str) -> list[str]:
    _, text = split_prefix(sentence)
    return text.split()


def _block_fingerprint(block: Block) -> str:
    def of_line(line: int | None) -> str:
        return f"Place(file={block.place.file!a}, line={line}, column=None, line_text='')"

    decisions = ", ".join(
        f"Decision(holds={holds}, key={key!a}, place={of_line(place.line)})"
        for holds, key, place in block.decisions
    )
    place = of_line(block.place.line)
    return f"Block(sentence={block.sentence!a}, decisions=[{decisions}], place={place})"
