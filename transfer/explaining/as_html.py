"""A report as one page that needs nothing from outside."""

from collections.abc import Collection
from html import escape
from itertools import groupby
from operator import itemgetter

from transfer.explaining.as_text import as_text, bindings_text, rule_title
from transfer.explaining.report import Data
from transfer.explaining.structures import FStructure, c_structure
from transfer.prolog.terms import Fact
from transfer.rewrite.tracing.naming import Names
from transfer.system.lettering import visible
from transfer.treebank.drawing.svg import draw_svg
from transfer.treebank.sentence import Sentence

_STYLE = """
body { font: 15px/1.4 Helvetica, Arial, sans-serif; margin: 1.5em; color: #222; background: #fff }
h1 { font-size: 1.3em }
h2 { font-size: 1.1em; display: inline }
body > details { margin: 1em 0 }
summary { cursor: pointer }
body > details > div { overflow-x: auto; padding: .6em 0 }
pre, .firing { font: 13px/1.4 monospace; margin: .3em 0; white-space: pre-wrap }
.rule { border-left: 3px solid #bbb; padding-left: .8em; margin: 1em 0 }
.rule pre { background: #f4f4f4; padding: .4em }
.firing { margin-left: 1em }
.firing div { margin-left: 2em }
.tested { color: #666 }
.consumed { color: #a11 }
.added { color: #0a6a34 }
.problem { color: #a11 }
.matrix { border: solid #555; border-width: 0 1px; border-radius: 6px;
  font-size: 12px; margin: 2px 0 }
.matrix caption { text-align: left; color: #0a6a34; font-size: 11px }
.matrix th { text-align: left; vertical-align: top;
  font-weight: normal; color: #555; padding: 0 .8em 0 .3em }
svg { max-width: 100%; height: auto }
input { font: inherit; width: 24em; padding: .2em }
"""
_SCRIPT = """
document.querySelector("input").addEventListener("input", event => {
  const wanted = event.target.value;
  for (const rule of document.querySelectorAll(".rule")) {
    const isNamed = rule.querySelector("b").textContent.includes(wanted);
    const firings = [...rule.querySelectorAll(".firing")];
    for (const it of firings) it.hidden = !isNamed && !it.textContent.includes(wanted);
    rule.hidden = firings.every(it => it.hidden);
  }
});
"""
_FILTER = '<input aria-label="Filter" placeholder="Filter by fact, word or FILE:LINE">'
_ANSWER_KEYS = ("why", "why_not", "state")
_SIGNS = {"tested": " ", "consumed": "−", "added": "+"}


def as_html(
    report: Data, facts: Collection[Fact], names: Names, trees: dict[str, Sentence | None]
) -> str:
    """`facts` are those before the rules, and `trees` are by their headings."""
    title = _escape(report["sentence"] or "Bare facts")
    lines = [
        '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">',
        f"<title>Trace: {title}</title><style>{_STYLE}</style>",
        f"<h1>{title}</h1><p>Rules: {_escape(report['rules'])}</p>",
    ]
    for message in report["messages"]:
        lines.append(f'<pre class="problem">{_escape(message)}</pre>')
    for heading, content in _sections(report, facts, names, trees).items():
        summary = f"<summary><h2>{heading}</h2></summary>"
        lines.append(f"<details open>{summary}<div>{content}</div></details>")
    lines.append(f"<script>{_SCRIPT}</script></html>\n")
    return "\n".join(lines)


def _sections(
    report: Data, facts: Collection[Fact], names: Names, trees: dict[str, Sentence | None]
) -> dict[str, str]:
    """The HTML of each section that has something to show, by its heading."""
    sections = {}
    if any(key in report for key in _ANSWER_KEYS):
        answers = {key: value for key, value in report.items() if key != "firings"}
        sections["Answers"] = f"<pre>{_escape(as_text(answers))}</pre>"
    pictures = {**trees, "C-structure": c_structure(facts)}
    for heading, tree in pictures.items():
        if tree:
            sections[heading] = draw_svg([tree])
    if matrices := FStructure(facts, names).html():
        sections["F-structure"] = matrices
    sections["Firings"] = _FILTER + _firings_html(report["firings"])
    return sections


def _escape(text: str) -> str:
    """The text as HTML, with its control characters made visible and its line breaks kept."""
    return "\n".join(escape(visible(line)) for line in text.split("\n"))


def _firings_html(firings: list[Data]) -> str:
    blocks = []
    for rule, firings_of_rule in groupby(firings, itemgetter("rule")):
        heading = f"<b>{_escape(rule_title(rule))}</b><pre>{_escape(rule['text'])}</pre>"
        body = "".join(map(_firing_html, firings_of_rule))
        blocks.append(f'<div class="rule">{heading}{body}</div>')
    return "\n".join(blocks)


def _firing_html(firing: Data) -> str:
    facts = []
    for kind, sign in _SIGNS.items():
        for fact in firing[kind]:
            facts.append(f'<div class="{kind}">{sign} {_escape(fact)}</div>')
    bindings = _escape(bindings_text(firing["bindings"]))
    return f'<div class="firing">{firing["number"]}. {bindings}{"".join(facts)}</div>'
