"""What CorpusSearch's treebanks hold as leaves, though it is no word: ids, codes and meta data."""

import re

from transfer.treebank.formats.brackets.tree import Tree, dissolve_top
from transfer.treebank.sentence import EMPTY, Node, Phrase, Sentence, Token, label_of

_FILE_NAME = re.compile(r"\.psd(?:\.\w+)?\Z", re.IGNORECASE)
_CODING = re.compile(r"CODING(?:-.+)?")
_NOTE_CATEGORIES = ("METADATA", "META")
# In the "deep" format a word is (N (ORTHO Haus) (META (CASE nom))).
_SPELLING_TAGS = ("ORTHO", "ALT-ORTHO")


class NoteTaker:
    """Other treebanks have CODE and META over words, so it minds whose file this is."""

    def __init__(self, file_name: str) -> None:
        self._is_corpus_search = bool(_FILE_NAME.search(file_name))

    def take_out_notes(self, tree: Tree) -> str:
        """Make remarks and attributes of the leaves that are no words. Returns any ID."""
        sentence = tree.sentence
        if tree.is_indexed or tree.lists_words:
            return ""
        if _is_search_result(tree):
            dissolve_top(tree)
        elif tree.root != EMPTY:
            return ""
        if _is_header(sentence):
            self._is_corpus_search = True
            _make_remarks(sentence, sentence.tokens)
            return ""
        id_leaf = _id_leaf(sentence)
        if id_leaf:
            _remove(sentence, [id_leaf])
        if id_leaf or any(token.tag in _SPELLING_TAGS for token in sentence.tokens):
            self._is_corpus_search = True
        if self._is_corpus_search:
            _flatten_deep_words(sentence)
        _make_remarks(sentence, self._notes_in(sentence))
        return id_leaf.word if id_leaf else ""

    def _notes_in(self, sentence: Sentence) -> list[Token]:
        if not self._is_corpus_search:
            return [token for token in sentence.tokens if _is_surely_code(token)]
        owners = _owners_of_notes(sentence)
        return [token for token in sentence.tokens if _is_code(token) or token.parent in owners]


def _is_search_result(tree: Tree) -> bool:
    """``(NODE (IP ...) (ID name.1))``"""
    sentence = tree.sentence
    if tree.root is not None or not sentence.phrases or sentence.phrases[0].category != "NODE":
        return False
    return any(leaf.tag == "ID" and leaf.parent is sentence.phrases[0] for leaf in sentence.tokens)


def _is_header(sentence: Sentence) -> bool:
    """``( (VERSION (FORMAT dash)))``"""
    return [label_of(node) for node in sentence.nodes() if not node.parent] == ["VERSION"]


def _id_leaf(sentence: Sentence) -> Token | None:
    """It stands beside the tree, or in the tree's meta data."""
    ids = [token for token in sentence.tokens if token.tag == "ID"]
    outermost = [token for token in ids if not token.parent]
    in_notes = [token for token in ids if token.parent and _is_sentence_note(token.parent)]
    candidates = outermost or in_notes
    return candidates[0] if len(candidates) == 1 else None


def _is_sentence_note(phrase: Phrase) -> bool:
    return phrase.category in _NOTE_CATEGORIES and not (phrase.parent and phrase.parent.parent)


def _is_code(token: Token) -> bool:
    return token.tag == "CODE" or bool(_CODING.fullmatch(token.tag))


def _is_surely_code(token: Token) -> bool:
    if token.tag == "CODE":
        return not token.parent or token.word.startswith(("<", "{"))
    return _is_code(token)


def _owners_of_notes(sentence: Sentence) -> dict[Phrase | None, Phrase | None]:
    """For each phrase of meta data, the phrase that they describe."""
    owners: dict[Phrase | None, Phrase | None] = {}
    # A parent is listed before its children.
    for phrase in sentence.phrases:
        if phrase.parent in owners:
            owners[phrase] = owners[phrase.parent]
        elif phrase.category in _NOTE_CATEGORIES:
            owners[phrase] = phrase.parent
    return owners


def _flatten_deep_words(sentence: Sentence) -> None:
    """A phrase over one ORTHO is that word's tag, and its other leaves describe the word."""
    owners = _owners_of_notes(sentence)
    leaves_under: dict[Phrase, list[Token]] = {}
    for token in sentence.tokens:
        if owner := owners.get(token.parent, token.parent):
            leaves_under.setdefault(owner, []).append(token)
    words: dict[Token, Token] = {}
    spent_leaves: list[Token] = []
    for phrase, leaves in leaves_under.items():
        spellings = [leaf for leaf in leaves if leaf.tag in _SPELLING_TAGS]
        spellings = [leaf for leaf in spellings if leaf.parent is phrase]
        if len(spellings) == 1:
            word = Token(spellings[0].word, tag=phrase.category, parent=phrase.parent)
            _describe(word, [leaf for leaf in leaves if leaf is not spellings[0]])
            words[spellings[0]] = word
            spent_leaves += leaves
    sentence.tokens = [words.get(token, token) for token in sentence.tokens]
    _remove(sentence, spent_leaves)


def _describe(word: Token, leaves: list[Token]) -> None:
    """Make the word's lemma and attributes of the leaves."""
    for leaf in leaves:
        if leaf.tag == "LEMMA" and word.lemma == EMPTY:
            word.lemma = leaf.word
        elif leaf.tag in word.attributes:
            word.attributes[leaf.tag] += f" {leaf.word}"
        else:
            word.attributes[leaf.tag] = leaf.word


def _make_remarks(sentence: Sentence, notes: list[Token]) -> None:
    are_notes = set(notes)
    words_before = 0
    for token in sentence.tokens:
        if token in are_notes:
            sentence.remarks.append((words_before, f"{token.tag} {token.word}"))
        else:
            words_before += 1
    _remove(sentence, notes)


def _remove(sentence: Sentence, leaves: list[Token]) -> None:
    """With the phrases that have no other leaves."""
    if not leaves:
        return
    removed = set(leaves)
    sentence.tokens = [token for token in sentence.tokens if token not in removed]
    emptied = _phrases_above(leaves) - _phrases_above(sentence.tokens)
    sentence.phrases = [phrase for phrase in sentence.phrases if phrase not in emptied]


def _phrases_above(tokens: list[Token]) -> set[Phrase]:
    phrases: set[Phrase] = set()
    for token in tokens:
        node: Node = token
        while node.parent and node.parent not in phrases:
            node = node.parent
            phrases.add(node)
    return phrases
