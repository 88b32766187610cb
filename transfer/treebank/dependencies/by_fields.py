"""Dependencies of trees with topological fields, after Kübler and Telljohann (2002), section 4.

A phrase has a list of heads. It has several where its parts are conjuncts, which all depend on
whatever governs the phrase, and none where a partial parse lacks the head.

The paper, *Towards a Dependency-Oriented Evaluation for Partial Parsing*, has these rules.

- Clause: The fields vanish. The finite HD of LK, else of VC, governs their constituents.
- X-MOD: It depends on the closest X of its clause; without one, on nothing.
- MOD-MOD depends on the first V-MOD, else the first MOD. In LV, on the modifier in VF.
- Coordination: Each conjunct, a split one (XK) too, depends on what governs the whole. A
  conjunction, or a preposition as in "der achte bis neunte", depends on the conjunct to its right.
- KOORD depends on the head of the clause.
- PX: The noun is the head.
- Names and other phrases without a head: The parts are treated as conjuncts.

The paper leaves some cases open, and these are our decisions.

- Several parts: Headlines, reported speech and parentheses are unconnected in the treebank. Each
  has the dependencies that it would have alone.
- A dependent of a coordination depends on its first conjunct. A conjunction before coordinated
  fields depends on their verb.
- Where a coordination is a whole unconnected part, its later conjuncts depend on the first: the
  paper counts three dependencies in "am siebten und achten", where its prose gives two. Not so for
  a phrase that no punctuation sets off from a clause or a loose word, as a partial parser leaves
  it.
- Apposition: Of two APP, the first is the head.
- "die Ulmer Bau": Articles, phrases and `-NE` depend on the first word of the name.
- "die beiden neuen": Without a noun, the last adjective is the head.
- "zu lesen": The verb is the head, though the treebank has HD on *zu*.
- "muss gelesen werden": The verbs of a VC depend on its HD, and that on the finite verb.
- A clause without a finite verb: Its last OV, VPT or PRED is the head. Failing that, a clause
  within another is headed by its first phrase, and one that stands alone has no head.

No stand-in for a noun or verb is chosen next to a loose word, which may be the true head.

Secondary edges such as `refmod` are not consulted, so a MOD-MOD may miss its modifier, and several
OV in one VC all depend on its HD.
"""

from transfer.treebank.dependencies.clauses import Clause
from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.dependencies.parts import Parts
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
        self._parts = Parts(layout, roles)

    def convert(self) -> list[Dependency]:
        for phrase in self._layout.bottom_up:
            if not _has_category(phrase, self._roles.fields):
                self._convert_phrase(phrase)
        for top in self._parts.tops:
            if self._parts.is_utterance(top):
                self._join_ungoverned_conjuncts(top)
        return self._dependencies

    def _convert_phrase(self, phrase: Phrase) -> None:
        """Add the dependencies among the phrase's parts, and note its head words."""
        if self._is_clause(phrase):
            clause = Clause(
                phrase, self._layout, self._roles, self._parts.may_lack_its_head(phrase)
            )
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
        markers = roles.markers
        if _has_category(phrase, roles.prepositional):
            markers += roles.adpositions
        children = [child for child in children if not _has_tag(child, markers)] or children
        if heads := _with_edge(children, roles.head_edges):
            return heads[:1]
        if conjuncts := _with_edge(children, roles.conjunct_edges):
            return conjuncts
        if appositions := _with_edge(children, roles.apposition_edges):
            return appositions[:1]
        return self._unlabelled_heads(phrase, children)

    def _unlabelled_heads(self, phrase: Phrase, children: list[Node]) -> list[Node]:
        """Conjuncts without a label of their own, the parts of names, or an attribute."""
        roles = self._roles
        joining_tags = roles.conjunctions + roles.links
        parts = [child for child in children if not _has_tag(child, joining_tags)]
        is_coordination = any(_has_tag(child, joining_tags) for child in children[1:])
        parts = [part for part in parts if part.edge not in roles.nameless_edges] or parts
        kernel = [part for part in parts if not self._is_attribute(part, phrase, is_coordination)]
        if kernel:
            words: list[Node] = [part for part in kernel if isinstance(part, Token)]
            # The phrases among the words of a name modify it: "die Ulmer Bau".
            return words if words and not is_coordination else kernel
        if not parts or self._parts.may_lack_its_head(phrase):
            return []
        # The noun is left out: "die beiden neuen".
        return [min(reversed(parts), key=self._attribute_rank)]

    def _is_attribute(self, part: Node, phrase: Phrase, is_coordination: bool) -> bool:
        label = plain_category(label_of(part))
        if isinstance(part, Phrase) and (is_coordination or _has_category(phrase, (label,))):
            return False
        return label in self._roles.attributes

    def _attribute_rank(self, attribute: Node) -> int:
        return self._roles.attributes.index(plain_category(label_of(attribute)))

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

    def _join_ungoverned_conjuncts(self, utterance: Node) -> None:
        """Where a coordination is a whole utterance, its later conjuncts depend on the first.

        Not so in a loose part: what governs that is unknown, and the link would be invented.
        """
        words = self._head_words.get(utterance, [])
        for word in words[1:]:
            self._dependencies.append(Dependency(word, self._conjunct_edges[word], words[0]))
