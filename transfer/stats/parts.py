"""The parts of a model. Each is trained or loaded when it is first needed."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self, cast

from transfer.stats.cascade.parser import Cascade
from transfer.stats.chunker.chunks import Chunks
from transfer.stats.chunker.structure_tagger import StructureTagger
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.labeller.labeller import Labeller
from transfer.stats.language import Language, stored_language
from transfer.stats.network.parser import NetworkParser
from transfer.stats.tagger.pos_tagger import PosTagger
from transfer.stats.tokenizer import Tokenizer
from transfer.treebank.sentence import Node, Sentence, Token

# The attributes of `Parts` that a model's file holds, in its order.
PART_NAMES = (
    "conventions",
    "tagger",
    "labeller",
    "span_tagger",
    "kernel_tagger",
    "cascade",
    "network",
)


@dataclass(frozen=True, slots=True)
class Conventions:
    """What the other parts take as given about the language and the treebank."""

    language: Language
    heads: HeadRules
    chunks: Chunks
    # The tags of the tokens that hang from the virtual root, as punctuation does in TIGER.
    marks: frozenset[str]

    def dump(self) -> dict[str, Any]:
        return {
            **self.language.dump(),
            "heads": self.heads.dump(),
            "chunks": self.chunks.dump(),
            "marks": sorted(self.marks),
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(
            stored_language(data),
            HeadRules.load(data["heads"]),
            Chunks(**data["chunks"]),
            frozenset(data["marks"]),
        )


class Parts:
    def __init__(self, make: Callable[[str], Any]) -> None:
        """`make` trains or loads the part of that name."""
        self._make = make

    @cached_property
    def conventions(self) -> Conventions:
        return cast(Conventions, self._make("conventions"))

    @cached_property
    def tagger(self) -> PosTagger:
        return cast(PosTagger, self._make("tagger"))

    @cached_property
    def labeller(self) -> Labeller:
        return cast(Labeller, self._make("labeller"))

    @cached_property
    def span_tagger(self) -> StructureTagger:
        """The partial parser for the inside of a given span."""
        return cast(StructureTagger, self._make("span_tagger"))

    @cached_property
    def kernel_tagger(self) -> StructureTagger:
        """The partial parser that finds the kernel phrases of a sentence."""
        return cast(StructureTagger, self._make("kernel_tagger"))

    @cached_property
    def cascade(self) -> Cascade:
        return cast(Cascade, self._make("cascade"))

    @cached_property
    def network(self) -> NetworkParser:
        return cast(NetworkParser, self._make("network"))

    @cached_property
    def tokenizer(self) -> Tokenizer:
        return Tokenizer(self.conventions.language)

    def prepare(self) -> None:
        """Load at once what parsing will need."""
        for name in ("tagger", "labeller", "network"):
            getattr(self, name)

    def headed(self, sentence: Sentence) -> Headed:
        """The sentence with its heads, by the model's rules."""
        return Headed(sentence, self.conventions.heads, self.plain_words(sentence.tokens))

    def plain_words(self, tokens: Iterable[Token]) -> list[str]:
        """The words as the tagger and the parser are to see them."""
        return [self.tokenizer.plain_word(token) for token in tokens]

    def without_marks(self, nodes: Iterable[Node]) -> list[Node]:
        """The nodes that may go into a phrase."""
        marks = self.conventions.marks
        return [node for node in nodes if not (isinstance(node, Token) and node.tag in marks)]
