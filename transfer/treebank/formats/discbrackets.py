"""Discontinuous brackets: ``(ROOT (S (VP (V 0=a) (A 2=c)) (N 1=b)))``, a tree a line."""

import re
from collections.abc import Iterator

from transfer import limits
from transfer.errors import InputError, Place, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item
from transfer.treebank.formats.writer import Writer, extra_annotations
from transfer.treebank.sentence import EMPTY, ROOT_CATEGORIES, Node, Phrase, Sentence, Token
from transfer.treebank.structure import check_tree

# The tag '$(' is often left unescaped.
_PIECE = re.compile(r"\(\$\((?=[ \t])|\([^ \t\n()]*|\)|[^ \t\n()]+")
_INDEXED = re.compile(r"(?P<index>[0-9]{1,9})=(?P<word>.+)")
_INDEX = re.compile(r"[0-9]{1,9}")
_GAP = re.compile(r"[ \t\n]+")
_BRACKET_TAG = "$("
_WRITTEN_BRACKET_TAG = "$["


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    for line, text in _tree_texts(file):
        sentence = Sentence("", [], place=Place(file.name, line))
        try:
            after_tree = _read_tree(sentence, text)
            _read_words(sentence, after_tree)
            check_tree(sentence)
        except InputError as error:
            yield InputError(error.cause.removeprefix("sentence : "), sentence.place)
        else:
            yield sentence


def _tree_texts(file: TextFile) -> Iterator[tuple[int, str]]:
    """Each tree's first line and text.

    Only an indented line continues a tree that is still open, so damage costs no other tree.
    """
    lines: list[str] = []
    first_line = depth = size = 0
    for number, line in file.lines():
        if not line.strip():
            continue
        continues_tree = depth > 0 and line[0] in " \t)" and size <= limits.LINE_CHARACTERS
        if not continues_tree:
            if lines:
                yield first_line, "\n".join(lines)
            lines = []
            first_line = number
            depth = size = 0
        lines.append(line)
        depth += line.count("(") - line.count("($( ") - line.count(")")
        size += len(line)
    if lines:
        yield first_line, "\n".join(lines)


def _read_tree(sentence: Sentence, text: str) -> str:
    """Add the nodes, with each leaf as its word, and return what follows the tree."""
    path: list[Phrase] = []
    leaf: str | None = None
    for found in _PIECE.finditer(text):
        piece = found[0]
        if piece[0] == "(" and leaf is None:
            phrase = Phrase(_unescaped(piece[1:]) or EMPTY, parent=path[-1] if path else None)
            path.append(phrase)
            sentence.phrases.append(phrase)
        elif not path:
            raise InputError("a tree begins with '('")
        elif piece == ")":
            phrase = path.pop()
            if leaf is not None:
                _turn_last_phrase_into_token(sentence, leaf)
            leaf = None
            if not path:
                _dissolve_root(sentence, phrase)
                return text[found.end() :].strip(" \t\n")
        elif leaf is None and _is_childless(path[-1], sentence):
            leaf = piece
        else:
            raise InputError(f"{leaf or piece!r} is not alone under a tag")
    raise InputError("a bracket is not closed; is the tree truncated?")


def _turn_last_phrase_into_token(sentence: Sentence, leaf: str) -> None:
    """A bracket shows itself to be a tag only when its leaf comes."""
    phrase = sentence.phrases.pop()
    tag = _BRACKET_TAG if phrase.category == _WRITTEN_BRACKET_TAG else phrase.category
    sentence.tokens.append(Token(leaf, tag=tag, parent=phrase.parent))


def _is_childless(open_phrase: Phrase, sentence: Sentence) -> bool:
    if sentence.phrases[-1] is not open_phrase:
        return False
    return not sentence.tokens or sentence.tokens[-1].parent is not open_phrase


def _dissolve_root(sentence: Sentence, top: Phrase) -> None:
    if sentence.phrases and (top.category in ROOT_CATEGORIES or top.category == EMPTY):
        del sentence.phrases[0]
        for node in sentence.nodes():
            if node.parent is top:
                node.parent = None


