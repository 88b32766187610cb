"""The files that this release accepted or wrote still open, with all that is in them."""

import io
from pathlib import Path

import pytest

import transfer
from tests.release.releases import editing
from tests.support.annotating import line

CHILD = "(S SB:(NP NK:Das/ART NK:Kind/NN) HD:schläft/VVFIN MO:oft/ADV) ./$."
RAIN = (
    "(S SB:Es/NN HD:regnet/VVFIN"
    " MO:(NP AC:in/APPR CJ:(NP NK:New/NN NK:York/NN) CD:und/KON CJ:Ulm/NN)) ./$."
)


@pytest.fixture(autouse=True)
def among_the_files(enter):
    enter(Path(__file__).parent)


def fail(message):
    pytest.fail(str(message))


def trees(name, **options):
    """Any warning fails the test."""
    return list(transfer.trees(name, report=fail, **options))


def converted(name, to, **options):
    output = io.StringIO()
    assert not transfer.convert(name, output, to=to, report=str, **options).failed
    return output.getvalue()


def text(name):
    return Path(name).read_text(encoding="utf-8")


@pytest.mark.parametrize("name", ["language.pl", "language.prs"])
def test_rule_files(name):
    rules = transfer.load_rules(name)
    common = [
        "caseless(var(2)).",
        *["chain(a,d).", "chain(b,d).", "chain(c,d)."],
        "core(var(1),var(5)).",
        "count(3).",
        *["in(1,s).", "in(2,s).", "members([2,1])."],
        "maybe(no).",
        r"said(var(1),'Bä\'r!').",
        *["ti_edge(var(0),'OA',var(2)).", "ti_edge(var(0),'SB',var(1))."],
        "unlabelled([var(0),var(3)]).",
    ]
    outcomes = transfer.rewrite_facts(rules, text("language.facts"), report=fail)
    assert list(outcomes) == [sorted([*common, last]) for last in ("chosen(yes).", "maybe(yes).")]
    assert rules.name == "language"


def test_rules_over_a_shipped_set():
    for reading, edge in (("A1", "GR"), ("A2", "OBJ2")):
        [tree] = trees("eight.pl", rules="over-german.pl", reading=reading)
        assert f"{edge}:(NP NK:der/ART NK:Stiftung/NN)" in line(tree)


def test_cases():
    suite = transfer.run_cases("all.cases", report=fail)
    assert {result.name: result.status for result in suite.results} == {
        "the text form": "passed",
        "an outline": "passed",
        "bare facts": "passed",
        "a warning": "passed",
        "a known failure": "known failure",
    }


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("sentences.analysis", {"rules": "small.pl"}),
        ("written.analysis", {"rules": "small.pl"}),
        ("before-rules.pl", {"rules": "small.pl"}),
        ("after-rules.pl", {}),
        ("format4.export", {}),
        ("converted.xml", {}),
    ],
)
def test_analyses_and_their_trees(name, options):
    child, rain = trees(name, **options)
    assert (child.id, line(child), line(rain)) == ("7", CHILD, RAIN)
    assert [token.lemma for token in child.tokens] == ["die", "Kind", "schlafen", "oft", "--"]
    assert [token.morph for token in child.tokens] == ["--", "nom", "indicative", "--", "--"]
    subject, _, preposition, *_ = rain.tokens
    assert subject.secondary == [("SB", preposition.parent)]
    assert subject.parent.attributes == {"kind": "impersonal"}
    assert "weather" in rain.comment


def test_export_format_3():
    assert list(map(line, trees("format3.export"))) == [CHILD, RAIN]
    assert converted("format3.export", "export3") == text("format3.export")


@pytest.mark.parametrize("name", ["sentences.analysis", "written.analysis", "before-rules.pl"])
def test_what_the_rules_do_not_read_is_there_too(name):
    facts = converted(name, "facts", before_rules=True)
    for start in ("proj(var(0),'o::',", "in_set('Plain',", "nonarg(var(0),1,var(1))", "tense("):
        assert f"\n{start}" in facts
    assert "\nsubsume(var(3),var(4)).\n" in facts
    assert ",3,'CASE-F_BASE','.Nom',var(1)).\n" in facts


@pytest.mark.parametrize("name", ["rich.xml", "extras.export"])
def test_what_only_xml_holds(name):
    first, second = trees(name)
    bears, city = first.tokens
    assert (first.id, second.id) == ("3", "seg_2")
    assert first.attributes == {"art_id": "9", "graph.checked": "yes"}
    assert bears.attributes.items() >= {"case": "Nom", "my:note": "x", "edge.weight": "1"}.items()
    assert (city.word, city.comment, city.secondary) == ("New York", "two\nlines", [("ref", bears)])
    assert converted(name, "export") == text("extras.export")
    assert converted(name, "tigerxml") == converted("rich.xml", "tigerxml")


