"""The attributes and values that a grammar's schemata define and test."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling import regular
from transfer.grammar.compiling.constraints import (
    Constraint,
    Instance,
    Operand,
    Path,
    Selection,
    SemanticForm,
)
from transfer.grammar.compiling.routes import route_of
from transfer.grammar.compiling.schemata import paths_in

_BUILT_IN = re.compile(r"FN|(NOT)?ARG\d+|\$|.*::")
_ASSIGNMENTS = (kinds.EQUATION, kinds.MEMBERSHIP, kinds.SUBSUMPTION)
_CONSTRUCTIONS = (*_ASSIGNMENTS, kinds.RESTRICTED_EQUATION, kinds.SCOPE, kinds.CONCATENATION)


class Feature(NamedTuple):
    """An instantiated symbol is without its underscore."""

    attribute: str
    value: str


class Vocabulary:
    """For each name, the constraints that have it."""

    def __init__(self, constraints: list[Constraint]) -> None:
        self.attributes: dict[str, list[Constraint]] = defaultdict(list)
        self.features: dict[Feature, list[Constraint]] = defaultdict(list)
        # An attribute, with one that a path asks of its value.
        self.nestings: dict[tuple[str, str], list[Constraint]] = defaultdict(list)
        # The arguments of semantic forms, by their first attribute.
        self.arguments: dict[str, list[Constraint]] = defaultdict(list)
        self.governed: set[str] = set()
        self.defined_attributes: set[str] = set()
        self._values: dict[str, set[str]] = defaultdict(set)
        self._equated: dict[str, set[str]] = defaultdict(set)
        # Attributes that get a value which is known only in a sentence, such as %stem.
        self._open: set[str] = set()
        # Attributes whose value serves as an attribute, as in (^ (! PCASE)).
        self._selectors: set[str] = set()
        for constraint in constraints:
            self._add(constraint)
        for selector in self._selectors:
            self.defined_attributes |= self.values_of(selector)

    def values_of(self, attribute: str) -> set[str]:
        """The atoms that it is given, or an attribute that it is equated with."""
        return {value for each in self._with_equated(attribute) for value in self._values[each]}

    def is_open(self, attribute: str) -> bool:
        return not self._open.isdisjoint(self._with_equated(attribute))

    def _with_equated(self, attribute: str) -> set[str]:
        found = {attribute}
        while new := {other for each in found for other in self._equated[each]} - found:
            found |= new
        return found

    def _add(self, constraint: Constraint) -> None:
        for operand in constraint.operands:
            if isinstance(operand, SemanticForm):
                self._add_arguments(operand, constraint)
            elif isinstance(operand, Path):
                self._add_path(operand, constraint)
        if constraint.kind == kinds.IS_AMONG:
            for value in constraint.details:
                self._add_value(constraint.operands[0], value, constraint)
        elif constraint.kind == kinds.CONCATENATION:
            self._open.update(last_attributes(constraint.operands[-1]))
        elif constraint.kind in (*_ASSIGNMENTS, kinds.IS_MEMBER):
            left, right = constraint.operands
            self._add_value(left, right, constraint)
            self._add_value(right, left, constraint)

    def _add_arguments(self, form: SemanticForm, constraint: Constraint) -> None:
        for argument in (*form.thematic, *form.non_thematic):
            if isinstance(argument, Path):
                self.governed.update(argument.attributes)
                function = argument.attributes[0] if argument.attributes else None
                if argument.start == kinds.UP and function and not _BUILT_IN.fullmatch(function):
                    self.arguments[function].append(constraint)

    def _add_path(self, whole: Path, constraint: Constraint) -> None:
        if isinstance(whole.start, Selection):
            self._selectors.update(last_attributes(whole.start.attribute))
        for path in dict.fromkeys([whole, *paths_in(whole)]):
            for step in _steps(path):
                attribute = step.removeprefix(kinds.UPWARD)
                if not _BUILT_IN.fullmatch(attribute):
                    self.attributes[attribute].append(constraint)
                if is_defining(constraint) and step == attribute:
                    self.defined_attributes.add(attribute)
            for nesting in zip(path.attributes, path.attributes[1:], strict=False):
                self.nestings[nesting].append(constraint)

    def _add_value(self, holder: Operand, value: Operand, constraint: Constraint) -> None:
        if isinstance(value, Instance):
            value = value.name.removesuffix("_")
        for attribute in last_attributes(holder):
            if isinstance(value, str):
                self.features[Feature(attribute, value)].append(constraint)
            if not is_defining(constraint) or isinstance(value, SemanticForm):
                continue
            if isinstance(value, str):
                self._values[attribute].add(value)
            elif others := last_attributes(value):
                self._equated[attribute].update(others)
            elif value not in (Path(kinds.UP), Path(kinds.DOWN)):
                self._open.add(attribute)


def is_defining(constraint: Constraint) -> bool:
    return constraint.kind in _CONSTRUCTIONS


def last_attributes(operand: Operand) -> list[str]:
    """Those in which a path can end; none for other operands."""
    if not isinstance(operand, Path):
        return []
    if operand.uncertainty:
        attributes = route_of(operand).last_attributes
    else:
        attributes = list(operand.attributes[-1:])
    return [attribute for attribute in attributes if not _BUILT_IN.fullmatch(attribute)]


def _steps(path: Path) -> Iterator[str]:
    yield from path.attributes
    for name, _ in regular.symbols_in(path.uncertainty or regular.EMPTY):
        yield name
