"""An uncertain path as an automaton over its steps."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, cast

from transfer.grammar.compiling import regular
from transfer.grammar.compiling.constraints import OFF_PATH_STARTS, UPWARD, Alternatives, Path
from transfer.grammar.compiling.schemata import paths_in


class Leg(NamedTuple):
    """One step of a route. It is the last one if it has no `target`."""

    attribute: str
    is_upward: bool
    off_paths: tuple[Alternatives, ...]
    target: int | None
    # Whether only finitely many paths follow, so that a defining equation may build this step.
    is_near_end: bool


class Route:
    """`legs` are by state, from state 0."""

    def __init__(self, path: Path) -> None:
        assert path.uncertainty
        expression = regular.sequence(*map(regular.symbol, path.attributes), path.uncertainty)
        self._spelling = repr(expression)
        automaton = regular.automaton_of(expression)
        finite = _finite_states(automaton)
        self.legs = [list(_legs(automaton, arcs, finite)) for arcs in automaton.arcs]
        self.can_be_empty = bool(automaton.endings[0])
        last_legs = [leg for legs in self.legs for leg in legs if leg.target is None]
        self.last_attributes = sorted({leg.attribute for leg in last_legs if not leg.is_upward})
        self.can_end_upward = any(leg.is_upward for leg in last_legs)
        # Such as ^ and local names: what its off-path constraints take from the schema around it.
        self.outer_starts = sorted(set(_starts_off_path(expression)) - OFF_PATH_STARTS)

    def __repr__(self) -> str:
        return self._spelling

    def pairs(self) -> Iterator[tuple[Leg, Leg]]:
        """Each step with each that can follow it."""
        for legs in self.legs:
            for leg in legs:
                if leg.target is not None:
                    yield from ((leg, following) for following in self.legs[leg.target])


@lru_cache(maxsize=100_000)
def route_of(path: Path) -> Route:
    """Raises `TooLargeError`."""
    return (
        Route(path) if path.start == "" else route_of(Path("", path.attributes, path.uncertainty))
    )


def _starts_off_path(steps: regular.Regular) -> Iterator[str]:
    off_paths = [off_path for _, notes in regular.symbols_in(steps) for off_path in notes]
    constraints = [each for off_path in off_paths for row in off_path for each in row]
    for path in paths_in(*(operand for each in constraints for operand in each.operands)):
        yield str(path.start)
        if path.uncertainty:
            yield from _starts_off_path(path.uncertainty)


def _legs(
    automaton: regular.Automaton, arcs: tuple[regular.Arc, ...], finite: set[int]
) -> Iterator[Leg]:
    for name, notes, target in arcs:
        step = name.removeprefix(UPWARD), name.startswith(UPWARD)
        off_paths = cast("tuple[Alternatives, ...]", notes)
        if automaton.endings[target]:
            yield Leg(*step, off_paths, None, True)
        if automaton.arcs[target]:
            yield Leg(*step, off_paths, target, target in finite)


def _finite_states(automaton: regular.Automaton) -> set[int]:
    """Those from which no loop can be reached."""
    finite: set[int] = set()
    while True:
        states = enumerate(automaton.arcs)
        found = {state for state, arcs in states if all(arc.target in finite for arc in arcs)}
        if found == finite:
            return finite
        finite = found
