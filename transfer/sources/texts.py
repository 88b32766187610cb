"""What `parse` reads: plain text, tagged text, and the words of treebanks and exports."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain

from transfer import limits
from transfer.errors import InputError, Notice, Place
from transfer.lfg.export import Export
from transfer.sources.detection import is_plain_text, suffix_of
from transfer.sources.source import items_in, texts_of
from transfer.stats.tokenizer import Tokenizer
from transfer.system.decoding import TextFile
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import EMPTY, Sentence, Token

FORMS = ("text", "lines", "tokens", "tagged")
_TAG = r"[A-Z$][A-Z0-9$,.(\[*_-]*"
_SLASHED = re.compile(rf"(.+)/({_TAG}|--)")
_COLUMNS = re.compile(rf"\S+ +{_TAG}|[^\t]+\t(?:{_TAG}|[^\W\d]\S*|\W+)(?:\t[^\t ]*)*")
_ANY_COLUMNS = re.compile(r"[^\s/]+ +[^\s/]+( +\S+)?|.+\t.+|\S+ +\W+")
_MARKUP = re.compile(r"</?[a-z][^<>\t]*>")
_TAGGED_SHARE = 0.8
_PIECE = 200
_FINAL_MARKS = (".", "!", "?")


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
        if not self._form and not is_plain_text(file, suffix) and not _is_vertical(file):
            for item in items_in(file, suffix, self._warn):
                if isinstance(item, Export) and not split_prefix(item.sentence)[1].strip():
                    yield InputError("this export has no sentence", item.span.place)
                elif isinstance(item, Export):
                    yield from self._line(item.sentence, item.span.place)
                elif isinstance(item, Sentence | InputError):
                    yield self._stripped(item) if isinstance(item, Sentence) else item
            return
        if not any(block.strip() for block in file.blocks()):
            raise InputError("the file is empty", Place(file.name, 1))
        lines = _first_lines(file)
        has_columns = _mostly(_ANY_COLUMNS if self._form else _COLUMNS, lines)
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
        """A blank line ends a sentence, and a line that begins with a number is one."""
        text, first = "", 1
        for number, line in file.lines():
            if not line.strip() or split_prefix(line)[0] is not None:
                yield from self._split(text, Place(file.name, first))
                text = ""
            first = first if text else number
            if split_prefix(line)[0] is not None:
                yield from self._line(line, Place(file.name, number))
            elif line.strip():
                text += f"{line}\n"
            if len(text) > limits.SENTENCE_CHARACTERS:
                # All but the last sentence, which may go on. It too, if it has no end in sight.
                last = self._tokenizer.sentences(text)[-1][0][0]
                cut = last if len(text) - last < limits.SENTENCE_CHARACTERS / 2 else len(text)
                yield from self._split(text[:cut], Place(file.name, first))
                text, first = text[cut:], first + text.count("\n", 0, cut)
        yield from self._split(text, Place(file.name, first))

    def _split(self, text: str, place: Place) -> Iterator[Sentence]:
        line, offset = place.line or 1, 0
        for spans in self._tokenizer.sentences(text):
            line, offset = line + text.count("\n", offset, spans[0][0]), spans[0][0]
            if len(spans) > limits.PARSED_TOKENS:
                cause = f"this sentence has no end in sight, and is cut every {_PIECE} tokens"
                self._warn(Notice(cause, Place(place.file, line)))
            size = _PIECE if len(spans) > limits.PARSED_TOKENS else len(spans)
            for at in range(0, len(spans), size):
                tokens = [Token(text[a:b]) for a, b in spans[at : at + size]]
                yield Sentence("", tokens, place=Place(place.file, line))


def _first_lines(file: TextFile) -> list[str]:
    lines = map(str.strip, file.beginning.split("\n")[:200])
    return [it for it in lines if it and not _MARKUP.fullmatch(it)]


def _is_vertical(file: TextFile) -> bool:
    """Tagged columns between tags such as <s>, which would pass for XML."""
    return file.beginning.startswith("<") and _mostly(_COLUMNS, _first_lines(file))


def _mostly(pattern: re.Pattern[str], items: list[str]) -> bool:
    return sum(bool(pattern.fullmatch(it)) for it in items) > _TAGGED_SHARE * len(items)


def _slashed(item: str) -> Token:
    word, _, tag = item.rpartition("/")
    return Token(word, tag=tag) if word and tag else Token(item)


def _columns(file: TextFile) -> Iterator[Sentence | InputError]:
    """A word, its tag and perhaps its lemma on each line."""

    def is_break(line: str) -> bool:
        return not line.strip() or bool(_MARKUP.fullmatch(line.strip()))

    # Taggers often mark no ends of sentences. Then the final marks do.
    has_breaks = any(map(is_break, file.beginning.strip().split("\n")))
    rows: list[tuple[int, str]] = []
    for number, line in chain(file.lines(), [(0, "")]):
        rows += [] if is_break(line) else [(number, line.strip())]
        if rows and (is_break(line) or (not has_breaks and line.split()[0] in _FINAL_MARKS)):
            yield _of_rows(rows, file.name)
            rows = []


def _of_rows(rows: list[tuple[int, str]], file: str) -> Sentence | InputError:
    tokens = []
    for number, line in rows:
        fields = [it.strip() or EMPTY for it in line.split("\t" if "\t" in line else None)]
        # With spaces between the columns, a third could as well be the tag of two words.
        is_doubtful = "\t" not in line and len(fields) > 2 and not re.fullmatch(_TAG, fields[1])
        if is_doubtful or (len(fields) > 3 and "\t" not in line):
            cause = "expected a word and its tag; put tabs between the columns, or choose --from"
            return InputError(cause, Place(file, number))
        word, tag, lemma, *_ = *fields, EMPTY, EMPTY
        tokens.append(Token(word, tag=tag, lemma=lemma, line=number))
    return Sentence("", tokens, place=Place(file, rows[0][0]))
