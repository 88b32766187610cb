import pytest
from hypothesis import given

import transfer
from tests.support.trees import link, sentences, tree
from transfer.scoring.differences import changes_between

BASE = "(S SB:(NP NK:die/ART NK:Katze/NN) HD:schläft/VVFIN MO:hier/ADV) ./$."


def changes(first, second):
    return list(map(str, changes_between(first, second)))


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("NN", "NE", ["~ tag of Katze (2): NN -> NE"]),
        (
            "SB:(NP",
            "OA:(PP",
            ["~ category of NP [die Katze]: NP -> PP", "~ edge of NP [die Katze]: SB -> OA"],
        ),
        (
            ") ./$.",
            " ./$.)",
            ["~ parent of . (5): the virtual root -> S [die Katze schläft hier .]"],
        ),
        ("MO:hier/ADV", "MO:(AVP MO:hier/ADV)", ["+ phrase MO:AVP [hier]"]),
        (
            "NN) HD:schläft/VVFIN MO:hier/ADV",
            "NN MNR:hier@4/ADV) HD:schläft/VVFIN",
            [
                "~ edge of hier (4): MO -> MNR",
                "- phrase SB:NP [die Katze]",
                "+ phrase SB:NP [die Katze | hier]",
            ],
        ),
    ],
)
def test_changes(old, new, expected):
    assert changes(tree(BASE), tree(BASE.replace(old, new))) == expected


def test_secondary_edges_and_comments():
    first, second = tree(BASE), tree(BASE)
    link(first.tokens[3], "MNR", first.phrases[1])
    second.tokens[0].comment = "check"
    assert changes(first, second) == [
        "~ comment of die (1): '' -> 'check'",
        "- secondary MNR from NP [die Katze] to hier (4)",
    ]


@given(sentences(), sentences())
def test_no_change_is_found_just_if_the_trees_are_the_same(first, second):
    assert changes(first, first) == []
    if len(first.tokens) == len(second.tokens):
        for one, other in zip(first.tokens, second.tokens, strict=True):
            other.word, other.tag, other.lemma, other.morph = (
                one.word,
                one.tag,
                one.lemma,
                one.morph,
            )
        assert str(first) == str(second) or changes(first, second)


def test_diff_lists_only_the_sentences_that_differ(treebank):
    first, second = treebank("a", "x/A", "y/A", "z/A"), treebank("b", "x/A", "y/B")
    assert list(map(str, transfer.diff(first, second))) == [
        "sentence 2: y\n  ~ tag of y (1): A -> B",
        "sentence 3: z\n  ! it is only in the first",
    ]
    assert [it.first.id for it in transfer.diff(first, second, ignore=["tag"])] == ["3"]


def test_comment_lines_and_attributes():
    first, second = tree("(NP a/T)"), tree("(NP a/T)")
    first.remarks, second.phrases[0].attributes = [(0, "%% check")], {"morph": "Acc", "id": "x"}
    assert changes(first, second) == [
        "~ attribute of NP [a]: morph=-- -> morph=Acc",
        "~ comment of the sentence: 'check' -> ''",
    ]
