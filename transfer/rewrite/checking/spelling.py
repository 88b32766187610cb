"""What shows in the statements as written: lone variables, and definitions that nothing uses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from transfer.errors import Place
from transfer.prolog.terms import Variable, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.checking.hints import argument_count
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.ruleset import RuleSet
from transfer.system.shipped_files import is_shipped


class _Use(NamedTuple):
    """One occurrence of a variable, and the place of the pattern that has it."""

    variable: Variable
    place: Place


def lone_variables(rules: RuleSet) -> Iterator[Finding]:
    """Variables that occur only once, and so are likely misspelled."""
    for step in rules.source.steps:
        yield from _lone_in_step(step, set())
    for definition in rules.source.definitions.values():
        yield from _lone_in_definition(definition)


def _lone_in_definition(definition: syntax.Definition) -> Iterator[Finding]:
    parameters = [_Use(parameter, definition.place) for parameter in definition.parameters]
    if isinstance(definition, syntax.Macro):
        yield from _lone_among([*parameters, *_uses_in_items(definition.body)], set())
        return
    for step in definition.body:
        yield from _lone_in_step(step, set(definition.parameters))
    yield from _lone_among(parameters, _variables(_uses_in_steps(definition.body)))


def _lone_in_step(step: syntax.WrittenStep, outer: set[Variable]) -> Iterator[Finding]:
    """`outer` are the variables of the template and the iterations around the step."""
    if not isinstance(step, syntax.WrittenIteration):
        yield from _lone_among(_uses_in_steps([step]), outer)
        return
    left = _uses_in_items(step.left)
    yield from _lone_among(left, outer | _variables(_uses_in_steps(step.body)))
    for inner in step.body:
        yield from _lone_in_step(inner, outer | _variables(left))


def _uses_in_steps(steps: Iterable[syntax.WrittenStep]) -> list[_Use]:
    uses = []
    for step in steps:
        if isinstance(step, syntax.Call):
            uses += [_Use(variable, step.place) for variable in variables(step.term)]
        elif isinstance(step, syntax.WrittenRule):
            uses += _uses_in_items([*step.left, *step.right])
        else:
            uses += _uses_in_items(step.left) + _uses_in_steps(step.body)
    return uses


def _uses_in_items(items: Iterable[syntax.Item]) -> list[_Use]:
    uses = []
    for item in items:
        if isinstance(item, syntax.Group):
            for branch in item.branches:
                uses += _uses_in_items(branch)
        else:
            uses += [_Use(variable, item.place) for variable in variables(item.term)]
    return uses


def _variables(uses: Iterable[_Use]) -> set[Variable]:
    return {use.variable for use in uses}


def _lone_among(uses: list[_Use], used_elsewhere: set[Variable]) -> Iterator[Finding]:
    counts = Counter(use.variable for use in uses)
    for variable, place in uses:
        name = variable.name
        is_meant_to_be_lone = name.startswith(("_", "%%"))
        if counts[variable] > 1 or variable in used_elsewhere or is_meant_to_be_lone:
            continue
        hint = _lone_variable_hint(name, {*counts, *used_elsewhere} - {variable})
        yield Finding(f"the variable {name} is used only once{hint}", (_locate_name(name, place),))


def _lone_variable_hint(name: str, others: set[Variable]) -> str:
    looks_like_label = len(name) > 1 and name.isalpha() and name.isupper()
    if looks_like_label:
        return f"; the label is written '{name}'"
    longer_names = [other.name for other in others if len(other.name.lstrip("%")) > 1]
    mark = "%" if name.startswith("%") else "_"
    return suggestion(name, longer_names) or f"; if that is meant, write {mark}{name}"


def _locate_name(name: str, pattern_place: Place) -> Place:
    """A variable has no place of its own; it is sought in its pattern's line."""
    whole_name = re.compile(rf"(?<![\w%']){re.escape(name)}(?![\w'])")
    found = whole_name.search(pattern_place.line_text, (pattern_place.column or 1) - 1)
    return replace(pattern_place, column=found.start() + 1) if found else pattern_place


def unused_definitions(rules: RuleSet) -> Iterator[Finding]:
    """Macros and templates that nothing calls."""
    used = rules.loaded.used_definitions
    # A statement that was skipped for a mistake may hold the call.
    unread_words = set(re.findall(r"\w+", " ".join(rules.source.unread)))
    for signature, definition in rules.source.definitions.items():
        may_be_called = signature in used or definition.name in unread_words
        if may_be_called or _is_in_library(definition, rules):
            continue
        kind = syntax.kind_name(definition)
        hint = _unused_definition_hint(signature, used)
        yield Finding(f"the {kind} {definition.name} is unused{hint}", (definition.place,))


def _is_in_library(definition: syntax.Definition, rules: RuleSet) -> bool:
    """A shipped file that is included is a library for several sets, and for their users."""
    file = definition.place.file
    return is_shipped(file) and file != str(rules.files[0])


def _unused_definition_hint(signature: syntax.Signature, used: set[syntax.Signature]) -> str:
    name, arity = signature
    used_names = [used_name for used_name, _ in used]
    if name in used_names:
        return f"; the {name} in use does not have {argument_count(arity)}"
    return suggestion(name, used_names, likeness=0.8)
