"""The sentence graph: tokens and phrases, each with an edge to its parent.

Branches may cross, since word order lies in `Sentence.tokens` alone.
"""

from dataclasses import KW_ONLY, dataclass, field
from typing import NamedTuple, TypeAlias

EMPTY = "--"
FIRST_PHRASE_NUMBER = 500


class SecondaryEdge(NamedTuple):
    label: str
    parent: "Phrase"


@dataclass(slots=True, eq=False)
class Phrase:
    """A nonterminal. With no `parent` it hangs from the virtual root."""

    category: str
    _: KW_ONLY
    edge: str = EMPTY
    parent: "Phrase | None" = field(default=None, repr=False)
    secondary: list[SecondaryEdge] = field(default_factory=list, repr=False)
    comment: str = ""


@dataclass(slots=True, eq=False)
class Token:
    """A terminal. With no `parent` it hangs from the virtual root."""

    word: str
    _: KW_ONLY
    tag: str = EMPTY
    morph: str = EMPTY
    lemma: str = EMPTY
    edge: str = EMPTY
    parent: Phrase | None = field(default=None, repr=False)
    secondary: list[SecondaryEdge] = field(default_factory=list, repr=False)
    comment: str = ""


Node: TypeAlias = Token | Phrase


@dataclass(slots=True, eq=False)
class Sentence:
    id: str
    tokens: list[Token]
    phrases: list[Phrase] = field(default_factory=list)
    _: KW_ONLY
    comment: str = ""

    def children(self) -> dict[Phrase | None, list[Node]]:
        """Each phrase's children, ordered by their first words. None is the virtual root."""
        children: dict[Phrase | None, list[Node]] = {None: []}
        for token in self.tokens:
            node: Node = token
            while node.parent and node.parent not in children:
                children[node.parent] = [node]
                node = node.parent
            children[node.parent].append(node)
        return children

    def __str__(self) -> str:
        """The tree on one line, as ``EDGE:(CATEGORY ...)`` and ``EDGE:word/TAG``."""
        children = self.children()
        parts: list[str] = []
        waiting: list[Node | None] = list(reversed(children[None]))
        while waiting:
            node = waiting.pop()
            if node is None:
                parts[-1] += ")"
            elif isinstance(node, Token):
                parts.append(f"{node.edge}:{node.word}/{node.tag}")
            else:
                parts.append(f"{node.edge}:({node.category}")
                waiting += [None, *reversed(children[node])]
        return " ".join(parts)
