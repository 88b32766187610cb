"""Names for the words and phrases of a packed export that do not depend on its ids."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from transfer.lfg.cstructure import NO_DAUGHTER
from transfer.lfg.export import Export
from transfer.prolog.terms import Term

# A token's offset, and its form.
_Token: TypeAlias = tuple[int, str]

_NOWHERE: _Token = (-1, "")


class Names:
    """A word is its lemma, with its form if that is unlike, and #2 for the second such word."""

    def __init__(self, export: Export, forms: Iterable[tuple[Any, ...]]) -> None:
        facts = [it for _, _, it in export.c_structure if type(it) is tuple and len(it) > 3]
        self._parts = {
            it[1]: it for it in facts if (it[0], len(it)) in (("subtree", 5), ("terminal", 4))
        }
        self._tokens: dict[Term, _Token] = {
            it[1]: (int(it[3]), str(it[2]).lstrip("^ ").lower())
            for it in facts
            if it[0] == "surfaceform"
            and type(it[3]) is str
            and it[3].isdecimal()
            and len(it[3]) < 10
        }
        self._partial = {it[3] for it in self._parts.values() if it[0] == "subtree"}
        places = {it[1]: self._edge(it[2], 0) for it in facts if it[0] == "semform_data"}
        named = {}
        for _, lemma, lex_id, *_ in forms:
            offset, form = places.get(lex_id, _NOWHERE)
            is_like = not form or form[:3] in str(lemma).lower() or str(lemma).lower()[:3] in form
            named[lemma, lex_id] = offset, str(lemma) if is_like else f"{lemma}/{form}"
        numbered = _numbered(named.values())
        self._words = {key: numbered[it] for key, it in named.items()}
        self._token_names = _numbered(self._tokens.values())

    def word(self, form: tuple[Any, ...]) -> str:
        """Of a semantic form."""
        return self._words[form[1], form[2]]

    def _edge(self, node: Term, side: int) -> _Token:
        """A node's first token for side 0, and its last for -1."""
        for _ in self._parts:
            if not (fact := self._parts.get(node)):
                break
            if fact[0] == "terminal":
                return (
                    self._tokens.get(fact[3][1:][side], _NOWHERE) if len(fact[3]) > 1 else _NOWHERE
                )
            node = next(
                (it for it in (fact[3:] if side == 0 else fact[:2:-1]) if it != NO_DAUGHTER), ""
            )
        return _NOWHERE

    def described(self, fact: Any) -> Iterator[tuple[bool, str, str]]:
        """For a c-structure fact: whether it is a stem or tag, its label, and its tokens."""
        if type(fact) is not tuple or len(fact) < 4 or fact[1] not in self._parts:
            return
        is_leaf = fact[0] == "terminal"
        first, last = self._edge(fact[1], 0), self._edge(fact[1], -1)
        is_whole = is_leaf or (fact[0] == "subtree" and fact[1] not in self._partial)
        if is_whole and _NOWHERE not in (first, last):
            names = dict.fromkeys(self._token_names[it] for it in (first, last))
            yield is_leaf, str(fact[2]), " .. ".join(names)


def _numbered(items: Iterable[tuple[int, str]]) -> dict[tuple[int, str], str]:
    offsets = defaultdict(set)
    for offset, name in items:
        offsets[name].add(offset)
    return {
        (offset, name): f"{name}#{number}" if number > 1 else name
        for name, own in offsets.items()
        for number, offset in enumerate(sorted(own), 1)
    }
