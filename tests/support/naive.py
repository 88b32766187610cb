"""A slow interpreter that follows the semantics word for word, and shares no code with the engine.

A term is a string (a variable if it has a capital) or a tuple. A condition is ("", fact),
("+", fact), ("-", [conditions]), ("|", [branches]) or ("{", (operator, left, right)).
The right of the operator "member" is a list of patterns. A compound whose name is a variable is a
``qp``, at any depth.
"""

from itertools import combinations, count

MOST_ROUNDS = 6
_fresh = count()


class TooBigError(Exception):
    pass


def is_variable(term):
    return isinstance(term, str) and term[0].isupper()


def unify(pattern, value, bindings):
    if bindings is None:
        return None
    if is_variable(pattern):
        return {**bindings, pattern: value} if bindings.get(pattern, value) == value else None
    if isinstance(pattern, tuple) and isinstance(value, tuple) and len(pattern) == len(value):
        for part, piece in zip(pattern, value, strict=True):
            bindings = unify(part, piece, bindings)
        return bindings
    return bindings if pattern == value else None


def fill(term, bindings):
    if isinstance(term, tuple):
        return tuple(fill(part, bindings) for part in term)
    if is_variable(term):
        return bindings.setdefault(term, f"fresh{next(_fresh)}")
    return term


def variables(term):
    if isinstance(term, tuple | list):
        return {name for part in term for name in variables(part)}
    return {term} if is_variable(term) else set()


def branches(conditions):
    found = [[]]
    for kind, body in conditions:
        ways = [way for it in body for way in branches(it)] if kind == "|" else [[(kind, body)]]
        found = [earlier + way for earlier in found for way in ways]
    return found


def solutions(conditions, facts, table, given):
    for branch in branches(conditions):
        partial = [(given, frozenset())]
        for kind, pattern in branch:
            if kind in ("", "+"):
                partial = [
                    (extended, used | {fact} if kind == "" and fact not in table else used)
                    for bindings, used in partial
                    for fact in facts | table
                    if (kind == "+" or fact not in used)
                    and (extended := unify(pattern, fact, bindings)) is not None
                ]
        for bindings, used in partial:
            if all(holds(kind, body, facts, table, bindings) for kind, body in branch):
                yield bindings, used


def holds(kind, body, facts, table, bindings):
    if kind == "-":
        return not any(True for _ in solutions(as_tests(body), facts, table, bindings))
    if kind == "{" and body[0] == "member":
        value = fill(body[1], bindings)
        return any(unify(member, value, bindings) is not None for member in body[2])
    if kind == "{":
        return (fill(body[1], bindings) == fill(body[2], bindings)) == (body[0] == "=")
    return True


def as_tests(conditions):
    return [
        ("|", [as_tests(it) for it in body]) if kind == "|" else (kind or "+", body)
        for kind, body in conditions
    ]


def compatible(matches):
    return all(not one[0] & other[0] for one, other in combinations(matches, 2))


def apply(rule, facts, table, rounds=0):
    left, arrow, right = rule
    wanted = variables(right)
    matches = {
        (used, frozenset(it for it in bindings.items() if it[0] in wanted))
        for bindings, used in solutions(left, facts, table, {})
    }
    if len(matches) > 7 or rounds > MOST_ROUNDS:
        raise TooBigError
    choices = [matches]
    if "+" not in arrow or "?" in arrow:
        subsets = [
            set(it) for size in range(len(matches) + 1) for it in combinations(matches, size)
        ]
        choices = [subset for subset in subsets if "+" in arrow or compatible(subset)]
    if "?" not in arrow:
        choices = [it for it in choices if not any(it < other for other in choices)]
    for chosen in choices:
        if chosen and ("stop",) in right:
            continue
        made = {fact for _, bindings in chosen for fact in fill(tuple(right), dict(bindings))}
        after = (facts - {fact for used, _ in chosen for fact in used} | made) - table
        if "*" in arrow and after != facts:
            yield from apply(rule, after, table, rounds + 1)
        else:
            yield after


def run(rules, facts, table):
    states = [frozenset(facts) - table]
    for rule in rules:
        following = []
        for state in states:
            for after in apply(rule, state, table):
                following.append(after)
                if len(following) > 200:
                    raise TooBigError
        states = following
    return states
