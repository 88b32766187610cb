"""Regular expressions over annotated symbols, and their minimal deterministic automata.

A rule's symbols are categories, and a path's are attributes. An expression denotes a set of
strings, so two ways to spell the same annotated symbols become one way through the automaton.
"""

from collections.abc import Hashable, Iterable, Iterator
from typing import Any, NamedTuple, TypeAlias

from transfer import limits

# An operator with its operands.
Regular: TypeAlias = tuple[Any, ...]
Notes: TypeAlias = tuple[Hashable, ...]

# What `ANY` matches besides the names that the expression mentions.
OTHER = "?"

NOTHING: Regular = ("union",)
EMPTY: Regular = ("sequence",)


class TooLargeError(Exception):
    """The automaton has passed its limit."""


class Arc(NamedTuple):
    name: str
    notes: Notes
    target: int


class Automaton(NamedTuple):
    """State 0 is the start.

    A state's `endings` are the sets of silent notes with which a string can end there, so that it
    makes no difference where in the string they stood.
    """

    arcs: tuple[tuple[Arc, ...], ...]
    endings: tuple[tuple[Notes, ...], ...]


def symbol(name: str, notes: Notes = ()) -> Regular:
    return ("symbol", name, notes)


def silent(note: Hashable) -> Regular:
    """It matches no symbol, and leaves a note."""
    return ("symbol", None, (note,))


def any_but(names: Iterable[str], notes: Notes = ()) -> Regular:
    return ("any", tuple(names), notes)


def sequence(*parts: Regular) -> Regular:
    return ("sequence", *parts)


def union(*parts: Regular) -> Regular:
    return ("union", *parts)


