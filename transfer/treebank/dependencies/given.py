"""The dependencies that a sentence came with, which are attributes of its words."""

from transfer.treebank.dependencies.dependency import Dependency
from transfer.treebank.sentence import EMPTY, Sentence

HEAD = "head"
RELATION = "deprel"
# Such as 3/7. A head is a position, so it holds only while each word stands where it stood.
POSITION = "conll.position"


def note_positions(sentence: Sentence) -> None:
    for position, token in enumerate(sentence.tokens, 1):
        token.attributes[POSITION] = f"{position}/{len(sentence.tokens)}"


def has_positions(sentence: Sentence) -> bool:
    return any(POSITION in token.attributes for token in sentence.tokens)


def is_in_place(sentence: Sentence) -> bool:
    """Whether no word has come, gone or moved since the positions were noted."""
    count = len(sentence.tokens)
    return all(
        token.attributes.get(POSITION) == f"{position}/{count}"
        for position, token in enumerate(sentence.tokens, 1)
    )


def dependencies(sentence: Sentence) -> list[Dependency]:
    if not is_in_place(sentence):
        return []
    tokens = {str(position): token for position, token in enumerate(sentence.tokens, 1)}
    found = []
    for token in sentence.tokens:
        head = tokens.get(token.attributes.get(HEAD, ""))
        if head and head is not token:
            found.append(Dependency(token, token.attributes.get(RELATION, EMPTY), head))
    return found
