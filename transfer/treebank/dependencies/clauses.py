"""A clause with its fields gone: which constituents head it, and what each other depends on."""

from dataclasses import dataclass

from transfer.treebank.layout import Layout
from transfer.treebank.punctuation import without_marks
from transfer.treebank.scheme import FieldRoles, plain_category
from transfer.treebank.sentence import Node, Phrase, Token, label_of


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
        # Coordinated clauses under a field of their own, such as KOORD.
        self.verbs = self.verbs or [it.node for it in self._members if self._is_conjunct(it)]

    def governors(self) -> dict[Node, Node | None]:
        """None where the tree does not tell."""
        others = [member for member in self._members if member.node not in self.verbs]
        return {member.node: self._governor(member) for member in others}

    def _is_conjunct(self, member: _Member) -> bool:
        return not member.field and plain_category(label_of(member.node)) in self._roles.clauses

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
        roles, fields = self._roles, (*self._roles.verb_fields, "")
        heads = [
            it for it in self._members if it.field in fields and it.node.edge in roles.head_edges
        ]
        heads.sort(key=lambda it: (label_of(it.node) not in roles.finite, fields.index(it.field)))
        for member in heads:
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
        following = self._members[self._members.index(conjunction) + 1 :]
        later = [it for it in following if without_marks([it.node])]
        depth = len(conjunction.conjuncts) + 1
        conjunct = next((it.conjuncts[:depth] for it in later if len(it.conjuncts) >= depth), None)
        if not conjunct:
            return later[0].node if later else None
        # Where the conjuncts share the finite verb, the next one's own verb stands for it.
        inside = [it for it in later if it.conjuncts[:depth] == conjunct]
        stand_in = next((it for it in inside if it.field in self._roles.verb_fields), inside[0])
        return self._verbs.get(conjunct, stand_in.node)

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
