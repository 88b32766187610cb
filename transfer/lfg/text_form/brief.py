"""A reading without what lies outside its f-structure."""

from dataclasses import replace
from typing import Any

from transfer.lfg.reading import Reading
from transfer.prolog.terms import Fact, subterms


def without_projections(reading: Reading) -> Reading:
    """Keeps what attributes and sets lead to from the nodes that the tree maps to."""
    by_owner: dict[Any, list[Fact]] = {}
    for fact in reading.constraints:
        by_owner.setdefault(_owner(fact), []).append(fact)
    nodes = list({0, *(fact[-1] for fact in reading.c_structure if fact[0] == "phi")})
    reached = set(nodes)
    for node in nodes:
        parts = (part for fact in by_owner.get(node, ()) for part in subterms(fact))
        found = {part for part in parts if type(part) is int} - reached
        reached |= found
        nodes += found
    return replace(reading, constraints=[it for it in reading.constraints if _owner(it) in reached])


def _owner(fact: Any) -> Any:
    if fact[0] == "eq" and len(fact) == 3 and type(fact[1]) is tuple:
        return fact[1][1] if fact[1][0] == "attr" and len(fact[1]) == 3 else None
    return fact[-1] if fact[0] == "in_set" or len(fact) == 1 else fact[1]
