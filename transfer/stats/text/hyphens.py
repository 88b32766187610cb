"""Words that are hyphenated at the end of a line."""

import re

from transfer.stats.common.words import HYPHENS, SOFT_HYPHEN, folded
from transfer.stats.text.word_classes import WordClasses
from transfer.treebank.sentence import Token

# The attribute of a token that has the word without the hyphens that only broke it.
UNHYPHENATED = "unhyphenated"
_WITHOUT_HYPHENS = str.maketrans("", "", HYPHENS)
_BREAK = rf"[{HYPHENS}][^\S\n]*+\n[^\S\n]*+"
# The letters before a break, the break, and the letters after it. Lehrer/-innen may break too.
_BROKEN = re.compile(rf"(?<!\w)(\w++)[\u0300-\u036f/]?({_BREAK})(?=(\w++)(\S?))")
_INNER_BREAK = re.compile(rf"(.?)({_BREAK})(?=(.?))")


def breaks_in_words(text: str, classes: WordClasses) -> list[tuple[int, int]]:
    """The spans, each from a hyphen to the next line's first letter, that a word goes on over."""
    spans = []
    for broken in _BROKEN.finditer(text):
        left, gap, right, next_mark = broken.groups()
        if gap[0] == SOFT_HYPHEN or _goes_on(left, right, next_mark, classes):
            spans.append(broken.span(2))
    return spans


def _goes_on(left: str, right: str, next_mark: str, classes: WordClasses) -> bool:
    # so-wie
    if right.islower() and classes.is_listed(left + right):
        return True
    # Ein- und Ausfuhr, but Kür-bis,
    if folded(right + next_mark) in classes.language.after_truncations:
        return False
    # Speech that breaks off.
    return not classes.is_sure_opener(right)


def token_of(written: str) -> Token:
    """The token for a span of running text. It loses nothing but the white space of a break."""
    word = "".join(written.split())
    token = Token(word)
    if word != written:
        unhyphenated = _unhyphenated(written)
        if unhyphenated != word:
            token.attributes[UNHYPHENATED] = unhyphenated
    return token


def _unhyphenated(written: str) -> str:
    """A hyphen is the word's own unless it parts small letters: Baden-Württemberg, EU-weit."""

    def joined(gap: re.Match[str]) -> str:
        before, hyphen, after = gap[1], gap[2][0], gap[3]
        if hyphen == SOFT_HYPHEN or (before.islower() and after.islower()):
            return before
        return before + hyphen

    return _INNER_BREAK.sub(joined, written)


def whole_word(token: Token) -> str:
    """The word without its hyphens from the ends of lines, unless it has been changed since."""
    unhyphenated = token.attributes.get(UNHYPHENATED)
    if unhyphenated and _letters(unhyphenated) == _letters(token.word):
        return unhyphenated
    return token.word


def _letters(word: str) -> str:
    return word.translate(_WITHOUT_HYPHENS)
