"""The plain facts that tell readings apart. Their keys name words, and so outlive the ids."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

from transfer.lfg.analysis import PREDICATE, is_semantic_form
from transfer.lfg.cstructure import ROOT_F_STRUCTURE
from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.graph import MEMBER, Link, PackedGraph
from transfer.lfg.packed.naming import Mention, Names
from transfer.lfg.packed.ranking import ot_marks
from transfer.lfg.packed.readings import Readings, Share
from transfer.lfg.packed.wording import attribute_wording, literal, relation_template
from transfer.prolog.terms import Compound, Term

# The plainest first.
_KINDS = ("relation", "word", "feature", "category", "morphology", "mark", "minor")
_SENTENCE = Mention("the sentence")
_LONGEST_PATH = 4


@dataclass
class Discriminant:
    """A fact: its `key` for a file of decisions, its `text` for people, and `where` it holds."""

    kind: str
    key: str
    # Its text, with a place for each of the `mentions`. Of a relation's two, the head is first.
    template: str
    mentions: tuple[Mention, ...]
    readings: Readings
    # It holds where any of these conditions does.
    reasons: list[Set]

    @property
    def text(self) -> str:
        return single_spaced(self.template.format(*(each.name for each in self.mentions)))

    @cached_property
    def condition(self) -> Set:
        return self.readings.conditions.any_of(self.reasons)

    @property
    def where(self) -> Set:
        return self.readings.settled(self.condition)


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
            self._add("mark", f"mark {mark}", f"has the OT mark {literal(mark)}", (), where)
        self._tell_texts_apart()

    def telling(self, among: Set, every: bool = False) -> list[tuple[Discriminant, int]]:
        """Those that some of these readings have and some lack, the plainest first, with counts.

        Of facts that go together only the plainest is kept, unless `every` is wanted. So is a
        fact's opposite, if it is as plain.
        """
        telling = []
        # For the readings that each fact so far keeps, the kind of that fact.
        kinds: dict[int, str] = {}
        for fact, kept in self.dividing(among):
            is_new = kept.identity not in kinds and kinds.get(kept.opposite) in (None, fact.kind)
            if every or is_new:
                kinds[kept.identity] = fact.kind
                telling.append((fact, kept.size))
        return telling

    def dividing(self, among: Set) -> Iterator[tuple[Discriminant, Share]]:
        """All that some of these readings have and some lack, the plainest first."""
        facts = [fact for fact in self.by_key.values() if fact.condition != ALL]
        facts.sort(key=_plainness)
        shares = self._readings.shares(among, (fact.condition for fact in facts))
        for fact, kept in zip(facts, shares, strict=True):
            if kept.size not in (0, self._readings.count(among)):
                yield fact, kept

    def _tell_texts_apart(self) -> None:
        """Attributes may share a wording. Where that would mislead, the text names the key."""
        counts = Counter(fact.text for fact in self.by_key.values())
        for fact in self.by_key.values():
            if counts[fact.text] > 1:
                fact.template += f" [{literal(fact.key)}]"

    def _own_preds(self, node: int) -> Iterator[tuple[Compound, Set]]:
        """Each semantic form that is the PRED of this very node, and where."""
        for link in self._graph.own_links(node):
            if link.name != PREDICATE:
                continue
            for value, where_equal in self._graph.values(link.value).items():
                if type(value) is tuple and is_semantic_form(value):
                    yield value, self._sets.both(link.where, where_equal)

    def _find_words(self, node: Term) -> list[tuple[Mention, Set]]:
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

    def _add_word(self, word: Mention, argument_count: int, where: Set) -> None:
        noun = "argument" if argument_count == 1 else "arguments"
        template = f"{{0}} is a word here, with {argument_count} {noun}"
        self._add("word", f"{PREDICATE}({word.name}, {argument_count})", template, (word,), where)

    def _add_paths(self, head: Mention, node: Term, path: tuple[str, ...], within: Set) -> None:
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

    def _add_path_ends(self, head: Mention, path: tuple[str, ...], last_link: Link) -> None:
        """A feature for each atom at the end of the path, and a relation for each word."""
        attribute = ".".join(step for step in path if step != MEMBER) or "member"
        is_minor = not attribute_wording().minor_attributes.isdisjoint(path)
        for atom, where in self._graph.values(last_link.value).items():
            if type(atom) is str:
                self._add(
                    kind="minor" if is_minor else "feature",
                    key=f"{attribute}({head.name}) = {atom}",
                    template="{0} has " + literal(f"{attribute} {atom}"),
                    mentions=(head,),
                    where=self._sets.both(last_link.where, where),
                )
        for word, where in self._words(last_link.value):
            self._add(
                kind="minor" if is_minor else "relation",
                key=f"{attribute}({head.name}, {word.name})",
                template=relation_template(attribute),
                mentions=(head, word),
                where=self._sets.both(last_link.where, where),
            )

    def _add_c_structure(self, readings: Readings) -> None:
        """The categories over each stretch of tokens, and the tokens' stems and tags."""
        for _, context, fact in readings.export.c_structure:
            node = self._names.constituent(fact)
            if not node:
                continue
            kind, verb = ("morphology", "has") if node.is_leaf else ("category", "is")
            key = f"{node.tokens.name} {verb} {node.label}"
            template = f"{{0}} {verb} {literal(node.label)}"
            self._add(kind, key, template, (node.tokens,), readings.condition(context))

    def _add(
        self, kind: str, key: str, template: str, mentions: tuple[Mention, ...], where: Set
    ) -> None:
        """Note that a fact holds in these readings too."""
        if where == NONE:
            return
        key = single_spaced(key)
        if key not in self.by_key:
            self.by_key[key] = Discriminant(kind, key, template, mentions, self._readings, [])
        self.by_key[key].reasons.append(where)


def _plainness(discriminant: Discriminant) -> tuple[int, str]:
    return _KINDS.index(discriminant.kind), discriminant.key
