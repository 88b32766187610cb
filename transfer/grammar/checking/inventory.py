"""All that a grammar says, with the places where it says it."""

from collections import defaultdict
from collections.abc import Iterator

from transfer.errors import Place, ignore_message
from transfer.grammar.compiling import regular
from transfer.grammar.compiling.constraints import Constraint, Origin
from transfer.grammar.compiling.formulas import constraints_in
from transfer.grammar.compiling.grammar import Grammar
from transfer.grammar.compiling.rules import RuleCompiler
from transfer.grammar.compiling.schemata import SchemaCompiler, paths_in
from transfer.grammar.reading.syntax import (
    Definition,
    Rule,
    Symbol,
    parts_of,
    split_category,
    unescaped,
)

# More findings of one kind share a line.
MOST_LISTED = 3


class Inventory:
    """The grammar is compiled once more, since its compiled form keeps few places."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar = grammar
        self.source = source = grammar.source
        schemata = SchemaCompiler(source, ignore_message)
        rules = RuleCompiler(source, schemata)
        rules.rules_from(list(grammar.rules))
        # Where each category is first used as a daughter.
        self.category_uses = rules.uses
        self.subentries = list(
            dict.fromkeys(each for row in source.lexicon.values() for each in row)
        )
        self.rule_constraints = _distinct(
            constraint
            for annotation in grammar.annotations()
            for alternative in annotation.alternatives
            for constraint in alternative
        )
        self.constraints = self.rule_constraints + _distinct(
            constraint
            for subentry in self.subentries
            for constraint in constraints_in(schemata.formula(subentry.schemata, subentry.place))
        )
        self._called = {(split_category(name)[0], place) for name, place in schemata.calls.used}
        # Where each name is written, whatever it stands for.
        self.spellings = self._spellings()

    def is_called(self, definition: Definition | Rule) -> bool:
        return (split_category(definition.name)[0], definition.place) in self._called

    def place_of(self, name: str, origin: Origin) -> Place:
        """Where a constraint's name is written: in the schema, or as an argument of a call."""
        places = self.spellings.get(name, [])
        if not places or origin.place in places:
            return origin.place
        start = origin.call or origin.place
        following = [
            place
            for place in places
            if place.file == start.file and (place.line or 0) >= (start.line or 0)
        ]
        return min(following, key=lambda place: place.line or 0) if following else places[0]

    def _spellings(self) -> dict[str, list[Place]]:
        source = self.source
        written = (
            *(rule.right_side for rules in source.rules.values() for rule in rules),
            *(each.body for each in (*source.macros.values(), *source.templates.values())),
            *(subentry.schemata for subentry in self.subentries),
        )
        spellings = defaultdict(list)
        for part in parts_of(written):
            if isinstance(part, Symbol):
                spellings[unescaped(part.name)].append(part.place)
        return dict(spellings)


def _distinct(constraints: Iterator[Constraint]) -> list[Constraint]:
    """Once for each origin, and with the off-path constraints within them."""
    found = list({(each, each.origin): each for each in constraints}.values())
    return found + [inner for constraint in found for inner in _off_path(constraint)]


def _off_path(constraint: Constraint) -> Iterator[Constraint]:
    for path in paths_in(*constraint.operands):
        for _, off_paths in regular.symbols_in(path.uncertainty or regular.EMPTY):
            for alternatives in off_paths:
                yield from _distinct(each for alternative in alternatives for each in alternative)
