"""What became of a sentence."""

from dataclasses import dataclass
from decimal import Decimal

from transfer.grammar.compiling.grammar import Grammar
from transfer.grammar.parsing.lattice import Lattice
from transfer.grammar.parsing.search import Solutions


@dataclass(frozen=True)
class Parse:
    grammar: Grammar
    sentence: str
    # The category that was asked for.
    root: str
    # None if the sentence has no token.
    lattice: Lattice | None
    # The optimal ones, if there are any.
    solutions: Solutions | None = None
    optimal: int = 0
    unoptimal: int = 0
    # Whether the solutions are those of the REPARSECAT.
    is_fragments: bool = False
    # Whether an optimal solution has a mark that is listed with a star.
    is_ungrammatical: bool = False
    # If the search was cut short, by which limit: "time", "edges" or "choices".
    limit: str | None = None
    edges: int = 0
    seconds: float = 0.0

    @property
    def steps(self) -> int:
        """The size of the optimal solutions, as they are packed."""
        return sum(map(len, self.solutions.forest.ways.values())) if self.solutions else 0

    @property
    def count(self) -> str:
        """As XLE writes it: 2+6, with * if ungrammatical and ~ if cut short."""
        signs = "*" * self.is_ungrammatical + "~" * bool(self.limit)
        # Unlike an int, a Decimal is written however many digits it has.
        optimal, unoptimal = Decimal(self.optimal), Decimal(self.unoptimal)
        return f"{signs}{optimal}+{unoptimal}" if unoptimal else f"{signs}{optimal}"
