"""Designators as operands. A path with a few alternatives gives an operand for each."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import product

from transfer import limits
from transfer.errors import Place, RuleError
from transfer.grammar.compiling import constraints, regular
from transfer.grammar.compiling.calls import Calls, name_of, without_brackets
from transfer.grammar.compiling.constraints import (
    MEMBER,
    UPWARD,
    Alternatives,
    Instance,
    Operand,
    Path,
    Selection,
    SemanticForm,
    Stem,
)
from transfer.grammar.compiling.regular import Regular
from transfer.grammar.reading import syntax
from transfer.grammar.reading.source import Source
from transfer.grammar.reading.syntax import Expression, Expressions, Symbol

_STARTS = (
    *(constraints.UP, constraints.DOWN, constraints.NODE, constraints.MOTHER_NODE),
    *(constraints.HOLDER, constraints.VALUE),
)
_F_STRUCTURES = {constraints.NODE: constraints.DOWN, constraints.MOTHER_NODE: constraints.UP}


class Designators:
    def __init__(
        self, source: Source, calls: Calls, compile_off_path: Callable[[Expressions], Alternatives]
    ) -> None:
        self._source = source
        self._calls = calls
        self._compile_off_path = compile_off_path

    def operands(self, expression: Expression, place: Place) -> list[Operand]:
        """Raises `RuleError`."""
        expression = without_brackets(expression)
        if isinstance(expression, Symbol):
            return [_symbol(expression.name)]
        if isinstance(expression, syntax.Form):
            return self._forms(expression, place)
        if isinstance(expression, syntax.Call):
            with self._named(expression) as body:
                return self.operands(body, place)
        if isinstance(expression, syntax.Projection):
            return [
                _projected(path, expression.name) for path in self.paths(expression.item, place)
            ]
        if isinstance(expression, syntax.Parentheses):
            return list(self._parenthesised(expression))
        if isinstance(expression, syntax.Restriction):
            raise RuleError("restriction is supported only on a whole side of an equation", place)
        raise RuleError("expected a designator, such as ^, (^ SUBJ) or an atom", place)

    def paths(self, expression: Expression, place: Place) -> list[Path]:
        paths = []
        for operand in self.operands(expression, place):
            if not isinstance(operand, Path):
                found = f", not {operand}" if isinstance(operand, str) else ""
                raise RuleError(f"expected ^, !, a local name or a path{found}", place)
            paths.append(operand)
        return paths

    @contextmanager
    def _named(self, call: syntax.Call) -> Iterator[Expression]:
        name = name_of(call.name, call.place, "the path")
        definition = self._source.templates.get(name) or self._source.macros.get(name)
        if not definition:
            raise RuleError(f"no path is named {name}", call.place)
        with self._calls.body(definition, call.arguments, call.place, True) as body:
            yield body

    def _forms(self, form: syntax.Form, place: Place) -> list[Operand]:
        name = without_brackets(form.name)
        if isinstance(name, syntax.Form):
            name = name.name
        is_constant = isinstance(name, Symbol) and not name.name.startswith("%")
        names: list[Operand] = (
            [syntax.unescaped(name_of(name, place, "the predicate"))]
            if is_constant
            else self.operands(name, place)
        )
        arguments = [self.operands(each, place) for each in (*form.thematic, *form.non_thematic)]
        if any(isinstance(each[0], Path) and each[0].uncertainty for each in arguments):
            raise RuleError("an uncertain path is not supported as a predicate's argument", place)
        split = len(form.thematic)
        return [
            SemanticForm(chosen[0], chosen[1 : split + 1], chosen[split + 1 :])
            for chosen in product(names, *arguments)
        ]

    def _parenthesised(self, parentheses: syntax.Parentheses) -> list[Path]:
        items, place = parentheses.items, parentheses.place
        if items and _is_anchored(items[0]):
            paths = self.paths(items[0], place)
            for is_selection, run in _runs(items[1:]):
                if is_selection:
                    attributes = self.operands(run[0], place)
                    paths = [Path(Selection(*pair)) for pair in product(paths, attributes)]
                else:
                    paths = _extended(paths, self._sequence(run, place, False), place)
            return paths
        if items and _is_anchored(items[-1]):
            steps = self._sequence(items[:-1], place, True)
            return _extended(self.paths(items[-1], place), steps, place)
        raise RuleError("a path begins or ends with ^, ! or a local name", place)

    def _sequence(self, items: Expressions, place: Place, is_upward: bool) -> Regular:
        steps = [self._step(item, place, is_upward) for item in items]
        return regular.sequence(*(steps[::-1] if is_upward else steps))

    def _step(self, item: Expression, place: Place, is_upward: bool) -> Regular:
        if isinstance(item, Symbol) and not _is_anchored(item):
            if item.name == regular.OTHER:
                raise RuleError("? is not supported as a step; list the attributes", place)
            return regular.symbol(UPWARD * is_upward + syntax.unescaped(item.name))
        if isinstance(item, syntax.Annotated):
            off_path = self._compile_off_path(item.schemata)
            return _with_off_path(self._step(item.item, place, is_upward), off_path)
        if isinstance(item, syntax.Repeat):
            return regular.repeat(self._step(item.item, place, is_upward), item.least, item.most)
        if isinstance(item, syntax.Brackets):
            return self._sequence(item.items, place, is_upward)
        if isinstance(item, syntax.Parentheses):
            return regular.union(regular.EMPTY, self._sequence(item.items, place, is_upward))
        if isinstance(item, syntax.Braces):
            parts = [self._sequence(items, place, is_upward) for items in item.alternatives]
            return regular.union(*parts)
        if isinstance(item, syntax.Call):
            with self._named(item) as body:
                return self._step(body, place, is_upward)
        raise RuleError("expected an attribute as a step of this path", place)


def _symbol(name: str) -> Operand:
    if name == syntax.STEM:
        return Stem()
    if name in _STARTS or name.startswith("%"):
        return Path(name)
    if len(name) > 1 and name.endswith("_") and not name.endswith("`_"):
        return Instance(syntax.unescaped(name))
    return syntax.plain_category(name)


def _is_anchored(item: Expression) -> bool:
    """Whether it stands for a value, rather than for steps."""
    item = without_brackets(item)
    if isinstance(item, Symbol):
        return item.name in _STARTS or item.name.startswith("%")
    if isinstance(item, syntax.Parentheses):
        return any(map(_is_anchored, item.items))
    return isinstance(item, syntax.Projection | syntax.Restriction)


def _runs(items: Expressions) -> list[tuple[bool, Expressions]]:
    """The runs of steps, and between them each item whose value is the attribute."""
    runs: list[tuple[bool, Expressions]] = []
    for item in items:
        follows_step = bool(runs) and not runs[-1][0]
        if follows_step and isinstance(item, Symbol) and item.name == constraints.NODE:
            # A star that stands apart from its step.
            *earlier, last = runs[-1][1]
            runs[-1] = False, (*earlier, syntax.Repeat(last, 0, None))
        elif follows_step and not _is_anchored(item):
            runs[-1] = False, (*runs[-1][1], item)
        else:
            runs.append((_is_anchored(item), (item,)))
    return runs


def _projected(path: Path, projection: str) -> Path:
    if projection == constraints.PHI and path in map(Path, _F_STRUCTURES):
        return Path(_F_STRUCTURES[str(path.start)])
    if path.uncertainty:
        uncertainty = regular.sequence(path.uncertainty, regular.symbol(projection))
        return replace(path, uncertainty=uncertainty)
    return replace(path, attributes=(*path.attributes, projection))


def _with_off_path(steps: Regular, off_path: Alternatives) -> Regular:
    operator, *operands = steps
    if operator == "symbol":
        return regular.symbol(operands[0], (*operands[1], off_path))
    return (operator, *(_with_off_path(operand, off_path) for operand in operands))


def _extended(paths: list[Path], steps: Regular, place: Place) -> list[Path]:
    strings = _plain_strings(steps, place)
    extended = []
    for path in paths:
        if path.uncertainty:
            extended.append(replace(path, uncertainty=regular.sequence(path.uncertainty, steps)))
        elif strings is None:
            extended.append(replace(path, uncertainty=steps))
        else:
            extended += [replace(path, attributes=path.attributes + each) for each in strings]
    return list(dict.fromkeys(extended))


def _plain_strings(steps: Regular, place: Place) -> list[tuple[str, ...]] | None:
    """All that the steps spell, unless they repeat, climb, pick members or have constraints."""
    operator, *operands = steps
    if operator == "symbol":
        name, off_path = operands
        return None if off_path or name == MEMBER or name.startswith(UPWARD) else [(name,)]
    if operator == "star":
        return None
    strings: list[tuple[str, ...]] = [] if operator == "union" else [()]
    for operand in operands:
        part = _plain_strings(operand, place)
        if part is None:
            return None
        if operator == "union":
            strings += part
        else:
            strings = [first + second for first in strings for second in part]
        if len(strings) > limits.RULE_BRANCHES:
            cause = f"this spells more paths than the limit of {limits.RULE_BRANCHES:,}"
            raise RuleError(cause, place)
    return strings
