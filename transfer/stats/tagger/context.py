"""Clues from a word's sentence: the frame of its clauses, and agreement with its neighbours.

Models store the clues, so their spelling is fixed.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence

from transfer.morphology.lexicon.candidates import Candidate
from transfer.stats.language import Language
from transfer.stats.tagger.advisers import Advice

_AGREEING = ("case", "number", "gender", "person")
# How many tags of the frame a word sees before it, and after it.
_FRAME_BEFORE = 4
_FRAME_AFTER = 2
_FARTHEST_MATE = 8
_NEIGHBOURS = (-1, 1, 2)


class Context:
    def __init__(self, tags: Sequence[str], advice: Sequence[Advice], language: Language) -> None:
        """`tags` are those of the first pass."""
        self._tags = tags
        self._advice = advice
        self._finite_tags = language.finite_tags
        frame_tags = set(language.frame_tags)
        self._frame_indexes = [index for index, tag in enumerate(tags) if tag in frame_tags]
        self._frame = [tags[index] for index in self._frame_indexes]

    def clues(self, index: int, rivals: Iterable[str]) -> list[str]:
        """For the word at this index, which may have these tags."""
        advice = self._advice[index]
        left_tag, right_tag = self._tag_at(index - 1), self._tag_at(index + 1)
        clues = [
            *advice.clues,
            f"Al {advice.summary} {left_tag}",
            f"Ar {advice.summary} {right_tag}",
        ]
        if index + 1 < len(self._advice):
            clues.append(f"Aa {self._tags[index]} {self._advice[index + 1].summary}")
        clues.append(f"wll {advice.spelling} {self._tag_at(index - 2)} {left_tag}")
        clues += self._frame_clues(index)
        clues += self._reflexive_clues(index)
        if index == 0:
            clues.append(f"E {self._advice[-1].spelling} {right_tag}")
            clues.append(f"E {self._advice[-1].spelling}")
        for tag in rivals:
            clues += self._person_clues(index, tag)
            clues += self._agreement_clues(index, tag)
        return clues

    def _tag_at(self, index: int) -> str:
        return self._tags[index] if 0 <= index < len(self._tags) else ""

    def _frame_clues(self, index: int) -> list[str]:
        """The nearest tags of the frame, which reach over the clauses that stand between."""
        end = bisect_left(self._frame_indexes, index)
        start = bisect_right(self._frame_indexes, index)
        before = self._frame[max(0, end - _FRAME_BEFORE) : end]
        after = self._frame[start : start + _FRAME_AFTER]
        right_tag = self._tag_at(index + 1)
        clues = [f"F< {' '.join(before[-size:])}" for size in range(1, _FRAME_BEFORE + 1)]
        clues += [f"F> {' '.join(after[:size])}" for size in range(1, _FRAME_AFTER + 1)]
        clues.append(f"F {' '.join(before[-1:])} _ {' '.join(after[:1])}")
        clues.append(f"Fr {' '.join(before[-1:])} _ {right_tag}")
        clues.append(f"Fl {' '.join(before[-2:])} _ {self._tag_at(index - 1)}")
        finite = ["+" if tag in self._finite_tags else tag for tag in before]
        clues += [f"Ff {' '.join(finite[-size:])}" for size in range(1, _FRAME_BEFORE + 1)]
        return list(dict.fromkeys(clues))

    def _reflexive_clues(self, index: int) -> list[str]:
        """For a pronoun, whether its clause has one of its person and number in another case."""
        own = self._pronouns(index)
        if not own:
            return []
        others = [each for other in self._clause_mates(index) for each in self._pronouns(other)]
        is_bound = any(_corefer(first, second) for first in own for second in others)
        person = " ".join(sorted(own[0].features["person"]))
        return [f"R {is_bound} {person}", f"Rw {is_bound} {self._advice[index].spelling}"]

    def _pronouns(self, index: int) -> list[Candidate]:
        candidates = self._inflected(index, self._tags[index])
        return [each for each in candidates if {"person", "case"} <= each.features.keys()]

    def _clause_mates(self, index: int) -> Iterator[int]:
        """The indexes of the near words that no punctuation parts from this one."""
        for step in (-1, 1):
            for other in range(index + step, index + step * _FARTHEST_MATE, step):
                if not (self._tag_at(other) and self._advice[other].spelling[:1].isalnum()):
                    break
                yield other

    def _person_clues(self, index: int, tag: str) -> list[str]:
        """With this tag, whether the word has the person and number of the nearest finite verb."""
        own = [each for each in self._inflected(index, tag) if "person" in each.features]
        place = bisect_left(self._frame_indexes, index)
        nearest = self._frame_indexes[max(0, place - 1) : place + 2]
        verbs = [
            other for other in nearest if other != index and self._tags[other] in self._finite_tags
        ]
        if not (own and verbs):
            return []
        others = self._inflected(verbs[0], self._tags[verbs[0]])
        return [f"P {tag} {_any_agree(own, others)}"]

    def _agreement_clues(self, index: int, tag: str) -> list[str]:
        """With this tag, whether the word could agree with each neighbour."""
        own = self._inflected(index, tag)
        if not own:
            return []
        numbers = sorted({value for each in own for value in each.features.get("number", ())})
        clues = [f"N {tag} {own[0].origin} {' '.join(numbers)} {self._tag_at(index - 1)}"]
        for offset in _NEIGHBOURS:
            other_tag = self._tag_at(index + offset)
            if other_tag and (others := self._inflected(index + offset, other_tag)):
                clues.append(f"G {tag} {offset} {other_tag} {_any_agree(own, others)}")
        return clues

    def _inflected(self, index: int, tag: str) -> list[Candidate]:
        return [
            candidate
            for candidate in self._advice[index].candidates
            if candidate.tag == tag and not candidate.features.keys().isdisjoint(_AGREEING)
        ]


def _any_agree(some: list[Candidate], others: list[Candidate]) -> bool:
    return any(_agree(first, second) for first in some for second in others)


def _corefer(first: Candidate, second: Candidate) -> bool:
    is_other_case = first.features["case"].isdisjoint(second.features["case"])
    return is_other_case and _agree(first, second, ("person", "number"))


def _agree(first: Candidate, second: Candidate, names: Sequence[str] = _AGREEING) -> bool:
    for name in names:
        values, other_values = first.features.get(name), second.features.get(name)
        if values and other_values and values.isdisjoint(other_values):
            return False
    return True
