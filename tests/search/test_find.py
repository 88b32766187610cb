"""The command: its forms of output, its stages, and its mistakes."""

import json

import pytest
from lxml import etree

import transfer
from transfer.errors import RuleError

EXPORT = """\
#FORMAT 4
#BOT ORIGIN
1	a source
#EOT ORIGIN
#BOS 7 0 0 1
Ein	ein	ART	--	NK	501
Hund	Hund	NN	--	NK	501
kam	kommen	VVFIN	--	HD	502
,	--	$,	--	--	0
der	der	PRELS	--	SB	500
bellt	bellen	VVFIN	--	HD	500
#500	--	S	--	RC	501
#501	--	NP	--	SB	502
#502	--	S	--	--	0
#EOS 7
#BOS 8 0 0 1
Hunde	Hund	NN	--	NK	501
,	--	$,	--	--	0
die	der	PRELS	--	SB	500
<b>	--	VVFIN	--	HD	500
#500	--	S	--	RC	501
#501	--	NP	--	--	0
#EOS 8
"""
EXTRAPOSED = '#n:[cat="NP"] >RC [cat="S"] & discontinuous(#n)'


@pytest.fixture
def treebank(write):
    return write("in.export", EXPORT)


def test_a_match_in_its_sentence(run, treebank):
    done = run("find", EXTRAPOSED, treebank)
    assert done.out == "7\t[n Ein Hund] kam , [n [S der bellt]]\n"
    assert (done.status, done.err) == (0, "1 match in 1 of 2 sentences\n")


def test_a_comma_makes_no_gap(run, treebank):
    assert run("find", '#n:[cat="NP"] & continuous(#n)', treebank).out == "8\t[n Hunde , die <b>]\n"


def test_json(run, treebank):
    done = run("find", "ti_edge(_, Label, W), ti_form(W, 'Hund')", treebank, "--json")
    assert json.loads(done.out) == {
        "format_version": 1,
        "id": "7",
        "file": str(treebank),
        "line": 5,
        "sentence": "Ein Hund kam , der bellt",
        "bindings": {
            "_1": {
                "node": 501,
                "label": "NP",
                "edge": "SB",
                "positions": [1, 2, 5, 6],
                "word": "Ein Hund der bellt",
            },
            "Label": "NK",
            "W": {
                "node": 2,
                "label": "NN",
                "edge": "NK",
                "positions": [2],
                "word": "Hund",
                "lemma": "Hund",
                "morph": "--",
            },
        },
    }


def test_counting_and_tabulating(run, treebank):
    assert run("find", "#m >NK #w", treebank, "--count").out == "3\n"
    done = run("find", "#m >NK #w", treebank, "--by", "#w.lemma", "--by", "m")
    assert done.out == "2\tHund\tNP\n1\tein\tNP\n"


@pytest.mark.parametrize("name", ["out.export", "out.xml"])
def test_the_sentences_as_a_treebank(run, treebank, tmp_path, name):
    assert run("find", EXTRAPOSED, treebank, "-o", tmp_path / name).status == 0
    assert run("convert", tmp_path / name).out == EXPORT.partition("#BOS 8")[0]


def test_drawings_mark_the_nodes(run, treebank, tmp_path):
    drawn = run("find", '[cat="NP"] > [word="Hund"]', treebank, "--trees").out
    assert [drawn.count(mark) for mark in ("*NP*", "*Hund*", "*", "sentence")] == [1, 1, 4, 1]

    run("find", '[word="<b>"]', treebank, "-o", tmp_path / "found.svg")
    run("show", treebank, "-s", "8", "-o", tmp_path / "plain.svg")
    found, plain = (
        list(etree.parse(tmp_path / name).iter()) for name in ("found.svg", "plain.svg")
    )
    assert [node.text for node in found if node.text] == [node.text for node in plain if node.text]
    assert len(found) == len(plain) + 1


def test_a_treebank_after_rules_and_before(run, treebank):
    query = "ti_edge(_, 'RC', S), ti_cat(S, 'S')"
    rules = treebank.with_name("mine.pl")
    rules.write_text("ti_edge(M, 'RC', D) ==> ti_edge(M, 'MNR', D).")
    assert run("find", query, treebank, "--rules", rules, "--count").out == "0\n"
    assert run("find", query, treebank, "--rules", rules, "--before-rules", "--count").out == "2\n"


