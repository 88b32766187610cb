"""`dependencies`: a tree as links between its words."""

from transfer.commands.arguments import optional_scheme
from transfer.system.files import PathName
from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.scheme import fitting_scheme
from transfer.treebank.sentence import Sentence
from transfer.treebank.structure import check_tree


def dependencies(sentence: Sentence, *, scheme: PathName | None = None) -> list[Dependency]:
    """The sentence's dependencies, in the order of the dependent words."""
    check_tree(sentence)
    return dependencies_of(sentence, optional_scheme(scheme) or fitting_scheme(sentence))
