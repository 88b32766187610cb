"""Functions in labels, and escapes in words."""

import pytest

import transfer
from tests.support.trees import words

TIGER = "(VROOT (S (NE-SB Greta) (VVFIN-HD backt) (NP-OA (ART-NK einen) (NN-NK Kuchen))) ($. .))"
PENN = "( (S (NP-SBJ-1 (PRP We)) (VP=2 (VBP try) (S (NP-SBJ (-NONE- *-1)) (PP-LOC-CLR (IN in))))))"


def test_tigers_functions(read, messages):
    expected = "--:(S SB:Greta/NE HD:backt/VVFIN OA:(NP NK:einen/ART NK:Kuchen/NN)) --:./$."
    assert (str(read(TIGER)[0]), messages) == (expected, [])


@pytest.mark.parametrize("separator", ":-")
def test_tuebas_functions(read, messages, separator):
    text = (
        "(VROOT|--(R-SIMPX|ON-MOD(VF|-(EN-ADD|ON(NX=ORG|HD(NE|-NE Bau))))"
        "($LBR|-- LBR)(R-SIMPX(NN|HD a)))($.|-- :))"
    )
    assert str(read(text.replace("|", separator))[0]) == (
        "ON-MOD:(R-SIMPX -:(VF ON:(EN-ADD HD:(NX=ORG -NE:Bau/NE))) --:(R-SIMPX HD:a/NN)) "
        "--:(/$( --::/$."
    )
    assert not messages


def test_the_file_decides_and_not_the_label(read):
    odd = "(S (NP-XYZ (NN a)))"
    assert read(f"(S (NN a))\n{odd}\n{TIGER}")[1].phrases[1].edge == "XYZ"
    assert read(f"(S (NP-OA (NN a)))\n{PENN}")[0].phrases[1].category == "NP-OA"


def test_other_labels_stay_whole_and_the_option_is_named(read, messages):
    assert read(f"{PENN}\n{PENN}")[0].phrases[1].category == "NP-SBJ-1"
    assert ["--functions=- splits them" in message for message in messages] == [True]


def test_penn_labels_with_the_option(read, messages):
    [sentence] = read(PENN, functions="-")
    assert str(sentence) == (
        "--:(S SBJ:(NP --:We/PRP) --:(VP --:try/VBP --:(S SBJ:(NP --:*-1/-NONE-) "
        "LOC-CLR:(PP --:in/IN))))"
    )
    assert [phrase.attributes for phrase in sentence.phrases[1:3]] == [
        {"coindex": "1"},
        {"gap": "2"},
    ]
    assert not messages


def test_only_a_schemes_punctuation_leaves_its_phrase(read):
    [sentence] = read("(S (NN-SB a) ($, ,) (, ,) ($.-UC .) (NN-PD b))", functions="-")
    assert [token.parent is None for token in sentence.tokens[1:4]] == [True, False, False]


def test_the_option_keeps_labels_whole(read, messages):
    assert (read(TIGER, functions="none")[0].tokens[0].tag, messages) == ("NE-SB", [])


def test_a_wrong_option(read):
    with pytest.raises(transfer.UsageError, match="--functions takes none, or one of - :"):
        read(TIGER, functions="yes")


@pytest.mark.parametrize("command", ["convert", "show"])
def test_the_option_on_the_command_line(run, write, command):
    result = run(command, write("a.mrg", PENN), "--functions", "-")
    assert (result.status, "SBJ" in result.out, "NP-SBJ" in result.out) == (0, True, False)


def test_our_discbrackets_are_read_verbatim(read, converted):
    text = "(ROOT (NP-OA (NN-NK 0=-LRB-) ($[ 1=LBR) ($LBR 2=1\\/2) (ID 3=*T1*)))\n"
    assert str(read(text)[0]) == "--:(NP-OA --:-LRB-/NN-NK --:LBR/$( --:1\\/2/$LBR --:*T1*/ID)"
    assert converted(text, "discbrackets") == text
    assert read(text, functions="-")[0].phrases[0].edge == "OA"


