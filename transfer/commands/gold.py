"""What `enrich`, `consistency` and `compare_runs` share."""

from transfer.commands.arguments import Rules, optional_rule_set
from transfer.conversion.gold.study import GoldStudy
from transfer.errors import Reporter
from transfer.sources.source import Inputs, resolve
from transfer.system.input_options import InputOptions


def study_of(
    gold: Inputs,
    rules: Rules | None,
    time_limit: float | None,
    options: InputOptions,
    report: Reporter,
) -> GoldStudy:
    rule_set = optional_rule_set(rules, report, options.encoding)
    gold_sources = resolve(gold, report, options=options.for_side_files())
    return GoldStudy(rule_set, gold_sources, report, time_limit)
