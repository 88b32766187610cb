import pytest

from tests.support.corpora import EXPORT, export
from tests.support.trees import words

GOOD = "ja ITJ -- -- 0"


def test_all_that_a_sentence_holds(read, messages):
    first, second = read(EXPORT)
    assert str(first) == (
        "--:„/$( --:(S OC:(VP OA:Käse/NN HD:essen/VVINF) HD:will/VMFIN SB:Jörg/NE) X:#/XY --:%/XY"
    )
    assert (first.id, first.editor, first.date, first.origin) == ("12", "3", "863208988", "7")
    assert first.comment == "looked at -- twice & more"
    assert first.remarks == [(2, "%% a line of its own")]
    cheese, name = first.tokens[1], first.tokens[3]
    assert (cheese.lemma, cheese.morph) == ("Käse", "Acc.Sg.Masc")
    assert name.secondary == [("SB", cheese.parent)]
    assert (cheese.parent.number, cheese.parent.attributes) == (502, {"morph": "inf"})
    assert (second.id, str(second)) == ("EE01/4", "--:Schluß/NN")
    assert not messages


@pytest.mark.parametrize(
    ("lines", "lemma"),
    [
        ("a T -- HD 500|#500 P -- -- 0", "--"),
        ("a L T -- HD 500|#500 -- P -- -- 0", "L"),
        ("a T -- HD 500 X 500|#500 P -- -- 0", "--"),
        ("#500 P -- -- 0||  a\t\t\tT \t --   HD\t500  ", "--"),
    ],
)
def test_without_a_header_the_columns_tell_the_version(read, lines, lemma):
    [sentence] = read(export(lines).rstrip())
    assert (str(sentence), sentence.tokens[0].lemma) == ("--:(P HD:a/T)", lemma)


def test_a_header_that_the_columns_contradict(read, messages):
    assert [str(it) for it in read("#FORMAT 4\n" + export(GOOD, GOOD))] == ["--:ja/ITJ"] * 2
    assert messages == ["in:2: warning: the header says format 4, and the columns are format 3"]


def test_a_trailing_comment_after_tabs_is_no_secondary_edge(read):
    [sentence] = read(export("a\tT\t--\tHD\t500\t\t\t%% 500|#500 P -- -- 0"))
    assert (sentence.tokens[0].secondary, sentence.tokens[0].comment) == ([], "500")


@pytest.mark.parametrize("word", ["#1", "#2024", "#BOSS", "%", "1%%", "--", "5\xa0000", "a\x85"])
def test_words_that_are_no_markup(read, word):
    assert words(read(export(f"{word} T -- -- 0"))[0]) == [word]


def test_a_space_in_a_word_between_tabs(read):
    [sentence] = read(export("New York\tNE\t--\t--\t0"))
    assert (words(sentence), sentence.tokens[0].tag) == (["New York"], "NE")


def test_a_word_that_is_read_as_a_comment_is_warned_of(read, messages):
    assert words(read(export(f"{GOOD}|%%x\tXY\t--\t--\t0"))[0]) == ["ja"]
    assert messages[0].startswith("in:3: warning: sentence 1: this is read as a comment")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (
            f"{GOOD}|#500 NP -- -- 0",
            "in:6: error: sentence 2: the phrase #500 (NP) has no children",
        ),
        ("a T -- X 501", "in:5: error: sentence 2: the parent #501 of the word 'a' is missing"),
        ("a T -- -- 0 SB 500", "in:5: error: sentence 2: the parent #500"),
        ("a T -- X 500|#500 A -- X 501|#501 B -- X 500", "in:6: error: sentence 2: a cycle"),
        ("a T -- X 500|#500 A -- X 500", "in:6: error: sentence 2: a cycle"),
        ("a T -- X 500|#500 A -- -- 0|#500 B -- -- 0", "in:7: error: sentence 2: there are two"),
        (f"{GOOD}|{GOOD}|a T --", "in:7: error: sentence 2: the columns are not those of format 3"),
        ("", "in:4: error: sentence 2: it has no words"),
        (f"{GOOD}|" * 20_001, "in:4: error: sentence 2: more words and phrases than the limit"),
        (f"{GOOD} %% tiger-transfer 2 {{}}", "in:4: error: a comment is in format 2; upgrade"),
    ],
    ids=range(10),
)
def test_a_faulty_sentence_costs_no_other(read, messages, lines, message):
    assert [it.id for it in read(export(GOOD, lines, GOOD))] == ["1", "3"]
    assert [it[: len(message)] for it in messages] == [message]


@pytest.mark.parametrize(
    ("lost", "ids", "message"),
    [
        ("#EOS 3\n", ["1", "2"], "in:7: error: sentence 3: it has no #EOS"),
        ("#EOS 2\n", ["1", "3"], "in:4: error: sentence 2: it has no #EOS"),
        ("#BOS 2\n", ["1", "3"], "in:4: error: this line is in no sentence"),
        ("#EOS 1\n#BOS 2\n", ["1", "3"], "in:4: warning: sentence 1 ends with #EOS 2"),
    ],
)
def test_a_lost_boundary(read, messages, lost, ids, message):
    assert [it.id for it in read(export(GOOD, GOOD, GOOD).replace(lost, ""))] == ids
    assert [it[: len(message)] for it in messages] == [message]


def test_files_of_both_versions_joined(read, messages):
    text = f"#FORMAT 3\n{export(GOOD)}\ufeff#FORMAT 4\n#BOS 0\na L T -- -- 0\n#EOS 0"
    assert [(it.id, it.tokens[0].lemma) for it in read(text)] == [("1", "--"), ("0", "L")]
    assert not messages


def test_an_edited_column_wins_over_the_exact_value_in_its_comment(read):
    line = '{} T -- -- 0 %% tiger-transfer 1 {{"#word":"a b"}}'
    assert [words(it) for it in read(export(line.format("a_b"), line.format("c")))] == [
        ["a b"],
        ["c"],
    ]


@pytest.mark.parametrize("line", ["%%\t%%\tXY\t--\t--\t0", "%%  --  XY  --  --  0"])
def test_the_word_that_begins_a_comment(read, line):
    assert [str(it) for it in read("#FORMAT 4\n" + export(line))] == ["--:%%/XY"]


def test_a_column_left_empty_shifts_no_other(read, messages):
    [token] = read("#FORMAT 4\n" + export("a\tL\tT\t\t--\t0"))[0].tokens
    assert (token.lemma, token.tag, token.morph, messages) == ("L", "T", "--", [])
