"""Cutting plain text into tokens and sentences. Nothing but white space is ever left out."""

from transfer.stats.language import Language
from transfer.stats.text.apostrophes import apostrophes
from transfer.stats.text.full_stops import FullStops
from transfer.stats.text.gender import GenderForms
from transfer.stats.text.hyphens import breaks_in_words, token_of, whole_word
from transfer.stats.text.lines import WIDEST
from transfer.stats.text.passage import Passage
from transfer.stats.text.pieces import Span, glued, pieces
from transfer.stats.text.sentences import sentence_spans
from transfer.stats.text.word_classes import WordClasses
from transfer.treebank.sentence import Token


class Tokenizer:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._classes = WordClasses(language)
        self._full_stops = FullStops(self._classes)
        self._gender_forms = GenderForms(language)

    def words(self, text: str) -> list[str]:
        """The tokens of one sentence."""
        return self._passage(text, []).words

    def sentences(self, text: str) -> list[list[Span]]:
        """The sentences of running text, each as the spans of its tokens."""
        passage = self._passage(text, breaks_in_words(text, self._classes))
        return sentence_spans(passage, self._classes)

    def tokens(self, text: str, spans: list[Span]) -> list[Token]:
        """The tokens of one of the `sentences`."""
        return [token_of(text[start:end]) for start, end in spans]

    def rest(self, text: str, offset: int) -> str:
        """The text from the offset on. Its first line keeps its width, lest it seem a headline."""
        if offset == len(text):
            return ""
        column = offset - text.rfind("\n", 0, offset) - 1
        return " " * min(column, WIDEST) + text[offset:]

    def plain_word(self, token: Token) -> str:
        """What a model is to see: the word without gender marks and hyphens from line ends."""
        return self._gender_forms.plain(whole_word(token))

    def _passage(self, text: str, breaks: list[Span]) -> Passage:
        unbroken = glued(text, breaks)
        inner_marks = self._gender_forms.marks(unbroken)
        inner_marks += apostrophes(unbroken, self._language.elisions)
        spans = list(pieces(unbroken, sorted(inner_marks), self._language.clitics))
        return Passage(text, self._full_stops.joined(Passage(text, spans)))
