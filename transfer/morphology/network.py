"""A finite-state transducer. As in xfst, text is on the lower side, and its analysis above."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple, TypeAlias
from unicodedata import combining

EPSILON = ""
# Both stand for any symbol that the network does not name. No text file holds a NUL.
IDENTITY = "\0identity"
UNKNOWN = "\0unknown"

_FLAG = re.compile(r"@([PNRDCU])\.([^.@]+)(?:\.([^@]+))?@")

# For each feature that is set: the feature, its value, and whether it has that value or any other.
Settings: TypeAlias = frozenset[tuple[str, str, bool]]


class Flag(NamedTuple):
    """A flag diacritic, such as ``@U.CASE.NOM@``."""

    operator: str
    feature: str
    value: str

    def applied(self, settings: Settings) -> Settings | None:
        """The settings after it; None if it blocks the path."""
        own = frozenset(setting for setting in settings if setting[0] == self.feature)
        positive = (self.feature, self.value, True)
        if self.operator in "RD":
            is_set = positive in own if self.value else bool(own)
            return settings if is_set == (self.operator == "R") else None
        if self.operator == "C":
            return settings - own
        if self.operator == "N":
            return settings - own | {(self.feature, self.value, False)}
        if self.operator == "U":
            for _, value, is_positive in own:
                if (value == self.value) != is_positive:
                    return None
        return settings - own | {positive}


class Arc(NamedTuple):
    upper: str
    target: int
    flags: tuple[Flag, ...]


def is_tag(symbol: str) -> bool:
    """Whether it has several characters, accents aside."""
    if len(symbol) < 2 or symbol in (IDENTITY, UNKNOWN):
        return False
    return not all(map(combining, symbol[1:]))


class Network:
    def __init__(self, start: int = 0) -> None:
        self.start = start
        self.finals: set[int] = set()
        # The symbols that `IDENTITY` and `UNKNOWN` do not stand for.
        self.alphabet: set[str] = set()
        # Each upper symbol with a lower one that it is paired with.
        self.pairs: set[tuple[str, str]] = set()
        self.arcs: defaultdict[tuple[int, str], list[Arc]] = defaultdict(list)

    def add(self, source: int, target: int, upper: str, lower: str) -> None:
        flags: tuple[Flag, ...] = ()
        if match := _FLAG.fullmatch(lower):
            flags = (Flag(*match.groups("")),)
            lower = EPSILON
        if match := _FLAG.fullmatch(upper):
            flags = tuple(dict.fromkeys((*flags, Flag(*match.groups("")))))
            upper = EPSILON
        self._add(source, lower, Arc(upper, target, flags))

    def _add(self, source: int, lower: str, arc: Arc) -> None:
        self.alphabet.update((arc.upper, lower))
        self.pairs.add((arc.upper, lower))
        self.arcs[source, lower].append(arc)

    def arcs_reading(self, state: int, symbol: str, guesses: bool = True) -> Sequence[Arc]:
        """Without `guesses`, a symbol that the network does not name is not read."""
        if symbol == EPSILON or symbol in self.alphabet:
            return self.arcs.get((state, symbol), ())
        if not guesses:
            return ()
        copying = [arc._replace(upper=symbol) for arc in self.arcs.get((state, IDENTITY), ())]
        return copying + self.arcs.get((state, UNKNOWN), [])

    def inverted(self) -> "Network":
        inverse = Network(self.start)
        inverse.finals = self.finals
        inverse.alphabet = set(self.alphabet)
        for (source, lower), arcs in self.arcs.items():
            for arc in arcs:
                inverse._add(source, arc.upper, arc._replace(upper=lower))
        return inverse

    def writes_tags(self) -> bool:
        return any(is_tag(upper) for upper, _ in self.pairs)

    def reads_tags(self) -> bool:
        return any(is_tag(lower) for _, lower in self.pairs)

    def symbol_pattern(self) -> re.Pattern[str]:
        """Finds the symbols in a text, the longest first."""
        long_symbols = {lower for _, lower in self.pairs if len(lower) > 1} - {IDENTITY, UNKNOWN}
        longest_first = sorted(long_symbols, key=len, reverse=True)
        return re.compile("|".join([*map(re.escape, longest_first), "."]), re.DOTALL)


def network_of(strings: Iterable[tuple[Sequence[str], Sequence[str]]]) -> Network:
    """The network that pairs each upper string of symbols with its lower one."""
    network = Network()
    states: dict[tuple[int, str, str], int] = {}
    for upper_string, lower_string in strings:
        state = network.start
        for upper, lower in zip_longest(upper_string, lower_string, fillvalue=EPSILON):
            step = (state, upper, lower)
            if step not in states:
                states[step] = len(states) + 1
                network.add(state, states[step], upper, lower)
            state = states[step]
        network.finals.add(state)
    return network


def stems_and_tags(symbols: Iterable[str]) -> Iterator[str]:
    """
    >>> list(stems_and_tags(["E", "i", "+N", "+Sg"]))
    ['Ei', '+N', '+Sg']
    """
    stem = ""
    for symbol in symbols:
        if not is_tag(symbol):
            stem += symbol
            continue
        if stem:
            yield stem
        stem = ""
        yield symbol
    if stem:
        yield stem
