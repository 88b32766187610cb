"""From a tree to its dependencies. See docs/reference/treebanks.md."""

from transfer.treebank.dependencies import by_fields, by_head_rules, given
from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.layout import Layout
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import Sentence


def dependencies_of(sentence: Sentence, scheme: Scheme) -> list[Dependency]:
    """In the order of the dependents. A word has one head at most; a loose part has none."""
    if not sentence.phrases:
        return given.dependencies(sentence)
    layout = Layout(sentence)
    if scheme.roles:
        found = by_fields.dependencies(layout, scheme.roles)
    else:
        found = list(by_head_rules.dependencies(layout, scheme.heads))
    return sorted(found, key=lambda dependency: layout.positions[dependency.dependent])
