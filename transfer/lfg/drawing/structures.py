"""The constraints of a reading, sorted by the structure that they speak of."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from transfer.lfg.analysis import PREDICATE, is_semantic_form
from transfer.lfg.packed.wording import attribute_wording
from transfer.prolog.terms import Fact, Term
from transfer.prolog.writer import write_term

_OT_PROJECTION = "o::"
# By these XLE links the c-structure nodes that a grammar's schemata mention.
_TREE_LINKS = ("LEFT_SISTER", "RIGHT_SISTER", "LEFT_DAUGHTER", "RIGHT_DAUGHTER")


class Feature(NamedTuple):
    name: str
    value: Term


class Structures:
    """A structure is known by its number in the export.

    `marks` are the OT marks, once for each instance. `others` are the constraints that have no
    place in a matrix, such as scope.
    """

    def __init__(self, constraints: list[Fact]) -> None:
        self.attributes: dict[int, list[Feature]] = defaultdict(list)
        self.projections: dict[int, list[Feature]] = defaultdict(list)
        self.members: dict[int, list[Term]] = defaultdict(list)
        self.others: list[Fact] = []
        self._mark_sets: list[Term] = []
        for constraint in constraints:
            if not self._add(constraint):
                self.others.append(constraint)
        self.marks = self._take_marks()
        for features in self.attributes.values():
            _sort_features(features)

    def _add(self, constraint: Fact) -> bool:
        """False if it is no attribute, projection or member."""
        if len(constraint) != 3:
            return False
        relation, left, right = constraint
        if relation == "in_set" and type(right) is int:
            self.members[right].append(left)
            return True
        if relation != "eq" or type(left) is not tuple or len(left) != 3:
            return False
        kind, number, name = left
        if kind not in ("attr", "proj") or type(number) is not int or type(name) is not str:
            return False
        if kind == "proj" and name == _OT_PROJECTION:
            self._mark_sets.append(right)
        elif kind == "proj":
            self.projections[number].append(Feature(name, right))
        elif name not in _TREE_LINKS:
            self.attributes[number].append(Feature(name, right))
        return True

    def _take_marks(self) -> list[str]:
        marks = []
        for mark_set in self._mark_sets:
            marks += self.members.pop(mark_set, []) if type(mark_set) is int else [mark_set]
        return sorted(map(self.text_of, marks))

    def sort_members(self, in_tree: Iterable[Term]) -> None:
        """Put each set in the order of the sentence, as far as the tree's indices tell it."""
        places = {number: place for place, number in enumerate(dict.fromkeys(in_tree))}
        for members in self.members.values():
            members.sort(key=lambda member: places.get(member, len(places)))

    def with_content(self) -> set[int]:
        """The structures that have an attribute or a member."""
        holders = [*self.attributes.items(), *self.members.items()]
        return {number for number, content in holders if content}

    def reference(self, number: int) -> str:
        """The index, with the word of the structure's PRED: ``[1:Mary]``."""
        form = _semantic_form(self.attributes[number])
        return f"[{number}:{_plain(form[1])}]" if form else f"[{number}]"

    def text_of(self, value: Any) -> str:
        """An atom, a reference, or a semantic form: ``'seem<[2:sleep]>[1:Mary]'``."""
        if not is_semantic_form(value):
            return self._argument_text(value)
        _, word, _, thematic, non_thematic = value
        inside = ", ".join(map(self._argument_text, thematic[1:]))
        outside = ", ".join(map(self._argument_text, non_thematic[1:]))
        if inside or outside:
            return f"'{_plain(word)}<{inside}>{outside}'"
        return f"'{_plain(word)}'"

    def _argument_text(self, value: Term) -> str:
        return value if type(value) is str else write_term(value, self.reference)


def numbers_in(term: Term) -> list[int]:
    """The structures that a term names."""
    parts = [term]
    for part in parts:
        if type(part) is tuple:
            parts += part
    return [part for part in parts if type(part) is int]


def _plain(word: Term) -> str:
    return word if type(word) is str else write_term(word)


def _semantic_form(features: list[Feature]) -> Any:
    for name, value in features:
        if name == PREDICATE and is_semantic_form(value):
            return value
    return None


def _usual_place(attribute: str, relations: Collection[str]) -> int:
    """Among the known relations. A grammar's own OBJth or OBL-LOC goes with OBJ or OBL."""
    for place, relation in enumerate(relations):
        if attribute.startswith(relation):
            return place
    return len(relations)


def _sort_features(features: list[Feature]) -> None:
    """PRED, the functions that it governs, other structures, the minor ones, and atoms."""
    form = _semantic_form(features)
    arguments = [*form[3][1:], *form[4][1:]] if form else []
    minor, relations, *_ = attribute_wording()

    def rank(feature: Feature) -> tuple[int, int, int, str]:
        name, value = feature
        if name == PREDICATE:
            return 0, 0, 0, name
        if type(value) is not int:
            return 4, 0, 0, name
        if name in minor:
            return 3, 0, 0, name
        place = _usual_place(name, relations)
        if value in arguments:
            return 1, place, arguments.index(value), name
        return 2, place, 0, name

    features.sort(key=rank)
