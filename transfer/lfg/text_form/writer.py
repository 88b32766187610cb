"""From a reading to the text form."""

import re
from collections import Counter
from typing import Any

from transfer import limits
from transfer.errors import InputError
from transfer.lfg.analysis import PREDICATE, is_semantic_form
from transfer.lfg.cstructure import ROOT_F_STRUCTURE, CStructure, Node
from transfer.lfg.reading import Reading
from transfer.lfg.text_form.notation import (
    PROJECTION,
    QUOTED,
    WordSpelling,
    feature_atom,
    implied_links,
    sublexical_category,
    tree_atom,
)
from transfer.lfg.words import Word, find_words
from transfer.prolog.atoms import quote
from transfer.prolog.terms import Fact, Term, subterms
from transfer.prolog.writer import write_term

_WIDTH = 100
_DEEPEST_INLINE = 4


def write_analysis(reading: Reading) -> str:
    """Raises `InputError` for an export that is no plain analysis."""
    return _Writer(reading).text()


def _wrapped(first: str, pieces: list[str], indent: str) -> list[str]:
    lines = [first]
    for piece in pieces:
        if len(lines[-1]) + len(piece) >= _WIDTH:
            lines.append(f"{indent}{piece}")
        else:
            lines[-1] += f" {piece}"
    return lines


def _field(name: str, value: str) -> str:
    is_plain = value.isprintable() and value == value.strip() and not re.fullmatch(QUOTED, value)
    return f"{name}: {value if is_plain else quote(value)}".rstrip()


