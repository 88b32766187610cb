"""`trace`: what the rules do with one sentence, and why."""

import json
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from transfer import limits
from transfer.commands.arguments import (
    GrammarName,
    Rules,
    as_list,
    grammar_files,
    optional_rule_set,
    rule_files,
    sources_and_parser,
)
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.conversion.recording import Recording, record
from transfer.conversion.settings import Settings
from transfer.errors import InputError, Notice, Reporter, UsageError, print_message
from transfer.explaining.as_html import as_html
from transfer.explaining.as_text import as_text
from transfer.explaining.report import Data, Report
from transfer.regression.cases import SUFFIX as CASES_SUFFIX
from transfer.regression.running import named_case
from transfer.rewrite.primitives.store import RewriteFault
from transfer.rewrite.tracing.history import History
from transfer.sources.detection import BARE_FACTS
from transfer.sources.rule_inputs import RuleInput, pick_sentence, rule_inputs_among, text_of
from transfer.sources.words import utterances
from transfer.system import clock
from transfer.system.files import PathName
from transfer.system.input_options import InputOptions
from transfer.system.output import (
    Target,
    open_target,
    refuse_overwriting,
    target_suffix,
)
from transfer.treebank.formats.outline import write_outline

FORMAT_VERSION = 1

_FORMATS = ("text", "json", "html")
_FORMATS_BY_SUFFIX = {".json": "json", ".html": "html", ".htm": "html"}


@dataclass(frozen=True, slots=True)
class _Questions:
    only_rules: list[str]
    only_predicates: list[str]
    after: str | None
    why: str | None
    why_not: str | None


def trace(
    source: PathName,
    output: Target = None,
    *,
    rules: Rules | None = None,
    grammar: GrammarName | None = None,
    root: str | None = None,
    form: str | None = None,
    sentence: str | int | None = None,
    only_rules: Collection[str] = (),
    only_predicates: Collection[str] = (),
    after: str | None = None,
    why: str | None = None,
    why_not: str | None = None,
    to: str | None = None,
    time_limit: float | None = limits.SECONDS,
    encoding: str | None = None,
    functions: str | None = None,
    report: Reporter = print_message,
) -> Data:
    """Write what the rules do with one sentence as text, json or html, and return it as data."""
    clock.check_limit(time_limit)
    options = InputOptions(encoding, functions=functions)
    format_name = to or _FORMATS_BY_SUFFIX.get(target_suffix(output), "text")
    if format_name not in _FORMATS:
        raise UsageError(f"unknown format {format_name}; the formats: {', '.join(_FORMATS)}")
    rule_set = optional_rule_set(rules, report, encoding)
    wanted = None if sentence is None else str(sentence)
    sources, parser = sources_and_parser(source, grammar, root, form, report, options, BARE_FACTS)
    if parser:
        [utterance] = parser.checked([pick_sentence(utterances(sources, report), wanted)], report)
        rule_input: RuleInput = pick_sentence([parser.export(utterance, time_limit, report)], None)
        settings = Settings(rule_set)
    elif Path(source).suffix == CASES_SUFFIX:
        rule_input, settings = named_case(Path(source), wanted, rule_set, report, options)
    else:
        rule_input = pick_sentence(rule_inputs_among(sources.items(report)), wanted)
        settings = Settings(rule_set)

    recording = record(rule_input, settings, time_limit, ReadingChoice.of(parser=parser))
    if not recording.run:
        no_rules = UsageError("this input has no rules by default; name some with --rules")
        raise recording.error or no_rules
    helper_files = [*rule_files(recording.run.rules), *grammar_files(parser)]
    refuse_overwriting(output, [*sources.files_read, *helper_files])
    questions = _Questions(as_list(only_rules), as_list(only_predicates), after, why, why_not)
    try:
        with clock.bounded(time_limit, "explaining this"):
            history = History(recording.run, recording.facts)
            explainer = Report(history)
            answers = _answers(explainer, questions, wants_firings=format_name == "html")
    except RewriteFault as fault:
        raise InputError(f"explaining this {fault}") from None

    messages = _messages(recording, history)
    tree = recording.conversion.tree if recording.conversion else None
    data: Data = {
        "format_version": FORMAT_VERSION,
        "sentence": text_of(rule_input),
        "rules": recording.run.rules.name,
        "tree": write_outline(tree) if tree else None,
        **answers,
        "messages": [str(message) for message in messages],
    }
    with open_target(output) as stream:
        if format_name == "html":
            is_filtered = bool(only_rules or (only_predicates and not after))
            stream.write(as_html(data, explainer, recording, is_filtered))
        elif format_name == "json":
            stream.write(json.dumps(data, ensure_ascii=False, indent=2) + "\n")
        else:
            stream.write(as_text(data, has_failed=bool(recording.error)))
        stream.flush()
    for message in messages:
        report(message)
    return data


def _answers(explainer: Report, questions: _Questions, wants_firings: bool) -> Data:
    """With no question, the answer is all the firings."""
    answers: Data = {}
    has_question = questions.after or questions.why or questions.why_not
    if wants_firings or questions.only_rules or not has_question:
        answers["firings"] = explainer.firings(questions.only_rules, questions.only_predicates)
    if questions.after:
        answers["state"] = explainer.state_after(questions.after, questions.only_predicates)
    if questions.why:
        answers["why"] = explainer.why(questions.why)
    if questions.why_not:
        answers["why_not"] = explainer.why_not(questions.why_not)
    return answers


def _messages(recording: Recording, history: History) -> list[Notice | InputError]:
    messages: list[Notice | InputError] = []
    if recording.conversion:
        messages += recording.conversion.notices
    if recording.error:
        messages.append(recording.error)
    if history.is_cut:
        messages.append(Notice(f"the trace ends at the limit of {limits.TRACED_STEPS:,} firings"))
    return messages
