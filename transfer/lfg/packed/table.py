"""Sets of readings as bit masks over a table of them all.

XLE's charts can have hundreds of interlocked choices and yet few readings. Diagrams of those are
large and slow, and a table is small.
"""

from collections.abc import Iterator, Sequence
from functools import lru_cache, reduce
from operator import or_

from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.packed.diagram import ALL, NONE, Diagrams, Set
from transfer.prolog.terms import Term, Variable


class Table(Diagrams):
    """A row has a bit for each alternative that it takes. The levels are the choices, in order."""

    def __init__(self, rows: list[int], bits: list[list[int]]) -> None:
        self._rows, self._bits = rows, bits
        self._masks = [0, (1 << len(rows)) - 1]
        self._ids = {0: NONE, self._masks[ALL]: ALL}
        # A point has 0 for the first alternative and for none alike, so only the others tell.
        self._telling = sum(sum(it[1:]) for it in bits)
        self._indexes = {row & self._telling: at for at, row in enumerate(rows)}
        self._row_of = lru_cache(maxsize=1)(
            lambda point: sum(it[at] for it, at in zip(bits, point, strict=True) if at)
        )
        self._signs = lru_cache(maxsize=1)(self._signs_for)
        self._having: dict[tuple[int, int], Set] = {}

    def _set(self, mask: int) -> Set:
        if mask not in self._ids:
            self._ids[mask] = len(self._masks)
            self._masks.append(mask)
        return self._ids[mask]

    def count(self, found: Set) -> int:
        return self._masks[found].bit_count()

    def level(self, found: Set) -> int:
        return 0

    def having(self, level: int, value: int) -> Set:
        if (level, value) not in self._having:
            others = sum(self._bits[level][1:])
            wanted = self._bits[level][value] & others
            digits = ["1" if row & others == wanted else "0" for row in reversed(self._rows)]
            self._having[level, value] = self._set(int("".join(digits), 2))
        return self._having[level, value]

    def choose(self, test: Set, then: Set, otherwise: Set) -> Set:
        masks = self._masks
        return self._set(masks[test] & masks[then] | masks[otherwise] & ~masks[test])

    def nearest(
        self, found: Set, wish: Sequence[int], facts: tuple[Set, ...] = ()
    ) -> tuple[int, ...]:
        """The member that agrees with the wish on most of the facts. In an interlocked chart,
        readings that differ in one fact may differ in most alternatives."""
        members = [self._indexes[row & self._telling] for row in self._rows_in(found)]
        if not facts:
            return self._point(self._rows[members[0]])
        signs = self._signs(facts)
        wished = signs[self._indexes[self._row_of(tuple(wish))]]
        return self._point(
            self._rows[min(members, key=lambda it: (signs[it] ^ wished).bit_count())]
        )

    def _signs_for(self, facts: tuple[Set, ...]) -> list[int]:
        """For each row, a bit for each of the facts."""
        columns = [f"{self._masks[it]:0{len(self._rows)}b}"[::-1] for it in facts]
        return [int("".join(it), 2) for it in zip(*columns, strict=True)]

    def has(self, found: Set, values: Sequence[int]) -> bool:
        return bool(self._masks[found] >> self._indexes[self._row_of(tuple(values))] & 1)

    def members(self, found: Set) -> Iterator[tuple[int, ...]]:
        return map(self._point, self._rows_in(found))

    def _rows_in(self, found: Set) -> Iterator[int]:
        digits = f"{self._masks[found]:b}"[::-1]
        return (row for row, digit in zip(self._rows, digits, strict=False) if digit == "1")

    def _point(self, row: int) -> tuple[int, ...]:
        # A choice's bits are adjacent, the first lowest.
        return tuple(
            [max(0, ((row & 2 * it[-1] - it[0]) // it[0]).bit_length() - 1) for it in self._bits]
        )


def table_of(space: ChoiceSpace, most_rows: int) -> Table | None:
    """None if there are more readings."""
    # The lowest bit is in every row.
    known: dict[Term, int] = {"1": 1, "0": 0}
    rows, bits, next_bit = [1], list[list[int]](), 2

    def where(context: Term, depth: int) -> int:
        """Bits of which a row has one if the context holds. What is no disjunction gets its own."""
        nonlocal rows, next_bit
        if context in known:
            return known[context]
        if isinstance(context, Variable):
            if space.is_alternative(context):
                raise space.too_early(space.choices[len(bits)])
            return known.setdefault(context, where(space.definition(context, depth), depth + 1))
        name, *parts = space.connective(context)
        found = [where(it, depth + 1) for it in parts]
        if name == "or":
            return reduce(or_, found, 0)
        own, next_bit = next_bit, next_bit << 1
        rows = [row | own * (all(row & it for it in found) == (name == "and")) for row in rows]
        return known.setdefault(context, own)

    for choice in space.choices:
        context = where(choice.context, 0)
        own = [next_bit << at for at in range(len(choice.alternatives))]
        next_bit <<= len(own)
        if sum(len(own) if row & context else 1 for row in rows) > most_rows:
            return None
        rows = [row | bit for row in rows for bit in (own if row & context else (0,))]
        known.update(zip(choice.alternatives, own, strict=True))
        bits.append(own)
    return Table(rows, bits)
