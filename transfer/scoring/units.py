"""What a sentence is scored on: its brackets, functions, secondary edges and dependencies."""

from collections import Counter
from dataclasses import dataclass

from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.layout import Layout, has_gap
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, ROOT_CATEGORIES, Node, Sentence, Token

# A parser's mark for a sentence that it gave up on.
_NO_PARSE = "NOPARSE"


@dataclass(frozen=True, slots=True)
class ScoringOptions:
    """What counts in an evaluation. With no `scheme`, each sentence gets the one that fits."""

    count_root: bool = False
    count_punctuation: bool = False
    max_length: int | None = None
    scheme: Scheme | None = None


class Units:
    """The units of one tree, each counted as a pair of its label and its place.

    `counted` has the indexes of the words that count. The yields are bit sets over those alone, so
    punctuation opens no gap.
    """

    def __init__(
        self, sentence: Sentence, counted: list[int], options: ScoringOptions, scheme: Scheme
    ) -> None:
        layout = Layout(sentence)
        self.tokens = [sentence.tokens[index] for index in counted]
        self.yields = _yields_over(self.tokens, layout)
        ignored = {_NO_PARSE} if options.count_root else {_NO_PARSE, *ROOT_CATEGORIES}
        self.phrases = [
            phrase
            for phrase in layout.bottom_up
            if phrase in self.yields and phrase.category not in ignored
        ]
        self.brackets = Counter((phrase.category, self.yields[phrase]) for phrase in self.phrases)
        self.discontinuous = Counter(
            (category, words) for category, words in self.brackets.elements() if has_gap(words)
        )
        nodes: list[Node] = [*self.tokens, *self.phrases]
        self.functions = Counter(
            (node.edge, self._place(node)) for node in nodes if node.edge != EMPTY
        )
        self.secondary = Counter(
            (label, (self._place(node), self._place(parent)))
            for node in self.yields
            for label, parent in node.secondary
            if parent in self.yields
        )
        dependencies = dependencies_of(sentence, scheme)
        self.dependencies = Counter(
            (label, (self.yields[dependent], self.yields[head]))
            for dependent, label, head in dependencies
            if dependent in self.yields and head in self.yields
        )
        self.has_only_heads = not sentence.phrases and bool(dependencies)

    def _place(self, node: Node) -> tuple[int, bool]:
        """The yield, and whether the node is a word: a phrase over one word has the same yield."""
        return self.yields[node], isinstance(node, Token)


def _yields_over(tokens: list[Token], layout: Layout) -> dict[Node, int]:
    """The yields if there were only these tokens. A phrase with none of them is left out."""
    yields: dict[Node, int] = {token: 1 << index for index, token in enumerate(tokens)}
    for phrase in layout.bottom_up:
        words = sum(yields.get(child, 0) for child in layout.children[phrase])
        if words:
            yields[phrase] = words
    return yields
