"""Schemata that are well formed, but hardly mean what their writer meant."""

from collections.abc import Iterator

from transfer.errors import Notice
from transfer.grammar.checking.inventory import Inventory
from transfer.grammar.checking.vocabulary import Vocabulary
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import SemanticForm
from transfer.grammar.compiling.designators import is_anchored
from transfer.grammar.reading import syntax
from transfer.grammar.reading.source import Source
from transfer.grammar.reading.syntax import Definition, Expression, Symbol, parts_of


def equated_atoms(inventory: Inventory) -> Iterator[Notice]:
    """As in ``CASE=nom``. Only a parameter makes sense of such a comparison."""
    for written, parameters in _with_parameters(inventory):
        for part in parts_of(written):
            if not isinstance(part, syntax.Relation) or part.operator not in ("=", "=c"):
                continue
            left, right = _atom(part.left, parameters), _atom(part.right, parameters)
            if left and right and left != right:
                cause = f"{left} {part.operator} {right} can never hold, as both are atoms"
                yield Notice(f"{cause}; did you mean (^ {left})?", part.place)


def _with_parameters(inventory: Inventory) -> Iterator[tuple[object, list[str]]]:
    source = inventory.source
    for rules in source.rules.values():
        for rule in rules:
            yield rule.right_side, [parameter.name for parameter in rule.parameters]
    for definition in (*source.macros.values(), *source.templates.values()):
        yield definition.body, list(definition.parameters)
    for subentry in inventory.subentries:
        yield subentry.schemata, []


def _atom(expression: Expression, parameters: list[str]) -> str | None:
    if not isinstance(expression, Symbol) or is_anchored(expression):
        return None
    if any(parameter in expression.name for parameter in parameters):
        return None
    return expression.name


def functions_as_atoms(inventory: Inventory) -> Iterator[Notice]:
    """As in ``'sleep<SUBJ>'``, the way of textbooks."""
    governable = inventory.source.configuration.text("GOVERNABLERELATIONS").split()
    for constraint in inventory.constraints:
        forms = [each for each in constraint.operands if isinstance(each, SemanticForm)]
        for argument in (each for form in forms for each in (*form.thematic, *form.non_thematic)):
            if argument in governable:
                cause = f"the argument {argument} is an atom; did you mean (^ {argument})?"
                yield Notice(cause, constraint.origin.place)


def uncalled_paths(inventory: Inventory, vocabulary: Vocabulary) -> Iterator[Notice]:
    """As in ``(^ PATH OBJ)``, where ``PATH = COMP*.``"""
    for attribute, uses in vocabulary.attributes.items():
        definition = _definition(inventory.source, attribute)
        if definition and _is_path(definition, vocabulary):
            cause = (
                f"{attribute} is an attribute here; for the path of that name, write @{attribute}"
            )
            yield Notice(cause, inventory.place_of(attribute, uses[0].origin))


def _definition(source: Source, name: str) -> Definition | None:
    return source.templates.get(name) or source.macros.get(name)


def _is_path(definition: Definition, vocabulary: Vocabulary) -> bool:
    """Whether it is made of other attributes. A template is often named for the one it sets."""
    parts = list(parts_of(definition.body))
    names = {part.name for part in parts if isinstance(part, Symbol)}
    if any(isinstance(part, syntax.Call) for part in parts) or names & {kinds.UP, kinds.DOWN}:
        return False
    return definition.name not in names and not names.isdisjoint(vocabulary.attributes)
