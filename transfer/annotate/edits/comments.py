"""What the tool keeps in comments, so that it stays with the file: status, marks and rejections.

A comment is a row of pieces, as in ``ask Kim; status: started; rejected: 4+5``. A mark, such as
``doubtful: tag, edge``, gives a grade to some aspects of a node. A rule asks for a look at an edge
by a piece such as ``review: PD or MO``.
"""

import re
from collections.abc import Iterator, Sequence

from transfer.treebank.sentence import Node, Sentence, joined_comments
from transfer.treebank.status import OPEN, STATUS_PIECE

UNRELIABLE = "unreliable"
DOUBTFUL = "doubtful"
REVIEW = "review"

# The lists in which a comparison keeps what is settled.
KEPT = "kept"
PAIRED = "paired"

# An aspect is named as the node's field, but a comment spells this one out.
_WRITTEN_NAMES = {"morph": "morphology"}
_ASPECTS = {written: aspect for aspect, written in _WRITTEN_NAMES.items()}

_MARK = re.compile(
    rf"({UNRELIABLE}|{DOUBTFUL}): ((?:tag|category|edge|attachment|lemma|morphology)(?:, \w+)*)"
)
_REJECTED = re.compile(r"rejected: ([0-9]{1,5}(?:\+[0-9]{1,5})*)")
_REVIEW = re.compile(f"{REVIEW}: .*")
_LISTS = {
    KEPT: re.compile(rf"{KEPT}: ([0-9a-f]{{8}}(?: [0-9a-f]{{8}})*)"),
    PAIRED: re.compile(rf"{PAIRED}: ([0-9a-f]{{8}}(?: (?:[0-9]+|-))*)"),
}


def pieces_in(comment: str) -> list[str]:
    return comment.split("; ") if comment else []


def is_reserved(piece: str) -> bool:
    """Whether the tool gives the piece a meaning."""
    return _is_bookkeeping(piece) or _asks_for_review(piece)


def _is_bookkeeping(piece: str) -> bool:
    return any(
        pattern.fullmatch(piece) for pattern in (STATUS_PIECE, _MARK, _REJECTED, *_LISTS.values())
    )


def _asks_for_review(piece: str) -> bool:
    return piece.startswith(f"{REVIEW}: ")


def _matches(holder: Node | Sentence, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
    for piece in pieces_in(holder.comment):
        if match := pattern.fullmatch(piece):
            yield match


def _replace(holder: Node | Sentence, pattern: re.Pattern[str], pieces: Sequence[str]) -> None:
    """Take out the pieces that match, and add these at the end."""
    kept = [piece for piece in pieces_in(holder.comment) if not pattern.fullmatch(piece)]
    holder.comment = joined_comments(*kept, *pieces)


def visible_comment(holder: Node | Sentence) -> str:
    """The comment as the annotator sees it: without status, marks and rejections."""
    pieces = [piece for piece in pieces_in(holder.comment) if not _is_bookkeeping(piece)]
    return joined_comments(*pieces)


def set_visible_comment(holder: Node | Sentence, text: str) -> None:
    bookkeeping = filter(_is_bookkeeping, pieces_in(holder.comment))
    holder.comment = joined_comments(" ".join(text.split()), *bookkeeping)


def notes_on(holder: Node | Sentence) -> list[str]:
    """The pieces of its comment that are not reserved."""
    return [piece for piece in pieces_in(holder.comment) if not is_reserved(piece)]


def set_status(sentence: Sentence, status: str) -> None:
    pieces = [] if status == OPEN else [f"status: {status}"]
    _replace(sentence, STATUS_PIECE, pieces)


def listed(sentence: Sentence, name: str) -> list[str]:
    """The items of its list `KEPT` or `PAIRED`."""
    return [item for match in _matches(sentence, _LISTS[name]) for item in match[1].split()]


def set_listed(sentence: Sentence, name: str, items: Sequence[str]) -> None:
    _replace(sentence, _LISTS[name], [f"{name}: {' '.join(items)}"] if items else [])


def marks_on(node: Node) -> dict[str, str]:
    """By aspect, its grade. An edge that a rule has marked for review counts as unreliable."""
    marks = _written_marks(node)
    if any(map(_asks_for_review, pieces_in(node.comment))):
        marks["edge"] = UNRELIABLE
    return marks


def set_mark(node: Node, aspect: str, grade: str) -> None:
    """Only `UNRELIABLE` and `DOUBTFUL` are written; any other grade takes the mark away."""
    if aspect == "edge":
        _replace(node, _REVIEW, [])
    marks = _written_marks(node) | {aspect: grade}
    pieces = []
    for written_grade in (UNRELIABLE, DOUBTFUL):
        aspects = [_WRITTEN_NAMES.get(name, name) for name in marks if marks[name] == written_grade]
        if aspects:
            pieces.append(f"{written_grade}: {', '.join(aspects)}")
    _replace(node, _MARK, pieces)


def remove_mark(node: Node, aspect: str) -> None:
    set_mark(node, aspect, grade="")


def _written_marks(node: Node) -> dict[str, str]:
    marks = {}
    for match in _matches(node, _MARK):
        grade, aspects = match.groups()
        for aspect in aspects.split(", "):
            marks[_ASPECTS.get(aspect, aspect)] = grade
    return marks


def rejected_phrases(sentence: Sentence) -> list[frozenset[int]]:
    """Each as the indexes of its words. The comment counts them from 1."""
    phrases = []
    for match in _matches(sentence, _REJECTED):
        positions = map(int, match[1].split("+"))
        phrases.append(frozenset(position - 1 for position in positions if position > 0))
    return phrases


def set_rejected_phrases(sentence: Sentence, phrases: list[frozenset[int]]) -> None:
    pieces = []
    for indexes in phrases:
        positions = "+".join(str(index + 1) for index in sorted(indexes))
        pieces.append(f"rejected: {positions}")
    _replace(sentence, _REJECTED, pieces)
