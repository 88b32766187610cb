"""What became of a sentence, and its form as a line of JSON: for workers and for the journal."""

import json
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from transfer.errors import InputError, Notice, Place
from transfer.treebank.packing import packed, packed_place, unpacked, unpacked_place
from transfer.treebank.sentence import Sentence

FAILED = "failed"


@dataclass(slots=True, kw_only=True)
class Result:
    """A sentence that has `FAILED` has an error among its messages, and may still have a tree."""

    place: Place | None = None
    messages: list[Notice | InputError] = field(default_factory=list)
    tree: Sentence | None = None
    # Its number in the input; for a treebank's sentence, its id.
    number: int | str | None = None
    source: str = ""
    rule_set: str | None = None
    is_partial: bool = False
    is_ambiguous: bool = False
    # For the formats that hold no tree: the sentence, and what is to be written.
    text: str = ""
    body: str | None = None
    # The trees of further readings, and how the gold tree fits.
    others: list[Sentence] = field(default_factory=list)
    fit: str | None = None
    # As `Wishes.met_by` gives it.
    met: list[int | str] = field(default_factory=list)


# What a unit gives.
Done: TypeAlias = list[Result | Notice]

_PLAIN_FIELDS = (
    "number",
    "source",
    "rule_set",
    "is_partial",
    "is_ambiguous",
    "text",
    "body",
    "fit",
    "met",
)
_ENCODER = json.JSONEncoder(separators=(",", ":"), check_circular=False)


def failure(cause: str, place: Place | None) -> Result:
    return Result(place=place, messages=[InputError(cause, place)], source=FAILED)


def encoded(done: Done) -> bytes:
    return _ENCODER.encode(
        [_of_message(it) if isinstance(it, Notice) else _of_result(it) for it in done]
    ).encode()


def decoded(line: bytes) -> Done:
    return [_result(it) if isinstance(it, dict) else Notice(*_parts(it)) for it in json.loads(line)]


def _of_message(message: Notice | InputError) -> list[Any]:
    return [
        isinstance(message, InputError),
        message.cause,
        packed_place(message.place),
        message.notes,
    ]


def _parts(data: list[Any]) -> tuple[str, Place | None, tuple[str, ...]]:
    return data[1], unpacked_place(data[2]), tuple(data[3])


def _of_result(result: Result) -> dict[str, Any]:
    return {
        "place": packed_place(result.place),
        "messages": list(map(_of_message, result.messages)),
        "tree": result.tree and packed(result.tree),
        "others": list(map(packed, result.others)),
        **{name: getattr(result, name) for name in _PLAIN_FIELDS},
    }


def _result(data: dict[str, Any]) -> Result:
    return Result(
        place=unpacked_place(data["place"]),
        messages=[
            InputError(*_parts(it)) if it[0] else Notice(*_parts(it)) for it in data["messages"]
        ],
        tree=data["tree"] and unpacked(data["tree"]),
        others=list(map(unpacked, data.get("others", ()))),
        **{name: data[name] for name in _PLAIN_FIELDS if name in data},
    )
