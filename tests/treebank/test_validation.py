import pytest

import transfer
from tests.support import tueba
from tests.support.corpora import export


@pytest.fixture
def findings(write, messages):
    def findings(text, **options):
        path = write("in", text) if isinstance(text, str) else text
        transfer.validate(path, report=messages.append, **options)
        return [str(it).removeprefix(f"{path}:") for it in messages]

    return findings


def test_each_label_outside_the_tag_sets_has_its_place(findings):
    lines = "a NX Nom.Dual SUB 500 OB 500|b VVFIN 3.Sg.* HD 500|#500 SS -- -- 0"
    assert [it.removesuffix(" is not in the scheme tiger") for it in findings(export(lines))] == [
        "2: error: sentence 1: the tag NX of the word 'a'",
        "2: error: sentence 1: the morphology Nom.Dual of the word 'a'",
        "2: error: sentence 1: the edge label SUB of the word 'a'",
        "2: error: sentence 1: the secondary edge label OB of the word 'a'",
        "4: error: sentence 1: the category SS of the phrase #500 (SS)",
    ]


DECLARED = "#BOT WORDTAG\n1 N Y noun\n#EOT WORDTAG\n" + export("a N -- -- 0|b NN -- -- 0")


def test_the_files_own_tag_sets_come_first(findings):
    assert findings(DECLARED) == [
        "6: error: sentence 1: the tag NN of the word 'b' is not declared in the file's header"
    ]


def test_a_given_scheme_comes_before_those(findings):
    assert ["tag N of" in it for it in findings(DECLARED, scheme="tiger")] == [True]


def test_our_own_xml_does_not_make_a_wrong_label_right(findings, converted):
    assert len(findings(converted(export("a NNN -- -- 0"), "tigerxml"))) == 1


def test_tueba_is_recognised(findings, treebank):
    assert findings(treebank("in", tueba.HOTEL, tueba.REPORT)) == []


def test_negras_labels_pass_on_request(findings, treebank):
    path = treebank("in", "(NP GL:Jans/NE NK:Haus/NN)")
    assert findings(path, scheme="negra") == []
    assert len(findings(path)) == 1


@pytest.mark.parametrize(
    ("lines", "finding"),
    [
        (
            "a NN -- SB 500|b NN -- SB 500|#500 S -- -- 0",
            "4: warning: sentence 1: the phrase #500 (S) has 2 edges SB",
        ),
        (
            "a NN -- SB 500|b NN -- -- 500|#500 S -- -- 0",
            "3: warning: sentence 1: the word 'b' has an edge without a label",
        ),
        (
            "a NN -- SB 500 SB 500|#500 S -- -- 0",
            "2: warning: sentence 1: the word 'a' has the same edge twice",
        ),
        (
            "a NN -- SB 500|#500 S -- -- 0 OC 500",
            "3: warning: sentence 1: the phrase #500 (S) has a secondary edge from itself",
        ),
        ("a NN -- SB 500", "2: error: sentence 1: the parent #500 of the word 'a' is missing"),
    ],
)
def test_faults_of_structure(findings, lines, finding):
    assert findings(export(lines)) == [finding]


def test_a_repeated_id(findings):
    assert findings(export("a NN -- -- 0") * 2) == [
        "4: error: sentence 1: an earlier sentence has the same id"
    ]


def test_a_real_treebank_has_no_errors(data):
    found = transfer.validate(data / "pcc-dev", report=str)
    assert (found.sentences, found.errors) == (564, 0)
