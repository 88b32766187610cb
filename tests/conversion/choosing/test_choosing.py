import json
import re
from dataclasses import dataclass

import pytest

import transfer
from tests.support.exports import flat
from tests.support.packing import CHOICES, SENTENCE, many_choices, packed, verkaufen
from transfer import limits
from transfer.conversion.choosing.choice import ReadingChoice
from transfer.sources.source import resolve

EIGHT = packed(SENTENCE, CHOICES, verkaufen)
DATIVE = "OBJ-TH(verkaufen, Stiftung)"


@pytest.fixture
def eight(write):
    return write("eight.pl", EIGHT)


@pytest.fixture
def decisions(write):
    return lambda *lines: write("d.txt", "\n".join([f"sentence: {SENTENCE}", *lines]))


def taken(tree):
    return tree.comment.partition("(")[2].partition(")")[0]


def test_the_sample_is_this_export(checkout):
    assert (checkout / "samples/ambiguous/eight.pl").read_text(encoding="utf-8").endswith(EIGHT)


def test_the_discriminants_of_the_papers_example(eight):
    [record] = transfer.readings(eight)
    assert (record["readings"], record["after_select"]) == (8, 8)
    assert {it["text"]: it["readings"] for it in record["discriminants"]} == {
        "Stiftung modifies Haus": 4,
        "Stiftung is the dative object of verkaufen": 4,
        "Haus is the object of verkaufen": 4,
        "Stadt is the object of verkaufen": 4,
        "verkaufen has TNS-ASP.MOOD indicative": 4,
        "verkaufen has TNS-ASP.MOOD subjunctive": 4,
    }


def test_discriminants_that_would_be_worded_alike_name_their_keys(eight, monkeypatch):
    monkeypatch.setattr("transfer.lfg.packed.discriminants.relation_template", lambda _: "{1}, {0}")
    [record] = transfer.readings(eight, every=True)
    texts = [it["text"] for it in record["discriminants"]]
    assert len(set(texts)) == len(texts)
    assert {"Stiftung, Haus", "Haus, verkaufen [OBJ(verkaufen, Haus)]"} <= set(texts)


def test_ranking_takes_eight_readings_down_to_the_papers_two(eight):
    found = transfer.trees(eight, ranking="ObjInVorfeld Subjunctive", reading="all")
    assert [(taken(it), it.tokens[-2].parent.edge) for it in found] == [
        ("A1 B1 C1", "AG"),
        ("A2 B1 C1", "DA"),
    ]


@pytest.mark.parametrize(
    ("options", "expected", "is_ambiguous"),
    [
        ({"reading": 6}, "A2 B1 C2", False),
        ({"reading": "C2,A2"}, "A2 B1 C2", True),
        ({"ranking": "+ObjInVorfeld"}, "A1 B2 C1", True),
        ({"reading": "A2 B2", "ranking": "ObjInVorfeld +Subjunctive"}, "A2 B2 C2", False),
    ],
)
def test_ways_to_choose(tree_of, options, expected, is_ambiguous):
    tree = tree_of(EIGHT, **options)
    assert (taken(tree), tree.comment.startswith("ambiguous")) == (expected, is_ambiguous)


def test_select_counts_unless_the_user_demands_otherwise(tree_of):
    selected = EIGHT.replace("% Equivalences:\n\t[", "% Equivalences:\n\t[select(A2, 1)")
    assert taken(tree_of(selected, ranking="Subjunctive")) == "A2 B1 C1"
    assert (
        taken(tree_of(selected, reading="A1"))
        == taken(tree_of(selected, ignore_select=True))
        == "A1 B1 C1"
    )


def test_an_unambiguous_sentence_is_never_suppressed(tree_of):
    alone = packed(SENTENCE, ["A1", "B2", "C2"], verkaufen)
    assert str(tree_of(alone, ranking="ObjInVorfeld NOGOOD", reading=5)) == str(tree_of(alone))


def test_decisions_survive_a_new_parse_with_other_ids(run, eight, write, tree_of, messages):
    listed = run("readings", eight).out
    for key, sign in (
        (DATIVE, "+"),
        ("OBJ(verkaufen, Haus)", "-"),
        ("TNS-ASP.MOOD(verkaufen) = sub", "-"),
    ):
        listed = listed.replace(f"? {key}", f"{sign} {key}")
    path = write("d.txt", listed.replace("\n", "\r\n").encode("utf-16"))
    anew = packed(SENTENCE, ["C2 C1", "B2 B1", "A2 A1"], verkaufen, shift=500)
    anew = anew.replace("A1", "Q7").replace("A2", "Q3")
    first, second = tree_of(EIGHT, decisions=path), tree_of(anew, decisions=path)
    assert (taken(first), taken(second), messages) == ("A2 B2 C1", "C1 B2 Q3", [])
    assert str(first) == str(second)
    assert json.loads(run("readings", eight, "--decisions", path, "--json").out)["left"] == 1


def test_contradictory_decisions(run, eight, decisions):
    path = decisions(f"+ {DATIVE}", "- OBJ(verkaufen, Haus)", "+ ADJUNCT(Haus, Stiftung)")
    result = run("convert", eight, "--decisions", path)
    assert result.status == 1
    assert "d.txt:4: error: this decision contradicts that of line 2" in result.err


