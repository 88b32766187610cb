"""The parts that hang from the virtual root: utterances of their own, or a parser's leftovers.

An annotator leaves headlines, reported speech and parentheses unconnected, but each is whole. A
partial parser also leaves words and fields, which may belong to what stands next to them.
"""

from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import FieldRoles, plain_category
from transfer.treebank.sentence import Node, Token, label_of


class Parts:
    def __init__(self, layout: Layout, roles: FieldRoles) -> None:
        self._layout = layout
        self._roles = roles
        self.tops = without_marks(layout.children[None])
        # As yields.
        self._loose_words = sum(layout.yields[top] for top in self.tops if self._is_loose(top))
        self._clause_words = sum(layout.yields[top] for top in self.tops if self._is_clause(top))

    def may_lack_its_head(self, node: Node) -> bool:
        """Whether a loose word, which may be its head, stands in or next to the node."""
        return self._touches(node, self._loose_words)

    def is_utterance(self, top: Node) -> bool:
        """Not so a phrase that no punctuation sets off from a clause or a loose word."""
        if self._is_clause(top) or plain_category(label_of(top)) in self._roles.utterances:
            return True
        return not self._touches(top, self._loose_words | self._clause_words)

    def _is_loose(self, top: Node) -> bool:
        roles = self._roles
        return isinstance(top, Token) or plain_category(top.category) in roles.fields + roles.finite

    def _is_clause(self, top: Node) -> bool:
        return plain_category(label_of(top)) in self._roles.clauses

    def _touches(self, node: Node, words: int) -> bool:
        own = self._layout.yields[node]
        neighbours = (own << 1 | own >> 1) & ~own
        return bool(neighbours & words)
