"""What the tool keeps in comments, so that it stays with the file: status, marks and rejections."""

import re

from transfer.treebank.sentence import Node, Sentence, joined_comments

OPEN, STARTED, POSTPONED, CONFIRMED = STATUSES = ("open", "started", "postponed", "confirmed")
UNRELIABLE, DOUBTFUL, REVIEW = "unreliable", "doubtful", "review"
_STATUS = re.compile(rf"(?:^\s*|; )status: ({'|'.join(STATUSES)})(?=;|\s*$)")
_MARK = re.compile(rf"({UNRELIABLE}|{DOUBTFUL}): ((?:tag|category|edge|attachment)(?:, \w+)*)")
_REJECTED = re.compile(r"rejected: ([0-9]{1,5}(?:\+[0-9]{1,5})*)")


def _pieces(comment: str) -> list[str]:
    return comment.split("; ") if comment else []


def _is_ours(piece: str) -> bool:
    return any(it.fullmatch(piece) for it in (_STATUS, _MARK, _REJECTED))


def own_comment(holder: Node | Sentence) -> str:
    return joined_comments(*(it for it in _pieces(holder.comment) if not _is_ours(it)))


def is_reserved(piece: str) -> bool:
    return _is_ours(piece) or piece.startswith(f"{REVIEW}: ")


def notes_of(holder: Node | Sentence) -> list[str]:
    """The parts of its comment that mark nothing."""
    return [it for it in _pieces(holder.comment) if not is_reserved(it)]


def set_own_comment(holder: Node | Sentence, text: str) -> None:
    holder.comment = joined_comments(
        " ".join(text.split()), *filter(_is_ours, _pieces(holder.comment))
    )


def _replace(holder: Node | Sentence, pattern: re.Pattern[str], *pieces: str) -> None:
    holder.comment = joined_comments(
        *(it for it in _pieces(holder.comment) if not pattern.fullmatch(it)), *pieces
    )


def status_in(comment: str) -> str:
    return found[1] if (found := _STATUS.search(comment)) else OPEN


def set_status(sentence: Sentence, status: str) -> None:
    _replace(sentence, _STATUS, f"status: {status}" * (status != OPEN))


def marks_of(node: Node) -> dict[str, str]:
    """By aspect, its grade. An edge that a rule has marked for review counts as unreliable."""
    found = filter(None, map(_MARK.fullmatch, _pieces(node.comment)))
    marks = {aspect: it[1] for it in found for aspect in it[2].split(", ")}
    if any(it.startswith(f"{REVIEW}: ") for it in _pieces(node.comment)):
        marks["edge"] = UNRELIABLE
    return marks


def set_mark(node: Node, aspect: str, grade: str | None = None) -> None:
    """Any other grade than the two takes the mark away."""
    if aspect == "edge":
        _replace(node, re.compile(f"{REVIEW}: .*"))
    found = filter(None, map(_MARK.fullmatch, _pieces(node.comment)))
    marks = {name: it[1] for it in found for name in it[2].split(", ")} | {aspect: grade}
    by_grade = {
        it: [name for name, own in marks.items() if own == it] for it in (UNRELIABLE, DOUBTFUL)
    }
    _replace(node, _MARK, *(f"{it}: {', '.join(names)}" for it, names in by_grade.items() if names))


def rejected_in(sentence: Sentence) -> list[frozenset[int]]:
    """The indexes of each rejected phrase's words."""
    found = filter(None, map(_REJECTED.fullmatch, _pieces(sentence.comment)))
    return [frozenset(int(at) - 1 for at in it[1].split("+") if int(at)) for it in found]


def set_rejected(sentence: Sentence, phrases: list[frozenset[int]]) -> None:
    _replace(
        sentence,
        _REJECTED,
        *(f"rejected: {'+'.join(str(at + 1) for at in sorted(it))}" for it in phrases),
    )
