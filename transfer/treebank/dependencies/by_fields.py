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
    return _Converter(layout, roles).convert()


def _has_category(node: Node, categories: tuple[str, ...]) -> bool:
    return isinstance(node, Phrase) and plain_category(node.category) in categories


def _has_tag(node: Node, tags: tuple[str, ...]) -> bool:
    return isinstance(node, Token) and node.tag in tags


def _with_edge(nodes: list[Node], edges: tuple[str, ...]) -> list[Node]:
    return [node for node in nodes if node.edge in edges]


class _Converter:
    def __init__(self, layout: Layout, roles: FieldRoles) -> None:
        self._layout = layout
        self._roles = roles
        self._dependencies: list[Dependency] = []
        self._head_words: dict[Node, list[Token]] = {token: [token] for token in layout.tokens}
        # Each head word's edge at the level where it became one of several.
        self._conjunct_edges: dict[Token, str] = {}
        # What hangs from the virtual root. A partial parse has several such parts.
        self._tops = [
            node
            for node in without_marks(layout.children[None])
            if not _has_category(node, roles.utterances)
        ]

    def convert(self) -> list[Dependency]:
        for phrase in self._layout.bottom_up:
            if not _has_category(phrase, self._roles.fields):
                self._convert_phrase(phrase)
        self._join_ungoverned_conjuncts()
        return self._dependencies

    def _convert_phrase(self, phrase: Phrase) -> None:
        """Add the dependencies among the phrase's parts, and note its head words."""
        if self._is_clause(phrase):
            clause = Clause(phrase, self._layout, self._roles)
            heads = clause.heads
            governors = clause.governors()
        else:
            heads = self._head_children(phrase)
            others = [child for child in self._layout.children[phrase] if child not in heads]
            governors = {child: self._governor(child, heads) for child in others}
        for node, governor in governors.items():
            if governor:
                self._attach(node, governor)
        if len(heads) > 1:
            self._note_conjunct_edges(heads)
        self._head_words[phrase] = [word for head in heads for word in self._head_words[head]]

    def _is_clause(self, phrase: Phrase) -> bool:
        """Whether the phrase has fields, or else a clause's category and a verb."""
        children = self._layout.children[phrase]
        if any(_has_category(child, self._roles.fields) for child in children):
            return True
        has_verb = any(child.edge in self._roles.head_edges for child in children)
        return has_verb and _has_category(phrase, self._roles.clauses)

    def _attach(self, node: Node, governor: Node) -> None:
        """Make each head word of the node depend on the governor's first, if it has one."""
        if governing_words := self._head_words[governor]:
            for word in self._head_words[node]:
                self._dependencies.append(Dependency(word, node.edge, governing_words[0]))

    def _note_conjunct_edges(self, conjuncts: list[Node]) -> None:
        roles = self._roles
        for conjunct in conjuncts:
            edge = conjunct.edge
            # In coordinated fields, the verb stands for its conjunct.
            if edge in roles.head_edges and roles.conjunct_edges:
                edge = roles.conjunct_edges[0]
            if words := self._head_words[conjunct]:
                self._conjunct_edges[words[0]] = edge

    def _head_children(self, phrase: Phrase) -> list[Node]:
        """The heads of a phrase that is no clause."""
        roles = self._roles
        children = without_marks(self._layout.children[phrase])
        if _has_category(phrase, roles.prepositional):
            objects = [child for child in children if not _has_tag(child, roles.adpositions)]
            children = objects or children
        if heads := _with_edge(children, roles.head_edges):
            return heads[:1]
        if conjuncts := _with_edge(children, roles.conjunct_edges):
            return conjuncts
        if appositions := _with_edge(children, roles.apposition_edges):
            return appositions[:1]
        return self._unlabelled_heads(children)

    def _unlabelled_heads(self, children: list[Node]) -> list[Node]:
        """Conjuncts without a label of their own, and the parts of names."""
        joining_tags = self._roles.conjunctions + self._roles.links
        parts = [child for child in children if not _has_tag(child, joining_tags)]
        labels = {plain_category(label_of(part)) for part in parts}
        are_alike = len(parts) > 1 and len(labels) == 1
        # In a partial parse, the head of unlike parts may be among the loose ones.
        if len(self._tops) > 1 and not are_alike:
            return []
        return parts

    def _governor(self, child: Node, heads: list[Node]) -> Node | None:
        """The head that a child depends on, in a phrase that is no clause."""
        if not heads:
            return None
        roles = self._roles
        start = self._layout.first(child)
        next_head = next((head for head in heads if self._layout.first(head) > start), None)
        has_labelled_head = heads[0].edge in roles.head_edges
        if _has_tag(child, roles.conjunctions) and not has_labelled_head:
            return next_head
        if _has_tag(child, roles.links) and next_head:
            return next_head
        return heads[0]

    def _join_ungoverned_conjuncts(self) -> None:
        """Where a coordination is the whole utterance, its later conjuncts depend on the first.

        Not so in a loose part: what governs that is unknown, and the link would be invented.
        """
        if len(self._tops) != 1:
            return
        words = self._head_words.get(self._tops[0], [])
        for word in words[1:]:
            self._dependencies.append(Dependency(word, self._conjunct_edges[word], words[0]))
