"""Designators as the operands of constraints."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import reduce

from transfer.errors import Place, RuleError
from transfer.grammar.compiling import constraints, regular
from transfer.grammar.compiling.calls import Calls, MalformedError, name_of, without_brackets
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
_PRINTED_ARROWS = ("↑", "↓")
_F_STRUCTURES = {constraints.NODE: constraints.DOWN, constraints.MOTHER_NODE: constraints.UP}


class Designators:
    def __init__(
        self, source: Source, calls: Calls, compile_off_path: Callable[[Expressions], Alternatives]
    ) -> None:
        self._source = source
        self._calls = calls
        self._compile_off_path = compile_off_path

    def operand(self, expression: Expression, place: Place) -> Operand:
        """Raises `RuleError`."""
        expression = without_brackets(expression)
        if isinstance(expression, Symbol):
            if expression.name in _PRINTED_ARROWS:
                raise MalformedError("write ^ for ↑, and ! for ↓", place)
            return _symbol(expression.name)
        if isinstance(expression, syntax.Form):
            return self._form(expression, place)
        if isinstance(expression, syntax.Call):
            with self._named(expression) as body:
                return self.operand(body, place)
        if isinstance(expression, syntax.Projection):
            return _projected(self.path(expression.item, place), expression.name)
        if isinstance(expression, syntax.Parentheses):
            return self._parenthesised(expression)
        if isinstance(expression, syntax.Restriction):
            raise RuleError("restriction is not supported within a path", place)
        raise MalformedError("expected a designator, such as ^, (^ SUBJ) or an atom", place)

    def path(self, expression: Expression, place: Place) -> Path:
        operand = self.operand(expression, place)
        if not isinstance(operand, Path):
            found = f", not {operand}" if isinstance(operand, str) else ""
            raise MalformedError(f"expected ^, !, a local name or a path{found}", place)
        return operand

    def fresh_name(self) -> Path:
        return Path("%value" + self._calls.fresh_suffix())

    @contextmanager
    def _named(self, call: syntax.Call) -> Iterator[Expression]:
        name = name_of(call.name, call.place, "the path")
        definition = self._source.templates.get(name) or self._source.macros.get(name)
        if not definition and (once := syntax.without_plus(name)):
            yield syntax.Repeat(replace(call, name=Symbol(once, call.place)), 1, None)
            return
        if not definition:
            raise MalformedError(f"no path is named {name}", call.place)
        with self._calls.body(definition, call.arguments, call.place, True) as body:
            yield body

    def _form(self, form: syntax.Form, place: Place) -> SemanticForm:
        written = without_brackets(form.name)
        if isinstance(written, syntax.Form):
            written = written.name
        if isinstance(written, Symbol) and not _is_variable(written.name):
            name: Operand = syntax.unescaped(written.name)
        else:
            name = self.operand(written, place)
        thematic = tuple(self.operand(each, place) for each in form.thematic)
        others = tuple(self.operand(each, place) for each in form.non_thematic)
        if any(isinstance(each, Path) and each.uncertainty for each in (*thematic, *others)):
            raise RuleError("an uncertain path is not supported as a predicate's argument", place)
        return SemanticForm(name, thematic, others)

    def _parenthesised(self, parentheses: syntax.Parentheses) -> Path:
        items, place = parentheses.items, parentheses.place
        if items and is_anchored(items[0]):
            path = self.path(items[0], place)
            for is_selection, run in _runs(items[1:]):
                if is_selection:
                    path = Path(Selection(path, self.operand(run[0], place)))
                else:
                    path = extended(path, self._sequence(run, place, False))
            return path
        if items and is_anchored(items[-1]):
            return extended(self.path(items[-1], place), self._sequence(items[:-1], place, True))
        raise MalformedError("a path begins or ends with ^, ! or a local name", place)

    def _sequence(self, items: Expressions, place: Place, is_upward: bool) -> Regular:
        steps = [self._step(item, place, is_upward) for item in syntax.with_repeats(items)]
        return regular.sequence(*(steps[::-1] if is_upward else steps))

    def _step(self, item: Expression, place: Place, is_upward: bool) -> Regular:
        if isinstance(item, Symbol) and not is_anchored(item):
            if item.name == regular.OTHER:
                raise RuleError("? is not supported as a step; list the attributes", place)
            if once := syntax.without_plus(item.name):
                return regular.repeat(self._step(Symbol(once, place), place, is_upward), 1, None)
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
        raise MalformedError("expected an attribute as a step of this path", place)


def _symbol(name: str) -> Operand:
    if name.removesuffix("_") == syntax.STEM:
        return Stem(name != syntax.STEM)
    if name in _STARTS or syntax.is_local_name(name):
        return Path(name)
    if len(name) > 1 and name.endswith("_") and not name.endswith("`_"):
        return Instance(syntax.unescaped(name))
    return syntax.plain_category(name)


def _is_variable(name: str) -> bool:
    return name == syntax.STEM or syntax.is_local_name(name)


def is_anchored(item: Expression) -> bool:
    """Whether it stands for a value, rather than for steps."""
    item = without_brackets(item)
    if isinstance(item, Symbol):
        return item.name in (*_STARTS, *_PRINTED_ARROWS) or _is_variable(item.name)
    if isinstance(item, syntax.Parentheses):
        return any(map(is_anchored, item.items))
    return isinstance(item, syntax.Projection | syntax.Restriction)


def _runs(items: Expressions) -> list[tuple[bool, Expressions]]:
    """The runs of steps, and between them each item whose value is the attribute."""
    runs: list[tuple[bool, Expressions]] = []
    for item in items:
        follows_step = bool(runs) and not runs[-1][0]
        is_star = isinstance(item, Symbol) and item.name == constraints.NODE
        if follows_step and (is_star or not is_anchored(item)):
            runs[-1] = False, (*runs[-1][1], item)
        else:
            runs.append((is_anchored(item), (item,)))
    return runs


def _projected(path: Path, projection: str) -> Path:
    if projection == constraints.PHI and path in map(Path, _F_STRUCTURES):
        return Path(_F_STRUCTURES[str(path.start)])
    return extended(path, regular.symbol(projection))


def _with_off_path(steps: Regular, off_path: Alternatives) -> Regular:
    operator, *operands = steps
    if operator == "symbol":
        return regular.symbol(operands[0], (*operands[1], off_path))
    return (operator, *(_with_off_path(operand, off_path) for operand in operands))


def extended(path: Path, steps: Regular) -> Path:
    """The plain attributes at the beginning stay such, so that lexical rules can rewrite them."""
    operator, *operands = steps
    if operator == "sequence":
        return reduce(extended, operands, path)
    if path.uncertainty:
        return replace(path, uncertainty=regular.sequence(path.uncertainty, steps))
    if operator == "symbol":
        name, off_paths = operands
        if not off_paths and name != MEMBER and not name.startswith(UPWARD):
            return replace(path, attributes=(*path.attributes, name))
    return replace(path, uncertainty=steps)
