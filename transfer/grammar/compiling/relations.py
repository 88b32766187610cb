"""One schema with an operator, or an existential test, as plain constraints."""

from dataclasses import dataclass, replace

from transfer.errors import RuleError
from transfer.grammar.compiling import constraints as kinds
from transfer.grammar.compiling import regular
from transfer.grammar.compiling.calls import MalformedError, name_of, without_brackets
from transfer.grammar.compiling.constraints import (
    Constraint,
    Instance,
    Operand,
    Origin,
    Path,
    Selection,
    SemanticForm,
    Stem,
)
from transfer.grammar.compiling.designators import Designators, extended
from transfer.grammar.compiling.formulas import FALSE, TRUE, Formula, all_of, any_of
from transfer.grammar.reading import syntax
from transfer.grammar.reading.syntax import Expression

_CONVERSES = {">>": "<<", ">h": "<h", "<s": ">s"}
_SCOPED_MEMBERSHIPS = {"$": (), "$<h>s": (">",), "$<h<s": ("<",)}
_TREE_RELATIONS = (kinds.MOTHER, kinds.LEFT_SISTER, kinds.RIGHT_SISTER)
_NODES = (kinds.NODE, kinds.MOTHER_NODE)
_MARKS = "o::"


@dataclass(frozen=True)
class Mood:
    """How a schema is meant: under a negation it is a test, and under one only a negative one."""

    is_test: bool = False
    is_positive: bool = True

    def negated(self) -> "Mood":
        return Mood(True, not self.is_positive)

    def either(self, parts: list[Formula]) -> Formula:
        """A disjunction, after De Morgan."""
        return any_of(parts) if self.is_positive else all_of(parts)

    def both(self, parts: list[Formula]) -> Formula:
        return all_of(parts) if self.is_positive else any_of(parts)

    def truth(self, holds: bool) -> Formula:
        return TRUE if holds == self.is_positive else FALSE


