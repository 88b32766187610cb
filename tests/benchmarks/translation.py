"""A rule set as a Prolog program, written as a Prolog programmer would.

Each predicate is a dynamic one of its own, which SWI-Prolog indexes on any argument. Each rule is
one findall in the join order that our engine uses, then its retracts and asserts. The program looks
for no conflicts and keeps no limits, which is to its advantage. It has no optional rules and no
iterations, as the shipped sets have none.
"""

import re

from transfer.prolog.atoms import quote
from transfer.prolog.terms import LIST, OPEN_LIST, Variable
from transfer.rewrite.compiling.planning import EachName, Refute, Solve, key_of, make_plan

# Nodes are negative integers, so that the standard order of terms is that of the rule language.
FIRST_NODE = -(10**9)
_OPERATORS = {"=", "==", "\\==", "@<", "@>", "@=<", "@>="}
_ARITHMETIC = {"<", ">", "=<", ">=", "=:=", "=\\="}


def term(value):
    if isinstance(value, Variable):
        return f"V{value.name}_{value.scope}".replace("-", "m")
    if isinstance(value, int):
        return f"({FIRST_NODE + value})"
    if isinstance(value, str):
        return f"({value})" if re.fullmatch(r"0|-?[1-9][0-9]{0,7}", value) else quote(value)
    name, *arguments = value[0], *map(term, value[1:])
    if name == LIST:
        return f"[{','.join(arguments)}]"
    if name == OPEN_LIST:
        return f"[{','.join(arguments[:-1])}|{arguments[-1]}]"
    return f"{quote(name)}({','.join(arguments)})"


def goal(name, arguments):
    return f"{quote('f_' + name)}({','.join(arguments)})" if arguments else quote("f_" + name)


def fact(value):
    return goal(value[0], list(map(term, value[1:])))


class _Rule:
    def __init__(self, step, tables):
        assert not (step.is_iteration or step.is_optional or step.stops)
        self.step, self.tables, self.count = step, tables, 0

    def pattern(self, pattern):
        """The goals that must come first, and the fact itself."""
        if key_of(pattern):
            return [], goal(pattern.name, list(map(term, pattern.arguments[1:])))
        self.count += 1
        own = f"Fact{self.count}"
        return [f"predicate({term(pattern.name)},{term(pattern.arguments)},{own})"], own

    def goals(self, plan, consumed):
        goals = []
        for action in plan:
            if isinstance(action, Refute):
                goals.append(f"\\+ ({self.goals(action.plan, [])})")
            elif isinstance(action, EachName):
                goals.append(f"present({term(action.variable)})")
            elif isinstance(action, Solve):
                goals.append(_guard(action.goal[0], list(map(term, action.goal[1:]))))
            else:
                first, own = self.pattern(action)
                goals += [*first, own]
                if action.consumes and (key := key_of(action)) not in self.tables:
                    goals += [f"{own} \\== {it}" for other, it in consumed if other == key]
                    consumed.append((key, own))
        return ", ".join(goals) or "true"

    def clauses(self, name):
        step, row = self.step, f"r({','.join(map(term, self.step.wanted)) or 0})"
        for branch in step.step.branches:
            consumed = []
            body = self.goals(make_plan(branch, (), self.tables)[0], consumed)
            yield f"{name}_match([{','.join(it for _, it in consumed)}]-{row}) :- {body}."
        products = [self.pattern(it) for it in step.step.products]
        lookups = "".join(f"{it}, " for first, _ in products for it in first)
        adding = "".join(f"({it} -> true ; assertz({it})), " for _, it in products)
        yield f"{name}_add([])."
        yield f"{name}_add([_-{row}|Rest]) :- {lookups}{adding}{name}_add(Rest)."
        order = "with_fresh_nodes" if step.makes_nodes else "sort"
        found = f"findall(M, {name}_match(M), All), All \\== []"
        apply = f"{order}(All, Matches), consume(Matches), {name}_add(Matches)"
        if step.repeats:
            made = f"[{','.join(it for _, it in products)}]"
            yield f"{name}_made({row}, {made}) :- {lookups}true."
            apply = f"(changes(All, {name}_made) -> {apply}, {name} ; true)"
        yield f"{name} :- ({found} -> {apply} ; true)."


def _guard(name, arguments):
    if name in _OPERATORS:
        return f" {name} ".join(arguments)
    if name in _ARITHMETIC:
        return f"number({arguments[0]}), number({arguments[1]}), " + f" {name} ".join(arguments)
    prefix = "" if name in ("member", "memberchk", "plus") else "guard_"
    return f"{prefix}{name}({','.join(arguments)})"


def program(rules, inputs):
    """The rules, their tables, and a fact sentence(Number, FirstFreeNode, Facts) for each input."""
    tables = rules.tables.keys
    keys = {(it[0], len(it)) for facts in inputs for it in facts}
    for step in rules.steps:
        keys |= set(filter(None, map(key_of, step.step.products)))
        keys |= _keys_in(it for branch in step.step.branches for it in branch)
    # What qp can make of the tables' words.
    keys |= {
        (it, 3)
        for row in rules.rows
        for it in row[1:]
        if isinstance(it, str) and row[0] == "function"
    }
    lines = []
    for name, size in sorted(keys - set(tables)):
        arguments = [f"A{at}" for at in range(1, size)]
        lines.append(f":- dynamic({quote('f_' + name)}/{size - 1}).")
        lines.append(f"predicate({term(name)},[{','.join(arguments)}],{goal(name, arguments)}).")
    lines += [f"{fact(it)}." for it in sorted(rules.rows, key=lambda it: (it[0], len(it)))]
    for number, step in enumerate(rules.steps):
        lines += _Rule(step, tables).clauses(f"rule{number}")
    lines.append(f"rules :- {', '.join(f'rule{it}' for it in range(len(rules.steps)))}.")
    for number, facts in enumerate(inputs):
        free = term(rules.store_of(facts).next_node)
        lines.append(f"sentence({number}, {free}, [{','.join(map(fact, dict.fromkeys(facts)))}]).")
    return "\n".join([":- discontiguous predicate/3.", ":- style_check(-singleton).", *lines, ""])


def _keys_in(conditions):
    keys = set()
    for it in conditions:
        if hasattr(it, "conditions"):
            keys |= _keys_in(it.conditions)
        elif hasattr(it, "consumes") and key_of(it):
            keys.add(key_of(it))
    return keys
