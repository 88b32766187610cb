from tests.support.brackets import MARKS, SENTENCE, TIGER, shown
from transfer.stats.chunker.chunks import Chunks


def test_spans_have_no_clauses_and_kernels_end_with_the_noun():
    chunks = Chunks.for_treebank([SENTENCE], TIGER)
    assert shown(chunks.spans(SENTENCE, MARKS)) == "(NP ADV ART NN (PP APPRART NN)) (CNP NN $, NN)"
    assert shown(chunks.kernels(SENTENCE, MARKS)) == (
        "ADV (NP ART NN) (PP APPRART NN) VVFIN (CNP NN $, NN) PRELS VVFIN"
    )
