"""Expanding macros, templates and disjunctions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import NoReturn

from transfer import limits
from transfer.errors import Place, RuleError
from transfer.prolog.terms import (
    LIST,
    OPEN_TERM,
    QUANTIFIED,
    Compound,
    Term,
    Variable,
    compound,
    may_be_list,
    predicate_name,
    subterms,
)
from transfer.prolog.writer import write_term
from transfer.rewrite import rules
from transfer.rewrite.primitives.store import oversize
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.reading.prs_comparisons import with_either_spelling
from transfer.rewrite.reading.prs_names import with_plain_names
from transfer.rewrite.reading.syntax import Definition, Signature
from transfer.rewrite.rules import Absent, Check, Conjunction, Origin, Present, Product, Step

_STOP = Product("stop", (LIST,))


@dataclass(frozen=True, slots=True)
class _Scope:
    """One call of a macro or template, or else the top level of a file."""

    # What each parameter, and each other variable met so far, stands for.
    values: dict[Variable, Term]
    # 0 at the top level, where variables stay as written. A call gets variables of its own.
    number: int = 0
    # The definitions that are being expanded, the outermost first.
    active: tuple[Definition, ...] = ()
    # The text and place of each call that led here, the innermost first.
    calls: tuple[tuple[str, Place], ...] = ()

    def places(self, item: syntax.Item) -> tuple[Place, ...]:
        """Where the item is written, then where each call that led to it is."""
        return (item.place, *(place for _, place in self.calls))

    def fail(self, cause: str, place: Place) -> NoReturn:
        raise RuleError(cause, place, Origin(place, self.calls).notes())


class Expander:
    """Turns written statements into plain rules. `used` are the definitions that were called."""

    def __init__(self, definitions: dict[Signature, Definition]) -> None:
        self._definitions = definitions
        self._numbers = count(1)
        self._parts = 0
        self.used: set[Signature] = set()

    def steps(self, written: Iterable[syntax.WrittenStep]) -> list[Step]:
        return list(self._expand_steps(written, _Scope({})))

    def products(self, items: Iterable[syntax.Item]) -> list[Product]:
        return list(self._expand_right(items, _Scope({})))

    def try_out(self, definition: Definition) -> None:
        """Expand a definition by itself, so that one that nothing calls yet is checked too."""
        scope = _Scope({}, active=(definition,))
        used_before = set(self.used)
        try:
            if isinstance(definition, syntax.Macro):
                self._expand_left(definition.body, scope)
            else:
                list(self._expand_steps(definition.body, scope))
        finally:
            self.used = used_before

    def _expand_steps(self, written: Iterable[syntax.WrittenStep], scope: _Scope) -> Iterator[Step]:
        for step in written:
            self._count_part(step.place)
            if isinstance(step, syntax.Call):
                template = self._find_template(step, scope)
                yield from self._expand_steps(template.body, self._enter(template, step, scope))
            elif isinstance(step, syntax.WrittenIteration):
                yield self._expand_iteration(step, scope)
            else:
                yield self._expand_rule(step, scope)

    def _expand_iteration(self, written: syntax.WrittenIteration, scope: _Scope) -> Step:
        body = tuple(self._expand_steps(written.body, scope))
        branches = self._expand_left(written.left, scope)
        origin = Origin(written.place, scope.calls, written.file)
        iteration = rules.Iteration(branches, body, origin)
        return with_either_spelling(iteration, self._numbers) if written.file.is_prs else iteration

    def _expand_rule(self, written: syntax.WrittenRule, scope: _Scope) -> rules.Rule:
        right = list(self._expand_right(written.right, scope))
        rule = rules.Rule(
            branches=self._expand_left(written.left, scope),
            arrow=written.arrow,
            products=tuple(product for product in right if product != _STOP),
            stops=_STOP in right,
            origin=Origin(written.place, scope.calls, written.file),
        )
        if not written.file.is_prs:
            return rule
        return with_plain_names(with_either_spelling(rule, self._numbers))

    def _expand_left(
        self, items: Iterable[syntax.Item], scope: _Scope, consumes: bool = True
    ) -> tuple[Conjunction, ...]:
        """The branches of a left side: one for each way to choose in all its disjunctions."""
        branches: list[Conjunction] = [()]
        for item in items:
            self._count_part(item.place)
            choices = self._expand_item(item, scope, consumes and not item.sign)
            if item.sign == syntax.NEGATION:
                # Not (A or B) is the single choice (not A, not B).
                negations = tuple(Absent(choice, scope.places(item)) for choice in choices)
                choices = (negations,)
            if len(branches) * len(choices) > limits.RULE_BRANCHES:
                cause = f"the disjunctions multiply past the limit of {limits.RULE_BRANCHES:,}"
                scope.fail(cause, item.place)
            branches = [branch + choice for branch in branches for choice in choices]
            if max(map(len, branches)) > limits.RULE_PATTERNS:
                scope.fail(f"more patterns than the limit of {limits.RULE_PATTERNS}", item.place)
        return tuple(branches)

    def _expand_item(
        self, item: syntax.Item, scope: _Scope, consumes: bool
    ) -> tuple[Conjunction, ...]:
        """The choices that one item of a left side offers, its sign aside."""
        if isinstance(item, syntax.Group):
            choices: list[Conjunction] = []
            for branch in item.branches:
                choices += self._expand_left(branch, scope, consumes)
            return tuple(choices)
        if isinstance(item, syntax.Goal):
            check = Check(self._instantiate(item, scope), item.place)
            return ((check,),)
        if macro := self._find_macro(item, scope):
            return self._expand_left(macro.body, self._enter(macro, item, scope), consumes)
        name, arguments = self._name_and_arguments(item, scope)
        pattern = Present(name, arguments, consumes, scope.places(item))
        return ((pattern,),)

    def _expand_right(self, items: Iterable[syntax.Item], scope: _Scope) -> Iterator[Product]:
        for item in items:
            self._count_part(item.place)
            if item.sign:
                scope.fail(f"'{item.sign}' belongs on the left side of a rule", item.place)
            if isinstance(item, syntax.Goal):
                scope.fail("a guard belongs on the left side of a rule", item.place)
            if isinstance(item, syntax.Group):
                if len(item.branches) > 1:
                    scope.fail("a disjunction belongs on the left side of a rule", item.place)
                yield from self._expand_right(item.branches[0], scope)
            elif macro := self._find_macro(item, scope):
                yield from self._expand_right(macro.body, self._enter(macro, item, scope))
            else:
                name, arguments = self._name_and_arguments(item, scope)
                yield Product(name, arguments, scope.places(item))

    def _name_and_arguments(self, pattern: syntax.Pattern, scope: _Scope) -> tuple[Term, Term]:
        """The predicate and the list of arguments; ``qp`` gives both as its own two arguments."""
        name, *arguments = self._instantiate(pattern, scope)
        if name != QUANTIFIED or len(arguments) != 2:
            return name, (LIST, *arguments)
        predicate, argument_list = arguments
        _check_quantified(predicate, argument_list, pattern.place, scope)
        if pattern.is_prs and isinstance(predicate, str):
            predicate = predicate_name(predicate)
        return predicate, argument_list

    def _find_macro(self, pattern: syntax.Pattern, scope: _Scope) -> syntax.Macro | None:
        """The macro that the pattern calls, or None if it stands for a fact."""
        if pattern.is_prs_fact:
            return None
        signature = _called_signature(pattern)
        definition = self._definitions.get(signature)
        if pattern.is_call and not definition:
            scope.fail(self._why_no_macro(signature), pattern.place)
        if isinstance(definition, syntax.Template):
            cause = f"{definition.name} is a template: call it as a statement, not inside a rule"
            scope.fail(cause, pattern.place)
        return definition

    def _why_no_macro(self, signature: Signature) -> str:
        called = _write_signature(signature)
        hint = suggestion(called, map(_write_signature, self._definitions))
        return f"unknown macro {called}{hint}"

    def _find_template(self, call: syntax.Call, scope: _Scope) -> syntax.Template:
        signature = _called_signature(call)
        definition = self._definitions.get(signature)
        if not isinstance(definition, syntax.Template):
            scope.fail(self._why_no_template(signature), call.place)
        return definition

    def _why_no_template(self, signature: Signature) -> str:
        name, arity = signature
        if signature in self._definitions:
            return f"{name} is a macro: use it inside a rule, or define it with '::'"
        templates = [
            definition
            for definition in self._definitions.values()
            if isinstance(definition, syntax.Template)
        ]
        arities = [str(len(template.parameters)) for template in templates if template.name == name]
        if arities:
            return f"the template {name} takes {' or '.join(arities)} arguments, not {arity}"
        hint = suggestion(name, [template.name for template in templates])
        hint = hint or "; a rule needs an arrow, and a table row '|-' before it"
        return f"unknown template {name}{hint}"

    def _enter(
        self, definition: Definition, call: syntax.Pattern | syntax.Call, scope: _Scope
    ) -> _Scope:
        """The scope in which the definition's body expands for this call."""
        active = (*scope.active, definition)
        if any(definition is outer for outer in scope.active):
            path = " -> ".join(called.name for called in active)
            kind = syntax.kind_name(definition)
            scope.fail(f"the {kind} {definition.name} calls itself: {path}", call.place)
        if len(active) > limits.RULE_DEPTH:
            scope.fail(f"calls nest deeper than the limit of {limits.RULE_DEPTH}", call.place)
        self.used.add(_called_signature(call))
        term = self._instantiate(call, scope)
        values = dict(zip(definition.parameters, term[1:], strict=True))
        calls = ((write_term(term), call.place), *scope.calls)
        return _Scope(values, next(self._numbers), active, calls)

    def _instantiate(
        self, item: syntax.Pattern | syntax.Goal | syntax.Call, scope: _Scope
    ) -> Compound:
        """The item's term, with the scope's values in place of its variables."""
        term = self._substitute_arguments(item.term, scope)
        if excess := oversize(term, limits.RULE_DEPTH):
            scope.fail(f"this expands to {excess}", item.place)
        for part in subterms(term):
            if isinstance(part, tuple) and part[0] == OPEN_TERM:
                _check_quantified(part[1], part[2], item.place, scope)
        return term

    def _substitute_arguments(self, term: Compound, scope: _Scope) -> Compound:
        return (term[0], *[self._substitute(argument, scope) for argument in term[1:]])

    def _substitute(self, term: Term, scope: _Scope) -> Term:
        if isinstance(term, tuple):
            return compound(self._substitute_arguments(term, scope))
        if isinstance(term, Variable) and scope.number != 0:
            if term not in scope.values:
                scope.values[term] = replace(term, scope=next(self._numbers))
            return scope.values[term]
        return term

    def _count_part(self, place: Place) -> None:
        self._parts += 1
        if self._parts > limits.RULE_SET_SIZE:
            cause = f"the rules expand past the limit of {limits.RULE_SET_SIZE:,} parts"
            raise RuleError(cause, place)


def _check_quantified(name: Term, arguments: Term, place: Place, scope: _Scope) -> None:
    if not isinstance(name, str | Variable) or not may_be_list(arguments):
        scope.fail("qp takes a predicate and a list: qp(Predicate, [A, B])", place)


def _called_signature(call: syntax.Pattern | syntax.Call) -> Signature:
    return call.term[0], len(call.term) - 1


def _write_signature(signature: Signature) -> str:
    name, arity = signature
    return f"{name}/{arity}"
