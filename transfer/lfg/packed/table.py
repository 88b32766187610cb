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

# A bit that every row has. It stands for the context that always holds.
_ALWAYS = 1


class Table(Diagrams):
    """The operations of `Diagrams`, where a set is a mask with a bit for each of its rows.

    A row is a reading, with a bit for each alternative that it takes. `bits` has these for each
    choice. The levels are the choices, in order.
    """

    def __init__(self, rows: list[int], bits: list[list[int]]) -> None:
        self._rows = rows
        self._bits = bits
        all_rows = (1 << len(rows)) - 1
        self._masks = [0, all_rows]
        self._sets_by_mask = {0: NONE, all_rows: ALL}
        self._having: dict[tuple[int, int], Set] = {}
        # An assignment has 0 for the first alternative and for none alike, so only the others tell.
        self._telling_bits = sum(sum(alternatives[1:]) for alternatives in bits)
        self._row_indexes = {row & self._telling_bits: index for index, row in enumerate(rows)}
        # Both are asked for the same thing many times in a row.
        self._row_index = lru_cache(maxsize=1)(self._find_row_index)
        self._facts_by_row = lru_cache(maxsize=1)(self._find_facts_by_row)

    def _set_with_mask(self, mask: int) -> Set:
        if mask not in self._sets_by_mask:
            self._sets_by_mask[mask] = len(self._masks)
            self._masks.append(mask)
        return self._sets_by_mask[mask]

    def count(self, subset: Set) -> int:
        return self._masks[subset].bit_count()

    def level(self, subset: Set) -> int:
        """All sets are alike, since the order of operations makes no difference to a table."""
        return 0

    def having(self, level: int, value: int) -> Set:
        if (level, value) not in self._having:
            telling = sum(self._bits[level][1:])
            wanted = self._bits[level][value] & telling
            # A long mask is built much faster from its digits than bit by bit.
            digits = ["1" if row & telling == wanted else "0" for row in reversed(self._rows)]
            self._having[level, value] = self._set_with_mask(int("".join(digits), 2))
        return self._having[level, value]

    def choose(self, test: Set, then: Set, otherwise: Set) -> Set:
        masks = self._masks
        return self._set_with_mask((masks[test] & masks[then]) | (masks[otherwise] & ~masks[test]))

    def nearest(
        self, subset: Set, wish: Sequence[int], facts: tuple[Set, ...] = ()
    ) -> tuple[int, ...]:
        """The member that agrees with the wish on most of the facts.

        In an interlocked chart, readings that differ in one fact may differ in most alternatives.
        """
        indexes = self._indexes_in(subset)
        if not facts:
            return self._assignment(indexes[0])
        facts_by_row = self._facts_by_row(facts)
        wished = facts_by_row[self._row_index(tuple(wish))]
        closest = min(indexes, key=lambda index: (facts_by_row[index] ^ wished).bit_count())
        return self._assignment(closest)

    def has(self, subset: Set, values: Sequence[int]) -> bool:
        return bool((self._masks[subset] >> self._row_index(tuple(values))) & 1)

    def members(self, subset: Set) -> Iterator[tuple[int, ...]]:
        return map(self._assignment, self._indexes_in(subset))

    def _digits(self, subset: Set) -> str:
        """For each row, "1" if it is in the set and "0" if not."""
        return f"{self._masks[subset]:0{len(self._rows)}b}"[::-1]

    def _indexes_in(self, subset: Set) -> list[int]:
        return [index for index, digit in enumerate(self._digits(subset)) if digit == "1"]

    def _find_facts_by_row(self, facts: tuple[Set, ...]) -> list[int]:
        """For each row, a bit for each of the facts."""
        columns = [self._digits(fact) for fact in facts]
        return [int("".join(digits), 2) for digits in zip(*columns, strict=True)]

    def _find_row_index(self, values: tuple[int, ...]) -> int:
        choices = zip(self._bits, values, strict=True)
        telling = sum(alternatives[value] for alternatives, value in choices if value)
        return self._row_indexes[telling]

    def _assignment(self, row_index: int) -> tuple[int, ...]:
        """For each choice, the index of the alternative that the row takes, or 0 for none."""
        row = self._rows[row_index]
        values = []
        for alternatives in self._bits:
            # A choice's bits are adjacent, the first lowest.
            lowest = alternatives[0]
            taken = row & (2 * alternatives[-1] - lowest)
            values.append(taken.bit_length() - lowest.bit_length() if taken else 0)
        return tuple(values)


def build_table(space: ChoiceSpace, most_rows: int) -> Table | None:
    """The table of all readings, or None if there are more than `most_rows`."""
    return _TableBuilder(space).build(most_rows)


class _TableBuilder:
    """Choice by choice, each row in the choice's context gives way to one for each alternative."""

    def __init__(self, space: ChoiceSpace) -> None:
        self._space = space
        self._rows = [_ALWAYS]
        self._bits: list[list[int]] = []
        self._last_bit = _ALWAYS
        self._bits_by_context: dict[Term, int] = {"1": _ALWAYS, "0": 0}

    def build(self, most_rows: int) -> Table | None:
        for choice in self._space.choices:
            context = self._context_bits(choice.context, 0)
            bits = [self._new_bit() for _ in choice.alternatives]
            if sum(len(bits) if row & context else 1 for row in self._rows) > most_rows:
                return None
            self._split_rows(context, bits)
            self._bits_by_context.update(zip(choice.alternatives, bits, strict=True))
            self._bits.append(bits)
        return Table(self._rows, self._bits)

    def _new_bit(self) -> int:
        self._last_bit <<= 1
        return self._last_bit

    def _split_rows(self, context: int, bits: list[int]) -> None:
        rows = []
        for row in self._rows:
            if row & context:
                for bit in bits:
                    rows.append(row | bit)
            else:
                rows.append(row)
        self._rows = rows

    def _context_bits(self, context: Term, depth: int) -> int:
        """Bits of which a row has at least one just if the context holds in it."""
        space, known = self._space, self._bits_by_context
        if context in known:
            return known[context]
        if isinstance(context, Variable):
            if space.is_alternative(context):
                raise space.too_early(space.choices[len(self._bits)])
            known[context] = self._context_bits(space.definition(context, depth), depth + 1)
            return known[context]
        name, *parts = space.connective(context)
        part_bits = [self._context_bits(part, depth + 1) for part in parts]
        if name == "or":
            return reduce(or_, part_bits, 0)
        # A conjunction or a negation needs a bit of its own.
        bit = self._new_bit()
        if name == "and":
            self._mark_rows_with_all(part_bits, bit)
        else:
            self._mark_rows_without(part_bits[0], bit)
        known[context] = bit
        return bit

    def _mark_rows_with_all(self, contexts: list[int], bit: int) -> None:
        for index, row in enumerate(self._rows):
            if all(row & context for context in contexts):
                self._rows[index] = row | bit

    def _mark_rows_without(self, context: int, bit: int) -> None:
        self._rows = [row if row & context else row | bit for row in self._rows]
