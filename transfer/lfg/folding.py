"""Folding the c-structure into the f-structure, as ``tt_`` facts (the paper's section 3.3)."""

from collections.abc import Callable
from functools import cached_property, lru_cache

from transfer.lfg.cstructure import ROOT_F_STRUCTURE, CStructure, Node
from transfer.lfg.words import Word
from transfer.prolog.terms import Fact


@lru_cache(maxsize=4096)
def split_category(label: str) -> tuple[str, tuple[str, ...]]:
    """A complex category as its functor and arguments.

    >>> split_category("AP[std,+infl]")
    ('AP', ('std', '+infl'))
    """
    functor, _, rest = label.partition("[")
    if not functor or not rest.endswith("]"):
        return label, ()
    arguments = [""]
    depth = 0
    for char in rest[:-1]:
        if char == "[":
            depth += 1
        elif char == "]":
            depth -= 1
        if char == "," and not depth:
            arguments.append("")
        else:
            arguments[-1] += char
    return functor, tuple(argument.strip() for argument in arguments if argument.strip())


class Folding:
    """Builds the facts of a tree, one predicate at a time. See docs/reference/facts.md.

    The categories down to the words are numbered from `first_node`, top-down, left to right.
    A *part* is a connected piece of the tree that maps to one f-structure.
    """

    def __init__(self, tree: CStructure, words: list[Word], first_node: int) -> None:
        self._tree = tree
        self._numbers: dict[Node, int] = {}
        # For the node of a word, and for all below it: the word's number.
        self._word_numbers: dict[Node, int] = {}
        # The functor and the arguments of each number's category.
        self._categories: dict[int, tuple[str, tuple[str, ...]]] = {}
        self._number_nodes(words, first_node)
        self._words = [(self._numbers[word.node], word) for word in words]
        self.first_free_node = first_node + len(self._numbers)
        self.most_facts_per_predicate = 1 + len(tree.nodes) + sum(map(len, tree.lex_ids.values()))
        most_arguments = max([len(parts[1]) for parts in self._categories.values()], default=0)
        self._argument_places = {f"tt_arg{place + 1}": place for place in range(most_arguments)}

    def _number_nodes(self, words: list[Word], first_node: int) -> None:
        numbers, word_numbers = self._numbers, self._word_numbers
        word_labels = {word.node: word.label for word in words}
        for node in self._tree.nodes:
            if node.mother in word_numbers:
                word_numbers[node] = word_numbers[node.mother]
            elif node in word_labels:
                number = numbers[node] = word_numbers[node] = first_node + len(numbers)
                self._categories[number] = split_category(word_labels[node])
            elif node.token_ids is None:
                number = numbers[node] = first_node + len(numbers)
                self._categories[number] = split_category(node.label)

    def predicates(self) -> list[str]:
        """The names of all facts that the tree may have."""
        return [*_BUILDERS, *self._argument_places]

    def functors(self) -> set[str]:
        return {functor for functor, _ in self._categories.values()}

    def facts_named(self, name: str) -> list[Fact]:
        """The facts of one of the `predicates`."""
        if name in self._argument_places:
            return self._argument_facts(name)
        return _BUILDERS[name](self)

    def _root_facts(self) -> list[Fact]:
        nodes = self._tree.nodes
        return [("tt_root", nodes[0].phi if nodes else ROOT_F_STRUCTURE)]

    def _phi_facts(self) -> list[Fact]:
        return [("tt_phi", number, node.phi) for node, number in self._numbers.items()]

    @cached_property
    def _tops(self) -> dict[Node, int]:
        """The nodes that begin a part, with their numbers."""
        return {
            node: number
            for node, number in self._numbers.items()
            if node.mother is None or node.mother.phi != node.phi
        }

    def _tree_facts(self) -> list[Fact]:
        return [("tt_tree", node.phi, number) for node, number in self._tops.items()]

    def _embedded_facts(self) -> list[Fact]:
        return [
            ("tt_embedded", self._numbers[node.mother], number)
            for node, number in self._tops.items()
            if node.mother
        ]

    def _daughter_facts(self) -> list[Fact]:
        return [
            ("tt_daughter", self._numbers[node.mother], number)
            for node, number in self._numbers.items()
            if node.mother and node not in self._tops
        ]

    def _term_cat_facts(self) -> list[Fact]:
        top_above: dict[Node | None, int] = {}
        for node in self._numbers:
            top_above[node] = self._tops[node] if node in self._tops else top_above[node.mother]
        return [("tt_term_cat", top_above[word.node], number) for number, word in self._words]

    def _functor_facts(self) -> list[Fact]:
        return [("tt_fctr", number, functor) for number, (functor, _) in self._categories.items()]

    def _argument_facts(self, name: str) -> list[Fact]:
        place = self._argument_places[name]
        return [
            (name, number, arguments[place])
            for number, (_, arguments) in self._categories.items()
            if place < len(arguments)
        ]

    def _lex_id_facts(self) -> list[Fact]:
        lex_ids = self._tree.lex_ids
        facts: list[Fact] = []
        for node in [node for node in self._tree.nodes if node.id in lex_ids]:
            holder = self._word_numbers.get(node, self._numbers.get(node))
            if holder is not None:
                facts += [("tt_lex_id", holder, lex_id) for lex_id in lex_ids[node.id]]
        return facts

    def _token_id_facts(self) -> list[Fact]:
        return [("tt_sff_id", number, word.token_id) for number, word in self._words]

    def _form_facts(self) -> list[Fact]:
        return [("tt_form", number, word.form) for number, word in self._words]

    def _position_facts(self) -> list[Fact]:
        return [
            ("tt_position", number, str(position))
            for position, (number, _) in enumerate(self._words, 1)
        ]

    def _stem_facts(self) -> list[Fact]:
        return [("tt_stem", number, word.stem) for number, word in self._words]

    def _tag_facts(self) -> list[Fact]:
        return [("tt_tag", number, tag) for number, word in self._words for tag in word.tags]

    def _leaf_facts(self) -> list[Fact]:
        facts: list[Fact] = []
        for number, word in self._words:
            if not word.tags and len(word.leaves) == 1:
                continue
            for place, leaf in enumerate(word.leaves, 1):
                # The category's projection is the one that the grammar's rule states.
                category = leaf.mother or leaf
                functor, _ = split_category(category.label)
                facts.append(("tt_leaf", number, str(place), functor, leaf.label, category.phi))
        return facts


_BUILDERS: dict[str, Callable[[Folding], list[Fact]]] = {
    "tt_root": Folding._root_facts,
    "tt_phi": Folding._phi_facts,
    "tt_tree": Folding._tree_facts,
    "tt_embedded": Folding._embedded_facts,
    "tt_daughter": Folding._daughter_facts,
    "tt_term_cat": Folding._term_cat_facts,
    "tt_fctr": Folding._functor_facts,
    "tt_lex_id": Folding._lex_id_facts,
    "tt_sff_id": Folding._token_id_facts,
    "tt_form": Folding._form_facts,
    "tt_position": Folding._position_facts,
    "tt_stem": Folding._stem_facts,
    "tt_tag": Folding._tag_facts,
    "tt_leaf": Folding._leaf_facts,
}