def test_a_decision_that_no_reading_has_is_a_warning(tree_of, decisions, messages):
    assert (
        taken(tree_of(EIGHT, decisions=decisions("+ OBJ-TH(verkaufen, Stiftnug)", "- COMP(a, b)")))
        == "A1 B1 C1"
    )
    assert f"did you mean {DATIVE}?" in messages[0]
    assert "no reading has COMP(a, b)" in messages[1]


def test_a_comment_after_one_space(tree_of, decisions):
    assert taken(tree_of(EIGHT, decisions=decisions("- ADJUNCT(Haus, Stiftung) % no")))[:2] == "A2"


@pytest.mark.parametrize("command", [["readings"], ["convert"], ["convert", "--jobs", 2]])
def test_decisions_and_marks_that_meet_no_export_are_warnings(run, eight, write, command):
    text = f"sentence: {SENTENCE}\n+ {DATIVE}\nsentence: Das Huas.\n+ {DATIVE}"
    options = "--decisions", write("d.txt", text), "--ranking", "ObjInVorfeld +Subjunctve"
    said = run(*command, eight, *options).err
    assert "d.txt:3: warning: no export has this sentence;" in said
    assert "marks of the ranking: Subjunctve\n" in said


def test_a_second_round_keeps_the_decisions_of_the_first(run, eight, decisions, write, tree_of):
    printed = run("readings", eight, "--decisions", decisions(f"+ {DATIVE}")).out
    assert taken(tree_of(EIGHT, decisions=write("next.txt", printed)))[:2] == "A2"


def test_sentences_that_differ_in_punctuation_are_decided_apart(write, tree_of):
    question = SENTENCE.replace(".", "?")
    path = write("d.txt", f"sentence: {SENTENCE}\n+ {DATIVE}\nsentence: {question}\n- {DATIVE}")
    exports = EIGHT, EIGHT.replace(SENTENCE, question)
    assert [taken(tree_of(it, decisions=path))[:2] for it in exports] == ["A2", "A1"]


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--reading", "9"], 1, "no reading 9; this export has 8"),
        (["--reading", "Z1"], 1, "no alternative Z1"),
        (["--reading", "A1,A2"], 1, "A2 contradicts"),
        (["--reading", "0"], 2, "a number from 1"),
        (["--reading", "all", "--to", "facts"], 2, "only as trees"),
        (["--ranking", "marks.txt"], 2, "marks.txt: error: cannot read"),
    ],
)
def test_wrong_wishes(run, eight, arguments, status, message):
    result = run("convert", eight, *arguments)
    assert (result.status, message in result.err) == (status, True)


@pytest.mark.parametrize("text", ["+ a", "sentence: a\nyes", "version: 2"])
def test_wrong_files_of_decisions(run, eight, write, text):
    result = run("readings", eight, "--decisions", write("d.txt", text))
    assert (result.status, f"d.txt:{text.count(chr(10)) + 1}: error" in result.err) == (2, True)


def test_a_select_of_an_unknown_alternative(run, write):
    path = write(
        "in.pl", EIGHT.replace("% Equivalences:\n\t[", "% Equivalences:\n\t[select(Z9, 1)")
    )
    result = run("readings", path)
    assert (result.status, "no choice or define introduces Z9" in result.err) == (1, True)
    assert "8 readings" in run("readings", path, "--ignore-select").out


def test_all_readings_with_equal_trees_merged(write, monkeypatch, run):
    path = write(
        "in.pl", packed(SENTENCE, ["A1 A2", "B1", "C1", "D1 D2 D3"], verkaufen) + flat("a")
    )
    found = list(transfer.trees(path, reading="all"))
    assert [it.id for it in found] == ["1", "100000001", "2"]
    assert found[1].comment == "sentence 1; tree 2 of 2, from the reading (A2 D1) and 2 more"
    assert run("convert", path, "--reading", "all", "--jobs", 2).out.count("#BOS") == 3
    monkeypatch.setattr(limits, "READINGS", 5)
    assert (
        "6 readings are left, past the limit of 5" in run("convert", path, "--reading", "all").err
    )


def test_sixty_choices(write, tree_of):
    export = many_choices(60)
    [record] = transfer.readings(write("in.pl", export))
    assert record["readings"] == 2**60
    assert [it["readings"] for it in record["discriminants"]] == [*[2**59] * 120, 2**60 - 1]
    for options in ({"ranking": "+Far"}, {"reading": 2**60}):
        assert {it.edge for it in tree_of(export, **options).tokens[2:]} == {"MO"}


def test_a_terminal_whose_tokens_are_no_list_leaves_the_count(write):
    damaged = re.sub(r"(terminal\([^\[\n]*)\[[0-9]+\]", r"\1var(3)", EIGHT)
    assert damaged != EIGHT
    [record] = transfer.readings(write("damaged.pl", damaged))
    assert record["readings"] == 8


def test_a_new_field_of_the_choice_takes_effect_and_keeps_stored_fingerprints(eight):
    @dataclass(frozen=True, slots=True, kw_only=True)
    class Later(ReadingChoice):
        takes_last: bool = False

    [export] = resolve(eight, print).exports(print)
    assert (Later().concerns(export), Later(takes_last=True).concerns(export)) == (False, True)
    assert Later().fingerprint() == ReadingChoice().fingerprint()
    assert Later().fingerprint() != Later(takes_last=True).fingerprint()
