"""The head child and the anchor word of each phrase, which put crossing sisters in an order."""

from collections.abc import Iterable, Sequence
from typing import Any, Self

from transfer.treebank.dependencies.by_head_rules import head_child
from transfer.treebank.layout import Layout
from transfer.treebank.scheme import HeadStep, Scheme, load_scheme
from transfer.treebank.sentence import Node, Phrase, Sentence


class HeadRules:
    """A model's copy of a scheme's head rules, which a change to the scheme cannot spoil."""

    def __init__(self, steps: dict[str, list[HeadStep]]) -> None:
        self._steps = steps

    @classmethod
    def from_scheme(cls, scheme: Scheme) -> Self:
        # A scheme with topological fields has no head rules, but marks its heads as TIGER does.
        return cls(scheme.heads or load_scheme("tiger").heads)

    def choose_head(self, category: str, children: Sequence[Node]) -> Node:
        """The child that the rules name, or else the first."""
        return head_child(category, list(children), self._steps) or children[0]

    def dump(self) -> dict[str, Any]:
        return {category: list(map(_dump_step, steps)) for category, steps in self._steps.items()}

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls({category: list(map(_load_step, steps)) for category, steps in data.items()})


def _dump_step(step: HeadStep) -> list[Any]:
    edges, labels, excluded = map(sorted, (step.edges, step.labels, step.excluded_labels))
    return [step.from_the_right, edges, labels, excluded]


def _load_step(data: list[Any]) -> HeadStep:
    from_the_right, edges, labels, excluded = data
    return HeadStep(bool(from_the_right), frozenset(edges), frozenset(labels), frozenset(excluded))


class Headed:
    """A tree, whole or partial, with each node's anchor: the index of its head word."""

    def __init__(self, sentence: Sentence, rules: HeadRules, words: Sequence[str] = ()) -> None:
        """`words` stand in for those of the tokens."""
        layout = Layout(sentence)
        self.sentence = sentence
        self.tokens = sentence.tokens
        self.words = words or [token.word for token in self.tokens]
        self._rules = rules
        # Each node's words, as a number with a bit for each token.
        self.yields = layout.yields
        self.anchors: dict[Node, int] = {token: index for index, token in enumerate(self.tokens)}
        self.heads: dict[Phrase, Node] = {}
        # In the order of their anchors; the phrases come bottom-up.
        self.daughters: dict[Phrase, list[Node]] = {}
        for phrase in layout.bottom_up:
            self.add(phrase, layout.children[phrase])

    def add(self, phrase: Phrase, children: Sequence[Node]) -> None:
        """Take note of a phrase whose children have their edges."""
        daughters = self.in_order(children)
        head = self._rules.choose_head(phrase.category, daughters)
        self.daughters[phrase] = daughters
        self.heads[phrase] = head
        self.anchors[phrase] = self.anchors[head]
        self.yields[phrase] = self.joint_yield(children)

    def joint_yield(self, nodes: Iterable[Node]) -> int:
        """The words, as bits, that a phrase over these nodes would have."""
        return sum(self.yields[node] for node in nodes)

    def in_order(self, nodes: Sequence[Node]) -> list[Node]:
        """The nodes, sorted by their anchors."""
        return sorted(nodes, key=self.anchors.__getitem__)

    def tops(self) -> list[Node]:
        """The words and phrases that have no parent, in order."""
        return self.in_order([node for node in self.anchors if not node.parent])

    def first_index(self, node: Node) -> int:
        """The index of the node's first word."""
        words = self.yields[node]
        lowest_bit = words & -words
        return lowest_bit.bit_length() - 1

    def last_index(self, node: Node) -> int:
        """The index of the node's last word."""
        return self.yields[node].bit_length() - 1
