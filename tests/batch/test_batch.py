import io
import random
import re

import pytest

import transfer
from tests.support.exports import flat, term
from tests.support.trees import words
from transfer import InputError, UsageError, limits
from transfer.conversion import export as conversion


def convert(inputs, messages, **options):
    found = transfer.trees(inputs, report=lambda it: messages.append(str(it)), **options)
    return [(tree.id, " ".join(words(tree))) for tree in found]


def test_folders_are_read_in_natural_order(write, tmp_path, messages):
    for name in ("s10.pl", "s2.pl", "sub/s1.txt", "S3.PL"):
        write(name, flat(name))
    write("README", "hello")
    write(".hidden.pl", "")
    found = convert(tmp_path, messages)
    assert found == [("1", "s2.pl"), ("2", "S3.PL"), ("3", "s10.pl"), ("4", "sub/s1.txt")]
    assert messages == [
        f"{tmp_path / 'README'}: warning: skipped: this is no XLE export and no treebank"
    ]


def test_a_failed_sentence_keeps_its_number(write, messages):
    path = write("in.pl", flat("a") + flat("b")[:13] + "\n" + flat("c"))
    assert convert(path, messages) == [("1", "a"), ("3", "c")]
    assert len(messages) == 1


def test_without_a_reporter_a_failure_is_raised(write):
    with pytest.raises(InputError, match="empty"):
        list(transfer.trees(write("in.pl", "")))


def test_no_number_is_given_twice(write, messages):
    path = write("in.pl", flat("tiger_2: a", "a") + flat("b") + flat("tiger_2: c", "c"))
    paths = [path, write("next.pl", flat("tiger_3: d", "d"))]
    expected = [("2", "a"), ("100000001", "b"), ("100000002", "c"), ("3", "d")]
    assert convert(paths, messages) == expected
    assert ["number 2 is taken" in it for it in messages] == [True]


def test_text_lines_go_by_position(write, messages):
    path = write("in.pl", flat("ja gut") + flat("nein danke"))
    text = write("text", "„Ja“ gut\r\n\r\ntiger_9: Nein, danke\r\n".encode("cp1252"))
    assert convert(path, messages, text=text) == [("1", "„ Ja “ gut"), ("9", "Nein , danke")]
    assert not messages


def test_text_lines_go_by_number_where_both_have_one(write, messages):
    path = write("in.pl", flat("tiger_8: nein", "nein"))
    text = write("text", "tiger_7: Yes\ntiger_8: Nein!\n")
    assert convert(path, messages, text=text) == [("7", "Yes"), ("8", "Nein !")]
    assert "text:1: warning: this line has no export" in messages[0]


def test_the_wrong_line_or_none_fails_the_sentence(write, messages):
    path = write("in.pl", flat("ja gut") + flat("nein"))
    assert convert(path, messages, text=write("text", "etwas anderes")) == []
    assert re.search(r"in\.pl:1: error: .*text:1 is not this export's sentence", messages[0])
    assert "no line for sentence 2" in messages[1]


def test_the_summary_counts(write, samples):
    stray = flat("a b", "a")
    path = write("in.pl", stray + term("no tree") + "fstructure(")
    summary = transfer.convert(
        [samples, path], io.StringIO(), fallback=False, report=lambda _: None
    )
    sets = {"german": 2, "german-2002": 1, "pargram": 2}
    assert summary == transfer.Summary(
        converted=5,
        grammar=4,
        partial=1,
        unanalysed=1,
        ambiguous=1,
        failed=1,
        rule_sets=sets,
        causes={"the text ends where a term should come; is the file truncated?": 1},
    )


def test_rules_that_delete_everything_lose_no_token(write, tree_of):
    tree = tree_of(flat("a b"), rules=write("rules.pl", "qp(_,_) ==> 0."))
    assert (str(tree), tree.comment) == ("--:a/-- --:b/--", "partial: some parts are unattached")


def test_the_conversion_itself_refuses_a_tree_that_lost_a_token(write, monkeypatch):
    monkeypatch.setattr(conversion, "repair_tokens", lambda draft, *_: draft.sentence.tokens.pop())
    with pytest.raises(InputError, match="do not spell the sentence"):
        list(transfer.trees(write("in.pl", flat("a b"))))


def test_a_runaway_rule_costs_one_sentence_and_names_both_places(write, messages):
    rules = write("rules.pl", "\n+tt_form(_,bad) ==> a(1).\na(X) *=> a(f(X)).")
    assert convert(write("in.pl", flat("bad") + flat("good")), messages, rules=rules) == [
        ("2", "good")
    ]
    assert re.search(r"in\.pl:1: error: the rule at .*rules\.pl:3:1 runs away", messages[0])


@pytest.mark.parametrize(
    ("limit", "value"), [("EXPORT_CHARACTERS", 600), ("FACTS", 100), ("SENTENCE_CHARACTERS", 50)]
)
def test_input_past_a_limit_costs_no_other_file(write, messages, monkeypatch, limit, value):
    rules = write("rules.pl", "")
    monkeypatch.setattr(limits, limit, value)
    paths = [write("big.pl", flat("word " * 40)), write("small.pl", flat("a"))]
    assert convert(paths, messages, rules=rules)[-1] == ("2", "a")
    assert re.search(rf"big\.pl:1: error: .*limit of {value}", messages[0])


def test_damaged_exports_give_a_tree_or_an_error_and_never_a_crash(samples, write):
    text = (samples / "packed.pl").read_text(encoding="utf-8")
    spots = list(re.finditer(r"var\(\d+\)|'[^']*'|\w+|\[[^][]*\]", text))
    junk = [
        "X",
        "[]",
        "f(x)",
        "var(0)",
        "var(1)",
        "3",
        "''",
        "-",
        "[a]",
        "'PRED'",
        "eq",
        "root",
        "A2",
    ]
    rng = random.Random(0)
    fates = set()
    for _ in range(400):
        damaged = text
        for spot in sorted(rng.sample(spots, rng.choice([1, 3])), key=lambda it: -it.start()):
            damaged = damaged[: spot.start()] + rng.choice(junk) + damaged[spot.end() :]
        to = rng.choice(["export", "tigerxml", "prolog", "facts"])
        summary = transfer.convert(write("in.pl", damaged), io.StringIO(), to=to, report=str)
        fates.add((summary.converted, summary.failed))
    assert fates == {(1, 0), (0, 1)}


def test_the_output_never_overwrites_an_input(write):
    path = write("in.pl", flat("a"))
    with pytest.raises(UsageError, match="overwrite"):
        transfer.convert(path.parent, path)
    assert path.read_text() == flat("a")


def test_a_run_that_converts_nothing_leaves_the_earlier_output(write):
    output = write("out.export", "earlier")
    assert transfer.convert(write("in.pl", ""), output, report=str).failed == 1
    assert output.read_text() == "earlier"
