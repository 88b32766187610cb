"""Undoing the tokenizer's changes, so that the words are those of the original sentence."""

import re
from collections.abc import Callable
from dataclasses import replace

from transfer.errors import InputError
from transfer.tiger.alignment import Found
from transfer.tiger.graph import Draft
from transfer.tiger.segments import Segment, segment
from transfer.treebank.sentence import EMPTY, Phrase, Token
from transfer.treebank.spelling import carries_meaning, is_word

_DOUBLE_QUOTES = '"“”„«»'
_PART = re.compile(rf"[{_DOUBLE_QUOTES}]|[^\s{_DOUBLE_QUOTES}]+")


def repair_tokens(draft: Draft, text: str, warn: Callable[[str], None]) -> None:
    """Give the draft the text's own tokens. Phrases may be left without words."""
    parsed = draft.sentence.tokens
    tokens: list[Token] = []
    unknown: list[str] = []
    for span in segment([token.word for token in parsed], text, warn):
        spelled = text[span.start : span.end]
        if span.sources:
            tokens += _split(_survivor(span, parsed, text), spelled, draft)
        else:
            tokens.append(_restored(spelled, draft))
            if carries_meaning(spelled):
                unknown.append(spelled)
                draft.unattached.add(tokens[-1])
    if unknown and parsed:
        warn(f"the analysis lacks {' '.join(unknown)!r}, which is put back unattached")
    draft.sentence.tokens = tokens


def _restored(word: str, draft: Draft) -> Token:
    for pattern, tag in draft.restored_tags:
        try:
            if re.fullmatch(pattern, word):
                return Token(word, tag=tag)
        except re.error as error:
            raise InputError(
                f"ti_restored_pos has the bad expression {pattern!r}: {error}"
            ) from None
    return Token(word)


def _survivor(span: Segment, parsed: list[Token], text: str) -> Token:
    """The token that stands for a segment: of a compound's parts the highest, then the last."""
    if len(span.sources) == 1 and span.sources[0][1:] == (span.start, span.end):
        return parsed[span.sources[0].token]

    def rank(found: Found) -> tuple[bool, bool, int, int, int]:
        token = parsed[found.token]
        return is_word(token.word), bool(token.parent), -_depth(token), found.start, -found.token

    head = max(span.sources, key=rank)
    token = parsed[head.token]
    if token.lemma != EMPTY:
        before, after = text[span.start : head.start], text[head.end : span.end]
        # Letters after the head are an ending that the parser did not see, and no part of a lemma.
        token.lemma = before + token.lemma.strip("-") + ("" if after[:1].isalnum() else after)
    return token


def _depth(token: Token) -> int:
    depth, phrase = 0, token.parent
    while phrase:
        depth, phrase = depth + 1, phrase.parent
    return depth


def _split(token: Token, spelled: str, draft: Draft) -> list[Token]:
    """The token under its true spelling; several, if that has spaces or deleted quotes."""
    has_own_quote = not set(token.word).isdisjoint(_DOUBLE_QUOTES)
    if len(spelled.split()) == 1 and (has_own_quote or len(_PART.findall(spelled)) == 1):
        token.word = spelled
        return [token]
    if token in draft.parts:
        category, edge = draft.parts[token]
        phrase = Phrase(category, edge=token.edge, parent=token.parent, secondary=token.secondary)
        draft.sentence.phrases.append(phrase)
        if token in draft.unattached:
            draft.unattached.add(phrase)
        token.edge, token.parent, token.secondary = edge, phrase, []
    words = _PART.findall(spelled)
    own = [word for word in words if word not in _DOUBLE_QUOTES]
    stems = token.lemma.split()
    lemmas = iter(
        stems if len(stems) == len(own) else [EMPTY] * len(own) if token.lemma == EMPTY else own
    )
    parts = [
        _restored(word, draft)
        if word in _DOUBLE_QUOTES
        else replace(
            token,
            word=word,
            lemma=next(lemmas),
            secondary=list(token.secondary),
            attributes=dict(token.attributes),
        )
        for word in words
    ]
    if token in draft.unattached:
        draft.unattached.update(parts)
    return parts
