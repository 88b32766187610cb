"""Rules as automata over annotated daughters."""

from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple, cast

from transfer import limits
from transfer.errors import Notice, Place, RuleError
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling import regular
from transfer.grammar.compiling.calls import name_of, substituted, without_brackets
from transfer.grammar.compiling.constraints import Alternatives, Constraint, Origin, Path
from transfer.grammar.compiling.formulas import all_of, alternatives_of, constraints_in
from transfer.grammar.compiling.regular import Regular
from transfer.grammar.compiling.schemata import SchemaCompiler, mentions_stem, paths_in
from transfer.grammar.reading import syntax
from transfer.grammar.reading.source import Source
from transfer.grammar.reading.syntax import Expression, Expressions, Symbol

SUBLEXICAL_SUFFIX = "_BASE"

_METARULE = "METARULEMACRO"
_DEFAULT_EPSILON = "e"


@dataclass(frozen=True, eq=False)
class Annotation:
    """The schemata of a daughter, an `e` or a subentry."""

    alternatives: Alternatives


class Daughter(NamedTuple):
    category: str
    annotation: Annotation
    target: int


# The annotations of the `e` that a way through a rule has passed.
Ending = tuple[Annotation, ...]


@dataclass(frozen=True)
class CompiledRule:
    """By state, from state 0: the daughters that may follow, and the ways to end."""

    place: Place
    daughters: tuple[tuple[Daughter, ...], ...]
    endings: tuple[tuple[Ending, ...], ...]


def sublexical(category: str) -> str:
    """
    >>> sublexical("V[fin]")
    'V_BASE[fin]'
    """
    name, values = syntax.split_category(category)
    return syntax.join_category(name + SUBLEXICAL_SUFFIX, values)


