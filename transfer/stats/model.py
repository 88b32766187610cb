"""What a program may ask of a model. docs/python-api.md describes it."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from math import inf
from pathlib import Path
from typing import Self

from transfer import limits
from transfer.errors import UsageError
from transfer.stats.annotation import known_tags
from transfer.stats.cascade.next_phrase import next_phrase
from transfer.stats.chunker.structural_tags import decode
from transfer.stats.common.brackets import Bracket
from transfer.stats.common.reliability import Guess
from transfer.stats.model_file import ModelFile
from transfer.stats.suggestion import Suggestion, build_brackets, labelled
from transfer.treebank.sentence import Node, Phrase, Sentence


class Model:
    def __init__(self, path: Path, content: bytes | None = None) -> None:
        file = self._file = ModelFile(path, content)
        self.path, self.about, self.parts = path, file.about, file.parts

    def __reduce__(self) -> tuple[type[Self], tuple[Path, bytes]]:
        """Another process or machine gets the file's content."""
        return type(self), (self.path, self._file.content)

    def tag(self, words: Sequence[str]) -> list[Guess]:
        if isinstance(words, str) or not all(words):
            raise UsageError("tag takes a list of words, none of them empty")
        return self.parts.tagger.tag(words)

    def label(
        self, sentence: Sentence, nodes: Sequence[Node], category: str | None = None
    ) -> Suggestion:
        """The functions of a phrase over these nodes, and its category unless that is given."""
        self._check(sentence, nodes, category)
        with known_tags(sentence, self.parts):
            found = labelled(self.parts, self.parts.headed(sentence), nodes, category)
        return replace(found, category=Guess(category, inf)) if category else found

    def structure(
        self, sentence: Sentence, start: int, end: int, category: str | None = None
    ) -> list[Phrase]:
        """Build one phrase over ``tokens[start:end]``, with its inside. Gives the new phrases."""
        tokens, parts = sentence.tokens[start:end], self.parts
        self._check(sentence, tokens, category)
        with known_tags(sentence, parts):
            [top] = decode(parts.span_tagger.tag(tokens), as_one=True)
            top = Bracket(category or top.label, top.start, top.end, top.children)
            return [it for it, _ in build_brackets(parts, parts.headed(sentence), [top], tokens)]

    def suggest(
        self, sentence: Sentence, rejected: Iterable[Collection[int]] = ()
    ) -> Suggestion | None:
        """The next phrase, bottom-up. `rejected` are the `words` of earlier suggestions."""
        if len(sentence.tokens) > limits.PARSED_TOKENS:
            return None
        yields = {sum(1 << at for at in set(it)) for it in rejected}
        with known_tags(sentence, self.parts):
            return next_phrase(self.parts, self.parts.headed(sentence), yields)

    def _check(self, sentence: Sentence, nodes: Sequence[Node], category: str | None) -> None:
        loose = {it for it in sentence.nodes() if not it.parent}
        if not nodes or len(loose.intersection(nodes)) < len(nodes):
            raise UsageError(
                "a new phrase takes words and phrases of the sentence that have no parent"
            )
        if category and category not in (known := self.parts.labeller.models):
            raise UsageError(f"the model has no category {category}; it has {', '.join(known)}")
