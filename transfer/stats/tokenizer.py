"""Cutting plain text into tokens and sentences. Nothing but white space is ever left out."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from transfer.stats.common.words import folded, normal
from transfer.stats.language import Language
from transfer.treebank.spelling import plain_tokens

# The offsets of a token's start and end.
Span: TypeAlias = tuple[int, int]

# The tokens that have marks inside, and yet stay whole.
_WHOLE = re.compile(
    r"(?<![\w.@/-])(?:"
    # www.example.org/a
    r"(?:https?://|www\.)[^\s<>\"„“”«»]*[\w/]"
    # a.b@example.org
    r"|[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+"
    # z.B.
    r"|(?:[^\W\d_]{1,2}\.){2,}(?![\w-])"
    # CDU-Frauen und -Männer
    r"|(?<![^\s(])-[^\W\d_][\w-]*"
    # Lehrer*innen
    r"|[^\W\d_]+[*:]innen\b"
    # km/h
    r"|[^\W\d_]{1,2}/[^\W\d_]\b"
    r")"
)
# What a full stop may make an ordinal or a date: 3, 12.3, XIV
_NUMBER = re.compile(r"[0-9]{1,3}|[0-9]{1,2}\.[0-9]{1,2}|[IVX]{2,5}")
_FINAL_MARK = re.compile(r"[.!?…]+")
_CLOSING_MARKS = "\"'“”‘’«»‹›)]"


class Tokenizer:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._abbreviations = {
            *language.abbreviations,
            *map(str.capitalize, language.abbreviations),
        }
        self._abbreviated_endings = tuple(language.abbreviated_endings)
        self._function_words = {word for words in language.lexicon.values() for word in words}

    def words(self, text: str) -> list[str]:
        """The tokens of one sentence."""
        return _cut(text, self._token_spans(text))

    def sentences(self, text: str) -> list[list[Span]]:
        """The sentences of running text, each as the spans of its tokens."""
        spans = self._token_spans(text)
        words = _cut(text, spans)
        sentences: list[list[Span]] = []
        # Whether a final mark has come, and since then nothing but closing quotes and brackets.
        may_end = False
        for index, span in enumerate(spans):
            if may_end and _closes(text, span, sentences[-1]):
                sentences[-1].append(span)
                continue
            if index == 0 or self._begins_sentence(words, spans, index, may_end):
                sentences.append([])
            sentences[-1].append(span)
            may_end = bool(_FINAL_MARK.fullmatch(words[index]))
        return sentences

    def _begins_sentence(
        self, words: list[str], spans: list[Span], index: int, may_end: bool
    ) -> bool:
        is_apart = not _adjoin(spans[index - 1], spans[index])
        if may_end and is_apart and _may_begin_sentence(words[index : index + 3]):
            return True
        # The full stop of an abbreviation may end the sentence too.
        return _is_abbreviated(words[index - 1]) and self._is_sentence_opener(words[index])

    def _is_sentence_opener(self, word: str) -> bool:
        """Whether it is a function word with a capital, as only the start of a sentence has."""
        return word[:1].isupper() and folded(word) in self._function_words

    def _token_spans(self, text: str) -> list[Span]:
        """The pieces, with the full stops of abbreviations and ordinals joined to their words."""
        pieces = list(self._pieces(text))
        words = _cut(text, pieces)
        spans: list[Span] = []
        for index, piece in enumerate(pieces):
            if words[index] == "." and index > 0 and _adjoin(pieces[index - 1], piece):
                before = words[index - 2] if index > 1 else ""
                after = words[index + 1] if index + 1 < len(words) else ""
                if self._takes_full_stop(before, words[index - 1], after):
                    start, _ = spans.pop()
                    piece = start, piece[1]
            spans.append(piece)
        return spans

    def _pieces(self, text: str) -> Iterator[Span]:
        """The words, clitics and marks, with every full stop after a word still apart."""
        offset = 0
        for whole in _WHOLE.finditer(text):
            yield from self._plain_pieces(text, offset, whole.start())
            yield whole.span()
            offset = whole.end()
        yield from self._plain_pieces(text, offset, None)

    def _plain_pieces(self, text: str, offset: int, limit: int | None) -> Iterator[Span]:
        for start, end in plain_tokens(text, offset, limit):
            cut = end - self._clitic_length(text[start:end])
            if start < cut:
                yield start, cut
            if cut < end:
                yield cut, end

    def _clitic_length(self, word: str) -> int:
        """The length of the clitic that the word ends with, or 0."""
        for clitic in self._language.clitics:
            if normal(word[-len(clitic) :]) == clitic:
                return len(clitic)
        return 0

    def _takes_full_stop(self, before: str, word: str, after: str) -> bool:
        """Whether the full stop between `word` and `after` is part of the word."""
        sentence_may_go_on = after != "" and not self._is_sentence_opener(after)
        if _NUMBER.fullmatch(word):
            return sentence_may_go_on and self._suggests_ordinal(before, after)
        if len(word) == 1:
            # An initial.
            return sentence_may_go_on and word.isalpha()
        last_part = normal(word).rpartition("-")[2]
        return last_part in self._abbreviations or last_part.endswith(self._abbreviated_endings)

    def _suggests_ordinal(self, before: str, after: str) -> bool:
        """Whether a number and a full stop between these two tokens are an ordinal."""
        return (
            after[0].islower()
            or after in (",", "-", "–", "/")
            or folded(before) in self._language.before_ordinals
            or after in self._language.after_ordinals
        )


def _cut(text: str, spans: list[Span]) -> list[str]:
    return [text[start:end] for start, end in spans]


def _adjoin(left: Span, right: Span) -> bool:
    """Whether there is no space between two tokens."""
    return left[1] == right[0]


def _is_abbreviated(word: str) -> bool:
    return word.endswith(".") and len(word) > 2 and word[0].isalpha()


def _may_begin_sentence(tokens: list[str]) -> bool:
    """Whether the first word among these next few tokens has a capital, or is a number."""
    if tokens[0] in ",;:":
        return False
    for token in tokens:
        if token[0].isalnum():
            return not token[0].islower()
    return False


def _closes(text: str, span: Span, sentence: list[Span]) -> bool:
    """Whether the token is a closing quote or bracket that belongs to the sentence before it."""
    start, end = span
    mark = text[start:end]
    if mark not in _CLOSING_MARKS:
        return False
    if _adjoin(sentence[-1], span):
        return True
    adjoins_next_token = text[end : end + 1].strip() != ""
    if adjoins_next_token:
        return False
    # With space on both sides, a bracket closes anyway, and a quote if one is open.
    return mark in ")]" or _has_open_quote(_cut(text, sentence))


def _has_open_quote(words: list[str]) -> bool:
    quotes = [word for word in words if normal(word) == '"']
    return len(quotes) % 2 == 1
