"""One export, end to end."""

from collections.abc import Callable
from dataclasses import dataclass, field

from transfer import limits
from transfer.conversion.rules import fitting_rules
from transfer.errors import InputError, Notice, Place
from transfer.lfg.analysis import Analysis, analyse
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.reading import Reading, choose_reading
from transfer.lfg.writer import RULES_PROPERTY
from transfer.prolog.terms import Fact
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.engine import Run
from transfer.tiger.graph import build_graph
from transfer.tiger.numbering import prefix_length
from transfer.tiger.pruning import collapse_unary, drop_empty_phrases
from transfer.tiger.repair import repair_tokens
from transfer.treebank.sentence import Sentence, joined_comments

PARTIAL = "partial: some parts are unattached"
NO_C_STRUCTURE = "no c-structure"
# Where a tree comes from.
GRAMMAR, MIXED, STATISTICAL, UNANALYSED = "grammar", "mixed", "statistical", "unanalysed"
_MOST_ALTERNATIVES_NAMED = 12


@dataclass(frozen=True, slots=True)
class Settings:
    """`rules` is None for the shipped set that fits each export."""

    rules: RuleSet | None = None
    keep_unary: bool = False
    applies_rules: bool = True
    builds_tree: bool = True
    # For a run that records what the rules do.
    start_run: Callable[[RuleSet, list[Fact]], Run] | None = None


@dataclass(slots=True)
class Conversion:
    """What became of one sentence. `tree` is None where only the facts were asked for."""

    text: str
    facts: list[Fact]
    # None for a treebank's sentence.
    analysis: Analysis | None = None
    rule_set: str | None = None
    tree: Sentence | None = None
    is_partial: bool = False
    # Empty for a treebank's sentence.
    source: str = ""
    # With a gold tree: fit, tie or miss.
    fit: str | None = None
    notices: list[Notice] = field(default_factory=list)


def convert_export(export: Export, text: str, settings: Settings) -> Conversion:
    """Convert the export of the sentence `text`. Raises `InputError`."""
    try:
        analysis = analyse(choose_reading(export))
    except InputError as error:
        raise BrokenExportError.of(error, export.sentence, export.grammar) from None
    return _convert(analysis, text, settings)


def convert_reading(reading: Reading, text: str, settings: Settings) -> Conversion:
    return _convert(analyse(reading), text, settings)


def check_length(text: str) -> None:
    if len(text) > (limit := limits.SENTENCE_CHARACTERS):
        raise InputError(f"the sentence is longer than the limit of {limit:,} characters")


def _convert(analysis: Analysis, text: str, settings: Settings) -> Conversion:
    check_length(text)
    reading = analysis.reading
    place = reading.export.span.place
    source = GRAMMAR if analysis.words else UNANALYSED
    conversion = Conversion(reading.export.sentence, analysis.facts, analysis, source=source)
    is_rewritten = RULES_PROPERTY in reading.export.property_values
    if settings.applies_rules and (settings.rules or not is_rewritten):
        rewrite(conversion, settings.rules or fitting_rules(analysis), place, settings)
    if settings.builds_tree:
        _build_tree(conversion, analysis, text, settings)
    return conversion


def rewrite(
    conversion: Conversion, rules: RuleSet, place: Place | None, settings: Settings
) -> None:
    """Run the rules over the facts of the sentence at that place."""
    run = settings.start_run(rules, conversion.facts) if settings.start_run else None
    try:
        outcome = next(rules.outcomes(conversion.facts, run))
    except InputError as error:
        cause = error.cause.replace("this rule", f"the rule at {error.place}", 1)
        raise InputError(cause, place, error.notes) from None
    conversion.facts, conversion.rule_set = outcome.facts, rules.name
    for notice in (conflict.notice() for conflict in outcome.conflicts):
        notes = (*notice.notes, f"in the sentence at {place}")
        conversion.notices.append(Notice(notice.cause, notice.place, notes))


def _build_tree(conversion: Conversion, analysis: Analysis, text: str, settings: Settings) -> None:
    def warn(cause: str) -> None:
        conversion.notices.append(Notice(cause, analysis.reading.export.span.place))

    words = analysis.words
    words = words[prefix_length([word.form for word in words]) :]
    if not text.strip():
        if not words:
            raise InputError("the export has neither a sentence nor words")
        warn("the export has no sentence, so the parser's tokens stand unrepaired; try --text")
        text = " ".join(word.form for word in words)
    draft = build_graph(conversion.facts, [(it.token_id, it.form) for it in words], warn)
    repair_tokens(draft, text, warn)
    tree = conversion.tree = draft.sentence
    drop_empty_phrases(tree, warn)
    conversion.is_partial = bool(words) and not draft.unattached.isdisjoint(tree.children()[None])
    if not settings.keep_unary:
        collapse_unary(tree, warn)
    check_words(tree, text)
    tree.comment = joined_comments(*_remarks(analysis, conversion.is_partial), tree.comment)


def check_words(tree: Sentence, text: str) -> None:
    """The last guard against our worst fault: a token lost or altered."""
    words = [token.word for token in tree.tokens]
    if not words or "".join(words) != "".join(text.split()) or not all(words):
        raise InputError(
            "the words of the tree do not spell the sentence; please report this as a bug",
            notes=(f"the sentence: {text}", f"the words:    {' '.join(words)}"),
        )


def _remarks(analysis: Analysis, is_partial: bool) -> list[str]:
    reading = analysis.reading
    remarks = []
    if not analysis.words:
        remarks.append(f"{NO_C_STRUCTURE}: the tokens are unattached")
    if is_partial:
        remarks.append(PARTIAL)
    if reading.alternatives:
        named = " ".join(reading.alternatives[:_MOST_ALTERNATIVES_NAMED])
        named += " ..." * (len(reading.alternatives) > _MOST_ALTERNATIVES_NAMED)
        which = "ambiguous: took the first" if reading.is_ambiguous else "packed: took the"
        which += " selected" * reading.is_selected
        means = f" by {' and '.join(reading.means)}" * bool(reading.means)
        remarks.append(f"{which} reading ({named}){means}, other readings were left out")
    return remarks
