"""The columns HEAD, DEPREL and DEPS, as they are written."""

from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.dependencies.given import HEAD, RELATION, has_positions, is_in_place
from transfer.treebank.formats.columns.other_rows import EMPTY_NODES
from transfer.treebank.formats.columns.rows import NONE, Row
from transfer.treebank.formats.columns.words import ENHANCED
from transfer.treebank.punctuation import is_punctuation
from transfer.treebank.scheme import Scheme
from transfer.treebank.sentence import EMPTY, Sentence, Token

_ATTRIBUTES = {"HEAD": HEAD, "DEPREL": RELATION, "DEPS": ENHANCED}


def came_with_dependencies(sentence: Sentence) -> bool:
    if not has_positions(sentence):
        return False
    return EMPTY_NODES in sentence.attributes or any(
        token.attributes.get(name, NONE) != NONE
        for token in sentence.tokens
        for name in _ATTRIBUTES.values()
    )


def keeps_its_dependencies(sentence: Sentence) -> bool:
    """Whether those that it came with still hold, even if they are none."""
    return not sentence.phrases and is_in_place(sentence)


def head_columns(sentence: Sentence, scheme: Scheme) -> list[Row]:
    """For each word. A sentence without phrases gets none that it did not come with."""
    tokens = sentence.tokens
    has_head_column = has_positions(sentence) and any(HEAD in token.attributes for token in tokens)
    is_one_word = sum(not is_punctuation(token) for token in tokens) == 1
    if sentence.phrases or (is_one_word and not has_head_column):
        heads = _heads_in_tree(sentence, scheme)
        return [heads[token] for token in tokens]
    if not keeps_its_dependencies(sentence):
        return [{} for _ in tokens]
    return [
        {column: token.attributes.get(name, NONE) for column, name in _ATTRIBUTES.items()}
        for token in tokens
    ]


def _heads_in_tree(sentence: Sentence, scheme: Scheme) -> dict[Token, Row]:
    """A word without a head is a root, but loose punctuation goes to the first root."""
    ids = {token: str(position) for position, token in enumerate(sentence.tokens, 1)}
    heads = {}
    for dependent, label, head in dependencies_of(sentence, scheme):
        heads[dependent] = {"HEAD": ids[head], "DEPREL": _relation(label)}
    roots = [token for token in sentence.tokens if token not in heads]
    loose = {token for token in roots if not token.parent and is_punctuation(token)}
    first = next((token for token in roots if token not in loose), roots[0])
    for token in roots:
        if token in loose and token is not first:
            heads[token] = {"HEAD": ids[first], "DEPREL": "punct"}
        else:
            heads[token] = {"HEAD": "0", "DEPREL": "root"}
    return heads


def _relation(label: str) -> str:
    return "dep" if label == EMPTY else "_".join(label.split())
