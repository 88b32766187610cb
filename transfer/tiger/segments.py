"""Cutting the original sentence into the treebank's tokens, guided by the parser's."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from transfer.tiger.alignment import Found, align
from transfer.treebank.spelling import continues_word, is_word, plain_tokens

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
    return _rejoin_compounds(_rejoin_marks(segments[:-1], text), tokens, text, warn)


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
    elif dropped and _share_out(dropped, respelled + words):
        respelled += words
    elif dropped and len(hosts := words or respelled) == 1:
        hosts[0].sources += [Found(number, hosts[0].start, hosts[0].end) for number in dropped]
        respelled += words
    else:
        for number in dropped:
            warn(f"the parser's token {tokens[number]!r} is not in the sentence, and is left out")
    for word in respelled:
        _warn_of_respelling(word, tokens, text, warn)
    segments += gap


def _share_out(dropped: list[int], hosts: list[Segment]) -> bool:
    """Give each of several contractions as many of the tokens, if they divide so."""
    numbers = [found.token for host in hosts for found in host.sources] + dropped
    if len(hosts) < 2 or len(numbers) % len(hosts):
        return False
    size = len(numbers) // len(hosts)
    for index, host in enumerate(hosts):
        share = numbers[index * size : (index + 1) * size]
        host.sources = [Found(number, host.start, host.end) for number in share]
    return True


def _rejoin_marks(segments: list[Segment], text: str) -> list[Segment]:
    """A parser's '.' may stand for '...', and does not cut it in two."""
    inner = {at for start, end in plain_tokens(text) for at in range(start + 1, end)}
    joined: list[Segment] = []
    for current in segments:
        if (
            current.start in inner
            and not (joined[-1].sources and current.sources)
            and not is_word(text[joined[-1].start : current.end])
        ):
            joined[-1].end = current.end
            joined[-1].sources += current.sources
        else:
            joined.append(current)
    return joined


def _rejoin_compounds(
    segments: list[Segment], tokens: Sequence[str], text: str, warn: Callable[[str], None]
) -> list[Segment]:
    joined: list[Segment] = []
    parts: list[list[Segment]] = []
    for current in segments:
        is_adjacent = joined and joined[-1].end == current.start
        if is_adjacent and _belong_together(joined[-1], current, tokens, text):
            joined[-1].end = current.end
            joined[-1].sources += current.sources
            parts[-1].append(current)
        else:
            joined.append(Segment(current.start, current.end, list(current.sources)))
            parts.append([current])
    for compound, own in zip(joined, parts, strict=True):
        if len(own) > 1 and compound.sources and not _is_compound_to_parser(own, tokens, text):
            _warn_of_respelling(compound, tokens, text, warn)
    return joined


def _is_compound_to_parser(parts: list[Segment], tokens: Sequence[str], text: str) -> bool:
    """Whether the parser saw all its words, and some sign that they belong together."""
    forms = "".join(tokens[found.token] for part in parts for found in part.sources)
    words = [part for part in parts if is_word(text[part.start : part.end])]
    has_sign = any(sign in forms for sign in (*_HYPHENS, _COMPOUND_MARK))
    return all(word.sources for word in words) and (has_sign or len(words) == 1)


def _warn_of_respelling(
    word: Segment, tokens: Sequence[str], text: str, warn: Callable[[str], None]
) -> None:
    forms = " ".join(tokens[found.token] for found in word.sources)
    warn(f"the parser has {forms!r} where the sentence has {text[word.start : word.end]!r}")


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
