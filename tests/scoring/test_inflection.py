"""Lemmas and features are scored in whatever notation the gold standard has."""

import pytest

from transfer.scoring.evaluation import Evaluation
from transfer.scoring.features import features_of
from transfer.scoring.units import ScoringOptions
from transfer.treebank.sentence import Sentence, Token

DATIVE = {"case": "Dat", "number": "Sg", "gender": "Fem"}
FINITE = {"person": "3", "number": "Pl", "tense": "Past", "mood": "Subj"}


def scored(gold, system):
    evaluation = Evaluation(ScoringOptions())
    evaluation.add(Sentence("1", gold), Sentence("1", system))
    return evaluation.figures()


def words(*morphs):
    return [Token("Wort", tag="NN", morph=morph) for morph in morphs]


def counts(agreement):
    return agreement["correct"], agreement["total"]


@pytest.mark.parametrize(
    ("morph", "features"),
    [
        ("Dat.Sg.Fem", DATIVE),
        ("Fem.Dat.Sg.*", DATIVE),
        ("Dat|Sg|Fem", DATIVE),
        ("number=sg|case=dat|gender=fem", DATIVE),
        ("Case=Dat|Definite=Def|Gender=Fem|Number=Sing|Number[psor]=Plur", DATIVE),
        ("dsf", DATIVE),
        ("3.Pl.Past.Konj", FINITE),
        ("3pkt", FINITE),
        ("Mood=Sub|Number=Plur|Person=3|Tense=Past|VerbForm=Fin", FINITE),
        ("case=*|number=pl", {"number": "Pl"}),
        ("Psp", {"form": "Psp"}),
        ("*.*.*", {}),
        ("--", {}),
    ],
)
def test_each_notation_gives_the_same_features(morph, features):
    assert features_of(Token("Wort", morph=morph)) == features


def test_attributes_are_features():
    attributes = {"case": "Dat", "number": "Sg", "gender": "Fem", "tense": "--", "person": "*"}
    assert features_of(Token("Wort", attributes=attributes)) == DATIVE


def test_a_gold_star_asks_nothing_and_the_systems_is_wrong():
    figures = scored(
        words("Nom.Pl.*", "Nom.Pl.Fem", "Acc.Sg.Fem", "*.*.*", "--"),
        words("Nom.Pl.Fem", "Nom.Pl.*", "--", "Nom.Sg.Fem", "Nom.Sg.Fem"),
    )
    assert counts(figures["all_features"]) == (1, 3)
    by_feature = {name: counts(agreement) for name, agreement in figures["by_feature"].items()}
    assert by_feature == {"case": (2, 3), "number": (2, 3), "gender": (0, 2)}
    assert counts(figures["morphology"]) == (0, 4)


def test_tags_in_two_notations_are_compared_by_their_features():
    figures = scored(
        words("case=dat|number=sg", "Gender=Masc,Neut", "case=gen|number=sg"),
        words("Dat.Sg.Fem", "Dat.Sg.Neut", "Dat.Sg.Fem"),
    )
    assert counts(figures["morphology"]) == counts(figures["all_features"]) == (2, 3)


def test_the_gold_tag_tells_the_class_of_a_lemma():
    rows = [
        ("ihn", "PPER", "er", "ihn"),
        ("ist", "VAFIN", "sein", "sein"),
        ("Bäume", "NN", "Baum", "Bäume"),
        ("Ulm", "NE", "--", "Ulm"),
    ]
    figures = scored(
        [Token(word, tag=tag, lemma=lemma) for word, tag, lemma, _ in rows],
        [Token(word, tag="XY", lemma=lemma) for word, _, _, lemma in rows],
    )
    assert counts(figures["lemmas"]) == (1, 3)
    assert counts(figures["open_class_lemmas"]) == (1, 2)
    by_class = {name: counts(agreement) for name, agreement in figures["lemmas_by_class"].items()}
    assert by_class == {"nouns": (0, 1), "verbs": (1, 1)}
