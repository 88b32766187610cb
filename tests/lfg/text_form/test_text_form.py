import io
import random
import re

import pytest

import transfer
from tests.support.exports import term

TEXT = """\
sentence: Das Kind schläft.
(S (NP@k (D Das die +ART) (N Kind Kind +NN .Sg))   % the subject
   (V[fin] schläft schlafen +V NUM_BASE:.Sg@k) (PERIOD .))
s: PRED=schlafen<@k> SUBJ=@k TNS-ASP.TENSE=pres TNS-ASP=[MOOD=ind]
   ADJUNCT={[PRED='x y'] atom} o::={Mark}
k: PRED=Kind SPEC.DET=[PRED=die]
fact: scopes(var(0), var(1))
"""


def test_the_facts_of_an_analysis(converted):
    facts = converted(TEXT, "facts", before_rules=True)
    for fact in [
        "pred(var(0),schlafen)", "arg(var(0),1,var(1))", "subj(var(0),var(1))", "tt_root(var(0))",
        "tense(var(2),pres)", "mood(var(2),ind)", "pred(var(4),'x y')", "in_set(var(4),var(3))",
        "in_set(atom,var(3))", "proj(var(0),'o::',var(5))", "scopes(var(0),var(1))",
        "tt_leaf(var(12),3,'NUM_BASE','.Sg',var(1))", "tt_arg1(var(12),fin)",
    ]:  # fmt: skip
        assert f"\n{fact}.\n" in facts


def givers(write, text):
    rules = write(
        "rules.pl", "tt_lex_id(W,I), +lex_id(F,I), +pred(F,P), +tt_form(W,T) ==> gives(T,P)."
    )
    stream = io.StringIO()
    transfer.convert(write("in", text), stream, to="facts", rules=rules)
    return re.findall(r"gives\((.*)\)", stream.getvalue())


def test_a_pred_comes_from_the_word_that_spells_it_or_is_marked(write):
    assert givers(write, TEXT) == ["'Das',die", "'Kind','Kind'", "'schläft',schlafen"]
    assert "'.','Kind'" in givers(write, TEXT.replace("(PERIOD", "(PERIOD^k"))
    assert givers(write, TEXT + "links: explicit") == []


@pytest.mark.parametrize("to", ["analysis", "analysis-brief"])
def test_each_real_export_gives_the_same_tree_through_it(data, samples, tmp_path, to):
    inputs, direct, through = (
        [data / "xle", data / "xle-odd", samples],
        io.StringIO(),
        io.StringIO(),
    )
    assert transfer.convert(inputs, tmp_path / "all.analysis", to=to, report=str).converted == 147
    transfer.convert(inputs, direct, report=str)
    transfer.convert(tmp_path / "all.analysis", through, report=pytest.fail)
    assert through.getvalue() == direct.getvalue()


@pytest.mark.parametrize(
    "odd", ["a b", "(", "'", "@x", "%", "^", "a:b", "x=<y>", "[]", "", "sentence:", "a\nb"]
)
def test_any_text_survives(converted, odd):
    quoted = "'" + odd.replace("'", "\\'").replace("\n", "\\n") + "'"
    text = term(
        f" {odd}",
        [
            f"eq(attr(var(0),{quoted}),{quoted})",
            f"eq(attr(var(0),'PRED'),semform({quoted},0,[],[]))",
        ],
        [f"subtree(1,{quoted},-,2)", "terminal(2,w,[2])", f"surfaceform(2,{quoted},0,0)"],
    )

    def facts(source):
        return [
            it
            for it in converted(source, "facts", before_rules=True).split("\n")
            if "sff_id" not in it
        ]

    assert facts(converted(text, "analysis")) == facts(text)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("SUBJ=@k", "SUBJ=@kk", "in:11:27: error: no line defines the f-structure kk"),
        ("(PERIOD .))", "(PERIOD .)", "in:9:1: error: this '(' is not closed"),
        (".Sg))", ".Sg) x)", "in:9:49: error: a node holds either one word or other nodes"),
        ("PRED=Kind", "PRED Kind", "in:13:4: error: expected '=' after the attribute PRED"),
        ("PRED=Kind", "NUM=sg NUM=pl", "in:13:11: error: this f-structure has another NUM already"),
        ("[PRED=die]", "[PRED=die", "in:13:23: error: this bracket is not closed"),
        ("fact: scopes(", "version: 2\nfact: scopes(", "in:14:1: error: this is version 2"),
        ("(PERIOD .)", "(X " * 300, "in:10:645: error: brackets nest deeper"),
    ],
)
def test_a_mistake_costs_one_analysis(read, messages, old, new, message):
    found = read(TEXT + TEXT.replace(old, new) + TEXT, rules="pargram")
    assert [it.id for it in found] == ["1", "3"]
    assert [it[: len(message)] for it in messages] == [message]


def test_damage_gives_a_tree_or_an_error(write):
    rng, failures = random.Random(0), 0
    for _ in range(400):
        pieces = re.findall(r"\w+|\W", TEXT)
        pieces[rng.randrange(len(pieces))] = rng.choice(["", *pieces, *"(){}[]<>^@'"])
        to = rng.choice(["export", "analysis"])
        failures += transfer.convert(
            write("in", "".join(pieces)), io.StringIO(), to=to, report=str
        ).failed
    assert 0 < failures < 400
