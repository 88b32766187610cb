"""One ``fstructure`` term of XLE's Prolog export."""

import re
from dataclasses import dataclass
from functools import cached_property

from transfer.errors import InputError, Place, place_at
from transfer.prolog.terms import Compound, Term
from transfer.prolog.writer import write_term

# In an export that we made of one reading: which reading of the original that was.
READING_PROPERTY = "tiger_transfer_reading"


@dataclass(frozen=True)
class Span:
    """Where in a file an export stands."""

    file: str
    text: str
    start: int
    end: int
    line: int
    # That of the text, which may be a part of the file.
    first_line: int = 1

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    def error(self, cause: str, pattern: str | None = None) -> InputError:
        """An error at the first match of `pattern`; reading keeps no place for each fact."""
        found = pattern and re.compile(pattern).search(self.text, self.start, self.end)
        place = (
            place_at(self.file, self.text, found.start(), self.first_line) if found else self.place
        )
        return InputError(cause, place)

    def error_at(self, term: Term, cause: str) -> InputError:
        """An error at the line where a term is written, however it is quoted and spaced."""
        pieces = re.findall(r"\w+|[^\w\s'\\]", write_term(term)[:200])
        return self.error(cause, r"[\s'\\]*+".join(map(re.escape, pieces)))

    def malformed(self, term: Term, expected: str) -> InputError:
        return self.error_at(term, f"expected {expected}, found {write_term(term)[:80]}")


@dataclass(frozen=True)
class Export:
    """The six parts of the term. The entries of the last two are ``cf(Context, Fact)``."""

    sentence: str
    properties: tuple[Term, ...]
    choices: tuple[Term, ...]
    equivalences: tuple[Term, ...]
    constraints: tuple[Compound, ...]
    c_structure: tuple[Compound, ...]
    span: Span

    @cached_property
    def property_values(self) -> dict[str, Term]:
        return {it[0]: it[1] for it in self.properties if type(it) is tuple and len(it) == 2}

    @property
    def grammar(self) -> str | None:
        """The path of the grammar's file."""
        path = self.property_values.get("grammar")
        return path if isinstance(path, str) else None


class BrokenExportError(InputError):
    """An export that cannot be used, with as much as is known of it."""

    sentence = ""
    grammar: str | None = None

    @classmethod
    def of(cls, error: InputError, sentence: str, grammar: str | None) -> "BrokenExportError":
        broken = cls(error.cause, error.place, error.notes)
        broken.sentence, broken.grammar = sentence, grammar
        return broken
