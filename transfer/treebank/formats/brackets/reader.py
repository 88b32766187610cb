"""Reading brackets: ids, functions and escapes, as the file's treebank has them."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import TypeAlias

from transfer.errors import InputError, Notice, Warn
from transfer.system.decoding import TextFile
from transfer.system.input_options import NO_FUNCTIONS
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.formats.brackets import crossing, escapes, labels
from transfer.treebank.formats.brackets.corpus_search import NoteTaker
from transfer.treebank.formats.brackets.passages import Passage, passages
from transfer.treebank.formats.brackets.syntax import (
    COMMENT_MARK,
    INDEX,
    ROOT_LABEL,
    TREE_IN_COMMENT,
)
from transfer.treebank.formats.brackets.tree import (
    Tree,
    comment_fits_leaves,
    placed,
    read_listed_words,
    trees_in,
)
from transfer.treebank.sentence import EMPTY, ID_SOURCE, Sentence, label_of
from transfer.treebank.structure import check_tree

_Raw: TypeAlias = Tree | Remark | InputError

# NEGRA's "Sent 1", and TüBa-D/Z's "sent. no. 1".
_SENTENCE_NUMBER = re.compile(r"sent(?:ence|\. no\.)? +([0-9]+)", re.IGNORECASE)
_ITEMS_LOOKED_AT = 200


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    return _Reader(file, warn).items()


def _raw_items(file: TextFile) -> Iterator[_Raw]:
    for passage in passages(file):
        if isinstance(passage, Passage):
            yield from trees_in(passage, file.name)
        else:
            yield passage


def _is_declaration(item: _Raw) -> bool:
    return isinstance(item, Remark) and item.text == labels.DECLARATION


class _Reader:
    def __init__(self, file: TextFile, warn: Warn) -> None:
        self._warn = warn
        self._said: set[str] = set()
        self._unread = _raw_items(file)
        self._read_ahead: deque[_Raw] = deque()
        self._option = file.options.functions
        self._separator = None if self._option == NO_FUNCTIONS else self._option
        self._is_decided = self._option is not None
        self._note_taker = NoteTaker(file.name)
        # As the last tree that left no doubt has it.
        self._lists_words: bool | None = None

    def items(self) -> Iterator[Item]:
        number = ""
        while item := self._next_item():
            if isinstance(item, Tree):
                yield from self._finished(item, number)
                number = ""
            elif isinstance(item, InputError):
                yield item
                number = ""
            elif _is_declaration(item):
                if self._option is None:
                    self._separator, self._is_decided = labels.HYPHEN, True
            elif numbered := _SENTENCE_NUMBER.fullmatch(item.text):
                number = numbered[1]
            else:
                yield item

    def _next_item(self) -> _Raw | None:
        return self._read_ahead.popleft() if self._read_ahead else next(self._unread, None)

    def _coming_items(self) -> deque[_Raw]:
        self._read_ahead += islice(self._unread, _ITEMS_LOOKED_AT - len(self._read_ahead))
        return self._read_ahead

    def _finished(self, tree: Tree, number: str) -> Iterator[Item]:
        sentence = tree.sentence
        try:
            self._settle_text_after(tree)
        except InputError as error:
            yield placed(error, sentence)
            return
        sentence_id = self._note_taker.take_out_notes(tree)
        if sentence.remarks and not sentence.nodes():
            notes = [note for _, note in sentence.remarks]
            if sentence_id:
                notes.append(f"ID {sentence_id}")
            yield from (Remark(note, sentence.place) for note in notes)
            return
        try:
            check_tree(sentence)
            if separator := self._separator_for(tree):
                self._split_labels(tree, separator)
        except InputError as error:
            yield placed(error, sentence)
            return
        self._unescape(tree)
        sentence.id = sentence_id or number
        if sentence_id and not INDEX.fullmatch(sentence_id):
            sentence.attributes[ID_SOURCE] = "brackets"
        yield sentence

    def _settle_text_after(self, tree: Tree) -> None:
        sentence = tree.sentence
        if tree.lists_words is not None:
            self._lists_words = tree.lists_words
        elif self._is_followed_by_words(sentence):
            read_listed_words(sentence)
        if TREE_IN_COMMENT.search(sentence.comment):
            cause = (
                "the comment after this tree seems to hold a tree, which is not read; "
                "if it is one, give it a line of its own"
            )
            self._warn(Notice(cause, sentence.place))

    def _is_followed_by_words(self, sentence: Sentence) -> bool:
        """For a tree whose leaves may be indexes or numbers. Its neighbours decide."""
        if self._lists_words is None:
            self._lists_words = self._coming_tree_lists_words()
        if self._lists_words:
            return True
        if not comment_fits_leaves(sentence):
            if self._lists_words is None and len(sentence.tokens) > 1:
                # It may be a damaged list of words, which is to fail.
                return not COMMENT_MARK.match(sentence.comment)
            return False
        if COMMENT_MARK.match(sentence.comment):
            return False
        doubt = f"this tree's leaves are numbers; {sentence.comment!r} is taken for"
        if self._lists_words is None:
            cause = f"{doubt} its words, and not for a comment, here and from here on"
            self._say_once("listed words", Notice(cause, sentence.place))
            return True
        self._warn(Notice(f"{doubt} a comment, and not for its words", sentence.place))
        return False

    def _coming_tree_lists_words(self) -> bool | None:
        for item in self._coming_items():
            if isinstance(item, Tree) and item.lists_words is not None:
                return item.lists_words
        return None

    def _separator_for(self, tree: Tree) -> str | None:
        """The first tree that may have functions decides for the file, with those after it."""
        if self._is_decided:
            return None if tree.is_verbatim and self._option is None else self._separator
        compounds = list(filter(labels.likely_separator, _labels_of(tree)))
        root = ROOT_LABEL.fullmatch(tree.root or "")
        if root and root["separator"]:
            self._separator, self._is_decided = root["separator"], True
        elif compounds:
            self._is_decided = True
            if not tree.is_verbatim:
                self._separator = labels.fitting_separator(compounds + self._coming_labels())
            if not self._separator:
                self._advise_option(compounds[0], tree.sentence)
        return self._separator

    def _coming_labels(self) -> list[str]:
        coming: list[str] = []
        for item in self._coming_items():
            if isinstance(item, Tree):
                coming += _labels_of(item)
            if _is_declaration(item):
                break
        return coming

    def _advise_option(self, label: str, sentence: Sentence) -> None:
        cause = (
            f"labels such as {label} are left whole; --functions={labels.likely_separator(label)} "
            f"splits them into category and function, and --functions={NO_FUNCTIONS} is quiet"
        )
        self._warn(Notice(cause, sentence.place))

    def _split_labels(self, tree: Tree, separator: str) -> None:
        sentence = tree.sentence
        token_count = len(sentence.tokens)
        for trace in crossing.resolve_traces(sentence, separator):
            cause = f"the trace {trace} belongs to no single node, so it stays a word"
            self._warn(Notice(cause, sentence.place))
        if len(sentence.tokens) < token_count:
            check_tree(sentence)
        loose_parts = set()
        for node in sentence.nodes():
            if node.parent and label_of(node).endswith(separator + EMPTY):
                loose_parts.add(node)
            labels.split_label(node, separator)
            node.edge = escapes.unescaped(node.edge)
        if not tree.is_indexed:
            crossing.detach_loose_parts(sentence, loose_parts)

    def _unescape(self, tree: Tree) -> None:
        sentence = tree.sentence
        for phrase in sentence.phrases:
            phrase.category = escapes.unescaped(phrase.category)
        for token in sentence.tokens:
            if not tree.is_verbatim:
                token.tag = escapes.unescaped(escapes.plain_tag(token.tag))
                token.word = self._plain_word(token.word, token.tag, sentence)
                continue
            token.word = escapes.unescaped(token.word)
            is_bracket = token.tag == escapes.WRITTEN_BRACKET_TAG
            token.tag = escapes.BRACKET_TAG if is_bracket else escapes.unescaped(token.tag)

    def _plain_word(self, written: str, tag: str, sentence: Sentence) -> str:
        """Warns once of each escape that might be none."""
        word = escapes.plain_word(written, tag)
        if word != written and (escape := escapes.doubtful_escape(written, tag)):
            cause = f"{written} is read as {word}; {escape} is an escape, here and from here on"
            self._say_once(escape, Notice(cause, sentence.place))
        elif escapes.is_bare_name(word):
            cause = f"{word} may stand for a bracket, but has the tag {tag}; such words stay"
            self._say_once(word, Notice(cause, sentence.place))
        return word

    def _say_once(self, topic: str, notice: Notice) -> None:
        if topic not in self._said:
            self._said.add(topic)
            self._warn(notice)


def _labels_of(tree: Tree) -> list[str]:
    return [crossing.without_trace_mark(label_of(node)) for node in tree.sentence.nodes()]
