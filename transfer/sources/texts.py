"""Plain text and tagged text as a kind of input, read into sentences without phrases."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from transfer import limits
from transfer.errors import InputError, Notice, Place, Warn
from transfer.sources.detection import Content, Kind, Words
from transfer.system.decoding import TextFile
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import EMPTY, Sentence, Token

if TYPE_CHECKING:
    from transfer.stats.tokenizer import Tokenizer

FORMS = ("text", "lines", "tokens", "tagged")
_TAG = r"[A-Z$][A-Z0-9$,.(\[*_-]*"
_WORD_SLASH_TAG = re.compile(rf"(.+)/({_TAG}|--)")
_TAGGED_COLUMNS = re.compile(rf"\S+ +{_TAG}|[^\t]+\t(?:{_TAG}|[^\W\d]\S*|\W+)(?:\t[^\t ]*)*")
_ANY_COLUMNS = re.compile(r"[^\s/]+ +[^\s/]+( +\S+)?|.+\t.+|\S+ +\W+")
_MARKUP = re.compile(r"</?[a-z][^<>\t]*>")
_LINES_LOOKED_AT = 200
_TAGGED_SHARE = 0.8
_TOKENS_IN_A_CUT = 200
_FINAL_MARKS = (".", "!", "?")


def text_kind(tokenizer: "Tokenizer", form: str | None = None) -> Kind:
    """For a command that takes text too. With one of the `FORMS`, every input counts as text."""

    def read(file: TextFile, warn: Warn) -> Iterator[Words | InputError]:
        for sentence in _TextReader(file, tokenizer, warn).sentences(form):
            yield Words(sentence) if isinstance(sentence, Sentence) else sentence

    return Kind(
        name="text",
        content=Content.TEXT,
        suffixes=(".txt",),
        recognises=lambda beginning, _suffix: bool(form) or _is_vertical(beginning),
        read=read,
    )


def sentence_of_line(line: str, place: Place, tokenizer: "Tokenizer") -> Sentence:
    """A number before the text becomes its id."""
    number, text = split_prefix(line)
    return _sentence(number, [Token(word) for word in tokenizer.words(text)], place)


def _sentence(number: int | None, tokens: list[Token], place: Place) -> Sentence:
    return Sentence("" if number is None else str(number), tokens, place=place)


@dataclass(frozen=True, slots=True)
class _TextReader:
    file: TextFile
    tokenizer: "Tokenizer"
    warn: Warn

    def sentences(self, form: str | None) -> Iterator[Sentence | InputError]:
        """Without a `form`, the content tells whether it is running text or tagged."""
        if self.file.is_blank():
            raise InputError("the file is empty", Place(self.file.name, 1))
        first_lines = _first_lines(self.file.beginning)
        has_columns = _mostly_match(_ANY_COLUMNS if form else _TAGGED_COLUMNS, first_lines)
        if not form:
            has_slashes = _mostly_match(_WORD_SLASH_TAG, " ".join(first_lines).split())
            form = "tagged" if has_columns or has_slashes else "text"

        if form == "text":
            yield from self._running_text()
        elif form == "tagged" and has_columns:
            yield from _tagged_columns(self.file)
        else:
            for number, line in self.file.lines():
                yield from self._whole_line(line, number, form)

    def _whole_line(self, line: str, line_number: int, form: str) -> Iterator[Sentence]:
        """The line as one sentence, unless it has no words."""
        place = Place(self.file.name, line_number)
        if form == "lines":
            sentence = sentence_of_line(line, place, self.tokenizer)
        else:
            number, text = split_prefix(line)
            make_token = _token_with_tag if form == "tagged" else Token
            sentence = _sentence(number, [make_token(word) for word in text.split()], place)
        if sentence.tokens:
            yield sentence

    def _running_text(self) -> Iterator[Sentence]:
        """A blank line ends a sentence, and a line that begins with a number is one."""
        paragraph = ""
        first_line = 1
        for number, line in self.file.lines():
            is_numbered = split_prefix(line)[0] is not None
            if is_numbered or not line.strip():
                yield from self._sentences_in(paragraph, first_line)
                paragraph = ""
                if is_numbered:
                    yield from self._whole_line(line, number, "lines")
                continue
            if not paragraph:
                first_line = number
            paragraph += f"{line}\n"
            if len(paragraph) > limits.SENTENCE_CHARACTERS:
                cut = self._end_of_finished_sentences(paragraph)
                yield from self._sentences_in(paragraph[:cut], first_line)
                first_line += paragraph.count("\n", 0, cut)
                paragraph = paragraph[cut:]
        yield from self._sentences_in(paragraph, first_line)

    def _end_of_finished_sentences(self, paragraph: str) -> int:
        """The last sentence may go on, so it is left out, unless it has no end in sight."""
        start_of_last, _ = self.tokenizer.sentences(paragraph)[-1][0]
        if len(paragraph) - start_of_last < limits.SENTENCE_CHARACTERS / 2:
            return start_of_last
        return len(paragraph)

    def _sentences_in(self, text: str, first_line: int) -> Iterator[Sentence]:
        line = first_line
        previous_start = 0
        for spans in self.tokenizer.sentences(text):
            sentence_start, _ = spans[0]
            line += text.count("\n", previous_start, sentence_start)
            previous_start = sentence_start
            tokens = [Token(text[start:end]) for start, end in spans]
            yield from self._within_limit(tokens, Place(self.file.name, line))

    def _within_limit(self, tokens: list[Token], place: Place) -> Iterator[Sentence]:
        """One sentence; or several, if it is too long to be parsed."""
        if len(tokens) <= limits.PARSED_TOKENS:
            yield Sentence("", tokens, place=place)
            return
        cause = f"this sentence has no end in sight, and is cut every {_TOKENS_IN_A_CUT} tokens"
        self.warn(Notice(cause, place))
        for start in range(0, len(tokens), _TOKENS_IN_A_CUT):
            yield Sentence("", tokens[start : start + _TOKENS_IN_A_CUT], place=place)


def _first_lines(beginning: str) -> list[str]:
    lines = map(str.strip, beginning.split("\n")[:_LINES_LOOKED_AT])
    return [line for line in lines if not _is_break(line)]


def _is_break(line: str) -> bool:
    """Whether it is blank, or a tag such as <s>."""
    return not line.strip() or bool(_MARKUP.fullmatch(line.strip()))


def _is_vertical(beginning: str) -> bool:
    """Tagged columns between tags such as <s>, which would pass for XML."""
    return beginning.startswith("<") and _mostly_match(_TAGGED_COLUMNS, _first_lines(beginning))


def _mostly_match(pattern: re.Pattern[str], texts: list[str]) -> bool:
    matching = [text for text in texts if pattern.fullmatch(text)]
    return len(matching) > _TAGGED_SHARE * len(texts)


def _token_with_tag(word_slash_tag: str) -> Token:
    word, _, tag = word_slash_tag.rpartition("/")
    return Token(word, tag=tag) if word and tag else Token(word_slash_tag)


def _tagged_columns(file: TextFile) -> Iterator[Sentence | InputError]:
    """A word, its tag and perhaps its lemma on each line."""
    # Taggers often mark no ends of sentences. Then the final marks do.
    has_breaks = any(map(_is_break, file.beginning.strip().split("\n")))
    rows: list[tuple[int, str]] = []
    for number, line in file.lines():
        if _is_break(line):
            ends_sentence = True
        else:
            rows.append((number, line.strip()))
            ends_sentence = not has_breaks and line.split()[0] in _FINAL_MARKS
        if ends_sentence and rows:
            yield _sentence_of_rows(rows, file.name)
            rows = []
    if rows:
        yield _sentence_of_rows(rows, file.name)


def _sentence_of_rows(rows: list[tuple[int, str]], file: str) -> Sentence | InputError:
    tokens = []
    for number, row in rows:
        if "\t" in row:
            fields = [field.strip() or EMPTY for field in row.split("\t")]
        else:
            fields = row.split()
            # With spaces between the columns, a third could as well be the tag of two words.
            if len(fields) > 3 or (len(fields) == 3 and not re.fullmatch(_TAG, fields[1])):
                advice = "put tabs between the columns, or choose --from"
                return InputError(f"expected a word and its tag; {advice}", Place(file, number))
        word, tag, lemma, *_ = *fields, EMPTY, EMPTY
        tokens.append(Token(word, tag=tag, lemma=lemma, line=number))
    return Sentence("", tokens, place=Place(file, tokens[0].line))
