"""The packed parser beside a solver that enumerates trees, on generated grammars."""

import pytest

from tests.support import agreement_grammar
from tests.support.marks import IS_WHOLE_RUN
from tests.support.naive_lfg import canonical_readings, generate, solve
from transfer.errors import ignore_message
from transfer.grammar.exporting.writer import write_parse
from transfer.grammar.loading import load_parser

# The seeds 17, 30, 57 and 119 have each shown a fault.
SEEDS = [*range(120 if IS_WHOLE_RUN else 16), *([] if IS_WHOLE_RUN else [17, 30, 57])]


def parser_of(text, folder):
    path = folder / "grammar.lfg"
    path.write_text(text, encoding="utf-8")
    return load_parser(path, ignore_message)


@pytest.mark.parametrize("seed", SEEDS)
def test_counts_and_f_structures_agree(seed, tmp_path):
    case = generate(seed)
    parser = parser_of(case.text, tmp_path)
    assert case.sentences
    for sentence in case.sentences:
        expected, parse = solve(case, sentence), parser.parse(sentence)
        counts = parse.optimal, parse.unoptimal, parse.is_fragments
        assert counts == (len(expected.optimal), expected.unoptimal, expected.is_fragments)
        if expected.optimal:
            assert canonical_readings(write_parse(parse)) == expected.optimal


def test_attachments_are_packed(tmp_path):
    parser = parser_of(agreement_grammar.lfg_text(), tmp_path)
    parses = {phrases: parser.parse(agreement_grammar.sentence(phrases)) for phrases in (7, 14, 28)}
    assert parses[14].optimal == 9_694_845
    assert parses[28].optimal == agreement_grammar.readings(28)
    sizes = {phrases: len(write_parse(parse)) for phrases, parse in parses.items()}
    for shorter, longer in ((7, 14), (14, 28)):
        assert parses[longer].edges < 2**2 * parses[shorter].edges
        assert sizes[longer] < 2**3 * sizes[shorter]
