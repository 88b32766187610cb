"""From the ``ti_`` facts that the rules leave to a sentence graph. See docs/reference/facts.md."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from operator import itemgetter
from typing import TypeAlias

from transfer.errors import InputError
from transfer.prolog.terms import Fact, Term, order_key
from transfer.prolog.writer import write_term
from transfer.tiger.shape_facts import SHAPE_FACTS
from transfer.treebank.sentence import (
    EMPTY,
    Node,
    Phrase,
    SecondaryEdge,
    Sentence,
    Token,
    joined_comments,
)

VIRTUAL_ROOT = "root"
REVIEW = "review: "
# A fact whose name does not begin so makes no difference to the graph.
TARGET_PREFIX = "ti_"
_ARITIES = {
    "ti_sff_id": 2,
    "ti_pos": 2,
    "ti_lemma": 2,
    "ti_morph": 3,
    "ti_cat": 2,
    "ti_edge": 3,
    "ti_secedge": 3,
    "ti_comment": 2,
    "ti_review": 2,
    "ti_attribute": 3,
    "ti_fragment": 1,
    "ti_parts": 3,
    "ti_restored_pos": 2,
}
_FOR_RULES_ONLY = ("ti_form", "ti_span", *SHAPE_FACTS)
# Which argument, from 0, is a label.
_LABEL_PLACES = (
    ("ti_edge", 1),
    ("ti_secedge", 1),
    ("ti_cat", 1),
    ("ti_pos", 1),
    ("ti_lemma", 1),
    ("ti_morph", 2),
    ("ti_parts", 1),
    ("ti_parts", 2),
)

_remembered_order_key = lru_cache(maxsize=4096)(order_key)


class NodeAsLabelError(InputError):
    """The `fact` has a node at that `position`, where a label belongs."""

    fact: Fact
    position: int

    @classmethod
    def of(cls, fact: Fact, position: int) -> "NodeAsLabelError":
        error = cls(f"a label in {fact[0]} is a node")
        error.fact = fact
        error.position = position
        return error


@dataclass(slots=True)
class Draft:
    """A sentence with the parser's tokens, and what the rules said about finishing it."""

    sentence: Sentence
    # By the terms that the facts call them.
    nodes: dict[Term, Node] = field(default_factory=dict)
    # The tokens before they are repaired, each with its form then.
    forms: dict[Token, str] = field(default_factory=dict)
    # The nodes that hang from the virtual root for want of a better place.
    unattached: set[Node] = field(default_factory=set)
    # For a token that turns out to be several words: their phrase's category, and their edge.
    parts: dict[Token, tuple[str, str]] = field(default_factory=dict)
    # For each of those words: the token that it was cut from.
    wholes: dict[Token, Token] = field(default_factory=dict)
    # For text that the parser never saw: a regular expression, and the tag of what matches it.
    restored_tags: list[tuple[str, str]] = field(default_factory=list)

    @property
    def is_partial(self) -> bool:
        """Whether a part with words hangs from the virtual root for want of a better place."""
        if not self.unattached:
            return False
        return not self.unattached.isdisjoint(self.sentence.children()[None])


# From the term of a node that is gone, and whether it is wanted as a parent, to the node that
# takes its place.
FindHeir: TypeAlias = Callable[[Term, bool], Node | None]
# Makes that function for a draft whose edges are all there.
Heirs: TypeAlias = Callable[[Draft], FindHeir]


def build_graph(
    facts: Iterable[Fact],
    tokens: Sequence[tuple[str, str]],
    warn: Callable[[str], None],
    heirs: Heirs | None = None,
) -> Draft:
    """The graph over `tokens`, each an id and a form. Whatever the facts, it is a tree.

    With `heirs`, phrases without words are dropped, and what named a lost node finds its heir.
    Raises `NodeAsLabelError`.
    """
    return _Builder(_target_rows(facts, warn), warn).build(tokens, heirs)


