"""Where predicates come from and where they go."""

import re
from collections import Counter
from collections.abc import Collection, Iterator
from itertools import takewhile

from transfer.prolog.terms import LIST, Fact, Variable, subterms
from transfer.prolog.writer import write_term
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.checking.vocabulary import vocabulary
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.rewrite.rule_parts import made_by, tested_by
from transfer.rewrite.rules import Iteration, Present, Product, Step, terms_of
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.matching import term_of
from transfer.rewrite.running.store import Key
from transfer.rewrite.tracing.naming import is_shipped, short_place

_TARGET = "ti_"
_OURS = ("tt_", _TARGET)
_TEMPORARY = re.compile(r"(?:x|tmp|temp)_|.*_(?:tmp|temp)$|(?:tmp|temp)[0-9]*$")
_TREE = {("ti_edge", 4), ("ti_cat", 3), ("ti_pos", 3)}


class Flow:
    """`given` are the predicates of the samples."""

    def __init__(self, rules: RuleSet, given: Collection[Key], has_samples: bool) -> None:
        self._rules = rules
        self._steps = [it.step for it in rules.steps]
        self._has_samples = has_samples
        self._given = {*given, *rules.tables.keys, *vocabulary()}
        self._tested = [(at, it) for at, step in enumerate(self._steps) for it in tested_by([step])]
        self._made = [(at, it) for at, step in enumerate(self._steps) for it in made_by([step])]
        self._tested_keys = {key for _, it in self._tested if (key := key_of(it))}
        self._made_keys = {key for _, it in self._made if (key := key_of(it))}
        self._macros = {(name, arity + 1) for name, arity in rules.source.definitions}
        self._unread = set(re.findall(r"\w+", " ".join(rules.source.unread).lower()))
        # Rules that read a c-structure get no tree in their input.
        reads_exports = any(name.startswith("tt_") for name, _ in self._tested_keys)
        is_late = reads_exports and not any(name.startswith(_TARGET) for name, _ in given)
        self._not_yet = {it for it in self._made_keys if is_late and it[0].startswith(_TARGET)}
        self.assumed: set[str] = set()

    def findings(self) -> Iterator[Finding]:
        for position, pattern in self._tested:
            key = key_of(pattern)
            if key and key[0] not in self._unread and (cause := self._of_test(key, position)):
                yield Finding(cause, pattern.places)
            elif key in self._given and (letter := _forgotten_variable(pattern)):
                yield Finding(
                    f"{letter} is a constant here; a variable is %{letter}", pattern.places
                )
        for position, product in self._made:
            key = key_of(product)
            if key and key[0] not in self._unread and (cause := self._of_product(key, position)):
                yield Finding(cause, product.places)

    def of_rows(self) -> Iterator[Finding]:
        """Rows that no rule reads, and rows whose key is one slip away from an attribute."""
        known = self._given | self._made_keys | self._tested_keys
        names = {name for name, _ in known}
        rows = self._rules.rows
        of_attributes = Counter(row[0] for row in rows if row[1:] and row[1] in names)
        reads_any = any(isinstance(it.name, Variable) and not it.consumes for _, it in self._tested)
        for row, place in rows.items():
            key = row[0], len(row)
            if is_shipped(place.file) or row[0] in self._unread:
                continue
            if key not in self._tested_keys and not reads_any:
                unread = (
                    f"no rule reads the table {_written(key)}{_hint(key, self._tested_keys, True)}"
                )
                yield Finding(_other_arity(key, self._tested_keys) or unread, (place,))
            elif (
                of_attributes[row[0]] > 2
                and isinstance(row[1], str)
                and row[1] not in names
                and (hint := _hint((row[1], 3), known, False))
            ):
                yield Finding(f"{row[1]} is no known attribute{hint}", (place,))

    def _of_test(self, key: Key, position: int) -> str | None:
        if key in self._given and key not in self._not_yet:
            return None
        makers = [(at, it) for at, it in self._made if _may_be(it, key)]
        if any(
            at < position or (at == position and _feeds_itself(self._steps[at])) for at, _ in makers
        ):
            return None
        name = key[0]
        is_internal = bool(self._has_samples or name.startswith(_OURS) or _TEMPORARY.match(name))
        if key in self._macros:
            return f"{name} is a macro; in PRS it is called as @{name}"
        if key in self._made_keys:
            later = next(it for _, it in makers if key_of(it) == key)
            at = short_place(later.places[-1])
            cause = f"{_written(key)} is tested before any rule makes it; the first is at {at}"
            return cause if is_internal else None
        known = self._given | self._made_keys | self._macros
        earlier = {key_of(it) for at, it in self._tested if at < position}
        if clash := _other_arity(key, known) or (key not in earlier and _other_arity(key, earlier)):
            return clash
        hint = _hint(key, known, is_internal)
        if is_internal or hint:
            source = "found in the sample inputs" if self._has_samples else "a known attribute"
            return f"{_written(key)} is tested but never produced, nor {source}{hint}"
        self.assumed.add(name)
        return None

    def _of_product(self, key: Key, position: int) -> str | None:
        name = key[0]
        if _TEMPORARY.match(name) and not self._is_deleted(key, position):
            hint = "" if key in self._tested_keys else _hint(key, self._tested_keys, False)
            return f"the temporary predicate {_written(key)} is never deleted{hint}"
        if key in self._tested_keys or key in self._given:
            return None
        if key in self._macros:
            return f"{name} is a macro; in PRS it is called as @{name}"
        known = (
            self._tested_keys
            | self._macros
            | {it for it in self._given if it[0].startswith(_TARGET)}
        )
        earlier = {key_of(it) for at, it in self._made if at < position}
        if clash := _other_arity(key, known | self._given) or (
            key not in earlier and _other_arity(key, earlier)
        ):
            return clash
        builds_trees = name.startswith(_TARGET) or not _TREE.isdisjoint(self._made_keys)
        # Through qp, a rule may use what a table or a guard names.
        is_named = any(name in row[1:] for row in self._rules.rows) or any(
            name in subterms(term)
            for step in self._steps
            for term in terms_of(step)
            if isinstance(term, tuple)
        )
        hint = _hint(key, known, builds_trees)
        if (builds_trees or hint) and not is_named:
            return f"{_written(key)} is produced, but neither a rule nor the tree uses it{hint}"
        return None

    def _is_deleted(self, key: Key, position: int) -> bool:
        return any(
            it.consumes
            and _may_be(it, key)
            and (at > position or (at == position and _feeds_itself(self._steps[at])))
            for at, it in self._tested
        )


