"""SWI-Prolog runs a translation of the shipped sets, and must leave the same facts."""

import pytest

import transfer
from tests.support.prolog_peer import disagreements, facts_of, prolog
from transfer.regression.cases import read_cases
from transfer.regression.running import Runner


def agrees(folder, name, inputs):
    rules = transfer.load_rules(name)
    with prolog(folder, rules, inputs) as run:
        assert disagreements(run, rules, inputs) == []
        assert not run("gives(0, [])")


def test_on_the_german_cases(checkout, tmp_path):
    runner = Runner(None, print)
    cases = [it for path in checkout.glob("rules/cases/german/*.cases") for it in read_cases(path)]
    agrees(tmp_path, "german", [runner.run(it)[1].facts for it in cases])


@pytest.mark.parametrize("name", ["german", "pargram", "norwegian"])
def test_on_the_real_exports(data, tmp_path, name):
    agrees(tmp_path, name, facts_of(sorted(data.glob("xle/*/*.pl"))))
