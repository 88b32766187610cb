"""Tagged text: a word and its tag on each line, or words such as ``Haus/NN``."""

import re
from collections.abc import Iterator

from transfer.errors import InputError, Place
from transfer.system.decoding import TextFile
from transfer.treebank.sentence import EMPTY, Sentence, Token

_TAG = r"[A-Z$][A-Z0-9$,.(\[*_-]*"
_WORD_SLASH_TAG = re.compile(rf"(.+)/({_TAG}|--)")
_TAGGED_COLUMNS = re.compile(rf"\S+ +{_TAG}|[^\t]+\t(?:{_TAG}|[^\W\d]\S*|\W+)(?:\t[^\t ]*)*")
_ANY_COLUMNS = re.compile(r"[^\s/]+ +[^\s/]+( +\S+)?|.+\t.+|\S+ +\W+")
_MARKUP = re.compile(r"</?[a-z][^<>\t]*>")
_LINES_LOOKED_AT = 200
_TAGGED_SHARE = 0.8
_FINAL_MARKS = (".", "!", "?")


def has_columns(beginning: str, *, is_tagged: bool) -> bool:
    """Whether a text has a word on each line. If it `is_tagged` for sure, any tags will do."""
    return _mostly_match(_ANY_COLUMNS if is_tagged else _TAGGED_COLUMNS, _first_lines(beginning))


def has_slashes(beginning: str) -> bool:
    return _mostly_match(_WORD_SLASH_TAG, " ".join(_first_lines(beginning)).split())


def _first_lines(beginning: str) -> list[str]:
    lines = map(str.strip, beginning.split("\n")[:_LINES_LOOKED_AT])
    return [line for line in lines if not _is_break(line)]


def _is_break(line: str) -> bool:
    """Whether it is blank, or a tag such as <s>."""
    return not line.strip() or bool(_MARKUP.fullmatch(line.strip()))


def is_vertical(beginning: str) -> bool:
    """Tagged columns between tags such as <s>, which would pass for XML."""
    return beginning.startswith("<") and _mostly_match(_TAGGED_COLUMNS, _first_lines(beginning))


def _mostly_match(pattern: re.Pattern[str], texts: list[str]) -> bool:
    matching = [text for text in texts if pattern.fullmatch(text)]
    return len(matching) > _TAGGED_SHARE * len(texts)


def token_with_tag(word_slash_tag: str) -> Token:
    word, _, tag = word_slash_tag.rpartition("/")
    return Token(word, tag=tag) if word and tag else Token(word_slash_tag)


def read_columns(file: TextFile) -> Iterator[Sentence | InputError]:
    """A word, its tag and perhaps its lemma on each line."""
    # Taggers often mark no ends of sentences. Then the final marks do.
    has_breaks = any(map(_is_break, file.beginning.strip().split("\n")))
    rows: list[tuple[int, str]] = []
    for number, line in file.lines():
        if _is_break(line):
            ends_sentence = True
        else:
            rows.append((number, line.strip()))
            ends_sentence = not has_breaks and line.split()[0] in _FINAL_MARKS
        if ends_sentence and rows:
            yield _sentence_of_rows(rows, file.name)
            rows = []
    if rows:
        yield _sentence_of_rows(rows, file.name)


def _sentence_of_rows(rows: list[tuple[int, str]], file: str) -> Sentence | InputError:
    tokens = []
    for number, row in rows:
        if "\t" in row:
            fields = [field.strip() or EMPTY for field in row.split("\t")]
        else:
            fields = row.split()
            # With spaces between the columns, a third could as well be the tag of two words.
            if len(fields) > 3 or (len(fields) == 3 and not re.fullmatch(_TAG, fields[1])):
                advice = "put tabs between the columns, or choose --from"
                return InputError(f"expected a word and its tag; {advice}", Place(file, number))
        word, tag, lemma, *_ = *fields, EMPTY, EMPTY
        tokens.append(Token(word, tag=tag, lemma=lemma, line=number))
    return Sentence("", tokens, place=Place(file, tokens[0].line))
