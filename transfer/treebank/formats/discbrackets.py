"""Discontinuous brackets: ``(ROOT (S (VP (V 0=a) (A 2=c)) (N 1=b)))``, a tree a line."""

import re
from collections.abc import Callable, Iterator

from transfer import limits
from transfer.errors import InputError, Notice, Place
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item
from transfer.treebank.formats.writer import Writer, annotations_of
from transfer.treebank.sentence import EMPTY, ROOT_CATEGORIES, Node, Phrase, Sentence, Token
from transfer.treebank.structure import check_tree

# The tag '$(' is often left unescaped.
_PIECE = re.compile(r"\(\$\((?=[ \t])|\([^ \t\n()]*|\)|[^ \t\n()]+")
_INDEXED = re.compile(r"([0-9]{1,9})=(.+)")
_INDEX = re.compile(r"[0-9]{1,9}")
_GAP = re.compile(r"[ \t\n]+")
_BRACKET_TAG, _WRITTEN_BRACKET_TAG = "$(", "$["


def load(file: TextFile, warn: Callable[[Notice], None]) -> Iterator[Item]:
    for line, text in _trees(file):
        sentence = Sentence("", [], place=Place(file.name, line))
        try:
            _read_words(sentence, _read_tree(sentence, text))
            check_tree(sentence)
        except InputError as error:
            yield InputError(error.cause.removeprefix("sentence : "), sentence.place)
        else:
            yield sentence


def _trees(file: TextFile) -> Iterator[tuple[int, str]]:
    """An indented line continues a tree that is still open, so damage costs no other tree."""
    lines: list[str] = []
    first = depth = size = 0
    for number, line in file.lines():
        if not line.strip():
            continue
        if lines and (depth <= 0 or line[0] not in " \t)" or size > limits.LINE_CHARACTERS):
            yield first, "\n".join(lines)
            lines, depth, size = [], 0, 0
        first = first if lines else number
        lines.append(line)
        depth += line.count("(") - line.count("($( ") - line.count(")")
        size += len(line)
    if lines:
        yield first, "\n".join(lines)


def _read_tree(sentence: Sentence, text: str) -> str:
    """Add the nodes, with each leaf as its word, and return what follows the tree."""
    path: list[Phrase] = []
    leaf: str | None = None
    for found in _PIECE.finditer(text):
        piece = found[0]
        if piece[0] == "(" and leaf is None:
            path.append(Phrase(_from_text(piece[1:]) or EMPTY, parent=path[-1] if path else None))
            sentence.phrases.append(path[-1])
        elif not path:
            raise InputError("a tree begins with '('")
        elif piece == ")":
            phrase = path.pop()
            if leaf is not None:
                sentence.phrases.pop()
                tag = _BRACKET_TAG if phrase.category == _WRITTEN_BRACKET_TAG else phrase.category
                sentence.tokens.append(Token(leaf, tag=tag, parent=phrase.parent))
            leaf = None
            if not path:
                _dissolve_root(sentence, phrase)
                return text[found.end() :].strip(" \t\n")
        elif leaf is None and sentence.phrases[-1] is path[-1] and not _has_word(sentence, path):
            leaf = piece
        else:
            raise InputError(f"{leaf or piece!r} is not alone under a tag")
    raise InputError("a bracket is not closed; is the tree truncated?")


def _has_word(sentence: Sentence, path: list[Phrase]) -> bool:
    return bool(sentence.tokens) and sentence.tokens[-1].parent is path[-1]


def _dissolve_root(sentence: Sentence, top: Phrase) -> None:
    if sentence.phrases and (top.category in ROOT_CATEGORIES or top.category == EMPTY):
        del sentence.phrases[0]
        for node in sentence.nodes():
            node.parent = None if node.parent is top else node.parent


def _read_words(sentence: Sentence, rest: str) -> None:
    """A leaf is ``index=word``; or an index into the words after the tree; or a word in order."""
    tokens = sentence.tokens
    indexed = [found for token in tokens if (found := _INDEXED.fullmatch(token.word))]
    if rest and all(_INDEX.fullmatch(token.word) for token in tokens):
        words = _GAP.split(rest)
        if len(words) != len(tokens):
            raise InputError(f"the tree has {len(tokens)} leaves, and {len(words)} words follow it")
        _put_in_order(sentence, [int(token.word) for token in tokens])
        for token, word in zip(sentence.tokens, words, strict=True):
            token.word = word
    elif rest.startswith(("(", ")")):
        raise InputError("brackets follow the end of the tree; is there a ')' too many?")
    elif len(indexed) == len(tokens):
        for token, found in zip(tokens, indexed, strict=True):
            token.word = found[2]
        _put_in_order(sentence, [int(found[1]) for found in indexed])
        sentence.comment = rest
    elif 2 * len(indexed) >= len(tokens):
        raise InputError("some leaves are index=word, and some are not")
    else:
        sentence.comment = rest
    for token in sentence.tokens:
        token.word = _from_text(token.word)


def _put_in_order(sentence: Sentence, indexes: list[int]) -> None:
    first = 0 if 0 in indexes else 1
    if missing := set(range(first, first + len(indexes))) - set(indexes):
        raise InputError(f"no leaf has the index {min(missing)}")
    by_index = dict(zip(indexes, sentence.tokens, strict=True))
    sentence.tokens = [by_index[index] for index in sorted(indexes)]


def _from_text(text: str) -> str:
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
        waiting: list[Node | None] = [None, *reversed(children[None])]
        while waiting:
            node = waiting.pop()
            if isinstance(node, Token):
                tag = _WRITTEN_BRACKET_TAG if node.tag == _BRACKET_TAG else self._text(node.tag)
                parts.append(f" ({tag} {indexes[node]}={self._text(node.word)})")
            elif node:
                parts.append(f" ({self._text(node.category)}")
                waiting += [None, *reversed(children[node])]
            else:
                parts.append(")")
        self._stream.write("".join(parts) + "\n")

    def _text(self, value: str) -> str:
        text = ("_".join(value.split()) or EMPTY).replace("(", "#LRB#").replace(")", "#RRB#")
        if _from_text(text) != value:
            self._warn(f"{self.format_name} cannot hold {value!r}; it is written {text}")
        return text

    def _losses(self, sentence: Sentence) -> Iterator[str]:
        yield from annotations_of(sentence)
        present = {
            "sentence ids": sentence.id != str(self._position),
            "comments": sentence.comment,
            "edge labels": any(node.edge != EMPTY for node in sentence.nodes()),
            "lemmas": any(token.lemma != EMPTY for token in sentence.tokens),
            "morphology": any(token.morph != EMPTY for token in sentence.tokens),
            "attributes": sentence.attributes or any(it.attributes for it in sentence.nodes()),
        }
        yield from (what for what, is_there in present.items() if is_there)
