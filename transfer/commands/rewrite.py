"""`rewrite`: rules over bare facts."""

from collections.abc import Iterator

from transfer.commands.arguments import Rules, rule_set_of
from transfer.errors import Reporter, print_message
from transfer.prolog.facts import read_facts
from transfer.prolog.writer import write_facts


def rewrite_facts(
    rules: Rules, facts: str, *, name: str = "<facts>", report: Reporter = print_message
) -> Iterator[list[str]]:
    """Run rules over facts in Prolog text, and yield each outcome lazily as sorted lines.

    `name` stands for the text in errors. `report` gets each conflict once.
    """
    reported = set()
    for outcome in rule_set_of(rules, report, encoding=None).outcomes(read_facts(facts, name)):
        for conflict in outcome.conflicts:
            if conflict.origin not in reported:
                reported.add(conflict.origin)
                report(conflict.notice())
        yield write_facts(outcome.facts)
