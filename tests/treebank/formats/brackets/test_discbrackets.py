import pytest

from tests.support.corpora import BRACKETS, EXPORT
from tests.support.trees import words

EXPECTED = "--:(S --:(VP --:a/A --:c/C) --:b/B) --:./$("


@pytest.mark.parametrize(
    "line",
    [
        "(ROOT (S (VP (A 0=a) (C 2=c)) (B 1=b)) ($[ 3=.))",
        "(VROOT(S(VP(A 1)(C 3))(B 2))($( 4))\ta b c .",
        "(TOP (S (B 1) (VP (A 0) (C 2))) ($[ 3)) a b c .",
        "( (S\n   (VP (A 0=a) (C 2=c))\n   (B 1=b))\n  ($( 3=.)\n)",
    ],
)
def test_the_dialects(read, messages, line):
    assert [(it.id, str(it)) for it in read(f"{line}\n\n{line}")] == [
        ("1", EXPECTED),
        ("2", EXPECTED),
    ]
    assert not messages


def test_plain_brackets_and_labels_with_hyphens(read):
    assert str(read("(R-SIMPX (A 1984) (B b=c))")[0]) == "--:(R-SIMPX --:1984/A --:b=c/B)"


def test_written_as_read(converted, read, messages):
    assert converted(BRACKETS, "discbrackets") == BRACKETS
    assert words(read(BRACKETS)[0]) == ["Käse", "will", "Jörg", "essen", ")"]
    assert not messages


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("(S (A 0=a) (B 1=b)", "a bracket is not closed"),
        ("(S (A 0=a)) (B 1=b))", "brackets follow the end"),
        ("(S (A 0=a) (B 2=b))", "no leaf has the index 1"),
        ("(S (A 0=a) (B 0=b))", "no leaf has the index 1"),
        ("(S (A 0=a) (B b))", "some leaves are index=word"),
        ("(S (A 0=a) (B 1=b) (C 2=c) (D 3=d) (E 4=))", "some leaves are index=word"),
        ("(S (A 0=a) 1=b)", "'1=b' is not alone under a tag"),
        ("(S (A 0=a b))", "'0=a' is not alone under a tag"),
        ("(S (A 0=a) (NP))", "the phrase NP has no children"),
        ("(S (A 0) (B 1))\ta", "the tree has 2 leaves, and 1 words follow"),
        ("no tree", "a tree begins with '('"),
    ],
)
def test_a_faulty_tree_costs_no_other(read, messages, line, cause):
    assert [it.id for it in read(f"(S (A 0=a))\n{line}\n(S (A 0=a))")] == ["1", "3"]
    assert [it.startswith(f"in:2: error: {cause}") for it in messages] == [True]


def test_each_loss_is_said_once(converted, messages):
    converted(EXPORT + EXPORT.replace("12", "13").replace("EE01", "F"), "discbrackets")
    assert sorted(it.split("cannot hold ")[1].split(";")[0] for it in messages) == [
        "attributes",
        "comments",
        "edge labels",
        "editor, date and origin",
        "lemmas",
        "morphology",
        "secondary edges",
        "sentence ids",
        "the corpus header",
    ]
