"""Cutting the original sentence into the treebank's tokens, guided by the parser's."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from transfer.tiger.alignment import Found, align
from transfer.tiger.spelling import continues_word, is_word, plain_tokens

_HYPHENS = ("-", "‐", "‑")
_COMPOUND_MARK = "+"


@dataclass(slots=True)
class Segment:
    """A span of the text, and the parser's tokens in it: none, one, or those of a compound."""

    start: int
    end: int
    sources: list[Found] = field(default_factory=list)


def segment(tokens: Sequence[str], text: str, warn: Callable[[str], None]) -> list[Segment]:
    """Segments that hold every character of the text but white space, each once."""
    segments: list[Segment] = []
    token, offset = 0, 0
    for found in [*align(tokens, text), Found(len(tokens), len(text), len(text))]:
        if found.token > token or text[offset : found.start].strip():
            dropped = [number for number in range(token, found.token) if is_word(tokens[number])]
            gap = [Segment(*span) for span in plain_tokens(text, offset, found.start)]
            _fill_gap(segments, gap, dropped, tokens, text, warn)
        segments.append(Segment(found.start, found.end, [found]))
        token, offset = found.token + 1, found.end
    return _rejoin_compounds(segments[:-1], tokens, text)


def _fill_gap(
    segments: list[Segment],
    gap: list[Segment],
    dropped: list[int],
    tokens: Sequence[str],
    text: str,
    warn: Callable[[str], None],
) -> None:
    """Add unmatched text. Unmatched words facing it were respelled by the tokenizer."""
    respelled: list[Segment] = []
    if gap and segments and continues_word(text, gap[0].start):
        segments[-1].end = gap.pop(0).end
        respelled = [segments[-1]]
    words = [it for it in gap if is_word(text[it.start : it.end])]
    if dropped and len(words) == len(dropped):
        for word, number in zip(words, dropped, strict=True):
            word.sources.append(Found(number, word.start, word.end))
        respelled += words
    elif dropped and len(hosts := words or respelled) == 1:
        hosts[0].sources += [Found(number, hosts[0].start, hosts[0].end) for number in dropped]
        respelled += words
    else:
        for number in dropped:
            warn(f"the parser's token {tokens[number]!r} is not in the sentence, and is left out")
    for word in respelled:
        forms = " ".join(tokens[found.token] for found in word.sources)
        warn(f"the parser has {forms!r} where the sentence has {text[word.start : word.end]!r}")
    segments += gap


def _rejoin_compounds(segments: list[Segment], tokens: Sequence[str], text: str) -> list[Segment]:
    joined: list[Segment] = []
    for current in segments:
        if (
            joined
            and joined[-1].end == current.start
            and _belong_together(joined[-1], current, tokens, text)
        ):
            joined[-1].end = current.end
            joined[-1].sources += current.sources
        else:
            joined.append(current)
    return joined


def _belong_together(left: Segment, right: Segment, tokens: Sequence[str], text: str) -> bool:
    before, after = text[left.start : left.end], text[right.start : right.end]
    if after.startswith(_HYPHENS):
        return is_word(before) and not re.match("[-‐‑]{2}", text[right.start : right.start + 2])
    if before.endswith(_HYPHENS):
        # A hyphen that the parser took as a mark of its own may be a dash before a word.
        return is_word(after) and (is_word(before) or (len(before) == 1 and not left.sources))
    if not (left.sources and right.sources and continues_word(text, right.start)):
        return False
    first, second = tokens[left.sources[-1].token], tokens[right.sources[0].token]
    return first.endswith(_COMPOUND_MARK) or second.startswith(_COMPOUND_MARK)
