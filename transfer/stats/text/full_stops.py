"""Which full stops belong to the word before them: those of abbreviations and ordinals."""

import re

from transfer.stats.common.words import folded, normal
from transfer.stats.text.passage import FINAL_MARK, Passage
from transfer.stats.text.pieces import Span
from transfer.stats.text.word_classes import WordClasses

_ROMAN = re.compile(r"(?=.)C{0,3}(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
# What a full stop may make an ordinal, a date or the number of a section: 3, 12.3, 2.1.4
_NUMBER = re.compile(r"[0-9]{1,3}|[0-9]{1,2}(?:\.[0-9]{1,2}){1,3}")
# These are ordinals only right after an article: 1000, 10.000, but not the year 1990.
_LARGE_NUMBER = re.compile(r"(?!(?:1[0-9]|20)(?!00)[0-9]{2}$)[0-9]{4,}|[0-9]{1,3}(?:\.[0-9]{3})+")
_SPACED_DATE = re.compile(r"[0-3]?[0-9]\.\s[01]?[0-9]\.\s?[0-9]{4}\b")
_SUBITEM = re.compile(r"[0-9]{1,2}[a-z]")
_AFTER_ORDINALS = (",", ";", ":", "-", "–", "/")
# Of those that no list has.
_LONGEST_ABBREVIATION = 6
_LONGEST_LIST = 12


class FullStops:
    def __init__(self, classes: WordClasses) -> None:
        self._classes = classes
        self._language = language = classes.language
        self._abbreviations = {
            *language.abbreviations,
            *map(str.capitalize, language.abbreviations),
        }
        self._abbreviated_endings = tuple(language.abbreviated_endings)

    def joined(self, passage: Passage) -> list[Span]:
        """The passage's spans, with those full stops joined to their words."""
        spans: list[Span] = []
        last_taker = None
        for index, span in enumerate(passage.spans):
            is_candidate = passage.words[index] == "." and passage.is_attached(index)
            if is_candidate and self._takes_full_stop(passage, index - 1, last_taker):
                last_taker = index - 1
                span = spans.pop()[0], span[1]
            spans.append(span)
        return spans

    def _takes_full_stop(self, passage: Passage, index: int, last_taker: int | None) -> bool:
        """`last_taker` is the index of the latest word that took one."""
        word, after = passage.word(index), passage.word(index + 2)
        follows_taker = last_taker == index - 2
        if len(word) == 1 and word.isalpha():
            # z. B., or an initial
            if follows_taker and len(passage.word(index - 2)) == 1:
                return True
            if not _ROMAN.fullmatch(word):
                return after != "" and not self._classes.is_opener(after)
        if _ROMAN.fullmatch(word):
            return self._is_roman_ordinal(passage, index, last_taker)
        if _NUMBER.fullmatch(word):
            return self._is_ordinal(passage, index, last_taker)
        if _LARGE_NUMBER.fullmatch(word):
            return self._follows_article(passage.word(index - 1)) and self._may_be_counted(after)
        if _SUBITEM.fullmatch(word):
            return passage.begins_line(index) and self._numbers_item(passage, index)
        return self._is_abbreviation(passage, index)

    def _is_abbreviation(self, passage: Passage, index: int) -> bool:
        word, after = passage.word(index), passage.word(index + 2)
        last_part = normal(word).rpartition("-")[2]
        if last_part in self._language.doubtful_abbreviations:
            return after[:1].isdigit() or after[:1].islower() or after in (",", ";", ":")
        if last_part in self._abbreviations or last_part.endswith(self._abbreviated_endings):
            return True
        if not last_part.isalpha() or len(last_part) > _LONGEST_ABBREVIATION:
            return False
        if self._classes.is_listed(word):
            return False
        # No list has it, but no sentence begins as the text goes on.
        if after in (",", ";"):
            return True
        if word.isupper():
            return False
        is_plain_word = after.isalpha() and after.islower() and not self._classes.is_listed(after)
        has_capitals = any(other[0].isupper() for other in passage.clause_before(index))
        return is_plain_word and has_capitals and not passage.begins_line(index + 2)

    def _is_roman_ordinal(self, passage: Passage, index: int, last_taker: int | None) -> bool:
        if normal(passage.word(index - 1)) in self._language.before_roman_ordinals:
            return True
        word, after = passage.word(index), passage.word(index + 2)
        may_be_initial = len(word) == 1 and after != "" and not self._classes.is_opener(after)
        return may_be_initial or self._is_ordinal(passage, index, last_taker)

    def _is_ordinal(self, passage: Passage, index: int, last_taker: int | None) -> bool:
        before, after = passage.word(index - 1), passage.word(index + 2)
        if after == "":
            return False
        if after[0].islower() or after in (",", "/") or self._numbers_item(passage, index):
            return True
        if after in _AFTER_ORDINALS or after == ")":
            # 1.-3. Mai, and (3.); but a dash may also begin the next sentence.
            is_range = passage.word(index + 3)[:1].isdigit()
            return is_range or before == "(" or (after != ")" and passage.is_attached(index + 2))
        if normal(before) in self._language.before_cardinals:
            return False
        if after in self._language.after_ordinals or _begins_date(passage, index):
            return True
        # der 1. und 2. Teil
        is_in_series = (
            last_taker is not None
            and index - last_taker <= 3
            and passage.word(last_taker)[0].isdigit()
        )
        if is_in_series or self._is_in_noun_phrase(passage, index):
            return self._may_be_counted(after)
        if not after[0].isupper() or self._classes.is_opener(after):
            return False
        return self._is_bare_ordinal(passage, index)

    def _numbers_item(self, passage: Passage, index: int) -> bool:
        """Whether the number comes first in its sentence, as in a list."""
        before, word = passage.word(index - 1), passage.word(index)
        if before and before != ":" and not FINAL_MARK.fullmatch(before):
            # At the start of a line, it may as well be the last word of wrapped prose.
            return passage.begins_line(index) and self._is_in_numbered_lines(passage, index)
        if passage.begins_line(index + 2):
            return False
        if passage.begins_line(index):
            return True
        # An abbreviation may stand before it: Nr. 5. Dann
        if before == "." and self._is_abbreviation(passage, index - 2):
            return False
        follows_letter = before == "." and len(passage.word(index - 2)) == 1
        return word.isdigit() and int(word) <= _LONGEST_LIST and not follows_letter

    def _is_in_numbered_lines(self, passage: Passage, index: int) -> bool:
        """Whether it is 1 or 2.1, or a line nearby begins with the number before it."""
        word = passage.word(index)
        if not word.isdigit():
            return not word.isalpha()
        start, _ = passage.spans[index]
        earlier_text = passage.text[max(0, start - 1000) : start]
        earlier_item = re.search(rf"^\s*{int(word) - 1}\. ", earlier_text, re.MULTILINE)
        return word == "1" or bool(earlier_item)

    def _is_in_noun_phrase(self, passage: Passage, index: int) -> bool:
        """Whether an article comes before, perhaps with a word between: beim bereits 14."""
        far, before = passage.word(index - 2), passage.word(index - 1)
        if self._follows_article(before):
            return True
        if not (before.isalpha() and before.islower() and self._follows_article(far)):
            return False
        if self._classes.is_listed(before):
            return far.islower() and not self._classes.is_never_last(before)
        return self._classes.may_be_adjective(before)

    def _follows_article(self, before: str) -> bool:
        return folded(before) in self._language.before_ordinals

    def _may_be_counted(self, after: str) -> bool:
        """Whether the word may come after an ordinal, as a noun or an adjective does."""
        if not after or FINAL_MARK.fullmatch(after):
            return False
        return not self._classes.is_sure_opener(after)

    def _is_bare_ordinal(self, passage: Passage, index: int) -> bool:
        """Without an article, it is one only if no sentence can end or begin there."""
        before, classes = passage.word(index - 1), self._classes
        if not self._language.finite_tags or passage.begins_line(index + 2) or before.isupper():
            return False
        if before in ("(", "„", "»"):
            return True
        earlier, later = passage.clause_before(index), passage.clause_from(index + 2)
        # Müllers 50. Tor fiel spät.
        if earlier and not classes.may_be_clause(earlier):
            return True
        # Er wurde 2. Vorsitzender des Vereins; but: Sie wurde 30. Gäste kamen.
        is_noun_phrase = all(map(classes.is_never_last, later[1:2]))
        return is_noun_phrase and not classes.may_be_clause(later)


def _begins_date(passage: Passage, index: int) -> bool:
    """4. 5. 1970"""
    start, _ = passage.spans[index]
    return bool(_SPACED_DATE.match(passage.text, start))
