"""From the ``ti_`` facts that the rules leave to a sentence graph. See docs/facts.md."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from transfer.prolog.terms import Fact, Term, order_key
from transfer.prolog.writer import write_term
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
_FOR_RULES_ONLY = ("ti_form", "ti_span")
_LABELS = {"ti_edge": 1, "ti_secedge": 1, "ti_cat": 1, "ti_pos": 1, "ti_lemma": 1, "ti_morph": 2}


@dataclass(slots=True)
class Draft:
    """A sentence with the parser's tokens, and what the rules said about finishing it."""

    sentence: Sentence
    # By the terms that the facts call them.
    nodes: dict[Term, Node] = field(default_factory=dict)
    # The nodes that hang from the virtual root for want of a better place.
    unattached: set[Node] = field(default_factory=set)
    # For a token that turns out to be several words: their phrase's category, and their edge.
    parts: dict[Token, tuple[str, str]] = field(default_factory=dict)
    # For text that the parser never saw: a regular expression, and the tag of what matches it.
    restored_tags: list[tuple[str, str]] = field(default_factory=list)


# For a finished draft: from the term of a node that is gone, and whether it is wanted as a parent,
# to the node that takes its place.
Heirs: TypeAlias = Callable[[Draft], Callable[[Term, bool], Node | None]]


def build_graph(
    facts: Iterable[Fact],
    tokens: Sequence[tuple[str, str]],
    warn: Callable[[str], None],
    heirs: Heirs | None = None,
) -> Draft:
    """The graph over `tokens`, each an id and a form. Whatever the facts, it is a tree.

    With `heirs`, phrases without words are dropped, and what named a lost node finds its heir.
    """
    return _Builder(facts, tokens, warn, heirs).draft


def _text(value: Term) -> str:
    return value if isinstance(value, str) else write_term(value)


