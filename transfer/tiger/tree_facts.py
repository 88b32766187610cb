"""A treebank's tree as facts, and the tree of what rules make of them. See docs/facts.md."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from transfer.prolog.terms import Fact, Term
from transfer.tiger.graph import VIRTUAL_ROOT, Draft, build_graph
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import EMPTY, Node, Phrase, SecondaryEdge, Sentence, Token


class TreeFacts:
    """A word's node is its position, and a phrase's its number."""

    def __init__(self, sentence: Sentence) -> None:
        self._sentence = sentence
        self._layout = Layout.with_distinct_numbers(sentence)
        self._nodes: dict[Term, Node] = {self._layout.number_of(it): it for it in sentence.nodes()}
        self.facts = list(self._annotations(VIRTUAL_ROOT, sentence))
        for key, node in self._nodes.items():
            self.facts += self._facts_of(key, node)

    def _facts_of(self, key: Term, node: Node) -> Iterator[Fact]:
        layout = self._layout
        if isinstance(node, Token):
            position = str(layout.positions[node])
            yield "ti_sff_id", key, position
            yield "ti_form", key, node.word
            yield "ti_pos", key, node.tag
            if node.lemma != EMPTY:
                yield "ti_lemma", key, node.lemma
            if node.morph != EMPTY:
                for slot, value in enumerate(node.morph.split("."), 1):
                    yield "ti_morph", key, str(slot), value
        else:
            yield "ti_cat", key, node.category
        yield "ti_span", key, str(layout.first(node)), str(layout.last(node))
        yield (
            "ti_edge",
            layout.numbers[node.parent] if node.parent else VIRTUAL_ROOT,
            node.edge,
            key,
        )
        for label, parent in node.secondary:
            yield "ti_secedge", layout.number_of(parent), label, key
        yield from self._annotations(key, node)

    @staticmethod
    def _annotations(key: Term, holder: Node | Sentence) -> Iterator[Fact]:
        if holder.comment:
            yield "ti_comment", key, holder.comment
        yield from (("ti_attribute", key, name, it) for name, it in holder.attributes.items())

    def rebuild(self, facts: Collection[Fact], warn: Callable[[str], None]) -> Draft:
        """The tree of the facts, over the sentence's own words."""
        original = self._sentence
        words = [(str(at), token.word) for at, token in enumerate(original.tokens, 1)]
        draft = build_graph(facts, words, warn, self._heirs)
        for key, node in draft.nodes.items():
            if old := self._nodes.get(key):
                node.line = old.line
                node.attributes = _in_order_of(old.attributes, node.attributes)
                if isinstance(node, Phrase) and isinstance(old, Phrase):
                    node.number = old.number
                # A repeated edge is one fact.
                if set(self._secondary(old, draft)) == set(node.secondary):
                    node.secondary = self._secondary(old, draft)
        self._warn_of_changed_words(facts, warn)
        built = draft.sentence
        attributes = _in_order_of(original.attributes, built.attributes)
        draft.sentence = replace(
            original,
            tokens=built.tokens,
            phrases=built.phrases,
            comment=built.comment,
            attributes=attributes,
        )
        return draft

    def _secondary(self, old: Node, draft: Draft) -> list[SecondaryEdge]:
        """The node's old secondary edges in their old order, as far as their parents are left."""
        keys = [(label, self._layout.number_of(parent)) for label, parent in old.secondary]
        return [SecondaryEdge(label, draft.nodes[key]) for label, key in keys if key in draft.nodes]

    def _warn_of_changed_words(self, facts: Collection[Fact], warn: Callable[[str], None]) -> None:
        for fact in facts:
            token = self._nodes.get(fact[1]) if fact[0] == "ti_form" and len(fact) == 3 else None
            if isinstance(token, Token) and token.word != fact[2]:
                warn(f"no rule can change a word, so {token.word!r} stays")

    def _heirs(self, draft: Draft) -> Callable[[Term, bool], Node | None]:
        """Finds the node that takes the place of a removed phrase."""
        layout = Layout(draft.sentence)

        def heir(key: Term, as_parent: bool) -> Node | None:
            gone = self._nodes.get(key)
            if not isinstance(gone, Phrase):
                return None
            words = self._layout.yields[gone]
            covering = [it for it, covered in layout.yields.items() if covered & words == words]
            # `yields` lists the lower nodes first.
            alike = [it for it in covering if layout.yields[it] == words]
            above = {draft.nodes.get(self._layout.numbers[it]) for it in _ancestors(gone)}
            if in_its_place := [it for it in alike if it not in above] or alike[:1]:
                return in_its_place[-1]
            return (
                covering[0]
                if as_parent and covering and _holds(covering[0], words, layout)
                else None
            )

        return heir


def _ancestors(node: Node) -> Iterator[Phrase]:
    while node.parent:
        node = node.parent
        yield node


def _holds(node: Node, words: int, layout: Layout) -> bool:
    """Whether some of the phrase's children cover just these words."""
    children = layout.children[node] if isinstance(node, Phrase) else []
    return all(layout.yields[it] & words in (0, layout.yields[it]) for it in children)


def _in_order_of(old: dict[str, str], new: dict[str, str]) -> dict[str, str]:
    return {name: new[name] for name in old if name in new} | new
