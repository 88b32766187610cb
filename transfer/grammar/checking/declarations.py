"""The FEATURES sections: the attributes that a grammar may use, and what each may hold."""

import re
from dataclasses import dataclass
from functools import cache

from lark import Lark, UnexpectedInput

from transfer.errors import Notice, Place, Warn
from transfer.grammar.reading.syntax import unescaped
from transfer.system.shipped_files import GRAMMARS

_HEAD = re.compile(r"([+&!]?)\s*((?:`.|[^\s:])*(?:::)?)\s*:?", re.DOTALL)


@dataclass(frozen=True)
class Range:
    values: frozenset[str]
    attributes: frozenset[str]


def read_declarations(written: list[tuple[str, Place]], warn: Warn) -> dict[str, Range | None]:
    """By attribute; None if it may hold anything."""
    declared: dict[str, Range | None] = {}
    for text, place in written:
        head = _HEAD.match(text)
        assert head
        prefix, attribute = head[1], unescaped(head[2])
        if prefix and attribute not in declared:
            warn(Notice(f"{prefix}{attribute} has no earlier declaration to change", place))
            prefix = ""
        try:
            new = _range(text[head.end() :])
        except UnexpectedInput:
            cause = f"the declaration of {attribute} is not understood, so any value passes"
            warn(Notice(f"{cause}; expected -> $ {{a b}} or -> << [A B]", place))
            new, prefix = None, ""
        declared[attribute] = _changed(declared.get(attribute), prefix, new)
    return declared


def _range(text: str) -> Range | None:
    tree = _parser().parse(text)

    def names(kind: str) -> list[str]:
        return [unescaped(str(name)) for part in tree.find_data(kind) for name in part.children]

    if not tree.children:
        return None
    values = frozenset(value.removesuffix("_") for value in names("values"))
    return Range(values, frozenset(names("attributes")))


def _changed(old: Range | None, prefix: str, new: Range | None) -> Range | None:
    if prefix == "+":
        return (
            Range(old.values | new.values, old.attributes | new.attributes) if old and new else old
        )
    if prefix == "&" and old:
        return Range(old.values & new.values, old.attributes & new.attributes) if new else old
    return new


@cache
def _parser() -> Lark:
    return Lark.open(str(GRAMMARS / "features.lark"), parser="lalr")
