"""The head child and the anchor word of each phrase, which put crossing sisters in an order."""

from collections.abc import Sequence
from typing import Any, Self

from transfer.treebank.dependencies.by_head_rules import head_child
from transfer.treebank.layout import Layout
from transfer.treebank.scheme import HeadStep, Scheme, load_scheme
from transfer.treebank.sentence import Node, Phrase, Sentence


class HeadRules:
    """A model keeps its own copy, so that a later change to a scheme cannot spoil it."""

    def __init__(self, steps: dict[str, list[HeadStep]]) -> None:
        self._steps = steps

    @classmethod
    def of_scheme(cls, scheme: Scheme) -> Self:
        # A scheme with topological fields has no head rules, but marks its heads as TIGER does.
        return cls(scheme.heads or load_scheme("tiger").heads)

    def head_of(self, category: str, children: Sequence[Node]) -> Node:
        return head_child(category, list(children), self._steps) or children[0]

    def dump(self) -> dict[str, Any]:
        return {
            category: [
                [it.from_the_right, sorted(it.edges), sorted(it.labels), sorted(it.excluded_labels)]
                for it in steps
            ]
            for category, steps in self._steps.items()
        }

    @classmethod
    def load(cls, data: dict[str, Any]) -> Self:
        return cls(
            {
                category: [
                    HeadStep(bool(side), frozenset(edges), frozenset(labels), frozenset(excluded))
                    for side, edges, labels, excluded in steps
                ]
                for category, steps in data.items()
            }
        )


class Headed:
    """A tree, whole or partial, with each node's anchor: the index of its head word."""

    def __init__(self, sentence: Sentence, rules: HeadRules) -> None:
        layout = Layout(sentence)
        self.sentence = sentence
        self.tokens = sentence.tokens
        self.rules = rules
        self.yields = layout.yields
        self.anchors: dict[Node, int] = {it: at for at, it in enumerate(sentence.tokens)}
        self.heads: dict[Phrase, Node] = {}
        # In the order of their anchors; the phrases come bottom-up.
        self.daughters: dict[Phrase, list[Node]] = {}
        for phrase in layout.bottom_up:
            self.add(phrase, layout.children[phrase])

    def add(self, phrase: Phrase, children: Sequence[Node]) -> None:
        """Take note of a phrase whose children have their edges."""
        self.daughters[phrase] = self.in_order(children)
        head = self.heads[phrase] = self.rules.head_of(phrase.category, self.daughters[phrase])
        self.anchors[phrase] = self.anchors[head]
        self.yields[phrase] = sum(self.yields[it] for it in children)

    def in_order(self, nodes: Sequence[Node]) -> list[Node]:
        return sorted(nodes, key=self.anchors.__getitem__)

    def tops(self) -> list[Node]:
        return self.in_order([it for it in self.anchors if not it.parent])

    def first(self, node: Node) -> int:
        words = self.yields[node]
        return (words & -words).bit_length() - 1

    def last(self, node: Node) -> int:
        return self.yields[node].bit_length() - 1
