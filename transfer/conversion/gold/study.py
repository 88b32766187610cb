"""Holding exports against a gold treebank, for the commands that ask how well they fit."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.gold.fitting import Fit
from transfer.conversion.gold.treebank import NO_GOLD, GoldTreebank
from transfer.conversion.settings import Settings
from transfer.errors import InputError, Notice, Reporter, ignore_message
from transfer.lfg.export import Export
from transfer.lfg.packed.readings import within_limit
from transfer.rewrite.ruleset import RuleSet
from transfer.sources.rule_inputs import text_of
from transfer.sources.source import Sources
from transfer.system import clock
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import Sentence


class Comparison(NamedTuple):
    """One export beside its gold tree."""

    gold: Sentence
    readings: int
    fit: Fit


class GoldStudy:
    """A gold treebank, and the rules that make trees to compare with it."""

    def __init__(
        self, rules: RuleSet | None, gold: Sources, report: Reporter, time_limit: float | None
    ) -> None:
        clock.check_limit(time_limit)
        self._time_limit = time_limit
        self._settings = Settings(rules)
        self._report = report
        self.treebank = GoldTreebank(gold, report)
        self.files_read = [*gold.files_read, *(rules.files if rules else ())]

    def comparisons(self, sources: Sources, warns_of_misfits: bool = True) -> Iterator[Comparison]:
        """For each export that has a gold tree. The others are reported."""
        for export, gold in self._with_gold_trees(sources):
            if isinstance(export, InputError):
                self._report(export)
                continue
            place = export.span.place
            if not gold:
                self._report(Notice(NO_GOLD, place))
                continue
            try:
                comparison = self._compare(export, gold)
            except InputError as error:
                self._report(error.placed(place))
                continue
            if warns_of_misfits and comparison.fit.remark:
                self._report(Notice(comparison.fit.remark, place))
            yield comparison

    def _with_gold_trees(
        self, sources: Sources
    ) -> Iterator[tuple[Export | InputError, Sentence | InputError | None]]:
        exports: Iterable[Export | InputError] = sources.exports(self._report)
        preview: Iterable[Export | InputError] = sources.exports(ignore_message)
        if sources.has_pipe:
            preview = exports = list(exports)
        texts = [text_of(export) for export in preview]
        return zip(exports, self.treebank.trees_for(texts), strict=False)

    def _compare(self, export: Export, gold: Sentence | InputError) -> Comparison:
        if isinstance(gold, InputError):
            raise gold
        _, text = split_prefix(export.sentence)
        with clock.bounded(self._time_limit, "the sentence"), within_limit(export):
            candidates = Candidates(export)
            return Comparison(gold, candidates.count, Fit(candidates, text, gold, self._settings))
