"""What the language's lists tell of a word, as far as tokens and sentences depend on it."""

from collections.abc import Sequence
from itertools import pairwise

from transfer.stats.common.words import folded, normal
from transfer.stats.language import Language


class WordClasses:
    def __init__(self, language: Language) -> None:
        self.language = language
        self._listed = {word for words in language.lexicon.values() for word in words}
        self._finite_verbs = {
            word for tag in language.finite_tags for word in language.lexicon.get(tag, ())
        }
        self._capitalised = set(language.capitalised)
        self._never_last = set(language.never_last)
        self._adjective_endings = tuple(language.adjective_endings)

    def is_listed(self, word: str) -> bool:
        """Whether the lexicon has it: as a rule, whether it is a function word."""
        return word[:1].isalpha() and folded(word) in self._listed

    def is_opener(self, word: str) -> bool:
        """Whether it is a function word with a capital, as only the start of a sentence has."""
        return word[:1].isupper() and self.is_listed(word)

    def is_sure_opener(self, word: str) -> bool:
        """Whether it is an opener that cannot be a noun, a polite pronoun or an acronym."""
        return self.is_opener(word) and word[1:].islower() and normal(word) not in self._capitalised

    def is_never_last(self, word: str) -> bool:
        """Whether the sentence must go on after it."""
        return normal(word) in self._never_last or folded(word) in self._never_last

    def may_be_adjective(self, word: str) -> bool:
        return word.islower() and word.endswith(self._adjective_endings)

    def is_attribute(self, before: str, word: str) -> bool:
        """Whether the word seems to be an adjective after an article or a preposition."""
        return before.isalpha() and self.is_never_last(before) and self.may_be_adjective(word)

    def may_be_clause(self, words: Sequence[str]) -> bool:
        """Whether one of the words may be a finite verb."""
        for before, word in pairwise(["", *words]):
            if self.is_listed(word):
                if folded(word) in self._finite_verbs and word.islower():
                    return True
            elif word.isalpha() and word.islower() and not self.is_attribute(before, word):
                return True
        return False
