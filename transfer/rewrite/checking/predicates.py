"""Where predicates come from and where they go."""

import re
from collections.abc import Collection, Iterable, Iterator

from transfer.prolog.terms import LIST, Variable, subterms
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.checking.hints import arity_clash, slip_hint, spelling_hint, write_key
from transfer.rewrite.compiling.planning import key_of
from transfer.rewrite.primitives.store import Key
from transfer.rewrite.rule_parts import patterns_tested_by, products_made_by
from transfer.rewrite.rules import Iteration, Present, Product, terms_of
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.matching import term_of
from transfer.rewrite.vocabulary import vocabulary
from transfer.system.shipped_files import short_place

_TREE_PREFIX = "ti_"
_C_STRUCTURE_PREFIX = "tt_"
_TEMPORARY_NAME = re.compile(r"(?:x|tmp|temp)_|.*_(?:tmp|temp)$|(?:tmp|temp)[0-9]*$")
_TREE_KEYS = {("ti_edge", 4), ("ti_cat", 3), ("ti_pos", 3)}


class Flow:
    """Which steps test and make each predicate. `given` are the predicates of the samples.

    `findings` fills `assumed` with the unknown predicates that it takes for the input's.
    """

    def __init__(self, rules: RuleSet, given: Collection[Key], has_samples: bool) -> None:
        self._rules = rules
        self._steps = [compiled.step for compiled in rules.steps]
        self._has_samples = has_samples
        self._given = {*given, *rules.tables.keys, *vocabulary()}
        # Each pattern and product, after the position of its step.
        self._tested: list[tuple[int, Present]] = []
        self._made: list[tuple[int, Product]] = []
        for position, step in enumerate(self._steps):
            self._tested += [(position, pattern) for pattern in patterns_tested_by([step])]
            self._made += [(position, product) for product in products_made_by([step])]
        self.tested_keys = _keys_before(len(self._steps), self._tested)
        self._made_keys = _keys_before(len(self._steps), self._made)
        self._macro_keys = {(name, arity + 1) for name, arity in rules.source.definitions}
        # A statement that was skipped for a mistake may test or make any name that it holds.
        self.unread_words = set(re.findall(r"\w+", " ".join(rules.source.unread).lower()))
        self._there_from_start = self._given - self._tree_keys_still_to_make(given)
        self.assumed: set[str] = set()

    def _tree_keys_still_to_make(self, sampled: Collection[Key]) -> set[Key]:
        """Rules that read a c-structure get no tree in their input, unless the samples have one."""
        reads_exports = any(name.startswith(_C_STRUCTURE_PREFIX) for name, _ in self.tested_keys)
        if reads_exports and not _tree_keys(sampled):
            return _tree_keys(self._made_keys)
        return set()

    def findings(self) -> Iterator[Finding]:
        """Patterns that nothing can match, and products that nothing uses."""
        for position, pattern in self._tested:
            if cause := self._fault_in_pattern(pattern, position):
                yield Finding(cause, pattern.places)
        for position, product in self._made:
            if cause := self._fault_in_product(product, position):
                yield Finding(cause, product.places)

    def _fault_in_pattern(self, pattern: Present, position: int) -> str | None:
        key = key_of(pattern)
        if key is None:
            return None
        cause = None
        if key[0] not in self.unread_words and not self._is_available(key, position):
            cause = self._explain_unavailable(key, position)
        if cause is None and key in self._given:
            return _forgotten_percent(pattern)
        return cause

    def _is_available(self, key: Key, position: int) -> bool:
        """Whether the step at that position may meet facts of the predicate."""
        if key in self._there_from_start:
            return True
        return any(
            _may_have_key(product, key) and self._can_feed(made_at, position)
            for made_at, product in self._made
        )

    def _can_feed(self, made_at: int, tested_at: int) -> bool:
        """Whether the step at the second position sees what the step at the first makes."""
        if made_at == tested_at:
            step = self._steps[made_at]
            return isinstance(step, Iteration) or "*" in step.arrow
        return made_at < tested_at

    def _explain_unavailable(self, key: Key, position: int) -> str | None:
        """What is wrong with testing the predicate, or None if the input may well have it."""
        if key in self._macro_keys:
            return _uncalled_macro(key)
        is_surely_missing = self._has_samples or _is_never_an_attribute(key[0])
        if key in self._made_keys:
            return self._tested_too_early(key) if is_surely_missing else None
        known = self._given | self._made_keys | self._macro_keys
        if clash := _clash_with(key, known, _keys_before(position, self._tested)):
            return clash
        hint = spelling_hint(key, known) if is_surely_missing else slip_hint(key, known)
        if is_surely_missing or hint:
            source = "found in the sample inputs" if self._has_samples else "a known attribute"
            return f"{write_key(key)} is tested but never produced, nor {source}{hint}"
        self.assumed.add(key[0])
        return None

    def _tested_too_early(self, key: Key) -> str:
        first = next(product for _, product in self._made if key_of(product) == key)
        place = short_place(first.places[-1])
        return f"{write_key(key)} is tested before any rule makes it; the first is at {place}"

    def _fault_in_product(self, product: Product, position: int) -> str | None:
        key = key_of(product)
        if key is None or key[0] in self.unread_words:
            return None
        is_tested = key in self.tested_keys
        if _TEMPORARY_NAME.match(key[0]) and not self._is_deleted(key, position):
            hint = "" if is_tested else slip_hint(key, self.tested_keys)
            return f"the temporary predicate {write_key(key)} is never deleted{hint}"
        if is_tested or key in self._given:
            return None
        return self._explain_unused(key, position)

    def _is_deleted(self, key: Key, position: int) -> bool:
        """Whether some step may consume what the step at that position makes of the predicate."""
        return any(
            pattern.consumes and _may_have_key(pattern, key) and self._can_feed(position, tested_at)
            for tested_at, pattern in self._tested
        )

    def _explain_unused(self, key: Key, position: int) -> str | None:
        """What is wrong with making the predicate, or None if it may well be a result."""
        if key in self._macro_keys:
            return _uncalled_macro(key)
        useful = self.tested_keys | self._macro_keys | _tree_keys(self._given)
        if clash := _clash_with(key, useful | self._given, _keys_before(position, self._made)):
            return clash
        builds_tree = key[0].startswith(_TREE_PREFIX) or not _TREE_KEYS.isdisjoint(self._made_keys)
        hint = spelling_hint(key, useful) if builds_tree else slip_hint(key, useful)
        if (builds_tree or hint) and not self._is_written_as_value(key[0]):
            return f"{write_key(key)} is produced, but neither a rule nor the tree uses it{hint}"
        return None

    def _is_written_as_value(self, name: str) -> bool:
        """Through qp, a rule may use a predicate that a table or a guard names."""
        if any(name in row[1:] for row in self._rules.rows):
            return True
        terms = (term for step in self._steps for term in terms_of(step))
        return any(isinstance(term, tuple) and name in subterms(term) for term in terms)

    @property
    def known_keys(self) -> set[Key]:
        """All that are given, made or tested."""
        return self._given | self._made_keys | self.tested_keys

    @property
    def may_read_any_table(self) -> bool:
        """Whether some pattern leaves its predicate open."""
        return any(
            isinstance(pattern.name, Variable) and not pattern.consumes
            for _, pattern in self._tested
        )


