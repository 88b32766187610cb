"""A report as lines for the terminal."""

from collections.abc import Iterator
from itertools import groupby

from transfer.explaining.report import Data
from transfer.treebank.drawing.geometry import visible

_SIGNS = {"tested": " ", "consumed": "-", "added": "+"}


def as_text(report: Data) -> str:
    lines = [f"sentence: {report['sentence']}"] * bool(report["sentence"])
    lines.append(f"rules: {report['rules']}")
    if "firings" in report:
        lines += _firings(report["firings"]) if report["firings"] else ["", "no rule fired"]
    if "state" in report:
        lines += ["", *report["state"]]
    if "why" in report:
        lines += [] if report["why"] else ["", "no such fact was ever there; try --why-not"]
        lines += [line for it in report["why"] for line in _derivation(it)]
    for answer in report.get("why_not", ()):
        lines += _why_not(answer)
    return "".join(f"{visible(line).rstrip()}\n" for line in lines)


def rule_title(rule: Data) -> str:
    return " ".join([rule["place"], *(f"in {it['call']} at {it['place']}" for it in rule["calls"])])


def bindings_text(bindings: dict[str, str]) -> str:
    return "  ".join(f"{name} = {value}" for name, value in bindings.items())


def _rule(rule: Data, indent: str = "") -> list[str]:
    return [indent + rule_title(rule), *(f"{indent}  | {it}" for it in rule["text"].split("\n"))]


def _firings(firings: list[Data]) -> Iterator[str]:
    for rule, own in groupby(firings, lambda it: it["rule"]):
        yield from ["", *_rule(rule)]
        yield from (line for firing in own for line in _firing(firing))


def _firing(firing: Data) -> Iterator[str]:
    yield f"  {firing['number']}. {bindings_text(firing['bindings'])}"
    yield from (f"    {sign} {fact}" for kind, sign in _SIGNS.items() for fact in firing[kind])


def _derivation(answer: Data) -> Iterator[str]:
    yield ""
    for step in answer["derivation"]:
        source = (
            rule_title(step["rule"]) if step["rule"] else f"{step['source']} {step['place'] or ''}"
        )
        yield f"{'  ' * step['depth']}{step['fact']}  <- {source}{', as above' * step['repeated']}"
    if answer["consumed_by"]:
        yield f"it was consumed later, by {rule_title(answer['consumed_by'])}"


def _why_not(answer: Data) -> Iterator[str]:
    yield from ["", *_rule(answer["rule"])]
    if count := len(answer["firings"]):
        yield f"did fire, {'once' if count == 1 else f'{count} times'}:"
        yield from (line for firing in answer["firings"] for line in _firing(firing))
    for found in answer["near_matches"]:
        opening = "and lost this match" if count else "did not fire; the nearest match"
        yield f"{opening}: {bindings_text(found['bindings']) or 'none'}"
        yield from (f"  found   {fact}" for fact in found["matched"])
        yield from (line for it in found["obstacles"] for line in _obstacle(it))
        if not found["obstacles"]:
            yield "  it matches, but lost a conflict or the run ended before it"


def _obstacle(obstacle: Data) -> Iterator[str]:
    kind, facts, sought = obstacle["kind"], ", ".join(obstacle["facts"]), obstacle["sought"]
    yield f"  failed  {obstacle['pattern']} at {obstacle['place']}"
    causes = {
        "consumed": f"{facts} was consumed by an earlier rule:",
        "later": f"{facts} is made too late, by:",
        "blocked": f"there is {facts}" + ", made by:" * bool(obstacle["rule"]),
        "guard": f"{sought} does not hold",
        "missing": f"there is no {sought}" + f"; the nearest: {facts}" * bool(facts),
    }
    yield f"    {causes[kind]}"
    if obstacle["rule"]:
        yield from _rule(obstacle["rule"], "    ")
