"""The job `trace`."""

import json
from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from transfer import limits
from transfer.commands.arguments import Rules, rule_set_of
from transfer.conversion.export import Settings
from transfer.conversion.recording import choose, record, subjects_of, text_of
from transfer.errors import InputError, Notice, Reporter, UsageError, print_message
from transfer.explaining.as_html import as_html
from transfer.explaining.as_text import as_text
from transfer.explaining.report import Data, Report
from transfer.regression.cases import SUFFIX as CASES_SUFFIX
from transfer.regression.running import named_case
from transfer.rewrite.running.store import RewriteFault
from transfer.rewrite.tracing.history import History
from transfer.sources.listing import list_files
from transfer.system.files import PathName
from transfer.system.output import Target, open_target, refuse_overwriting, target_path
from transfer.treebank.formats.outline import write_outline
from transfer.treebank.sentence import Sentence

FORMAT_VERSION = 1

_FORMATS = {".json": "json", ".html": "html", ".htm": "html"}


def trace(
    source: PathName,
    output: Target = None,
    *,
    rules: Rules | None = None,
    sentence: str | int | None = None,
    only_rules: Collection[str] = (),
    only_predicates: Collection[str] = (),
    after: str | None = None,
    why: str | None = None,
    why_not: str | None = None,
    to: str | None = None,
    report: Reporter = print_message,
) -> Data:
    """Write what the rules do with one sentence as text, json or html, and return it as data."""
    target = target_path(output)
    to = to or _FORMATS.get(target.suffix.lower() if target else "", "text")
    if to not in ("text", "json", "html"):
        raise UsageError(f"unknown format {to}; the formats: text, json, html")
    rule_set = None if rules is None else rule_set_of(rules, report)
    wanted = None if sentence is None else str(sentence)
    files = list_files([Path(source)], report)
    if Path(source).suffix == CASES_SUFFIX:
        subject, settings = named_case(Path(source), wanted, rule_set, report)
    else:
        subject, settings = choose(subjects_of(files, report), wanted), Settings(rule_set)
    recording = record(subject, settings)
    if not recording.run:
        raise recording.error or UsageError(
            "this input has no rules by default; name some with --rules"
        )
    refuse_overwriting(output, [*files, *recording.run.rules.files])
    conversion = recording.conversion
    messages: list[Notice | InputError] = [
        *(conversion.notices if conversion else ()),
        *filter(None, [recording.error]),
    ]
    tree = conversion.tree if conversion else None
    data: Data = {
        "format_version": FORMAT_VERSION,
        "sentence": text_of(subject),
        "rules": recording.run.rules.name,
        "tree": write_outline(tree) if tree else None,
    }
    try:
        history = History(recording.run, recording.facts)
        answers = Report(history)
        if to == "html" or only_rules or not (after or why or why_not):
            data["firings"] = answers.firings(_several(only_rules), _several(only_predicates))
        questions: list[tuple[str, str | None, Callable[[str], object]]] = [
            ("state", after, partial(answers.state_after, predicates=_several(only_predicates))),
            ("why", why, answers.why),
            ("why_not", why_not, answers.why_not),
        ]
        data |= {key: answer(question) for key, question, answer in questions if question}
    except RewriteFault as fault:
        raise InputError(f"explaining this {fault}") from None
    if history.is_cut:
        messages.append(Notice(f"the trace ends at the limit of {limits.TRACED_STEPS:,} firings"))
    data["messages"] = list(map(str, messages))
    with open_target(output) as stream:
        if to == "html":
            trees = {
                "Tree": tree,
                "Tree before the rules": subject if isinstance(subject, Sentence) else None,
            }
            stream.write(as_html(data, recording.facts, answers.names, trees))
        else:
            stream.write(
                as_text(data)
                if to == "text"
                else json.dumps(data, ensure_ascii=False, indent=2) + "\n"
            )
        stream.flush()
    for message in messages:
        report(message)
    return data


def _several(names: Collection[str]) -> Collection[str]:
    return [names] if isinstance(names, str) else names
