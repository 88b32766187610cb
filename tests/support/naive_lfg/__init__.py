"""An oracle for the LFG parser that shares nothing with it: random grammars, and a naive solver.

`generate(seed)` gives a `Case`. For each of its sentences, `solve(case, sentence).optimal` should
equal `sorted(canonical_readings(export))` of the parser's export. `case_of(text)` reads a case's
text back, so that a failing grammar can be cut down by hand.
"""

from tests.support.naive_lfg.canonical import canonical_readings
from tests.support.naive_lfg.generating.generator import case_of, generate
from tests.support.naive_lfg.model import Case, Outcome, UndecidedError
from tests.support.naive_lfg.solving.solver import solve

__all__ = [
    "Case",
    "Outcome",
    "UndecidedError",
    "canonical_readings",
    "case_of",
    "generate",
    "solve",
]
