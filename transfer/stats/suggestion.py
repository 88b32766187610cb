"""New phrases with their labels, before they enter the tree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from math import inf
from typing import TypeAlias

from transfer.errors import UsageError
from transfer.stats.common.brackets import Bracket, phrases_in
from transfer.stats.common.heads import Headed
from transfer.stats.common.reliability import Guess
from transfer.stats.labeller.daughters import daughters_of
from transfer.stats.parts import Parts
from transfer.treebank.layout import indexes_in
from transfer.treebank.sentence import Node, Phrase, label_of


@dataclass(frozen=True, slots=True)
class Suggestion:
    """A phrase over `children`, with a function for each. `words` are its tokens' indexes."""

    category: Guess
    children: list[Node]
    functions: list[Guess]
    words: frozenset[int]
    # For each child, the margin of its belonging here, where the method knows it.
    attachments: list[float] = field(repr=False)
    _tree: Headed = field(repr=False)

    def accept(self) -> Phrase:
        """Add the phrase to its sentence."""
        if any(child.parent for child in self.children):
            raise UsageError("a child of this suggestion has got a parent since it was made")
        phrase = Phrase(self.category.label)
        for child, function in zip(self.children, self.functions, strict=True):
            child.parent = phrase
            child.edge = function.label
        self._tree.sentence.phrases.append(phrase)
        self._tree.add(phrase, self.children)
        return phrase


# New phrases, bottom-up, each with the suggestion that it came from.
Built: TypeAlias = list[tuple[Phrase, Suggestion]]


def labelled(
    parts: Parts,
    tree: Headed,
    nodes: Sequence[Node],
    category: str | None = None,
    attachments: Sequence[float] = (),
    function_scores: Mapping[Node, Mapping[str, float]] | None = None,
) -> Suggestion:
    """A phrase over the nodes. Without a category that the model knows, the labeller chooses one.

    `attachments` has, for each of the nodes, the margin of its belonging here.
    """
    children = tree.in_order(nodes)
    daughters = daughters_of(tree, children)
    if category and category in parts.labeller.models:
        guess = parts.labeller.judge_category(category, daughters)
    else:
        guess = parts.labeller.category(daughters)
    advice = list(map(function_scores.get, children)) if function_scores else []
    margins = dict(zip(nodes, attachments, strict=False))
    return Suggestion(
        category=guess,
        children=children,
        functions=parts.labeller.functions(guess.label, daughters, advice),
        words=frozenset(indexes_in(tree.joint_yield(children))),
        attachments=[margins.get(child, inf) for child in children],
        _tree=tree,
    )


def build_brackets(
    parts: Parts, tree: Headed, tops: Sequence[Bracket], leaves: Sequence[Node]
) -> Built:
    """Add the phrases of brackets whose leaves stand for these nodes. Marks stay where they are."""
    built = []
    # What has become of each bracket so far: a phrase, or its only child.
    nodes: dict[Bracket, Node] = {}
    for bracket in phrases_in(tops):
        children = parts.without_marks(_child_nodes(bracket, nodes, leaves))
        if not children:
            continue
        if _makes_a_phrase(parts, bracket.label, children):
            suggestion = labelled(parts, tree, children, bracket.label)
            phrase = suggestion.accept()
            nodes[bracket] = phrase
            built.append((phrase, suggestion))
        else:
            nodes[bracket] = children[0]
    return built


def _child_nodes(
    bracket: Bracket, nodes: dict[Bracket, Node], leaves: Sequence[Node]
) -> list[Node]:
    children = []
    for child in bracket.children:
        if not child.children:
            children.append(leaves[child.start])
        elif child in nodes:
            children.append(nodes[child])
    return children


def _makes_a_phrase(parts: Parts, category: str, children: list[Node]) -> bool:
    """An only child gets a phrase of its own only where the treebank has the like."""
    return len(children) > 1 or parts.cascade.grammar.has_rule(category, label_of(children[0]))
