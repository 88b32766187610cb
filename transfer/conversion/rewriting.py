"""Running the rules over one sentence.

Three shortcuts save work. None changes a result, and tests compare each with the long way.

- The nodes that a c-structure begins with are read straight into tables, not as terms. That ends at
  the first node that is not in every reading, or is written unusually.
- Facts that the rule set never reads or only deletes, and that are no `ti_` facts, never reach the
  rules. Those of the c-structure, such as `tt_leaf`, are not even built. `trace`, `check`, `test`,
  `--to facts` and `--to prolog` get all facts.
- Tokens that spell the sentence, but for capitals and added marks, are matched from left to right.
  Any other difference needs a search.

Which facts a rule set reads is derived from its rules when it is loaded. A rule *only deletes* if
it is like `topic(_, _) ==> 0` or `qp(P, _), -target(P) ==> 0`. In any other rule, a `qp` whose name
is a variable makes all facts count, unless it is on the left side and a table, a `member` list or a
`regex_match` bounds the name:

- `qp(P, [F, D]), function(P, _) ==> ...` reads the predicates that the table `function` lists.
- `qp(P, [F, D]), {regex_match(P, 'obl.+')} ==> ...` reads those that match.
- `+qp(P, _) ==> seen(P)` reads all.

Facts that are left out still count against the limits, with the most that they could have cost. A
sentence that then passes a limit, or fails in the rules in any other way, is rewritten again with
all its facts, and that run decides.
"""

from collections.abc import Callable
from functools import lru_cache

from transfer.conversion.result import Conversion
from transfer.conversion.settings import Settings
from transfer.conversion.shipped_sets import fitting_rules
from transfer.errors import InputError, Notice, Place
from transfer.lfg.analysis import Analysis
from transfer.lfg.writer import RULES_PROPERTY
from transfer.rewrite.compiling.demand import Demand
from transfer.rewrite.ruleset import Outcome, RuleSet
from transfer.tiger.graph import TARGET_PREFIX

NO_TREE_TO_READ = (
    "these rules read a tree, but no rule makes one of the export; to run them over its "
    "finished tree, begin the file with :- set_transfer_option(after, fitting)."
)


def rules_to_apply(analysis: Analysis, settings: Settings) -> RuleSet | None:
    """An export that has been through rules gets no more, unless the user names some."""
    if not settings.applies_rules:
        return None
    if settings.rules:
        return settings.rules
    is_rewritten = RULES_PROPERTY in analysis.reading.export.property_values
    return None if is_rewritten else fitting_rules(analysis)


def rewrite_analysis(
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
    if rules.reads_only_trees and analysis.words and not _has_words(conversion):
        conversion.notices.append(Notice(NO_TREE_TO_READ, Place(str(rules.files[0]))))


def _has_words(conversion: Conversion) -> bool:
    return any(fact[0] == "ti_sff_id" for fact in conversion.facts)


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
    conversion.fired = outcome.fired
    for conflict in outcome.conflicts:
        notice = conflict.notice()
        notes = (*notice.notes, f"in the sentence at {place}")
        conversion.notices.append(Notice(notice.cause, notice.place, notes))
