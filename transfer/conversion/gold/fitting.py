"""The readings whose trees come closest to a gold tree."""

from dataclasses import replace
from functools import cached_property

from transfer import limits
from transfer.conversion.choosing import Choice
from transfer.conversion.export import Settings, convert_reading
from transfer.conversion.gold.profile import Distance, Profile
from transfer.lfg.packed.diagram import ALL, NONE, Set
from transfer.lfg.packed.readings import Point
from transfer.treebank.sentence import Sentence

FIT, TIE, MISS = "fit", "tie", "miss"
# So few readings are simply all tried.
_FEW = 64


class Fit:
    """`closest` are the trees with the fewest wrong edges, and `best` the readings that win.

    Tags and the like only break a tie among the closest, and it is reported all the same.
    """

    def __init__(self, choice: Choice, text: str, gold: Sentence, settings: Settings) -> None:
        self._choice, self._text, self.gold = choice, text, Profile(gold)
        self._settings = replace(settings, applies_rules=True, builds_tree=True)
        self._tried: dict[Point, tuple[Distance, Profile]] = {}
        if choice.count > _FEW:
            self._try_all(self._pruned())
        if choice.count <= _FEW or min(it.edges for it, _ in self._tried.values()):
            self._try_all(choice.left)
        least = min(it for it, _ in self._tried.values())
        self.closest = list(
            {it.key(): it for own, it in self._tried.values() if own.edges == least.edges}.values()
        )
        self.winners = [it for own, it in self._tried.values() if own == least]
        readings = choice.readings
        self.best = readings.sets.any_of(
            readings.only(it) for it, (own, _) in self._tried.items() if own == least
        )
        self.is_tie = len({it.key() for it in self.winners}) > 1
        self.verdict = MISS if least.edges else TIE if len(self.closest) > 1 else FIT

    @property
    def remark(self) -> str:
        if self.verdict == TIE:
            how = "its other labels do not decide" if self.is_tie else "its other labels decide"
            return (
                f"gold tie: {len(self.closest)} different trees have the gold tree's edges; {how}"
            )
        if self.verdict == FIT:
            return ""
        count = self._choice.readings.count(self._choice.readings.everything)
        which = "no reading fits"
        if count > limits.READINGS:
            which = f"none fits of the {len(self._tried):,} readings tried"
            which += f" (all are tried only up to the limit of {limits.READINGS:,})"
        wrong = max(map(len, self.winners[0].unshared_edges(self.gold)))
        return f"gold miss: {which}; the closest differs in {wrong} edge{'s' * (wrong > 1)}"

    def agrees_above(self, start: int) -> bool:
        """Whether the winners have the gold tree's edges from the word at that letter upwards."""
        return not any(it >> start & 1 for it in self._disputed_yields)

    @cached_property
    def _disputed_yields(self) -> set[int]:
        sides = (side for it in self.winners for side in it.unshared_edges(self.gold))
        return {own for side in sides for own, _, _ in side}

    def _distance(self, point: Point) -> Distance:
        if point not in self._tried:
            tree = convert_reading(
                self._choice.readings.reading(point), self._text, self._settings
            ).tree
            assert tree
            profile = Profile(tree)
            self._tried[point] = profile.distance(self.gold), profile
        return self._tried[point][0]

    def _try_all(self, among: Set) -> None:
        if self._choice.readings.count(among) <= limits.READINGS:
            for point in self._choice.readings.points(among):
                self._distance(point)

    def _pruned(self) -> Set:
        """Each discriminant is tried the other way, and the better way is kept, until none changes.

        Gives the readings that differ from the best only where that made no edge worse.
        """
        choice = self._choice
        sets, point = choice.readings.sets, choice.readings.numbered(choice.left)
        facts = tuple(it.where for it in choice.discriminants.telling(choice.left))
        self._distance(point)
        while True:
            settled, start = [choice.left], point
            for fact in facts:
                if len(self._tried) >= limits.READINGS:
                    return NONE
                own = fact if sets.has(fact, point) else sets.without(ALL, fact)
                rival = sets.nearest(sets.without(choice.left, own), point, facts)
                ours, theirs = self._distance(point), self._distance(rival)
                settled += [own] * (theirs.edges > ours.edges)
                point = rival if theirs < ours else point
            if point == start:
                left = sets.all_of(settled)
                return left if sets.count(left) <= _FEW else NONE
