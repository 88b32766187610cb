"""What the lines of a file with columns are made of."""

import re
from typing import TypeAlias

from transfer.treebank.formats.export.fields import GAP

NONE = "_"
# The columns of CoNLL-U. Those of the other formats are called by these names too.
STANDARD = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
# TIGER's release as CoNLL-2009 has the sentence's id before the word's: 12_1.
WORD_ID = re.compile(r"(?:(?P<sentence>[^\s_]+)_)?(?P<word>[0-9]{1,9})")
RANGE_ID = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
EMPTY_NODE_ID = re.compile(r"([0-9]{1,9})\.[0-9]+")

# A line's values, by the names of their columns.
Row: TypeAlias = dict[str, str]


def cells_of(line: str) -> list[str]:
    """Split at tabs, and without any at spaces. A cell of spaces alone keeps them."""
    text = line.rstrip(" \t")
    if "\t" not in text:
        return GAP.split(text.lstrip(" "))
    return [cell.strip(" ") or cell for cell in text.split("\t")]
