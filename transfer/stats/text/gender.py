"""Words that name both genders: Helfer:in, jede*r, Lehrer/-innen, Kolleg(inn)en, der/die."""

import re

from transfer.stats.common.words import SOFT_HYPHEN, normal
from transfer.stats.language import Language

_LETTER = r"(?:[^\W\d_]|[\u0300-\u036f\u00ad])"
# The letters before a mark, the mark, the letters after it, and perhaps a closing bracket.
_MARKED = re.compile(rf"(?<!{_LETTER})({_LETTER}++)(?=([*:_·]|[/(]-?)({_LETTER}++)(\)?))")
_MARKS = re.compile(r"[*:_·]|[/(]-?")
# Letters and what may stand between them. An address has a full stop or a digit.
_WORD = re.compile(r"[^\W\d_](?:[^\W\d]|[*:·/()-])*")
_NAME_AFTER_MARK = 6


class GenderForms:
    def __init__(self, language: Language) -> None:
        self._has_lists = bool(language.gender_endings or language.gender_pairs)
        swapped_pairs = ["*".join(reversed(pair.split("*"))) for pair in language.gender_pairs]
        whole_swapped_pairs = [pair for pair in swapped_pairs if "-" not in pair]
        self._endings = _pattern(language.gender_endings)
        self._pairs = _pattern([*language.gender_pairs, *whole_swapped_pairs])
        self._exceptions = _pattern(language.not_gendered)

    def marks(self, text: str) -> list[tuple[int, int]]:
        """The spans of the marks that belong to the word around them."""
        spans = []
        for found in _MARKED.finditer(text):
            left, mark, right, closing = found.groups()
            is_bracket = mark.startswith("(")
            if (closing or not is_bracket) and self._is_gendered(left, mark, right):
                spans.append(found.span(2))
                if is_bracket:
                    spans.append(found.span(4))
        return spans

    def plain(self, word: str) -> str:
        """As an ordinary word: with the ending, or the first of a pair. Other words stay."""
        if word.isalpha() and word[1:].islower():
            return word
        spelling = word.replace(SOFT_HYPHEN, "")
        if not (self._has_lists and _WORD.fullmatch(spelling)):
            return word
        plain, *parts = _MARKS.split(self._with_stars(spelling))
        if not parts:
            return word
        for part in parts:
            left = plain.rpartition("-")[2]
            right = re.split("[-)]", part)[0]
            if not right:
                return word
            if self._fits(self._pairs, left, right):
                plain += part.removeprefix(right)
            elif self._fits(self._endings, left, right):
                plain += part[0].lower() + part[1:] if right.istitle() else part
            else:
                return word
        return plain.replace(")", "")

    def _with_stars(self, word: str) -> str:
        """A capital after a small letter is a mark too: LehrerInnen becomes Lehrer*innen."""
        letters = list(word)
        for index in range(2, len(word)):
            if word[index].isupper() and word[index - 1].islower():
                letters[index] = f"*{word[index].lower()}"
        return "".join(letters)

    def _is_gendered(self, left: str, mark: str, right: str) -> bool:
        if not self._has_lists:
            return mark in ("*", ":") and len(left) > 1 and right.islower()
        if self._fits(self._pairs, left, right):
            return True
        # Lehrer:Innen, but not Ort:Innenstadt
        is_name = mark != "*" and right.istitle() and len(right) >= _NAME_AFTER_MARK
        return not is_name and self._fits(self._endings, left, right)

    def _fits(self, pattern: re.Pattern[str], left: str, right: str) -> bool:
        form = normal(f"{left}*{right}").lower()
        return bool(pattern.fullmatch(form)) and not self._exceptions.fullmatch(form)


def _pattern(forms: list[str]) -> re.Pattern[str]:
    """In the lists, a star stands for the mark, and a hyphen for two or more letters."""
    choices = [r"\w{2,}".join(map(re.escape, form.lower().split("-"))) for form in forms]
    return re.compile("|".join(choices))
