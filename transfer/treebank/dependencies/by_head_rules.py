"""Dependencies by head rules: the other children of a phrase depend on its head child."""

from collections.abc import Iterator, Mapping

from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import ANY, HeadStep, plain_category
from transfer.treebank.sentence import EMPTY, Node, Token, label_of


def dependencies(layout: Layout, rules: Mapping[str, list[HeadStep]]) -> Iterator[Dependency]:
    heads: dict[Node, Token] = {token: token for token in layout.tokens}
    is_complete = len(without_marks(layout.children[None])) <= 1
    for phrase in layout.bottom_up:
        children = [it for it in layout.children[phrase] if it in heads]
        candidates = without_marks(layout.children[phrase]) or children
        head = head_child(phrase.category, candidates, rules, is_complete)
        if head and head in heads:
            heads[phrase] = heads[head]
            others = (it for it in children if it is not head)
            yield from (Dependency(heads[it], it.edge, heads[phrase]) for it in others)


def head_child(
    category: str, children: list[Node], rules: Mapping[str, list[HeadStep]], may_guess: bool = True
) -> Node | None:
    for step in (*rules.get(plain_category(category), ()), *rules.get(ANY, ())):
        for child in reversed(children) if step.from_the_right else children:
            if (may_guess or not step.is_guess) and _fits(child, step):
                return child
    return children[0] if may_guess else None


def _fits(child: Node, step: HeadStep) -> bool:
    label = plain_category(label_of(child))
    if label in step.excluded_labels or (step.labels and label not in step.labels):
        return False
    # Many parsers give no edges; then the tag or category alone decides.
    return (
        child.edge in step.edges or ANY in step.edges or (child.edge == EMPTY and bool(step.labels))
    )
