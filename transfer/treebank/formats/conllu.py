"""CoNLL-U: written with the dependencies of the tree, and read for its tokens and tags."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby, islice, repeat
from typing import TextIO

from transfer import limits
from transfer.errors import InputError, Notice, Place, Warn
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.formats.export.fields import GAP, one_line
from transfer.treebank.formats.writer import Writer, extra_annotations
from transfer.treebank.punctuation import is_punctuation
from transfer.treebank.scheme import Scheme, fitting_scheme
from transfer.treebank.sentence import EMPTY, Sentence, Token, joined_comments
from transfer.treebank.structure import check_tree, fault

_NONE = "_"
_COLUMNS = 10
_FIELD = re.compile(r"#\s*(sent_id|text|comment)\s*=\s*(.*)")
_RANGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
_EMPTY_NODE = re.compile(r"[0-9]+\.[0-9]+")
_FEATURES = re.compile(r"[^\s|=]+=[^\s|]+(?:\|[^\s|=]+=[^\s|]+)*")
_MORPH = "Morph="
# The attributes that keep what CoNLL-U has and a TIGER token has not.
_OWN_ATTRIBUTES = {"upos", "misc", "multiword"}


def load(file: TextFile, warn: Warn) -> Iterator[Item]:
    has_warned = False
    for lines in _paragraphs(file):
        if all(line.startswith("#") for _, line in lines):
            for number, line in lines:
                yield Remark(line[1:].strip(), Place(file.name, number))
            continue
        first_number, _ = lines[0]
        sentence = Sentence("", [], place=Place(file.name, first_number))
        try:
            has_dependencies = [_read_line(sentence, line, number) for number, line in lines]
            check_tree(sentence)
        except InputError as error:
            yield InputError(error.cause.removeprefix("sentence : "), error.place)
            continue
        if any(has_dependencies) and not has_warned:
            has_warned = True
            warn(Notice("of CoNLL-U the tokens and tags are read, no dependencies", sentence.place))
        _attach_multiwords(sentence)
        if sentence.attributes.get("text") == _joined_words(sentence):
            del sentence.attributes["text"]
        yield sentence


def _paragraphs(file: TextFile) -> Iterator[list[tuple[int, str]]]:
    """The numbered lines between blank ones, up to one past the limit of a sentence."""
    for is_text, lines in groupby(file.lines(), lambda numbered: bool(numbered[1].strip())):
        if is_text:
            yield list(islice(lines, limits.TREE_NODES + 1))


def _read_line(sentence: Sentence, line: str, number: int) -> bool:
    """Add the line to the sentence, and tell whether it has dependencies."""
    if line.startswith("#"):
        _read_comment(sentence, line)
        return False
    columns = [column.strip(" ") for column in line.rstrip(" \t").split("\t")]
    if len(columns) != _COLUMNS:
        columns = GAP.split(line.strip(" \t"))
    if len(columns) != _COLUMNS or not columns[1]:
        raise fault(sentence, f"the line has {len(columns)} columns, not {_COLUMNS}", number)
    columns = [column or _NONE for column in columns]
    index, word, _, _, _, _, head, *_ = columns
    if _RANGE.fullmatch(index):
        # It waits here until its words are read.
        sentence.attributes[index] = word
        return False
    if _EMPTY_NODE.fullmatch(index):
        return True
    if index != str(len(sentence.tokens) + 1):
        raise fault(sentence, f"word {len(sentence.tokens) + 1} has the id {index}", number)
    sentence.tokens.append(_token(columns, number))
    return head != _NONE


def _token(columns: list[str], line: int) -> Token:
    _, word, lemma, upos, xpos, morph, _, _, _, misc = columns
    other_misc = []
    for part in misc.split("|"):
        if part.startswith(_MORPH) and morph == _NONE:
            morph = part.removeprefix(_MORPH).replace("\\p", "|") or _NONE
        else:
            other_misc.append(part)
    tag = upos if xpos == _NONE else xpos
    token = Token(
        word,
        lemma=EMPTY if lemma == _NONE else lemma,
        tag=EMPTY if tag == _NONE else tag,
        morph=EMPTY if morph == _NONE else morph,
        line=line,
    )
    if upos != _NONE:
        token.attributes["upos"] = upos
    misc = "|".join(other_misc)
    if misc not in ("", _NONE):
        token.attributes["misc"] = misc
    return token


def _read_comment(sentence: Sentence, line: str) -> None:
    field = _FIELD.match(line)
    if not field:
        sentence.remarks.append((0, line[1:].strip()))
    elif field[1] == "sent_id":
        sentence.id = field[2].strip()
    elif field[1] == "comment":
        sentence.comment = joined_comments(sentence.comment, field[2].strip())
    else:
        sentence.attributes["text"] = field[2].strip()


def _attach_multiwords(sentence: Sentence) -> None:
    """The first of the words that one written token stands for keeps that token."""
    tokens = sentence.tokens
    for name in list(sentence.attributes):
        span = _RANGE.fullmatch(name)
        if span and 0 < int(span[1]) <= len(tokens):
            written = f"{name} {sentence.attributes.pop(name)}"
            tokens[int(span[1]) - 1].attributes["multiword"] = written


def _joined_words(sentence: Sentence) -> str:
    return " ".join(token.word for token in sentence.tokens)


class ConlluWriter(Writer):
    format_name = "CoNLL-U"

    def __init__(
        self, stream: TextIO, warn: Callable[[str], None], scheme: Scheme | None = None
    ) -> None:
        super().__init__(stream, warn)
        self._scheme = scheme

    def write(self, sentence: Sentence) -> None:
        self._report_losses(sentence)
        text = sentence.attributes.get("text") or _joined_words(sentence)
        lines = [f"# {one_line(remark.removeprefix('%%'))}" for _, remark in sentence.remarks]
        fields = {"sent_id": sentence.id, "text": text, "comment": sentence.comment}
        lines += [f"# {name} = {one_line(value)}" for name, value in fields.items() if value]
        heads = self._heads(sentence)
        for index, token in enumerate(sentence.tokens, 1):
            span, _, written = token.attributes.get("multiword", "").partition(" ")
            if _RANGE.fullmatch(span):
                unused = repeat(_NONE, _COLUMNS - 2)
                lines.append("\t".join([span, self._column(written), *unused]))
            lines.append(self._token_line(index, token, heads[token]))
        self._stream.write("\n".join(lines) + "\n\n")

    def _heads(self, sentence: Sentence) -> dict[Token, tuple[str, str]]:
        """Each word's columns HEAD and DEPREL.

        A word without a head is a root, but loose punctuation goes to the first root.
        """
        indexes = {token: str(index) for index, token in enumerate(sentence.tokens, 1)}
        heads = {}
        for dependency in dependencies_of(sentence, self._scheme or fitting_scheme(sentence)):
            heads[dependency.dependent] = (indexes[dependency.head], _relation(dependency.label))
        roots = [token for token in sentence.tokens if token not in heads]
        loose = {token for token in roots if not token.parent and is_punctuation(token)}
        first = next((token for token in roots if token not in loose), roots[0])
        for token in roots:
            if token in loose and token is not first:
                heads[token] = (indexes[first], "punct")
            else:
                heads[token] = ("0", "root")
        return heads

    def _token_line(self, index: int, token: Token, head: tuple[str, str]) -> str:
        is_features = bool(_FEATURES.fullmatch(token.morph))
        misc = [token.attributes["misc"]] if "misc" in token.attributes else []
        if token.morph != EMPTY and not is_features:
            misc.append(_MORPH + token.morph.replace("|", "\\p"))
        columns = [
            token.lemma if token.lemma != EMPTY else _NONE,
            token.attributes.get("upos", _NONE),
            token.tag if token.tag != EMPTY else _NONE,
            token.morph if is_features else _NONE,
            *head,
            _NONE,
            "|".join(misc) or _NONE,
        ]
        return "\t".join([str(index), *map(self._column, [token.word, *columns])])

    def _column(self, value: str) -> str:
        text = one_line(value).replace("\t", " ") or _NONE
        if text != value:
            self._warn(f"CoNLL-U cannot hold {value!r}; it is written {text}")
        return text

    def _report_losses(self, sentence: Sentence) -> None:
        if sentence.phrases:
            self._say_once("CoNLL-U cannot hold phrases; their dependencies are written instead")
        for what in extra_annotations(sentence):
            # The comments between the words have a place.
            if what != "comments" or any(node.comment for node in sentence.nodes()):
                self._cannot_hold(what)
        has_foreign = any(node.attributes.keys() - _OWN_ATTRIBUTES for node in sentence.nodes())
        if has_foreign or sentence.attributes.keys() - {"text"}:
            self._cannot_hold("attributes")


def _relation(label: str) -> str:
    return "dep" if label == EMPTY else "_".join(label.split())
