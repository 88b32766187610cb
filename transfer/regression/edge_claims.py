"""The lines of a case's section ``edges``, such as ``not S[Kim lacht] OA Kim``."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from transfer.errors import InputError, Place
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import Node, Sentence, Token, label_of

_ANY = "_"
_ROOT = "root"
_NODE = r"[^\s\[]+\[[^\]]*\]|\S+"
_CLAIM = re.compile(rf"(not\s+)?({_NODE})\s+(secondary\s+)?(\S+)\s+({_NODE})")


@dataclass(frozen=True, slots=True, kw_only=True)
class EdgeClaim:
    """That a tree has an edge between nodes of these names, or that it has none."""

    mother: str
    label: str
    daughter: str
    is_secondary: bool
    is_denied: bool
    place: Place

    def holds_in(self, tree: Sentence) -> bool:
        """Raises `InputError` for a word that the sentence lacks."""
        for name in (self.mother, self.daughter):
            _refuse_unknown_words(name, tree, self.place)
        is_there = self._is_in(tree)
        return not is_there if self.is_denied else is_there

    def _is_in(self, tree: Sentence) -> bool:
        layout = Layout(tree)
        for daughter in tree.nodes():
            for label, mother in self._edges_up_from(daughter):
                if (
                    self.label in (_ANY, label)
                    and _is_named(mother, self.mother, layout)
                    and _is_named(daughter, self.daughter, layout)
                ):
                    return True
        return False

    def _edges_up_from(self, node: Node) -> Iterator[tuple[str, Node | None]]:
        """Those of the claimed kind, each as its label and its mother."""
        if self.is_secondary:
            yield from node.secondary
        else:
            yield node.edge, node.parent


def parse_edge_claim(line: str, place: Place) -> EdgeClaim:
    match = _CLAIM.fullmatch(line.strip())
    if not match:
        raise InputError("expected 'MOTHER EDGE DAUGHTER', or that after 'not'", place)
    denial, mother, secondary, label, daughter = match.groups()
    return EdgeClaim(
        mother=mother,
        label=label,
        daughter=daughter,
        is_secondary=bool(secondary),
        is_denied=bool(denial),
        place=place,
    )


def _refuse_unknown_words(name: str, tree: Sentence, place: Place) -> None:
    """With a misspelled word, a 'not' could never fail."""
    known = {_ANY, _ROOT, *map(label_of, tree.nodes())}
    for token in tree.tokens:
        known.update(_token_names(token))
    if name in known:
        return
    for word in re.split(r"[\s\[\]]+", name):
        may_be_category = word == word.upper()
        if word not in known and not may_be_category:
            raise InputError(f"the sentence has no word {word}", place)


def _is_named(node: Node | None, name: str, layout: Layout) -> bool:
    """None is the virtual root."""
    if name == _ANY:
        return True
    if node is None:
        return name == _ROOT
    if isinstance(node, Token):
        return name in _token_names(node)
    words = " ".join(layout.tokens[index].word for index in indexes_in(layout.yields[node]))
    phrase_names = (node.category, f"{node.category}[{words}]", f"{_ANY}[{words}]")
    return " ".join(name.split()) in phrase_names


def _token_names(token: Token) -> tuple[str, ...]:
    return token.word, token.tag, f"{token.word}/{token.tag}"