def _keys_before(end: int, parts: Iterable[tuple[int, Present | Product]]) -> set[Key]:
    """The predicates of those parts whose step stands before that position."""
    keys = [key_of(part) for position, part in parts if position < end]
    return {key for key in keys if key}


def _tree_keys(keys: Iterable[Key]) -> set[Key]:
    return {key for key in keys if key[0].startswith(_TREE_PREFIX)}


def _is_never_an_attribute(name: str) -> bool:
    """Whether the name has a form that only this package and rule files give to predicates."""
    return name.startswith((_C_STRUCTURE_PREFIX, _TREE_PREFIX)) or bool(_TEMPORARY_NAME.match(name))


def _may_have_key(part: Present | Product, key: Key) -> bool:
    """A ``qp`` may leave its name open, its number of arguments, or both."""
    name, length = key
    if not isinstance(part.name, Variable) and part.name != name:
        return False
    if isinstance(part.arguments, tuple) and part.arguments[0] == LIST:
        return len(part.arguments) == length
    return True


def _clash_with(key: Key, known: set[Key], earlier: set[Key]) -> str | None:
    """A clash of arity with a known predicate, or else, at its first use, with an earlier one."""
    clash = arity_clash(key, known)
    if clash is None and key not in earlier:
        return arity_clash(key, earlier)
    return clash


def _uncalled_macro(key: Key) -> str:
    name = key[0]
    return f"{name} is a macro; in PRS it is called as @{name}"


def _forgotten_percent(pattern: Present) -> str | None:
    """The cause to give for a capital letter in a node's place: PRS reads it as a constant."""
    _, *arguments = term_of(pattern, {})
    first = arguments[0] if arguments else None
    if not isinstance(first, str) or not re.fullmatch("[A-Z]", first):
        return None
    is_unquoted = re.search(rf"\(\s*{first}\s*[,)]", pattern.places[0].line_text)
    return f"{first} is a constant here; a variable is %{first}" if is_unquoted else None
