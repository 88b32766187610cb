"""The interactive uses of a model. The German analyses expected here are model-labelled."""

import pytest

from tests.support.trees import tree
from transfer import Sentence, Token, UsageError

# Plaehn and Brants (2000), section 3.
SAMPLE = (
    "Notfalls/ADV müßten/VMFIN Wirtschaftssanktionen/NN an/APPR den/ART Außengrenzen/NN von/APPR "
    "speziellen/ADJA Einheiten/NN durchgesetzt/VVPP werden/VAINF ./$."
)


def labels(guesses):
    return " ".join(it.label for it in guesses)


def test_the_papers_sample_is_tagged(german):
    tokens = tree(SAMPLE).tokens
    assert labels(german.tag([it.word for it in tokens])) == " ".join(it.tag for it in tokens)


@pytest.mark.parametrize(
    ("text", "tags"),
    [
        ("Die Blorkung ist glumpfig .", "ART NN VAFIN ADJD $."),
        ("Kleine Städte wuchsen .", "ADJA NN VVFIN $."),
        (
            "Ich weiß , dass sie morgen in der Stadt arbeiten .",
            "PPER VVFIN $, KOUS PPER ADV APPR ART NN VVFIN $.",
        ),
        ("Sie wollen morgen in der Stadt arbeiten .", "PPER VMFIN ADV APPR ART NN VVINF $."),
        ("„ Hierzulande wusste es niemand “", "$( ADV VVFIN PPER PIS $("),
    ],
)
def test_endings_capitals_word_lists_and_far_context(german, text, tags):
    assert labels(german.tag(text.split())) == tags


def test_case_decides_between_subject_and_object(german):
    sentence = tree("(NP NK:Den/ART NK:Plan/NN) lobt/VVFIN (NP NK:der/ART NK:Rat/NN)")
    found = german.label(sentence, sentence.children()[None])
    assert (found.category.label, labels(found.functions)) == ("S", "OA HD SB")
    assert found.functions[1].grade == "reliable"


def test_a_phrase_has_one_subject(german):
    sentence = tree("Anna/NE sieht/VVFIN Maria/NE")
    assert labels(german.label(sentence, sentence.tokens, "S").functions).count("SB") == 1


def test_daughters_go_by_their_anchors(german):
    # Brants, Skut and Krenn (1997), figure 6.
    sentence = tree("(VP MO:Selbst/ADV HD:besucht/VVPP OA:Sabine@5/NE) hat/VAFIN Peter/NE nie/ADV")
    found = german.label(sentence, sentence.children()[None][::-1])
    assert found.children[0] is sentence.phrases[0]
    assert labels(found.functions) == "OC HD SB MO"


def test_the_inside_of_a_span(german):
    sentence = tree(
        "Er/PPER wohnt/VVFIN in/APPR einem/ART sehr/ADV alten/ADJA Haus/NN der/ART Stadt/NN"
    )
    german.structure(sentence, 2, 9)
    assert str(sentence).replace("--:", "") == (
        "Er/PPER wohnt/VVFIN (PP AC:in/APPR NK:einem/ART NK:(AP MO:sehr/ADV HD:alten/ADJA)"
        " NK:Haus/NN AG:(NP NK:der/ART NK:Stadt/NN))"
    )


def test_accepting_every_suggestion_builds_one_tree(german):
    sentence = tree(SAMPLE)
    while suggestion := german.suggest(sentence):
        suggestion.accept()
    assert [it.category for it in sentence.phrases if not it.parent] == ["S"]
    assert [it.word for it in sentence.tokens if not it.parent] == ["."]
    assert {it.category for it in sentence.phrases} >= {"PP", "VP"}


def test_what_was_rejected_is_never_offered_again(german):
    sentence, rejected = tree(SAMPLE), []
    while suggestion := german.suggest(sentence, rejected):
        assert suggestion.words not in rejected
        rejected.append(suggestion.words)
    assert {frozenset({6, 7, 8}), frozenset({7, 8})} < set(rejected)
    assert not sentence.phrases


def test_suggestions_build_on_what_the_annotator_made(german):
    sentence = tree("(NP NK:Der/ART NK:Rat/NN) tagt/VVFIN (PP AC:im/APPRART NK:Rathaus/NN)")
    assert german.suggest(sentence).children == sentence.children()[None]


def test_untagged_words_get_suggestions_and_stay_untagged(german):
    sentence = Sentence("1", [Token("das"), Token("Haus")])
    assert german.suggest(sentence).category.label == "NP"
    assert [it.tag for it in sentence.tokens] == ["--", "--"]


def test_wrong_requests_are_refused(german):
    sentence = tree("(NP NK:das/ART NK:Haus/NN) brennt/VVFIN")
    with pytest.raises(UsageError, match="no parent"):
        german.label(sentence, sentence.tokens)
    with pytest.raises(UsageError, match="no parent"):
        german.structure(sentence, 5, 9)
    with pytest.raises(UsageError, match="no category XP"):
        german.label(sentence, sentence.tokens[2:], "XP")
    suggestion = german.suggest(sentence)
    suggestion.accept()
    with pytest.raises(UsageError, match="has got a parent"):
        suggestion.accept()
