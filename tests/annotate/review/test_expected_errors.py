"""With -s, this prints how well the estimate agrees with the errors in real parses.

TIGER_TRANSFER_WHOLE=1 gives the figures of all sentences.
"""

from statistics import correlation, mean

import pytest

import transfer
from tests.support.annotating import TREES
from tests.support.marks import whole_run_only
from tests.support.trees import tree
from transfer.annotate.edits import comments
from transfer.annotate.review.comparing.settling import Settlement
from transfer.annotate.review.standing import read_standing
from transfer.annotate.storage.treebank import Treebank

FILES = ["c.export", "c.xml"]


def estimates(path):
    treebank = Treebank(path)
    return [read_standing(it.text, treebank.dialect).expected_errors for it in treebank.entries]


def commented(comment="", first_word=""):
    sentence = tree(f"{TREES[0]} ./$.")
    sentence.comment, sentence.tokens[0].comment = comment, first_word
    return sentence


@pytest.mark.parametrize("name", FILES)
def test_each_mark_adds_its_chance(treebank, name):
    marks = {
        "": 0,
        "doubtful: tag": 0.1,
        "unreliable: edge; doubtful: tag, attachment": 0.6,
        "doubtful: morphology": 0.5,
        "review: PD or MO": 0.5,
        "NP: review: PD or MO": 0,
    }
    found = estimates(treebank(name, *[commented(first_word=it) for it in marks]))
    assert found == pytest.approx([7 / 40 + it for it in marks.values()])


@pytest.mark.parametrize("name", FILES)
def test_the_origin_tells_how_good_the_unmarked_nodes_are(treebank, name):
    origins = {
        "statistical": 1,
        "packed: took the reading (A2) by decisions, other readings were left out": 1,
        "packed: took the reading (A2) by the model, other readings were left out": 2,
        "mixed: the model completed the grammar's parts": 2,
        "ambiguous: took the first reading (A1), other readings were left out": 4,
    }
    found = estimates(treebank(name, *map(commented, origins)))
    assert found == pytest.approx([it * 7 / 40 for it in origins.values()])


@pytest.mark.parametrize("name", [*FILES, "c.export3"])
def test_what_is_missing_counts_in_full(treebank, name):
    steps = [
        "Hans/-- sieht/-- es/-- ./--",
        "Hans/NE sieht/VVFIN es/PPER ./$.",
        "(S SB:Hans/NE HD:sieht/VVFIN) es/PPER ./$.",
        "(S SB:Hans/NE HD:sieht/VVFIN OA:es/PPER) ./$.",
    ]
    assert [int(it) for it in estimates(treebank(name, *steps))] == [7, 2, 1, 0]


def test_it_falls_as_the_annotator_works(desk, treebank):
    at = desk(treebank("c.export", commented("statistical", "unreliable: tag; doubtful: edge")))
    seen = [at.view["expected_errors"]]
    at.edit("relabel", "Hans", field="tag", value="NN")
    seen.append(at.view["expected_errors"])
    at.edit("confirm_doubtful")
    seen.append(at.view["expected_errors"])
    at.edit("status", value="confirmed")
    assert [*seen, at.view["expected_errors"]] == [0.675, 0.275, 0.175, 0]


def without_inflection(sentence):
    """Few of the gold trees have lemmas and morphology."""
    for token in sentence.tokens:
        token.lemma = token.morph = "--"
        for aspect in comments.marks_on(token).keys() & {"lemma", "morph"}:
            comments.remove_mark(token, aspect)
    return sentence


def measured(gold_path, path):
    """An error is a difference from the gold tree, as a comparison lists it."""
    as_shown = [f"{it:.1f}" for it in estimates(path)]
    gold, trees = (list(map(without_inflection, transfer.trees(it))) for it in (gold_path, path))
    transfer.write_trees(trees, plain := path.with_name("plain.export"))
    expected = estimates(plain)
    true = [len(Settlement(*pair).differences) for pair in zip(trees, gold, strict=True)]
    figures = {
        "rank correlation": correlation(ranks(expected), ranks(true)),
        "of length": correlation(ranks([len(it.tokens) for it in trees]), ranks(true)),
        "mean expected": mean(expected),
        "mean true": mean(true),
        "ties in 30": tied(estimates(path)[:30]),
        "as shown": tied(as_shown[:30]),
    }
    print(len(trees), "sentences:", {name: round(it, 2) for name, it in figures.items()})
    return figures


def ranks(values):
    ordered = sorted(values)
    return [ordered.index(it) + (ordered.count(it) - 1) / 2 for it in values]


def tied(values):
    return sum(values.count(it) > 1 for it in values)


def test_on_parsed_newspaper_text(pcc, sample, tmp_path):
    gold, parsed = tmp_path / "gold.export", tmp_path / "parsed.export"
    transfer.write_trees(sample(pcc), gold)
    transfer.parse(gold, parsed)
    figures = measured(gold, parsed)
    assert figures["rank correlation"] > max(0.7, figures["of length"] + 0.05)
    assert 2 / 3 < figures["mean expected"] / figures["mean true"] < 3 / 2
    assert figures["ties in 30"] <= 10


@whole_run_only
def test_on_a_third_of_it_by_the_grammar(pcc, tmp_path, write):
    gold, converted = tmp_path / "gold.export", tmp_path / "converted.export"
    transfer.write_trees(pcc[::3], gold)
    lines = [" ".join(token.word for token in it.tokens) for it in pcc[::3]]
    text = write("text.txt", "\n".join(lines))
    transfer.convert(text, converted, grammar="german", form="tokens", report=str)
    figures = measured(gold, converted)
    assert figures["rank correlation"] > figures["of length"]
    assert 1 / 2 < figures["mean expected"] / figures["mean true"] < 2
