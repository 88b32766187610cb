"""Expands templates, lexical rules and macros, and multiplies disjunctions out.

A disjunct is a tuple of literals: defining schemata, marks, and ("test", is_positive, schema).
"""

from itertools import count, product

from tests.support.naive_lfg.model import (
    NOTHING,
    is_local_name,
    kind_of,
    parts_of,
    substituted,
)
from tests.support.naive_lfg.regular import EMPTY

HEAD = ("=", ("path", "^", ()), ("path", "!", ()))
NO_MATCH = ("or",)


class Expander:
    def __init__(self, grammar):
        self.grammar = grammar
        self.calls = count()

    def disjuncts(self, schema, negations=0):
        is_positive = negations % 2 == 0
        match schema:
            case ("not", inner):
                return self.disjuncts(inner, negations + 1)
            case ("maybe", inner):
                return self.disjuncts(("any", inner, NOTHING), negations)
            case ("all" | "any" as kind, *parts):
                expanded = [self.disjuncts(part, negations) for part in parts]
                if (kind == "all") == is_positive:
                    return [sum(choice, ()) for choice in product(*expanded)]
                return [disjunct for part in expanded for disjunct in part]
            case ("call", "CAT", path, categories):
                return [(("test", is_positive, ("cat", path, categories[1:])),)]
            case ("call", name, *arguments):
                body = self.template_body(name, arguments)
                return [_rewritten(disjunct) for disjunct in self.disjuncts(body, negations)]
            case ("~=" | "~$" as operator, left, right):
                return self.disjuncts((operator[1], left, right), negations + 1)
            case ("=c" | "$c" as operator, left, right):
                return self.disjuncts((operator[0], left, right), negations + 2)
            case (">>" | ">h" as operator, left, right):
                return self.disjuncts((operator.replace(">", "<"), right, left), negations)
            case ("=", str(left), str(right)):
                return [()] if (left == right) == is_positive else []
            case ("$", left, ("atoms", *atoms)):
                return [()] if (left in atoms) == is_positive else []
        if negations or kind_of(schema) in ("path", "tree", "<h"):
            return [(("test", is_positive, schema),)]
        return [(schema,)]

    def template_body(self, name, arguments):
        parameters, body = self.grammar.templates[name]
        call = next(self.calls)
        values = {part: f"{part}.{call}" for part in parts_of(body) if is_local_name(part)}
        return substituted(body, values | dict(zip(parameters, arguments, strict=True)))

    def daughter_disjuncts(self, schemata):
        """With the default head."""
        disjuncts = self.disjuncts(schemata)
        if "!" in parts_of(tuple(disjuncts)):
            return disjuncts
        return [(HEAD, *disjunct) for disjunct in disjuncts]

    def right_side(self, category):
        """The category's expression over daughters, without macros and metacategories."""
        name, *values = (category,) if type(category) is str else category[1:]
        if name not in self.grammar.rules:
            return NO_MATCH
        ranges, body = self.grammar.rules[name]
        arguments = {}
        for (parameter, allowed), value in zip(ranges, values, strict=True):
            if value not in allowed:
                return NO_MATCH
            arguments[parameter] = value
        body = substituted(body, arguments)
        if "METARULEMACRO" in self.grammar.macros:
            body = ("macro", "METARULEMACRO", category, name, body)
        return self.without_macros(body, NOTHING)

    def without_macros(self, side, added):
        """`added` is the annotation on the use of a metacategory around this part."""
        match side:
            case ("macro", name, *arguments):
                parameters, body = self.grammar.macros[name]
                values = dict(zip(parameters, arguments, strict=True))
                return self.without_macros(substituted(body, values), added)
            case ("daughter", "e", schemata):
                disjuncts = self.disjuncts(schemata)
                if not disjuncts:
                    return NO_MATCH
                return EMPTY if disjuncts == [()] else side
            case ("daughter", category, schemata):
                schemata += added[1:]
                if category in self.grammar.macros:
                    return self.without_macros(self.grammar.macros[category][1], schemata)
                if kind_of(category) not in (None, "complex"):
                    return self.without_macros(category, schemata)
                return ("daughter", category, schemata)
            case ("repeat", part, *bounds):
                return ("repeat", self.without_macros(part, added), *bounds)
            case ("ignore", left, right):
                # The same as a shuffle, as long as what is ignored is one daughter at a time.
                return self.without_macros(("shuffle", left, ("repeat", right, 0, None)), added)
        return (side[0], *(self.without_macros(part, added) for part in side[1:]))


def _rewritten(disjunct):
    """The disjunct with its lexical rules applied to its other literals."""
    rewrites = [literal[1:] for literal in disjunct if literal[0] == "-->"]
    return tuple(_renamed(literal, rewrites) for literal in disjunct if literal[0] != "-->")


def _renamed(term, rewrites):
    if type(term) is not tuple:
        return term
    if kind_of(term) != "path":
        return tuple(_renamed(part, rewrites) for part in term)
    _, base, steps = term
    for (_, old_base, old_steps), new in rewrites:
        if base == old_base and steps[: len(old_steps)] == old_steps:
            return new if new == "NULL" else ("path", new[1], new[2] + steps[len(old_steps) :])
    return term
