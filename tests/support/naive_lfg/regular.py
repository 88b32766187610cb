"""Regular expressions, taken apart one symbol at a time. What is no operator is a symbol."""

from functools import lru_cache

from tests.support.naive_lfg.model import kind_of, parts_of

EMPTY = ("seq",)


@lru_cache(maxsize=20_000)
def can_end(expression):
    match expression:
        case ("seq" | "shuffle", *parts):
            return all(map(can_end, parts))
        case ("or", *parts):
            return any(map(can_end, parts))
        case ("option", _):
            return True
        case ("repeat", part, least, _):
            return least == 0 or can_end(part)
    return False


@lru_cache(maxsize=20_000)
def beginnings(expression):
    """Each first symbol, with what may follow it."""
    match expression:
        case ("seq",) | ("repeat", _, _, 0):
            return []
        case ("seq", first, *others):
            found = [(symbol, _joined(rest, *others)) for symbol, rest in beginnings(first)]
            return found + beginnings(("seq", *others)) if can_end(first) else found
        case ("or" | "option", *parts):
            return [beginning for part in parts for beginning in beginnings(part)]
        case ("repeat", part, least, most):
            again = ("repeat", part, max(least - 1, 0), most and most - 1)
            return [(symbol, _joined(rest, again)) for symbol, rest in beginnings(part)]
        case ("shuffle", left, right):
            from_left = [(symbol, ("shuffle", rest, right)) for symbol, rest in beginnings(left)]
            from_right = [(symbol, ("shuffle", left, rest)) for symbol, rest in beginnings(right)]
            return from_left + from_right
    return [(expression, EMPTY)]


def _joined(first, *others):
    return (*first, *others) if kind_of(first) == "seq" else ("seq", first, *others)


@lru_cache(maxsize=20_000)
def moves(expression):
    """(symbol, rest), such that each string has one series of moves. A rest of None is the end."""
    rests = {}
    for symbol, rest in beginnings(expression):
        rests.setdefault(symbol, {})[rest] = None
    found = []
    for symbol, alternatives in rests.items():
        rest = ("or", *alternatives)
        if can_end(rest):
            found.append((symbol, None))
        if beginnings(rest):
            found.append((symbol, rest))
    return found


def is_finite(expression):
    return not any(kind_of(part) == "repeat" and part[3] is None for part in parts_of(expression))


def mirrored(expression):
    match expression:
        case ("seq" | "or" | "option" as kind, *parts):
            return (kind, *map(mirrored, reversed(parts)))
        case ("repeat", part, *bounds):
            return ("repeat", mirrored(part), *bounds)
    return expression
