"""Scoring the dependencies that a file gives."""

import pytest

import transfer
from tests.support.columns import links
from tests.support.corpora import CONLLU


def test_given_dependencies_are_scored(write, read):
    assert links(read(CONLLU)[0]) == ["in case Haus", "dem det Haus", "Haus nmod Käse"]
    figures = transfer.evaluate(write("a", CONLLU), write("b", CONLLU.replace("4\tdet", "2\tdet")))
    counts = figures["dependencies"]["labelled"]
    assert (counts["gold"], counts["matched"]) == (3, 2)


@pytest.mark.parametrize(
    ("changed", "expected"),
    [("4\tdet", (100, 100)), ("4\tamod", (100, 0)), ("2\tdet", (0, 0)), ("_\t_", (0, 0))],
)
def test_an_exact_match_without_phrases_has_the_same_heads(write, changed, expected):
    figures = transfer.evaluate(write("a", CONLLU), write("b", CONLLU.replace("4\tdet", changed)))
    assert (figures["exact_match"], figures["exact_match_with_functions"]) == expected
