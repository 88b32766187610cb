"""What counts as punctuation: what disco-dop's parameter file `proper.prm` leaves out."""

from transfer.treebank.sentence import Token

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


def has_punctuation_tag(token: Token) -> bool:
    return token.tag in _TAGS
