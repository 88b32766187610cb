"""One ``fstructure`` term of XLE's Prolog export."""

import re
from dataclasses import dataclass
from functools import cached_property

from transfer.errors import InputError, Place, place_at
from transfer.lfg.node_table import NodeTable
from transfer.prolog.terms import LIST, Compound, Term
from transfer.prolog.writer import write_term

# In an export that we made of one reading: which reading of the original that was.
READING_PROPERTY = "tiger_transfer_reading"
# In an export of a sentence that came with an id, or as tokens: what its tree must keep.
ID_PROPERTY = "tiger_transfer_id"
TOKENS_PROPERTY = "tiger_transfer_tokens"


@dataclass(frozen=True)
class Span:
    """Where in a file an export stands."""

    file: str
    text: str
    start: int
    end: int
    line: int
    # The line of the file at which the text begins, since it may be a part of the file.
    first_line: int = 1

    @property
    def place(self) -> Place:
        return Place(self.file, self.line)

    def error(self, cause: str, pattern: str | None = None) -> InputError:
        """An error at the first match of `pattern`; reading keeps no place for each fact."""
        found = re.compile(pattern).search(self.text, self.start, self.end) if pattern else None
        if not found:
            return InputError(cause, self.place)
        return InputError(cause, place_at(self.file, self.text, found.start(), self.first_line))

    def error_at(self, term: Term, cause: str) -> InputError:
        """An error at the line where a term is written, however it is quoted and spaced."""
        pieces = re.findall(r"\w+|[^\w\s'\\]", write_term(term)[:200])
        return self.error(cause, r"[\s'\\]*+".join(map(re.escape, pieces)))

    def malformed(self, term: Term, expected: str) -> InputError:
        return self.error_at(term, f"expected {expected}, found {write_term(term)[:80]}")


@dataclass(frozen=True)
class Export:
    """The six parts of the term. The entries of the last two are ``cf(Context, Fact)``.

    The c-structure is kept as its `node_table`, if it has one, and the entries after that.
    """

    sentence: str
    properties: tuple[Term, ...]
    choices: tuple[Term, ...]
    equivalences: tuple[Term, ...]
    constraints: tuple[Compound, ...]
    c_structure_rest: tuple[Compound, ...]
    span: Span
    node_table: NodeTable | None = None

    @cached_property
    def c_structure(self) -> tuple[Compound, ...]:
        if self.node_table:
            return self.node_table.entries + self.c_structure_rest
        return self.c_structure_rest

    @cached_property
    def property_values(self) -> dict[str, Term]:
        """The value of each property of the form ``name(Value)``."""
        return dict(term for term in self.properties if type(term) is tuple and len(term) == 2)

    @property
    def grammar(self) -> str | None:
        """The path of the grammar's file."""
        path = self.property_values.get("grammar")
        return path if isinstance(path, str) else None

    @property
    def given_id(self) -> str:
        """Empty if the sentence came with none."""
        given = self.property_values.get(ID_PROPERTY)
        return given if isinstance(given, str) else ""

    @property
    def given_tokens(self) -> tuple[str, ...]:
        """Empty unless the sentence came as tokens, and they still spell it."""
        given = self.property_values.get(TOKENS_PROPERTY)
        if not isinstance(given, tuple) or given[0] != LIST:
            return ()
        tokens = tuple(token for token in given[1:] if isinstance(token, str))
        return tokens if " ".join(tokens) == self.sentence else ()


class BrokenExportError(InputError):
    """An export that cannot be used, with as much as is known of it."""

    sentence = ""
    grammar: str | None = None

    @classmethod
    def of(cls, error: InputError, sentence: str, grammar: str | None) -> "BrokenExportError":
        """The same error, with what is known of its export."""
        broken = cls(error.cause, error.place, error.notes)
        broken.sentence, broken.grammar = sentence, grammar
        return broken
