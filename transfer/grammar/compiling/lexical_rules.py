"""Lexical rules such as ``(^ OBJ)-->(^ SUBJ)``, which rewrite the schemata beside them."""

from dataclasses import replace

from transfer.errors import Place
from transfer.grammar.compiling.constraints import (
    LEXICAL_RULE,
    NULL,
    Alternative,
    Constraint,
    Operand,
    Path,
    SemanticForm,
)
from transfer.grammar.compiling.formulas import (
    Formula,
    all_of,
    alternatives_of,
    any_of,
    constraints_in,
)


def apply_lexical_rules(formula: Formula, place: Place | None) -> Formula:
    """In each alternative, all its rules at once."""
    if all(constraint.kind != LEXICAL_RULE for constraint in constraints_in(formula)):
        return formula
    return any_of(all_of(_rewritten(each)) for each in alternatives_of(formula, place))


def _rewritten(alternative: Alternative) -> list[Constraint]:
    rules = [each.operands for each in alternative if each.kind == LEXICAL_RULE]
    rewritten = []
    for constraint in alternative:
        if constraint.kind == LEXICAL_RULE:
            continue
        operands = tuple(_rewritten_operand(operand, rules) for operand in constraint.operands)
        # What was said of a suppressed function goes with it.
        pairs = zip(constraint.operands, operands, strict=True)
        if not any(new == NULL and old != NULL for old, new in pairs):
            rewritten.append(replace(constraint, operands=operands))
    return rewritten


def _rewritten_operand(operand: Operand, rules: list[tuple[Operand, ...]]) -> Operand:
    if isinstance(operand, SemanticForm):
        thematic = tuple(_rewritten_operand(each, rules) for each in operand.thematic)
        non_thematic = tuple(_rewritten_operand(each, rules) for each in operand.non_thematic)
        return SemanticForm(operand.name, thematic, non_thematic)
    if not isinstance(operand, Path):
        return operand
    for old, new in rules:
        assert isinstance(old, Path)
        length = len(old.attributes)
        if operand.start == old.start and operand.attributes[:length] == old.attributes:
            if not isinstance(new, Path):
                return new
            attributes = new.attributes + operand.attributes[length:]
            return Path(new.start, attributes, operand.uncertainty)
    return operand
