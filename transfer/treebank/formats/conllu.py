"""CoNLL-U: written with the dependencies of the tree, and read for its tokens and tags."""

import re
from collections.abc import Callable, Iterator
from itertools import groupby, islice
from typing import TextIO

from transfer import limits
from transfer.errors import InputError, Notice, Place
from transfer.system.decoding import TextFile
from transfer.treebank.corpus import Item, Remark
from transfer.treebank.dependencies import dependencies_of
from transfer.treebank.formats.export.fields import GAP, one_line
from transfer.treebank.formats.writer import Writer, annotations_of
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


def load(file: TextFile, warn: Callable[[Notice], None]) -> Iterator[Item]:
    has_warned = False
    for is_text, group in groupby(file.lines(), lambda it: bool(it[1].strip())):
        lines = list(islice(group, limits.TREE_NODES + 1)) if is_text else []
        if all(line.startswith("#") for _, line in lines):
            yield from (Remark(line[1:].strip(), Place(file.name, at)) for at, line in lines)
            continue
        sentence = Sentence("", [], place=Place(file.name, lines[0][0]))
        try:
            has_more = [_read_line(sentence, line, number) for number, line in lines]
            check_tree(sentence)
        except InputError as error:
            yield InputError(error.cause.removeprefix("sentence : "), error.place)
            continue
        if any(has_more) and not has_warned:
            has_warned = True
            warn(Notice("of CoNLL-U the tokens and tags are read, no dependencies", sentence.place))
        _attach_multiwords(sentence)
        yield sentence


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
    index, word, lemma, upos, xpos, morph, head, _, _, misc = (it or _NONE for it in columns)
    if _RANGE.fullmatch(index) or _EMPTY_NODE.fullmatch(index):
        if "-" in index:
            sentence.attributes[index] = word
        return "." in index
    if index != str(len(sentence.tokens) + 1):
        raise fault(sentence, f"word {len(sentence.tokens) + 1} has the id {index}", number)
    others = []
    for part in misc.split("|"):
        if part.startswith(_MORPH) and morph == _NONE:
            morph = part.removeprefix(_MORPH).replace("\\p", "|") or _NONE
        else:
            others.append(part)
    tag = upos if xpos == _NONE else xpos
    lemma, tag, morph = (EMPTY if it == _NONE else it for it in (lemma, tag, morph))
    own = {"upos": upos, "misc": "|".join(others) or _NONE}
    attributes = {name: value for name, value in own.items() if value != _NONE}
    sentence.tokens.append(
        Token(word, lemma=lemma, tag=tag, morph=morph, attributes=attributes, line=number)
    )
    return head != _NONE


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
        if (span := _RANGE.fullmatch(name)) and 0 < int(span[1]) <= len(tokens):
            written = f"{name} {sentence.attributes.pop(name)}"
            tokens[int(span[1]) - 1].attributes["multiword"] = written
    if sentence.attributes.get("text") == " ".join(token.word for token in tokens):
        del sentence.attributes["text"]


class ConlluWriter(Writer):
    format_name = "CoNLL-U"

    def __init__(
        self, stream: TextIO, warn: Callable[[str], None], scheme: Scheme | None = None
    ) -> None:
        super().__init__(stream, warn)
        self._scheme = scheme

    def write(self, sentence: Sentence) -> None:
        self._report_losses(sentence)
        text = sentence.attributes.get("text") or " ".join(it.word for it in sentence.tokens)
        lines = [f"# {one_line(remark.removeprefix('%%'))}" for _, remark in sentence.remarks]
        fields = {"sent_id": sentence.id, "text": text, "comment": sentence.comment}
        lines += [f"# {name} = {one_line(value)}" for name, value in fields.items() if value]
        heads = self._heads(sentence)
        for index, token in enumerate(sentence.tokens, 1):
            span, _, written = token.attributes.get("multiword", "").partition(" ")
            if _RANGE.fullmatch(span):
                lines.append("\t".join([span, self._text(written), *[_NONE] * (_COLUMNS - 2)]))
            lines.append(self._line(index, token, heads.get(token, (_NONE, _NONE))))
        self._stream.write("\n".join(lines) + "\n\n")

    def _heads(self, sentence: Sentence) -> dict[Token, tuple[str, str]]:
        """A word without a head is a root. Loose punctuation goes to the first root."""
        indexes = {token: str(index) for index, token in enumerate(sentence.tokens, 1)}
        found = dependencies_of(sentence, self._scheme or fitting_scheme(sentence))
        heads = {it.dependent: (indexes[it.head], _relation(it.label)) for it in found}
        roots = [token for token in sentence.tokens if token not in heads]
        loose = {token for token in roots if not token.parent and is_punctuation(token)}
        first = next((token for token in roots if token not in loose), roots[0])
        for token in roots:
            is_attached = token in loose and token is not first
            heads[token] = (indexes[first], "punct") if is_attached else ("0", "root")
        return heads

    def _line(self, index: int, token: Token, head: tuple[str, str]) -> str:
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
        return "\t".join([str(index), *map(self._text, [token.word, *columns])])

    def _text(self, value: str) -> str:
        text = one_line(value).replace("\t", " ") or _NONE
        if text != value:
            self._warn(f"CoNLL-U cannot hold {value!r}; it is written {text}")
        return text

    def _report_losses(self, sentence: Sentence) -> None:
        if sentence.phrases:
            self._say_once("CoNLL-U cannot hold phrases; their dependencies are written instead")
        for what in annotations_of(sentence):
            if what != "comments" or any(node.comment for node in sentence.nodes()):
                self._cannot_hold(what)
        others = any(node.attributes.keys() - _OWN_ATTRIBUTES for node in sentence.nodes())
        if others or sentence.attributes.keys() - {"text"}:
            self._cannot_hold("attributes")


def _relation(label: str) -> str:
    return "dep" if label == EMPTY else "_".join(label.split())
