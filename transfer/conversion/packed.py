"""Converting the reading, or the readings, that the user wants of an export."""

from collections.abc import Callable
from dataclasses import replace

from transfer import limits
from transfer.conversion.choosing import Choice, Wishes
from transfer.conversion.export import Conversion, Settings, convert_reading
from transfer.conversion.gold.fitting import Fit
from transfer.errors import InputError, Notice
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.packed.readings import within_limit
from transfer.treebank.formats.outline import write_outline
from transfer.treebank.sentence import Sentence, joined_comments


def convert_wanted(
    export: Export,
    text: str,
    settings: Settings,
    wishes: Wishes,
    gold: Sentence | None,
    warn: Callable[[Notice], None],
) -> list[Conversion]:
    """One conversion; or one for each distinct tree, if all readings are wanted."""
    with within_limit(export):
        try:
            choice = Choice(export, wishes)
        except InputError as error:
            raise BrokenExportError.of(error, export.sentence, export.grammar) from None
        choice.obey(warn)
        fit = Fit(choice, text, gold, settings) if gold else None
        if fit:
            choice.narrow(fit.best, "gold")
        choice.prefer()
        if wishes.wants_all and choice.count > 1:
            conversions = _distinct(choice, text, settings)
        else:
            reading = choice.reading()
            conversions = [
                convert_reading(
                    replace(reading, is_ambiguous=fit.is_tie) if fit else reading, text, settings
                )
            ]
    if fit:
        for conversion in conversions:
            conversion.fit = fit.verdict
            if conversion.tree and fit.remark:
                conversion.tree.comment = joined_comments(fit.remark, conversion.tree.comment)
        if fit.remark:
            warn(Notice(fit.remark, export.span.place))
    return conversions


def _distinct(choice: Choice, text: str, settings: Settings) -> list[Conversion]:
    if choice.count > limits.READINGS:
        cause = f"{choice.count:,} readings are left, past the limit of {limits.READINGS:,}"
        raise InputError(
            cause, choice.readings.export.span.place, ("narrow them by --ranking or --decisions",)
        )
    by_tree: dict[tuple[str, ...], tuple[Conversion, list[str]]] = {}
    for point in choice.readings.points(choice.left):
        reading = choice.reading(point)
        # Without its alternatives, a reading leaves no remark that would tell equal trees apart.
        conversion = convert_reading(
            replace(reading, alternatives=(), is_ambiguous=True), text, settings
        )
        assert conversion.tree
        key = tuple(write_outline(conversion.tree))
        by_tree.setdefault(key, (conversion, []))[1].append(" ".join(reading.alternatives))
    for number, (conversion, names) in enumerate(by_tree.values(), 1):
        more = f" and {len(names) - 1} more" * (len(names) > 1)
        assert conversion.tree
        remark = f"tree {number} of {len(by_tree)}, from the reading ({names[0]}){more}"
        conversion.tree.comment = joined_comments(remark, conversion.tree.comment)
    return [conversion for conversion, _ in by_tree.values()]