class _Builder:
    def __init__(
        self,
        facts: Iterable[Fact],
        tokens: Sequence[tuple[str, str]],
        warn: Callable[[str], None],
        heirs: Heirs | None,
    ) -> None:
        self._warn = warn
        self._facts = self._targets(facts)
        by_id = {token_id: Token(form) for token_id, form in tokens}
        self.draft = Draft(Sentence("", list(by_id.values())))
        self._nodes = self.draft.nodes
        for key, token_id in self._facts["ti_sff_id"]:
            if token_id in by_id:
                self._nodes.setdefault(key, by_id[token_id])
        self._describe_tokens()
        for key, category in self._single_values("ti_cat").items():
            if key in self._nodes:
                warn(f"{self._name(key)} is a word, and cannot have the category {category}")
            else:
                self._add_phrase(key, category)
        self._connect()
        self._heir = self._find_heirs(heirs) if heirs else None
        self._add_secondary_edges()
        self._annotate()

    def _targets(self, facts: Iterable[Fact]) -> dict[str, list[Fact]]:
        """The arguments of the target facts by predicate, in standard order."""
        targets: dict[str, list[Fact]] = {name: [] for name in _ARITIES}
        misfits, unknown = set(), set()
        for fact in facts:
            if fact[0] in targets:
                if len(fact) - 1 == _ARITIES[fact[0]]:
                    targets[fact[0]].append(fact[1:])
                else:
                    misfits.add(fact[0])
            elif fact[0].startswith("ti_") and fact[0] not in _FOR_RULES_ONLY:
                unknown.add(fact[0])
        for name in sorted(unknown):
            self._warn(f"{name} is no predicate of a tree, and is ignored; is it misspelled?")
        for name, at in _LABELS.items():
            if any(type(row[at]) is int for row in targets[name]):
                self._warn(f"a label in {name} is a node; does a rule lack the quotes around it?")
        for name in sorted(misfits):
            self._warn(f"{name} takes {_ARITIES[name]} arguments; others are ignored")
        return {name: _in_order(rows) for name, rows in targets.items()}

    def _name(self, key: Term) -> str:
        node = self._nodes.get(key)
        what = node.word if isinstance(node, Token) else node.category if node else "node"
        return f"{what} ({write_term(key)})"

    def _single_values(self, predicate: str) -> dict[Term, str]:
        values: dict[Term, str] = {}
        for key, value in self._facts[predicate]:
            if values.setdefault(key, _text(value)) != _text(value):
                self._warn(
                    f"{self._name(key)} has two values of {predicate}; {values[key]} is kept"
                )
        return values

    def _describe_tokens(self) -> None:
        tags, lemmas = self._single_values("ti_pos"), self._single_values("ti_lemma")
        slots: dict[Term, dict[Term, str]] = {}
        for key, slot, value in self._facts["ti_morph"]:
            if slots.setdefault(key, {}).setdefault(slot, _text(value)) != _text(value):
                self._warn(f"{self._name(key)} has two values in slot {_text(slot)} of ti_morph")
        for key, token in self._nodes.items():
            if isinstance(token, Token):
                token.tag = tags.get(key) or EMPTY
                token.lemma = lemmas.get(key) or EMPTY
                token.morph = ".".join(slots.get(key, {}).values()) or EMPTY

    def _add_phrase(self, key: Term, category: str) -> Phrase:
        phrase = self._nodes[key] = Phrase(category)
        self.draft.sentence.phrases.append(phrase)
        return phrase

    def _connect(self) -> None:
        for key, _, _ in self._facts["ti_edge"]:
            if key != VIRTUAL_ROOT and key not in self._nodes:
                self._warn(f"{self._name(key)} has daughters but no ti_cat")
                self._add_phrase(key, EMPTY)
        placed: set[Node] = set()
        for mother_key, label, key in self._facts["ti_edge"]:
            if key in self._nodes:
                self._attach(mother_key, label, key, placed)
        nodes: list[Node] = [*self.draft.sentence.tokens, *self.draft.sentence.phrases]
        self.draft.unattached = set(nodes) - placed

    def _find_heirs(self, heirs: Heirs) -> Callable[[Term, bool], Node | None]:
        sentence = self.draft.sentence
        children = sentence.children()
        sentence.phrases = [phrase for phrase in sentence.phrases if phrase in children]
        for key, node in list(self._nodes.items()):
            if isinstance(node, Phrase) and node not in children:
                del self._nodes[key]
        return heirs(self.draft)

    def _node(self, key: Term, as_parent: bool) -> Node | None:
        return self._nodes.get(key) or (self._heir(key, as_parent) if self._heir else None)

    def _add_secondary_edges(self) -> None:
        for mother_key, label, key in self._facts["ti_secedge"]:
            mother, node = self._node(mother_key, True), self._node(key, False)
            # A treebank may have a word as a secondary parent; an export's words are yet to be cut.
            may_be_mother = isinstance(mother, Phrase) or self._heir
            if mother and node and may_be_mother and (mother is not node or mother_key == key):
                node.secondary.append(SecondaryEdge(_text(label), mother))
            else:
                ends = f"{self._name(mother_key)} to {self._name(key)}"
                self._warn(
                    f"the secondary edge {_text(label)} from {ends} lacks an end, and is dropped"
                )

    def _attach(self, mother_key: Term, label: Term, key: Term, placed: set[Node]) -> None:
        mother, node = self._nodes.get(mother_key), self._nodes[key]
        if mother_key == VIRTUAL_ROOT:
            node.edge = node.edge if node.parent else _text(label)
            placed.add(node)
        elif not isinstance(mother, Phrase):
            self._warn(f"{self._name(mother_key)} is a word, and cannot have daughters")
        elif _dominates(node, mother):
            self._warn(
                f"the edge {_text(label)} to {self._name(key)} closes a cycle, and is dropped"
            )
        elif node.parent:
            self._warn(
                f"{self._name(key)} has two mothers; the edge {_text(label)} becomes secondary"
            )
            node.secondary.append(SecondaryEdge(_text(label), mother))
        else:
            node.parent, node.edge = mother, _text(label)
            placed.add(node)

    def _annotate(self) -> None:
        draft = self.draft
        reviews = [(key, f"{REVIEW}{_text(text)}") for key, text in self._facts["ti_review"]]
        for key, text in [*reviews, *self._facts["ti_comment"]]:
            if target := draft.sentence if key == VIRTUAL_ROOT else self._node(key, True):
                target.comment = joined_comments(target.comment, _text(text))
        for key, name, value in self._facts["ti_attribute"]:
            if target := draft.sentence if key == VIRTUAL_ROOT else self._nodes.get(key):
                target.attributes.setdefault(_text(name), _text(value))
            elif name != "id":
                self._warn(f"the attribute {_text(name)} of a removed phrase is dropped")
        draft.unattached.update(
            self._nodes[it] for (it,) in self._facts["ti_fragment"] if it in self._nodes
        )
        for key, category, edge in self._facts["ti_parts"]:
            if isinstance(token := self._nodes.get(key), Token):
                draft.parts[token] = _text(category), _text(edge)
        draft.restored_tags = [
            (_text(it), _text(tag)) for it, tag in self._facts["ti_restored_pos"]
        ]


def _in_order(rows: list[Fact]) -> list[Fact]:
    """Where each row has a node of its own in front, the nodes alone decide."""
    firsts = {row[0] for row in rows}
    is_plain = len(firsts) == len(rows) and set(map(type, firsts)) <= {int}
    return sorted(rows, key=None if is_plain else order_key)


def _dominates(node: Node, phrase: Phrase | None) -> bool:
    while phrase and phrase is not node:
        phrase = phrase.parent
    return phrase is not None
