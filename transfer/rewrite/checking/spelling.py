"""What shows in the statements as written: lone variables, and definitions that nothing uses."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from transfer.errors import Place
from transfer.prolog.terms import Variable, variables
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.tracing.naming import is_shipped

_Use = tuple[Variable, Place]


def lone_variables(rules: RuleSet) -> Iterator[Finding]:
    for step in rules.source.steps:
        yield from _in_step(step, [])
    for definition in rules.source.definitions.values():
        parameters = [(it, definition.place) for it in definition.parameters]
        if isinstance(definition, syntax.Macro):
            yield from _lone([*parameters, *_in_items(definition.body)], set())
        else:
            for step in definition.body:
                yield from _in_step(step, parameters)
            inside = {it for step in definition.body for it, _ in _all_uses(step)}
            yield from _lone(parameters, inside)


def _in_step(step: syntax.WrittenStep, outer: list[_Use]) -> Iterator[Finding]:
    given = {variable for variable, _ in outer}
    if isinstance(step, syntax.WrittenIteration):
        own = _in_items(step.left)
        yield from _lone(own, given | {it for inner in step.body for it, _ in _all_uses(inner)})
        for inner in step.body:
            yield from _in_step(inner, outer + own)
    else:
        yield from _lone(_all_uses(step), given)


def _all_uses(step: syntax.WrittenStep) -> list[_Use]:
    if isinstance(step, syntax.Call):
        return [(it, step.place) for it in variables(step.term)]
    if isinstance(step, syntax.WrittenRule):
        return _in_items([*step.left, *step.right])
    return _in_items(step.left) + [use for inner in step.body for use in _all_uses(inner)]


def _in_items(items: Iterable[syntax.Item]) -> list[_Use]:
    uses = []
    for item in items:
        if isinstance(item, syntax.Group):
            uses += _in_items(inner for branch in item.branches for inner in branch)
        else:
            uses += [(variable, item.place) for variable in variables(item.term)]
    return uses


def _lone(uses: list[_Use], elsewhere: set[Variable]) -> Iterator[Finding]:
    counts = Counter(variable for variable, _ in uses)
    for variable, place in uses:
        name = variable.name
        if counts[variable] == 1 and variable not in elsewhere and not name.startswith(("_", "%%")):
            others = [
                it.name
                for it in (*counts, *elsewhere)
                if it != variable and len(it.name.lstrip("%")) > 1
            ]
            mark = "%" if name.startswith("%") else "_"
            hint = suggestion(name, others) or f"; if that is meant, write {mark}{name}"
            if len(name) > 1 and name.isalpha() and name.isupper():
                hint = f"; the label is written '{name}'"
            yield Finding(f"the variable {name} is used only once{hint}", (_at_name(name, place),))


def _at_name(name: str, place: Place) -> Place:
    """A variable has no place of its own; it is sought in its pattern's line."""
    pattern = re.compile(rf"(?<![\w%']){re.escape(name)}(?![\w'])")
    found = pattern.search(place.line_text, (place.column or 1) - 1)
    return replace(place, column=found.start() + 1) if found else place


def unused_definitions(rules: RuleSet) -> Iterator[Finding]:
    """A shipped file of macros is a library for several sets, and for their users."""
    used = [name for name, _ in rules.loaded.used_definitions]
    unread = set(re.findall(r"\w+", " ".join(rules.source.unread)))
    for signature, definition in rules.source.definitions.items():
        file = definition.place.file
        is_library = is_shipped(file) and file != str(rules.files[0])
        if (
            signature not in rules.loaded.used_definitions
            and not is_library
            and signature[0] not in unread
        ):
            kind = "macro" if isinstance(definition, syntax.Macro) else "template"
            name, arity = signature
            if name in used:
                hint = f"; the {name} in use does not have {arity} argument{'s' * (arity != 1)}"
            else:
                hint = suggestion(name, used, 0.8)
            yield Finding(f"the {kind} {name} is unused{hint}", (definition.place,))
