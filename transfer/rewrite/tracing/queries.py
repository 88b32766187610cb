"""What a user asks for: facts by a pattern, and rules by their place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import NamedTuple

from transfer.errors import Place, RuleError, UsageError
from transfer.prolog.terms import LIST, Fact, Term, Variable
from transfer.rewrite.checking.findings import made_by, patterns_in, tested_by
from transfer.rewrite.checking.vocabulary import vocabulary
from transfer.rewrite.compiling.compiled import CompiledStep
from transfer.rewrite.compiling.planning import make_plan
from transfer.rewrite.reading import syntax
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.reading.expansion import Expander
from transfer.rewrite.reading.parser import parse_rules
from transfer.rewrite.reading.written import PRS_HEADER, RuleText
from transfer.rewrite.rules import Absent, Check, Condition, Conjunction, Present, Product
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.tracing.naming import Names, short_place, with_plain_nodes

_NEAREST = 3


def parse_query(text: str, place: Place, rules: RuleSet | None) -> tuple[Conjunction, ...]:
    """The branches of a left side, in either syntax, with the set's macros. Raises `RuleError`."""
    text = with_plain_nodes(text.strip().removesuffix("."))
    is_prs = text.lstrip("+-").startswith("@") or any(
        it in text.replace(" ", "") for it in ("(%", ",%")
    )
    try:
        statements = parse_rules(RuleText(place.file, f"{PRS_HEADER * is_prs}{text} ==> 0."))
        if len(statements) != 1 or not isinstance(statements[0], syntax.WrittenRule):
            raise RuleError("write facts, as on the left side of a rule")
        [rule] = Expander(rules.source.definitions if rules else {}).steps([statements[0]])
        for branch in rule.branches:
            make_plan(branch, (), ())
    except RuleError as error:
        raise RuleError(f"in {text}: {error.cause}", place) from None
    return rule.branches


def by_name_too(
    conditions: Conjunction, names: Names, fresh: Iterator[int] | None = None
) -> Conjunction:
    """The conditions, with each atom also standing for the nodes that have it as PRED or word."""
    fresh = fresh or count(1)
    result: list[Condition] = []
    for condition in conditions:
        if isinstance(condition, Absent):
            result.append(
                replace(condition, conditions=by_name_too(condition.conditions, names, fresh))
            )
        elif isinstance(condition, Present) and isinstance(condition.arguments, tuple):
            arguments: list[Term] = []
            for argument in condition.arguments[1:]:
                nodes = (
                    sorted(names.nodes.get(argument.casefold(), ()))
                    if isinstance(argument, str)
                    else []
                )
                arguments.append(Variable("_", next(fresh)) if nodes else argument)
                if nodes:
                    goal = ("member", arguments[-1], (LIST, argument, *nodes))
                    result.append(Check(goal, condition.places[0]))
            result.append(replace(condition, arguments=(condition.arguments[0], *arguments)))
        else:
            result.append(condition)
    return tuple(result)


def refuse_unknown(names: Iterable[Term], rules: RuleSet | None, facts: Iterable[Fact]) -> None:
    """A question about a misspelled predicate must not get the answer 'there is none'."""
    steps = [it.step for it in rules.steps] if rules else []
    parts: list[Present | Product] = [
        *made_by(steps),
        *(it for step in steps for it in tested_by(step)),
    ]
    known = {fact[0] for fact in facts} | {it.name for it in parts if isinstance(it.name, str)}
    known |= {name for name, _ in vocabulary() if name.startswith("ti_")}
    for name in names:
        if isinstance(name, str) and name not in known:
            macros = [macro for macro, _ in rules.source.definitions] if rules else []
            hint = suggestion(name, {*known, *macros} - {name})
            raise UsageError(f"neither the input nor the rules have the predicate {name}{hint}")


def names_in(branches: Iterable[Conjunction]) -> list[Term]:
    return [pattern.name for branch in branches for pattern in patterns_in(branch)]


def position_after(where: str, rules: RuleSet) -> int:
    """How many steps have run after that rule, or after that file and all that it includes."""
    if where.rpartition(":")[2].isdecimal():
        return 1 + max(it.position for it in steps_at(where, rules))
    return max(rules.loaded.ends[file] for file in _files_named(where, rules))


class Located(NamedTuple):
    """A step, the position of the outermost step around it, and the iterations that it is in."""

    step: CompiledStep
    position: int
    within: tuple[CompiledStep, ...]


def all_steps(steps: Sequence[CompiledStep]) -> Iterator[Located]:
    waiting = [Located(step, position, ()) for position, step in enumerate(steps)][::-1]
    while waiting:
        yield (found := waiting.pop())
        within = (*found.within, found.step)
        waiting += [Located(it, found.position, within) for it in reversed(found.step.body)]


def steps_at(where: str, rules: RuleSet) -> list[Located]:
    """The rules that ``FILE:LINE`` or ``FILE`` names: any line of a rule, or a template's call."""
    name, _, line = (
        where.partition(":") if where[1:3] not in (":\\", ":/") else where.rpartition(":")
    )
    line = line.partition(":")[0]
    if line and not line.isdecimal():
        raise UsageError(f"{where} is not FILE:LINE")
    files = _files_named(name, rules)
    steps = [
        it
        for it in all_steps(rules.steps)
        if any(place.file in files for place in it.step.origin.places)
    ]
    found = [it for it in steps if not line or _is_at(it.step, files, int(line))]
    if not found:
        places = {place for it in steps for place in it.step.origin.places if place.file in files}
        nearest = sorted(places, key=lambda it: (abs((it.line or 0) - int(line or 0)), it.line))[
            :_NEAREST
        ]
        hint = f"; the nearest: {', '.join(map(short_place, nearest))}" if nearest else ""
        raise UsageError(f"no rule runs from {where}{hint}")
    return found


def _files_named(name: str, rules: RuleSet) -> set[str]:
    wanted = Path(name)
    exact = {str(it) for it in rules.files if it.resolve() == wanted.resolve()}
    by_ending = {
        str(it)
        for it in rules.files
        for path in (it, it.with_suffix(""))
        if wanted.parts and path.parts[-len(wanted.parts) :] == wanted.parts
    }
    if not exact and not by_ending:
        raise UsageError(f"{name} is no file of the rule set {rules.name}; is --rules missing?")
    return exact or by_ending


def _is_at(step: CompiledStep, files: set[str], line: int) -> bool:
    origin = step.origin
    first = origin.place.line or 0
    if origin.place.file in files and first <= line <= first + origin.text.count("\n"):
        return True
    return any(place.file in files and place.line == line for _, place in origin.calls)
