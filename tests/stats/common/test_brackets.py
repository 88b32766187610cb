from hypothesis import given

from tests.support.brackets import MARKS, SENTENCE, headed, shown
from tests.support.trees import sentences
from transfer.stats.common.brackets import to_brackets


def test_what_crosses_is_raised_and_marks_are_taken_in():
    assert shown(to_brackets(SENTENCE, MARKS)) == (
        "(S (NP ADV ART NN (PP APPRART NN)) VVFIN (CNP NN $, NN) (S PRELS VVFIN))"
    )


@given(sentences())
def test_brackets_cover_each_word_once(sentence):
    def leaves(brackets):
        return [leaf for it in brackets for leaf in (leaves(it.children) or [it.start])]

    assert leaves(to_brackets(headed(sentence), {"a"})) == list(range(len(sentence.tokens)))
