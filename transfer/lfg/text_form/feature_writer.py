"""Writing the f-structure lines of the text form."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from transfer.lfg.analysis import PREDICATE, is_semantic_form
from transfer.lfg.text_form.notation import feature_atom, path_kind, wrap
from transfer.prolog.atoms import quote
from transfer.prolog.terms import Compound, Fact, Term, subterms

_DEEPEST_INLINE = 4


class Features:
    """A reading's constraints by f-structure. Those that the notation cannot hold are `raw`."""

    def __init__(self, constraints: list[Fact]) -> None:
        self.attributes: dict[int, dict[str, Any]] = {}
        self.members: dict[int, list[Term]] = {}
        self.raw: list[Fact] = []
        for fact in constraints:
            if _is_membership(fact):
                _, member, node = fact
                self.members.setdefault(node, []).append(member)
            elif _is_feature(fact):
                self._add_feature(fact)
            else:
                self.raw.append(fact)
        self.preds: dict[int, Compound] = {
            node: attributes[PREDICATE]
            for node, attributes in self.attributes.items()
            if PREDICATE in attributes
        }

    def _add_feature(self, fact: Fact) -> None:
        _, (_, node, name), value = fact
        first_value = self.attributes.setdefault(node, {}).setdefault(name, value)
        if first_value is not value:
            self.raw.append(fact)

    @property
    def nodes(self) -> set[int]:
        """The f-structures that have an attribute or a member."""
        return {*self.attributes, *self.members}

    @property
    def are_folded(self) -> bool:
        """Whether the c-structure has been folded into them."""
        has_root = any("TT_ROOT" in attributes for attributes in self.attributes.values())
        return has_root or any(fact[0] in ("tt_root", "ti_sff_id") for fact in self.raw)

    def needing_names(self) -> set[int]:
        """The f-structures that cannot be written inside the one other that has them."""
        values: list[Term] = []
        for attributes in self.attributes.values():
            values += attributes.values()
        for members in self.members.values():
            values += members
        uses = Counter(value for value in values if type(value) is int)
        shared = {node for node, times in uses.items() if times > 1}
        unused = self.nodes - uses.keys()
        semantic_forms = [value for value in values if type(value) is tuple]
        return shared | unused | _nodes_in(semantic_forms) | _nodes_in(self.raw)


def _is_membership(fact: Fact) -> bool:
    """Whether the fact is ``in_set(Member, Node)``, with a member that can be written."""
    return fact[0] == "in_set" and len(fact) == 3 and type(fact[2]) is int and _is_plain(fact[1])


def _is_feature(fact: Fact) -> bool:
    """Whether the fact is ``eq(attr(Node, Name), Value)``, and would be read back as it is."""
    if fact[0] != "eq" or len(fact) != 3:
        return False
    _, path, value = fact
    if type(path) is not tuple or list(map(type, path)) != [str, int, str]:
        return False
    kind, _, name = path
    if name == PREDICATE and not is_semantic_form(value):
        return False
    return kind == path_kind(name) and _is_plain(value)


def _is_plain(value: Any) -> bool:
    """Whether a value is an atom, a node, or a semantic form with only those as its arguments."""
    if not is_semantic_form(value):
        return type(value) is not tuple
    _, lemma, _, arguments, non_arguments = value
    return type(lemma) is str and tuple not in map(type, arguments + non_arguments)


def _nodes_in(terms: Iterable[Term]) -> set[int]:
    return {part for term in terms for part in subterms(term) if type(part) is int}


class FeatureWriter:
    """Gives a line to each f-structure that needs a name, and writes the others inside those."""

    def __init__(self, features: Features, named_in_tree: set[int]) -> None:
        # For an f-structure that is written without a name, the named one around it.
        self.hosts: dict[int, int] = {}
        self._features = features
        self._named = named_in_tree | features.needing_names()
        self._unwritten = features.nodes

    def lines(self, root: int) -> list[str]:
        """The root's lines come first."""
        blocks: dict[int, list[str]] = {}
        while nodes := self._next_nodes(blocks.keys()):
            self._named |= nodes
            for node in sorted(nodes):
                pieces = self._feature_pieces(node, host=node, depth=0)
                blocks[node] = wrap(f"{node}:", pieces, "    ")
        lines = blocks.pop(root)
        for node in sorted(blocks):
            lines += blocks[node]
        return lines

    def _next_nodes(self, done: Iterable[int]) -> set[int]:
        """The f-structures to give a line next. Writing names more: those that lie too deep."""
        if named := self._named.difference(done):
            return named
        # What nothing named leads to is in a cycle of its own.
        if self._unwritten:
            return {min(self._unwritten)}
        return set()

    def _feature_pieces(self, node: int, host: int, depth: int) -> list[str]:
        """The node's attributes, the PRED first, and its members, cut where a line may break."""
        self._unwritten.discard(node)
        pieces = []
        attributes = self._features.attributes.get(node, {})
        for name in sorted(attributes, key=lambda name: name != PREDICATE):
            first, *rest = self._value_pieces(attributes[name], host, depth, name == PREDICATE)
            # Without quotes, a dot would be read as a step of a path.
            attribute = quote(name) if "." in name else feature_atom(name)
            pieces += [f"{attribute}={first}", *rest]
        if members := self._features.members.get(node):
            member_pieces = []
            for member in members:
                member_pieces += self._value_pieces(member, host, depth)
            pieces += _in_brackets("{", member_pieces, "}")
        return pieces

    def _value_pieces(self, value: Any, host: int, depth: int, is_pred: bool = False) -> list[str]:
        if type(value) is str:
            return [feature_atom(value)]
        if type(value) is tuple:
            return [self._semantic_form(value, host, depth, is_pred)]
        if value in self._named or depth >= _DEEPEST_INLINE:
            self._named.add(value)
            return [f"@{value}"]
        self.hosts[value] = host
        pieces = self._feature_pieces(value, host, depth + 1)
        is_bare_set = bool(pieces) and value not in self._features.attributes
        return pieces if is_bare_set else _in_brackets("[", pieces, "]")

    def _semantic_form(self, form: Compound, host: int, depth: int, is_pred: bool) -> str:
        """``lemma<arguments><non-arguments>``, less the empty lists that the reader assumes."""
        _, lemma, _, (_, *arguments), (_, *non_arguments) = form
        text = feature_atom(lemma)
        if arguments or non_arguments or not is_pred:
            text += self._argument_list(arguments, host, depth)
        if non_arguments:
            text += self._argument_list(non_arguments, host, depth)
        return text

    def _argument_list(self, arguments: list[Term], host: int, depth: int) -> str:
        texts = [self._value_pieces(argument, host, depth)[0] for argument in arguments]
        return f"<{' '.join(texts)}>"


def _in_brackets(opening: str, pieces: list[str], closing: str) -> list[str]:
    """The pieces, with the brackets joined to the first and the last."""
    bracketed = list(pieces) or [""]
    bracketed[0] = opening + bracketed[0]
    bracketed[-1] += closing
    return bracketed
