"""Annotators' notes outlive the nodes that they were on."""

from collections.abc import Set

from transfer.annotate.edits import comments
from transfer.treebank.sentence import Node, Sentence, joined_comments


def all_notes(sentence: Sentence) -> set[str]:
    notes = set(comments.notes_on(sentence))
    for node in sentence.nodes():
        notes.update(comments.notes_on(node))
    return notes


def carry_notes(
    source: Node | Sentence, heir: Node | Sentence, stale: Set[str] = frozenset(), prefix: str = ""
) -> None:
    """Give the heir the source's notes, unless they are stale or it has them already."""
    unwanted = {*stale, *comments.notes_on(heir)}
    notes = [prefix + note for note in comments.notes_on(source) if note not in unwanted]
    comments.set_visible_comment(heir, joined_comments(comments.visible_comment(heir), *notes))
