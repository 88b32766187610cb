"""The pieces of which a bracketed tree is made."""

import re

from transfer.treebank.sentence import ROOT_CATEGORIES

_PLAIN = r"[^ \t\n()]"
# The tag '$(' is often left unescaped.
_LABEL = rf"\$\((?:[-:]{_PLAIN}*+)?(?=[ \t\n])|{_PLAIN}*+"
# So is a word that is a bracket, or that has a pair of them: Lehrer(in), (Ex-)Chef.
_WORD = rf"(?:\({_PLAIN}++\))?{_PLAIN}++(?:\({_PLAIN}++\){_PLAIN}*+)*+|[()](?=\))"
# CorpusSearch's (CODE ((unclear))).
_BRACKETED_CODE = rf"(?<=\(CODE )\(\({_PLAIN}++\)\)"
_ROOT = "|".join(sorted(ROOT_CATEGORIES))

# A match's `lastgroup` tells which it is: word, label, close or stray.
PIECE = re.compile(
    rf"\((?P<tag>{_LABEL})[ \t\n]++(?P<word>{_WORD}|{_BRACKETED_CODE})[ \t\n]*+\)"
    rf"|\((?P<label>{_LABEL})|(?P<close>\))|(?P<stray>{_PLAIN}++)"
)
# A file's beginning: any comments, and then a tree. Text may begin so too; see evidence.py.
SIGN = re.compile(
    r"\A\s*+\([^\s()]++ [0-9]+[=)]|"
    r"\A(?:\s++|(?:[;%#]|//|\*x\*).*+|(?s:/\*.*?\*/|/~\*.*?\*~/|<\+.*?\+>))*+"
    r"\((?:[^\s()]*+\s*+\(|[^\s()]++ [01][=)])"
)
ROOT_LABEL = re.compile(rf"(?:{_ROOT})(?:(?P<separator>\W)--)?|--|")
ROOT_OPENING = re.compile(rf"\((?:[ \t\n]*+(?:\(|\Z)|(?:{_ROOT})\b)")
# Brackets within brackets, as a comment seldom has them.
_NESTING = rf"\({_PLAIN}*+\s*+\((?:{_LABEL})\s*+(?:\(|{_PLAIN}++\s*+\))"
TREE_IN_COMMENT = re.compile(rf"{_NESTING}|\([A-Z$]++ {_PLAIN}++\)")
# What may part two trees on a line: a comma, a score, the byte-order mark of a joined file.
BETWEEN_TREES = re.compile(rf"(?:[^\w\n();%#/]|[0-9](?:[eE](?=[-+0-9]))?)++(?={_NESTING})")
COMMENT_MARK = re.compile(r"%%|;;|//|[%;#](?=[ \t])")
INDEX = re.compile(r"[0-9]{1,9}")
INDEXED_WORD = re.compile(r"(?P<index>[0-9]{1,9})=(?P<word>.+)")


def first_label(text: str) -> str:
    """That of the bracket with which the text begins."""
    piece = PIECE.search(text)
    return (piece["label"] or piece["tag"] or "") if piece else ""


def balance(line: str) -> int:
    """How many more brackets it opens than it closes, before any text that follows a tree."""
    depth = 0
    follows_close = False
    for piece in PIECE.finditer(line):
        kind = piece.lastgroup
        if kind == "label":
            depth += 1
        elif kind == "close":
            depth -= 1
        elif kind == "stray" and follows_close:
            break
        follows_close = kind in ("close", "word")
    return depth
