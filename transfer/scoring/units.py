"""What a sentence is scored on: its brackets, functions, secondary edges and dependencies."""

from collections import Counter
from dataclasses import dataclass

from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.layout import Layout
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import ROOT_CATEGORIES, Node, Phrase, Sentence, Token

# A parser's mark for a sentence that it gave up on.
_NO_PARSE = "NOPARSE"


@dataclass(frozen=True, slots=True)
class Options:
    count_root: bool = False
    count_punctuation: bool = False
    max_length: int | None = None
    scheme: Scheme | None = None


class Units:
    """Yields are bit sets over the words that count, so punctuation opens no gap."""

    def __init__(
        self, sentence: Sentence, counted: list[int], options: Options, scheme: Scheme
    ) -> None:
        layout = Layout(sentence)
        self.tokens = [sentence.tokens[index] for index in counted]
        self.yields: dict[Node, int] = {it: 1 << at for at, it in enumerate(self.tokens)}
        for phrase in layout.bottom_up:
            if words := sum(self.yields.get(child, 0) for child in layout.children[phrase]):
                self.yields[phrase] = words
        ignored = {_NO_PARSE} if options.count_root else {_NO_PARSE, *ROOT_CATEGORIES}
        self.phrases: list[Phrase] = [
            it for it in layout.bottom_up if it in self.yields and it.category not in ignored
        ]
        self.brackets = Counter((it.category, self.yields[it]) for it in self.phrases)
        self.secondary = Counter(
            (label, (self._key(node), self._key(parent)))
            for node in self.yields
            for label, parent in node.secondary
            if parent in self.yields
        )
        self.dependencies = Counter(
            (label, (self.yields[dependent], self.yields[head]))
            for dependent, label, head in dependencies_of(sentence, scheme)
            if dependent in self.yields and head in self.yields
        )

    def _key(self, node: Node) -> tuple[int, bool]:
        return self.yields[node], isinstance(node, Token)
