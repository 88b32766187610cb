"""A reading without what lies outside its f-structure."""

from dataclasses import replace
from typing import Any

from transfer.lfg.cstructure import ROOT_F_STRUCTURE
from transfer.lfg.reading import Reading
from transfer.prolog.terms import Fact, Term, subterms


def without_projections(reading: Reading) -> Reading:
    """The reading with only what attributes and sets lead to from the nodes of its tree."""
    reached = _reachable_nodes(reading)
    kept = [fact for fact in reading.constraints if _owner(fact) in reached]
    return replace(reading, constraints=kept)


def _reachable_nodes(reading: Reading) -> set[Term]:
    facts_by_owner: dict[Term | None, list[Fact]] = {}
    for fact in reading.constraints:
        facts_by_owner.setdefault(_owner(fact), []).append(fact)
    reached: set[Term] = {fact[-1] for fact in reading.c_structure if fact[0] == "phi"}
    reached.add(ROOT_F_STRUCTURE)
    waiting = list(reached)
    while waiting:
        for fact in facts_by_owner.get(waiting.pop(), ()):
            for part in subterms(fact):
                if type(part) is int and part not in reached:
                    reached.add(part)
                    waiting.append(part)
    return reached


def _owner(fact: Fact) -> Any:
    """The node that a constraint is about, or None for a projection."""
    if fact[0] == "eq" and len(fact) == 3 and type(fact[1]) is tuple:
        path = fact[1]
        is_attribute = path[0] == "attr" and len(path) == 3
        return path[1] if is_attribute else None
    if fact[0] == "in_set" or len(fact) == 1:
        return fact[-1]
    return fact[1]
