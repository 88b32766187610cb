"""Taking out the phrases and secondary edges that a new boundary leaves no room for."""

from collections.abc import Collection
from itertools import groupby

from transfer.annotate.edits import comments
from transfer.annotate.edits.nodes import quoted_name
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, joined_comments

# More words in a row are named by their first and last.
_LONGEST_RUN = 3


def dissolve(
    sentence: Sentence, phrases: Collection[Phrase], one_side: Collection[Node] = ()
) -> list[str]:
    """Take out the phrases, and the secondary edges that touch them or leave `one_side`.

    Their children are left without a parent, and their notes go to the sentence.
    Gives the names of what is gone.
    """
    layout = Layout(sentence)
    gone = [phrase for phrase in reversed(layout.bottom_up) if phrase in phrases]
    names = [_name(phrase, layout) for phrase in gone]
    for index, phrase in enumerate(gone):
        if notes := joined_comments(*comments.notes_on(phrase)):
            comment = comments.visible_comment(sentence)
            note = f"{phrase.category}: {notes}"
            comments.set_visible_comment(sentence, joined_comments(comment, note))
            names[index] += ", whose comment is now the sentence's"
    for node in sentence.nodes():
        for edge in list(node.secondary):
            is_crossing = (node in one_side) != (edge.parent in one_side)
            if is_crossing or node in phrases or edge.parent in phrases:
                node.secondary.remove(edge)
                ends = f"from {_name(node, layout)} to {_name(edge.parent, layout)}"
                names.append(f"the secondary edge {edge.label} {ends}")
        if node.parent in phrases:
            _detach(node)
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in phrases]
    return names


def _detach(node: Node) -> None:
    node.parent = None
    node.edge = EMPTY
    comments.remove_mark(node, "edge")
    comments.remove_mark(node, "attachment")


def _name(node: Node, layout: Layout) -> str:
    """A phrase with its words, and with ``|`` at each gap."""
    if isinstance(node, Token):
        return quoted_name(node)
    runs = []
    indexes = enumerate(indexes_in(layout.yields[node]))
    for _, run in groupby(indexes, key=lambda pair: pair[1] - pair[0]):
        words = [layout.tokens[index].word for _, index in run]
        runs.append(" ".join(words if len(words) <= _LONGEST_RUN else [words[0], "…", words[-1]]))
    return f"{node.category} [{' | '.join(runs)}]"
