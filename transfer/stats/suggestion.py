"""New phrases with their labels, before they enter the tree."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import inf

from transfer.errors import UsageError
from transfer.stats.common.brackets import Bracket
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
        if any(it.parent for it in self.children):
            raise UsageError("a child of this suggestion has got a parent since it was made")
        phrase = Phrase(self.category.label)
        for child, function in zip(self.children, self.functions, strict=True):
            child.parent, child.edge = phrase, function.label
        self._tree.sentence.phrases.append(phrase)
        self._tree.add(phrase, self.children)
        return phrase


def labelled(
    parts: Parts,
    tree: Headed,
    nodes: Sequence[Node],
    category: str | None = None,
    attachments: Sequence[float] = (),
) -> Suggestion:
    """Without a category that the model knows, the category tagger chooses one."""
    children = tree.in_order(nodes)
    daughters = daughters_of(tree, children)
    if category and category in parts.labeller.models:
        guess = parts.labeller.judge_category(category, daughters)
    else:
        guess = parts.labeller.category(daughters)
    margins = dict(zip(nodes, attachments, strict=False))
    return Suggestion(
        guess,
        children,
        parts.labeller.functions(guess.label, daughters),
        frozenset(indexes_in(sum(tree.yields[it] for it in children))),
        [margins.get(it, inf) for it in children],
        tree,
    )


def build_brackets(
    parts: Parts, tree: Headed, tops: Sequence[Bracket], items: Sequence[Node]
) -> list[tuple[Phrase, Suggestion]]:
    """Add the phrases of brackets whose leaves stand for `items`. Marks stay where they are."""
    built = []
    nodes: dict[Bracket, Node] = {}
    for bracket in (it for top in tops for it in top.phrases()):
        found = (nodes.get(it) if it.children else items[it.start] for it in bracket.children)
        children = [it for it in found if it and not parts.is_mark(it)]
        if len(children) > 1 or (
            children and parts.cascade.has_rule(bracket.label, label_of(children[0]))
        ):
            suggestion = labelled(parts, tree, children, bracket.label)
            nodes[bracket] = phrase = suggestion.accept()
            built.append((phrase, suggestion))
        elif children:
            nodes[bracket] = children[0]
    return built
