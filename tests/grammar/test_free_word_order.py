"""A rough German grammar over the built-in analyser, whose tags speak of their word's subject."""

import pytest

from transfer.errors import raise_errors
from transfer.grammar.diagnosis.report import why_not
from transfer.grammar.loading import load_parser
from transfer.grammar.parsing.chart import Chart


@pytest.fixture(scope="module")
def parser(checkout):
    return load_parser(checkout / "tests/benchmarks/free_order.lfg", raise_errors)


def test_agreement_by_tags_needs_no_second_chart(parser, monkeypatch):
    demands = []
    root = Chart.root

    def noting_root(chart, *arguments):
        whole = root(chart, *arguments)
        demands.append(chart.requests)
        return whole

    monkeypatch.setattr(Chart, "root", noting_root)
    assert parser.parse("Die Polizei hat die Straße am Morgen gesperrt.").optimal
    assert demands == [set()]


def test_a_clash_is_found_where_forgiving_everything_is_too_much(parser, monkeypatch):
    monkeypatch.setattr("transfer.grammar.diagnosis.report._SHARE_AT_FIRST", 0.001)
    lines = why_not(parser, parser.parse("Die Kinder schläft."))
    assert lines[0].startswith("NUM is both")
