import gzip
import pickle

import pytest

from transfer.morphology.library import BOUNDARY, LIBRARIES, load_library


@pytest.fixture(scope="module")
def library():
    return load_library("hanta-german")


def likeliest(probabilities):
    return max(probabilities, key=probabilities.get)


def test_frequent_words_are_looked_up_in_either_spelling(library):
    assert likeliest(library.frequencies("muss")) == "VMFIN"
    assert library.frequencies("dass") == library.frequencies("daß")
    assert library.frequencies("Quastenflossers") == {}


def test_a_capital_counts_unless_it_may_be_the_sentences(library):
    assert likeliest(library.frequencies("Sollen", is_first=True)) == "VMFIN"
    assert likeliest(library.frequencies("Fragen")) == "NN"
    assert likeliest(library.frequencies("fragen")) in ("VVFIN", "VVINF")


@pytest.mark.parametrize(
    ("word", "tag"),
    [("wegzuräumen", "VVIZU"), ("Verschnörkelung", "NN"), ("Ur" * 50_000 + "heberschaft", "NN")],
    ids=["verb", "noun", "endless"],
)
def test_rare_words_are_analysed(library, word, tag):
    guesses = library.guesses(word)
    assert likeliest(guesses) == tag
    assert sum(guesses.values()) == pytest.approx(1)


def test_the_tags_that_follow_two_others(library):
    assert likeliest(library.followers(BOUNDARY, BOUNDARY)) == "ART"
    assert likeliest(library.followers("ART", "ADJA")) == "NN"
    assert likeliest(library.followers("VVPP", "$.")) == BOUNDARY
    assert library.followers("ART", "noun") == {}


def test_a_model_in_the_working_directory_is_not_read(tmp_path, monkeypatch):
    (tmp_path / LIBRARIES["hanta-german"]).write_bytes(gzip.compress(pickle.dumps("no model")))
    monkeypatch.chdir(tmp_path)
    assert load_library.__wrapped__("hanta-german").frequencies("und")
