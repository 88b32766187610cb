"""Dependencies by head rules: the other children of a phrase depend on its head child."""

from collections.abc import Iterator, Mapping

from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import ANY, HeadStep, plain_category
from transfer.treebank.sentence import EMPTY, Node, Token, label_of


def dependencies(layout: Layout, rules: Mapping[str, list[HeadStep]]) -> Iterator[Dependency]:
    head_words: dict[Node, Token] = {token: token for token in layout.tokens}
    is_complete = len(without_marks(layout.children[None])) <= 1
    for phrase in layout.bottom_up:
        # In a partial parse, a phrase may have no head word.
        headed_children = [child for child in layout.children[phrase] if child in head_words]
        candidates = without_marks(layout.children[phrase]) or headed_children
        head = head_child(phrase.category, candidates, rules, may_guess=is_complete)
        if head is None or head not in head_words:
            continue
        head_words[phrase] = head_words[head]
        for child in headed_children:
            if child is not head:
                yield Dependency(head_words[child], child.edge, head_words[phrase])


def head_child(
    category: str, children: list[Node], rules: Mapping[str, list[HeadStep]], may_guess: bool = True
) -> Node | None:
    """The child that the earliest step of the rules finds. Failing that, the guess is the first."""
    steps = (*rules.get(plain_category(category), ()), *rules.get(ANY, ()))
    for step in steps:
        if step.is_guess and not may_guess:
            continue
        candidates = reversed(children) if step.from_the_right else children
        for child in candidates:
            if _matches_step(child, step):
                return child
    return children[0] if may_guess else None


def _matches_step(child: Node, step: HeadStep) -> bool:
    label = plain_category(label_of(child))
    if label in step.excluded_labels or (step.labels and label not in step.labels):
        return False
    if child.edge in step.edges or ANY in step.edges:
        return True
    # Many parsers give no edges; then the tag or category alone decides.
    return child.edge == EMPTY and bool(step.labels)