def _target_rows(facts: Iterable[Fact], warn: Callable[[str], None]) -> dict[str, list[Fact]]:
    """The arguments of the target facts by predicate, in standard order."""
    rows: dict[str, list[Fact]] = {name: [] for name in _ARITIES}
    misfits = set()
    unknown = set()
    for fact in facts:
        name = fact[0]
        if name in rows:
            if len(fact) - 1 == _ARITIES[name]:
                rows[name].append(fact[1:])
            else:
                misfits.add(name)
        elif name not in _FOR_RULES_ONLY and name.startswith(TARGET_PREFIX):
            unknown.add(name)
    for name in sorted(unknown):
        warn(f"{name} is no predicate of a tree, and is ignored; is it misspelled?")
    for name, place in _LABEL_PLACES:
        if int in map(type, map(itemgetter(place), rows[name])):
            row = next(row for row in _sorted_rows(rows[name]) if type(row[place]) is int)
            raise NodeAsLabelError.of((name, *row), place + 1)
    for name in sorted(misfits):
        warn(f"{name} takes {_ARITIES[name]} arguments; others are ignored")
    return {name: _sorted_rows(unsorted) for name, unsorted in rows.items()}


def _sorted_rows(rows: list[Fact]) -> list[Fact]:
    """In standard order. The keys are made by columns, which takes no call in Python."""
    if len(rows) < 2:
        return rows
    firsts, *other_columns = zip(*rows, strict=True)
    # Where each row has a node of its own in front, the nodes alone decide.
    if len(set(firsts)) == len(rows) and set(map(type, firsts)) == {int}:
        return sorted(rows)
    key_columns = [map(_remembered_order_key, column) for column in (firsts, *other_columns)]
    return [keyed[-1] for keyed in sorted(zip(*key_columns, rows, strict=True))]


def _text(value: Term) -> str:
    return value if isinstance(value, str) else write_term(value)


