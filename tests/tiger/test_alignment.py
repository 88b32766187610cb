"""Tokens that spell their sentence are found without the search, and just where it finds them."""

import random

import pytest

from transfer.tiger import alignment

WORDS = ["a", "A", "ab", "u", "ü", "ß", "ss", "Σ", "a-b", "3", "ﬁ"]
MARKS = [",", ",", ",", ".", ".", "!", ")"]
ODD = ["...", "…", "-", "_,", '"', "a.", "^a", "a b", "İ", "", "\xad"]


@pytest.mark.parametrize(
    ("tokens", "text", "numbers"),
    [
        ("wir|gehen|.", "Wir gehen.", [0, 1, 2]),
        ("ja|,|gut|,|.", "Ja, gut.", [0, 1, 2, 4]),
        ("a|,|,|b|.", "a, b", [0, 1, 3]),
    ],
)
def test_no_search_is_needed(monkeypatch, tokens, text, numbers):
    monkeypatch.delattr(alignment, "_Search")
    assert [found.token for found in alignment.align(tokens.split("|"), text)] == numbers


def test_added_marks_are_left_out_as_the_search_leaves_them_out():
    compared = 0
    for seed in range(4000):
        rng = random.Random(seed)
        kinds = rng.choices([WORDS, MARKS, ODD], [8, 10, 1], k=rng.randint(1, 8))
        tokens = [rng.choice(kind) for kind in kinds]
        written = [token for token in tokens if token in WORDS or rng.random() < 0.6]
        text = "".join(rng.choice(["", " "]) + token for token in written)
        text = rng.choice([text, text.upper()])
        found = alignment._read_off(tokens, text)
        if 0 < len(found) < len(tokens):
            assert found == alignment._Search(tokens, text).run(), (tokens, text)
            compared += 1
    assert compared > 1000
