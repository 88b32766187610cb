"""Dependencies by head rules: the other children of a phrase depend on its head child."""

from collections.abc import Iterator, Mapping

from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import has_punctuation_tag
from transfer.treebank.scheme import ANY, HeadStep, plain_category
from transfer.treebank.sentence import EMPTY, Node, Token, label_of


def dependencies(layout: Layout, rules: Mapping[str, list[HeadStep]]) -> Iterator[Dependency]:
    heads: dict[Node, Token] = {token: token for token in layout.tokens}
    for phrase in layout.bottom_up:
        children = layout.children[phrase]
        candidates = [it for it in children if not has_punctuation_tag(heads[it])] or children
        steps = [*rules.get(plain_category(phrase.category), ()), *rules.get(ANY, ())]
        head = _head_child(candidates, steps)
        heads[phrase] = heads[head]
        yield from (
            Dependency(heads[it], it.edge, heads[head]) for it in children if it is not head
        )


def _head_child(children: list[Node], steps: list[HeadStep]) -> Node:
    for step in steps:
        for child in reversed(children) if step.from_the_right else children:
            if _fits(child, step):
                return child
    return children[0]


def _fits(child: Node, step: HeadStep) -> bool:
    label = plain_category(label_of(child))
    if label in step.excluded_labels or (step.labels and label not in step.labels):
        return False
    # Many parsers give no edges; then the tag or category alone decides.
    return (
        child.edge in step.edges or ANY in step.edges or (child.edge == EMPTY and bool(step.labels))
    )