class _Builder:
    """A *key* is the term by which the facts call a node."""

    def __init__(self, rows: dict[str, list[Fact]], warn: Callable[[str], None]) -> None:
        self._rows = rows
        self._warn = warn
        self._draft = Draft(Sentence("", []))
        self._nodes = self._draft.nodes
        self._find_heir: FindHeir | None = None

    def build(self, tokens: Sequence[tuple[str, str]], heirs: Heirs | None) -> Draft:
        self._add_tokens(tokens)
        self._describe_tokens()
        self._add_phrases()
        self._add_edges()
        if heirs:
            self._drop_wordless_phrases()
            self._find_heir = heirs(self._draft)
        self._add_secondary_edges()
        self._add_comments()
        self._add_attributes()
        self._note_for_repair()
        return self._draft

    def _shown(self, key: Term) -> str:
        """A node as a warning names it."""
        node = self._nodes.get(key)
        if node is None:
            what = "node"
        elif isinstance(node, Token):
            what = node.word
        else:
            what = node.category
        return f"{what} ({write_term(key)})"

    def _single_values(self, predicate: str) -> dict[Term, str]:
        """Each key's value of a predicate that allows only one."""
        values: dict[Term, str] = {}
        for key, value in self._rows[predicate]:
            text = _text(value)
            kept = values.setdefault(key, text)
            if kept != text:
                self._warn(f"{self._shown(key)} has two values of {predicate}; {kept} is kept")
        return values

    def _add_tokens(self, tokens: Sequence[tuple[str, str]]) -> None:
        by_id = {token_id: Token(form) for token_id, form in tokens}
        self._draft.sentence.tokens = list(by_id.values())
        self._draft.forms = {token: token.word for token in by_id.values()}
        for key, token_id in self._rows["ti_sff_id"]:
            if token_id in by_id:
                self._nodes.setdefault(key, by_id[token_id])

    def _describe_tokens(self) -> None:
        tags = self._single_values("ti_pos")
        lemmas = self._single_values("ti_lemma")
        slots = self._morphology_slots()
        for key, token in self._nodes.items():
            if isinstance(token, Token):
                token.tag = tags.get(key) or EMPTY
                token.lemma = lemmas.get(key) or EMPTY
                if key in slots:
                    token.morph = ".".join(slots[key].values()) or EMPTY

    def _morphology_slots(self) -> dict[Term, dict[Term, str]]:
        """Each key's values by their slots, in order."""
        slots: dict[Term, dict[Term, str]] = {}
        for key, slot, value in self._rows["ti_morph"]:
            text = _text(value)
            if slots.setdefault(key, {}).setdefault(slot, text) != text:
                self._warn(f"{self._shown(key)} has two values in slot {_text(slot)} of ti_morph")
        return slots

    def _add_phrases(self) -> None:
        for key, category in self._single_values("ti_cat").items():
            if key in self._nodes:
                self._warn(f"{self._shown(key)} is a word, and cannot have the category {category}")
            else:
                self._add_phrase(key, category)
        for key, _, _ in self._rows["ti_edge"]:
            if key not in self._nodes and key != VIRTUAL_ROOT:
                self._warn(f"{self._shown(key)} has daughters but no ti_cat")
                self._add_phrase(key, EMPTY)

    def _add_phrase(self, key: Term, category: str) -> None:
        phrase = self._nodes[key] = Phrase(category)
        self._draft.sentence.phrases.append(phrase)

    def _add_edges(self) -> None:
        unattached = self._draft.unattached = set(self._draft.sentence.nodes())
        for mother_key, label, key in self._rows["ti_edge"]:
            if key in self._nodes and self._attach(mother_key, _text(label), key):
                unattached.discard(self._nodes[key])

    def _attach(self, mother_key: Term, label: str, key: Term) -> bool:
        """Add an edge if the tree allows it, and return whether it does."""
        node = self._nodes[key]
        if mother_key == VIRTUAL_ROOT:
            if not node.parent:
                node.edge = label
            return True
        mother = self._nodes[mother_key]
        if not isinstance(mother, Phrase):
            self._warn(f"{self._shown(mother_key)} is a word, and cannot have daughters")
        elif isinstance(node, Phrase) and _dominates(node, mother):
            self._warn(f"the edge {label} to {self._shown(key)} closes a cycle, and is dropped")
        elif node.parent:
            self._warn(f"{self._shown(key)} has two mothers; the edge {label} becomes secondary")
            node.secondary.append(SecondaryEdge(label, mother))
        else:
            node.parent = mother
            node.edge = label
            return True
        return False

    def _drop_wordless_phrases(self) -> None:
        sentence = self._draft.sentence
        children = sentence.children()
        sentence.phrases = [phrase for phrase in sentence.phrases if phrase in children]
        for key, node in list(self._nodes.items()):
            if isinstance(node, Phrase) and node not in children:
                del self._nodes[key]

    def _node_or_heir(self, key: Term, as_parent: bool) -> Node | None:
        if key in self._nodes:
            return self._nodes[key]
        return self._find_heir(key, as_parent) if self._find_heir else None

    def _add_secondary_edges(self) -> None:
        for mother_key, label, key in self._rows["ti_secedge"]:
            mother = self._node_or_heir(mother_key, as_parent=True)
            node = self._node_or_heir(key, as_parent=False)
            # A treebank may have a word as a secondary parent; an export's words are yet to be cut.
            may_be_mother = isinstance(mother, Phrase) or self._find_heir is not None
            have_one_heir = mother is node and mother_key != key
            if mother and node and may_be_mother and not have_one_heir:
                node.secondary.append(SecondaryEdge(_text(label), mother))
            else:
                edge = f"{_text(label)} from {self._shown(mother_key)} to {self._shown(key)}"
                self._warn(f"the secondary edge {edge} lacks an end, and is dropped")

    def _add_comments(self) -> None:
        reviews = [(key, f"{REVIEW}{_text(text)}") for key, text in self._rows["ti_review"]]
        for key, text in [*reviews, *self._rows["ti_comment"]]:
            is_root = key == VIRTUAL_ROOT
            holder = self._draft.sentence if is_root else self._node_or_heir(key, as_parent=True)
            if holder:
                holder.comment = joined_comments(holder.comment, _text(text))

    def _add_attributes(self) -> None:
        for key, name, value in self._rows["ti_attribute"]:
            holder = self._draft.sentence if key == VIRTUAL_ROOT else self._nodes.get(key)
            if holder:
                holder.attributes.setdefault(_text(name), _text(value))
            elif name != "id":
                self._warn(f"the attribute {_text(name)} of a removed phrase is dropped")

    def _note_for_repair(self) -> None:
        """What the rules said about finishing the sentence."""
        draft = self._draft
        for (key,) in self._rows["ti_fragment"]:
            if key in self._nodes:
                draft.unattached.add(self._nodes[key])
        for key, category, edge in self._rows["ti_parts"]:
            token = self._nodes.get(key)
            if isinstance(token, Token):
                draft.parts[token] = _text(category), _text(edge)
        for expression, tag in self._rows["ti_restored_pos"]:
            draft.restored_tags.append((_text(expression), _text(tag)))


def _dominates(node: Node, phrase: Phrase | None) -> bool:
    """Whether the node is the phrase, or stands above it."""
    while phrase and phrase is not node:
        phrase = phrase.parent
    return phrase is not None
