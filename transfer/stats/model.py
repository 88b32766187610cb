"""What a program may ask of a model. docs/reference/python-api.md describes it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Self

from transfer import limits
from transfer.errors import UsageError
from transfer.stats.annotation import known_tags
from transfer.stats.chunker.structural_tags import decode
from transfer.stats.common.reliability import Guess
from transfer.stats.model_file import ModelFile
from transfer.stats.next_phrase import next_phrase
from transfer.stats.suggestion import Suggestion, build_brackets, labelled
from transfer.treebank.sentence import Node, Phrase, Sentence, Token
from transfer.treebank.structure import check_size


class Model:
    def __init__(self, path: Path, content: bytes | None = None) -> None:
        """With `content`, the file at `path` is not read."""
        self._file = ModelFile(path, content)
        self.path = path
        self.about = self._file.about
        self.parts = self._file.parts

    def __reduce__(self) -> tuple[type[Self], tuple[Path, bytes]]:
        """Another process or machine gets the file's content."""
        return type(self), (self.path, self._file.content)

    def tag(self, words: Sequence[str]) -> list[Guess]:
        """A guess at each word's part of speech."""
        if isinstance(words, str) or not all(words):
            raise UsageError("tag takes a list of words, none of them empty")
        if len(words) > limits.TREE_NODES:
            raise UsageError(f"tag takes a sentence, of at most {limits.TREE_NODES:,} words")
        return self.parts.tagger.tag(self.parts.plain_words(map(Token, words)))

    def label(
        self, sentence: Sentence, nodes: Sequence[Node], category: str | None = None
    ) -> Suggestion:
        """The functions of a phrase over these nodes, and its category unless that is given."""
        self._check_new_phrase(sentence, nodes, category)
        with known_tags(sentence, self.parts):
            suggestion = labelled(self.parts, self.parts.headed(sentence), nodes, category)
        if category:
            return replace(suggestion, category=Guess(category, inf))
        return suggestion

    def structure(
        self, sentence: Sentence, start: int, end: int, category: str | None = None
    ) -> list[Phrase]:
        """Build one phrase over ``tokens[start:end]``, with its inside. Gives the new phrases."""
        tokens = sentence.tokens[start:end]
        self._check_new_phrase(sentence, tokens, category)
        with known_tags(sentence, self.parts):
            [top] = decode(self.parts.span_tagger.tag(tokens), as_one=True)
            if category:
                top.label = category
            built = build_brackets(self.parts, self.parts.headed(sentence), [top], tokens)
        return [phrase for phrase, _ in built]

    def suggest(
        self, sentence: Sentence, rejected: Iterable[Collection[int]] = ()
    ) -> Suggestion | None:
        """The next phrase, bottom-up. `rejected` are the `words` of earlier suggestions."""
        if len(sentence.tokens) > limits.PARSED_TOKENS:
            return None
        rejected_yields = {_as_bits(words) for words in rejected}
        with known_tags(sentence, self.parts):
            return next_phrase(self.parts, self.parts.headed(sentence), rejected_yields)

    def _check_new_phrase(
        self, sentence: Sentence, nodes: Sequence[Node], category: str | None
    ) -> None:
        check_size(sentence, len(sentence.nodes()))
        if len(nodes) > limits.PARSED_TOKENS:
            raise UsageError(f"a new phrase takes at most {limits.PARSED_TOKENS:,} nodes")
        loose = {node for node in sentence.nodes() if not node.parent}
        # By their number, so that a node that is given twice is refused too.
        if not nodes or len(loose.intersection(nodes)) < len(nodes):
            raise UsageError(
                "a new phrase takes words and phrases of the sentence that have no parent"
            )
        if category and category not in self.parts.labeller.models:
            known = ", ".join(self.parts.labeller.models)
            raise UsageError(f"the model has no category {category}; it has {known}")


def _as_bits(indexes: Collection[int]) -> int:
    return sum(1 << index for index in set(indexes))
