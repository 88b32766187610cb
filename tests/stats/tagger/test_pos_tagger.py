from dataclasses import replace

import pytest

import transfer
from tests.support.marks import whole_run_only
from transfer import Sentence, Token
from transfer.stats.common.reliability import RELIABLE
from transfer.stats.language import load_language
from transfer.stats.tagger.pos_tagger import PosTagger

# Model-labelled. It shows the tags, and hardly any of the words that are tested.
TREEBANK = """
    Die/ART alte/ADJA Lehrer:in/NN wohnt/VVFIN in/APPR Ulm/NE ./$.
    Er/PPER hat/VAFIN nicht/PTKNEG gelacht/VVPP ,/$, weil/KOUS er/PPER gehen/VVINF will/VMFIN ./$.
    Hör/VVIMP jetzt/ADV auf/PTKVZ und/KON sei/VAIMP brav/ADJD !/$.
"""


def tagged(line):
    pairs = [item.rsplit("/", 1) for item in line.split()]
    return Sentence("1", [Token(word, tag=tag) for word, tag in pairs])


def trained(**changes):
    sentences = [tagged(line) for line in TREEBANK.strip().splitlines()]
    return PosTagger.train(sentences, replace(load_language("german"), **changes))[0]


def tags(tagger, words):
    return [guess.label for guess in tagger.tag(words)]


@pytest.fixture(scope="module")
def tagger():
    return trained()


@pytest.mark.parametrize(
    "line",
    [
        "Peter/NE kauft/VVFIN Äpfel/NN und/KON Maria/NE Birnen/NN ./$.",
        "Mach/VVIMP die/ART Tür/NN zu/PTKVZ !/$.",
        "Gib/VVIMP mir/PPER das/ART Salz/NN !/$.",
        "Kommt/VVIMP schnell/ADJD !/$.",
        "Kommt/VVFIN er/PPER doch/ADV noch/ADV !/$.",
        "Schöne/ADJA Ferien/NN !/$.",
        "REGIERUNG/NN WILL/VMFIN DIE/ART STEUERN/NN SENKEN/VVINF",
        "Er/PPER wußte/VVFIN ,/$, daß/KOUS der/ART Fluß/NN naß/ADJD ist/VAFIN ./$.",
        "Sie/PPER hat/VAFIN ge\u00adar\u00adbeitet/VVPP ./$.",
    ],
)
def test_the_advisers_know_what_the_treebank_lacks(tagger, line):
    tokens = tagged(line).tokens
    assert tags(tagger, [token.word for token in tokens]) == [token.tag for token in tokens]


@pytest.mark.parametrize("sources", [{"analyser": "german"}, {"library": "hanta-german"}])
def test_one_adviser_will_do(sources):
    assert tags(trained(sources=sources), ["Peter", "schläft", "!"]) == ["NE", "VVFIN", "$."]


@pytest.mark.parametrize("word", ["", " ", "\u00ad", "İ", "😀", "1997", "``", "a-" * 5000])
def test_any_word_gets_one_of_the_treebanks_tags(tagger, word):
    assert set(tags(tagger, [word, "und", word])) <= tagger.tnt.tags


def test_a_given_tag_stays(tagger):
    assert tagger.tag(["Mach", "zu", "!"], ["NE", None, None])[0].label == "NE"


def test_training_sees_words_without_gender_marks(tagger):
    assert "Lehrerin" in tagger.tnt.lexicon.counts


def test_a_tagger_is_loaded_as_it_was_trained_whatever_the_language_has(tagger):
    words = ["Peter", "kauft", "Äpfel", "."]
    plain = trained(sources={})
    assert list(plain.dump()) == ["tnt", "second_look"]
    assert plain.tag(words) != tagger.tag(words)
    for original in (plain, tagger):
        loaded = PosTagger.load(original.dump(), load_language("german"))
        assert loaded.tag(words) == original.tag(words)


@whole_run_only
def test_accuracy_and_reliability_on_other_peoples_text(data):
    tagger, _ = PosTagger.train(list(transfer.trees(data / "squoia-de")), load_language("german"))
    outcomes = []
    for sentence in transfer.trees(data / "pcc-dev", report=str):
        guesses = tagger.tag([token.word for token in sentence.tokens])
        for token, guess in zip(sentence.tokens, guesses, strict=True):
            outcomes.append((guess.grade, guess.label == token.tag))
    reliable = [is_right for grade, is_right in outcomes if grade == RELIABLE]
    assert sum(is_right for _, is_right in outcomes) > 0.97 * len(outcomes)
    assert sum(reliable) > 0.995 * len(reliable) > 0.8 * len(outcomes)


@pytest.mark.parametrize("alias", ["PAV", "PROP"])
def test_advice_comes_under_the_treebanks_own_names_for_tags(alias):
    lines = [*TREEBANK.strip().splitlines(), f"Er/PPER denkt/VVFIN daran/{alias} ./$."]
    tagger, _ = PosTagger.train(list(map(tagged, lines)), load_language("german"))
    for word in ("Deshalb", "Damit", "Dabei"):
        assert tags(tagger, [word, "wohnt", "er", "in", "Ulm", "."])[0] == alias
