"""What the parser made of a sentence, as plain data."""

import json
from dataclasses import dataclass
from decimal import Decimal
from typing import TYPE_CHECKING, Any, Self

from transfer.sources.detection import Utterance
from transfer.treebank.packing import packed_place, unpacked_place

if TYPE_CHECKING:
    from transfer.conversion.parsing import Parsed

FORMAT_VERSION = 1
# The formats of a job that ends with the parser.
EXPORTS = "packed exports"
COUNTS = "counts of solutions"


@dataclass(frozen=True, slots=True)
class ParseRecord:
    utterance: Utterance
    optimal: int
    unoptimal: int
    is_fragments: bool
    limit: str | None
    seconds: float

    @classmethod
    def of(cls, parsed: "Parsed") -> Self:
        parse = parsed.parse
        counts = parse.optimal, parse.unoptimal
        return cls(parsed.utterance, *counts, parse.is_fragments, parse.limit, parse.seconds)

    @property
    def is_full(self) -> bool:
        return self.optimal > 0 and not self.is_fragments

    def packed(self) -> list[Any]:
        """Counts are hexadecimal, since Python refuses to read very long decimal numbers."""
        utterance = self.utterance
        return [
            utterance._replace(place=packed_place(utterance.place)),  # type: ignore[arg-type]
            hex(self.optimal),
            hex(self.unoptimal),
            self.is_fragments,
            self.limit,
            self.seconds,
        ]

    @classmethod
    def unpacked(cls, data: list[Any]) -> Self:
        (sentence, place_data, tokens, *others), optimal, unoptimal, *rest = data
        place = unpacked_place(place_data)
        assert place
        utterance = Utterance(sentence, place, tuple(tokens), *others)
        return cls(utterance, int(optimal, 16), int(unoptimal, 16), *rest)

    def json_line(self, position: int) -> str:
        """The line of ``analyse --json``."""
        utterance = self.utterance
        values = {
            "format_version": FORMAT_VERSION,
            "id": utterance.id_at(position),
            "file": utterance.place.file,
            "line": utterance.place.line,
            "sentence": utterance.sentence,
            "optimal": self.optimal,
            "unoptimal": self.unoptimal,
            "fragments": self.is_fragments,
            "limit": self.limit,
            "seconds": round(self.seconds, 4),
        }
        members = (f'"{key}": {_json_value(value)}' for key, value in values.items())
        return f"{{{', '.join(members)}}}\n"


def _json_value(value: object) -> str:
    """Unlike `json`, it writes a number of any length."""
    return str(Decimal(value)) if type(value) is int else json.dumps(value, ensure_ascii=False)
