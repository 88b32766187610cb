"""The plain facts that tell readings apart. Their keys name words, and so outlive the ids."""

import tomllib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any

from transfer.lfg.analysis import PREDICATE, is_semantic_form
from transfer.lfg.cstructure import ROOT_F_STRUCTURE
from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.graph import MEMBER, PackedGraph
from transfer.lfg.packed.naming import Names
from transfer.lfg.packed.ranking import marks_of
from transfer.lfg.packed.readings import Readings
from transfer.prolog.terms import Term
from transfer.system.shipped_files import RULES

# The plainest first.
KINDS = ("relation", "word", "feature", "category", "morphology", "mark", "minor")
_SENTENCE = "the sentence"
_LONGEST_PATH = 4


@dataclass(slots=True)
class Discriminant:
    kind: str
    key: str
    text: str
    where: Set


@cache
def _wording() -> dict[str, Any]:
    return tomllib.loads((RULES / "discriminants.toml").read_text(encoding="utf-8"))


class Discriminants:
    """`by_key` has every such fact of the export, also those that all readings share."""

    def __init__(self, readings: Readings, graph: PackedGraph) -> None:
        self._sets, self._graph = readings.sets, graph
        self.by_key: dict[str, Discriminant] = {}
        self._forms = {node: list(self._own_forms(node)) for node in graph.nodes}
        self._names = Names(readings.export, (it for own in self._forms.values() for it, _ in own))
        for node, forms in self._forms.items():
            for form, where in forms:
                word, count = self._names.word(form), len(form[3]) - 1
                text = f"{word} is a word here, with {count} argument{'s' * (count != 1)}"
                self._add("word", f"{PREDICATE}({word}, {count})", text, where)
                self._walk(word, node, (), where)
        self._walk(_SENTENCE, ROOT_F_STRUCTURE, (), self._wordless(ROOT_F_STRUCTURE, ALL))
        for _, context, fact in readings.export.c_structure:
            for is_leaf, label, tokens in self._names.described(fact):
                kind, verb = ("morphology", "has") if is_leaf else ("category", "is")
                self._add(kind, f"{tokens} {verb} {label}", "", readings.where(context))
        for mark, instances in marks_of(graph).items():
            self._add(
                "mark", f"mark {mark}", f"has the OT mark {mark}", self._sets.any_of(instances)
            )

    def telling(self, among: Set, every: bool = False) -> list[Discriminant]:
        """Those that some of these readings have and some lack.

        Of facts that go together only the plainest is kept, unless `every` is wanted. So is a
        fact's opposite, if it is as plain.
        """
        found, kinds = [], dict[Set, str]()
        for it in sorted(self.by_key.values(), key=lambda it: (KINDS.index(it.kind), it.key)):
            if it.where == ALL or (kept := self._sets.both(among, it.where)) in (NONE, among):
                continue
            opposite = kinds.get(self._sets.without(among, kept), it.kind)
            if every or (kept not in kinds and opposite == it.kind):
                kinds[kept] = it.kind
                found.append(it)
        return found

    def _own_forms(self, node: int) -> Iterator[tuple[Any, Set]]:
        for name, value, where in self._graph.own_links(node):
            for form, same in self._graph.values(value).items() if name == PREDICATE else ():
                if is_semantic_form(form):
                    yield form, self._sets.both(where, same)

    def _words(self, node: Term) -> Iterator[tuple[str, Set]]:
        for equal, same in self._graph.values(node).items():
            for form, where in self._forms.get(equal, ()) if type(equal) is int else ():
                yield self._names.word(form), self._sets.both(same, where)

    def _wordless(self, node: Term, within: Set) -> Set:
        return self._sets.without(within, self._sets.any_of(it for _, it in self._words(node)))

    def _walk(self, head: str, node: Term, path: tuple[str, ...], within: Set) -> None:
        """Through sets and other f-structures without a word, to the next words and atoms."""
        for name, value, where in self._graph.links(node, within):
            if name == PREDICATE:
                continue
            steps = (*path, str(name))
            attribute = ".".join(it for it in steps if it != MEMBER) or "member"
            is_minor = not set(_wording()["minor"].split()).isdisjoint(steps)
            for atom, same in self._graph.values(value).items():
                if type(atom) is str:
                    key = f"{attribute}({head}) = {atom}"
                    self._add(
                        "minor" if is_minor else "feature",
                        key,
                        f"{head} has {attribute} {atom}",
                        self._sets.both(where, same),
                    )
            for word, same in self._words(value):
                text = _wording()["relations"].get(attribute, "{1} is the {2} of {0}")
                self._add(
                    "minor" if is_minor else "relation",
                    f"{attribute}({head}, {word})",
                    text.format(head, word, attribute),
                    self._sets.both(where, same),
                )
            if type(value) is int and len(steps) < _LONGEST_PATH:
                self._walk(head, value, steps, self._wordless(value, where))

    def _add(self, kind: str, key: str, text: str, where: Set) -> None:
        if where != NONE:
            key = " ".join(key.split())
            known = self.by_key.setdefault(
                key, Discriminant(kind, key, " ".join(text.split()) or key, NONE)
            )
            known.where = self._sets.either(known.where, where)
