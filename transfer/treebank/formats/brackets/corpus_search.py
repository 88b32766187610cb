"""What CorpusSearch's treebanks hold as leaves, though it is no word: ids, codes and meta data."""

from transfer.treebank.formats.brackets.tree import Tree
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token


def take_out_notes(tree: Tree) -> str:
    """Make remarks of the CODE and METADATA leaves. Returns the ID, if there is one."""
    if tree.root != EMPTY or tree.is_indexed:
        return ""
    sentence = tree.sentence
    ids = [token for token in sentence.tokens if token.tag == "ID" and token.parent is None]
    id_leaf = ids[0] if len(ids) == 1 else None
    metadata = _metadata_phrases(sentence) if id_leaf else set()
    words: list[Token] = []
    notes: list[Token] = []
    for token in sentence.tokens:
        is_code = token.tag == "CODE" and (id_leaf or token.word.startswith(("<", "{")))
        if is_code or token.parent in metadata:
            sentence.remarks.append((len(words), f"{token.tag} {token.word}"))
            notes.append(token)
        elif token is not id_leaf:
            words.append(token)
    sentence.tokens = words
    if notes:
        _drop_emptied_phrases(sentence, notes)
    return id_leaf.word if id_leaf else ""


def _metadata_phrases(sentence: Sentence) -> set[Phrase]:
    phrases: set[Phrase] = set()
    # A parent is listed before its children.
    for phrase in sentence.phrases:
        if phrase.category == "METADATA" or phrase.parent in phrases:
            phrases.add(phrase)
    return phrases


def _drop_emptied_phrases(sentence: Sentence, notes: list[Token]) -> None:
    emptied = _phrases_above(notes) - _phrases_above(sentence.tokens)
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in emptied]


def _phrases_above(tokens: list[Token]) -> set[Phrase]:
    phrases: set[Phrase] = set()
    for token in tokens:
        node: Node = token
        while node.parent and node.parent not in phrases:
            node = node.parent
            phrases.add(node)
    return phrases
