"""A report as lines for the terminal."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter

from transfer.explaining.report import Data
from transfer.system.lettering import visible

_SIGNS = {"tested": " ", "consumed": "-", "added": "+"}


def as_text(report: Data, has_failed: bool = False) -> str:
    """A run that `has_failed` was cut short, so it is no proof that something never happens."""
    return "".join(f"{visible(line).rstrip()}\n" for line in _report_lines(report, has_failed))


def rule_title(rule: Data) -> str:
    """The rule's place, and the template calls that made it."""
    calls = [f"in {call['call']} at {call['place']}" for call in rule["calls"]]
    return " ".join([rule["place"], *calls])


def bindings_text(bindings: dict[str, str]) -> str:
    return "  ".join(f"{name} = {value}" for name, value in bindings.items())


def _report_lines(report: Data, has_failed: bool) -> Iterator[str]:
    if report["sentence"]:
        yield f"sentence: {report['sentence']}"
    yield f"rules: {report['rules']}"
    if "firings" in report and (report["firings"] or not has_failed):
        yield from _firings_lines(report["firings"])
    if "state" in report:
        yield ""
        yield from report["state"]
    if "why" in report and (report["why"] or not has_failed):
        yield from _why_lines(report["why"])
    for answer in report.get("why_not", ()):
        yield ""
        yield from _why_not_lines(answer)


def _rule_lines(rule: Data, indent: str = "") -> Iterator[str]:
    yield indent + rule_title(rule)
    for line in rule["text"].split("\n"):
        yield f"{indent}  | {line}"


def _firings_lines(firings: list[Data]) -> Iterator[str]:
    if not firings:
        yield ""
        yield "no rule fired"
    for rule, firings_of_rule in groupby(firings, itemgetter("rule")):
        yield ""
        yield from _rule_lines(rule)
        for firing in firings_of_rule:
            yield from _firing_lines(firing)


def _firing_lines(firing: Data) -> Iterator[str]:
    yield f"  {firing['number']}. {bindings_text(firing['bindings'])}"
    for kind, sign in _SIGNS.items():
        for fact in firing[kind]:
            yield f"    {sign} {fact}"


def _why_lines(answers: list[Data]) -> Iterator[str]:
    if not answers:
        yield ""
        yield "no such fact was ever there; try --why-not"
    for answer in answers:
        yield ""
        yield from map(_reason_line, answer["derivation"])
        if answer["consumed_by"]:
            yield f"it was consumed later, by {rule_title(answer['consumed_by'])}"


def _reason_line(reason: Data) -> str:
    if reason["rule"]:
        source = rule_title(reason["rule"])
    else:
        source = f"{reason['source']} {reason['place'] or ''}"
    if reason["repeated"]:
        source += ", as above"
    indent = "  " * reason["depth"]
    return f"{indent}{reason['fact']}  <- {source}"


def _why_not_lines(answer: Data) -> Iterator[str]:
    yield from _rule_lines(answer["rule"])
    firings = answer["firings"]
    if firings:
        times = "once" if len(firings) == 1 else f"{len(firings)} times"
        yield f"did fire, {times}:"
        for firing in firings:
            yield from _firing_lines(firing)
    opening = "and lost this match" if firings else "did not fire; the nearest match"
    for match in answer["near_matches"]:
        yield from _near_match_lines(match, opening)


def _near_match_lines(match: Data, opening: str) -> Iterator[str]:
    yield f"{opening}: {bindings_text(match['bindings']) or 'none'}"
    for fact in match["matched"]:
        yield f"  found   {fact}"
    for obstacle in match["obstacles"]:
        yield f"  failed  {obstacle['pattern']} at {obstacle['place']}"
        yield f"    {_obstacle_cause(obstacle)}"
        if obstacle["rule"]:
            yield from _rule_lines(obstacle["rule"], indent="    ")
    if not match["obstacles"]:
        yield "  it matches, but lost a conflict or the run ended before it"


def _obstacle_cause(obstacle: Data) -> str:
    """A cause that ends in a colon is followed by the rule to blame."""
    facts = ", ".join(obstacle["facts"])
    sought = obstacle["sought"]
    match obstacle["kind"]:
        case "consumed":
            return f"{facts} was consumed by an earlier rule:"
        case "later":
            return f"{facts} is made too late, by:"
        case "blocked" if obstacle["rule"]:
            return f"there is {facts}, made by:"
        case "blocked":
            return f"there is {facts}"
        case "missing" if facts:
            return f"there is no {sought}; the nearest: {facts}"
        case "missing":
            return f"there is no {sought}"
        case _:
            return f"{sought} does not hold"
