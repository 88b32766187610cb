"""The job `check`: all the mistakes of a rule set, in one run."""

from dataclasses import dataclass, field
from itertools import chain

from transfer.commands.arguments import Inputs, paths_of
from transfer.conversion.export import Settings
from transfer.conversion.recording import place_of, record, subjects_of
from transfer.errors import InputError, Notice, Reporter, RuleError, raise_errors
from transfer.rewrite.checking.contention import likely_conflicts
from transfer.rewrite.checking.findings import Finding
from transfer.rewrite.checking.predicates import Flow, clashing_rows
from transfer.rewrite.checking.spelling import lone_variables, unused_definitions
from transfer.rewrite.checking.starvation import starved_rules
from transfer.rewrite.reading.rule_files import RuleFiles
from transfer.rewrite.ruleset import RuleSet
from transfer.rewrite.running.store import Key
from transfer.rewrite.tracing.naming import is_shipped, short_place
from transfer.sources.listing import list_files
from transfer.system.files import PathName

_CALLED = " (called at "


@dataclass(slots=True, kw_only=True)
class Review:
    """`assumed` are the unknown predicates that were taken for the input's, for want of samples."""

    findings: list[Notice | RuleError] = field(default_factory=list)
    assumed: list[str] = field(default_factory=list)


def check(rules: PathName, inputs: Inputs = (), *, report: Reporter = raise_errors) -> Review:
    """Check a rule file with all that it includes. `inputs` are samples of what it is run on."""
    mistakes: list[RuleError] = []
    rule_set = RuleSet(RuleFiles(str(rules)), mistakes)
    files = list_files(paths_of(inputs), report)
    seen, conflicts = _sampled(files, rule_set, report)
    flow = Flow(rule_set, seen, bool(files))
    found = chain(
        lone_variables(rule_set),
        unused_definitions(rule_set),
        flow.findings(),
        flow.of_rows(),
        clashing_rows(rule_set),
        starved_rules(rule_set),
        likely_conflicts(rule_set),
        conflicts,
    )
    notices = [*rule_set.warnings, *filter(None, (_notice(it, rule_set) for it in found))]
    everything: list[Notice | RuleError] = [*mistakes, *notices]
    distinct: dict[object, Notice | RuleError] = {}
    for it in everything:
        distinct.setdefault((it.place, it.cause.partition(_CALLED)[0]), it)
    order = {str(path): index for index, path in reversed(list(enumerate(rule_set.files)))}

    def position(finding: Notice | RuleError) -> tuple[int, int, int]:
        place = finding.place
        return (
            (order.get(place.file, 0), place.line or 0, place.column or 0) if place else (0, 0, 0)
        )

    return Review(findings=sorted(distinct.values(), key=position), assumed=sorted(flow.assumed))


def _sampled(files: list[str], rules: RuleSet, report: Reporter) -> tuple[set[Key], list[Finding]]:
    """The predicates of the samples, and the conflicts that the rules have in them."""
    seen: set[Key] = set()
    conflicts: dict[object, Finding] = {}
    for subject in subjects_of(files, report):
        if isinstance(subject, InputError):
            report(subject)
            continue
        recording = record(subject, Settings(rules, builds_tree=False))
        seen.update((fact[0], len(fact)) for fact in recording.facts)
        if recording.error:
            report(recording.error)
        for conflict in recording.run.conflicts() if recording.run else ():
            cause = f"{conflict.notice().cause}, in {place_of(subject)}"
            conflicts.setdefault(conflict.origin, Finding(cause, conflict.origin.places))
    return seen, list(conflicts.values())


def _notice(finding: Finding, rules: RuleSet) -> Notice | None:
    """Placed in the user's own files; what lies wholly in a shipped set is not theirs to mend."""
    is_own_set = not is_shipped(str(rules.files[0]))
    places = [it for it in finding.places if not (is_own_set and is_shipped(it.file))]
    if not places:
        return None
    call = f"{_CALLED}{short_place(places[-1])})" if len(places) > 1 else ""
    return Notice(finding.cause + call, places[0])
