"""The sets' own cases are collected from rules/cases. These tests hold the sets as wholes."""

import pytest

import transfer
from transfer.rewrite.reading.rule_files import shipped_sets


@pytest.mark.parametrize("name", shipped_sets())
def test_check_finds_nothing(name):
    review = transfer.check(name)
    assert (list(map(str, review.findings)), review.assumed) == ([], [])


@pytest.mark.parametrize("name", shipped_sets())
def test_a_new_project_is_clean_and_passes(name, tmp_path):
    rules, _ = transfer.init(tmp_path / "mine", base=name)
    assert transfer.check(rules).findings == []
    assert [it.status for it in transfer.run_cases(tmp_path).results] == ["passed"]


@pytest.mark.parametrize("name", ["flatten", "german", "negra"])
def test_each_rule_fires_in_some_case(name):
    coverage = transfer.run_cases(name).coverage
    assert coverage
    assert [it.place for it in coverage if not it.firings] == []


@pytest.mark.parametrize(
    ("name", "language"), [("german", "de"), ("english", "en"), ("norwegian", "nb")]
)
def test_check_finds_nothing_with_real_exports_as_samples(data, name, language):
    assert list(map(str, transfer.check(name, data / "xle" / language).findings)) == []
