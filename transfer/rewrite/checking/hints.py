"""Words for findings about a predicate: what it may be a misspelling of, and clashes of arity."""

from collections.abc import Collection

from transfer.rewrite.primitives.store import Key
from transfer.rewrite.reading.diagnosis import suggestion


def write_key(key: Key) -> str:
    """The predicate as ``name/arity``."""
    name, length = key
    return f"{name}/{length - 1}"


def argument_count(arity: int) -> str:
    """'1 argument', '2 arguments'."""
    return "1 argument" if arity == 1 else f"{arity} arguments"


def arity_clash(key: Key, known: Collection[Key]) -> str | None:
    """The cause to give if the name is known with another number of arguments."""
    name, length = key
    lengths = {known_length for known_name, known_length in known if known_name == name}
    other_lengths = sorted(lengths - {length})
    if not other_lengths:
        return None
    elsewhere = " or ".join(str(other - 1) for other in other_lengths)
    here = argument_count(length - 1)
    return f"clashing arity: {name} has {here} here, and {elsewhere} elsewhere"


def slip_hint(key: Key, known: Collection[Key]) -> str:
    """A 'did you mean' for a name that may well be right: only one slip of a finger earns it."""
    typed, length = key
    slips = [name for name, other in known if other == length and _is_one_slip(typed, name)]
    return suggestion(typed, slips, likeness=0)


def spelling_hint(key: Key, known: Collection[Key]) -> str:
    """A 'did you mean' for a name that is surely wrong: any that is much like it will do."""
    typed = key[0]
    other_names = {name for name, _ in known} - {typed}
    return slip_hint(key, known) or suggestion(typed, other_names, likeness=0.7)


def _is_one_slip(typed: str, meant: str) -> bool:
    """One letter too many, too few, wrong or swapped; not the first, and no digit.

    >>> [_is_one_slip(typed, "subj") for typed in ("sujb", "sub", "tubj", "subj2")]
    [True, True, False, False]
    """
    start = _common_prefix_length(typed, meant)
    typed_rest = typed[start:]
    meant_rest = meant[start:]
    if start == 0 or typed == meant or typed_rest[:1].isdigit() or meant_rest[:1].isdigit():
        return False
    is_swapped = typed_rest[:2] == meant_rest[:2][::-1] and typed_rest[2:] == meant_rest[2:]
    if is_swapped and len(typed) > 2:
        return True
    is_added = typed_rest[1:] == meant_rest
    is_dropped = typed_rest == meant_rest[1:]
    is_replaced = typed_rest[1:] == meant_rest[1:]
    return (is_added or is_dropped or is_replaced) and max(len(typed), len(meant)) > 3


def _common_prefix_length(first: str, second: str) -> int:
    length = 0
    for first_char, second_char in zip(first, second, strict=False):
        if first_char != second_char:
            break
        length += 1
    return length