def _read_words(sentence: Sentence, after_tree: str) -> None:
    """A leaf is an index into the words after the tree; or ``index=word``; or a word in order."""
    if after_tree and all(_INDEX.fullmatch(token.word) for token in sentence.tokens):
        _read_listed_words(sentence, _GAP.split(after_tree))
    elif after_tree.startswith(("(", ")")):
        raise InputError("brackets follow the end of the tree; is there a ')' too many?")
    else:
        _read_indexed_words(sentence)
        sentence.comment = after_tree
    for token in sentence.tokens:
        token.word = _unescaped(token.word)


def _read_listed_words(sentence: Sentence, words: list[str]) -> None:
    tokens = sentence.tokens
    if len(words) != len(tokens):
        raise InputError(f"the tree has {len(tokens)} leaves, and {len(words)} words follow it")
    _put_in_order(sentence, [int(token.word) for token in tokens])
    for token, word in zip(sentence.tokens, words, strict=True):
        token.word = word


def _read_indexed_words(sentence: Sentence) -> None:
    """If just a few leaves look like ``index=word``, they are plain words."""
    tokens = sentence.tokens
    matches = (_INDEXED.fullmatch(token.word) for token in tokens)
    indexed = [leaf for leaf in matches if leaf]
    if len(indexed) == len(tokens):
        for token, leaf in zip(tokens, indexed, strict=True):
            token.word = leaf["word"]
        _put_in_order(sentence, [int(leaf["index"]) for leaf in indexed])
    elif 2 * len(indexed) >= len(tokens):
        raise InputError("some leaves are index=word, and some are not")


def _put_in_order(sentence: Sentence, indexes: list[int]) -> None:
    first = 0 if 0 in indexes else 1
    if missing := set(range(first, first + len(indexes))) - set(indexes):
        raise InputError(f"no leaf has the index {min(missing)}")
    by_index = dict(zip(indexes, sentence.tokens, strict=True))
    sentence.tokens = [by_index[index] for index in sorted(indexes)]


def _unescaped(text: str) -> str:
    return text.replace("#LRB#", "(").replace("#RRB#", ")")


class BracketWriter(Writer):
    format_name = "the bracket format"
    _position = 0

    def write(self, sentence: Sentence) -> None:
        self._position += 1
        for what in self._losses(sentence):
            self._cannot_hold(what)
        children = sentence.children()
        indexes = {token: index for index, token in enumerate(sentence.tokens)}
        parts = ["(ROOT"]
        # None closes a bracket.
        waiting: list[Node | None] = [None, *reversed(children[None])]
        while waiting:
            node = waiting.pop()
            if isinstance(node, Token):
                tag = _WRITTEN_BRACKET_TAG if node.tag == _BRACKET_TAG else self._escaped(node.tag)
                parts.append(f" ({tag} {indexes[node]}={self._escaped(node.word)})")
            elif node:
                parts.append(f" ({self._escaped(node.category)}")
                waiting += [None, *reversed(children[node])]
            else:
                parts.append(")")
        self._stream.write("".join(parts) + "\n")

    def _escaped(self, value: str) -> str:
        text = ("_".join(value.split()) or EMPTY).replace("(", "#LRB#").replace(")", "#RRB#")
        if _unescaped(text) != value:
            self._warn(f"{self.format_name} cannot hold {value!r}; it is written {text}")
        return text

    def _losses(self, sentence: Sentence) -> Iterator[str]:
        """The names of what the sentence has and brackets cannot hold."""
        nodes = sentence.nodes()
        yield from extra_annotations(sentence)
        if sentence.id != str(self._position):
            yield "sentence ids"
        if sentence.comment:
            yield "comments"
        if any(node.edge != EMPTY for node in nodes):
            yield "edge labels"
        if any(token.lemma != EMPTY for token in sentence.tokens):
            yield "lemmas"
        if any(token.morph != EMPTY for token in sentence.tokens):
            yield "morphology"
        if sentence.attributes or any(node.attributes for node in nodes):
            yield "attributes"
