"""Discriminants in the sentence's own words, and with their places in it."""

import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate
from string import Formatter
from typing import TypeAlias

from transfer.lfg.packed.diagram import ALL
from transfer.lfg.packed.discriminants import Discriminant, Discriminants
from transfer.lfg.packed.naming import Mention
from transfer.lfg.packed.wording import attribute_wording, relation_template
from transfer.tiger.numbering import split_prefix

# A text in pieces, of which every second is quoted from the sentence.
Parts: TypeAlias = tuple[str, ...]

_MOST_WORDS_QUOTED = 4
_GRAMMARS_NAME = re.compile("[A-Z]")
_NO_ARGUMENTS = ", with 0 arguments"


class Wording:
    """`words` are the tree's, which may cut the export's `sentence` otherwise than its parser."""

    def __init__(self, sentence: str, words: Sequence[str], facts: Discriminants) -> None:
        self._sentence = sentence
        self._prefix_length = len(sentence) - len(split_prefix(sentence)[1])
        self._ends = list(accumulate(map(_length, words)))
        self._words = words
        self.word_names = _numbered(words)
        # By token, those of its lemmas that only some readings have.
        self._lemmas: dict[tuple[int, str], set[str]] = defaultdict(set)
        for fact in facts.by_key.values():
            if fact.kind == "word" and fact.condition != ALL and not _is_unspoken(fact.mentions[0]):
                self._lemmas[fact.mentions[0].first].add(fact.mentions[0].lemma)

    def indexes(self, mention: Mention) -> range:
        """Of its words. Empty if they are not known."""
        first, last = self._stretch(*mention.first), self._stretch(*mention.last)
        if not first or not last or _is_unspoken(mention):
            return range(0)
        start, end = (bisect_right(self._ends, count) for count in (first[0], last[1] - 1))
        return range(start, min(end + 1, len(self._ends)))

    def _stretch(self, offset: int, token: str) -> tuple[int, int] | None:
        """Counted in characters that are no spaces. A parser's offset may be a little off."""
        if not token:
            return None
        found = re.finditer(f"(?={re.escape(token)})", self._sentence, re.IGNORECASE)
        starts = [match.start() for match in found]
        start = min(starts, key=lambda start: abs(start + 1 - offset), default=offset - 1)
        before = _length(self._sentence[self._prefix_length : max(0, start)])
        return before, before + max(1, _length(token))

    def is_plain(self, discriminant: Discriminant) -> bool:
        """Whether it can be understood without knowing the grammar."""
        places = list(map(self.indexes, discriminant.mentions))
        if not all(places) or len(set(places)) < len(places):
            return False
        attribute = discriminant.key.partition("(")[0]
        if discriminant.kind == "feature":
            return attribute in attribute_wording().features
        if discriminant.kind == "relation":
            return not _GRAMMARS_NAME.search(relation_template(attribute))
        if discriminant.kind == "word":
            [mention] = discriminant.mentions
            lemmas = self._lemmas[mention.first] - attribute_wording().placeholders.keys()
            return {mention.lemma} < lemmas
        return False

    def of_all(self, discriminants: Iterable[Discriminant]) -> dict[str, Parts]:
        """By their keys. Those that would read alike keep their own texts, which all differ."""
        by_key = {discriminant.key: discriminant for discriminant in discriminants}
        worded = {key: self._of(discriminant) for key, discriminant in by_key.items()}
        reverted: set[str] = set()
        while True:
            counts = Counter(map("".join, worded.values()))
            alike = {key for key, parts in worded.items() if counts["".join(parts)] > 1}
            if alike <= reverted:
                return worded
            for key in alike - reverted:
                names = [mention.name for mention in by_key[key].mentions]
                worded[key] = _filled(by_key[key].template, names)
            reverted |= alike

    def _of(self, discriminant: Discriminant) -> Parts:
        template, mentions = discriminant.template, discriminant.mentions
        places = list(map(self.indexes, mentions))
        quotations = list(map(self._quotation, mentions, places))
        if discriminant.kind == "word" and places[0]:
            template = template.replace("is a word here", "has the lemma {1}")
            return _filled(template.removesuffix(_NO_ARGUMENTS), [*quotations, mentions[0].lemma])
        if discriminant.kind == "category" and len(places[0]) > 1:
            return _filled(template.replace(" is ", " is a phrase, ", 1), quotations)
        if discriminant.kind == "feature":
            attribute = discriminant.key.partition("(")[0]
            name = attribute_wording().features.get(attribute, attribute)
            template = template.replace(f" has {attribute} ", f" has {name} ", 1)
        if len(places) == 2 and places[0] == places[1]:
            return _filled(template, [mention.name for mention in mentions])
        return _filled(template, list(map(self._with_lemma, quotations, mentions)))

    def _with_lemma(self, quotation: str, mention: Mention) -> str:
        """Where the readings differ in it, a fact about a word is also one about its lemma."""
        has_rivals = {mention.lemma} < self._lemmas[mention.first]
        is_plain = quotation in (mention.lemma, mention.name)
        lemma = attribute_wording().placeholders.get(mention.lemma, mention.lemma)
        return f"{quotation} ({lemma})" if has_rivals and not is_plain else quotation

    def _quotation(self, mention: Mention, indexes: range) -> str:
        if _is_unspoken(mention):
            near = self.indexes(mention._replace(lemma=""))
            return "something unspoken" + "".join(f" at {self.word_names[it]}" for it in near[:1])
        if not indexes:
            return mention.name
        words = [self.word_names[indexes[0]], *(self._words[index] for index in indexes[1:])]
        if len(words) > _MOST_WORDS_QUOTED:
            words = [*words[:2], "…", self.word_names[indexes[-1]]]
        return " ".join(words)


def _length(text: str) -> int:
    return len("".join(text.split()))


def _is_unspoken(mention: Mention) -> bool:
    return mention.lemma in attribute_wording().unspoken


def _numbered(words: Sequence[str]) -> list[str]:
    """From the second of the same spelling on, a word has its number.

    >>> _numbered(["the", "cat", "the"])
    ['the', 'cat', 'the#2']
    """
    seen: Counter[str] = Counter()
    names = []
    for word in words:
        seen[word] += 1
        names.append(word if seen[word] == 1 else f"{word}#{seen[word]}")
    return names


def _filled(template: str, quotations: Sequence[str]) -> Parts:
    parts = [""]
    for literal, field, _, _ in Formatter().parse(template):
        parts[-1] += literal
        if field:
            parts += [quotations[int(field)], ""]
    return tuple(parts)