class Schema:
    """Compiles what is written at one place. All methods raise `RuleError`."""

    def __init__(self, designators: Designators, origin: Origin, mood: Mood) -> None:
        self._designators = designators
        self._origin = origin
        self._place = origin.place
        self._mood = mood

    def _operand(self, expression: Expression) -> Operand:
        return self._designators.operand(expression, self._place)

    def _refusal(self, construct: str) -> RuleError:
        return RuleError(f"{construct} is not supported", self._place)

    def existential(self, expression: Expression) -> Formula:
        operand = self._operand(expression)
        if not isinstance(operand, Path):
            return self._mood.truth(True)
        if not _is_in_tree(operand):
            return self._test(kinds.EXISTS, operand)
        *mothers, last = operand.attributes or ("",)
        if operand.uncertainty or set(mothers) - {kinds.MOTHER} or last not in _TREE_RELATIONS:
            raise self._refusal("a tree test other than for a mother's or an ancestor's sister")
        start = (Path(operand.start),)
        is_positive = self._mood.is_positive
        return Constraint(kinds.TREE_TEST, start, self._origin, operand.attributes, is_positive)

    def category_test(self, designator: Expression, categories: Expression) -> Formula:
        names = self._constants(categories) or (self._constant(categories),)
        path = self._designators.path(designator, self._place)
        return self._test(kinds.HAS_CATEGORY, path, details=names)

    def relation(self, operator: str, left: Expression, right: Expression) -> Formula:
        if operator in _CONVERSES:
            operator, left, right = _CONVERSES[operator], right, left
        if operator in ("=c", "$c"):
            self._mood = replace(self._mood, is_test=True)
            operator = operator[0]
        left, right = without_brackets(left), without_brackets(right)
        if isinstance(left, syntax.Restriction) or isinstance(right, syntax.Restriction):
            return self._restricted(operator, left, right)
        if isinstance(right, syntax.Braces):
            return self._with_set(operator, self._operand(left), self._constants(right))
        return self._plain(operator, self._operand(left), self._operand(right))

    def _constant(self, expression: Expression) -> str:
        return syntax.plain_category(name_of(expression, self._place, "a member of this set"))

    def _constants(self, expression: Expression) -> tuple[str, ...]:
        """The atoms between braces."""
        expression = without_brackets(expression)
        if not isinstance(expression, syntax.Braces):
            return ()
        items = [each for items in expression.alternatives for each in _without_commas(items)]
        return tuple(dict.fromkeys(map(self._constant, items)))

    def _with_set(self, operator: str, operand: Operand, atoms: tuple[str, ...]) -> Formula:
        if operator == "=":
            return self._mood.both([self._plain("$", atom, operand) for atom in atoms])
        if operator != "$":
            raise self._refusal(f"a set of atoms after {operator}")
        if self._mood.is_test:
            return self._among(operand, atoms)
        return any_of(self._plain("=", operand, atom) for atom in atoms)

    def _restricted(self, operator: str, *sides: Expression) -> Formula:
        if self._mood.is_test or operator == kinds.LEXICAL_RULE:
            raise self._refusal("restriction in a test or a lexical rule")
        parts = [self._restriction(side) for side in sides]
        if operator == "=":
            (left, some), (right, others) = parts
            return self._sharing(left, right, some | others)
        # Each restricted side is a structure of its own.
        operands, equations = [], []
        for path, attributes in parts:
            operands.append(self._designators.fresh_name() if attributes else path)
            if attributes:
                equations.append(self._sharing(operands[-1], path, attributes))
        return all_of([*equations, self._plain(operator, *operands)])

    def _restriction(self, side: Expression) -> tuple[Path, set[str]]:
        """The structure, and the attributes that are taken from it."""
        attributes: set[str] = set()
        while isinstance(side, syntax.Restriction):
            attributes.update(self._constants(side.attribute) or [self._constant(side.attribute)])
            side = without_brackets(side.item)
        return self._designators.path(side, self._place), attributes

    def _sharing(self, left: Path, right: Path, attributes: set[str]) -> Constraint:
        details = tuple(sorted(attributes))
        return Constraint(kinds.RESTRICTED_EQUATION, (left, right), self._origin, details)

    def _plain(self, operator: str, left: Operand, right: Operand) -> Formula:
        if any(isinstance(each, Path) and _is_in_tree(each) for each in (left, right)):
            raise self._refusal("a path through the tree, other than as an existential test,")
        if operator == kinds.PRECEDES:
            return self._test(
                operator, *(self._below(each, kinds.PREDICATE) for each in (left, right))
            )
        if self._mood.is_test:
            return self._comparison(operator, left, right)
        if operator == "=" and isinstance(left, str) and isinstance(right, str):
            return self._mood.truth(left == right)
        if operator in _SCOPED_MEMBERSHIPS:
            return self._membership(left, right, _SCOPED_MEMBERSHIPS[operator])
        if operator == kinds.LEXICAL_RULE and (not isinstance(left, Path) or left.uncertainty):
            raise MalformedError(
                "a lexical rule rewrites a plain path, such as (^ OBJ)", self._place
            )
        return Constraint(operator, (left, right), self._origin)

    def _membership(self, member: Operand, holder: Operand, scope: tuple[str, ...]) -> Formula:
        if not _is_mark_set(holder):
            return Constraint(kinds.MEMBERSHIP, (member, holder), self._origin, scope)
        if not isinstance(member, str | Instance):
            raise self._refusal("an optimality mark that is no constant")
        name = member if isinstance(member, str) else member.name
        return Constraint(kinds.MARK, (), self._origin, (name,))

    def _comparison(self, operator: str, left: Operand, right: Operand) -> Formula:
        if operator in _SCOPED_MEMBERSHIPS and not _is_mark_set(right):
            return self._test(kinds.IS_MEMBER, left, right)
        if operator != "=":
            raise self._refusal(f"a test of {'a mark' if _is_mark_set(right) else operator}")
        if not isinstance(left, Path) and isinstance(right, Path | Stem):
            left, right = right, left
        if isinstance(right, SemanticForm):
            return self._comparison("=", self._below(left, kinds.FORM_NAME), right.name)
        if isinstance(right, str | Instance):
            return self._among(left, (right if isinstance(right, str) else right.name,))
        return self._test(kinds.IS_EQUAL, left, right)

    def _among(self, operand: Operand, atoms: tuple[str, ...]) -> Formula:
        # A test ignores the instance.
        names = tuple(sorted({atom.removesuffix("_") for atom in atoms}))
        if isinstance(operand, str | Instance):
            name = operand if isinstance(operand, str) else operand.name
            return self._mood.truth(name.removesuffix("_") in names)
        return self._test(kinds.IS_AMONG, operand, details=names)

    def _below(self, operand: Operand, attribute: str) -> Path:
        if not isinstance(operand, Path):
            raise MalformedError("expected ^, !, a local name or a path", self._place)
        return extended(operand, regular.symbol(attribute))

    def _test(self, kind: str, *operands: Operand, details: tuple[str, ...] = ()) -> Constraint:
        paths = [operand for operand in operands if isinstance(operand, Path)]
        selecting = [path for path in paths if isinstance(path.start, Selection)]
        if not all(map(_selects_by_name, selecting)):
            raise self._refusal("a test of an attribute that is the value of a path")
        uncertain = [path for path in paths if path.uncertainty]
        if len(uncertain) + len(selecting) > 1:
            raise self._refusal("a test with uncertain paths on both sides")
        return Constraint(kind, operands, self._origin, details, self._mood.is_positive)


def _without_commas(items: syntax.Expressions) -> syntax.Expressions:
    match items:
        case (syntax.Combination(",", syntax.Brackets(earlier), syntax.Brackets(later)),):
            return _without_commas(earlier) + later
    return items


def _selects_by_name(path: Path) -> bool:
    """Whether it is like (^ OBL %name CASE): plain but for one local name or %stem."""
    assert isinstance(path.start, Selection)
    holder, attribute = path.start.holder, path.start.attribute
    if isinstance(holder.start, Selection) or holder.uncertainty or path.uncertainty:
        return False
    return not isinstance(attribute, Path) or attribute == Path(attribute.start)


def _is_in_tree(path: Path) -> bool:
    """Whether it leads from a node to another node."""
    if path.start not in _NODES:
        return False
    if path.attributes:
        return not kinds.is_projection(path.attributes[0])
    return path.uncertainty is not None


def _is_mark_set(operand: Operand) -> bool:
    return isinstance(operand, Path) and operand.attributes[-1:] == (_MARKS,)