class _Writer:
    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self._tree = CStructure(reading)
        self._words = {word.node: word for word in find_words(self._tree)}
        self._root = self._tree.nodes[0].phi if self._tree.nodes else ROOT_F_STRUCTURE
        self._attributes: dict[int, dict[str, Any]] = {}
        self._members: dict[int, list[Term]] = {}
        self._raw: list[Fact] = []
        for constraint in reading.constraints:
            if not self._take(constraint):
                self._raw.append(constraint)
        self._preds = {
            node: own[PREDICATE] for node, own in self._attributes.items() if PREDICATE in own
        }
        self._givers = self._find_givers()
        self._named = self._needing_names()
        self._below: dict[int, int] = {}
        self._written: set[int] = set()

    def text(self) -> str:
        export, reading = self._reading.export, self._reading
        if any("TT_ROOT" in own for own in self._attributes.values()) or any(
            it[0] in ("tt_root", "ti_sff_id") for it in self._raw
        ):
            raise InputError("this export is folded already; write the text form of XLE's own")
        features = self._feature_lines()
        lines = [_field("sentence", export.sentence)]
        if isinstance(grammar := export.property_values.get("grammar"), str):
            lines.append(_field("grammar", re.split(r"[/\\]", grammar)[-1]))
        if reading.alternatives:
            lines.append(_field("reading", " ".join(reading.description)))
        lines += ["links: explicit"] * self._drop_implied_links()
        if self._tree.nodes:
            lines += self._node_lines(self._tree.nodes[0], self._root, 0)
        return "\n".join([*lines, *features, *(f"fact: {write_term(it)}" for it in self._raw), ""])

    def _take(self, fact: Any) -> bool:
        if len(fact) != 3:
            return False
        if fact[0] == "in_set" and type(fact[2]) is int and _is_plain(fact[1]):
            self._members.setdefault(fact[2], []).append(fact[1])
            return True
        path, value = fact[1:]
        if fact[0] != "eq" or type(path) is not tuple or list(map(type, path)) != [str, int, str]:
            return False
        kind, node, name = path
        fits = kind == ("proj" if name.endswith(PROJECTION) else "attr") and _is_plain(value)
        if not fits or (name == PREDICATE and not is_semantic_form(value)):
            return False
        return self._attributes.setdefault(node, {}).setdefault(name, value) is value

    def _find_givers(self) -> dict[Node, list[int]]:
        """For each node of the tree, the f-structures that it gives their PRED."""
        owners: dict[Node, Node] = {}
        givers: dict[Node, list[int]] = {}
        for node in self._tree.nodes:
            if node.mother in owners or node in self._words:
                owners[node] = owners.get(node.mother or node, node)
            for lex_id in self._tree.lex_ids.get(node.id, ()):
                given = [it for it, pred in self._preds.items() if pred[2] == lex_id]
                givers.setdefault(owners.get(node, node), []).extend(given)
        return {node: sorted(set(given)) for node, given in givers.items()}

    def _needing_names(self) -> set[int]:
        """The others are written inside the one f-structure that has them."""
        values = [it for own in self._attributes.values() for it in own.values()]
        values += [it for members in self._members.values() for it in members]
        uses = Counter(value for value in values if type(value) is int)
        others = [*self._raw, *(it for it in values if type(it) is tuple)]
        return {
            self._root,
            *(node.phi for node in self._tree.nodes),
            *(node for given in self._givers.values() for node in given),
            *(it for term in others for it in subterms(term) if type(it) is int),
            *(node for node, times in uses.items() if times > 1),
            *(node for node in [*self._attributes, *self._members] if node not in uses),
        }

    def _feature_lines(self) -> list[str]:
        lines: dict[int, list[str]] = {}
        # Writing may name further nodes: those too deep, and those in a cycle of their own.
        while left := (self._named - lines.keys()) or set(
            sorted({*self._attributes, *self._members} - self._written)[:1]
        ):
            self._named |= left
            for node in sorted(left):
                lines[node] = _wrapped(f"{node}:", self._pieces(node, node, 0), "    ")
        return [
            line
            for node in sorted(lines, key=lambda it: (it != self._root, it))
            for line in lines[node]
        ]

    def _pieces(self, node: int, named: int, depth: int) -> list[str]:
        """The features, cut where a line may break."""
        self._written.add(node)
        pieces = []
        for name, value in sorted(
            self._attributes.get(node, {}).items(), key=lambda it: it[0] != PREDICATE
        ):
            first, *rest = self._value(value, name == PREDICATE, named, depth)
            pieces += [f"{quote(name) if '.' in name else feature_atom(name)}={first}", *rest]
        if members := self._members.get(node):
            pieces += _bracketed(
                "{}", [piece for it in members for piece in self._value(it, False, named, depth)]
            )
        return pieces

    def _value(self, value: Any, is_pred: bool, named: int, depth: int) -> list[str]:
        if type(value) is str:
            return [feature_atom(value)]
        if type(value) is tuple:
            lists = [
                "<" + " ".join(self._value(it, False, named, depth)[0] for it in part[1:]) + ">"
                for part in value[3:]
            ]
            shown = 2 if len(value[4]) > 1 else 0 if is_pred and len(value[3]) == 1 else 1
            return [feature_atom(value[1]) + "".join(lists[:shown])]
        if value in self._named or depth >= _DEEPEST_INLINE:
            self._named.add(value)
            return [f"@{value}"]
        self._below[value] = named
        pieces = self._pieces(value, named, depth + 1)
        return pieces if pieces and value not in self._attributes else _bracketed("[]", pieces)

    def _drop_implied_links(self) -> bool:
        """Leave out the links that the reader will make. Tell whether it must be kept from any."""
        words = list(self._words.values())
        spellings = [
            WordSpelling(it.node.phi, [it.form, *(leaf.label for leaf in it.leaves)])
            for it in words
        ]
        implied = implied_links(
            {node: it[1] for node, it in self._preds.items()}, spellings, self._below
        )
        counts = Counter(node for given in self._givers.values() for node in given)
        if implied.keys() - counts.keys():
            return True
        for node, index in implied.items():
            if counts[node] == 1 and node in self._givers.get(words[index].node, ()):
                self._givers[words[index].node].remove(node)
        return False

    def _node_lines(self, node: Node, phi: int, depth: int) -> list[str]:
        if depth >= limits.TERM_DEPTH:
            raise InputError(f"the text form holds no tree deeper than {limits.TERM_DEPTH}")
        word, indent = self._words.get(node), " " * depth
        marks = "".join("^" if it == node.phi else f"^{it}" for it in self._givers.get(node, ()))
        label = tree_atom(word.label if word else node.label) + f"@{node.phi}" * (node.phi != phi)
        opening = f"{indent}({label}{marks}"
        if word:
            lines = _wrapped(opening, _word_pieces(word), indent + "    ")
        else:
            daughters = [
                it for it in self._tree.daughters[node] if it in self._words or it.token_ids is None
            ]
            lines = [
                opening,
                *(line for it in daughters for line in self._node_lines(it, node.phi, depth + 1)),
            ]
            joined = " ".join([opening, *map(str.strip, lines[1:])])
            if len(joined) < _WIDTH - 10:
                lines = [joined]
            elif len(daughters) == 1 and len(opening) + len(lines[1].strip()) < _WIDTH - 10:
                lines[:2] = [f"{opening} {lines[1].strip()}"]
        lines[-1] += ")"
        return lines


def _is_plain(value: Any) -> bool:
    if is_semantic_form(value):
        return type(value[1]) is str and all(type(it) is not tuple for it in value[3] + value[4])
    return type(value) is not tuple


def _bracketed(brackets: str, pieces: list[str]) -> list[str]:
    pieces = pieces or [""]
    pieces[0] = brackets[0] + pieces[0]
    pieces[-1] += brackets[1]
    return pieces


def _word_pieces(word: Word) -> list[str]:
    pieces = [tree_atom(word.form)]
    if [leaf.label for leaf in word.leaves] != [word.form]:
        for place, leaf in enumerate(word.leaves):
            above = leaf.mother or leaf
            is_usual = len(word.leaves) == 1 or above.label.partition("[")[
                0
            ] == sublexical_category(word.label, place)
            category = "" if is_usual else f"{tree_atom(above.label)}:"
            pieces.append(
                f"{category}{tree_atom(leaf.label)}{f'@{above.phi}' * (above.phi != word.node.phi)}"
            )
    return pieces
