"""Where the sentences of a passage begin."""

import re

from transfer.stats.common.words import normal
from transfer.stats.text.lines import line_ends
from transfer.stats.text.passage import CLOSING_MARKS, FINAL_MARK, Passage
from transfer.stats.text.pieces import EMOTICON, Span
from transfer.stats.text.word_classes import WordClasses

_QUOTES = '"„“”«»'
_FOOTNOTE = re.compile(r"\[[0-9]{1,3}\]|[¹²³⁰⁴-⁹]+")
_ELLIPSES = ("...", "…")
# A headline that has lost its line break is looked for among so many tokens.
_LONGEST_HEADLINE = 6
_LONGEST_ASIDE = 12


def sentence_spans(passage: Passage, classes: WordClasses) -> list[list[Span]]:
    return _Splitter(passage, classes).sentences()


class _Splitter:
    def __init__(self, passage: Passage, classes: WordClasses) -> None:
        self._passage = passage
        self._classes = classes
        self._line_ends = line_ends(passage, classes)
        # The index of the current sentence's first token.
        self._start = 0
        # Whether a final mark has come, and since then nothing but what closes the sentence.
        self._may_end = False
        # The mark that began the quotation which is still open.
        self._open_quote = ""
        self._end_of_footnote = 0

    def sentences(self) -> list[list[Span]]:
        sentences: list[list[Span]] = []
        for index, span in enumerate(self._passage.spans):
            if index in self._line_ends or not (self._may_end and self._closes(index)):
                if index == 0 or self._begins_sentence(index):
                    sentences.append([])
                    self._start = index
                self._may_end = self._is_final(index)
            self._follow_quotes(index)
            sentences[-1].append(span)
        return sentences

    def _is_final(self, index: int) -> bool:
        before, word = self._passage.word(index - 1), self._passage.word(index)
        if word in (")", "]"):
            return self._ends_aside(index)
        if word in _ELLIPSES and index == self._start:
            return False
        # (!) and [...] end nothing.
        return bool(FINAL_MARK.fullmatch(word)) and before not in ("(", "[")

    def _ends_aside(self, index: int) -> bool:
        """Whether the sentence so far is a bracket, such as (Beifall), but not (1) or (a)."""
        if index - self._start > _LONGEST_ASIDE:
            return False
        opening, *inside = self._passage.words[self._start : index] or [""]
        has_name = any(word[0].isupper() and word[1:].islower() for word in inside)
        return opening in ("(", "[") and has_name and not {")", "]"}.intersection(inside)

    def _closes(self, index: int) -> bool:
        """Whether the token, after a final mark, still belongs to that sentence."""
        passage = self._passage
        word = passage.word(index)
        start, _ = passage.spans[index]
        if passage.is_attached(index) and (footnote := _FOOTNOTE.match(passage.text, start)):
            self._end_of_footnote = footnote.end()
        if start < self._end_of_footnote or EMOTICON.fullmatch(word):
            return True
        if word not in CLOSING_MARKS:
            return False
        if passage.is_attached(index):
            return True
        # With space on both sides, a bracket closes anyway, and a quote if one is open.
        return not passage.is_attached(index + 1) and (word in ")]" or self._ends_quotation(word))

    def _follow_quotes(self, index: int) -> None:
        passage = self._passage
        before, mark, after = (passage.word(index + offset) for offset in (-1, 0, 1))
        if mark not in _QUOTES:
            return
        if before == ":" or (passage.is_attached(index + 1) and after[0].isalnum()):
            self._open_quote = mark
        elif passage.is_attached(index) or after in (",", ".") or self._ends_quotation(mark):
            self._open_quote = ""
        else:
            self._open_quote = mark

    def _ends_quotation(self, mark: str) -> bool:
        return self._open_quote != "" and (mark == '"' or mark != self._open_quote)

    def _begins_sentence(self, index: int) -> bool:
        if index in self._line_ends:
            return True
        if self._may_end:
            return self._begins_after_mark(index)
        before = self._passage.word(index - 1)
        if before.endswith(".") and before[0].isalpha():
            return self._begins_after_abbreviation(index)
        return self._begins_after_headline(index)

    def _begins_after_mark(self, index: int) -> bool:
        passage, classes = self._passage, self._classes
        last, mark, word = passage.word(index - 2), passage.word(index - 1), passage.word(index)
        if passage.is_attached(index):
            # The space was forgotten.
            return len(last) > 2 and last.isalpha() and classes.is_sure_opener(word)
        if word in ",;:":
            return False
        upcoming = passage.words[index : index + 4]
        first_word = next((other for other in upcoming if other[0].isalnum()), "")
        if mark in _ELLIPSES and classes.is_never_last(last):
            return classes.is_opener(first_word)
        if first_word[:1].islower():
            return mark == "." and self._begins_in_lower_case(index, first_word)
        return first_word != ""

    def _begins_in_lower_case(self, index: int, first_word: str) -> bool:
        """After a full stop, which may yet be that of an abbreviation that no list has."""
        passage, classes = self._passage, self._classes
        if passage.word(self._start).islower() or classes.is_listed(passage.word(index - 2)):
            return True
        if passage.begins_line(index):
            return True
        return classes.is_listed(first_word) and not classes.is_never_last(first_word)

    def _begins_after_abbreviation(self, index: int) -> bool:
        """The full stop of an abbreviation may end the sentence too."""
        passage, classes = self._passage, self._classes
        abbreviation, word = passage.word(index - 1), passage.word(index)
        numbers_item = index - 1 == self._start and abbreviation.count(".") == 1
        if numbers_item or classes.is_never_last(abbreviation):
            return False
        if normal(abbreviation) in classes.language.mostly_last:
            return word[0].isupper()
        follows_article = classes.is_never_last(passage.word(index - 2))
        return classes.is_sure_opener(word) if follows_article else classes.is_opener(word)

    def _begins_after_headline(self, index: int) -> bool:
        """In text that has lost its line breaks: Lage und Klima Der Ort liegt am Meer."""
        passage, classes = self._passage, self._classes
        if index - self._start > _LONGEST_HEADLINE:
            return False
        word = passage.word(index)
        if not classes.is_sure_opener(word):
            return False
        words = passage.words[self._start : index]
        if not all(other.replace("-", "").isalpha() for other in words):
            return False
        if classes.is_listed(words[0]) or not words[-1][0].isupper():
            return False
        if classes.may_be_clause(words):
            return False
        # Two nouns rather come before a title: Schillers Drama Die Räuber
        return len(words) == 1 or words[-2].islower() or not classes.is_never_last(word)
