from collections import Counter
from math import exp

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.trees import sentences, tree
from transfer.stats.chunker import maxent
from transfer.stats.chunker.chunks import Chunks
from transfer.stats.chunker.structural_tags import StructuralTag, decode, encode
from transfer.stats.common.brackets import brackets_of
from transfer.stats.common.heads import Headed, HeadRules
from transfer.stats.common.markov import Trigrams
from transfer.treebank.scheme import load_scheme

TIGER = load_scheme("tiger")
MARKS = {"$,", "$."}


def headed(text):
    return Headed(tree(text) if isinstance(text, str) else text, HeadRules.of_scheme(TIGER))


def shown(brackets):
    return " ".join(
        f"({it.label} {shown(it.children)})" if it.children else it.label for it in brackets
    )


@pytest.mark.parametrize(
    ("text", "relations"),
    [
        ("(PP a/A (AP b/B c/C) d/D)", "1 - 0 +"),
        ("(NP a/A (AP (PP b/B c/C) d/D) e/E)", "1 -- 0 + +"),
        # The 1998 paper's "bei etwa acht Millionen Tonnen"
        ("(PP bei/APPR (AP etwa/ADV (NM acht/CARD Millionen/NN)) Tonnen/NN)", "1 - - 0 ++"),
        ("(NP a/A (NP b/B c/C) (PP d/D e/E))", "1 - 0 = 0"),
        ("(NP a/A b/B) c/C (NP d/D e/E) (NP f/F g/G)", "1 0 1 1 0 1 0"),
    ],
)
def test_the_seven_relations(text, relations):
    tops = brackets_of(headed(text), MARKS)
    tags = encode(tops)
    assert " ".join(it.relation for it in tags) == relations
    assert shown(decode(tags)) == shown(tops)


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["0", "+", "++", "-", "--", "=", "1"]),
            st.sampled_from(["NP", "PP", "--"]),
        ),
        min_size=1,
    ),
    st.booleans(),
)
def test_any_tags_decode_to_brackets_over_all_the_words(tags, as_one):
    def leaves(brackets):
        return [leaf for it in brackets for leaf in (leaves(it.children) or [it.start])]

    tops = decode([StructuralTag("T", *it) for it in tags], as_one)
    assert leaves(tops) == list(range(len(tags)))
    assert len(tops) == 1 or not as_one


SENTENCE = headed(
    "(S SB:(NP MO:nur/ADV NK:die/ART NK:Stadt/NN MNR:(PP AC:am/APPRART NK:Fluss/NN)"
    " RC:(S SB:die@10/PRELS HD:wächst@11/VVFIN)) HD:baut/VVFIN"
    " OA:(CNP CJ:Wege@7/NN CJ:Brücken@9/NN)) ,@8/$,"
)


def test_what_crosses_is_raised_and_marks_are_taken_in():
    assert shown(brackets_of(SENTENCE, MARKS)) == (
        "(S (NP ADV ART NN (PP APPRART NN)) VVFIN (CNP NN $, NN) (S PRELS VVFIN))"
    )


def test_spans_have_no_clauses_and_kernels_end_with_the_noun():
    chunks = Chunks.of([SENTENCE], TIGER)
    assert shown(chunks.spans(SENTENCE, MARKS)) == "(NP ADV ART NN (PP APPRART NN)) (CNP NN $, NN)"
    assert shown(chunks.kernels(SENTENCE, MARKS)) == (
        "ADV (NP ART NN) (PP APPRART NN) VVFIN (CNP NN $, NN) PRELS VVFIN"
    )


@given(sentences())
def test_brackets_cover_each_word_once(sentence):
    def leaves(brackets):
        return [leaf for it in brackets for leaf in (leaves(it.children) or [it.start])]

    assert leaves(brackets_of(headed(sentence), {"a"})) == list(range(len(sentence.tokens)))


def test_there_are_22_patterns():
    assert len(set(maxent.PATTERNS)) == 22


def test_iterative_scaling_nears_the_relative_frequencies(monkeypatch):
    a, b, c = "A\t1\tNP", "B\t0\tNP", "B\t-\tAP"
    counts = Trigrams.of([[a, b]] * 30 + [[a, c]] * 10 + [[b, c, c]] * 5).counts

    def distance(iterations):
        monkeypatch.setattr(maxent, "ITERATIONS", iterations)
        model = maxent.MaxentTrigrams.train(counts)
        shares = Counter({it: exp(model.step(("", a), it)[0]) for it in (a, b, c, "")})
        assert shares.total() == pytest.approx(1, abs=1e-5)
        return abs(shares[b] - 0.75) + abs(shares[c] - 0.25)

    assert distance(1) > distance(3) > distance(60)
    assert distance(60) < 0.02
