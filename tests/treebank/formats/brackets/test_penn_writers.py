import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import transfer
from tests.support.trees import sentences, tree

CROSSING = "(S OC:(VP OA:Käse/NN HD:essen@4/VVINF) HD:will/VMFIN SB:Jörg/NE) ./$."


@pytest.fixture
def written(tmp_path, messages):
    def written(to, *trees):
        path = tmp_path / "written"
        transfer.write_trees(trees, path, to=to, report=lambda said: messages.append(said.cause))
        return path.read_text(encoding="utf-8")

    return written


def test_discpenn_holds_functions_and_crossing_branches(written, read, messages):
    text = written("discpenn", tree(CROSSING))
    assert text == (
        "(VROOT (S (VP-OC (NN-OA 0=Käse) (VVINF-HD 3=essen)) (VMFIN-HD 1=will) (NE-SB 2=Jörg)) "
        "($. 4=.))\n"
    )
    assert (str(read(text)[0]), messages) == (str(tree(CROSSING)), [])


def test_penn_raises_what_is_apart_from_the_head_and_says_so(written, messages):
    assert written("penn", tree(CROSSING)) == (
        "(VROOT (S (NN-OA Käse) (VMFIN-HD will) (NE-SB Jörg) (VP-OC (VVINF-HD essen))) ($. .))\n"
    )
    assert ["cannot hold crossing branches" in message for message in messages] == [True]


def test_penn_takes_loose_parts_into_the_phrase_around_them(written, read, messages):
    sentence = tree("(S SB:Er/PPER HD:kam@4/VVFIN) ,/$, (DM UC:ach/ITJ)")
    text = written("penn", sentence)
    assert text == "(VROOT (S (PPER-SB Er) ($, ,) (DM--- (ITJ-UC ach)) (VVFIN-HD kam)))\n"
    assert ["they are put into it" in message for message in messages] == [True]
    assert str(read(text)[0]) == str(sentence)


def test_labels_of_no_scheme_are_declared(written, read, messages):
    trees = [tree("(S SB:a/NN)"), tree("(S subj:a/NN obj:b/NN)", "2")]
    text = written("penn", *trees)
    assert text.splitlines()[1] == "%% functions: -"
    assert (list(map(str, read(text))), messages) == (list(map(str, trees)), [])


@pytest.mark.parametrize("functions", ["-", "none"])
def test_penn_labels_are_written_as_they_were_read(converted, messages, functions):
    text = "(VROOT (S (NP-SBJ-1 (-NONE- *-2)) (-LRB- -LRB-) (PP-LOC-CLR=2 (IN in))))\n"
    assert converted(text, "penn", functions=functions).removeprefix("%% functions: -\n") == text
    assert not messages


@pytest.mark.parametrize("to", ["penn", "discpenn"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(S SB:-LRB-/NN)", "cannot hold '-LRB-'; it is written -LRB-, which is read as ("),
        ("(S SB:LBR/$( )", "cannot hold 'LBR'"),
        ("OC:(S-BAR a/NN)", "S-BAR-OC is read as S with BAR-OC"),
    ],
)
def test_what_would_be_misread_is_said(written, messages, to, text, cause):
    written(to, tree(text))
    assert [cause in message for message in messages] == [True]


def test_words_that_look_like_indexes_fail_as_penn(written, messages):
    assert written("penn", tree("1=a/XY"), tree("b/XY", "2")) == "(VROOT (XY b))\n"
    assert "would be read as indexes" in messages[0]


def test_the_suffix_chooses_penn(write, tmp_path):
    transfer.convert(write("in", "(S (NN-SB a))"), tmp_path / "out.mrg")
    assert (tmp_path / "out.mrg").read_text() == "(VROOT (S (NN-SB a)))\n"


WORDS = st.sampled_from(["a", "(", ")", "a(b)", "{", "1", "#", ";;", "%%", "/*", "*", "--", "ä"])
LABELS = st.sampled_from(["NP", "HD", "ID", "$(", "$,", "R-SIMPX", "--", ":", "x", "NX=ORG"])


def leaves(sentence):
    return [(token.word, token.tag, token.edge) for token in sentence.tokens]


@settings(max_examples=150)
@given(sentence=sentences(WORDS, LABELS))
def test_any_tree_is_read_back(tmp_path, sentence):
    def read_back(to):
        transfer.write_trees([sentence], tmp_path / "out", to=to, report=str)
        [found] = transfer.trees(tmp_path / "out", report=str)
        return found

    assert str(read_back("discpenn")) == str(sentence)
    continuous = read_back("penn")
    assert leaves(continuous) == leaves(sentence)
    assert sorted((phrase.category, phrase.edge) for phrase in continuous.phrases) == sorted(
        (phrase.category, phrase.edge) for phrase in sentence.phrases
    )


def test_a_real_treebank_is_read_back(data, sample, written, read):
    trees = sample(transfer.trees(data / "pcc-dev", report=str))
    assert list(map(str, read(written("discpenn", *trees)))) == list(map(str, trees))
    assert list(map(leaves, read(written("penn", *trees)))) == list(map(leaves, trees))


def test_real_tueba_trees_are_read_back_from_penn(outside, sample, written, read):
    trees = sample(transfer.trees(outside / "lumberjack/lumberjack/testdata/test.negra"))
    assert list(map(str, read(written("penn", *trees)))) == list(map(str, trees))
