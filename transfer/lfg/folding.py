"""Folding the c-structure into the f-structure, as ``tt_`` facts (the paper's section 3.3)."""

from collections.abc import Iterator
from functools import lru_cache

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
        depth += (char == "[") - (char == "]")
        if char == "," and not depth:
            arguments.append("")
        else:
            arguments[-1] += char
    return functor, tuple(argument.strip() for argument in arguments if argument.strip())


def fold(tree: CStructure, words: list[Word], first_node: int) -> list[Fact]:
    """The facts of the tree. Its nodes are numbered from `first_node`, top-down, left to right."""
    if not tree.nodes:
        return [("tt_root", ROOT_F_STRUCTURE)]
    word_at = {word.node: (position, word) for position, word in enumerate(words, 1)}
    facts: list[Fact] = [("tt_root", tree.nodes[0].phi)]
    numbers: dict[Node, int] = {}
    tops: dict[Node, int] = {}
    owners: dict[Node, int] = {}
    for node in tree.nodes:
        mother = node.mother
        if mother in owners:
            owners[node] = owners[mother]
        elif node in word_at or node.token_ids is None:
            number = numbers[node] = first_node + len(numbers)
            co_projects = mother is not None and mother.phi == node.phi
            top = tops[node] = tops[mother] if mother and co_projects else number
            facts.append(("tt_phi", number, node.phi))
            if not co_projects:
                facts.append(("tt_tree", node.phi, number))
            if mother:
                link = "tt_daughter" if co_projects else "tt_embedded"
                facts.append((link, numbers[mother], number))
            if node in word_at:
                owners[node] = number
                facts.append(("tt_term_cat", top, number))
                facts += _word_facts(number, *word_at[node])
            facts += _category_facts(
                number, word_at[node][1].label if node in word_at else node.label
            )
        for lex_id in tree.lex_ids.get(node.id, ()):
            if (holder := owners.get(node, numbers.get(node))) is not None:
                facts.append(("tt_lex_id", holder, lex_id))
    return facts


def _category_facts(number: int, label: str) -> list[Fact]:
    functor, arguments = split_category(label)
    parameters = [(f"tt_arg{place}", number, it) for place, it in enumerate(arguments, 1)]
    return [("tt_fctr", number, functor), *parameters]


def _word_facts(number: int, position: int, word: Word) -> Iterator[Fact]:
    yield ("tt_sff_id", number, word.token_id)
    yield ("tt_form", number, word.form)
    yield ("tt_position", number, str(position))
    yield ("tt_stem", number, word.stem)
    for tag in word.tags:
        yield ("tt_tag", number, tag)
    if word.tags or len(word.leaves) > 1:
        for place, leaf in enumerate(word.leaves, 1):
            # The category's projection is the one that the grammar's rule states.
            category = leaf.mother or leaf
            functor = split_category(category.label)[0]
            yield ("tt_leaf", number, str(place), functor, leaf.label, category.phi)
