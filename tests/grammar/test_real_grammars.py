"""Other people's grammars, and the counts that XLE recorded for them."""

from collections import Counter

import pytest

import transfer
from tests.support.french_verbs import frgramm_with_morphology
from transfer.errors import RuleError, ignore_message


def statuses(folder, lower_case):
    suite = transfer.run_cases(folder, lower_case=lower_case, report=ignore_message)
    return Counter(result.status for result in suite.results)


@pytest.mark.parametrize(
    ("repository", "lower_case", "sentences"),
    [
        ("lesson3", False, 36),
        ("lesson4", False, 38),
        ("lesson6", True, 31),
        ("lfg-portuguese-grammar", True, 160),
    ],
)
def test_the_recorded_counts(outside, repository, lower_case, sentences):
    assert statuses(outside / repository, lower_case) == {"passed": sentences}


def test_the_recorded_counts_with_sublexical_rules(outside, tmp_path):
    assert statuses(frgramm_with_morphology(outside, tmp_path), True) == {"passed": 436}


@pytest.mark.parametrize(
    ("root", "finding"),
    [
        ("BrGram/config.lfg", "the category Ptcp_BASE has neither"),
        ("PyLFG/grammars/xle/EN/eng-pargram.lfg", "templates of this file are never used"),
        (
            "xleplusglue/grammars/fracas_inference_grammar/main_fracas_grammar.lfg",
            "the template TRANS is not defined",
        ),
        ("LFG2022-computational-grammar/restructuring.lfg", "the category AP has neither"),
        ("VaLexPB/config.lfg", "PER is used only once; did you mean PERS?"),
    ],
)
def test_the_others_load_and_have_a_readable_list_of_findings(outside, root, finding):
    findings = transfer.check(outside / root).findings
    assert not any(isinstance(each, RuleError) for each in findings)
    assert any(finding in each.cause for each in findings)
    assert len(findings) < 50
