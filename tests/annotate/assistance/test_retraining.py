"""Retraining on the confirmed sentences."""

import time

import pytest

from transfer.annotate.refusal import RefusalError


@pytest.mark.parametrize("name", ["c.export", "c.xml"])
def test_retraining_learns_from_the_confirmed_sentences_alone(desk, treebank, name):
    trees = [f"(Z L:ein/d R:{it}/n)" for it in ("Haus", "Baum", "Hund")]
    at = desk(treebank(name, *trees, *["(Q L:ein/x R:Tor/x)"] * 5, "ein/-- Tor/--"))
    with pytest.raises(RefusalError, match="no sentence is confirmed"):
        at.session.retrain({})
    for at.key in "123":
        at.edit("status", value="confirmed")
    state = at.session.retrain({})
    while state["training"].strip() and "..." in state["training"]:
        time.sleep(0.1)
        state = at.session.state({})
    assert (state["training"], state["model"]) == ("", f"{name}.model, 3 sentences")
    at.key = "9"
    assert at.edit("network") == "(Z L:ein/d R:Tor/n)"
    assert at.session.first_model({})["model"].startswith("german.model")