def test_negras_traces_become_crossing_branches(read, messages):
    text = """((S (NP-*T1* (NN-NK Käse)) (VMFIN-HD will) (NE-SB Jörg)
                  (VP-OC (*T1*-OA -) (VVINF-HD essen))) ($*LRB* *RRB*))"""
    [sentence] = read(text)
    assert words(sentence) == ["Käse", "will", "Jörg", "essen", ")"]
    assert str(sentence) == (
        "--:(S OC:(VP OA:(NP NK:Käse/NN) HD:essen/VVINF) HD:will/VMFIN SB:Jörg/NE) --:)/$("
    )
    assert not messages


def test_a_trace_without_its_node_stays(read, messages):
    assert words(read("(S (NE-SB a) (*T1*-OA -))")[0]) == ["a", "-"]
    assert ["the trace *T1* belongs to no single node" in text for text in messages] == [True]


def test_a_trace_within_its_own_node_is_an_error(read, messages):
    assert read("(S (NE-SB a) (NP-*T1* (NN-NK b) (*T1*-OA -)))") == []
    assert messages == ["in:1: error: a cycle: the phrase NP-OA dominates itself"]


@pytest.mark.parametrize(
    ("leaf", "read_as"),
    [
        ("-LRB- -LRB-", "(/-LRB-"),
        ("-RRB- -RCB-", "}/-RRB-"),
        ("-LRB- -LSB-", "[/-LRB-"),
        ("$*LRB* *LRB*", "(/$("),
        ("$LBR RBR", ")/$("),
        ("$LRB RRB", ")/$("),
        ("$( -RRB-", ")/$("),
        ("-LRB- (", "(/-LRB-"),
        ("-RRB- )", ")/-RRB-"),
        ("$( (", "(/$("),
        ("$( )", ")/$("),
        ("NN Lehrer(in)", "Lehrer(in)/NN"),
        ("NN (Ex-)Chef", "(Ex-)Chef/NN"),
        ("NN ALBRECHT", "ALBRECHT/NN"),
    ],
)
def test_brackets_as_words(read, messages, leaf, read_as):
    assert list(map(str, read(f"(S (A a) ({leaf}))\n" * 2))) == [f"--:(S --:a/A --:{read_as})"] * 2
    assert not messages


@pytest.mark.parametrize(
    ("written", "word"),
    [("LBR", "LBR"), ("-LRB-", "("), ("1\\/2", "1/2"), ("Lehrer-LRB-in", "Lehrer(in")],
)
def test_what_may_be_no_escape_gets_one_warning(read, messages, written, word):
    assert words(read(f"(S (NE {written}) (NE {written}))")[0]) == [word, word]
    assert [message.startswith(f"in:1: warning: {written} ") for message in messages] == [True]


def test_a_bracket_that_is_taken_for_a_word_is_named(read, messages):
    assert read("(S (A a) (NP ))") == []
    assert "the ')' after NP is taken for a word" in messages[0]


@pytest.fixture
def real_pairs(outside, messages):
    folder = outside / "lumberjack/lumberjack/testdata"
    brackets = transfer.trees(folder / "test.ptb", report=messages.append)
    return list(zip(brackets, transfer.trees(folder / "test.negra"), strict=True))


def links(sentence):
    position = sentence.tokens.index
    return [
        (position(dependent), label, position(head))
        for dependent, label, head in transfer.dependencies(sentence)
    ]


def test_real_tueba_brackets_are_the_trees_of_the_export_file(real_pairs, messages):
    assert len(real_pairs) == 500
    # One noun is masked as "(", which the brackets cannot tell from an acronym.
    assert ["LBR may stand for a bracket" in message.cause for message in messages] == [True]
    for brackets, export in real_pairs:
        assert str(brackets).replace("LBR/NN", "(/NN") == str(export)
        assert words(brackets) == words(export) or "LBR" in words(brackets)


def test_real_tueba_brackets_give_the_dependencies_of_the_export_file(real_pairs):
    for brackets, export in real_pairs:
        assert links(brackets) == links(export)