def _hint(key: Key, known: Collection[Key], is_mistake: bool) -> str:
    """Where the name may well be right, only one slip of a finger earns a 'did you mean'."""
    slips = [name for name, size in known if size == key[1] and _is_slip(key[0], name)]
    others = {name for name, _ in known} - {key[0]}
    return suggestion(key[0], slips, 0) or (suggestion(key[0], others, 0.7) if is_mistake else "")


def _is_slip(typed: str, meant: str) -> bool:
    """One letter too many, too few, wrong or swapped; not the first, and no digit."""
    start = len(list(takewhile(lambda it: it[0] == it[1], zip(typed, meant, strict=False))))
    one, other = typed[start:], meant[start:]
    if not start or one == other or (one + other)[0].isdigit() or other[:1].isdigit():
        return False
    if len(typed) > 2 and one[:2] == other[1::-1] and one[2:] == other[2:]:
        return True
    is_one_edit = one[1:] in (other, other[1:]) or one == other[1:]
    return is_one_edit and max(len(typed), len(meant)) > 3


def _forgotten_variable(pattern: Present) -> str | None:
    """In PRS a capital letter is a constant, and no node is one."""
    first = term_of(pattern, {})[1:2]
    is_letter = first and isinstance(first[0], str) and re.fullmatch("[A-Z]", first[0])
    is_bare = is_letter and re.search(rf"\(\s*{first[0]}\s*[,)]", pattern.places[0].line_text)
    return str(first[0]) if is_bare else None


def _written(key: Key) -> str:
    return f"{key[0]}/{key[1] - 1}"


def _feeds_itself(step: Step) -> bool:
    return isinstance(step, Iteration) or "*" in step.arrow


def _may_be(part: Present | Product, key: Key) -> bool:
    if own := key_of(part):
        return own == key
    is_list = isinstance(part.arguments, tuple) and part.arguments[0] == LIST
    has_arity = not is_list or (isinstance(part.arguments, tuple) and len(part.arguments) == key[1])
    return has_arity and (isinstance(part.name, Variable) or part.name == key[0])


def _other_arity(key: Key, known: Collection[Key | None]) -> str | None:
    others = sorted(it[1] - 1 for it in known if it and it[0] == key[0] and it != key)
    if not others:
        return None
    here = f"{key[1] - 1} argument{'s' * (key[1] != 2)}"
    return (
        f"clashing arity: {key[0]} has {here} here, and {' or '.join(map(str, others))} elsewhere"
    )


def clashing_rows(rules: RuleSet) -> Iterator[Finding]:
    """A row that gives a second value to a key of another file's table."""
    tables: dict[tuple[Key, str], list[Fact]] = {}
    for row, place in rules.rows.items():
        tables.setdefault(((row[0], len(row)), place.file), []).append(row)
    for (key, file), rows in tables.items():
        by_first = {row[1]: row for row in rows if len(row) == 3}
        if len(by_first) < len(rows) or len(rows) < 3:
            continue
        for row, place in rules.rows.items():
            if (row[0], len(row)) == key and place.file != file and row[1] in by_first:
                old = by_first[row[1]]
                removal = write_term((row[0], row[1], Variable("_")))
                cause = f"this row adds to {write_term(old)} of {short_place(rules.rows[old])}"
                yield Finding(f"{cause}; to replace that, put -{removal} before it", (place,))
