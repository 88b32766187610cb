"""The input of a case: in a file that it names, or in its own section."""

import io
from dataclasses import replace
from itertools import islice

from transfer.errors import InputError, Place, Warn
from transfer.lfg.export import Export
from transfer.prolog.atoms import unquote_exported, unquote_iso
from transfer.regression.cases import Case, Section, is_content
from transfer.regression.escapes import respelled
from transfer.sources.detection import BARE_FACTS, XLE_EXPORT, Detector
from transfer.sources.rule_inputs import RuleInput, pick_sentence, rule_inputs_among
from transfer.sources.source import Source
from transfer.system.decoding import TextFile
from transfer.system.files import open_text
from transfer.system.input_options import InputOptions
from transfer.treebank.formats.outline import read_outline


def input_of(case: Case, warn: Warn, options: InputOptions) -> RuleInput:
    """Raises `InputError` or `UsageError`."""
    if "input" in case.fields:
        with open_text(
            case.path.parent / case.fields["input"], warn, options.for_side_files()
        ) as file:
            return _wanted_sentence(file, case, warn)
    section = case.sections["input"]
    text = _text_in_place(section)
    kind = Detector(BARE_FACTS).recognised_kind(text)
    if not kind and "fstructure" not in text:
        return read_outline(section.content(), Place(str(case.path), section.line))
    if kind not in (BARE_FACTS, XLE_EXPORT, None):
        return _sentence_in_text(text, case, warn)
    unquote_in_file = unquote_iso if kind == BARE_FACTS else unquote_exported
    with respelled(text, str(case.path), unquote_in_file, warn) as terms:
        rule_input = _sentence_in_text(terms, case, warn)
    if isinstance(rule_input, Export) and terms != text:
        return _with_span_as_written(rule_input, text)
    return rule_input


def _with_span_as_written(export: Export, text: str) -> Export:
    """So that later errors quote the user's lines, which have the same numbers."""
    start = len("\n".join(text.split("\n")[: export.span.line - 1]))
    span = replace(export.span, text=text, start=start, end=len(text), first_line=1)
    return replace(export, span=span)


def _sentence_in_text(text: str, case: Case, warn: Warn) -> RuleInput:
    return _wanted_sentence(TextFile(io.BytesIO(text.encode()), str(case.path)), case, warn)


def _text_in_place(section: Section) -> str:
    """With blank lines for all else in the file, so that messages give true line numbers."""
    lines = [line if is_content(line) or line.startswith("%%") else "" for line in section.lines]
    return "\n" * section.line + "\n".join(lines)


def _wanted_sentence(file: TextFile, case: Case, warn: Warn) -> RuleInput:
    rule_inputs = rule_inputs_among(Source.of(file, also=BARE_FACTS).items(warn))
    if "sentence" in case.fields:
        return pick_sentence(rule_inputs, case.fields["sentence"])
    first_two = list(islice(rule_inputs, 2))
    if len(first_two) > 1:
        raise InputError("the input has several sentences; name one by 'sentence: ID'", case.place)
    return pick_sentence(first_two, None)
