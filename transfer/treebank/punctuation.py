"""What counts as punctuation: what disco-dop's parameter file `proper.prm` leaves out."""

from collections.abc import Iterable

from transfer.treebank.sentence import Node, Token

_TAGS = frozenset(
    {"$,", "$.", "$(", "$[", ",", ".", ":", "``", "''", "-NONE-"}
    | {"PUNCT", "punct", "LET", "LET()", "LET[]", "let", "let()", "let[]"}
)
_FORMS = frozenset(
    {*".,:;'`\"-()/&$!?«»", "``", "''", "..", "...", "!!!", "??", "???", "-LRB-", "-RRB-"}
)


def is_punctuation(token: Token) -> bool:
    return token.tag in _TAGS or token.word in _FORMS


def without_marks(nodes: Iterable[Node]) -> list[Node]:
    """The nodes that are not tagged as punctuation. The form does not count: '&' may be a word."""
    return [node for node in nodes if not (isinstance(node, Token) and node.tag in _TAGS)]
