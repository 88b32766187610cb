"""The state of a rewrite: facts by predicate, with indexes made when a rule first needs them."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import chain, starmap
from operator import itemgetter
from typing import Any, NamedTuple, TypeAlias

from transfer import limits
from transfer.prolog.terms import Fact, Term

# A predicate's name, and the length of its facts.
Key: TypeAlias = tuple[str, int]
Index: TypeAlias = dict[Any, list[Fact]]

# An index is kept up only through changes that are so many times smaller than its relation.
_WORTH_UPDATING = 6


class Tables(NamedTuple):
    """The permanent facts of a rule set, and their predicates."""

    facts: frozenset[Fact]
    keys: Collection[Key]


class RewriteFault(Exception):  # noqa: N818
    """What went wrong while a rule ran. The engine adds the rule's place."""


class Budget:
    """The steps that one rewrite may still take, over all its outcomes."""

    __slots__ = ("_left", "_limit", "most_matches")

    def __init__(self, limit: int) -> None:
        self.most_matches = limits.MATCHES
        self._left = self._limit = limit

    def spend(self, steps: int) -> None:
        self._left -= steps
        if self._left < 0:
            raise RewriteFault(f"takes the rewrite past the limit of {self._limit:,} steps")

    def scan(self, facts: Collection[Fact]) -> Collection[Fact]:
        """Pay for a loop that no variable narrows: those are what multiplies."""
        self._left -= len(facts)
        if self._left < 0:
            self.spend(0)
        return facts


class Relation(dict[int | tuple[int, ...], Index]):
    """The facts of one predicate. A `shared` one is a table that many stores read.

    ``relation[2]`` has them by their value at that position, and ``relation[1, 2]`` by the tuple of
    their values. As a dictionary, it finds an index without a call in Python.
    """

    __slots__ = ("facts", "shared")

    def __init__(self, facts: set[Fact], shared: bool = False) -> None:
        self.facts = facts
        self.shared = shared

    def __missing__(self, positions: int | tuple[int, ...]) -> Index:
        index: Index = {}
        if type(positions) is not int:
            _enter(index, positions, self.facts)
        else:
            # Nearly all indexes are of this kind, so it is spelled out.
            for fact in self.facts:
                if fact[positions] in index:
                    index[fact[positions]].append(fact)
                else:
                    index[fact[positions]] = [fact]
        self[positions] = index
        return index

    def add(self, facts: set[Fact]) -> None:
        self.facts |= facts
        if not self:
            return
        if len(self.facts) < _WORTH_UPDATING * len(facts):
            self.clear()
        for positions, index in self.items():
            _enter(index, positions, facts)

    def remove(self, facts: set[Fact]) -> None:
        self.facts -= facts
        # Searching long buckets for many facts costs more than indexing again.
        if len(facts) > 16 or len(self.facts) < _WORTH_UPDATING * len(facts):
            self.clear()
        for positions, index in self.items():
            key_of = _getter(positions)
            for fact in facts:
                bucket = index[key := key_of(fact)]
                bucket.remove(fact)
                if not bucket:
                    del index[key]


@cache
def _getter(positions: int | tuple[int, ...]) -> Any:
    return itemgetter(positions) if isinstance(positions, int) else itemgetter(*positions)


def _enter(index: Index, positions: int | tuple[int, ...], facts: set[Fact]) -> None:
    key_of = _getter(positions)
    for fact in facts:
        if (key := key_of(fact)) in index:
            index[key].append(fact)
        else:
            index[key] = [fact]


NO_FACTS = Relation(set(), shared=True)


def by_key(facts: Iterable[Fact]) -> dict[Key, set[Fact]]:
    by_name: dict[str, list[Fact]] = defaultdict(list)
    for fact in facts:
        by_name[fact[0]].append(fact)
    groups: dict[Key, set[Fact]] = {}
    for name, group in by_name.items():
        if len(group) == 1 or len(sizes := set(map(len, group))) == 1:
            groups[name, len(group[0])] = set(group)
        else:
            groups |= {(name, size): {it for it in group if len(it) == size} for size in sizes}
    return groups


def first_free_node(facts: Iterable[Fact]) -> int:
    highest = -1
    while parts := set(chain.from_iterable(facts)):
        highest = max([highest, *[it for it in parts if type(it) is int]])
        facts = [it for it in parts if type(it) is tuple]
    return highest + 1


class Store:
    """A set of facts. `relations` has no empty entry, so a key in it means a fact."""

    __slots__ = ("next_node", "relations", "size")

    def __init__(self, relations: dict[Key, Relation], size: int = 0, next_node: int = 0) -> None:
        self.relations = relations
        self.size = size
        self.next_node = next_node

    def __iter__(self) -> Iterator[Fact]:
        return chain.from_iterable([it.facts for it in self.relations.values() if not it.shared])

    def copy(self) -> "Store":
        relations = {
            key: relation if relation.shared else Relation(set(relation.facts))
            for key, relation in self.relations.items()
        }
        return Store(relations, self.size, self.next_node)

    def add(self, facts: Iterable[Fact]) -> int:
        """Add facts, and return how many were new."""
        return sum(starmap(self.put, by_key(facts).items()))

    def remove(self, facts: Iterable[Fact]) -> int:
        """Remove facts that are all there, and none of them permanent."""
        return sum(starmap(self.take, by_key(facts).items()))

    def put(self, key: Key, group: set[Fact]) -> int:
        """`add` for some facts of one predicate. The set becomes the store's."""
        relation = self.relations.get(key)
        if relation is None:
            self.relations[key] = Relation(group)
        elif group := group - relation.facts:
            if relation.shared:
                self.relations[key] = Relation(relation.facts | group)
            else:
                relation.add(group)
        self.size += len(group)
        return len(group)

    def take(self, key: Key, group: set[Fact]) -> int:
        """`remove` for facts of one predicate."""
        if count := len(group):
            relation = self.relations[key]
            if count == len(relation.facts):
                del self.relations[key]
            else:
                relation.remove(group)
            self.size -= count
        return count

    def sweep(
        self, names: Collection[str], permanent: frozenset[Fact], tables: Collection[Key]
    ) -> int:
        """Remove all facts of these names but the permanent ones."""
        relations, before = self.relations, self.size
        for key in [it for it in relations if it[0] in names]:
            if key not in tables:
                self.size -= len(relations.pop(key).facts)
            elif not relations[key].shared:
                self.take(key, relations[key].facts - permanent)
        return before - self.size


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
