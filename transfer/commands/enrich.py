"""The paper's three uses of a gold treebank: `enrich`, `consistency` and `compare_runs`."""

from collections.abc import Iterable, Iterator
from typing import Any

from transfer.batch.destination import Destination
from transfer.batch.formats import TREE_FORMATS, choose_format
from transfer.batch.job import Job
from transfer.batch.schedule import Schedule
from transfer.batch.units import Unit
from transfer.commands.arguments import Inputs, Rules, paths_of, rule_set_of
from transfer.conversion.choosing import Choice, Wishes
from transfer.conversion.export import Settings
from transfer.conversion.gold.fitting import MISS, Fit
from transfer.conversion.gold.treebank import NO_GOLD, GoldTreebank
from transfer.errors import InputError, Notice, Reporter, UsageError, print_message, raise_errors
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.packed.readings import within_limit
from transfer.sources.listing import Files, is_pipe, list_files
from transfer.sources.source import exports_of
from transfer.system.output import Target, refuse_overwriting, target_path
from transfer.tiger.numbering import split_prefix
from transfer.treebank.sentence import EMPTY, Sentence

FORMAT_VERSION = 1


class _Study:
    """A gold treebank, and the rules that make trees to compare with it."""

    def __init__(self, gold: Inputs, rules: Rules | None, report: Reporter) -> None:
        self._report = report
        self.settings = Settings(None if rules is None else rule_set_of(rules, report))
        self.files = list_files(paths_of(gold), report)
        self.treebank = GoldTreebank(self.files, report)

    def fits(self, files: Files, warns: bool = True) -> Iterator[tuple[Sentence, Choice, Fit]]:
        exports: Iterable[Export | InputError] = exports_of(files, self._report)
        preview: Iterable[Export | InputError] = exports_of(files, lambda _: None)
        if any(map(is_pipe, files)):
            preview = exports = list(exports)
        texts = [
            it.sentence if isinstance(it, Export | BrokenExportError) else "" for it in preview
        ]
        for export, gold in zip(exports, self.treebank.matched(texts), strict=False):
            if isinstance(export, InputError):
                self._report(export)
            elif not gold:
                self._report(Notice(NO_GOLD, export.span.place))
            elif found := self._fit(export, gold):
                if warns and found[2].remark:
                    self._report(Notice(found[2].remark, export.span.place))
                yield found

    def _fit(
        self, export: Export, gold: Sentence | InputError
    ) -> tuple[Sentence, Choice, Fit] | None:
        try:
            if isinstance(gold, InputError):
                raise gold
            with within_limit(export):
                choice = Choice(export, Wishes())
                return (
                    gold,
                    choice,
                    Fit(choice, split_prefix(export.sentence)[1], gold, self.settings),
                )
        except InputError as error:
            self._report(InputError(error.cause, error.place or export.span.place, error.notes))
            return None


def enrich(
    inputs: Inputs,
    gold: Inputs,
    output: Target = None,
    *,
    rules: Rules | None = None,
    to: str | None = None,
    report: Reporter = print_message,
) -> dict[str, int]:
    """Write the gold trees with the lemmas and morphology that they lack. Returns the counts."""
    if (format_name := choose_format(to, target_path(output))) not in TREE_FORMATS:
        raise UsageError(f"enrich writes a treebank; the formats: {', '.join(TREE_FORMATS)}")
    study, files = _Study(gold, rules, report), list_files(paths_of(inputs), report)
    rule_files = study.settings.rules.files if study.settings.rules else ()
    refuse_overwriting(
        output, [*files, *files.lists, *study.files, *study.files.lists, *rule_files]
    )
    counts = {
        "sentences": len(study.treebank.sentences),
        "fit": 0,
        "tie": 0,
        "miss": 0,
        "lemma": 0,
        "morph": 0,
    }
    for _, _, fit in study.fits(files):
        counts[fit.verdict] += 1
        for span, token in fit.gold.tokens.items():
            # Case and mood depend on the function, so a reading with another one cannot give them.
            for name in ("lemma", "morph") if fit.agrees_above(span[0]) else ("lemma",):
                # Where the winning readings disagree, nothing is guessed.
                values = {getattr(it.tokens.get(span), name, EMPTY) for it in fit.winners}
                if getattr(token, name) == EMPTY and len(values) == 1 and EMPTY not in values:
                    setattr(token, name, values.pop())
                    counts[name] += 1
    elements = (Unit(it) if isinstance(it, Sentence) else it for it in study.treebank.items)
    Destination(output, format_name).write(Schedule(Job()).events(elements), report)
    return counts


def consistency(
    inputs: Inputs, gold: Inputs, *, rules: Rules | None = None, report: Reporter = raise_errors
) -> Iterator[dict[str, Any]]:
    """Yield each gold token whose tag none of the closest readings has."""
    study = _Study(gold, rules, report)
    fits = study.fits(list_files(paths_of(inputs), report))
    return (record for sentence, _, fit in fits for record in _contradictions(sentence, fit))


def _contradictions(sentence: Sentence, fit: Fit) -> Iterator[dict[str, Any]]:
    for span, token in fit.gold.tokens.items():
        tags = sorted({it.tokens[span].tag for it in fit.closest if span in it.tokens} - {EMPTY})
        if tags and token.tag not in (*tags, EMPTY):
            place = sentence.place_of(token)
            yield {
                "format_version": FORMAT_VERSION,
                "id": sentence.id,
                "place": place and str(place),
                "position": sentence.tokens.index(token) + 1,
                "word": token.word,
                "gold": token.tag,
                "grammar": tags,
                "fits": fit.verdict != MISS,
            }


def compare_runs(
    old: Inputs,
    new: Inputs,
    gold: Inputs,
    *,
    rules: Rules | None = None,
    report: Reporter = print_message,
) -> list[dict[str, Any]]:
    """For each gold sentence: in each run, its number of readings and whether one is correct."""
    study = _Study(gold, rules, report)
    runs = [
        {
            sentence: {"readings": choice.count, "correct": fit.verdict != MISS}
            for sentence, choice, fit in study.fits(list_files(paths_of(run), report), warns=False)
        }
        for run in (old, new)
    ]
    records = []
    for sentence in study.treebank.sentences:
        before, after = (it.get(sentence, {"readings": 0, "correct": False}) for it in runs)
        change = (("wrong", "gained"), ("lost", "kept"))[before["correct"]][after["correct"]]
        text = " ".join(it.word for it in sentence.tokens)
        records.append(
            {
                "format_version": FORMAT_VERSION,
                "id": sentence.id,
                "sentence": text,
                "change": change,
                "old": before,
                "new": after,
            }
        )
    return records