def test_a_whole_rule_can_be_pasted(run, treebank):
    rule = "+ti_form(W, '==>') , ti_pos(W, _), ==> 0."
    assert run("find", rule, treebank, "--count").out == "0\n"
    assert run("find", "rc(N, S) ==> mnr(N, S).", treebank, "--count").out == "2\n"


def test_an_export_is_searched_where_the_querys_facts_are(run, checkout):
    export = checkout / "samples/tiger_4548.pl"
    assert run("find", "subj(F, S), pred(S, P)", export).out == (
        "4548\thier [F herrscht] [S Demokratie] .\tP=Demokratie\n"
    )
    assert run("find", "sb(_, S)", export).out == "4548\t[S Hier herrscht [S Demokratie]] .\n"
    after = run("find", "subj(F, S)", export, "--rules", "german-2002")
    assert (after.out, "--before-rules searches" in after.err) == ("", True)
    before = run("find", "subj(F, S)", export, "--rules", "german-2002", "--before-rules")
    assert before.out.startswith("4548\t")


def test_exports_that_match_are_written_as_convert_writes_them(run, samples):
    done = run("find", "comp(_, _)", samples, "--to", "export")
    [tree] = [tree for tree in transfer.trees(samples) if "daß" in str(tree)]
    assert done.out.count("#BOS") == 1
    assert done.out.splitlines()[1].startswith(f"#BOS {tree.id} ")
    assert done.out in "#FORMAT 4\n" + run("convert", samples).out.partition("#FORMAT 4\n")[2]


def test_the_chosen_reading_is_searched(run, checkout):
    packed = checkout / "samples/packed.pl"
    for query in ("obj_th(_, _)", "[] >DA []"):
        assert run("find", query, packed, "--count").out == "0\n"
        assert run("find", query, packed, "--count", "--reading", "2").out == "1\n"


def test_the_rules_macros_and_tables(run, checkout):
    query = "qp(Name, [_, _]), function(Name, 'SB')"
    options = "--rules", "pargram", "--before-rules", "--by", "Name"
    assert run("find", query, checkout / "samples/tiger_4548.pl", *options).out == "1\tsubj\n"


@pytest.mark.parametrize(
    ("query", "warning"),
    [
        ('[cat="np"]', "no category np; did you mean NP?"),
        ('[pos=("NN"|"VVFINN")]', "no tag VVFINN; did you mean VVFIN?"),
        ('[cat="VROOT"]', "no category VROOT; root(#n) finds the top"),
        ("[] >BS []", "no edge label BS; did you mean SB?"),
        ('[pso="NN"]', "no feature pso; did you mean pos?"),
        ("ti_egde(A, B, C)", "no fact ti_egde; did you mean ti_edge?"),
        ("ti_cat(P, _), -ti_edge(P, 'NKK', _)", "no edge label NKK; did you mean NK?"),
    ],
)
def test_a_mistyped_label_is_named(run, treebank, query, warning):
    done = run("find", query, treebank)
    assert done.status == 0
    assert done.err.splitlines()[:-1] == [f"query: warning: the input has {warning}"]


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ('[cat="NP"', "query:1:10: error: the query ends where '&', '|' or ']' should come"),
        ("[cat='NP']", "query:1:6: error: a value stands in plain double quotes"),
        ('[cat="NP]', 'query:1:6: error: this " is not closed'),
        ("#a > SB #b", "query:1:6: error: an edge's label stands right after the sign"),
        ("#a && #b", "write '&' once"),
        ("#a >\n", "query:1:5: error: the query ends where a node"),
        ("[word=/(/]", "query:1:7: error: the query has the bad regular expression"),
        ("discontinous(#n)", "did you mean discontinuous?"),
        ("[word=/[[:upper:]].*/]", "expressions have Python's syntax"),
        ("!discontinuous(#n)", "write continuous for discontinuous"),
        ("#a >(SB|OA) #b", "an edge has one label"),
        ("arity(#n)", "write arity(#n, 2)"),
        ("#a .3,2 #b", "the smaller comes first"),
        ("[NP]", 'as in [cat="NP"]'),
        ("[word!=#w]", "#w is only negated"),
        ("#w:[word=#w]", "#w stands for a node and for a value"),
        ("Haus", 'did you mean [word="Haus"]?'),
        ("ti_cat(X", "is not closed"),
        (" ", "the query is empty"),
        ("(" * 200 + "#a" + ")" * 200, "nested deeper than the limit"),
        (" & ".join(["(#a > #b | #a . #b)"] * 12), "more branches than the limit"),
    ],
)
def test_a_wrong_query(run, treebank, query, message):
    done = run("find", query, treebank)
    assert (done.status, done.out) == (2, "")
    assert message in done.err
    with pytest.raises(RuleError):
        transfer.find(query, treebank)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--count", "--json"], "choose one of --count or --json"),
        (["--by", "x"], "the query has no variable x; it has a"),
        (["--by", "a.colour"], "after a. comes label"),
        (["--reading", "all"], "one reading of each sentence"),
        (["--to", "facts"], "the sentences are written as export"),
    ],
)
def test_a_wrong_call(run, treebank, options, message):
    done = run("find", "#a", treebank, *options)
    assert (done.status, message in done.err) == (2, True)


