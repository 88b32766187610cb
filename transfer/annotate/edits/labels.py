"""Edits that leave the tree's shape alone: labels, comments, and confirming them."""

from transfer.annotate.edits import comments, origin
from transfer.annotate.edits.nodes import quoted_name
from transfer.annotate.refusal import RefusalError
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, joined_comments
from transfer.treebank.status import CONFIRMED, STATUSES

# What can be relabelled.
FIELDS = {Token: ("tag", "edge", "morph", "lemma"), Phrase: ("category", "edge")}
# These may be empty or have spaces.
_FREE_FIELDS = ("morph", "lemma")


def checked_label(text: str) -> str:
    if len(text.split()) != 1:
        raise RefusalError("a label is one word")
    return text.strip()


def relabel(node: Node, field: str, value: str) -> None:
    """The label loses its mark, so that giving the same value again confirms it."""
    if field not in FIELDS[type(node)]:
        raise RefusalError(f"{quoted_name(node)} has no {field}")
    if field == "edge" and not node.parent:
        raise RefusalError(f"{quoted_name(node)} has no parent, and so no edge")
    if field in _FREE_FIELDS:
        setattr(node, field, " ".join(value.split()) or EMPTY)
        comments.remove_mark(node, field)
        return
    setattr(node, field, checked_label(value))
    comments.remove_mark(node, field)
    if field == "edge":
        comments.remove_mark(node, "attachment")


def drop_lemmas(sentence: Sentence) -> None:
    for token in sentence.tokens:
        token.lemma = EMPTY
        if "lemma" in comments.marks_on(token):
            comments.remove_mark(token, "lemma")


def change_comment(holder: Node | Sentence, text: str) -> None:
    """A rule's request for review may stay in it, but no reserved piece can be added.

    The notes on a tree's origin stay, whether the text has them or not.
    """
    old_pieces = comments.pieces_in(comments.visible_comment(holder))
    pieces = comments.pieces_in(" ".join(text.split()))
    is_sentence = isinstance(holder, Sentence)
    for piece in sorted(pieces):
        is_reserved = comments.is_reserved(piece) or (is_sentence and origin.is_origin(piece))
        if is_reserved and piece not in old_pieces:
            raise RefusalError(f"'{piece}' would be read as a mark; word it otherwise")
    notes = origin.origin_notes(holder) if isinstance(holder, Sentence) else []
    missing = [note for note in notes if note not in pieces]
    comments.set_visible_comment(holder, joined_comments(*missing, " ".join(text.split())))


def confirm_doubtful(sentence: Sentence) -> None:
    """Take the doubtful labels, and all attachments, as they are."""
    for node in sentence.nodes():
        for aspect, grade in comments.marks_on(node).items():
            if grade == comments.DOUBTFUL or aspect == "attachment":
                comments.remove_mark(node, aspect)


def change_status(sentence: Sentence, status: str) -> None:
    """A sentence is confirmed only once its unreliable labels have been looked at."""
    if status not in STATUSES:
        raise RefusalError(f"a status is one of {', '.join(STATUSES)}")
    if status == CONFIRMED:
        confirm_doubtful(sentence)
        _refuse_marks(sentence)
        comments.set_rejected_phrases(sentence, [])
        origin.note_confirmation(sentence)
    comments.set_status(sentence, status)


def _refuse_marks(sentence: Sentence) -> None:
    for node in sentence.nodes():
        if aspects := list(comments.marks_on(node)):
            raise RefusalError(f"the {aspects[0]} of {quoted_name(node)} is still to be decided")
