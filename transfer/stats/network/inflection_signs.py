"""What the network sees of a word's possible inflections, so that case and agreement guide it.

Models store the signs, so their spelling is fixed.
"""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from transfer.morphology.lexicon.lexicon import Lexicon

# The lemma comes first, since training hides it with the word.
INFLECTION_COLUMNS = 9

# A case, a number and a gender.
_Cell = tuple[str, ...]
_AGREEMENT = ("case", "number", "gender")
_ANY = frozenset({""})


class _Word(NamedTuple):
    own_signs: tuple[str, ...]
    cells: frozenset[_Cell]
    # Whether it leans on what follows, as a preposition, an article or an adjective does.
    is_open: bool
    # Its persons, each with a number: a finite verb's own, and otherwise those of a subject.
    persons: frozenset[tuple[str, str]]
    is_finite: bool


def inflection_signs(
    words: Sequence[str], tags: Sequence[str], lexicon: Lexicon
) -> list[list[str]]:
    pairs = enumerate(zip(words, tags, strict=True))
    described = [_describe(lexicon, word, tag, index == 0) for index, (word, tag) in pairs]
    signs = []
    for index, (word, cells) in enumerate(zip(described, _agreeing_cells(described), strict=True)):
        cases, numbers = (_spelled(cell[part] for cell in cells) for part in (0, 1))
        verb = _nearest_finite(words, described, index) if cells else None
        agrees = verb and any(
            (person, number) in verb.persons for person, _ in word.persons for _, number, _ in cells
        )
        in_context = (
            f"cases {cases}",
            f"numbers {numbers} {word.is_open}",
            f"agrees {cases} {agrees}",
        )
        signs.append([*word.own_signs, *in_context])
    return signs


def _spelled(values: Iterable[str]) -> str:
    return ",".join(sorted(set(values)))


@lru_cache(maxsize=50_000)
def _describe(lexicon: Lexicon, word: str, tag: str, is_first: bool) -> _Word:
    candidates = lexicon.candidates(word, is_first)
    fitting = [candidate for candidate in candidates if candidate.tag == tag]
    all_features = [candidate.features for candidate in fitting]

    def values(*names: str) -> str:
        return " ".join(
            _spelled(v for each in all_features for v in each.get(name, ())) for name in names
        )

    inflected = [features for features in all_features if "case" in features]
    cells = {
        cell
        for each in inflected
        for cell in product(*(each.get(name, _ANY) for name in _AGREEMENT))
    }
    persons = {
        pair
        for features in all_features
        for pair in product(features.get("person", ("3",)), features.get("number", ()))
    }
    own_signs = (
        f"lemma {fitting[0].lemma.lower() if fitting else ''}",
        f"tags {_spelled(candidate.tag for candidate in candidates)}",
        f"origin {fitting[0].origin if fitting else ''} {tag[:2]}",
        f"case {values('case')}",
        f"gender {values('gender', 'number')}",
        f"verb {values('person', 'mood', 'degree')}",
    )
    is_open = any("inflection" in features or "number" not in features for features in inflected)
    is_finite = any("mood" in features for features in all_features)
    return _Word(own_signs, frozenset(cells), is_open, frozenset(persons), is_finite)


def _agreeing_cells(words: list[_Word]) -> list[frozenset[_Cell]]:
    """For each word, the cells that are left in the run of neighbours that it agrees with."""
    shared: list[frozenset[_Cell]] = []
    start = 0
    for index, word in enumerate(words):
        left = _common(shared[-1], word.cells) if index and words[index - 1].is_open else None
        if not left:
            start = index
        shared[start:] = [left or word.cells] * (index + 1 - start)
    return shared


@lru_cache(maxsize=10_000)
def _common(earlier: frozenset[_Cell], later: frozenset[_Cell]) -> frozenset[_Cell]:
    """An empty value agrees with any."""
    return frozenset(
        tuple(first or second for first, second in zip(one, other, strict=True))
        for one in earlier
        for other in later
        if all(
            first == second or not (first and second)
            for first, second in zip(one, other, strict=True)
        )
    )


def _nearest_finite(words: Sequence[str], described: list[_Word], index: int) -> _Word | None:
    """Before the word, else after it, with no mark between."""
    for positions in (range(index, -1, -1), range(index, len(words))):
        for position in positions:
            if words[position] in ",;:":
                break
            if described[position].is_finite:
                return described[position]
    return None
