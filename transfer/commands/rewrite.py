"""`rewrite`: rules over bare facts."""

from collections.abc import Iterator

from transfer import limits
from transfer.commands.arguments import Rules, rule_set_of
from transfer.errors import Place, Reporter, print_message
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts
from transfer.system import clock


def rewrite_facts(
    rules: Rules,
    facts: str,
    *,
    name: str = "<facts>",
    time_limit: float | None = limits.SECONDS,
    report: Reporter = print_message,
) -> Iterator[list[str]]:
    """Run rules over facts in Prolog text, and yield each outcome lazily as sorted lines.

    `name` stands for the text in errors. `report` gets each conflict once.
    `time_limit` counts for each outcome.
    """
    clock.check_limit(time_limit)
    outcomes = rule_set_of(rules, report, encoding=None).outcomes(read_facts(facts, name))
    reported = set()
    while True:
        with clock.bounded(time_limit, "rewriting", Place(name)):
            outcome = next(outcomes, None)
        if outcome is None:
            return
        for conflict in outcome.conflicts:
            if conflict.origin not in reported:
                reported.add(conflict.origin)
                report(conflict.notice())
        yield write_facts(outcome.facts)
