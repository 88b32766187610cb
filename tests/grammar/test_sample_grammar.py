"""The shipped rules make sensible trees of the sample grammar's analyses. Model-labelled."""

import pytest


@pytest.mark.parametrize(
    ("sentence", "tree"),
    [
        (
            "Sandy is seen by Kim",
            "(S (NAME-SB Sandy) (AUX-HD is) (VP-OC (V-HD seen) (PP-SBP (P-AC by) (NAME-NK Kim))))",
        ),
        (
            "Kim and Sandy see dogs",
            "(S (CNP-SB (NAME-CJ Kim) (CONJ-CD and) (NAME-CJ Sandy)) (V-HD see) (N-OA dogs))",
        ),
        (
            "old dogs sleep in parks",
            "(S (NP-SB (A-NK old) (N-NK dogs)) (V-HD sleep) (PP-MO (P-AC in) (N-NK parks)))",
        ),
    ],
)
def test_trees(run, checkout, sentence, tree):
    grammar = checkout / "samples/grammar/toy.lfg"
    done = run("convert", "-", "--grammar", grammar, "--to", "penn", stdin=sentence)
    assert tree in " ".join(done.out.split())
