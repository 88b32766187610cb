"""The nodes that a c-structure's list begins with, read straight into tables.

XLE writes each node as two or three entries, which make most of an export. To build a tree needs
none of them as a term, so they are read as such only if someone asks.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from transfer.lfg.shortcut import NODE_NUMBERS, entry_pattern, read_entries
from transfer.prolog.reader import TermReader
from transfer.prolog.terms import LIST, Compound, Fact

# A node that is in every reading: its own entry, its phi, and its cproj.
_NODES = entry_pattern(r"""
    cf\(1, (?: subtree | (t)erminal ) \( (ID) , '(TEXT)' ,
    (?(1) \[ | (-|ID), ) (ID) (?(1) \] ) \)\),
    (?: \n\tcf\(1,phi\(\2,var\((NODE)\)\)\), | )
    (?: \n\tcf\(1,cproj\(ID,var\([0-9]++\)\)\), | )
""")
_FIRST_NODE = re.compile(r"\s*+cf\(1,(?:subtree|terminal)\(")
_MOST_FACTS_PER_NODE = 3
# What follows the nodes is copied, so the search looks only so far ahead.
_WINDOW = 200_000


@dataclass(frozen=True)
class NodeTable:
    """What the entries in `text` say."""

    text: str
    # The subtree and terminal facts by their ids.
    parts: dict[str, Fact]
    # The two daughters of each subtree, among them the sign for none.
    daughter_ids: list[str]
    phi: dict[str, int]

    @property
    def most_facts(self) -> int:
        return _MOST_FACTS_PER_NODE * len(self.parts)

    @cached_property
    def entries(self) -> tuple[Compound, ...]:
        """Each as ``cf(Context, Fact)``."""
        entries: Any = TermReader(f"[{self.text}]", "", shortcut=read_entries).term()
        return tuple(entries[1:])


def read_node_table(text: str, offset: int, end: int) -> NodeTable | None:
    """The nodes that stand at `offset` in a list; None if there is none, or two share an id."""
    if not _FIRST_NODE.match(text, offset, end):
        return None
    stop = min(end, offset + _WINDOW)
    rows = _NODES.findall(text, offset, stop)
    rest = rows[-1][-1]
    if rest:
        rows.pop()
    parts: dict[str, Fact] = {}
    daughter_ids: list[str] = []
    phi: dict[str, int] = {}
    for is_terminal, node_id, label, left, last, target, _ in rows:
        if is_terminal:
            parts[node_id] = ("terminal", node_id, label, (LIST, last))
        else:
            parts[node_id] = ("subtree", node_id, label, left, last)
            daughter_ids.append(left)
            daughter_ids.append(last)
        if target:
            phi[node_id] = NODE_NUMBERS.get(target) or int(target)
    if not rows or len(parts) < len(rows):
        return None
    return NodeTable(text[offset : stop - len(rest)], parts, daughter_ids, phi)
