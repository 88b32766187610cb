"""The plain facts that tell readings apart. Their keys name words, and so outlive the ids."""

import tomllib
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

from transfer.lfg.analysis import PREDICATE, is_semantic_form
from transfer.lfg.cstructure import ROOT_F_STRUCTURE
from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.graph import MEMBER, Link, PackedGraph
from transfer.lfg.packed.naming import Names
from transfer.lfg.packed.ranking import ot_marks
from transfer.lfg.packed.readings import Readings
from transfer.prolog.terms import Compound, Term
from transfer.system.shipped_files import RULES

# The plainest first.
_KINDS = ("relation", "word", "feature", "category", "morphology", "mark", "minor")
_SENTENCE = "the sentence"
_LONGEST_PATH = 4
# For a relation that has no wording of its own: the head, the dependent and the attribute.
_PLAIN_RELATION = "{1} is the {2} of {0}"


@dataclass
class Discriminant:
    """A fact: its `key` for a file of decisions, its `text` for people, and `where` it holds."""

    kind: str
    key: str
    text: str
    readings: Readings
    # It holds where any of these conditions does.
    reasons: list[Set]

    @cached_property
    def condition(self) -> Set:
        return self.readings.conditions.any_of(self.reasons)

    @property
    def where(self) -> Set:
        return self.readings.settled(self.condition)


class _Wording(NamedTuple):
    minor_attributes: frozenset[str]
    relations: dict[str, str]


@cache
def attribute_wording() -> _Wording:
    data = tomllib.loads((RULES / "discriminants.toml").read_text(encoding="utf-8"))
    return _Wording(frozenset(data["minor"].split()), data["relations"])


def single_spaced(text: str) -> str:
    """The form in which keys are compared."""
    return " ".join(text.split())


