"""From a passage to its trees, with labels and words as they are written."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from transfer.errors import InputError, Place
from transfer.treebank.formats.brackets.passages import Passage
from transfer.treebank.formats.brackets.syntax import (
    BETWEEN_TREES,
    COMMENT_MARK,
    INDEX,
    INDEXED_WORD,
    PIECE,
    ROOT_LABEL,
    ROOT_OPENING,
    first_label,
)
from transfer.treebank.sentence import EMPTY, Phrase, Sentence, Token
from transfer.treebank.structure import check_size

_GAP = re.compile(r"[ \t\n]+")
_NEXT_CHARACTER = re.compile(r"[^ \t\n]")
_REST_OF_LINE = re.compile(r".*")
_BRACKET_ADVICE = "a bracket that is a word is written -LRB- or -RRB-"


@dataclass(slots=True)
class Tree:
    sentence: Sentence
    # The label of the bracket that stood for the virtual root, if there was one.
    root: str | None = None
    # Whether the leaves were index=word.
    is_indexed: bool = False
    # Whether the leaves were indexes into the words after the tree. None if they may as well be
    # numbers before a comment; that text is then the sentence's comment, for the time being.
    lists_words: bool | None = False

    @property
    def is_verbatim(self) -> bool:
        """Whether it is as `--to discbrackets` writes it, which adds nothing to a label."""
        return self.root == "ROOT" and self.is_indexed


def trees_in(passage: Passage, file_name: str) -> Iterator[Tree | InputError]:
    text, line = passage.text, passage.line
    top_label = first_label(text)
    # What follows a tree and begins otherwise may yet prove to be its torn-off end.
    held: list[Tree] = []
    position = 0
    while next_character := _NEXT_CHARACTER.search(text, position):
        start = next_character.start()
        line += text.count("\n", position, start)
        if text[start] == ")" and held:
            cause = "brackets follow the end of the tree; is there a ')' too many?"
            yield InputError(cause, held[0].sentence.place)
            held = []
            position = _next_tree(text, start, top_label)
        else:
            if _opens_with(text, start, top_label):
                yield from held
                held = []
            tree = Tree(Sentence("", [], place=Place(file_name, line)))
            try:
                position = _read_tree(tree, text, start)
            except InputError as error:
                yield from held
                yield placed(error, tree.sentence)
                for rest in _later_trees(Passage(line, text[start:]), top_label):
                    yield from trees_in(rest, file_name)
                return
            held.append(tree)
        line += text.count("\n", start, position)
    yield from held


def placed(error: InputError, sentence: Sentence) -> InputError:
    """The error at the sentence's place, and without its id, which it does not have yet."""
    return InputError(error.cause.removeprefix("sentence : "), sentence.place)


def _later_trees(damaged: Passage, top_label: str) -> Iterator[Passage]:
    """After damage a tree begins at a root, or with the usual label outside all brackets."""
    text, line = damaged.text, damaged.line
    starts: list[int] = []
    depth = 0
    follows_close = False
    for piece in PIECE.finditer(text):
        if piece.lastgroup == "label":
            is_root = ROOT_OPENING.match(text, piece.start()) and piece.end() < len(text)
            if top_label and not piece["label"] and depth > 0:
                # Where roots have labels, this is a '(' too many, and no new tree.
                is_root = False
            if follows_close and (is_root or (depth <= 0 and piece["label"] == top_label)):
                starts.append(piece.start())
                depth = 0
            depth += 1
        elif piece.lastgroup == "close":
            depth -= 1
        follows_close = piece.lastgroup in ("close", "word")
    for previous, start, end in zip([0, *starts], starts, [*starts[1:], None], strict=False):
        line += text.count("\n", previous, start)
        yield Passage(line, text[start:end])


def _opens_with(text: str, start: int, label: str) -> bool:
    piece = PIECE.match(text, start)
    return piece is not None and label in (piece["label"], piece["tag"])


def _next_tree(text: str, position: int, top_label: str) -> int:
    """Where to go on after a ')' too many."""
    for piece in PIECE.finditer(text, position):
        if piece["label"] == top_label:
            return piece.start()
    return len(text)


def _read_tree(tree: Tree, text: str, start: int) -> int:
    """Returns the position at which to go on."""
    end = _read_brackets(tree, text, start)
    if between_trees := BETWEEN_TREES.match(text, end):
        # A score is worth keeping, and a mere separator is not.
        has_number = INDEX.search(between_trees[0])
        _read_words(tree, between_trees[0].strip(" \t\ufeff") if has_number else "")
        return between_trees.end()
    after_tree = _text_after(tree.sentence, text, end)
    _read_words(tree, after_tree.strip(" \t"))
    return end + len(after_tree)


def _read_brackets(tree: Tree, text: str, start: int) -> int:
    """Add the nodes, with each leaf as its word, and return where the tree ends."""
    sentence = tree.sentence
    path: list[Phrase] = []
    if text[start] != "(":
        raise InputError("a tree begins with '(', and a comment with ';', '%%' or '#'")
    for piece in PIECE.finditer(text, start):
        parent = path[-1] if path else None
        if piece.lastgroup == "word":
            tag = piece["tag"] or EMPTY
            sentence.tokens.append(Token(piece["word"], tag=tag, parent=parent))
        elif piece.lastgroup == "label":
            path.append(Phrase(piece["label"] or EMPTY, parent=parent))
            sentence.phrases.append(path[-1])
        elif piece.lastgroup == "close":
            path.pop()
        else:
            raise InputError(f"{piece[0]!r} is not alone under a tag")
        if not path:
            _dissolve_root(tree)
            return piece.end()
        # One of the phrases may be the root.
        check_size(sentence, len(sentence.tokens) + len(sentence.phrases) - 1)
    raise InputError(_why_unclosed(sentence, text.count("\n", start)))


