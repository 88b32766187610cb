"""The words of a c-structure: each token with its category, stem and tags."""

import re
from dataclasses import dataclass
from functools import lru_cache

from transfer.lfg.cstructure import CStructure, Node

# XLE's own mark on the categories of stems and tags, in every grammar.
_SUBLEXICAL = re.compile(r"_BASE(\[.*\])?$")
_TAG = re.compile(r"[+.^]\w")
_STEM_JOINER = "#"


@dataclass(slots=True, eq=False)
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
    words: list[Word] = []
    used_ids: set[str] = set()
    forms = tree.forms
    for token_ids, leaves in _leaves_by_token(tree):
        token_id = token_ids[0]
        # A token whose leaves lie apart is several words, and each needs its own id.
        if token_id in used_ids:
            token_id = f"{token_id}_{len(words)}"
        used_ids.add(token_id)
        form = " ".join([forms[part] for part in token_ids if part in forms])
        stems, tags = _stems_and_tags(leaves, form)
        node, label = _word_node(leaves)
        form = form or "".join(stems)
        stem = _STEM_JOINER.join(stems)
        words.append(Word(token_id, form, node, label, tuple(leaves), stem, tuple(tags)))
    return words


def _leaves_by_token(tree: CStructure) -> list[tuple[tuple[str, ...], list[Node]]]:
    """Each run of leaves that name the same tokens. A leaf that names none is its own token."""
    runs: list[tuple[tuple[str, ...], list[Node]]] = []
    current_ids = None
    for leaf in tree.leaves:
        if not leaf.token_ids and not leaf.label:
            continue
        token_ids = leaf.token_ids or (leaf.id,)
        if token_ids == current_ids:
            runs[-1][1].append(leaf)
        else:
            runs.append((token_ids, [leaf]))
            current_ids = token_ids
    return runs


def _stems_and_tags(leaves: list[Node], form: str) -> tuple[list[str], list[str]]:
    """The texts of the leaves, sorted into the two kinds. There is at least one stem."""
    stems: list[str] = []
    tags: list[str] = []
    for leaf in leaves:
        if looks_like_tag(leaf.label) and leaf.label != form:
            tags.append(leaf.label)
        else:
            stems.append(leaf.label)
    if stems:
        return stems, tags
    return tags[:1], [tag for tag in tags if tag != tags[0]]


def _word_node(leaves: list[Node]) -> tuple[Node, str]:
    """The lowest category that is not sublexical and holds as much of the token as any does."""
    first = leaves[0]
    start, end = first.start, leaves[-1].end
    found = None
    node = first.mother
    while node:
        if node.start < start or node.end > end:
            # Nothing above holds this token alone; the leaf may have to stand for it.
            return (found, found.label) if found else (first, node.label)
        if found is None or node.end > found.end or is_sublexical(found.label):
            found = node
        if found.end == end and not is_sublexical(found.label):
            break
        node = node.mother
    found = found or first
    return found, found.label


@lru_cache(maxsize=4096)
def looks_like_tag(text: str) -> bool:
    return bool(_TAG.match(text))


@lru_cache(maxsize=4096)
def is_sublexical(label: str) -> bool:
    return bool(_SUBLEXICAL.search(label))
