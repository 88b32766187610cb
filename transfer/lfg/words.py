"""The words of a c-structure: each token with its category, stem and tags."""

import re
from dataclasses import dataclass
from itertools import groupby

from transfer.lfg.cstructure import CStructure, Node

# XLE's own mark on the categories of stems and tags, in every grammar.
_SUBLEXICAL = re.compile(r"_BASE(\[.*\])?$")
_TAG = re.compile(r"[+.^]\w")
_STEM_JOINER = "#"


@dataclass(frozen=True, slots=True)
class Word:
    """`node` stands for the word in the tree; `label` is its category."""

    token_id: str
    form: str
    node: Node
    label: str
    leaves: tuple[Node, ...]
    stem: str
    tags: tuple[str, ...]


def find_words(tree: CStructure) -> list[Word]:
    """The words in the order of the tree. The offsets of tokens are not reliable."""
    leaves = [leaf for leaf in tree.leaves if leaf.token_ids or leaf.label]
    words: list[Word] = []
    ids: set[str] = set()
    for token_ids, group in groupby(leaves, lambda leaf: leaf.token_ids or (leaf.id,)):
        token_leaves = tuple(group)
        # A token whose leaves lie apart is several words, and each needs its own id.
        token_id = f"{token_ids[0]}_{len(words)}" if token_ids[0] in ids else token_ids[0]
        ids.add(token_id)
        form = " ".join(tree.forms[it] for it in token_ids if it in tree.forms)
        stems, tags = _stems_and_tags([leaf.label for leaf in token_leaves], form)
        node, label = _word_node(token_leaves)
        stem = _STEM_JOINER.join(stems)
        words.append(Word(token_id, form or "".join(stems), node, label, token_leaves, stem, tags))
    return words


def _stems_and_tags(texts: list[str], form: str) -> tuple[list[str], tuple[str, ...]]:
    stems = [text for text in texts if text == form or not _TAG.match(text)] or texts[:1]
    return stems, tuple(text for text in texts if text not in stems)


def _word_node(leaves: tuple[Node, ...]) -> tuple[Node, str]:
    """The lowest category that is not sublexical and holds as much of the token as any does."""
    start, end = leaves[0].start, leaves[-1].end
    found = None
    for node in leaves[0].ancestors():
        if node.start < start or node.end > end:
            # Nothing above holds this token alone; the leaf may have to stand for it.
            return (found, found.label) if found else (leaves[0], node.label)
        if found is None or node.end > found.end or _SUBLEXICAL.search(found.label):
            found = node
        if found.end == end and not _SUBLEXICAL.search(found.label):
            break
    return (found or leaves[0]), (found or leaves[0]).label
