"""A treebank's tree as facts, and the tree of what rules make of them."""

from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import partial

from transfer.prolog.terms import Fact, Term
from transfer.tiger.fact_kinds import PLAIN_FACTS, facts_named
from transfer.tiger.graph import Draft, FindHeir, build_graph
from transfer.treebank.layout import Layout
from transfer.treebank.sentence import Node, Phrase, SecondaryEdge, Sentence, Token


class TreeFacts:
    """The `facts` of a sentence. A word's node is its position, and a phrase's its number."""

    def __init__(self, sentence: Sentence, shapes: Iterable[str] = ()) -> None:
        """`shapes` are the names of the facts on its shape that are wanted too."""
        self._sentence = sentence
        self._layout = Layout.with_distinct_numbers(sentence)
        self._nodes: dict[Term, Node] = {
            self._layout.number_of(node): node for node in sentence.nodes()
        }
        self.facts: list[Fact] = []
        for name in (*PLAIN_FACTS, *shapes):
            self.facts += facts_named(name, sentence, self._layout)

    def rebuild(self, facts: Collection[Fact], warn: Callable[[str], None]) -> Draft:
        """The tree of the facts, over the sentence's own words."""
        original = self._sentence
        words = [(str(position), token.word) for position, token in enumerate(original.tokens, 1)]
        draft = build_graph(facts, words, warn, self._heir_finder)
        for key, node in draft.nodes.items():
            if key in self._nodes:
                self._carry_over(self._nodes[key], node, draft)
        self._warn_of_changed_words(facts, warn)
        built = draft.sentence
        draft.sentence = replace(
            original,
            tokens=built.tokens,
            phrases=built.phrases,
            comment=built.comment,
            attributes=_in_old_order(original.attributes, built.attributes),
        )
        return draft

    def _carry_over(self, old: Node, new: Node, draft: Draft) -> None:
        """Give the new node what facts do not hold: its line, its number, and orders."""
        new.line = old.line
        new.attributes = _in_old_order(old.attributes, new.attributes)
        if isinstance(new, Phrase) and isinstance(old, Phrase):
            new.number = old.number
        old_edges = self._surviving_secondary_edges(old, draft)
        # A repeated edge is one fact.
        if set(old_edges) == set(new.secondary):
            new.secondary = old_edges

    def _surviving_secondary_edges(self, old: Node, draft: Draft) -> list[SecondaryEdge]:
        """The node's old secondary edges in their old order, as far as their parents are left."""
        edges = []
        for label, parent in old.secondary:
            key = self._layout.number_of(parent)
            if key in draft.nodes:
                edges.append(SecondaryEdge(label, draft.nodes[key]))
        return edges

    def _warn_of_changed_words(self, facts: Collection[Fact], warn: Callable[[str], None]) -> None:
        for fact in facts:
            if fact[0] == "ti_form" and len(fact) == 3:
                _, key, form = fact
                token = self._nodes.get(key)
                if isinstance(token, Token) and token.word != form:
                    warn(f"no rule can change a word, so {token.word!r} stays")

    def _heir_finder(self, draft: Draft) -> FindHeir:
        return partial(self._heir, draft, Layout(draft.sentence))

    def _heir(self, draft: Draft, layout: Layout, key: Term, as_parent: bool) -> Node | None:
        """The node of the draft that takes the place of a removed phrase."""
        gone = self._nodes.get(key)
        if not isinstance(gone, Phrase):
            return None
        words = self._layout.yields[gone]
        # `yields` lists the lower nodes first.
        covering = [node for node, covered in layout.yields.items() if covered & words == words]
        alike = [node for node in covering if layout.yields[node] == words]
        if alike:
            were_above = {draft.nodes.get(self._layout.numbers[old]) for old in _ancestors(gone)}
            in_its_place = [node for node in alike if node not in were_above]
            return in_its_place[-1] if in_its_place else alike[0]
        if as_parent and covering and _children_cover(covering[0], words, layout):
            return covering[0]
        return None


def _ancestors(node: Node) -> Iterator[Phrase]:
    while node.parent:
        node = node.parent
        yield node


def _children_cover(node: Node, words: int, layout: Layout) -> bool:
    """Whether some of the node's children cover just these words."""
    children = layout.children[node] if isinstance(node, Phrase) else []
    yields = [layout.yields[child] for child in children]
    return all(covered & words in (0, covered) for covered in yields)


def _in_old_order(old: dict[str, str], new: dict[str, str]) -> dict[str, str]:
    """The new attributes, those that were there before first and in their order."""
    return {name: new[name] for name in old if name in new} | new
