"""Names for the words and phrases of a packed export that do not depend on its ids."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple, TypeAlias

from transfer.lfg.cstructure import NO_DAUGHTER
from transfer.lfg.export import Export
from transfer.prolog.terms import Compound, Fact, Term, is_list

# An offset in the sentence, and the token or word that is there.
_Occurrence: TypeAlias = tuple[int, str]

_NOWHERE: _Occurrence = (-1, "")
# The ends of a list of daughters or tokens.
_FIRST = 0
_LAST = -1


class Mention(NamedTuple):
    """The name of a word or of a stretch of tokens, with the first and the last of them.

    A token is its offset, from 1, and its form in lower case. The form is empty if it is unknown.
    """

    name: str
    first: _Occurrence = _NOWHERE
    last: _Occurrence = _NOWHERE
    # Only of a word.
    lemma: str = ""


class Constituent(NamedTuple):
    """A category, or as a leaf a stem or tag, over some tokens."""

    is_leaf: bool
    label: str
    tokens: Mention
    # Its stretch of the sentence, as a slice.
    start: int
    end: int


class Names:
    """A word is its lemma, with its form if that is unlike, and #2 for the second such word."""

    def __init__(self, export: Export, semantic_forms: Iterable[Compound]) -> None:
        facts = [fact for _, _, fact in export.c_structure if type(fact) is tuple and len(fact) > 3]
        self._nodes = {fact[1]: fact for fact in facts if _is_node(fact)}
        self._tokens = _find_tokens(facts)
        # In XLE's binarised tree, a left daughter is only a part of its mother.
        self._partial_nodes = {fact[3] for fact in self._nodes.values() if fact[0] == "subtree"}
        self._end_token = cache(self._find_end_token)
        self._token_names = _number_namesakes(self._tokens.values())
        self._words = self._name_words(facts, semantic_forms)

    def word(self, semantic_form: Compound) -> Mention:
        """The word that has this semantic form."""
        lemma, lex_id = semantic_form[1:3]
        return self._words[lemma, lex_id]

    def constituent(self, fact: Any) -> Constituent | None:
        """What a c-structure fact states, if that is a whole node whose tokens are known."""
        if type(fact) is not tuple or len(fact) < 4 or fact[1] not in self._nodes:
            return None
        kind, node_id, label = fact[:3]
        is_leaf = kind == "terminal"
        is_whole = is_leaf or (kind == "subtree" and node_id not in self._partial_nodes)
        if not is_whole:
            return None
        first = self._end_token(node_id, _FIRST)
        last = self._end_token(node_id, _LAST)
        if _NOWHERE in (first, last):
            return None
        name = self._token_names[first]
        if self._token_names[last] != name:
            name += f" .. {self._token_names[last]}"
        tokens = Mention(name, first, last)
        return Constituent(is_leaf, str(label), tokens, first[0] - 1, last[0] - 1 + len(last[1]))

    def _name_words(
        self, facts: list[Fact], semantic_forms: Iterable[Compound]
    ) -> dict[tuple[Term, Term], Mention]:
        """The word for each lemma and id of a semantic form."""
        tokens_by_lex_id = {
            fact[1]: self._end_token(fact[2], _FIRST) for fact in facts if fact[0] == "semform_data"
        }
        words = {}
        mentions: dict[_Occurrence, Mention] = {}
        for _, lemma, lex_id, *_ in semantic_forms:
            offset, form = token = tokens_by_lex_id.get(lex_id, _NOWHERE)
            word = words[lemma, lex_id] = offset, _word_name(str(lemma), form)
            mentions.setdefault(word, Mention("", token, token, str(lemma)))
        names = _number_namesakes(words.values())
        return {key: mentions[word]._replace(name=names[word]) for key, word in words.items()}

    def _find_end_token(self, node_id: Term, end: int) -> _Occurrence:
        """A node's `_FIRST` or `_LAST` token."""
        # No way down is longer than this, but a damaged tree may have a cycle.
        for _ in range(len(self._nodes)):
            fact = self._nodes.get(node_id)
            if not fact:
                break
            if fact[0] == "terminal":
                token_ids = fact[3][1:] if is_list(fact[3]) else ()
                return self._tokens.get(token_ids[end], _NOWHERE) if token_ids else _NOWHERE
            daughters = [daughter for daughter in fact[3:] if daughter != NO_DAUGHTER]
            node_id = daughters[end] if daughters else ""
        return _NOWHERE


def _is_node(fact: Fact) -> bool:
    return (fact[0], len(fact)) in (("subtree", 5), ("terminal", 4))


def _find_tokens(facts: list[Fact]) -> dict[Term, _Occurrence]:
    """The tokens that have an offset, in lower case, by their ids."""
    tokens = {}
    for fact in facts:
        if fact[0] != "surfaceform":
            continue
        token_id, form, offset = fact[1:4]
        if type(offset) is str and offset.isdecimal() and len(offset) < 10:
            tokens[token_id] = int(offset), str(form).lstrip("^ ").lower()
    return tokens


def _word_name(lemma: str, token: str) -> str:
    """The lemma, with the token if neither has the other's first letters.

    >>> _word_name("Haus", "hauses"), _word_name("pro", "wir")
    ('Haus', 'pro/wir')
    """
    if token[:3] in lemma.lower() or lemma.lower()[:3] in token:
        return lemma
    return f"{lemma}/{token}"


def _number_namesakes(occurrences: Iterable[_Occurrence]) -> dict[_Occurrence, str]:
    """The name of each occurrence, with a number from the second of that name on."""
    offsets_by_name = defaultdict(set)
    for offset, name in occurrences:
        offsets_by_name[name].add(offset)
    names = {}
    for name, offsets in offsets_by_name.items():
        for number, offset in enumerate(sorted(offsets), 1):
            names[offset, name] = name if number == 1 else f"{name}#{number}"
    return names
