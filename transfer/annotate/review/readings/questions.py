"""The discriminants that are still open, in the order in which they are put to the annotator."""

from collections import defaultdict
from typing import NamedTuple

from transfer.annotate.review.readings.effects import Effect, Effects, Reach, likely_effect
from transfer.annotate.review.readings.study import Study
from transfer.annotate.review.readings.wording import Wording
from transfer.conversion.choosing.candidates import Candidates
from transfer.lfg.packed.discriminants import Discriminant
from transfer.lfg.packed.readings import Point

# So many are tried on the tree, the most dividing ones. The effects of the rest are guessed.
_MOST_TRIED = 150
# Where the structure stays, these kinds name the cause. A relation then only comes with a lemma.
_CAUSES = ("word", "feature")


class Question(NamedTuple):
    discriminant: Discriminant
    # How many readings a Yes keeps.
    kept: int
    effect: Effect
    # The index of the word that it is listed under; None for the whole sentence.
    word: int | None
    # The plain ones that hold in just the same readings.
    alike: list[Discriminant]

    @property
    def is_technical(self) -> bool:
        """Whether it changes the structure, but takes the grammar's categories to understand."""
        return self.effect.reach is Reach.STRUCTURE and self.discriminant.kind != "relation"

    @property
    def section(self) -> tuple[Reach, bool]:
        return self.effect.reach, self.is_technical


def questions(
    study: Study, candidates: Candidates, wording: Wording, point: Point | None
) -> list[Question]:
    """In sections by their effects on the tree at `point`, and by word; the most dividing first."""
    total = candidates.count
    telling = candidates.discriminants.telling(candidates.left) if total > 1 else []
    telling.sort(key=lambda pair: abs(total - 2 * pair[1]))
    effects = None if point is None else Effects(study, candidates.left, point)
    alike = _alike(candidates) if telling else {}

    groups = defaultdict(list)
    for rank, (discriminant, count) in enumerate(telling):
        effect = (
            effects.of(discriminant)
            if effects and rank < _MOST_TRIED
            else likely_effect(discriminant)
        )
        together = _clearest_first([discriminant, *alike[discriminant.key]], effect)
        plain = list(filter(wording.is_plain, together))
        clearest = (plain or together)[0]
        question = Question(clearest, count, effect, _word_of(clearest, wording), plain[1:])
        groups[question.section, question.word].append(question)
    in_order = sorted(groups.values(), key=lambda group: group[0].section)
    return [question for group in in_order for question in group]


def _clearest_first(alike: list[Discriminant], effect: Effect) -> list[Discriminant]:
    if effect.reach is Reach.STRUCTURE:
        return alike
    return sorted(alike, key=lambda discriminant: discriminant.kind not in _CAUSES)


def _word_of(discriminant: Discriminant, wording: Wording) -> int | None:
    """For a relation the dependent, since its rival heads are what the annotator chooses among."""
    for mention in reversed(discriminant.mentions):
        if indexes := wording.indexes(mention):
            return indexes[0]
    return None


def _alike(candidates: Candidates) -> dict[str, list[Discriminant]]:
    """For the key of the plainest of those that always go together, the others."""
    by_readings = defaultdict(list)
    for discriminant, share in candidates.discriminants.dividing(candidates.left):
        by_readings[share.identity].append(discriminant)
    return {plainest.key: others for plainest, *others in by_readings.values()}
