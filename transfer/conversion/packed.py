"""Converting the reading, or the readings, that the user wants of an export."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from transfer import limits
from transfer.conversion.choosing.candidates import Candidates
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.conversion.choosing.means import (
    apply_demands,
    apply_preferences,
    by_model,
    model_to_choose_by,
)
from transfer.conversion.export import convert_export, convert_reading
from transfer.conversion.gold.fitting import Fit
from transfer.conversion.result import Conversion
from transfer.conversion.settings import Settings
from transfer.errors import InputError, Notice, Warn
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.packed.readings import within_limit
from transfer.treebank.formats.outline import write_outline
from transfer.treebank.sentence import Sentence, joined_comments

if TYPE_CHECKING:
    from transfer.stats.model import Model


def convert_chosen(
    export: Export,
    text: str,
    settings: Settings,
    choice: ReadingChoice,
    gold: Sentence | None,
    warn: Warn,
) -> list[Conversion]:
    """One conversion; or one for each distinct tree, if all readings are wanted."""
    model = None if gold else model_to_choose_by(export, choice, warn)
    if not gold and not model and not choice.concerns(export):
        return [convert_export(export, text, settings)]
    with within_limit(export):
        candidates = _candidates_of(export, choice, prefers_forest=bool(model))
        apply_demands(candidates, choice, warn)
        fit = Fit(candidates, text, gold, settings) if gold else None
        if fit:
            candidates.narrow(fit.best, "gold")
        conversions = convert_candidates(candidates, text, settings, choice, model, fit)
    if fit:
        _note_fit(conversions, fit)
        if fit.remark:
            warn(Notice(fit.remark, export.span.place))
    return conversions


def convert_candidates(
    candidates: Candidates,
    text: str,
    settings: Settings,
    choice: ReadingChoice,
    model: "Model | None",
    fit: Fit | None = None,
) -> list[Conversion]:
    """Narrow them by the preferences, and convert what is wanted of the rest."""
    apply_preferences(candidates, choice)
    likeliest = by_model(candidates, text, settings, model)
    if choice.wants_all and candidates.count > 1:
        return _distinct_trees(candidates, text, settings)
    reading = candidates.first_reading()
    if fit:
        reading = replace(reading, is_ambiguous=fit.is_tie)
    conversion = convert_reading(reading, text, settings)
    if likeliest and conversion.tree:
        likeliest.mark_doubts(conversion.tree)
    return [conversion]


def _candidates_of(export: Export, choice: ReadingChoice, prefers_forest: bool) -> Candidates:
    try:
        return Candidates(export, choice.ignores_select, prefers_forest)
    except InputError as error:
        raise BrokenExportError.of(error, export.sentence, export.grammar) from None


def _note_fit(conversions: list[Conversion], fit: Fit) -> None:
    for conversion in conversions:
        conversion.fit = fit.verdict
        if conversion.tree:
            conversion.tree.comment = joined_comments(fit.remark, conversion.tree.comment)


@dataclass(slots=True)
class _SharedTree:
    """The conversion of the first reading that gives a tree, and the names of all that do."""

    conversion: Conversion
    reading_names: list[str] = field(default_factory=list)


def _distinct_trees(candidates: Candidates, text: str, settings: Settings) -> list[Conversion]:
    if candidates.count > limits.READINGS:
        raise InputError(
            f"{candidates.count:,} readings are left, past the limit of {limits.READINGS:,}",
            candidates.export.span.place,
            ("narrow them by --ranking or --decisions",),
        )
    by_outline: dict[tuple[str, ...], _SharedTree] = {}
    for point in candidates.readings.points(candidates.left):
        reading = candidates.reading_at(point)
        # Without its alternatives, a reading leaves no remark that would tell equal trees apart.
        nameless = replace(reading, alternatives=(), is_ambiguous=True)
        conversion = convert_reading(nameless, text, settings)
        assert conversion.tree
        outline = tuple(write_outline(conversion.tree))
        shared = by_outline.setdefault(outline, _SharedTree(conversion))
        shared.reading_names.append(" ".join(reading.alternatives))

    for number, shared in enumerate(by_outline.values(), 1):
        first_name, *other_names = shared.reading_names
        remark = f"tree {number} of {len(by_outline)}, from the reading ({first_name})"
        if other_names:
            remark += f" and {len(other_names)} more"
        tree = shared.conversion.tree
        assert tree
        tree.comment = joined_comments(remark, tree.comment)
    return [shared.conversion for shared in by_outline.values()]
