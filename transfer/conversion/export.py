"""One export, end to end."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache

from transfer import limits
from transfer.conversion.rules import fitting_rules
from transfer.errors import InputError, Notice, Place
from transfer.lfg.analysis import Analysis, analyse
from transfer.lfg.export import BrokenExportError, Export
from transfer.lfg.reading import Reading, choose_reading
from transfer.lfg.words import Word
from transfer.lfg.writer import RULES_PROPERTY
from transfer.prolog.terms import Fact
from transfer.rewrite.compiling.demand import Demand
from transfer.rewrite.ruleset import Outcome, RuleSet
from transfer.rewrite.running.engine import Run
from transfer.tiger.graph import TARGET_PREFIX, build_graph
from transfer.tiger.numbering import prefix_length
from transfer.tiger.pruning import collapse_unary, drop_empty_phrases
from transfer.tiger.repair import repair_tokens
from transfer.treebank.sentence import Sentence, joined_comments

PARTIAL = "partial: some parts are unattached"
NO_C_STRUCTURE = "no c-structure"
# Where a tree comes from.
GRAMMAR = "grammar"
MIXED = "mixed"
STATISTICAL = "statistical"
UNANALYSED = "unanalysed"

_MOST_ALTERNATIVES_NAMED = 12


@dataclass(frozen=True, slots=True)
class Settings:
    """How a sentence is converted. `rules` is None for the shipped set that fits each export."""

    rules: RuleSet | None = None
    keep_unary: bool = False
    applies_rules: bool = True
    builds_tree: bool = True
    # For a run that records what the rules do.
    start_run: Callable[[RuleSet, list[Fact]], Run] | None = None


@dataclass(slots=True)
class Conversion:
    """What became of one sentence. `tree` is None where only the facts were asked for.

    Where only the tree was asked for, `facts` may lack those that neither the rules nor the tree
    have a use for.
    """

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
    """`convert_export` for a reading that the caller has chosen."""
    return _convert(analyse(reading), text, settings)


def check_length(text: str) -> None:
    limit = limits.SENTENCE_CHARACTERS
    if len(text) > limit:
        raise InputError(f"the sentence is longer than the limit of {limit:,} characters")


def _convert(analysis: Analysis, text: str, settings: Settings) -> Conversion:
    check_length(text)
    export = analysis.reading.export
    source = GRAMMAR if analysis.words else UNANALYSED
    conversion = Conversion(export.sentence, [], analysis, source=source)
    if rules := _rules_to_apply(analysis, settings):
        _rewrite_analysis(conversion, analysis, rules, settings)
    else:
        conversion.facts = analysis.facts
    if settings.builds_tree:
        _build_tree(conversion, analysis, text, settings)
    return conversion


def _rules_to_apply(analysis: Analysis, settings: Settings) -> RuleSet | None:
    """An export that has been through rules gets no more, unless the user names some."""
    if not settings.applies_rules:
        return None
    if settings.rules:
        return settings.rules
    is_rewritten = RULES_PROPERTY in analysis.reading.export.property_values
    return None if is_rewritten else fitting_rules(analysis)


def _rewrite_analysis(
    conversion: Conversion, analysis: Analysis, rules: RuleSet, settings: Settings
) -> None:
    place = analysis.reading.export.span.place
    shows_no_facts = settings.builds_tree and not settings.start_run
    outcome = _outcome_for_tree(analysis, rules) if shows_no_facts else None
    if outcome:
        _take_outcome(conversion, outcome, rules, place)
    else:
        conversion.facts = analysis.facts
        rewrite(conversion, rules, place, settings)


def _outcome_for_tree(analysis: Analysis, rules: RuleSet) -> Outcome | None:
    """From only the facts that matter to the rules or to the tree. None if that will not do."""
    if rules.demand is None:
        return None
    excerpt = analysis.excerpt(_name_filter(rules.demand))
    return rules.first_outcome_of_excerpt(
        excerpt.facts, excerpt.most_left_out, analysis.first_free_node
    )


@lru_cache(maxsize=16)
def _name_filter(demand: Demand) -> Callable[[str], bool]:
    """Tells whether the facts of a name matter to the rules or to the tree."""

    @lru_cache(maxsize=4096)
    def matters(name: str) -> bool:
        return demand.includes(name) or name.startswith(TARGET_PREFIX)

    return matters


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
    _take_outcome(conversion, outcome, rules, place)


def _take_outcome(
    conversion: Conversion, outcome: Outcome, rules: RuleSet, place: Place | None
) -> None:
    conversion.facts = outcome.facts
    conversion.rule_set = rules.name
    for conflict in outcome.conflicts:
        notice = conflict.notice()
        notes = (*notice.notes, f"in the sentence at {place}")
        conversion.notices.append(Notice(notice.cause, notice.place, notes))


def _build_tree(conversion: Conversion, analysis: Analysis, text: str, settings: Settings) -> None:
    def warn(cause: str) -> None:
        conversion.notices.append(Notice(cause, analysis.reading.export.span.place))

    words = _without_prefix(analysis.words)
    if not text.strip():
        if not words:
            raise InputError("the export has neither a sentence nor words")
        warn("the export has no sentence, so the parser's tokens stand unrepaired; try --text")
        text = " ".join(word.form for word in words)
    draft = build_graph(conversion.facts, [(word.token_id, word.form) for word in words], warn)
    repair_tokens(draft, text, warn)
    tree = conversion.tree = draft.sentence
    drop_empty_phrases(tree, warn)
    conversion.is_partial = bool(words) and draft.is_partial
    if not settings.keep_unary:
        collapse_unary(tree, warn)
    check_words(tree, text)
    tree.comment = joined_comments(*_remarks(analysis, conversion.is_partial), tree.comment)


def _without_prefix(words: list[Word]) -> list[Word]:
    """The words after those that spell the sentence's number."""
    return words[prefix_length([word.form for word in words]) :]


def check_words(tree: Sentence, text: str) -> None:
    """The last guard against our worst fault: a token lost or altered."""
    words = [token.word for token in tree.tokens]
    if not words or "".join(words) != "".join(text.split()) or not all(words):
        raise InputError(
            "the words of the tree do not spell the sentence; please report this as a bug",
            notes=(f"the sentence: {text}", f"the words:    {' '.join(words)}"),
        )


def _remarks(analysis: Analysis, is_partial: bool) -> list[str]:
    """What the tree's comment says of how it came about."""
    remarks = []
    if not analysis.words:
        remarks.append(f"{NO_C_STRUCTURE}: the tokens are unattached")
    if is_partial:
        remarks.append(PARTIAL)
    if analysis.reading.alternatives:
        remarks.append(_choice_remark(analysis.reading))
    return remarks


def _choice_remark(reading: Reading) -> str:
    """Which reading of a packed export was taken, and why."""
    named = " ".join(reading.alternatives[:_MOST_ALTERNATIVES_NAMED])
    if len(reading.alternatives) > _MOST_ALTERNATIVES_NAMED:
        named += " ..."
    remark = "ambiguous: took the first" if reading.is_ambiguous else "packed: took the"
    if reading.is_selected:
        remark += " selected"
    remark += f" reading ({named})"
    if reading.means:
        remark += f" by {' and '.join(reading.means)}"
    return f"{remark}, other readings were left out"