def _why_unclosed(sentence: Sentence, further_lines: int) -> str:
    extent = f" in these {further_lines + 1} lines" if further_lines else ""
    for token in sentence.tokens:
        if token.word == ")":
            doubt = f"the ')' after {token.tag} is taken for a word"
            return f"a bracket is not closed{extent}; {doubt} ({_BRACKET_ADVICE})"
    return f"a bracket is not closed{extent}; is the tree truncated?"


def _dissolve_root(tree: Tree) -> None:
    sentence = tree.sentence
    if sentence.phrases and ROOT_LABEL.fullmatch(sentence.phrases[0].category):
        dissolve_top(tree)


def dissolve_top(tree: Tree) -> None:
    """Take the topmost phrase for the virtual root."""
    sentence = tree.sentence
    top = sentence.phrases.pop(0)
    tree.root = top.category
    for node in sentence.nodes():
        if node.parent is top:
            node.parent = None


def _text_after(sentence: Sentence, text: str, end: int) -> str:
    """The rest of the line if that is the tree's words or its comment, and not more brackets."""
    next_character = _NEXT_CHARACTER.search(text, end)
    if next_character is None or next_character[0] not in "()":
        rest = _REST_OF_LINE.match(text, end)
    elif _has_bare_indexes(sentence):
        word_for_each_leaf = rf"(?:[ \t]*+[^ \t\n]++){{{len(sentence.tokens)}}}[ \t]*+$"
        rest = re.compile(word_for_each_leaf, re.MULTILINE).match(text, end)
    else:
        rest = None
    return rest[0] if rest else ""


def _has_bare_indexes(sentence: Sentence) -> bool:
    tokens = sentence.tokens
    return bool(tokens) and all(INDEX.fullmatch(token.word) for token in tokens)


def _read_words(tree: Tree, after_tree: str) -> None:
    """A leaf is an index into the words after the tree; or ``index=word``; or a word in order."""
    sentence = tree.sentence
    sentence.comment = after_tree
    if not after_tree or not _has_bare_indexes(sentence):
        _read_indexed_words(tree)
        return
    tree.lists_words = _lists_words(sentence)
    if tree.lists_words:
        read_listed_words(sentence)


def _lists_words(sentence: Sentence) -> bool | None:
    """Whether the comment of a tree of numbers is its words. None if the tree does not tell."""
    has_one_tag = len({token.tag for token in sentence.tokens}) == 1
    if sentence.comment.startswith(("%%", ";;")):
        return None if comment_fits_leaves(sentence) else False
    if has_one_tag or (COMMENT_MARK.match(sentence.comment) and not comment_fits_leaves(sentence)):
        return None
    return True


def comment_fits_leaves(sentence: Sentence) -> bool:
    """Whether the leaves, which are numbers, count the words of the comment from 0 or 1."""
    numbers = sorted(int(token.word) for token in sentence.tokens)
    word_count = len(_GAP.split(sentence.comment))
    return numbers in (list(range(word_count)), list(range(1, word_count + 1)))


def read_listed_words(sentence: Sentence) -> None:
    """Put the words of the comment in the place of the indexes. Raises `InputError`."""
    words = _GAP.split(sentence.comment)
    sentence.comment = ""
    tokens = sentence.tokens
    if len(words) != len(tokens):
        raise InputError(f"the tree has {len(tokens)} leaves, and {len(words)} words follow it")
    _put_in_order(sentence, [int(token.word) for token in tokens])
    for token, word in zip(sentence.tokens, words, strict=True):
        token.word = word


def seem_indexed(leaves: list[str]) -> bool:
    """If just a few leaves look like ``index=word``, they are plain words."""
    indexed = [leaf for leaf in leaves if INDEXED_WORD.fullmatch(leaf)]
    return bool(indexed) and 2 * len(indexed) >= len(leaves)


def _read_indexed_words(tree: Tree) -> None:
    tokens = tree.sentence.tokens
    if not seem_indexed([token.word for token in tokens]):
        return
    indexes = []
    for token in tokens:
        leaf = INDEXED_WORD.fullmatch(token.word)
        if not leaf:
            raise InputError("some leaves are index=word, and some are not")
        token.word = leaf["word"]
        indexes.append(int(leaf["index"]))
    _put_in_order(tree.sentence, indexes)
    tree.is_indexed = True


def _put_in_order(sentence: Sentence, indexes: list[int]) -> None:
    first = 0 if 0 in indexes else 1
    if missing := set(range(first, first + len(indexes))) - set(indexes):
        raise InputError(f"no leaf has the index {min(missing)}")
    by_index = dict(zip(indexes, sentence.tokens, strict=True))
    sentence.tokens = [by_index[index] for index in sorted(indexes)]
