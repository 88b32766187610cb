"""Plain text and tagged text as a kind of input, read into sentences without phrases."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from transfer import limits
from transfer.errors import InputError, Notice, Place, Warn
from transfer.sources import tagged
from transfer.sources.detection import Content, Kind, Words
from transfer.system.decoding import TextFile
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import Sentence, Token

if TYPE_CHECKING:
    from transfer.stats.text.pieces import Span
    from transfer.stats.tokenizer import Tokenizer

FORMS = ("text", "lines", "tokens", "tagged")
_TOKENS_IN_A_CUT = 200


def text_kind(tokenizer: "Tokenizer", form: str | None = None) -> Kind:
    """For a command that takes text too. With one of the `FORMS`, every input counts as text."""

    def read(file: TextFile, warn: Warn) -> Iterator[Words | InputError]:
        return _TextReader(file, tokenizer, warn).sentences(form)

    return Kind(
        name="text",
        content=Content.TEXT,
        suffixes=(".txt",),
        recognises=lambda beginning, suffix: bool(form) or tagged.shows_in(beginning, suffix),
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

    def sentences(self, form: str | None) -> Iterator[Words | InputError]:
        """Without a `form`, the content tells whether it is running text or tagged."""
        if self.file.is_blank():
            raise InputError("the file is empty", Place(self.file.name, 1))
        has_columns = tagged.has_columns(self.file.beginning, is_tagged=bool(form))
        if not form:
            form = "tagged" if has_columns or tagged.has_slashes(self.file.beginning) else "text"
            if form == "text":
                tagged.warn_if_partly_tagged(self.file, self.warn)

        if form == "text":
            yield from self._running_text()
        elif form == "tagged" and has_columns:
            for sentence in tagged.read_columns(self.file, self.warn):
                yield Words(sentence) if isinstance(sentence, Sentence) else sentence
        else:
            for number, line in self.file.lines():
                yield from self._whole_line(line, number, form)

    def _whole_line(self, line: str, line_number: int, form: str) -> Iterator[Words]:
        """The line as one sentence, unless it has no words."""
        place = Place(self.file.name, line_number)
        if form == "lines":
            sentence = sentence_of_line(line, place, self.tokenizer)
        else:
            number, text = split_prefix(line)
            make_token = tagged.token_with_tag if form == "tagged" else Token
            sentence = _sentence(number, [make_token(word) for word in text.split()], place)
        if sentence.tokens:
            yield Words(sentence, line.strip() if form == "lines" else None)

    def _running_text(self) -> Iterator[Words]:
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
                paragraph = self.tokenizer.rest(paragraph, cut)
        yield from self._sentences_in(paragraph, first_line)

    def _end_of_finished_sentences(self, paragraph: str) -> int:
        """The last sentence may go on, so it is left out, unless it has no end in sight."""
        start_of_last, _ = self.tokenizer.sentences(paragraph)[-1][0]
        if len(paragraph) - start_of_last < limits.SENTENCE_CHARACTERS / 2:
            return start_of_last
        return len(paragraph)

    def _sentences_in(self, text: str, first_line: int) -> Iterator[Words]:
        line = first_line
        previous_start = 0
        for spans in self.tokenizer.sentences(text):
            sentence_start, _ = spans[0]
            line += text.count("\n", previous_start, sentence_start)
            previous_start = sentence_start
            place = Place(self.file.name, line)
            for part in self._within_limit(spans, place):
                yield self._words_at(text, part, place)

    def _within_limit(self, spans: list["Span"], place: Place) -> Iterator[list["Span"]]:
        """One sentence; or several, if it is too long to be parsed."""
        if len(spans) <= limits.PARSED_TOKENS:
            yield spans
            return
        cause = f"this sentence has no end in sight, and is cut every {_TOKENS_IN_A_CUT} tokens"
        self.warn(Notice(cause, place))
        for start in range(0, len(spans), _TOKENS_IN_A_CUT):
            yield spans[start : start + _TOKENS_IN_A_CUT]

    def _words_at(self, text: str, spans: list["Span"], place: Place) -> Words:
        """In its written form, one space stands for each gap between tokens."""
        tokens = self.tokenizer.tokens(text, spans)
        first_start = previous_end = spans[0][0]
        written = []
        for token, (start, end) in zip(tokens, spans, strict=True):
            written.append(f" {token.word}" if start > previous_end else token.word)
            previous_end = end
        spans_lines = "\n" in text[first_start:previous_end]
        return Words(Sentence("", tokens, place=place), "".join(written), spans_lines)