class Discriminants:
    """`by_key` has every such fact of the export, also those that all readings share."""

    def __init__(self, readings: Readings, graph: PackedGraph) -> None:
        self.by_key: dict[str, Discriminant] = {}
        self._readings = readings
        self._sets = readings.conditions
        self._graph = graph
        self._preds = {node: list(self._own_preds(node)) for node in graph.nodes}
        semantic_forms = [form for preds in self._preds.values() for form, _ in preds]
        self._names = Names(readings.export, semantic_forms)
        self._words = cache(self._find_words)
        self._add_f_structure()
        self._add_c_structure(readings)
        for mark, instances in ot_marks(graph).items():
            where = self._sets.any_of(instances)
            self._add("mark", f"mark {mark}", f"has the OT mark {mark}", where)

    def telling(self, among: Set, every: bool = False) -> list[tuple[Discriminant, int]]:
        """Those that some of these readings have and some lack, the plainest first, with counts.

        Of facts that go together only the plainest is kept, unless `every` is wanted. So is a
        fact's opposite, if it is as plain.
        """
        telling = []
        # For the readings that each fact so far keeps, the kind of that fact.
        kinds: dict[int, str] = {}
        facts = [fact for fact in self.by_key.values() if fact.condition != ALL]
        facts.sort(key=_plainness)
        shares = self._readings.shares(among, (fact.condition for fact in facts))
        for fact, kept in zip(facts, shares, strict=True):
            if kept.size in (0, self._readings.count(among)):
                continue
            is_new = kept.identity not in kinds and kinds.get(kept.opposite) in (None, fact.kind)
            if every or is_new:
                kinds[kept.identity] = fact.kind
                telling.append((fact, kept.size))
        return telling

    def _own_preds(self, node: int) -> Iterator[tuple[Compound, Set]]:
        """Each semantic form that is the PRED of this very node, and where."""
        for link in self._graph.own_links(node):
            if link.name != PREDICATE:
                continue
            for value, where_equal in self._graph.values(link.value).items():
                if type(value) is tuple and is_semantic_form(value):
                    yield value, self._sets.both(link.where, where_equal)

    def _find_words(self, node: Term) -> list[tuple[str, Set]]:
        """Each word that is the PRED of the node or of one of its equals, and where."""
        reasons = defaultdict(list)
        for equal, where_equal in self._graph.values(node).items():
            if type(equal) is int:
                for form, where in self._preds.get(equal, ()):
                    reasons[self._names.word(form)].append(self._sets.both(where_equal, where))
        return [(word, self._sets.any_of(wheres)) for word, wheres in reasons.items()]

    def _where_wordless(self, node: Term, within: Set) -> Set:
        with_word = self._sets.any_of(where for _, where in self._words(node))
        return self._sets.without(within, with_word)

    def _add_f_structure(self) -> None:
        """Each word, with its features and its relations to other words."""
        for node, preds in self._preds.items():
            for form, where in preds:
                word = self._names.word(form)
                self._add_word(word, len(form[3][1:]), where)
                self._add_paths(word, node, (), where)
        where = self._where_wordless(ROOT_F_STRUCTURE, ALL)
        self._add_paths(_SENTENCE, ROOT_F_STRUCTURE, (), where)

    def _add_word(self, word: str, argument_count: int, where: Set) -> None:
        noun = "argument" if argument_count == 1 else "arguments"
        text = f"{word} is a word here, with {argument_count} {noun}"
        self._add("word", f"{PREDICATE}({word}, {argument_count})", text, where)

    def _add_paths(self, head: str, node: Term, path: tuple[str, ...], within: Set) -> None:
        """Go on from a node that the path leads to from the word `head`.

        Paths go through sets and other f-structures without a word, to the next words and atoms.
        """
        if within == NONE:
            return
        for link in self._graph.links(node, within):
            if link.name == PREDICATE:
                continue
            longer_path = (*path, str(link.name))
            self._add_path_ends(head, longer_path, link)
            if type(link.value) is int and len(longer_path) < _LONGEST_PATH:
                where = self._where_wordless(link.value, link.where)
                self._add_paths(head, link.value, longer_path, where)

    def _add_path_ends(self, head: str, path: tuple[str, ...], last_link: Link) -> None:
        """A feature for each atom at the end of the path, and a relation for each word."""
        wording = attribute_wording()
        attribute = ".".join(step for step in path if step != MEMBER) or "member"
        is_minor = not wording.minor_attributes.isdisjoint(path)
        for atom, where in self._graph.values(last_link.value).items():
            if type(atom) is str:
                self._add(
                    kind="minor" if is_minor else "feature",
                    key=f"{attribute}({head}) = {atom}",
                    text=f"{head} has {attribute} {atom}",
                    where=self._sets.both(last_link.where, where),
                )
        for word, where in self._words(last_link.value):
            template = wording.relations.get(attribute, _PLAIN_RELATION)
            self._add(
                kind="minor" if is_minor else "relation",
                key=f"{attribute}({head}, {word})",
                text=template.format(head, word, attribute),
                where=self._sets.both(last_link.where, where),
            )

    def _add_c_structure(self, readings: Readings) -> None:
        """The categories over each stretch of tokens, and the tokens' stems and tags."""
        for _, context, fact in readings.export.c_structure:
            node = self._names.constituent(fact)
            if not node:
                continue
            where = readings.condition(context)
            if node.is_leaf:
                self._add("morphology", f"{node.tokens} has {node.label}", "", where)
            else:
                self._add("category", f"{node.tokens} is {node.label}", "", where)

    def _add(self, kind: str, key: str, text: str, where: Set) -> None:
        """Note that a fact holds in these readings too. With no text, the key serves as one."""
        if where == NONE:
            return
        key = single_spaced(key)
        if key not in self.by_key:
            self.by_key[key] = Discriminant(
                kind, key, single_spaced(text) or key, self._readings, []
            )
        self.by_key[key].reasons.append(where)


def _plainness(discriminant: Discriminant) -> tuple[int, str]:
    return _KINDS.index(discriminant.kind), discriminant.key
