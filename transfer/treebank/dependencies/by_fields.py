"""Dependencies of trees with topological fields, after Kübler and Telljohann (2002), section 4.

A phrase has a list of heads. It has several where its parts are conjuncts, which all depend on
whatever governs the phrase, and none where a partial parse lacks the head.
"""

from transfer.treebank.dependencies.clauses import Clause
from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import FieldRoles, plain_category
from transfer.treebank.sentence import Node, Phrase, Token, label_of


def dependencies(layout: Layout, roles: FieldRoles) -> list[Dependency]:
    return _Converter(layout, roles).found


class _Converter:
    def __init__(self, layout: Layout, roles: FieldRoles) -> None:
        self.found: list[Dependency] = []
        self._layout = layout
        self._roles = roles
        self._heads: dict[Node, list[Token]] = {token: [token] for token in layout.tokens}
        # Each head's edge at the level where it became one of several.
        self._conjunct_edges: dict[Token, str] = {}
        tops = without_marks(layout.children[None])
        self._tops = [it for it in tops if not self._is(it, roles.utterances)]
        for phrase in layout.bottom_up:
            if not self._is(phrase, roles.fields):
                self._heads[phrase] = self._convert(phrase)
        self._join_ungoverned_conjuncts()

    @staticmethod
    def _is(node: Node, categories: tuple[str, ...]) -> bool:
        return isinstance(node, Phrase) and plain_category(node.category) in categories

    @staticmethod
    def _is_tagged(node: Node, tags: tuple[str, ...]) -> bool:
        return isinstance(node, Token) and node.tag in tags

    def _convert(self, phrase: Phrase) -> list[Token]:
        children = self._layout.children[phrase]
        has_verb = any(child.edge in self._roles.head_edges for child in children)
        if any(self._is(child, self._roles.fields) for child in children) or (
            has_verb and self._is(phrase, self._roles.clauses)
        ):
            clause = Clause(phrase, self._layout, self._roles)
            heads, governors = clause.verbs, clause.governors()
        else:
            heads = self._head_children(phrase, children)
            governors = {it: self._governor(it, heads) for it in children if it not in heads}
        for node, governor in governors.items():
            if governor and self._heads[governor]:
                head = self._heads[governor][0]
                self.found += [Dependency(it, node.edge, head) for it in self._heads[node]]
        if len(heads) > 1:
            for node in heads:
                self._conjunct_edges |= dict.fromkeys(
                    self._heads[node][:1], self._as_conjunct(node)
                )
        return [word for node in heads for word in self._heads[node]]

    def _as_conjunct(self, node: Node) -> str:
        """In coordinated fields, the verb stands for its conjunct."""
        roles = self._roles
        return (
            next(iter(roles.conjunct_edges), node.edge)
            if node.edge in roles.head_edges
            else node.edge
        )

    def _head_children(self, phrase: Phrase, children: list[Node]) -> list[Node]:
        roles = self._roles
        words = without_marks(children)
        if self._is(phrase, roles.prepositional):
            words = [it for it in words if not self._is_tagged(it, roles.adpositions)] or words
        if marked := [it for it in words if it.edge in roles.head_edges]:
            return marked[:1]
        if marked := [it for it in words if it.edge in roles.conjunct_edges]:
            return marked
        if marked := [it for it in words if it.edge in roles.apposition_edges]:
            return marked[:1]
        # Conjuncts without a label of their own, and the parts of names.
        parts = [it for it in words if not self._is_tagged(it, roles.conjunctions + roles.links)]
        are_alike = len(parts) > 1 and len({plain_category(label_of(it)) for it in parts}) == 1
        # In a partial parse, the head of unlike parts may be among the loose ones.
        return parts if are_alike or len(self._tops) <= 1 else []

    def _governor(self, child: Node, heads: list[Node]) -> Node | None:
        if not heads:
            return None
        roles, first = self._roles, self._layout.first
        later = next((it for it in heads if first(it) > first(child)), None)
        is_headed = heads[0].edge in roles.head_edges
        if self._is_tagged(child, roles.conjunctions) and not is_headed:
            return later
        if self._is_tagged(child, roles.links) and later:
            return later
        return heads[0]

    def _join_ungoverned_conjuncts(self) -> None:
        """Where a coordination is the whole utterance, its later conjuncts depend on the first.

        Not so in a loose part: what governs that is unknown, and the link would be invented.
        """
        heads = self._heads.get(self._tops[0], []) if len(self._tops) == 1 else []
        self.found += [Dependency(it, self._conjunct_edges[it], heads[0]) for it in heads[1:]]
