"""A report as one page that needs nothing from outside."""

from collections.abc import Collection
from html import escape
from itertools import groupby

from transfer.explaining.as_text import as_text, bindings_text, rule_title
from transfer.explaining.report import Data
from transfer.explaining.structures import FStructure, c_structure
from transfer.prolog.terms import Fact
from transfer.rewrite.tracing.naming import Names
from transfer.treebank.drawing.geometry import visible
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
_SIGNS = {"tested": " ", "consumed": "−", "added": "+"}


def as_html(
    report: Data, facts: Collection[Fact], names: Names, trees: dict[str, Sentence | None]
) -> str:
    """`facts` are those before the rules, and `trees` are by their headings."""
    title = _text(report["sentence"] or "Bare facts")
    answers = {key: value for key, value in report.items() if key != "firings"}
    has_answers = not answers.keys().isdisjoint(("why", "why_not", "state"))
    pictures = {**trees, "C-structure": c_structure(facts)}
    sections = {
        "Answers": f"<pre>{_text(as_text(answers))}</pre>" * has_answers,
        **{heading: draw_svg([tree]) for heading, tree in pictures.items() if tree},
        "F-structure": FStructure(facts, names).html(),
        "Firings": '<input aria-label="Filter" placeholder="Filter by fact, word or FILE:LINE">'
        + _firings(report["firings"]),
    }
    return "\n".join(
        [
            '<!DOCTYPE html>\n<html lang="en"><meta charset="utf-8">',
            f"<title>Trace: {title}</title><style>{_STYLE}</style>",
            f"<h1>{title}</h1><p>Rules: {_text(report['rules'])}</p>",
            *(f'<pre class="problem">{_text(it)}</pre>' for it in report["messages"]),
            *(
                f"<details open><summary><h2>{heading}</h2></summary><div>{content}</div></details>"
                for heading, content in sections.items()
                if content
            ),
            f"<script>{_SCRIPT}</script></html>\n",
        ]
    )


def _text(text: str) -> str:
    return "\n".join(escape(visible(line)) for line in text.split("\n"))


def _firings(firings: list[Data]) -> str:
    return "\n".join(
        f'<div class="rule"><b>{_text(rule_title(rule))}</b><pre>{_text(rule["text"])}</pre>'
        f"{''.join(map(_firing, own))}</div>"
        for rule, own in groupby(firings, lambda it: it["rule"])
    )


def _firing(firing: Data) -> str:
    facts = (
        f'<div class="{kind}">{sign} {_text(it)}</div>'
        for kind, sign in _SIGNS.items()
        for it in firing[kind]
    )
    bindings = _text(bindings_text(firing["bindings"]))
    return f'<div class="firing">{firing["number"]}. {bindings}{"".join(facts)}</div>'
