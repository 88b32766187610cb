"""Schemata as formulas over plain constraints: templates expanded, and negation pushed inwards."""

from collections.abc import Iterator
from difflib import get_close_matches

from transfer.errors import Notice, Place, RuleError, Warn
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling import regular
from transfer.grammar.compiling.calls import Calls, MalformedError, name_of
from transfer.grammar.compiling.constraints import (
    Alternatives,
    Constraint,
    Operand,
    Origin,
    Path,
    Selection,
    SemanticForm,
    Stem,
)
from transfer.grammar.compiling.designators import Designators
from transfer.grammar.compiling.formulas import (
    TRUE,
    Formula,
    alternatives_of,
    constraints_in,
)
from transfer.grammar.compiling.lexical_rules import apply_lexical_rules
from transfer.grammar.compiling.relations import Mood, Schema
from transfer.grammar.reading import syntax
from transfer.grammar.reading.source import Source
from transfer.grammar.reading.syntax import Expression, Expressions

_ASSERTED = Mood()
_EARLY_CHECKS = (kinds.IS_COMPLETE, kinds.IS_COHERENT)


class SchemaCompiler:
    def __init__(self, source: Source, warn: Warn) -> None:
        self._source = source
        self.warn = warn
        self.calls = Calls(warn)
        self._designators = Designators(source, self.calls, self._off_path)
        # Of the schema in hand.
        self._place = source.configuration.place
        self._mood = _ASSERTED

    def formula(self, schemata: Expressions, place: Place) -> Formula:
        """That of a whole annotation or subentry. Raises `RuleError`."""
        self._place = place
        try:
            formula = apply_lexical_rules(self._all(schemata, _ASSERTED), place)
        except regular.TooLargeError:
            raise RuleError("a path here repeats too often", place) from None
        except RecursionError:
            raise RuleError("calls and brackets nest too deeply here", place) from None
        for constraint in constraints_in(formula):
            if kinds.OFF_PATH_STARTS & {path.start for path in paths_in(*constraint.operands)}:
                raise MalformedError("-> and <- stand only after a step", constraint.origin.place)
        return formula

    def _off_path(self, schemata: Expressions) -> Alternatives:
        """On a negated path, even an equation only tests."""
        outer = self._mood
        formula = self._all(schemata, Mood(is_test=not outer.is_positive))
        self._mood = outer
        for constraint in constraints_in(formula):
            has_stem = any(map(mentions_stem, constraint.operands))
            if has_stem or constraint.kind in (kinds.LEXICAL_RULE, kinds.TREE_TEST):
                cause = "%stem, --> and tree tests are not supported in an off-path constraint"
                raise RuleError(cause, constraint.origin.place)
        return alternatives_of(formula, self._place)

    def _all(self, schemata: Expressions, mood: Mood) -> Formula:
        return mood.both([self._one(schema, mood) for schema in schemata])

    def _one(self, schema: Expression, mood: Mood) -> Formula:
        if isinstance(schema, syntax.Relation):
            operator = schema.operator.removeprefix("~")
            if operator != schema.operator:
                mood = mood.negated()
            return self._at(schema.place, mood).relation(operator, schema.left, schema.right)
        if isinstance(schema, syntax.Call):
            return self._call(schema, mood)
        if isinstance(schema, syntax.Brackets):
            return self._all(schema.items, mood)
        if isinstance(schema, syntax.Braces):
            options = schema.alternatives
            options = options if len(options) > 1 else (*options, ())
            return mood.either([self._all(option, mood) for option in options])
        if isinstance(schema, syntax.Combination) and schema.operator == ",":
            return self._all((schema.left, schema.right), mood)
        if isinstance(schema, syntax.Negation):
            return self._one(schema.item, mood.negated())
        if isinstance(schema, syntax.Annotated):
            place = getattr(schema.item, "place", self._place)
            raise MalformedError("the annotation before this daughter lacks its semicolon", place)
        if isinstance(schema, syntax.Symbol) and schema.name[0].isalpha():
            notes = ("if it is a category, a semicolon is missing before it; if a template, an @",)
            self.warn(Notice(f"{schema.name} alone says nothing here", schema.place, notes))
        return self._at(getattr(schema, "place", self._place), mood).existential(schema)

    def _at(self, place: Place, mood: Mood) -> Schema:
        self._place, self._mood = place, mood
        return Schema(self._designators, Origin(place, self.calls.outermost), mood)

    def _call(self, call: syntax.Call, mood: Mood) -> Formula:
        name = name_of(call.name, call.place, "the template")
        definition = self._source.templates.get(name) or self._source.macros.get(name)
        if definition:
            with self.calls.body(definition, call.arguments, call.place, True) as body:
                return apply_lexical_rules(self._one(body, mood), call.place)
        if name in (kinds.HAS_CATEGORY, kinds.CONCATENATION, *_EARLY_CHECKS):
            return self._built_in(name, call, mood)
        if fault := self._source.malformed_templates.get(name):
            notes = (*fault.notes, f"called at {call.place}")
            raise MalformedError(fault.cause, fault.place, notes)
        guesses = get_close_matches(name, list(self._source.templates), n=1)
        notes = tuple(f"did you mean {guess}?" for guess in guesses)
        cause = f"the template {name} is not defined, so this call says nothing"
        self.warn(Notice(cause, call.place, notes))
        return TRUE

    def _built_in(self, name: str, call: syntax.Call, mood: Mood) -> Formula:
        arguments, place = call.arguments, call.place
        if name == kinds.HAS_CATEGORY:
            if len(arguments) != 2:
                cause = "CAT takes a designator and categories: @(CAT ^ {AP PP})"
                raise MalformedError(cause, place)
            return self._at(place, mood).category_test(*arguments)
        if mood.is_test:
            raise RuleError(f"{name} is not supported under a negation", place)
        if not arguments or (name in _EARLY_CHECKS and len(arguments) > 1):
            raise MalformedError(f"{name} has the wrong number of arguments", place)
        self._mood = mood
        operands = tuple(self._designators.operand(argument, place) for argument in arguments)
        return Constraint(name, operands, Origin(place, self.calls.outermost))


def paths_in(*operands: Operand) -> Iterator[Path]:
    """Those within semantic forms and selections too."""
    for operand in operands:
        if isinstance(operand, SemanticForm):
            yield from paths_in(operand.name, *operand.thematic, *operand.non_thematic)
        elif isinstance(operand, Path):
            if isinstance(operand.start, Selection):
                yield from paths_in(operand.start.holder, operand.start.attribute)
            else:
                yield operand


def mentions_stem(operand: Operand) -> bool:
    if isinstance(operand, SemanticForm):
        return any(map(mentions_stem, (operand.name, *operand.thematic, *operand.non_thematic)))
    if isinstance(operand, Path) and isinstance(operand.start, Selection):
        return mentions_stem(operand.start.holder) or mentions_stem(operand.start.attribute)
    return isinstance(operand, Stem)