def repeat(part: Regular, least: int, most: int | None) -> Regular:
    copies = least + 1 if most is None else most
    if max(least, most or 0) > limits.RULE_PATTERNS:
        raise TooLargeError
    if copies > 1 and _is_larger(part, limits.RULE_STATES // copies):
        raise TooLargeError
    if most is None:
        return sequence(*[part] * least, ("star", part))
    if most < least:
        return NOTHING
    return sequence(*[part] * least, *[union(part, EMPTY)] * (most - least))


def _is_larger(expression: Regular, most: int) -> bool:
    """Whether it has more parts than so many, with each copy counted."""
    parts = [expression]
    for operator, *operands in parts:
        if operator not in ("symbol", "any"):
            parts += operands
        if len(parts) > most:
            return True
    return False


def complement(part: Regular) -> Regular:
    return ("complement", part)


def combine(operator: str, left: Regular, right: Regular) -> Regular:
    """By one of the operators , / & - < >."""
    if operator == "-":
        return ("&", left, complement(right))
    if operator in ("<", ">"):
        first, second = (right, left) if operator == "<" else (left, right)
        anything = ("star", any_but(()))
        return complement(sequence(anything, first, anything, second, anything))
    return (operator, left, right)


def symbols_in(expression: Regular) -> Iterator[tuple[str, tuple[Any, ...]]]:
    """The name and the notes of each."""
    operator, *operands = expression
    if operator == "symbol":
        yield operands[0], operands[1]
    elif operator != "any":
        for operand in operands:
            yield from symbols_in(operand)


def automaton_of(expression: Regular) -> Automaton:
    """Raises `TooLargeError`."""
    return _minimal(_trimmed(_determinised(_Derivatives(expression))))


# A move reads a name, or None for a silent note, and leads to what is left of the expression.
_Move: TypeAlias = tuple[str | None, Notes, int]
_DONE = 0
# In parts of sequences. A row of options takes the cube of its length.
_MOST_WORK = 500 * limits.RULE_STATES


class _Derivatives:
    """Antimirov's partial derivatives. Each distinct expression has a number."""

    def __init__(self, expression: Regular) -> None:
        self._expressions: list[Regular] = [EMPTY]
        self._numbers: dict[Regular, int] = {EMPTY: _DONE}
        self._moves: dict[int, list[_Move]] = {}
        self._can_end: dict[int, bool] = {}
        self._alphabet: dict[str, None] = {OTHER: None}
        self._work = 0
        self.start = self._read(expression)

    def _read(self, expression: Regular) -> int:
        operator, *operands = expression
        if operator in ("symbol", "any"):
            names = operands[0] if operator == "any" else operands[:1]
            self._alphabet.update(dict.fromkeys(filter(None, names)))
            return self._number(*expression)
        parts = [self._read(operand) for operand in operands]
        if operator == "sequence":
            return self._sequence(*parts)
        return self._number(operator, *parts)

    def _number(self, *expression: Any) -> int:
        if expression not in self._numbers:
            if len(self._expressions) > 10 * limits.RULE_STATES:
                raise TooLargeError
            self._numbers[expression] = len(self._expressions)
            self._expressions.append(expression)
        return self._numbers[expression]

    def _sequence(self, *parts: int) -> int:
        flat: list[int] = []
        for part in parts:
            operator, *operands = self._expressions[part]
            flat += operands if operator == "sequence" else [part]
        self._work += len(flat)
        if self._work > _MOST_WORK:
            raise TooLargeError
        return flat[0] if len(flat) == 1 else self._number("sequence", *flat)

    def can_end(self, number: int) -> bool:
        if number not in self._can_end:
            self._can_end[number] = self._is_nullable(*self._expressions[number])
        return self._can_end[number]

    def _is_nullable(self, operator: str, *operands: Any) -> bool:
        if operator in ("symbol", "any"):
            return False
        if operator == "union":
            return any(map(self.can_end, operands))
        if operator == "complement":
            return not any(map(self.can_end, self._past_silent(operands)))
        if operator == "/":
            return self.can_end(operands[0])
        return operator == "star" or all(map(self.can_end, operands))

    def moves(self, number: int) -> list[_Move]:
        if number not in self._moves:
            self._moves[number] = list(dict.fromkeys(self._find_moves(number)))
        return self._moves[number]

    def _find_moves(self, number: int) -> Iterator[_Move]:
        operator, *operands = self._expressions[number]
        if operator == "symbol":
            yield operands[0], operands[1], _DONE
        elif operator == "any":
            names = [name for name in self._alphabet if name not in operands[0]]
            yield from ((name, operands[1], _DONE) for name in names)
        elif operator == "union":
            for part in operands:
                yield from self.moves(part)
        elif operator == "star":
            yield from self._moves_before(operands[0], number)
        elif operator == "sequence":
            for index, part in enumerate(operands):
                yield from self._moves_before(part, *operands[index + 1 :])
                if not self.can_end(part):
                    break
        elif operator == "complement":
            yield from self._complement_moves(operands)
        else:
            yield from self._combined_moves(number, operator, *operands)

    def _moves_before(self, first: int, *following: int) -> Iterator[_Move]:
        for name, notes, rest in self.moves(first):
            yield name, notes, self._sequence(rest, *following)

    def _combined_moves(self, number: int, operator: str, left: int, right: int) -> Iterator[_Move]:
        for name, notes, rest in self.moves(left):
            if operator != "&" or name is None:
                yield name, notes, self._number(operator, rest, right)
                continue
            for other_name, other_notes, other_rest in self.moves(right):
                if other_name == name:
                    yield name, notes + other_notes, self._number(operator, rest, other_rest)
        if operator == "/":
            yield from self._moves_before(right, number)
            return
        for name, notes, rest in self.moves(right):
            if operator != "&" or name is None:
                yield name, notes, self._number(operator, left, rest)

    def _complement_moves(self, parts: list[int]) -> Iterator[_Move]:
        """The complement of several expressions is what none of them matches."""
        moves = [move for part in self._past_silent(parts) for move in self.moves(part)]
        for name in self._alphabet:
            rests = sorted({rest for read, _, rest in moves if read == name})
            yield name, (), self._number("complement", *rests)

    def _past_silent(self, parts: Iterable[int]) -> list[int]:
        found = list(parts)
        for part in found:
            found += [rest for name, _, rest in self.moves(part) if not name and rest not in found]
        return found


# What may be left of the expression, each with the numbers of the silent notes passed so far.
_State: TypeAlias = tuple[tuple[int, tuple[int, ...]], ...]


def _determinised(derivatives: _Derivatives) -> Automaton:
    silent_numbers: dict[Notes, int] = {}

    def closure(members: Iterable[tuple[int, tuple[int, ...]]]) -> _State:
        found = set(members)
        waiting = sorted(found)
        for expression, passed in waiting:
            for name, notes, rest in derivatives.moves(expression):
                if name is None:
                    note = silent_numbers.setdefault(notes, len(silent_numbers))
                    member = rest, tuple(sorted({*passed, note}))
                    if member not in found:
                        found.add(member)
                        waiting.append(member)
            if len(found) > limits.RULE_STATES:
                raise TooLargeError
        return tuple(sorted(found))

    states = [closure([(derivatives.start, ())])]
    numbers = {states[0]: 0}
    arcs, endings = [], []
    for state in states:
        targets: dict[tuple[str, Notes], list[tuple[int, tuple[int, ...]]]] = {}
        for expression, passed in state:
            for name, notes, rest in derivatives.moves(expression):
                if name is not None:
                    targets.setdefault((name, notes), []).append((rest, passed))
        outgoing = []
        for label, members in targets.items():
            target = closure(members)
            if target not in numbers:
                numbers[target] = len(states)
                states.append(target)
            outgoing.append(Arc(*label, numbers[target]))
        if len(states) > limits.RULE_STATES:
            raise TooLargeError
        arcs.append(tuple(outgoing))
        silent_notes = list(silent_numbers)
        final = sorted({passed for expression, passed in state if derivatives.can_end(expression)})
        endings.append(tuple(tuple(silent_notes[note][0] for note in each) for each in final))
    return Automaton(tuple(arcs), tuple(endings))


def _trimmed(automaton: Automaton) -> Automaton:
    """Without the arcs to states from which no string can end."""
    sources: list[list[int]] = [[] for _ in automaton.arcs]
    for state, arcs in enumerate(automaton.arcs):
        for arc in arcs:
            sources[arc.target].append(state)
    waiting = [state for state, endings in enumerate(automaton.endings) if endings]
    useful = set(waiting)
    while waiting:
        fresh = set(sources[waiting.pop()]) - useful
        useful |= fresh
        waiting += fresh
    kept = tuple(tuple(arc for arc in arcs if arc.target in useful) for arcs in automaton.arcs)
    return Automaton(kept, automaton.endings)


def _minimal(automaton: Automaton) -> Automaton:
    """Moore's refinement: states stay together as long as their arcs lead to the same classes."""
    classes = [0] * len(automaton.arcs)
    while True:
        numbers: dict[Hashable, int] = {}
        refined = []
        for arcs, endings in zip(*automaton, strict=True):
            behaviour = frozenset((arc.name, arc.notes, classes[arc.target]) for arc in arcs)
            refined.append(numbers.setdefault((endings, behaviour), len(numbers)))
        if refined == classes:
            break
        classes = refined
    first_states: dict[int, int] = {}
    for state, number in enumerate(classes):
        first_states.setdefault(number, state)
    minimal_arcs = tuple(
        tuple(arc._replace(target=classes[arc.target]) for arc in automaton.arcs[state])
        for state in first_states.values()
    )
    return Automaton(minimal_arcs, tuple(automaton.endings[each] for each in first_states.values()))
