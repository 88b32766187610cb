"""Words that are made of listed ones: by prefixes, by conversion, and as compounds."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from transfer.morphology.lexicon.changes import Changes, changed
from transfer.morphology.lexicon.readings import (
    DERIVED,
    GUESSED,
    Condition,
    Reading,
    capitalised,
    lowered,
)
from transfer.morphology.lexicon.sections import Row, Section, letters
from transfer.morphology.lexicon.stems import Stems

_COMMON_KEYS = ("head", "tags", "change")
_KEYS = {
    "prefix": (*_COMMON_KEYS, "first", "between", "lost", "joint", "unless"),
    "conversion": (*_COMMON_KEYS, "ending", "doubtful"),
    "compound": (*_COMMON_KEYS, "first", "links", "dropped"),
    "hyphen": _COMMON_KEYS,
}
# In letters. Shorter parts are found by chance.
_SHORTEST_PART = 3
_SHORTEST_HEAD_AFTER_UNKNOWN = 4
_CACHED_PARTS = 20_000


class _Rule:
    def __init__(self, section: Section, changes: Changes) -> None:
        self.heading = section.heading
        self.kind = section.kind(list(_KEYS))
        self._values: dict[str, list[str]] = {}
        self._retagging: list[tuple[str, str]] = []
        for row in section.rows:
            self._read(row)
        if "head" not in self._values:
            raise section.heading.error("the rule needs a line such as: head +V")
        self._head = Condition(self.values("head"))
        self._changes = changes.named(self.values("change"), section.heading)
        self.first = Condition(self.values("first"))
        self.links = [letters(link) for link in self.values("links")]
        self._unless = self._text("unless")
        self.is_doubtful = self._text("doubtful") == "yes"
        self.between = self._text("between")
        self.lost = self._text("lost")
        self.joint = self._text("joint")
        self.ending = self._text("ending")

    def _read(self, row: Row) -> None:
        key, *values = row.expect(2, "KEY VALUE...")
        if key not in _KEYS[self.kind]:
            raise row.error(f"unknown key {key}; the keys: {', '.join(_KEYS[self.kind])}")
        if key == "tags":
            old, new = row.sides("tags OLD... => NEW...")
            self._retagging.append((" ".join(old[1:]), " ".join(new)))
        self._values.setdefault(key, []).extend(values)

    def values(self, key: str) -> list[str]:
        return self._values.get(key, [])

    def _text(self, key: str) -> str:
        return "".join(self.values(key)).strip('"')

    def applied(
        self, heads: Iterable[Reading], join: Callable[[str], str] = str, origin: str = DERIVED
    ) -> Iterator[Reading]:
        for head in filter(self._head.holds, heads):
            if self._unless and self._unless in head.stem:
                continue
            tags = head.tags
            for old, new in self._retagging:
                tags = tags.replace(old, new)
            stem = join(changed(head.stem, self._changes))
            yield Reading(stem, tags, GUESSED if head.origin == GUESSED else origin)


class Formation:
    def __init__(
        self,
        sections: Sequence[Section],
        stems: Stems,
        changes: Changes,
        word_lists: Sequence[Section],
    ) -> None:
        """Raises `RuleError`."""
        self._stems = stems
        self._rules: dict[str, list[_Rule]] = {kind: [] for kind in _KEYS}
        self._prefixes: dict[str, list[tuple[str, _Rule]]] = {}
        for section in sections:
            rule = _Rule(section, changes)
            self._rules[rule.kind].append(rule)
            if rule.kind == "prefix":
                self._index_prefixes(rule, word_lists)
        self._beginnings = {text[:end] for text in self._prefixes for end in range(len(text) + 1)}
        self.words = lru_cache(_CACHED_PARTS)(self._words)
        self._is_first_part = lru_cache(_CACHED_PARTS)(self._can_be_first_part)

    def _index_prefixes(self, rule: _Rule, word_lists: Sequence[Section]) -> None:
        for field in rule.values("first"):
            for prefix in _listed_words(field, word_lists, rule) if field[0] == "@" else [field]:
                self._prefixes.setdefault(prefix + rule.between, []).append((prefix, rule))

    def _words(self, form: str) -> tuple[Reading, ...]:
        """The readings as a listed word, perhaps with prefixes."""
        found = self._stems.readings(form)
        longest = 0
        while longest < len(form) - 2 and form[: longest + 1] in self._beginnings:
            longest += 1
        for length in range(longest, 0, -1):
            for prefix, rule in self._prefixes.get(form[:length], ()):
                if heads := self.words(rule.lost + form[length:]):
                    found += rule.applied(heads, (prefix + rule.joint).__add__)
        return tuple(found)

    def conversions(self, form: str, doubtful: bool) -> list[Reading]:
        """The readings of a word with a capital that is listed without one."""
        found: list[Reading] = []
        word = lowered(form)
        if word != form:
            for rule in self._rules["conversion"]:
                applies = rule.is_doubtful == doubtful and word.endswith(rule.ending)
                if applies and (heads := self.words(word.removesuffix(rule.ending))):
                    found += rule.applied(heads)
        return found

    def hyphenated(self, first: str, heads: Sequence[Reading]) -> list[Reading]:
        rules = self._rules["hyphen"]
        return [reading for rule in rules for reading in rule.applied(heads, first.__add__)]

    def compounds(self, form: str) -> list[Reading]:
        """By each head after known parts; failing that, guessed by the longest head."""
        found: list[Reading] = []
        guessed: list[Reading] = []
        for place in range(_SHORTEST_PART, len(form) - _SHORTEST_PART + 1):
            first, rest = form[:place], form[place:]
            heads = self._heads(capitalised(rest) if form[0].isupper() else rest)
            if not heads:
                continue
            for rule in self._rules["compound"]:
                if self._is_first_part(first, rule):
                    found += _joined(rule, first, heads, DERIVED)
                elif not guessed and len(heads[0].stem) >= _SHORTEST_HEAD_AFTER_UNKNOWN:
                    guessed += _joined(rule, first, heads, GUESSED)
        return found or guessed

    def _heads(self, form: str) -> list[Reading]:
        heads = list(self.words(form))
        return heads + self.conversions(form, False) + self.conversions(form, True)

    def _can_be_first_part(self, text: str, rule: _Rule) -> bool:
        """Whether it is one known word or several, each with its linking element."""
        if self._is_linked_word(text, rule):
            return True
        for place in range(_SHORTEST_PART, len(text) - _SHORTEST_PART):
            if self._is_first_part(text[:place], rule) and self._is_linked_word(text[place:], rule):
                return True
        return False

    def _is_linked_word(self, text: str, rule: _Rule) -> bool:
        words = [text.removesuffix(link) for link in rule.links if text.endswith(link)]
        words += [text + dropped for dropped in rule.values("dropped")]
        for word in words:
            for spelling in (capitalised(word), lowered(word)):
                if len(word) >= _SHORTEST_PART and any(map(rule.first.holds, self.words(spelling))):
                    return True
        return False


def _listed_words(reference: str, word_lists: Sequence[Section], rule: _Rule) -> list[str]:
    sections = [section for section in word_lists if section.name == reference[1:]]
    if not sections:
        raise rule.heading.error(f"no word list has the heading {reference[1:]}")
    return [word for section in sections for word in section.words()]


def _joined(rule: _Rule, first: str, heads: Sequence[Reading], origin: str) -> Iterator[Reading]:
    return rule.applied(heads, lambda stem: first + lowered(stem), origin)
