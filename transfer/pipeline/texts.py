"""What `parse` reads: plain text, tagged text, and the words of treebanks and exports."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from transfer import limits
from transfer.decoding import TextFile
from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import Export
from transfer.pipeline.inputs import items_in, texts_of
from transfer.pipeline.kinds import is_plain_text, suffix_of
from transfer.stats.tokenizer import Tokenizer
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import EMPTY, Sentence, Token

FORMS = ("text", "lines", "tokens", "tagged")
_TAG = r"[A-Z$][A-Z0-9$,.(\[*_-]*"
_SLASHED = re.compile(rf"(.+)/({_TAG}|--)")
_COLUMNS = re.compile(rf"\S+[ \t]+{_TAG}(?:\t.*)?|[^\t]+\t[^\t ]+(?:\t.*)?")
_TAGGED_SHARE = 0.8
# Taggers often write no blank lines. A longer run of tokens is cut after each final mark.
_LONGEST_UNBROKEN = 150


class TextReader:
    def __init__(
        self,
        tokenizer: Tokenizer,
        form: str | None,
        keep_tags: bool,
        warn: Callable[[Notice], None],
    ) -> None:
        self._tokenizer, self._form, self._keep_tags, self._warn = tokenizer, form, keep_tags, warn

    def sentences(self, files: Iterable[str]) -> Iterator[Sentence | InputError]:
        """Sentences without phrases. An error stands in the place of what cannot be read."""
        for file in texts_of(files, self._warn, with_text=True):
            try:
                yield from (
                    [file]
                    if isinstance(file, InputError)
                    else self._in_file(file, suffix_of(file.name))
                )
            except InputError as error:
                yield error

    def _in_file(self, file: TextFile, suffix: str) -> Iterator[Sentence | InputError]:
        if not self._form and not is_plain_text(file, suffix):
            for item in items_in(file, suffix, self._warn):
                if isinstance(item, Export):
                    yield from self._line(item.sentence, item.span.place)
                elif isinstance(item, Sentence | InputError):
                    yield self._stripped(item) if isinstance(item, Sentence) else item
            return
        if not any(block.strip() for block in file.blocks()):
            raise InputError("the file is empty", Place(file.name, 1))
        lines = [it.strip() for it in file.beginning.split("\n")[:200] if it.strip()]
        has_columns = _mostly(_COLUMNS, lines)
        is_tagged = has_columns or _mostly(_SLASHED, " ".join(lines).split())
        form = self._form or ("tagged" if is_tagged else "text")
        if form == "text":
            yield from self._running_text(file)
        elif form == "tagged" and has_columns:
            yield from _columns(file)
        else:
            for number, line in file.lines():
                yield from self._line(line, Place(file.name, number), form)

    def _stripped(self, sentence: Sentence) -> Sentence:
        tokens = [Token(it.word, attributes=it.attributes, line=it.line) for it in sentence.tokens]
        for new, old in zip(tokens, sentence.tokens if self._keep_tags else (), strict=False):
            new.tag, new.morph, new.lemma = old.tag, old.morph, old.lemma
        return replace(sentence, tokens=tokens, phrases=[], comment="")

    def _line(self, line: str, place: Place, form: str = "lines") -> Iterator[Sentence]:
        number, text = split_prefix(line)
        words = self._tokenizer.words(text) if form == "lines" else text.split()
        tokens = list(map(_slashed if form == "tagged" else Token, words))
        if tokens:
            yield Sentence("" if number is None else str(number), tokens, place=place)

    def _running_text(self, file: TextFile) -> Iterator[Sentence]:
        """A blank line ends a sentence, and so does a line that begins with a sentence's number."""
        text, first = "", 1
        for number, line in file.lines():
            if not line.strip() or split_prefix(line)[0] is not None:
                yield from self._split(text, Place(file.name, first))
                text = ""
            first = first if text else number
            text += f"{line}\n" if line.strip() else ""
            if len(text) > limits.SENTENCE_CHARACTERS:
                # All but the last sentence, which may go on. It too, if it has no end in sight.
                last = self._tokenizer.sentences(text)[-1][0][0]
                cut = last if len(text) - last < limits.SENTENCE_CHARACTERS / 2 else len(text)
                yield from self._split(text[:cut], Place(file.name, first))
                text, first = text[cut:], first + text.count("\n", 0, cut)
        yield from self._split(text, Place(file.name, first))

    def _split(self, paragraph: str, place: Place) -> Iterator[Sentence]:
        number, text = split_prefix(paragraph)
        if number is not None:
            yield from self._line(paragraph, place)
            return
        line, offset = place.line or 1, 0
        for spans in self._tokenizer.sentences(text):
            line, offset = line + text.count("\n", offset, spans[0][0]), spans[0][0]
            for at in range(0, len(spans), limits.PARSED_TOKENS):
                tokens = [Token(text[a:b]) for a, b in spans[at : at + limits.PARSED_TOKENS]]
                yield Sentence("", tokens, place=Place(place.file, line))


def _mostly(pattern: re.Pattern[str], items: list[str]) -> bool:
    return sum(bool(pattern.fullmatch(it)) for it in items) > _TAGGED_SHARE * len(items)


def _slashed(item: str) -> Token:
    word, _, tag = item.rpartition("/")
    return Token(word, tag=tag) if word and tag else Token(item)


def _columns(file: TextFile) -> Iterator[Sentence]:
    """A word, its tag and perhaps its lemma on each line, and a blank line after each sentence."""
    for is_text, group in groupby(file.lines(), lambda it: bool(it[1].strip())):
        rows = [(number, line.strip()) for number, line in group if is_text]
        tokens = []
        for number, line in rows:
            word, tag, lemma, *_ = *line.split("\t" if "\t" in line else None), EMPTY, EMPTY
            tokens.append(
                Token(word.strip(), tag=tag.strip() or EMPTY, lemma=lemma or EMPTY, line=number)
            )
        ends = [len(tokens)]
        if len(tokens) > _LONGEST_UNBROKEN:
            ends[:0] = (at for at, it in enumerate(tokens[:-1], 1) if it.word in (".", "!", "?"))
        for start, end in zip([0, *ends], ends, strict=False):
            if start < end:
                yield Sentence("", tokens[start:end], place=Place(file.name, tokens[start].line))
