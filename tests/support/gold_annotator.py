"""A gold tree in the annotator's chair. It answers the editor's first question, again and again."""

from dataclasses import replace
from typing import NamedTuple

from transfer.annotate.review.readings.questions import questions
from transfer.annotate.review.readings.study import Study
from transfer.annotate.review.readings.wording import Wording
from transfer.batch.job import Job
from transfer.conversion.choosing.choice import ReadingChoice, index_decisions
from transfer.conversion.gold.profile import Profile


class Decisions(NamedTuple):
    # Until the tree on show is as close to the gold tree as the best reading's.
    to_best: int
    # Until nothing is left to ask.
    to_end: int


def decisions_to_reach(export, best_tree, gold_tree):
    """Each answer is true of the best reading. It leads to the nearest reading that is left."""
    choice = ReadingChoice(prefers_likeliest=True)
    study = Study(export, export.sentence, Job(choice=choice))
    words = [token.word for token in gold_tree.tokens]
    wording = Wording(export.sentence, words, study.decided(choice).discriminants)
    gold = Profile(gold_tree)

    def distance(point):
        return study.tree_at(point).profile.distance(gold)

    # A tree that some reading has is found far sooner than the closest to one that none has.
    best = study.closest(best_tree, choice)
    if distance(best) > Profile(best_tree).distance(gold):
        best = min(best, study.closest(gold_tree, choice), key=distance)

    lines, is_reached = [f"sentence: {export.sentence}"], []
    while True:
        shown = study.chosen(choice).point
        is_reached.append(distance(shown) <= distance(best))
        asked = questions(study, study.decided(choice), wording, shown)
        offered = [question.discriminant for question in asked]
        assert len({"".join(parts) for parts in wording.of_all(offered).values()}) == len(offered)
        if not offered:
            return Decisions(is_reached.index(True), len(is_reached) - 1)
        holds = study.readings.sets.has(offered[0].where, best)
        lines.append(f"{'+' if holds else '-'} {offered[0].key}")
        choice = replace(choice, decisions=index_decisions("\n".join(lines), "decisions"))
