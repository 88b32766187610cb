"""A first guess at the gold reading of a forest: the one whose constituents agree best with it."""

from collections import defaultdict

from transfer.conversion.gold.profile import Profile, letters_in
from transfer.lfg.packed.diagram import Set
from transfer.lfg.packed.forest.optimum import Optimum
from transfer.lfg.packed.forest.readings import ForestReadings
from transfer.lfg.packed.naming import Names
from transfer.lfg.packed.readings import Point


def best_bracketed(readings: ForestReadings, among: Set, text: str, gold: Profile) -> Point:
    """It has the most constituents that are gold phrases, less those that cross one."""
    gold_yields = {edge.child for edge in gold.edges}
    costs = [0] * len(readings.shape.choice_of)
    for letters, alternatives in _alternatives_by_yield(readings, text).items():
        cost = _cost(letters, gold_yields)
        for alternative in alternatives:
            costs[alternative] += cost
    return readings.numbered(Optimum(readings.sets, costs).readings(among))


def _cost(letters: int, gold_yields: set[int]) -> int:
    if letters in gold_yields:
        return -1
    return int(any(letters & other not in (0, letters, other) for other in gold_yields))


def _alternatives_by_yield(readings: ForestReadings, text: str) -> dict[int, set[int]]:
    """For the letters of each constituent, the alternatives that give it."""
    export = readings.export
    names = Names(export, ())
    # The export's sentence may begin with its number.
    letters_before = [sum(map(str.isalnum, text)) - sum(map(str.isalnum, export.sentence))]
    for character in export.sentence:
        letters_before.append(letters_before[-1] + character.isalnum())
    alternatives: dict[int, set[int]] = defaultdict(set)
    for _, context, fact in export.c_structure:
        node = names.constituent(fact)
        if not node or not 0 <= node.start < node.end <= len(export.sentence):
            continue
        span = max(0, letters_before[node.start]), max(0, letters_before[node.end])
        cases = readings.conditions.cases(readings.condition(context))
        alternatives[letters_in(span)].update(cases)
    return alternatives
