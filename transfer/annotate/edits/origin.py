"""What a conversion has said of how a tree came about. It stays only as long as it is true."""

import re

from transfer.annotate.edits import comments
from transfer.conversion.result import MIXED, NO_C_STRUCTURE, PARTIAL, STATISTICAL
from transfer.treebank.punctuation import is_punctuation
from transfer.treebank.sentence import Sentence, Token, joined_comments

_OTHERS = "other readings were left out"
_TAKEN = re.compile(
    rf"(packed|ambiguous): took the (?:first )?(?:selected )?reading \([^)]*\)( by .*)?, {_OTHERS}"
)
_EDITED = re.compile(rf"(packed|ambiguous): edited from a reading( by .*)?, {_OTHERS}")
_NO_ANALYSIS = f"(?:{NO_C_STRUCTURE}|no export|broken export)"
_UNATTACHED = re.compile(f"{PARTIAL}|{_NO_ANALYSIS}: the tokens are unattached")
_BY_MODEL = re.compile(
    f"{MIXED}: the model completed the grammar's parts|{STATISTICAL}(: {_NO_ANALYSIS})?"
)


def is_origin(piece: str) -> bool:
    return any(pattern.fullmatch(piece) for pattern in (_TAKEN, _EDITED, _UNATTACHED, _BY_MODEL))


def origin_notes(sentence: Sentence) -> list[str]:
    return list(filter(is_origin, comments.notes_on(sentence)))


def own_comment(sentence: Sentence) -> str:
    """The visible comment without them."""
    pieces = comments.pieces_in(comments.visible_comment(sentence))
    return joined_comments(*(piece for piece in pieces if not is_origin(piece)))


def is_in_parts(sentence: Sentence) -> bool:
    """Whether more than one node lacks a parent. Punctuation needs none."""
    loose = [node for node in sentence.nodes() if not node.parent]
    return sum(not (isinstance(node, Token) and is_punctuation(node)) for node in loose) > 1


def note_edit(sentence: Sentence) -> None:
    """The tree is that reading's no more. How it was chosen still tells how far to trust it."""
    pieces = [
        _TAKEN.sub(rf"\1: edited from a reading\2, {_OTHERS}", it) if _TAKEN.fullmatch(it) else it
        for it in comments.pieces_in(sentence.comment)
    ]
    sentence.comment = joined_comments(*pieces)
    if not is_in_parts(sentence):
        _drop(sentence, _UNATTACHED)


def note_new_boundary(sentence: Sentence) -> None:
    """The readings were those of other words."""
    note_edit(sentence)
    _drop(sentence, _EDITED)


def note_confirmation(sentence: Sentence) -> None:
    _drop(sentence, _EDITED)


def _drop(sentence: Sentence, pattern: re.Pattern[str]) -> None:
    pieces = comments.pieces_in(sentence.comment)
    sentence.comment = joined_comments(*(it for it in pieces if not pattern.fullmatch(it)))
