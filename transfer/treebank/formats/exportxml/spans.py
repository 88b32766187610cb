"""The words that an element covers: those that its ``span`` names, or else those within it."""

from dataclasses import dataclass


@dataclass(slots=True)
class Extent:
    """Where an element stands among the words of its sentence."""

    span: str | None
    line: int
    # Indexes of words, as of a slice.
    start: int
    stop: int

    def words(self, indexes: dict[str, int]) -> int:
        """As bits, the first word lowest. Raises `KeyError` for an id that `indexes` lacks.

        >>> bin(Extent("a..b,d", 1, 0, 2).words({"a": 0, "b": 1, "c": 2, "d": 3}))
        '0b1011'
        """
        if not self.span:
            return _bits(self.start, self.stop)
        words = 0
        for stretch in self.span.split(","):
            first, _, last = stretch.partition("..")
            words |= _bits(indexes[first.strip()], indexes[(last or first).strip()] + 1)
        return words


def last_word(span: str) -> str:
    """The id with which a span ends.

    >>> last_word("s1_1..s1_3,s1_5..s1_9"), last_word("s1_1,s1_4")
    ('s1_9', 's1_4')
    """
    return span.rpartition(",")[2].rpartition("..")[2].strip()


def _bits(start: int, stop: int) -> int:
    return (1 << stop) - (1 << start) if start < stop else 0
