"""Cutting plain text into tokens and sentences. Nothing but white space is ever left out."""

import re
from collections.abc import Iterator
from typing import TypeAlias

from transfer.stats.common.words import folded, normal
from transfer.stats.language import Language
from transfer.treebank.spelling import plain_tokens

Span: TypeAlias = tuple[int, int]

_WHOLE = re.compile(
    r"(?<![\w.@/-])(?:"
    r"(?:https?://|www\.)[^\s<>\"„“”«»]*[\w/]"
    r"|[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+"
    # z.B.
    r"|(?:[^\W\d_]{1,2}\.){2,}(?![\w-])"
    # Ein- und -ausgang; Lehrer*innen; km/h
    r"|(?<![^\s(])-[^\W\d_][\w-]*|[^\W\d_]+[*:]innen\b|[^\W\d_]{1,2}/[^\W\d_]\b"
    r")"
)
_COUNT = re.compile(r"[0-9]{1,3}|[0-9]{1,2}\.[0-9]{1,2}|[IVX]{2,5}")
_FINAL = re.compile(r"[.!?…]+")
_CLOSING = "\"'“”‘’«»‹›)]"


class Tokenizer:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._abbreviations = {
            *language.abbreviations,
            *map(str.capitalize, language.abbreviations),
        }
        self._function_words = {word for words in language.lexicon.values() for word in words}

    def words(self, text: str) -> list[str]:
        return [text[start:end] for start, end in self.spans(text)]

    def spans(self, text: str) -> list[Span]:
        pieces = list(self._pieces(text))
        words = ["", "", *(text[start:end] for start, end in pieces), ""]
        spans: list[Span] = []
        for at, (start, end) in enumerate(pieces):
            before, word, dot, after = words[at : at + 4]
            if (
                dot == "."
                and at
                and pieces[at - 1][1] == start
                and self._takes_dot(before, word, after)
            ):
                spans[-1] = spans[-1][0], end
            else:
                spans.append((start, end))
        return spans

    def _pieces(self, text: str) -> Iterator[Span]:
        offset = 0
        for whole in (*_WHOLE.finditer(text), None):
            for start, end in plain_tokens(text, offset, whole.start() if whole else None):
                cut = end - self._clitic_length(text[start:end])
                yield from (it for it in ((start, cut), (cut, end)) if it[0] < it[1])
            if whole:
                yield whole.span()
                offset = whole.end()

    def _clitic_length(self, word: str) -> int:
        return next((len(it) for it in self._language.clitics if normal(word[-len(it) :]) == it), 0)

    def _takes_dot(self, before: str, word: str, after: str) -> bool:
        language = self._language
        if _COUNT.fullmatch(word):
            if self._opens_sentence(after) or not after:
                return False
            goes_on = after[0].islower() or after in (",", "-", "–", "/")
            return (
                goes_on
                or folded(before) in language.before_ordinals
                or after in language.after_ordinals
            )
        if len(word) == 1:
            return word.isalpha() and bool(after) and not self._opens_sentence(after)
        last_part = normal(word).rpartition("-")[2]
        return last_part in self._abbreviations or last_part.endswith(
            tuple(language.abbreviated_endings)
        )

    def _opens_sentence(self, word: str) -> bool:
        """Only at the start of a sentence has a function word a capital."""
        return word[:1].isupper() and folded(word) in self._function_words

    def sentences(self, text: str) -> list[list[Span]]:
        spans = self.spans(text)
        words = [text[start:end] for start, end in spans]
        sentences: list[list[Span]] = []
        may_end = abbreviated = False
        for at, (span, word) in enumerate(zip(spans, words, strict=True)):
            is_apart = not at or spans[at - 1][1] < span[0]
            # A straight quote with space on both sides closes what is open.
            closes = word in _CLOSING and (
                not is_apart
                or (text[span[1] : span[1] + 1].strip() == "" and _is_open(word, text, sentences))
            )
            if not (may_end and closes):
                following = next((it for it in words[at : at + 3] if it[0].isalnum()), "")
                begins = is_apart and word not in ",;:" and following and not following[0].islower()
                if not at or (may_end and begins) or (abbreviated and self._opens_sentence(word)):
                    sentences.append([])
                may_end = bool(_FINAL.fullmatch(word))
            abbreviated = word.endswith(".") and len(word) > 2 and word[0].isalpha()
            sentences[-1].append(span)
        return sentences


def _is_open(mark: str, text: str, sentences: list[list[Span]]) -> bool:
    so_far = [text[start:end] for start, end in sentences[-1]] if sentences else []
    return mark in ")]" or sum(normal(it) == '"' for it in so_far) % 2 == 1
