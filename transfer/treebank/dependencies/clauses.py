"""A clause with its fields gone: which constituents head it, and what each other depends on."""

from dataclasses import dataclass
from typing import TypeAlias

from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import FieldRoles, plain_category
from transfer.treebank.sentence import Node, Phrase, Token, label_of

# Conjuncts of coordinated fields, each inside the one before it. With none, it is the clause.
_Conjuncts: TypeAlias = tuple[Phrase, ...]

_NO_FIELD = ""


@dataclass(frozen=True, slots=True)
class _Member:
    """A constituent of the clause, with the innermost field and the conjuncts that it stands in."""

    node: Node
    field: str
    conjuncts: _Conjuncts


class Clause:
    """`heads` are its verb, or the verbs of its conjuncts, or the clauses that it coordinates."""

    def __init__(
        self, phrase: Phrase, layout: Layout, roles: FieldRoles, may_lack_its_head: bool
    ) -> None:
        self._layout = layout
        self._roles = roles
        self._members = self._find_members(phrase)
        self._member_nodes = {member.node for member in self._members}
        self._verbs = self._find_verbs()
        self.heads = self._find_heads()
        if not self.heads and not may_lack_its_head:
            self.heads = self._stand_in(is_governed=phrase.parent is not None)

    def governors(self) -> dict[Node, Node | None]:
        """What each constituent but the heads depends on, or None where the tree does not tell."""
        others = [member for member in self._members if member.node not in self.heads]
        return {member.node: self._governor(member) for member in others}

    def _find_members(self, phrase: Phrase) -> list[_Member]:
        """The constituents that are left when all fields are opened, from left to right."""
        roles = self._roles
        members = []
        waiting = [_Member(child, _NO_FIELD, ()) for child in self._layout.children[phrase]]
        while waiting:
            member = waiting.pop()
            node = member.node
            if isinstance(node, Token) or plain_category(node.category) not in roles.fields:
                members.append(member)
                continue
            field = plain_category(node.category)
            conjuncts = member.conjuncts
            if field in roles.conjunct_fields or node.edge in roles.conjunct_edges:
                conjuncts = (*conjuncts, node)
            waiting += [_Member(child, field, conjuncts) for child in self._layout.children[node]]
        return sorted(members, key=lambda member: self._layout.first(member.node))

    def _find_verbs(self) -> dict[_Conjuncts, Node]:
        """The head of the clause, and that of each conjunct with a verb of its own."""
        roles = self._roles
        fields = (*roles.verb_fields, _NO_FIELD)

        def finite_first(member: _Member) -> tuple[bool, int]:
            return label_of(member.node) not in roles.finite, fields.index(member.field)

        candidates = [
            member
            for member in self._members
            if member.field in fields and member.node.edge in roles.head_edges
        ]
        verbs: dict[_Conjuncts, Node] = {}
        for member in sorted(candidates, key=finite_first):
            verbs.setdefault(member.conjuncts, member.node)
        return verbs

    def _find_heads(self) -> list[Node]:
        if shared_verb := self._verbs.get(()):
            return [shared_verb]
        if self._verbs:
            return sorted(self._verbs.values(), key=self._layout.first)
        # Coordinated clauses under a field of their own, such as KOORD.
        return [member.node for member in self._members if self._is_coordinated_clause(member)]

    def _stand_in(self, is_governed: bool) -> list[Node]:
        """What takes the place of a verb that is left out, if anything does."""
        roles = self._roles
        nodes = [member.node for member in self._members]
        for edge in roles.predicate_edges:
            if predicates := [node for node in nodes if node.edge == edge]:
                return predicates[-1:]
        if not is_governed:
            return []
        # Without a head, the clause would be cut off from its governor.
        phrases: list[Node] = [node for node in nodes if isinstance(node, Phrase)]
        return [node for node in phrases if not roles.modified(node.edge)][:1]

    def _is_coordinated_clause(self, member: _Member) -> bool:
        category = plain_category(label_of(member.node))
        return member.field == _NO_FIELD and category in self._roles.clauses

    def _governor(self, member: _Member) -> Node | None:
        node = member.node
        if function := self._roles.modified(node.edge):
            return self._modified_node(member, function)
        if self._is_conjunction(node) and member.field not in self._roles.particle_fields:
            return self._right_conjunct(member)
        if field_head := self._head_of_verb_field(member):
            return field_head
        # A split conjunct too: like all conjuncts, it depends on what governs the coordination.
        return self._governing_verb(member)

    def _is_conjunction(self, node: Node) -> bool:
        if node.edge in self._roles.head_edges:
            return False
        return isinstance(node, Token) and node.tag in self._roles.conjunctions

    def _head_of_verb_field(self, member: _Member) -> Node | None:
        """The head of the verb field that the member stands in: "werden" in "gelesen werden"."""
        head_edges = self._roles.head_edges
        if member.field not in self._roles.verb_fields or member.node.edge in head_edges:
            return None
        for sister in self._layout.children[member.node.parent]:
            is_phrase = isinstance(sister, Phrase) and sister in self._member_nodes
            if is_phrase and sister.edge in head_edges:
                return sister
        return None

    def _governing_verb(self, member: _Member) -> Node | None:
        """The verb of the innermost conjunct around the member that has one, or the first head."""
        for depth in range(len(member.conjuncts), -1, -1):
            verb = self._verbs.get(member.conjuncts[:depth])
            if verb and verb is not member.node:
                return verb
        return self.heads[0] if self.heads else None

    def _right_conjunct(self, conjunction: _Member) -> Node | None:
        """What stands for the conjunct after a conjunction; with no such, the next constituent."""
        start = self._members.index(conjunction) + 1
        following = [member for member in self._members[start:] if without_marks([member.node])]
        depth = len(conjunction.conjuncts) + 1
        deeper = [member for member in following if len(member.conjuncts) >= depth]
        if not deeper:
            return following[0].node if following else None
        conjunct = deeper[0].conjuncts[:depth]
        if conjunct in self._verbs:
            return self._verbs[conjunct]
        # Where the conjuncts share the finite verb, the next one's own verb stands for it.
        inside = [member for member in deeper if member.conjuncts[:depth] == conjunct]
        for member in inside:
            if member.field in self._roles.verb_fields:
                return member.node
        return inside[0].node

    def _modified_node(self, modifier: _Member, function: str) -> Node | None:
        """The constituent with this function that a distant modifier refers to."""
        if function in self._roles.modifier_edges:
            return self._modified_modifier(modifier)
        candidates = self._candidates(modifier, (function,))
        if not candidates:
            return None
        return min(candidates, key=lambda member: self._distance(member.node, modifier.node)).node

    def _modified_modifier(self, modifier: _Member) -> Node | None:
        """Any kind of modifier can be meant. The scheme lists the likeliest first."""
        roles = self._roles
        edges = roles.modifier_edges
        candidates = self._candidates(modifier, edges)
        if not candidates:
            return None
        if modifier.field in roles.resumed_fields:
            for member in candidates:
                if member.field in roles.initial_fields:
                    return member.node
        return min(candidates, key=lambda member: edges.index(member.node.edge)).node

    def _candidates(self, modifier: _Member, edges: tuple[str, ...]) -> list[_Member]:
        """The other members with one of these edges: if it has any, those of the same conjunct."""
        # A conjunction depends on what follows it, which may be the modifier.
        others = [
            member
            for member in self._members
            if member is not modifier and not self._is_conjunction(member.node)
        ]
        in_clause = [member for member in others if member.node.edge in edges]
        in_conjunct = [member for member in in_clause if member.conjuncts == modifier.conjuncts]
        return in_conjunct or in_clause

    def _distance(self, node: Node, other: Node) -> int:
        """In words, between the nearer ends of the two."""
        layout = self._layout
        return max(layout.first(node) - layout.last(other), layout.first(other) - layout.last(node))
