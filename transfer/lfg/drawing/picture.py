"""All that is drawn of a reading, whether as text or as SVG."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from transfer.lfg.cstructure import ROOT_F_STRUCTURE, CStructure
from transfer.lfg.drawing.matrices import Matrix, arrange
from transfer.lfg.drawing.structures import Structures, numbers_in
from transfer.lfg.drawing.tree import TreeNode, shown_nodes
from transfer.lfg.reading import Reading
from transfer.lfg.words import Word, find_words
from transfer.prolog.terms import Fact
from transfer.system.lettering import visible
from transfer.system.wording import counted

_RELATIONS = {"subsume": "subsumes", "scopes": "scopes over"}


@dataclass(frozen=True, slots=True)
class Picture:
    """`headings` stand above the tree and the matrices, `notes` below. The tree is in preorder."""

    headings: list[str]
    tree: list[TreeNode]
    matrices: list[Matrix]
    notes: list[str]


def picture_of(reading: Reading, headings: Iterable[str]) -> Picture:
    """Raises `InputError` for a broken c-structure."""
    c_structure = CStructure(reading)
    words = find_words(c_structure)
    tree = shown_nodes(c_structure, words)
    structures = Structures(reading.constraints)
    indices = [node.index for node in tree if node.index is not None]
    structures.sort_members(indices)
    others = _telling_constraints(structures, set(indices))
    in_notes = [number for constraint in others for number in numbers_in(constraint)]
    notes = [
        *_missing_parts(reading, c_structure),
        *_marks(structures),
        *(_in_words(constraint, structures) for constraint in others),
        *_morphology(words),
    ]
    return Picture(
        [visible(heading) for heading in headings],
        tree,
        arrange(structures, ROOT_F_STRUCTURE, indices, in_notes),
        [visible(note) for note in notes],
    )


def _missing_parts(reading: Reading, c_structure: CStructure) -> list[str]:
    if not c_structure.nodes:
        return ["the export has no c-structure"]
    drawn_ids = {leaf.id for leaf in c_structure.leaves}
    terminals = [fact for fact in reading.c_structure if fact[0] == "terminal"]
    strays = [fact[2] for fact in terminals if fact[1] not in drawn_ids]
    if strays:
        return [f"{counted(len(strays), 'terminal')} outside the tree: {' '.join(strays)}"]
    return []


def _marks(structures: Structures) -> list[str]:
    marks = []
    for mark, count in Counter(structures.marks).items():
        marks.append(mark if count == 1 else f"{mark} ({count} times)")
    return [f"OT marks: {', '.join(marks)}"] if marks else []


def _telling_constraints(structures: Structures, in_tree: set[int]) -> list[Fact]:
    """XLE repeats a subsumption for each part of a structure; that of the whole says it all."""
    return [
        constraint
        for constraint in structures.others
        if constraint[0] != "subsume" or not in_tree.isdisjoint(constraint[1:2])
    ]


def _in_words(constraint: Fact, structures: Structures) -> str:
    if constraint[0] not in _RELATIONS or len(constraint) != 3:
        return structures.text_of(constraint)
    relation, left, right = constraint
    return f"{structures.text_of(left)} {_RELATIONS[relation]} {structures.text_of(right)}"


def _morphology(words: list[Word]) -> list[str]:
    """A line for each word that has a stem and tags."""
    lines = []
    for word in words:
        if len(word.leaves) > 1:
            lines.append(f"{word.form} = {' '.join(leaf.label for leaf in word.leaves)}")
    return lines