def test_the_input_is_not_overwritten(run, treebank):
    assert run("find", "#a", treebank, "-o", treebank).status == 2
    assert treebank.read_text() == EXPORT


def test_a_runaway_query_fails_its_sentence_alone(run, treebank, monkeypatch):
    monkeypatch.setattr("transfer.limits.MATCHES", 50)
    done = run("find", "#a & #b", treebank, "--count")
    assert (done.status, done.out) == (1, "36\n")
    assert "in.export:5: error: the query has more matches than the limit of 50" in done.err


def test_rules_that_make_a_fact_of_the_shape_keep_it_to_themselves(run, treebank, write):
    rules = write("own.pl", "+ti_cat(P, 'NP') ==> ti_root(P). ti_root(P) ==> ti_comment(P, own).")
    commented = transfer.trees(treebank, rules=rules)
    assert [node.category for tree in commented for node in tree.nodes() if node.comment] == [
        "NP"
    ] * 2


def test_a_mistyped_value_of_an_attribute_is_named(run, checkout):
    done = run("find", "case(_, nomm)", checkout / "samples/tiger_4548.pl")
    assert "the input has no case nomm; did you mean nom?" in done.err


@pytest.mark.parametrize("stored", ["für", "fu\u0308r"])
@pytest.mark.parametrize("sought", ["für", "fu\u0308r"])
def test_an_umlaut_in_either_form(run, write, stored, sought):
    path = write("in.export", EXPORT.replace("kam\t", f"{stored}\t"))
    assert run("find", f'[word="{sought}"]', path, "--count").out == "1\n"


def test_the_rule_of_a_left_side_keeps_its_patterns_apart_and_overwrites_nothing(
    run, treebank, tmp_path
):
    call = "find", "nk(P, A), nk(P, B), ti_root(Top)", "--as-rule", "-o", tmp_path / "mine.pl"
    assert [run(*call).status, run(*call).status] == [0, 2]
    done = run("convert", treebank, "--rules", tmp_path / "mine.pl")
    assert (done.out.count("%% found"), "warning" in done.err) == (1, False)


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        ("is:confirmed", ["7"]),
        ("is:open", ["8"]),
        ("is:postponed", []),
        ('is:open #n >RC [cat="S"]', ["8"]),
        ("rc(N, S) is:confirmed", ["7"]),
        (f"{EXTRAPOSED} is:open", []),
    ],
)
def test_the_editors_status_selects_sentences(write, query, ids):
    text = EXPORT.replace("#BOS 7 0 0 1", "#BOS 7 0 0 1 %% ask Kim; status: confirmed; kept: 0")
    text = text.replace("#BOS 8 0 0 1", "#BOS 8 0 0 1 %% its status: confirmed by nobody")
    assert [match["id"] for match in transfer.find(query, write("c.export", text))] == ids


def test_an_unknown_status_is_refused(treebank):
    with pytest.raises(RuleError, match="one of open, started, postponed, confirmed"):
        transfer.find("is:done", treebank)
