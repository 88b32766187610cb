"""What counts as punctuation: what disco-dop's parameter file `proper.prm` leaves out."""

from collections.abc import Iterable

from transfer.treebank.sentence import Node, Token

_TAGS = frozenset(
    {"$,", "$.", "$(", "$[", ",", ".", ":", "``", "''", "-NONE-"}
    | {"PUNCT", "punct"}
    | {name + brackets for name in ("LET", "let") for brackets in ("", "()", "[]")}
)
_FORMS = frozenset(
    {*".,:;'`\"-()/&$!?«»", "``", "''", "..", "...", "!!!", "??", "???", "-LRB-", "-RRB-"}
)


def is_punctuation(token: Token) -> bool:
    return token.tag in _TAGS or token.word in _FORMS


def without_marks(nodes: Iterable[Node]) -> list[Node]:
    """By tag alone, since a word such as '&' may be a conjunction."""
    return [it for it in nodes if not (isinstance(it, Token) and it.tag in _TAGS)]
