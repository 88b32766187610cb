"""The sentence graph: tokens and phrases, each with an edge to its parent.

Branches may cross, since word order lies in `Sentence.tokens` alone.
"""

from dataclasses import KW_ONLY, dataclass, field
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from transfer.errors import Place

if TYPE_CHECKING:
    import networkx

EMPTY = "--"
FIRST_PHRASE_NUMBER = 500
LAST_PHRASE_NUMBER = 999
# The categories under which other tools write the virtual root.
ROOT_CATEGORIES = frozenset({"VROOT", "ROOT", "TOP"})
# The attribute of a sentence whose id is a name from brackets. Export files number such a one.
ID_SOURCE = "id.source"


class SecondaryEdge(NamedTuple):
    label: str
    parent: "Phrase | Token"


@dataclass(slots=True, eq=False)
class Phrase:
    """A nonterminal. With no `parent` it hangs from the virtual root."""

    category: str
    _: KW_ONLY
    edge: str = EMPTY
    parent: "Phrase | None" = field(default=None, repr=False)
    secondary: list[SecondaryEdge] = field(default_factory=list, repr=False)
    comment: str = ""
    attributes: dict[str, str] = field(default_factory=dict, repr=False)
    # As in the file that it came from. Comments and other files refer to phrases by number.
    number: int | None = field(default=None, repr=False)
    line: int | None = field(default=None, repr=False)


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
    attributes: dict[str, str] = field(default_factory=dict, repr=False)
    line: int | None = field(default=None, repr=False)


Node: TypeAlias = Token | Phrase


def label_of(node: Node) -> str:
    """A word's tag, or a phrase's category."""
    return node.tag if isinstance(node, Token) else node.category


def joined_comments(*comments: str) -> str:
    return "; ".join(filter(None, comments))


@dataclass(slots=True, eq=False)
class Sentence:
    id: str
    tokens: list[Token]
    phrases: list[Phrase] = field(default_factory=list)
    _: KW_ONLY
    comment: str = ""
    editor: str = field(default="0", repr=False)
    date: str = field(default="0", repr=False)
    origin: str = field(default="0", repr=False)
    attributes: dict[str, str] = field(default_factory=dict, repr=False)
    # The names of the subcorpora that hold it, outermost first.
    subcorpus: tuple[str, ...] = field(default=(), repr=False)
    # Comments between the nodes, each with the number of tokens before it. Those of an export
    # file keep their "%%".
    remarks: list[tuple[int, str]] = field(default_factory=list, repr=False)
    place: Place | None = field(default=None, repr=False)

    def nodes(self) -> list[Node]:
        """The tokens, and then the phrases."""
        return [*self.tokens, *self.phrases]

    def place_of(self, node: Node) -> Place | None:
        """The node's line in the file if that is known, and else the sentence's place."""
        if self.place and node.line:
            return Place(self.place.file, node.line)
        return self.place

    def children(self) -> dict[Phrase | None, list[Node]]:
        """Each phrase's children, ordered by their first words. None is the virtual root."""
        children: dict[Phrase | None, list[Node]] = {None: []}
        for token in self.tokens:
            # Climb through the phrases that begin with this word.
            node: Node = token
            while node.parent and node.parent not in children:
                children[node.parent] = [node]
                node = node.parent
            children[node.parent].append(node)
        return children

    # The next two methods import late, since their modules build on this one. The contract
    # against circles in pyproject.toml excepts them.

    def to_networkx(self) -> "networkx.MultiDiGraph[int]":
        """The sentence as a graph with edges from parent to child."""
        from transfer.treebank.networkx_graph import to_networkx

        return to_networkx(self)

    def _repr_svg_(self) -> str:
        """How a notebook draws the sentence."""
        from transfer.treebank.drawing.svg import draw_svg

        return draw_svg([self])

    def __str__(self) -> str:
        """The tree on one line, as ``EDGE:(CATEGORY ...)`` and ``EDGE:word/TAG``."""
        children = self.children()
        parts: list[str] = []
        # None stands for the end of a phrase.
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
