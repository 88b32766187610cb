"""One reading of an export: the facts whose context holds, with equalities resolved."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from transfer import limits
from transfer.lfg.choices import ChoiceSpace, Truth
from transfer.lfg.export import READING_PROPERTY, Export
from transfer.prolog.terms import Compound, Fact, Term, Variable, order_key, variables
from transfer.prolog.writer import write_term


@dataclass(frozen=True, slots=True)
class Reading:
    """`alternatives` are those taken where there were others: none if the export is not packed."""

    export: Export
    constraints: list[Fact]
    c_structure: list[Fact]
    alternatives: tuple[str, ...] = ()
    is_selected: bool = False
    is_ambiguous: bool = False
    # What else narrowed the readings down: "ranking", "decisions" and so on.
    means: tuple[str, ...] = ()

    @property
    def description(self) -> list[str]:
        return [
            *["ambiguous"] * self.is_ambiguous,
            *["selected"] * self.is_selected,
            *self.alternatives,
        ]


def choose_reading(export: Export) -> Reading:
    """The selected reading; the first, where the selections leave several or there are none."""
    space = ChoiceSpace(export)
    readings = space.readings()
    picks = next(readings, None)
    if picks is None:
        raise export.span.error("the select facts leave no reading", r"\bselect\s*\(")
    reading = unpack(export, space, picks, is_ambiguous=next(readings, None) is not None)
    earlier = export.property_values.get(READING_PROPERTY)
    if reading.alternatives or not isinstance(earlier, tuple):
        return reading
    words = [word for word in earlier[1:] if isinstance(word, str)]
    return replace(
        reading,
        alternatives=tuple(word for word in words if word not in ("ambiguous", "selected")),
        is_selected="selected" in words,
        is_ambiguous="ambiguous" in words,
    )


def unpack(
    export: Export,
    space: ChoiceSpace,
    picks: Iterable[Variable | None],
    is_ambiguous: bool = False,
    facts: Sequence[list[Any]] = (),
) -> Reading:
    """The reading with these picks. `facts` are its two lists, if the caller knows them."""
    picks = list(picks)
    known: dict[Term, Truth] = {}
    constraints, c_structure = facts or (
        [
            fact
            for _, context, fact in entries
            if context == "1" or space.truth(context, picks, known)
        ]
        for entries in (export.constraints, export.c_structure)
    )
    if len(constraints) + len(c_structure) > limits.FACTS:
        raise export.span.error(f"the export has more facts than the limit of {limits.FACTS:,}")
    if not {*map(type, constraints), *map(type, c_structure)} <= {tuple, str}:
        odd = next(it for it in constraints + c_structure if type(it) not in (tuple, str))
        raise export.span.malformed(odd, "a fact")
    equalities = [it for it in constraints if _is_equality(it)]
    if equalities:
        values = _resolve(equalities, export)
        constraints = [_rewritten(fact, values) for fact in constraints if not _is_equality(fact)]
        c_structure = [_rewritten(fact, values) for fact in c_structure]
    taken = (
        pick.name
        for pick, choice in zip(picks, space.choices, strict=True)
        if pick and len(choice.alternatives) > 1
    )
    return Reading(
        export,
        [(fact,) if type(fact) is str else fact for fact in dict.fromkeys(constraints)],
        [fact for fact in dict.fromkeys(c_structure) if type(fact) is tuple],
        tuple(taken),
        bool(space.selections),
        is_ambiguous,
    )


def _is_equality(fact: Any) -> bool:
    if fact[0] != "eq" or len(fact) != 3:
        return False
    return type(fact[1]) is int or (type(fact[1]) is str and type(fact[2]) is int)


def _resolve(equalities: list[Compound], export: Export) -> dict[int, Term]:
    """What each equated node stands for: its value, else the lowest node of its class."""
    leaders: dict[int, int] = {}

    def leader(node: int) -> int:
        while (above := leaders.setdefault(node, node)) != node:
            leaders[node] = leaders[above]
            node = above
        return node

    for _, left, right in equalities:
        if type(left) is int and type(right) is int:
            low, high = sorted((leader(left), leader(right)))
            leaders[high] = low
    values: dict[int, list[Term]] = {}
    for equality in equalities:
        node, value = equality[1:] if type(equality[1]) is int else equality[:0:-1]
        if variables(value):
            raise export.span.malformed(value, "a node, an atom or a semantic form")
        if type(value) is not int:
            values.setdefault(leader(node), []).append(value)
    nodes: dict[int, Term] = {node: leader(node) for node in list(leaders)}
    chosen = {node: _one_value(node, found, nodes, export) for node, found in values.items()}
    return {node: chosen.get(leader(node), leader(node)) for node in nodes}


def _one_value(node: int, found: list[Term], nodes: dict[int, Term], export: Export) -> Term:
    first, *others = sorted({_rewritten(value, nodes) for value in found}, key=order_key)
    if others:
        cause = f"{write_term(node)} is both {write_term(first)} and {write_term(others[0])}"
        raise export.span.error(cause, rf"\beq\(\s*var\({node}\)")
    result: Term = first
    return result


def _rewritten(term: Any, values: dict[int, Term]) -> Any:
    if type(term) is not tuple:
        return values.get(term, term) if type(term) is int else term
    return tuple([part if type(part) is str else _rewritten(part, values) for part in term])
