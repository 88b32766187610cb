"""The state of a rewrite: facts by predicate, with indexes made when a rule first needs them."""

from collections.abc import Collection, Iterable, Iterator
from operator import itemgetter
from typing import Any, TypeAlias

from transfer import limits
from transfer.prolog.terms import Fact, Term

# A predicate's name, and the length of its facts.
Key: TypeAlias = tuple[str, int]
Index: TypeAlias = dict[Any, list[Fact]]


class RewriteFault(Exception):  # noqa: N818
    """What went wrong while a rule ran. The engine adds the rule's place."""


class Budget:
    """The steps that one rewrite may still take, over all its outcomes."""

    __slots__ = ("_left", "_limit")

    def __init__(self, limit: int) -> None:
        self._left = self._limit = limit

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise RewriteFault(f"takes the rewrite past the limit of {self._limit:,} steps")

    def scan(self, facts: Collection[Fact]) -> Collection[Fact]:
        """Pay for a loop that no variable narrows: those are what multiplies."""
        self.spend(len(facts))
        return facts


class Relation:
    """The facts of one predicate. A `shared` one is a table that many stores read."""

    __slots__ = ("_indexes", "facts", "shared")

    def __init__(self, facts: set[Fact], shared: bool = False) -> None:
        self.facts = facts
        self.shared = shared
        self._indexes: dict[tuple[int, ...], tuple[Index, Any]] = {}

    def index(self, positions: tuple[int, ...]) -> Index:
        """The facts by their value at one position, or by the tuple of those at several."""
        if known := self._indexes.get(positions):
            return known[0]
        index: Index = {}
        key_of = itemgetter(*positions)
        for fact in self.facts:
            index.setdefault(key_of(fact), []).append(fact)
        self._indexes[positions] = index, key_of
        return index

    def add(self, facts: set[Fact]) -> None:
        self.facts |= facts
        for index, key_of in self._indexes.values():
            for fact in facts:
                index.setdefault(key_of(fact), []).append(fact)

    def remove(self, facts: set[Fact]) -> None:
        self.facts -= facts
        if len(facts) > 16:
            # Searching long buckets for many facts costs more than indexing again.
            self._indexes.clear()
        for index, key_of in self._indexes.values():
            for fact in facts:
                bucket = index[key := key_of(fact)]
                bucket.remove(fact)
                if not bucket:
                    del index[key]


NO_FACTS = Relation(set(), shared=True)


def by_key(facts: Iterable[Fact]) -> dict[Key, set[Fact]]:
    groups: dict[Key, set[Fact]] = {}
    for fact in facts:
        key = fact[0], len(fact)
        if key in groups:
            groups[key].add(fact)
        else:
            groups[key] = {fact}
    return groups


class Store:
    """A set of facts. `relations` has no empty entry, so a key in it means a fact."""

    __slots__ = ("next_node", "relations", "size")

    def __init__(self, relations: dict[Key, Relation], size: int = 0, next_node: int = 0) -> None:
        self.relations = relations
        self.size = size
        self.next_node = next_node

    def __iter__(self) -> Iterator[Fact]:
        for relation in self.relations.values():
            if not relation.shared:
                yield from relation.facts

    def copy(self) -> "Store":
        relations = {
            key: relation if relation.shared else Relation(set(relation.facts))
            for key, relation in self.relations.items()
        }
        return Store(relations, self.size, self.next_node)

    def add(self, facts: Iterable[Fact]) -> int:
        """Add facts, and return how many were new."""
        before = self.size
        for key, group in by_key(facts).items():
            relation = self.relations.get(key)
            if relation is None:
                self.relations[key] = Relation(group)
            elif group := group - relation.facts:
                if relation.shared:
                    self.relations[key] = Relation(relation.facts | group)
                else:
                    relation.add(group)
            self.size += len(group)
        return self.size - before

    def remove(self, facts: Iterable[Fact]) -> None:
        """Remove facts that are all there, and none of them permanent."""
        for key, group in by_key(facts).items():
            relation = self.relations[key]
            if len(group) == len(relation.facts):
                del self.relations[key]
            else:
                relation.remove(group)
            self.size -= len(group)


def oversize(term: Term, depth_limit: int = limits.TERM_DEPTH) -> str | None:
    """Words for the limit that a term breaks, if it does. The work is bounded by the limits."""
    level = [term]
    size = 0
    for _ in range(depth_limit + 1):
        compounds = [part for part in level if type(part) is tuple]
        if not compounds:
            return None
        size += sum(map(len, compounds))
        if size > limits.TERM_SIZE:
            return f"a term larger than the limit of {limits.TERM_SIZE:,} parts"
        level = [argument for part in compounds for argument in part]
    return f"a term nested deeper than the limit of {depth_limit}"
