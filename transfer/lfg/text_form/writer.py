"""From a reading to the text form."""

import re
from collections import Counter

from transfer import limits
from transfer.errors import InputError
from transfer.lfg.cstructure import ROOT_F_STRUCTURE, CStructure, Node
from transfer.lfg.reading import Reading
from transfer.lfg.text_form.feature_writer import Features, FeatureWriter
from transfer.lfg.text_form.notation import (
    LINE_WIDTH,
    QUOTED,
    WordSpelling,
    implied_links,
    sublexical_category,
    tree_atom,
    without_parameters,
    wrap,
)
from transfer.lfg.words import Word, find_words
from transfer.prolog.atoms import quote
from transfer.prolog.terms import Compound
from transfer.prolog.writer import write_term

# This leaves room for the closing brackets of the nodes above.
_TREE_WIDTH = LINE_WIDTH - 10


def write_analysis(reading: Reading) -> str:
    """The reading's text. Raises `InputError` for an export that is no plain analysis."""
    features = Features(reading.constraints)
    tree_writer = _TreeWriter(CStructure(reading), features.preds)
    if features.are_folded:
        raise InputError("this export is folded already; write the text form of XLE's own")
    # The f-structures are written first, since their nesting decides which links are implied.
    feature_writer = FeatureWriter(features, tree_writer.f_structures())
    feature_lines = feature_writer.lines(tree_writer.root_phi)
    lines = _field_lines(reading)
    lines += tree_writer.lines(feature_writer.hosts)
    lines += feature_lines
    lines += [f"fact: {write_term(fact)}" for fact in features.raw]
    return "\n".join([*lines, ""])


def _field_lines(reading: Reading) -> list[str]:
    lines = [_field_line("sentence", reading.export.sentence)]
    grammar_path = reading.export.grammar
    if grammar_path is not None:
        lines.append(_field_line("grammar", re.split(r"[/\\]", grammar_path)[-1]))
    if reading.alternatives:
        lines.append(_field_line("reading", " ".join(reading.description)))
    return lines


def _field_line(name: str, value: str) -> str:
    is_plain = value.isprintable() and value == value.strip() and not re.fullmatch(QUOTED, value)
    return f"{name}: {value if is_plain else quote(value)}".rstrip()


class _TreeWriter:
    def __init__(self, tree: CStructure, preds: dict[int, Compound]) -> None:
        self.root_phi = tree.nodes[0].phi if tree.nodes else ROOT_F_STRUCTURE
        self._tree = tree
        self._preds = preds
        self._words = {word.node: word for word in find_words(tree)}
        self._links = self._find_links()

    def _find_links(self) -> dict[Node, set[int]]:
        """For each node of the tree, the f-structures that it gives their PRED."""
        # A word stands for the stems and tags under it.
        word_above: dict[Node, Node] = {}
        links: dict[Node, set[int]] = {}
        for node in self._tree.nodes:
            if node.mother in word_above:
                word_above[node] = word_above[node.mother]
            elif node in self._words:
                word_above[node] = node
            for lex_id in self._tree.lex_ids.get(node.id, ()):
                linked = [phi for phi, pred in self._preds.items() if pred[2] == lex_id]
                links.setdefault(word_above.get(node, node), set()).update(linked)
        return links

    def f_structures(self) -> set[int]:
        """Those that the tree may have to mention by name."""
        mapped_to = {self.root_phi, *(node.phi for node in self._tree.nodes)}
        return mapped_to.union(*self._links.values())

    def lines(self, hosts: dict[int, int]) -> list[str]:
        """The tree without the links that the reader will make, if it makes no wrong one."""
        lines = []
        implied = self._implied_links(hosts)
        link_counts = Counter(phi for linked in self._links.values() for phi in linked)
        if all(phi in link_counts for phi in implied):
            for phi, word_node in implied.items():
                if link_counts[phi] == 1 and word_node in self._links:
                    self._links[word_node].discard(phi)
        else:
            lines.append("links: explicit")
        if self._tree.nodes:
            lines += self._node_lines(self._tree.nodes[0], self.root_phi, 0)
        return lines

    def _implied_links(self, hosts: dict[int, int]) -> dict[int, Node]:
        """For each f-structure, the word that the reader would take to give it its PRED."""
        words = list(self._words.values())
        spellings = []
        for word in words:
            texts = [word.form, *(leaf.label for leaf in word.leaves)]
            spellings.append(WordSpelling(word.node.phi, texts))
        lemmas = {phi: pred[1] for phi, pred in self._preds.items()}
        implied = implied_links(lemmas, spellings, hosts)
        return {phi: words[index].node for phi, index in implied.items()}

    def _node_lines(self, node: Node, mother_phi: int, depth: int) -> list[str]:
        if depth >= limits.TERM_DEPTH:
            raise InputError(f"the text form holds no tree deeper than {limits.TERM_DEPTH}")
        indent = " " * depth
        word = self._words.get(node)
        label = tree_atom(word.label if word else node.label)
        opening = f"{indent}({label}{_phi_mark(node, mother_phi)}{self._link_marks(node)}"
        if word:
            lines = wrap(opening, _word_pieces(word), indent + "    ")
        else:
            lines = self._phrase_lines(node, opening, depth)
        lines[-1] += ")"
        return lines

    def _link_marks(self, node: Node) -> str:
        marks = ""
        for phi in sorted(self._links.get(node, ())):
            marks += "^" if phi == node.phi else f"^{phi}"
        return marks

    def _phrase_lines(self, node: Node, opening: str, depth: int) -> list[str]:
        """The opening and the daughters: on one line if they fit, or else each on its own."""
        daughters = [
            daughter
            for daughter in self._tree.daughters[node]
            if daughter in self._words or daughter.token_ids is None
        ]
        inner_lines = []
        for daughter in daughters:
            inner_lines += self._node_lines(daughter, node.phi, depth + 1)
        joined = " ".join([opening, *map(str.strip, inner_lines)])
        if len(joined) < _TREE_WIDTH:
            return [joined]
        # An only daughter may begin on her mother's line.
        if len(daughters) == 1:
            first_line = inner_lines[0].strip()
            if len(opening) + len(first_line) < _TREE_WIDTH:
                return [f"{opening} {first_line}", *inner_lines[1:]]
        return [opening, *inner_lines]


def _phi_mark(node: Node, inherited_phi: int) -> str:
    """The name of the node's f-structure, unless it is the inherited one."""
    return "" if node.phi == inherited_phi else f"@{node.phi}"


def _word_pieces(word: Word) -> list[str]:
    """The token, and then its stems and tags, with their categories where those are unusual."""
    pieces = [tree_atom(word.form)]
    if [leaf.label for leaf in word.leaves] == [word.form]:
        return pieces
    for place, leaf in enumerate(word.leaves):
        above = leaf.mother or leaf
        piece = tree_atom(leaf.label) + _phi_mark(above, word.node.phi)
        is_usual = without_parameters(above.label) == sublexical_category(word.label, place)
        if len(word.leaves) > 1 and not is_usual:
            piece = f"{tree_atom(above.label)}:{piece}"
        pieces.append(piece)
    return pieces
