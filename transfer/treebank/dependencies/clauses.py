"""A clause with its fields gone: which constituents head it, and what each other depends on."""

from dataclasses import dataclass

from transfer.treebank.layout import Layout
from transfer.treebank.scheme import FieldRoles, plain_category
from transfer.treebank.sentence import Node, Phrase, Token


@dataclass(frozen=True, slots=True)
class _Member:
    node: Node
    field: str
    # The conjuncts of coordinated fields that it stands in, outermost first.
    conjuncts: tuple[Phrase, ...]


class Clause:
    def __init__(self, phrase: Phrase, layout: Layout, roles: FieldRoles) -> None:
        self._layout = layout
        self._roles = roles
        self._members = sorted(self._without_fields(phrase), key=lambda it: layout.first(it.node))
        self._verbs = self._find_verbs()
        shared = self._verbs.get(())
        self.verbs = [shared] if shared else sorted(self._verbs.values(), key=layout.first)

    def governors(self) -> dict[Node, Node | None]:
        """None where the tree does not tell."""
        others = [member for member in self._members if member.node not in self.verbs]
        return {member.node: self._governor(member) for member in others}

    def _without_fields(self, phrase: Phrase) -> list[_Member]:
        roles, members = self._roles, []
        waiting = [_Member(child, "", ()) for child in self._layout.children[phrase]]
        while waiting:
            member = waiting.pop()
            node = member.node
            if isinstance(node, Token) or plain_category(node.category) not in roles.fields:
                members.append(member)
                continue
            field = plain_category(node.category)
            is_conjunct = field in roles.conjunct_fields or node.edge in roles.conjunct_edges
            conjuncts = (*member.conjuncts, node) if is_conjunct else member.conjuncts
            waiting += [_Member(it, field, conjuncts) for it in self._layout.children[node]]
        return members

    def _find_verbs(self) -> dict[tuple[Phrase, ...], Node]:
        """The head of the clause, and that of each conjunct with a verb of its own."""
        verbs: dict[tuple[Phrase, ...], Node] = {}
        for field in (*self._roles.verb_fields, ""):
            for member in self._members:
                if member.field == field and member.node.edge in self._roles.head_edges:
                    verbs.setdefault(member.conjuncts, member.node)
        return verbs

    def _verb_of(self, member: _Member) -> Node | None:
        for depth in range(len(member.conjuncts), -1, -1):
            verb = self._verbs.get(member.conjuncts[:depth])
            if verb and verb is not member.node:
                return verb
        return self.verbs[0] if self.verbs else None

    def _governor(self, member: _Member) -> Node | None:
        node, roles = member.node, self._roles
        if function := roles.modified(node.edge):
            return self._modified(member, function)
        is_conjunction = isinstance(node, Token) and node.tag in roles.conjunctions
        if is_conjunction and member.field not in roles.particle_fields:
            return self._right_conjunct(member)
        # A split conjunct too: like all conjuncts, it depends on what governs the coordination.
        return self._verb_of(member)

    def _right_conjunct(self, conjunction: _Member) -> Node | None:
        later = self._members[self._members.index(conjunction) + 1 :]
        depth = len(conjunction.conjuncts)
        inside = next((it for it in later if len(it.conjuncts) > depth), None)
        if inside:
            return self._verbs.get(inside.conjuncts[: depth + 1], inside.node)
        return later[0].node if later else None

    def _modified(self, modifier: _Member, function: str) -> Node | None:
        roles = self._roles
        edges = roles.modifier_edges if function in roles.modifier_edges else (function,)
        fitting = [it for it in self._members if it.node.edge in edges and it is not modifier]
        fitting = [it for it in fitting if it.conjuncts == modifier.conjuncts] or fitting
        if not fitting:
            return None
        if function not in roles.modifier_edges:
            return min(fitting, key=lambda it: self._distance(it.node, modifier.node)).node
        initial = [it for it in fitting if it.field in roles.initial_fields]
        if initial and modifier.field in roles.resumed_fields:
            return initial[0].node
        return min(fitting, key=lambda it: edges.index(it.node.edge)).node

    def _distance(self, one: Node, other: Node) -> int:
        layout = self._layout
        return max(layout.first(one) - layout.last(other), layout.first(other) - layout.last(one))
