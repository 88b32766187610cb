"""Constraints written out as schemata, for messages."""

from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling.constraints import (
    UPWARD,
    Constraint,
    Instance,
    Operand,
    Path,
    Selection,
    SemanticForm,
    Stem,
)
from transfer.grammar.compiling.regular import EMPTY, Regular, symbols_in
from transfer.grammar.reading.syntax import STEM


def spelled(constraint: Constraint) -> str:
    """As it is once its templates are expanded and its lexical rules applied."""
    kind, details = constraint.kind, constraint.details
    operands = list(map(spelled_operand, constraint.operands))
    negation = "" if constraint.is_positive else "~"
    if kind == kinds.EXISTS:
        return negation + operands[0]
    if kind == kinds.IS_AMONG and len(details) == 1:
        return f"{operands[0]} {'~=' if negation else '=c'} {details[0]}"
    if kind == kinds.IS_AMONG:
        return f"{operands[0]} {'~$' if negation else '$c'} {{{' '.join(details)}}}"
    if kind == kinds.HAS_CATEGORY:
        return f"{negation}@(CAT {operands[0]} {{{' '.join(details)}}})"
    if kind == kinds.RESTRICTED_EQUATION:
        return " = ".join("\\".join([operand, *details]) for operand in operands)
    if len(operands) == 2 and kind != kinds.CONCATENATION:
        return f"{operands[0]} {negation}{kind} {operands[1]}"
    return f"@({' '.join([kind, *operands, *details])})"


def spelled_operand(operand: Operand) -> str:
    if isinstance(operand, Path):
        return _path(operand)
    if isinstance(operand, SemanticForm):
        thematic, others = (
            " ".join(map(spelled_operand, arguments))
            for arguments in (operand.thematic, operand.non_thematic)
        )
        arguments = f"<{thematic}>{others}" if thematic or others else ""
        return f"'{spelled_operand(operand.name)}{arguments}'"
    if isinstance(operand, Stem):
        return STEM + "_" * operand.is_instantiated
    return operand.name if isinstance(operand, Instance) else operand


def _path(path: Path) -> str:
    if isinstance(path.start, Selection):
        start = f"({_path(path.start.holder)} {spelled_operand(path.start.attribute)})"
    else:
        # Each call of a template has numbered its local names.
        start = path.start.partition("#")[0]
    for attribute in path.attributes:
        if kinds.is_projection(attribute):
            start = attribute + start
        else:
            start = f"{start[:-1]} {attribute})" if start[0] == "(" else f"({start} {attribute})"
    return _with_steps(start, path.uncertainty) if path.uncertainty else start


def _with_steps(start: str, steps: Regular) -> str:
    directions = {name.startswith(UPWARD) for name, _ in symbols_in(steps)}
    if len(directions) > 1:
        for part in steps[1:]:
            start = _with_steps(start, part)
        return start
    return (
        f"({_steps(steps, True)} {start})"
        if True in directions
        else f"({start} {_steps(steps, False)})"
    )


def _steps(steps: Regular, is_upward: bool) -> str:
    operator, *operands = steps
    if operator == "symbol":
        return str(operands[0]).removeprefix(UPWARD) + ": ..." * bool(operands[1])
    parts = [_steps(operand, is_upward) for operand in operands if operand != EMPTY]
    if operator == "star":
        return f"[{parts[0]}]*" if " " in parts[0] else f"{parts[0]}*"
    if operator == "union":
        return f"({' '.join(parts)})" if EMPTY in operands else f"{{{'|'.join(parts)}}}"
    return " ".join(parts[::-1] if is_upward else parts)