@pytest.mark.parametrize("name", ["rich.export", "extras.xml"])
def test_what_only_export_holds(name):
    first, second = trees(name)
    assert (first.editor, first.date, first.origin) == ("3", "863208988", "7")
    assert (first.comment, second.id) == ("looked at -- twice & more", "EE01/4")
    assert converted(name, "export") == text("rich.export")


@pytest.mark.parametrize("name", ["eight.decisions", "open.decisions"])
def test_decisions(name):
    [record] = transfer.readings("eight.pl", decisions=name, report=fail)
    assert [(decision["key"], decision["holds"]) for decision in record["decisions"]] == [
        ("OBJ-TH(verkaufen, Stiftung)", True),
        ("TNS-ASP.MOOD(verkaufen) = subjunctive", False),
        ("PRED(verkaufen, 3)", True),
    ]
    assert (record["readings"], record["left"]) == (8, 2)


def test_a_ranking():
    tree, *_ = trees(["eight.pl", "sentences.analysis"], rules="small.pl", ranking="marks.ot")
    assert (tree.tokens[1].parent.edge, tree.tokens[2].morph) == ("SB", "subjunctive")


def test_a_scheme_with_head_rules(messages):
    counts = transfer.validate("gold.export", scheme="scheme.toml", report=fail)
    assert (counts.sentences, counts.errors, counts.warnings) == (6, 0, 0)
    transfer.validate("rich.export", scheme="scheme.toml", report=messages.append)
    causes = "\n".join(message.cause for message in messages)
    for label in ("VMFIN", "label X", "Masc"):
        assert label in causes
    heads = [
        (dependent.word, label, head.word)
        for dependent, label, head in transfer.dependencies(
            trees("gold.export")[2], scheme="scheme.toml"
        )
    ]
    assert heads == [("Das", "SB", "schläft"), ("Kind", "NK", "Das"), ("oft", "MO", "schläft")]


def test_a_scheme_with_fields():
    [tree] = trees("fields.export")
    found = transfer.dependencies(tree, scheme="fields.toml")
    assert [(dependent.word, label, head.word) for dependent, label, head in found] == [
        ("Es", "SUBJECT", "regnet"),
        ("hier", "MOD", "regnet"),
    ]


@pytest.mark.parametrize("is_trained_today", [False, True], ids=["in-the-model", "as-a-file"])
def test_a_language(write, is_trained_today):
    model = transfer.load_model("tiny.model")
    if is_trained_today:
        model = transfer.train("gold.export", "new", language="language.toml", epochs=1, report=str)
    tokens = "Obendrein geht 's am 3. Tag bzw. zum 4. Mai zur Poststr. Nord"
    write("words.txt", tokens.replace(" 's", "'s"))
    transfer.parse("words.txt", "words.export", model=model, method="chunks", report=fail)
    [tree] = trees("words.export")
    assert [token.word for token in tree.tokens] == tokens.split()
    assert tree.tokens[0].tag == "ADV"


@pytest.mark.parametrize("method", ["network", "cascade", "chunks"])
def test_a_model_parses_as_it_did(method):
    transfer.parse("news.txt", "parsed.export", model="tiny.model", method=method, report=fail)
    assert text("parsed.export") == text(f"{method}.export")


def test_a_model_knows_its_treebank():
    model = transfer.load_model("tiny.model")
    assert model.about.items() >= {"credit": "Our own", "sentences": 6, "tokens": 36}.items()
    assert [guess.label for guess in model.tag(["Hans", "schläft"])] == ["NE", "VVFIN"]
    sentence = transfer.Sentence("1", [transfer.Token("in"), transfer.Token("Ulm")])
    assert [phrase.category for phrase in model.structure(sentence, 0, 2)] == ["PP"]


@pytest.mark.parametrize("name", ["edited.export", "edited.xml"])
def test_the_edit_log_of_a_crashed_run(name):
    """`edit_and_crash` in record.py tells what was done."""
    with editing(name) as editor:
        rows = editor.call("sentences")["rows"]
        assert [(row["text"], row["status"], row["reasons"]) for row in rows] == [
            ("Der Rat lobt den Plan .", "started", []),
            ("Den Plan lobt der Rat .", "confirmed", []),
            ("Das Kind schläft oft .", "started", ["conflict"]),
            ("Hans schläft in Ulm", "started", []),
            (".", "started", []),
            (
                "Den Plan hat Hans gelobt . Die Stadt verkaufte das Haus der Stiftung .",
                "started",
                [],
            ),
        ]
        conflict = editor.call("sentence", key=rows[2]["key"])["comparison"]
        assert any("ADV -> ADJD" in change for change in conflict["changes"])
    saved = trees(name)
    assert [tree.id for tree in saved] == ["1", "2", "3", "4", "7", "5"]
    assert (saved[0].tokens[0].tag, saved[2].tokens[2].lemma) == ("PIAT", "schlafen")
