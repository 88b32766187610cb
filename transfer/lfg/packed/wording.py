"""Templates that put a discriminant into words. ``{0}`` and ``{1}`` stand for what it mentions."""

import tomllib
from functools import cache
from typing import NamedTuple

from transfer.system.shipped_files import RULES

_HEAD = "{0}"
_DEPENDENT_IS = "{1} is "


class AttributeWording(NamedTuple):
    minor_attributes: frozenset[str]
    relations: dict[str, str]
    features: dict[str, str]
    # The lemmas of words that no token spells.
    unspoken: frozenset[str]
    # For each lemma that is no word, what to say in its place.
    placeholders: dict[str, str]


@cache
def attribute_wording() -> AttributeWording:
    data = tomllib.loads((RULES / "discriminants.toml").read_text(encoding="utf-8"))
    minor, unspoken = (frozenset(data[name].split()) for name in ("minor", "unspoken"))
    return AttributeWording(
        minor, data["relations"], data["features"], unspoken, data["placeholders"]
    )


def literal(text: str) -> str:
    """As a template has it."""
    return text.replace("{", "{{").replace("}", "}}")


@cache
def relation_template(path: str) -> str:
    """A path that has no wording of its own is worded step by step, if its steps have one.

    >>> relation_template("OBJ.ADJUNCT"), relation_template("X.ADJUNCT")
    ('{1} modifies the object of {0}', '{1} is the X.ADJUNCT of {0}')
    """
    relations = attribute_wording().relations
    if path in relations:
        return relations[path]
    first, _, rest = path.partition(".")
    to_middle = relations.get(first, "")
    if rest and to_middle.startswith(f"{_DEPENDENT_IS}the "):
        return relation_template(rest).replace(_HEAD, to_middle.removeprefix(_DEPENDENT_IS))
    return f"{_DEPENDENT_IS}the {literal(path)} of {_HEAD}"
