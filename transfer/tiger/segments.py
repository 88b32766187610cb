"""Cutting the original sentence into the treebank's tokens, guided by the parser's."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from transfer.tiger.alignment import Found, align
from transfer.treebank.spelling import continues_word, is_word, plain_tokens

_HYPHENS = ("-", "‐", "‑")
_DASH = re.compile("[-‐‑]{2}")
_COMPOUND_MARK = "+"


@dataclass(slots=True)
class Segment:
    """A span of the text, and the parser's tokens in it: none, one, or those of a compound."""

    start: int
    end: int
    sources: list[Found] = field(default_factory=list)


def segment(tokens: Sequence[str], text: str, warn: Callable[[str], None]) -> list[Segment]:
    """Segments that hold every character of the text but white space, each once."""
    cutter = _Cutter(tokens, text, warn)
    return cutter.rejoin_compounds(cutter.rejoin_marks(cutter.cut()))


def segment_given(
    tokens: Sequence[str], words: Sequence[str], warn: Callable[[str], None]
) -> list[tuple[Segment, Sequence[str]]]:
    """Segments of the words joined by spaces, each with the words that it holds. None is cut."""
    starts = [0]
    for word in words:
        starts.append(starts[-1] + len(word) + 1)
    sources: dict[int, list[Found]] = {}
    # The words that share a parser's token with the word before.
    continuing: set[int] = set()
    aligned = align(tokens, " ".join(words))
    for found in aligned:
        first = bisect_right(starts, found.start) - 1
        sources.setdefault(first, []).append(found)
        continuing.update(range(first + 1, bisect_left(starts, found.end)))
    placed = {found.token for found in aligned}
    for number, form in enumerate(tokens):
        if number not in placed and is_word(form):
            warn(f"the parser's token {form!r} is not in the sentence, and is left out")

    cuts = [index for index in range(len(words) + 1) if index not in continuing]
    segments = []
    for first, end in pairwise(cuts):
        within = [found for index in range(first, end) for found in sources.get(index, ())]
        segments.append((Segment(starts[first], starts[end] - 1, within), words[first:end]))
    return segments


class _Cutter:
    def __init__(self, tokens: Sequence[str], text: str, warn: Callable[[str], None]) -> None:
        self._tokens = tokens
        self._text = text
        self._warn = warn

    def cut(self) -> list[Segment]:
        """A segment for each token that is found, and for each plain token of the text between."""
        tokens, text = self._tokens, self._text
        segments: list[Segment] = []
        next_token = 0
        offset = 0
        end_of_both = Found(len(tokens), len(text), len(text))
        for found in [*align(tokens, text), end_of_both]:
            token, start, end = found
            if token > next_token or text[offset:start].strip():
                dropped = [number for number in range(next_token, token) if is_word(tokens[number])]
                gap = [Segment(*span) for span in plain_tokens(text, offset, start)]
                self._fill_gap(segments, gap, dropped)
            segments.append(Segment(start, end, [found]))
            next_token = token + 1
            offset = end
        return segments[:-1]

    def _fill_gap(self, segments: list[Segment], gap: list[Segment], dropped: list[int]) -> None:
        """Add unmatched text. Unmatched words facing it were respelled by the tokenizer."""
        lengthened: list[Segment] = []
        if gap and segments and continues_word(self._text, gap[0].start):
            segments[-1].end = gap.pop(0).end
            lengthened.append(segments[-1])
        words = [part for part in gap if is_word(self._spelled(part))]
        if dropped and _find_hosts(dropped, lengthened, words):
            respelled = lengthened + words
        else:
            respelled = lengthened
            for number in dropped:
                form = self._tokens[number]
                self._warn(f"the parser's token {form!r} is not in the sentence, and is left out")
        for word in respelled:
            self._warn_of_respelling(word)
        segments += gap

    def rejoin_marks(self, segments: list[Segment]) -> list[Segment]:
        """A parser's '.' may stand for '...', and does not cut it in two."""
        if all(part.sources for part in segments):
            return segments
        inside_tokens: set[int] = set()
        for start, end in plain_tokens(self._text):
            inside_tokens.update(range(start + 1, end))
        joined: list[Segment] = []
        for current in segments:
            if current.start in inside_tokens and self._are_one_mark(joined[-1], current):
                joined[-1].end = current.end
                joined[-1].sources += current.sources
            else:
                joined.append(current)
        return joined

    def _are_one_mark(self, left: Segment, right: Segment) -> bool:
        are_two_to_parser = left.sources and right.sources
        return not are_two_to_parser and not is_word(self._text[left.start : right.end])

    def rejoin_compounds(self, segments: list[Segment]) -> list[Segment]:
        """One segment for each word that the tokenizer took apart, such as CDU-Frauen."""
        joined: list[Segment] = []
        # The parts of each compound, by its place in `joined`.
        compounds: dict[int, list[Segment]] = {}
        for current in segments:
            is_adjacent = joined and joined[-1].end == current.start
            if is_adjacent and self._belong_together(joined[-1], current):
                before = joined[-1]
                compounds.setdefault(len(joined) - 1, [before]).append(current)
                joined[-1] = Segment(before.start, current.end, before.sources + current.sources)
            else:
                joined.append(current)
        for place, parts in compounds.items():
            if joined[place].sources and not self._is_compound_to_parser(parts):
                self._warn_of_respelling(joined[place])
        return joined

    def _belong_together(self, left: Segment, right: Segment) -> bool:
        before, after = self._spelled(left), self._spelled(right)
        if after.startswith(_HYPHENS):
            return is_word(before) and not _DASH.match(self._text, right.start)
        if before.endswith(_HYPHENS):
            # A hyphen that the parser took as a mark of its own may be a dash before a word.
            is_unseen_hyphen = len(before) == 1 and not left.sources
            return is_word(after) and (is_word(before) or is_unseen_hyphen)
        if not (left.sources and right.sources and continues_word(self._text, right.start)):
            return False
        first = self._tokens[left.sources[-1].token]
        second = self._tokens[right.sources[0].token]
        return first.endswith(_COMPOUND_MARK) or second.startswith(_COMPOUND_MARK)

    def _is_compound_to_parser(self, parts: list[Segment]) -> bool:
        """Whether the parser saw all its words, and some sign that they belong together."""
        forms = "".join(form for part in parts for form in self._forms(part))
        words = [part for part in parts if is_word(self._spelled(part))]
        has_sign = any(sign in forms for sign in (*_HYPHENS, _COMPOUND_MARK))
        return all(word.sources for word in words) and (has_sign or len(words) == 1)

    def _warn_of_respelling(self, word: Segment) -> None:
        forms = " ".join(self._forms(word))
        self._warn(f"the parser has {forms!r} where the sentence has {self._spelled(word)!r}")

    def _spelled(self, part: Segment) -> str:
        return self._text[part.start : part.end]

    def _forms(self, part: Segment) -> list[str]:
        """The parser's tokens in the segment."""
        return [self._tokens[found.token] for found in part.sources]


def _find_hosts(dropped: list[int], lengthened: list[Segment], words: list[Segment]) -> bool:
    """Give the unmatched tokens to the words that face them. False if that cannot be done.

    `lengthened` has the segment before the words, if that has taken in the rest of its own word.
    """
    if len(words) == len(dropped):
        for word, number in zip(words, dropped, strict=True):
            word.sources.append(Found(number, word.start, word.end))
        return True
    if _share_out(dropped, lengthened + words):
        return True
    hosts = words or lengthened
    if len(hosts) != 1:
        return False
    [host] = hosts
    host.sources += [Found(number, host.start, host.end) for number in dropped]
    return True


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