class RuleCompiler:
    def __init__(self, source: Source, schemata: SchemaCompiler) -> None:
        self._source = source
        self._schemata = schemata
        self._epsilon = source.configuration.text("EPSILON") or _DEFAULT_EPSILON
        # An automaton's notes are numbers of schemata, which are quicker to compare.
        self._numbers: dict[Expressions, int] = {}
        self._written: list[tuple[Expressions, Place]] = []
        self._annotations: dict[tuple[regular.Notes, bool], Annotation] = {}
        # Where each category is first used as a daughter.
        self.uses: dict[str, Place] = {}

    def rules_from(self, roots: list[str]) -> dict[str, CompiledRule]:
        """Those of the roots, and of all categories below them. Raises `RuleError`."""
        compiled: dict[str, CompiledRule] = {}
        waiting = list(dict.fromkeys(roots))
        seen = set(waiting)
        for category in waiting:
            if not (rule := self._compile(category)):
                continue
            if len(compiled) >= limits.RULE_STATES:
                cause = f"the rules have more instances than the limit of {limits.RULE_STATES:,}"
                raise RuleError(cause, rule.place)
            compiled[category] = rule
            below = dict.fromkeys(each.category for state in rule.daughters for each in state)
            waiting += [daughter for daughter in below if daughter not in seen]
            seen.update(below)
        return compiled

    def _compile(self, category: str) -> CompiledRule | None:
        instance = self._instance(category)
        if not instance:
            return None
        rule, right_side = instance
        try:
            automaton = regular.automaton_of(self._whole(category, rule, right_side))
        except regular.TooLargeError:
            cause = f"{category} has more states than the limit of {limits.RULE_STATES:,}"
            raise RuleError(cause, rule.place) from None
        except RecursionError:
            raise RuleError("calls and brackets nest too deeply here", rule.place) from None
        mentioned = {arc.name for arcs in automaton.arcs for arc in arcs} | self._mentioned
        daughters = tuple(
            tuple(
                Daughter(name, self._annotation(arc.notes, True), arc.target)
                for arc in arcs
                for name in (self._others(mentioned) if arc.name == regular.OTHER else [arc.name])
            )
            for arcs in automaton.arcs
        )
        endings = tuple(
            tuple(tuple(self._annotation((note,), False) for note in notes) for notes in state)
            for state in automaton.endings
        )
        return CompiledRule(rule.place, daughters, endings)

    def _instance(self, category: str) -> tuple[syntax.Rule, Expression] | None:
        """The last of the most specific rules that fit, and its right side for these values."""
        name, values = syntax.split_category(category)
        fitting = [rule for rule in self._source.rules.get(name, ()) if _fits(rule, values)]
        if not fitting or category in self._source.macros:
            return None
        rule = min(
            fitting[::-1], key=lambda rule: sum(each.is_variable for each in rule.parameters)
        )
        bindings: dict[str, Expression] = {
            parameter.name: Symbol(value, rule.place)
            for parameter, value in zip(rule.parameters, values, strict=True)
            if parameter.is_variable
        }
        return rule, substituted(rule.right_side, bindings)

    def _whole(self, category: str, rule: syntax.Rule, right_side: Expression) -> Regular:
        self._mentioned: set[str] = set()
        metarule = self._source.macros.get(_METARULE)
        if not metarule:
            return self._regular(right_side, (), rule.place)
        names = (category,) if len(metarule.parameters) == 2 else (category, rule.name)
        arguments = (*(Symbol(name, rule.place) for name in names), right_side)
        with self._schemata.calls.body(metarule, arguments, rule.place, False) as body:
            return self._regular(body, (), rule.place)

    def _regular(self, item: Expression, notes: tuple[int, ...], place: Place) -> Regular:
        """`notes` are the annotations around the item, which go to each category in it."""

        def of(*items: Expression) -> Regular:
            parts = syntax.with_repeats(items)
            return regular.sequence(*(self._regular(each, notes, place) for each in parts))

        if isinstance(item, Symbol):
            return self._category(item, notes)
        if isinstance(item, syntax.Annotated):
            place = getattr(item.item, "place", place)
            return self._regular(item.item, (self._number(item.schemata, place), *notes), place)
        if isinstance(item, syntax.Brackets):
            return of(*item.items)
        if isinstance(item, syntax.Parentheses):
            return regular.union(of(*item.items), regular.EMPTY)
        if isinstance(item, syntax.Braces):
            return regular.union(*(of(*items) for items in item.alternatives))
        if isinstance(item, syntax.Repeat):
            return regular.repeat(of(item.item), item.least, item.most)
        if isinstance(item, syntax.Combination):
            return regular.combine(item.operator, of(item.left), of(item.right))
        if isinstance(item, syntax.Negation):
            annotated = regular.repeat(regular.any_but((), notes), 0, None)
            return regular.combine("-", annotated, of(item.item))
        if isinstance(item, syntax.AnyBut):
            return regular.any_but([name for name, _ in regular.symbols_in(of(item.item))], notes)
        if isinstance(item, syntax.Call):
            return self._call(item, notes)
        raise RuleError("expected a category", getattr(item, "place", place))

    def _category(self, symbol: Symbol, notes: tuple[int, ...]) -> Regular:
        if symbol.name == regular.OTHER:
            return regular.any_but((), notes)
        if name := syntax.without_plus(symbol.name):
            # In a macro's argument, the reader took the plus for part of a name.
            once = self._category(Symbol(name, symbol.place), notes)
            return regular.repeat(once, 1, None)
        category = syntax.plain_category(symbol.name)
        if category in self._source.macros:
            return self._call(syntax.Call(Symbol(category, symbol.place), (), symbol.place), notes)
        is_epsilon = category == self._epsilon
        alternatives = self._annotation(notes, not is_epsilon, symbol.place).alternatives
        if not alternatives:
            return regular.NOTHING
        if is_epsilon:
            joined = tuple(each for note in notes for each in self._written[note][0])
            note = self._number(joined, symbol.place)
            return regular.EMPTY if alternatives == ((),) else regular.silent(note)
        for value in syntax.split_category(category)[1]:
            if value.startswith("_") or value == "$":
                cause = f"{category} has a parameter that the rule's left side does not give"
                raise RuleError(cause, symbol.place)
        self.uses.setdefault(category, symbol.place)
        self._mentioned.add(category)
        return regular.symbol(category, notes)

    def _call(self, call: syntax.Call, notes: tuple[int, ...]) -> Regular:
        name = syntax.plain_category(name_of(call.name, call.place, "the macro"))
        definition = self._source.macros.get(name)
        if not definition and (instance := self._instance(name)):
            definition = syntax.Definition(name, (), instance[1], instance[0].place)
        definition = definition or self._source.templates.get(name)
        if not definition and (once := syntax.without_plus(name)):
            repeated = self._call(replace(call, name=Symbol(once, call.place)), notes)
            return regular.repeat(repeated, 1, None)
        if not definition:
            cause = f"the macro {name} is not defined, so this call matches nothing"
            self._schemata.warn(Notice(cause, call.place))
            return regular.NOTHING
        arguments = tuple(map(without_brackets, call.arguments))
        with self._schemata.calls.body(definition, arguments, call.place, False) as body:
            return self._regular(body, notes, call.place)

    def _number(self, schemata: Expressions, place: Place) -> int:
        if schemata not in self._numbers:
            self._numbers[schemata] = len(self._written)
            self._written.append((schemata, place))
        return self._numbers[schemata]

    def _annotation(
        self, notes: regular.Notes, is_daughter: bool, place: Place | None = None
    ) -> Annotation:
        if (notes, is_daughter) not in self._annotations:
            written = [self._written[note] for note in cast("tuple[int, ...]", notes)]
            place = place or (written[0][1] if written else self._source.configuration.place)
            schemata = tuple(schema for each, _ in written for schema in each)
            formula = self._schemata.formula(schemata, place)
            operands = [
                each for constraint in constraints_in(formula) for each in constraint.operands
            ]
            if any(map(mentions_stem, operands)):
                cause = "%stem is the headword of a lexical entry; in a rule it is the empty atom"
                self._schemata.warn(Notice(cause, place))
            if is_daughter and all(path.start != kinds.DOWN for path in paths_in(*operands)):
                head = Constraint(kinds.EQUATION, (Path(kinds.UP), Path(kinds.DOWN)), Origin(place))
                formula = all_of([head, formula])
            self._annotations[notes, is_daughter] = Annotation(alternatives_of(formula, place))
        return self._annotations[notes, is_daughter]

    def _others(self, mentioned: set[str]) -> list[str]:
        """The grammar's categories of words and phrases, but for these."""
        subentries = [each for entry in self._source.lexicon.values() for each in entry]
        categories = [each.category for each in subentries if each.is_full_form]
        categories += declared_categories(self._source)
        return [category for category in dict.fromkeys(categories) if category not in mentioned]


def declared_categories(source: Source) -> list[str]:
    """The left sides of the rules, for all values in their ranges."""
    categories = []
    for name, rules in source.rules.items():
        for rule in rules:
            ranges = [
                each.values or () if each.is_variable else (each.name,) for each in rule.parameters
            ]
            categories += [syntax.join_category(name, values) for values in product(*ranges)]
    return categories


def _fits(rule: syntax.Rule, values: tuple[str, ...]) -> bool:
    if len(rule.parameters) != len(values):
        return False
    for parameter, value in zip(rule.parameters, values, strict=True):
        allowed = parameter.values if parameter.is_variable else (parameter.name,)
        if allowed is not None and value not in allowed:
            return False
    return True
