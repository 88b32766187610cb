import pytest

from transfer.morphology.lexicon.loading import load_lexicon
from transfer.stats.network.inflection_signs import INFLECTION_COLUMNS, inflection_signs


def signs_by_word(tagged):
    words, tags = zip(*(token.split("/") for token in tagged.split()), strict=True)
    return dict(zip(words, inflection_signs(words, tags, load_lexicon("german")), strict=True))


@pytest.mark.parametrize(
    ("tagged", "word", "cases"),
    [
        ("Den/ART Plan/NN lobt/VVFIN der/ART Rat/NN", "Plan", "Acc"),
        ("Den/ART Plan/NN lobt/VVFIN der/ART Rat/NN", "der", "Nom"),
        ("das/ART Haus/NN der/ART alten/ADJA Stadt/NN", "Stadt", "Dat,Gen"),
        ("mit/APPR der/ART Stadt/NN", "Stadt", "Dat"),
    ],
)
def test_a_word_has_the_cases_that_its_neighbours_leave(tagged, word, cases):
    assert f"cases {cases}" in signs_by_word(tagged)[word]


def test_the_finite_verb_tells_which_noun_can_be_its_subject():
    signs = signs_by_word("Die/ART Stadt/NN loben/VVFIN alle/PIAT Gäste/NN ./$.")
    assert "agrees Acc,Nom False" in signs["Stadt"]
    assert "agrees Acc,Nom True" in signs["Gäste"]
    assert set(map(len, signs.values())) == {INFLECTION_COLUMNS}
