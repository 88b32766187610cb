"""Runs a text through networks. All outputs stay packed in one graph."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from transfer import limits
from transfer.errors import InputError
from transfer.morphology.network import EPSILON, UNKNOWN, Network, Settings

# A node of the input, a state of the network, and the flags that are set.
_Point: TypeAlias = tuple[int, int, Settings]


@dataclass(frozen=True, slots=True)
class Outputs:
    """Strings of symbols, as the paths from node 0 to a final node."""

    # For each node: the symbol, which may be `EPSILON`, and the target of each edge.
    edges: list[list[tuple[str, int]]]
    # For each node: how many characters of the text have been read.
    offsets: list[int]
    finals: set[int]


class Cascade:
    """Networks of which each reads what the one before writes. Methods raise `InputError`."""

    def __init__(self, networks: Sequence[Network], name: str) -> None:
        self.name = name
        self._networks = networks
        self._symbol = networks[0].symbol_pattern()

    def outputs(self, text: str) -> Outputs:
        """They are finite in number, and each edge is on the path of one."""
        outputs = self._spelt(text)
        for network in self._networks:
            outputs = self._applied(network, outputs)
            _drop_dead_ends(outputs)
        if _is_endless(outputs):
            raise InputError(f"{self.name} gives endlessly many results for {shortened(text)}")
        return outputs

    def has_prefix(self, text: str) -> bool:
        """Whether some input begins so. The last network may not guess, or all would."""
        outputs = self._spelt(text)
        for network in self._networks:
            guesses = network is not self._networks[-1]
            outputs = self._applied(network, outputs, guesses=guesses, ends_anywhere=True)
        return bool(outputs.finals)

    def check_steps(self, steps: int) -> None:
        if steps > limits.NETWORK_STEPS:
            limit = f"the limit of {limits.NETWORK_STEPS:,} steps"
            raise InputError(f"{self.name} has too many results: they take more than {limit}")

    def _spelt(self, text: str) -> Outputs:
        symbols = list(self._symbol.finditer(text))
        edges = [[(symbol[0], node)] for node, symbol in enumerate(symbols, 1)]
        return Outputs([*edges, []], [0, *(symbol.end() for symbol in symbols)], {len(symbols)})

    def _applied(
        self, network: Network, inputs: Outputs, guesses: bool = True, ends_anywhere: bool = False
    ) -> Outputs:
        points: list[_Point] = [(0, network.start, frozenset())]
        numbers = {points[0]: 0}
        outputs = Outputs([], [], set())
        steps = 0
        for point in points:  # The list grows meanwhile.
            node, state, _ = point
            if node in inputs.finals and (ends_anywhere or state in network.finals):
                outputs.finals.add(numbers[point])
            edges = []
            for symbol, following in _moves(network, inputs, point, guesses):
                if following not in numbers:
                    numbers[following] = len(points)
                    points.append(following)
                edges.append((symbol, numbers[following]))
            outputs.edges.append(edges)
            outputs.offsets.append(inputs.offsets[node])
            steps += len(edges)
            self.check_steps(steps)
        return outputs


def shortened(text: str) -> str:
    return repr(text if len(text) <= 40 else f"{text[:40]}...")


def _moves(
    network: Network, inputs: Outputs, point: _Point, guesses: bool
) -> Iterator[tuple[str, _Point]]:
    """Each symbol that can be written next, with the point after it."""
    node, state, settings = point
    readings = [(EPSILON, node)]
    for symbol, next_node in inputs.edges[node]:
        if symbol == EPSILON:
            yield EPSILON, (next_node, state, settings)
        else:
            readings.append((symbol, next_node))
    for symbol, next_node in readings:
        for arc in network.arcs_reading(state, symbol, guesses):
            after: Settings | None = settings
            for flag in arc.flags:
                if after is not None:
                    after = flag.applied(after)
            if after is not None:
                yield arc.upper, (next_node, arc.target, after)


def _drop_dead_ends(outputs: Outputs) -> None:
    sources = defaultdict(list)
    for source, edges in enumerate(outputs.edges):
        for _, target in edges:
            sources[target].append(source)
    alive = set(outputs.finals)
    agenda = list(alive)
    while agenda:
        for source in sources[agenda.pop()]:
            if source not in alive:
                alive.add(source)
                agenda.append(source)
    for edges in outputs.edges:
        edges[:] = [(symbol, target) for symbol, target in edges if target in alive]


def _is_endless(outputs: Outputs) -> bool:
    """Whether an edge writes any symbol whatever, or writes one in a circle."""
    for source, edges in enumerate(outputs.edges):
        for symbol, target in edges:
            if symbol == UNKNOWN or (symbol and _leads_back(outputs, target, source)):
                return True
    return False


def _leads_back(outputs: Outputs, start: int, goal: int) -> bool:
    seen = set()
    agenda = [start]
    while agenda:
        node = agenda.pop()
        if node == goal:
            return True
        # A circle reads nothing.
        if node not in seen and outputs.offsets[node] == outputs.offsets[goal]:
            seen.add(node)
            agenda.extend(target for _, target in outputs.edges[node])
    return False
