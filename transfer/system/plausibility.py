"""Noticing that bytes which were taken for Windows-1252 are in another code page.

Nearly any bytes are valid Windows-1252, so only the words can tell: in the wrong code page their
accented letters become control characters, symbols or capitals.
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

# Those of old Macs and of DOS, in which much German was typed. One mended word speaks for them.
_WESTERN_RIVALS = ("mac-roman", "cp850")
_OTHER_RIVALS = ("iso-8859-2", "cp1250", "cp1251", "koi8-r", "iso-8859-7")
_COMMON_ACCENTS = set("äöüÄÖÜßéèêàâçñ")
_MOST_WORDS = 20_000
# Without a western rival, the share of misread words that is no accident; and without any
# rival, their number too.
_TELLING_SHARE = 0.3
_TELLING_COUNT = 5

_WORD_WITH_HIGH_BYTE = re.compile(
    rb"(?<![A-Za-z\x80-\xff])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+"
)
_SEPARATORS = re.compile("[’‘´`–—…·•«»‹›\xa0\xad]")
_MAY_OPEN = "„‚“”¿¡£¥¢°±©¶"
_MAY_CLOSE = "“”™®©°²³¹ºª€£¢†‡‰"
_ACCENTS_IN_A_ROW = re.compile("[À-ÖØ-öø-ž]{4}")
# These are ö on a Mac, and Ü and Ä in DOS. In the names that have them, a vowel is next to them.
_CARON_AMONG_CONSONANTS = re.compile("(?<![aeiouyáéíóúýAEIOUY])[šŽ](?=[b-df-hj-np-tv-xz])")
# This is ß in DOS. The languages that have á do not put it there.
_ACUTE_FOR_SHARP_S = re.compile("(?:a|ei|ie)á|oá(?:e|$)")


class Misreading(NamedTuple):
    line: int
    word: str
    # The likely encoding and the word in it, if one is found.
    encoding: str | None = None
    mended_word: str | None = None


def find_misreading(blocks: Iterable[bytes]) -> Misreading | None:
    """The first word that shows Windows-1252 to be a wrong guess. No block ends within a word."""
    lines = _words_with_their_lines(blocks)
    misread = [word for word in lines if not _is_plausible(_in_windows_1252(word))]
    if not misread:
        return None
    is_widespread = len(misread) >= _TELLING_SHARE * len(lines)
    rivals = _WESTERN_RIVALS + _OTHER_RIVALS if is_widespread else _WESTERN_RIVALS
    rival = max(rivals, key=lambda encoding: _merit(encoding, misread))
    if mended := _mended_by(rival, misread):
        word = mended[0]
        return Misreading(lines[word], _in_windows_1252(word), rival, word.decode(rival))
    with_controls = [word for word in misread if _has_control(_in_windows_1252(word))]
    if with_controls or (is_widespread and len(misread) >= _TELLING_COUNT):
        word = (with_controls or misread)[0]
        return Misreading(lines[word], _in_windows_1252(word))
    return None


def _words_with_their_lines(blocks: Iterable[bytes]) -> dict[bytes, int]:
    """Those that are neither ASCII nor UTF-8, each with the line where it first occurs."""
    lines: dict[bytes, int] = {}
    line = 1
    for raw_block in blocks:
        block = raw_block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        counted_to = 0
        for match in _WORD_WITH_HIGH_BYTE.finditer(block):
            if match[0] not in lines and not _is_utf8(match[0]):
                line += block.count(b"\n", counted_to, match.start())
                counted_to = match.start()
                lines[match[0]] = line
        if len(lines) > _MOST_WORDS:
            break
        line += block.count(b"\n", counted_to)
    return lines


def _is_utf8(word: bytes) -> bool:
    return "\ufffd" not in word.decode("utf-8", "replace")


def _in_windows_1252(word: bytes) -> str:
    """The five bytes that it leaves undefined are control characters, as in Latin-1."""
    return "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in word)


def _merit(encoding: str, misread: list[bytes]) -> tuple[int, int]:
    """How many words it mends; and, to tell two such apart, how many umlauts it finds."""
    mended = _mended_by(encoding, misread)
    text = b"".join(mended).decode(encoding)
    return len(mended), sum(map(text.count, "äöüÄÖÜß"))


def _mended_by(encoding: str, misread: list[bytes]) -> list[bytes]:
    mended = []
    for word in misread:
        text = word.decode(encoding, "replace")
        is_likely = encoding not in _WESTERN_RIVALS or not _COMMON_ACCENTS.isdisjoint(text)
        if is_likely and _is_plausible(text) and _count_scripts(text) == 1:
            mended.append(word)
    return mended


def _is_plausible(text: str) -> bool:
    if _has_control(text) or "\ufffd" in text:
        return False
    return all(map(_is_plausible_word, _SEPARATORS.split(text)))


def _is_plausible_word(text: str) -> bool:
    word = text.lstrip(_MAY_OPEN).rstrip(_MAY_CLOSE)
    letters = [char for char in word if char.isalpha()]
    if len(letters) < len(word):
        # A lone letter beside a symbol is a formula or a unit, as in ½l. But ™ follows its word.
        return len(letters) <= 1 and not word.startswith("™")
    has_inner_capital = any(char.isupper() and not char.isascii() for char in word[1:])
    if has_inner_capital and not word.replace("ß", "").isupper():
        return False
    odd_spellings = _ACCENTS_IN_A_ROW, _CARON_AMONG_CONSONANTS, _ACUTE_FOR_SHARP_S
    return not any(spelling.search(word) for spelling in odd_spellings)


def _has_control(text: str) -> bool:
    return any(unicodedata.category(char) == "Cc" for char in text)


def _count_scripts(text: str) -> int:
    scripts = {unicodedata.name(char).split()[0] for char in text if char.isalpha()}
    return len(scripts)
