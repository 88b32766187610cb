"""Carrying the edits by hand over from one reading's tree to another's."""

from copy import deepcopy
from typing import NamedTuple

from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.comparing import differences
from transfer.annotate.review.comparing.alignment import Alignment, aligned
from transfer.annotate.review.comparing.differences import Difference, differences_in
from transfer.annotate.review.comparing.settling import Settlement
from transfer.treebank.sentence import Node, Sentence


class Carried(NamedTuple):
    """The new tree with the edits, and the names of those that it has and of those that clash."""

    tree: Sentence
    kept: list[str]
    clashing: list[str]


def carry_edits(edited: Sentence, old: Sentence, new: Sentence) -> Carried:
    """The edits are what `edited` has otherwise than `old`. None of the three is changed."""
    edits = Settlement(old, edited)
    decided = set(Settlement(old, new).differences)
    tree = deepcopy(new)
    # An id tells what both sides have, so an edit has the same one where `new` is as `old`.
    for edit_id in edits.differences:
        tree = _with_edit(tree, edited, edit_id, new, decided)
    outcome = Settlement(tree, edited)
    outcome.forget()

    kept: list[str] = []
    clashing: list[str] = []
    # What an edit has removed is a difference from the old tree, as long as it stays away.
    removals = differences_in(aligned(old, tree))
    for edit in edits.differences.values():
        is_kept = _has(outcome.alignment, edit) if edit.theirs else edit in removals
        name = f"the {edits.namer.wording(edit).subject}"
        (kept if is_kept else clashing).append(name if edit.theirs else f"the removal of {name}")
    return Carried(tree, kept, clashing)


def _with_edit(
    tree: Sentence, edited: Sentence, edit_id: str, new: Sentence, decided: set[str]
) -> Sentence:
    """The same tree if the edit has no place in it, or would undo what is `decided`."""
    trial = deepcopy(tree)
    try:
        Settlement(trial, edited).take(edit_id)
    except RefusalError:
        return tree
    return trial if decided.isdisjoint(Settlement(trial, new).differences) else tree


def _has(alignment: Alignment, edit: Difference) -> bool:
    """Whether our tree has what the edit has given to theirs."""
    if edit.kind == differences.SECONDARY:
        return edit not in differences_in(alignment)
    if edit.kind == differences.PHRASE:
        [phrase] = edit.theirs
        children = [node for node in alignment.theirs.nodes() if node.parent is phrase]
        return all(_hangs_alike(alignment, node) for node in [phrase, *children])
    if edit.kind == differences.ATTACHMENT:
        return _hangs_alike(alignment, edit.theirs[0])
    partners = [alignment.partners.get(theirs) for theirs in edit.theirs]
    if edit.kind not in differences.FIELDS:
        return all(partners)
    return all(
        ours and getattr(ours, edit.kind) == getattr(theirs, edit.kind)
        for ours, theirs in zip(partners, edit.theirs, strict=True)
    )


def _hangs_alike(alignment: Alignment, theirs: Node) -> bool:
    ours = alignment.partners.get(theirs)
    return ours is not None and not alignment.is_misplaced(ours) and ours.edge == theirs.edge
