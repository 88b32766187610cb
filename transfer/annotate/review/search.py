"""A search as the annotator types it, such as ``Haus* edge:SB is:open``, or a query."""

import re
from dataclasses import dataclass
from functools import lru_cache

from transfer.annotate.refusal import RefusalError
from transfer.annotate.review.standing import REASONS
from transfer.errors import InputError, RuleError
from transfer.rewrite.reading.diagnosis import suggestion
from transfer.search.found import nodes_found
from transfer.search.query import Query
from transfer.search.reading import looks_like_query, read_query
from transfer.stats.common.words import HYPHENS, SOFT_HYPHEN
from transfer.tiger.fact_kinds import TREE_FACTS
from transfer.treebank.corrections import original_word
from transfer.treebank.sentence import Node, Sentence, Token
from transfer.treebank.status import STATUSES

DIFFERENT = "different"
_STATES = (*STATUSES, *REASONS, DIFFERENT)
# By the name before a colon, the field that it means.
_FIELDS = {
    "word": "word",
    "tag": "tag",
    "pos": "tag",
    "lemma": "lemma",
    "morph": "morph",
    "cat": "category",
    "category": "category",
    "edge": "edge",
    "id": "id",
    "is": "is",
}
_PHRASE_FIELDS = {"category", "edge"}
# The terms that can stand beside a query.
_BESIDE_QUERY = re.compile(r"(?<!\S)(?:is|id):[\w.-]+(?!\S)")
_HYPHEN_IN_WORD = re.compile(rf"(?<=[^\W\d_])[{HYPHENS}](?=([^\W\d_]))")


@dataclass(frozen=True, slots=True)
class Search:
    # The sentence's key, from ``id:``.
    key: str | None
    # A status, a reason for review or `DIFFERENT`, from ``is:``.
    state: str | None
    # By field, what one node must have there. A star stands for any letters.
    values: dict[str, str]
    # As `find` takes it, in place of the values.
    query: Query | None = None

    @property
    def looks_at_nodes(self) -> bool:
        return bool(self.values or self.query)

    def hits(self, sentence: Sentence) -> list[Node]:
        """The nodes that have all the values, or that are part of a match."""
        if self.query:
            try:
                return nodes_found(self.query, sentence)
            except InputError as error:
                raise RefusalError(f"in sentence {sentence.id}, {error.cause}") from None
        nodes = sentence.nodes()
        for field, value in self.values.items():
            pattern = re.compile(".*".join(map(re.escape, value.split("*"))))
            nodes = [node for node in nodes if self._matches(node, field, pattern)]
        return nodes

    def _matches(self, node: Node, field: str, pattern: re.Pattern[str]) -> bool:
        holder: Node | None = node
        # Beside a word or a tag, the category is that of the word's parent.
        if field == "category" and isinstance(node, Token) and self._is_for_words():
            holder = node.parent
        label = getattr(holder, field, "")
        spellings = [label]
        if field == "word" and isinstance(node, Token):
            spellings = [*_spellings(node.word), *_spellings(original_word(node))]
        return bool(label) and any(map(pattern.fullmatch, spellings))

    def _is_for_words(self) -> bool:
        return not self.values.keys() <= _PHRASE_FIELDS


def _spellings(word: str) -> list[str]:
    """As written, without soft hyphens, and without those that a line's end may have left."""
    visible = word.replace(SOFT_HYPHEN, "")
    return [word, visible, _HYPHEN_IN_WORD.sub(_without_broken_hyphen, visible)]


def _without_broken_hyphen(hyphen: re.Match[str]) -> str:
    """Before a capital it is the word's own, as in Baden-Württemberg."""
    return hyphen[0] if hyphen[1].isupper() else ""


@lru_cache(maxsize=16)
def parse_search(text: str) -> Search:
    """Raises `RefusalError`."""
    query = None
    if looks_like_query(text):
        query = _query_in(_BESIDE_QUERY.sub("", text))
        text = " ".join(_BESIDE_QUERY.findall(text))
    values: dict[str, str] = {}
    for term in text.split():
        name, value = _name_and_value(term)
        if name not in _FIELDS or _FIELDS[name] in values:
            raise RefusalError(
                "search by word:, lemma:, tag:, morph:, cat:, edge:, id: and is:, each once"
            )
        values[_FIELDS[name]] = value
    key = values.pop("id", None)
    state = values.pop("is", None)
    if state is not None and state not in _STATES:
        raise RefusalError(f"after is: comes one of {', '.join(_STATES)}")
    return Search(key, state, values, query)


def _query_in(text: str) -> Query:
    try:
        query = read_query(text)
    except RuleError as error:
        column = error.place.column if error.place else None
        raise RefusalError(error.cause + (f" (at character {column})" if column else "")) from None
    if unknown := sorted(query.predicates - TREE_FACTS):
        raise RefusalError(f"a tree has no fact {unknown[0]}{suggestion(unknown[0], TREE_FACTS)}")
    return query


def _name_and_value(term: str) -> tuple[str, str]:
    """A term without a name is a word, even if it has a colon, as ``12:30`` has."""
    name, _, value = term.partition(":")
    # A capital, which no field has, begins a word: Helfer:in
    if name.isalpha() and value and (name.islower() or name.lower() in _FIELDS):
        return name, value
    return "word", term
