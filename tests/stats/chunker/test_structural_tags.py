import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.brackets import MARKS, headed, shown
from transfer.stats.chunker.structural_tags import StructuralTag, decode, encode
from transfer.stats.common.brackets import to_brackets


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
    tops = to_brackets(headed(text), MARKS)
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
