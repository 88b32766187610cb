"""The input of a case: in a file that it names, or in its own section."""

import io
from itertools import islice

from transfer.errors import InputError, Place, Warn
from transfer.prolog.atoms import with_iso_escapes
from transfer.regression.cases import Case, Section, is_content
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
    if "fstructure" in text or kind:
        if kind in (BARE_FACTS, XLE_EXPORT, None):
            # All sections of a case have the same escapes: those of rules.
            text = with_iso_escapes(text)
        return _wanted_sentence(TextFile(io.BytesIO(text.encode()), str(case.path)), case, warn)
    return read_outline(section.content(), Place(str(case.path), section.line))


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
