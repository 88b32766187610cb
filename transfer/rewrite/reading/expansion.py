"""Expanding macros, templates and disjunctions."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import NoReturn

from transfer import limits
from transfer.errors import Place, RuleError
from transfer.prolog.terms import (
    LIST,
    OPEN_LIST,
    Compound,
    Term,
    Variable,
    compound,
    is_list,
    predicate_name,
)
from transfer.prolog.writer import write_term
from transfer.rewrite import rules
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.reading.includes import Definition, Signature
from transfer.rewrite.reading.prs_names import with_plain_names
from transfer.rewrite.rules import Absent, Check, Conjunction, Origin, Present, Product, Step
from transfer.rewrite.running.store import oversize

_STOP = Product("stop", (LIST,))


@dataclass(frozen=True, slots=True)
class _Scope:
    """One expansion: its arguments, the number of its own variables, and how it was reached."""

    arguments: dict[Variable, Term]
    number: int = 0
    active: tuple[Definition, ...] = ()
    calls: tuple[tuple[str, Place], ...] = ()

    def places(self, item: syntax.Item) -> tuple[Place, ...]:
        return (item.place, *(place for _, place in self.calls))

    def fail(self, cause: str, place: Place) -> NoReturn:
        raise RuleError(cause, place, Origin(place, self.calls).notes())


class Expander:
    def __init__(self, definitions: dict[Signature, Definition]) -> None:
        self._definitions = definitions
        self._numbers = count(1)
        self._size = 0
        self.used: set[Signature] = set()

    def steps(self, written: Iterable[syntax.WrittenStep]) -> list[Step]:
        return list(self._steps(written, _Scope({})))

    def products(self, items: Iterable[syntax.Item]) -> list[Product]:
        return list(self._products(items, _Scope({})))

    def _steps(self, written: Iterable[syntax.WrittenStep], scope: _Scope) -> Iterator[Step]:
        for step in written:
            self._grow(step.place)
            if isinstance(step, syntax.Call):
                template = self._template(step, scope)
                yield from self._steps(template.body, self._enter(template, step, scope))
                continue
            origin = Origin(step.place, scope.calls, step.file)
            if isinstance(step, syntax.WrittenIteration):
                body = tuple(self._steps(step.body, scope))
                yield rules.Iteration(self._left(step.left, scope, True), body, origin)
            else:
                right = list(self._products(step.right, scope))
                made = tuple(product for product in right if product != _STOP)
                left = self._left(step.left, scope, True)
                rule = rules.Rule(left, step.arrow, made, len(made) < len(right), origin)
                yield with_plain_names(rule) if step.file.is_prs else rule

    def _left(
        self, items: Iterable[syntax.Item], scope: _Scope, consumes: bool
    ) -> tuple[Conjunction, ...]:
        branches: list[Conjunction] = [()]
        for item in items:
            self._grow(item.place)
            ways = self._ways(item, scope, consumes and not item.sign)
            if item.sign == syntax.NEGATION:
                ways = (tuple(Absent(way, scope.places(item)) for way in ways),)
            if len(branches) * len(ways) > limits.RULE_BRANCHES:
                cause = f"the disjunctions multiply past the limit of {limits.RULE_BRANCHES:,}"
                scope.fail(cause, item.place)
            branches = [branch + way for branch in branches for way in ways]
            if max(map(len, branches)) > limits.RULE_PATTERNS:
                scope.fail(f"more patterns than the limit of {limits.RULE_PATTERNS}", item.place)
        return tuple(branches)

    def _ways(self, item: syntax.Item, scope: _Scope, consumes: bool) -> tuple[Conjunction, ...]:
        if isinstance(item, syntax.Group):
            return tuple(way for part in item.branches for way in self._left(part, scope, consumes))
        if isinstance(item, syntax.Goal):
            return ((Check(self._instance(item, scope), item.place),),)
        if macro := self._macro(item, scope):
            return self._left(macro.body, self._enter(macro, item, scope), consumes)
        return ((Present(*self._name_and_arguments(item, scope), consumes, scope.places(item)),),)

    def _products(self, items: Iterable[syntax.Item], scope: _Scope) -> Iterator[Product]:
        for item in items:
            self._grow(item.place)
            if item.sign:
                scope.fail(f"'{item.sign}' belongs on the left side of a rule", item.place)
            if isinstance(item, syntax.Goal):
                scope.fail("a guard belongs on the left side of a rule", item.place)
            if isinstance(item, syntax.Group):
                if len(item.branches) > 1:
                    scope.fail("a disjunction belongs on the left side of a rule", item.place)
                yield from self._products(item.branches[0], scope)
            elif macro := self._macro(item, scope):
                yield from self._products(macro.body, self._enter(macro, item, scope))
            else:
                yield Product(*self._name_and_arguments(item, scope), scope.places(item))

    def _name_and_arguments(self, pattern: syntax.Pattern, scope: _Scope) -> tuple[Term, Term]:
        name, *arguments = self._instance(pattern, scope)
        if name != rules.QUANTIFIED or len(arguments) != 2:
            return name, (LIST, *arguments)
        name, listed = arguments
        is_open = isinstance(listed, Variable) or (type(listed) is tuple and listed[0] == OPEN_LIST)
        if not isinstance(name, str | Variable) or not (is_open or is_list(listed)):
            scope.fail("qp takes a predicate and a list: qp(Predicate, [A, B])", pattern.place)
        is_prs = pattern.is_call is not None
        return predicate_name(name) if is_prs and isinstance(name, str) else name, listed

    def _macro(self, pattern: syntax.Pattern, scope: _Scope) -> syntax.Macro | None:
        if pattern.is_call is False:
            return None
        name, arity = pattern.term[0], len(pattern.term) - 1
        found = self._definitions.get((name, arity))
        if pattern.is_call and not found:
            known = [f"{other}/{its}" for other, its in self._definitions]
            scope.fail(
                f"unknown macro {name}/{arity}{suggestion(f'{name}/{arity}', known)}", pattern.place
            )
        if isinstance(found, syntax.Template):
            cause = f"{found.name} is a template: call it as a statement, not inside a rule"
            scope.fail(cause, pattern.place)
        return found

    def _template(self, call: syntax.Call, scope: _Scope) -> syntax.Template:
        found = self._definitions.get((call.term[0], len(call.term) - 1))
        if not isinstance(found, syntax.Template):
            self._refuse_call(call, scope)
        return found

    def _refuse_call(self, call: syntax.Call, scope: _Scope) -> NoReturn:
        name, arity = call.term[0], len(call.term) - 1
        if (name, arity) in self._definitions:
            scope.fail(
                f"{name} is a macro: use it inside a rule, or define it with '::'", call.place
            )
        known = [key for key, it in self._definitions.items() if isinstance(it, syntax.Template)]
        if arities := [str(other) for known_name, other in known if known_name == name]:
            cause = f"the template {name} takes {' or '.join(arities)} arguments, not {arity}"
            scope.fail(cause, call.place)
        hint = suggestion(name, [known_name for known_name, _ in known])
        hint = hint or "; a rule needs an arrow, and a table row '|-' before it"
        scope.fail(f"unknown template {name}{hint}", call.place)

    def _enter(
        self, target: Definition, call: syntax.Pattern | syntax.Call, scope: _Scope
    ) -> _Scope:
        kind = "macro" if isinstance(target, syntax.Macro) else "template"
        if any(target is active for active in scope.active):
            path = " -> ".join(definition.name for definition in (*scope.active, target))
            scope.fail(f"the {kind} {target.name} calls itself: {path}", call.place)
        if len(scope.active) >= limits.RULE_DEPTH:
            scope.fail(f"calls nest deeper than the limit of {limits.RULE_DEPTH}", call.place)
        self.used.add((target.name, len(target.parameters)))
        term = self._instance(call, scope)
        arguments = dict(zip(target.parameters, term[1:], strict=True))
        calls = ((write_term(term), call.place), *scope.calls)
        return _Scope(arguments, next(self._numbers), (*scope.active, target), calls)

    def try_out(self, definition: Definition) -> None:
        """Expand a definition by itself, so that one that nothing calls yet is checked too."""
        scope, used = _Scope({}, 0, (definition,)), set(self.used)
        try:
            if isinstance(definition, syntax.Macro):
                self._left(definition.body, scope, True)
            else:
                list(self._steps(definition.body, scope))
        finally:
            self.used = used

    def _instance(
        self, item: syntax.Pattern | syntax.Goal | syntax.Call, scope: _Scope
    ) -> Compound:
        term = (item.term[0], *[self._substitute(part, scope) for part in item.term[1:]])
        if excess := oversize(term, limits.RULE_DEPTH):
            scope.fail(f"this expands to {excess}", item.place)
        return term

    def _substitute(self, term: Term, scope: _Scope) -> Term:
        if isinstance(term, Variable):
            if term not in scope.arguments:
                number = next(self._numbers) if scope.number else term.scope
                scope.arguments[term] = replace(term, scope=number)
            return scope.arguments[term]
        if isinstance(term, tuple):
            return compound((term[0], *[self._substitute(part, scope) for part in term[1:]]))
        return term

    def _grow(self, place: Place) -> None:
        self._size += 1
        if self._size > limits.RULE_SET_SIZE:
            raise RuleError(
                f"the rules expand past the limit of {limits.RULE_SET_SIZE:,} parts", place
            )
