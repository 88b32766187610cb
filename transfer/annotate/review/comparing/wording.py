"""A difference in a few words."""

from typing import NamedTuple

from transfer.annotate.review.comparing import differences
from transfer.annotate.review.comparing.alignment import Alignment
from transfer.annotate.review.comparing.differences import Difference
from transfer.treebank.layout import Layout, indexes_in
from transfer.treebank.sentence import EMPTY, Node, Token, label_of

_NOTHING = "none"
_SUBJECTS = {"morph": "morphology", differences.SECONDARY: "secondary edge"}
# A longer phrase is named by its first and last words.
_MOST_WORDS = 4


class Wording(NamedTuple):
    """What differs, and what each tree has there."""

    subject: str
    ours: str
    theirs: str


class Namer:
    def __init__(self, alignment: Alignment) -> None:
        self._words = {
            node: [sentence.tokens[index].word for index in indexes_in(words)]
            for sentence in (alignment.ours, alignment.theirs)
            for node, words in Layout(sentence).yields.items()
        }

    def wording(self, difference: Difference) -> Wording:
        sides = [
            self._value(difference, nodes) if nodes else _NOTHING
            for nodes in (difference.ours, difference.theirs)
        ]
        return Wording(self._subject(difference), *sides)

    def _subject(self, difference: Difference) -> str:
        kind, nodes = difference.kind, difference.ours or difference.theirs
        subject = _SUBJECTS.get(kind, kind)
        if kind in (differences.TOKENIZATION, differences.WORD):
            return subject
        if kind in (differences.PHRASE, "category"):
            return f"{subject} {self._extent(nodes[0])}"
        if difference.is_bulk:
            return f"{subject} of {len(nodes)} words"
        return f"{subject} of {self._name(nodes[0])}"

    def _value(self, difference: Difference, nodes: tuple[Node, ...]) -> str:
        node = nodes[0]
        match difference.kind:
            case differences.TOKENIZATION:
                return " | ".join(map(self._name, nodes))
            case differences.PHRASE:
                return label_of(node)
            case differences.ATTACHMENT:
                return f"{node.edge} in {self._name(node.parent)}" if node.parent else "unattached"
            case differences.SECONDARY:
                return f"{difference.label} in {self._name(nodes[1])}"
            case field if getattr(node, field) == EMPTY:
                return _NOTHING
            case field:
                return f"{getattr(node, field)}{', …' if difference.is_bulk else ''}"

    def _name(self, node: Node) -> str:
        return node.word if isinstance(node, Token) else f"{node.category} {self._extent(node)}"

    def _extent(self, node: Node) -> str:
        words = self._words[node]
        if len(words) > _MOST_WORDS:
            words = [*words[:2], "…", words[-1]]
        return f"[{' '.join(words)}]"
