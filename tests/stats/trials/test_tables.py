import json

from tests.support import toy
from tests.support.marks import whole_run_only


@whole_run_only
def test_crossvalidate_prints_the_papers_tables(toy_file, run):
    arguments = "crossvalidate", toy_file, "--folds", 2, "--epochs", 10
    figures = json.loads(run(*arguments, "--json", "--jobs", 2).out)
    assert figures["test_sentences"] == 150
    assert figures["tags"]["total"] == sum(len(it.tokens) for it in toy.treebank(150))
    # Only the articles tell subject from object, and the plain model does not see words.
    assert figures["functions"]["accuracy"] == 100 > 95 > figures["functions"]["plain"]["accuracy"]
    assert figures["trees"]["network, own tags"]["discontinuous"]["f1"] > 90
    assert figures["trees"]["cascade, gold tags"]["discontinuous"]["f1"] == 0
    assert figures["suggestions"]["network and cascade"]["accepted"] > 95
    assert [it["sentences"] for it in figures["curve"]] == [5, 10, 19, 38, 75]
    text = run(*arguments, "--only", "labels,chunks", "--jobs", 1).out
    for title in ("% reliable", "mother Clause", "plain 1997 model", "structural match"):
        assert title in text
    assert "whole trees" not in text
