"""Annotators' notes outlive the nodes that they were on."""

from bisect import bisect_left
from collections.abc import Set

from transfer.annotate.edits import comments
from transfer.annotate.review.comparing.words import stretches_of, word_ends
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


def carry_remarks(source: Sentence, heir: Sentence) -> None:
    """The comment lines between words. One that would stand within a word follows it."""
    source_cuts, heir_cuts = [0, *word_ends(source)], [0, *word_ends(heir)]
    moved = [
        (bisect_left(heir_cuts, source_cuts[min(position, len(source.tokens))]), text)
        for position, text in source.remarks
    ]
    own = [remark for remark in heir.remarks if remark not in moved]
    heir.remarks = sorted([*moved, *own], key=lambda remark: remark[0])


def carry_rejections(source: Sentence, heir: Sentence) -> None:
    """Those that the heir's words can still form."""
    stretches = stretches_of(source, heir)
    rejected = comments.rejected_phrases(heir)
    for indexes in comments.rejected_phrases(source):
        words = {token for index, token in enumerate(source.tokens) if index in indexes}
        touched = [stretch for stretch in stretches if words.intersection(stretch.ours)]
        if touched and all(words.issuperset(stretch.ours) for stretch in touched):
            rejected.append(
                frozenset(heir.tokens.index(token) for it in touched for token in it.theirs)
            )
    comments.set_rejected_phrases(heir, list(dict.fromkeys(rejected)))
