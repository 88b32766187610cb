"""A solution as text that is the same for equal solutions: the tree, then a line a structure.

A value is an atom (a string), a semantic form (name, thematic, non-thematic), or else a node.
"""

from collections import defaultdict
from dataclasses import dataclass, field
from itertools import groupby, permutations, product

from transfer.errors import InputError
from transfer.lfg.choices import ChoiceSpace
from transfer.lfg.cstructure import CStructure
from transfer.lfg.reader import read_exports
from transfer.lfg.reading import unpack


@dataclass
class Structure:
    attributes: dict = field(default_factory=dict)
    members: list = field(default_factory=list)


def canonical_readings(export_text):
    """The canonical form of each reading of the one export in the text, sorted."""
    [export] = read_exports(export_text, "export", lambda notice: None)
    if isinstance(export, InputError):
        raise export
    space = ChoiceSpace(export)
    return sorted(_canonical_reading(unpack(export, space, picks)) for picks in space.readings())


def _canonical_reading(reading):
    def value_of(term):
        term = reading.node_values.get(term, term)
        if type(term) is not tuple:
            return term
        _, name, _, thematic, others = term
        return (name, tuple(map(value_of, thematic[1:])), tuple(map(value_of, others[1:])))

    structures = defaultdict(Structure)
    for fact in reading.constraints:
        match fact:
            case ("eq", ("proj", _, "o::"), _) | ("scopes" | "subsume", _, _):
                pass
            case ("eq", ("attr" | "proj", node, name), term):
                value = value_of(term)
                known = structures[node].attributes.setdefault(name, value)
                assert known == value, f"{name} of var({node}) is both {known} and {value}"
            case ("in_set", member, node):
                structures[node].members.append(value_of(member))
            case _:
                raise ValueError(f"unexpected fact {fact}")
    return canonical_form(_tree_text(CStructure(reading)), value_of(0), structures.__getitem__)


def _tree_text(c_structure):
    def text_of(node):
        if node.token_ids is not None:
            return node.label
        daughters = " ".join(map(text_of, c_structure.daughters[node]))
        return daughters if node.label == "*TOP*" else f"({node.label} {daughters})"

    return text_of(c_structure.nodes[0]) if c_structure.nodes else "()"


def canonical_form(tree_text, root, structure_of):
    structures = {}
    waiting = _nodes_in([root])
    while waiting:
        node = waiting.pop()
        if node not in structures:
            structure = structures[node] = structure_of(node)
            waiting += _nodes_in([*structure.attributes.values(), *structure.members])
    texts = []
    for order in _orders(_nodes_in([root]), 0, structures, _colours(structures)):
        numbers = {node: number for number, node in enumerate(order)}
        lines = [f"#{numbers[node]} {_described(structures[node], numbers)}" for node in order]
        texts.append("\n".join([tree_text, *lines]))
    return min(texts)


def _nodes_in(values):
    nodes = []
    for value in values:
        if type(value) is tuple:
            nodes += _nodes_in(value[1] + value[2])
        elif type(value) is not str:
            nodes.append(value)
    return nodes


def _shown(value, numbers):
    if type(value) is str:
        return value
    if type(value) is not tuple:
        return f"#{numbers[value]}"
    thematic, others = (",".join(_shown(part, numbers) for part in parts) for parts in value[1:])
    return f"'{value[0]}<{thematic}>{others}'"


def _described(structure, numbers):
    parts = [f"{name}={_shown(value, numbers)}" for name, value in structure.attributes.items()]
    parts.sort()
    if structure.members:
        members = sorted({_shown(member, numbers) for member in structure.members})
        parts.append("{" + " ".join(members) + "}")
    return f"[{' '.join(parts)}]"


def _colours(structures):
    """Numbers that tell apart the nodes that look different, so that few orders must be tried."""
    colours = dict.fromkeys(structures, 0)
    for _ in range(4):
        looks = {node: _described(structure, colours) for node, structure in structures.items()}
        ranks = {look: rank for rank, look in enumerate(sorted(set(looks.values())))}
        colours = {node: ranks[look] for node, look in looks.items()}
    return colours


def _orders(order, done, structures, colours):
    """Each breadth-first order of the nodes. Members of one colour are taken in every order."""
    if done == len(order):
        yield order
        return
    structure = structures[order[done]]
    values = [structure.attributes[name] for name in sorted(structure.attributes)]
    order = list(dict.fromkeys(order + _nodes_in(values)))
    members = sorted(set(_nodes_in(structure.members)) - set(order), key=colours.get)
    groups = [permutations(group) for _, group in groupby(members, colours.get)]
    for choice in product(*groups):
        yield from _orders(order + list(sum(choice, ())), done + 1, structures, colours)
