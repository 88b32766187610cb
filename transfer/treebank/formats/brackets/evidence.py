"""Telling trees from a text that merely begins with a bracket, as in "(Beifall (SPD))"."""

import re
from dataclasses import dataclass
from io import BytesIO
from itertools import islice

from transfer.system.decoding import Decoding, TextFile
from transfer.treebank.formats.brackets.passages import Passage, passages
from transfer.treebank.formats.brackets.syntax import (
    COMMENT_MARK,
    INDEX,
    INDEXED_WORD,
    PIECE,
    first_label,
)
from transfer.treebank.sentence import ROOT_CATEGORIES

_PASSAGES_LOOKED_AT = 50
_MOST_PROSE_SHARE = 0.1
_LEAST_LABEL_SHARE = 0.8
# So many words, each alone under a tag, are no prose, whatever the labels are.
_LEAVES_OF_A_SURE_TREE = 3
# NP, $, and NP-sbj; but not Foto.
_LABEL_LIKE = re.compile(r"[^a-z]*+|[A-Z]{2}.*|[A-Z]++[-:+#].*")
_LETTER = re.compile(r"[^\W\d]")


@dataclass(slots=True)
class _Counts:
    labels: int = 0
    likely_labels: int = 0
    prose_words: int = 0
    has_tree: bool = False


def is_made_of_trees(beginning: str) -> bool:
    """Whether, comments aside, nearly all of it is brackets with likely labels."""
    file = TextFile(BytesIO(beginning.encode(errors="replace")), "", decoding=Decoding("utf-8"))
    uncommented = (passage for passage in passages(file) if isinstance(passage, Passage))
    counts = _Counts()
    for passage in islice(uncommented, _PASSAGES_LOOKED_AT):
        _count(passage.text, counts)
    return (
        counts.has_tree
        and counts.prose_words <= _MOST_PROSE_SHARE * counts.labels
        and counts.likely_labels >= _LEAST_LABEL_SHARE * counts.labels
    )


def _count(text: str, counts: _Counts) -> None:
    """By pieces and not by trees, since a damaged or cut-off tree is evidence too."""
    pieces = _without_text_after_tree(text)
    leaves = [piece["word"] for piece in pieces if piece.lastgroup == "word"]
    labels = [piece["label"] or piece["tag"] or "" for piece in pieces if piece[0][0] == "("]
    strays = [piece[0] for piece in pieces if piece.lastgroup == "stray"]
    is_indexed = bool(leaves) and all(map(INDEXED_WORD.fullmatch, leaves))
    is_nested = 0 < len(leaves) < len(labels)

    counts.has_tree |= is_indexed or is_nested
    counts.prose_words += len(list(filter(_LETTER.search, strays)))
    counts.labels += len(labels)
    if is_indexed or (is_nested and len(leaves) >= _LEAVES_OF_A_SURE_TREE):
        counts.likely_labels += len(labels)
    else:
        counts.likely_labels += len(list(filter(_LABEL_LIKE.fullmatch, labels)))


def _without_text_after_tree(text: str) -> list[re.Match[str]]:
    """The pieces, up to what is plainly a tree's comment or its list of words."""
    pieces: list[re.Match[str]] = []
    depth = 0
    for piece in PIECE.finditer(text):
        if piece.lastgroup == "label":
            depth += 1
        elif piece.lastgroup == "close":
            depth -= 1
            if depth == 0:
                if _may_have_text_after(text, pieces, piece.end()):
                    return pieces
                return list(PIECE.finditer(text))
        pieces.append(piece)
    return pieces


def _may_have_text_after(text: str, pieces: list[re.Match[str]], end: int) -> bool:
    if text.startswith("\t", end) or first_label(text) in ROOT_CATEGORIES:
        return True
    if COMMENT_MARK.match(text, end) or COMMENT_MARK.match(text, end + 1):
        return True
    leaves = [piece["word"] for piece in pieces if piece.lastgroup == "word"]
    if len(leaves) >= _LEAVES_OF_A_SURE_TREE:
        return True
    if leaves and all(map(INDEXED_WORD.fullmatch, leaves)):
        return True
    return all(map(INDEX.fullmatch, leaves)) and len(text[end:].split()) == len(leaves)
