import json
import random

import transfer
from tests.support.exports import flat
from tests.support.packing import CHOICES, SENTENCE, many_choices, packed, verkaufen
from tests.support.trees import content, tree
from transfer.conversion.gold.profile import Profile

EIGHT = packed(SENTENCE, CHOICES, verkaufen)
DATIVE = (
    "(S SB:(NP NK:Die/ART NK:Stadt/NN) HD:verkaufte/VVFIN OA:(NP NK:das/ART NK:Haus/NN)"
    " DA:(NP NK:der/ART NK:Stiftung/NN)) ./$."
)
INDICATIVE = packed(SENTENCE, ["A1 A2", "B1 B2", "C1"], verkaufen)


def test_the_gold_tree_chooses_whatever_its_tags(tree_of, treebank, messages):
    gold = treebank("g.xml", DATIVE.replace("/ART", "/X").replace("/NN", "/ADV"))
    found = tree_of(INDICATIVE, gold=gold)
    assert (str(found), messages) == (str(tree(DATIVE)), [])
    assert found.comment.startswith("packed: took the reading (A2 B1) by gold")


def test_a_tie_is_reported_and_the_ranking_breaks_it(run, write, treebank):
    result = run(
        "convert",
        write("in.pl", EIGHT),
        "--gold",
        treebank("g.xml", DATIVE),
        "--ranking",
        "+Subjunctive",
    )
    assert "in.pl:1: warning: gold tie: 2 different trees" in result.err
    assert "gold: 0 fit, 1 tie, 0 miss" in result.err
    assert "Past.Subj" in result.out


def test_a_miss_is_reported_and_the_closest_is_taken(tree_of, treebank, messages):
    found = tree_of(INDICATIVE, gold=treebank("g.xml", DATIVE.replace("DA:", "OG:")))
    assert str(found) == str(tree(DATIVE))
    assert "gold miss: no reading fits; the closest differs in 1 edge" in messages[0]


def test_unary_phrases_punctuation_and_token_boundaries_do_not_count():
    plain = Profile(tree("(S SB:CDU-Frauen/NN HD:lachen/V) ./$."))
    other = Profile(tree("(VROOT (S SB:(NP NK:(PN PNC:CDU-Frauen/NE)) HD:lachen/V X:./$.))"))
    assert plain.distance(other)[:3] == (0, 0, 1)
    whole = Profile(tree("(S SB:(NP NK:das/ART NK:CDU-Kind/NN) HD:lacht/V)"))
    cut = "(S SB:(NP NK:das/ART NK:CDU-/TRUNC NK:Kind/NN) HD:lacht/V)"
    assert whole.distance(Profile(tree(cut))).edges == 0
    assert whole.distance(Profile(tree(cut.replace("SB", "OA")))).edges == 2


def test_gold_sentences_are_found_by_number_or_words(read, treebank, messages):
    gold = treebank(
        "g.xml",
        "(NP NK:b/N NK:c/N)",
        DATIVE.replace("DA:", "OG:"),
        DATIVE,
        "(NP NK:x/N NK:y/N)",
        first=7,
    )
    exports = (
        INDICATIVE.replace("('Die", "('tiger_9: Die")
        + flat("b c")
        + flat("tiger_10: p q", "p", "q")
        + flat("z")
    )
    found = read(exports, gold=gold)
    assert [it.id for it in found] == ["9", "2", "4"]
    assert len(messages) == 2
    assert "error: the gold sentence s10 at" in messages[0].replace("sentence 10", "sentence s10")
    assert "has other words" in messages[0]
    assert "warning: the gold treebank does not have this sentence" in messages[1]


def test_discriminants_prune_sixty_choices(tree_of, treebank, messages):
    export = many_choices(60)
    wanted = tree_of(export, reading=random.Random(0).randrange(2**60))
    assert str(tree_of(export, gold=treebank("g.xml", wanted))) == str(wanted)
    assert not messages


def test_the_search_stops_at_its_limit(tree_of, treebank, messages, monkeypatch):
    monkeypatch.setattr("transfer.limits.READINGS", 10)
    export = many_choices(30)
    tree_of(export, gold=treebank("g.xml", tree_of(export, reading=2**30)))
    assert (
        "none fits of the 10 readings tried (all are tried only up to the limit of 10)"
        in messages[0]
    )


def test_enrich_adds_and_changes_nothing(write, treebank, tmp_path, run):
    gold = tree(DATIVE)
    gold.tokens[1].lemma, gold.tokens[0].tag, gold.comment = "mine", "PDAT", "checked"
    path = treebank("g.export", "a/B", gold)
    result = run("enrich", write("in.pl", EIGHT), "--gold", path, "-o", tmp_path / "out.export")
    assert "2 sentences (0 fit, 1 tie, 0 miss); added 6 lemmas and 6 morphology tags" in result.err
    before, after = list(transfer.trees(path)), list(transfer.trees(tmp_path / "out.export"))
    # The gold tree does not say which mood it is.
    assert [(it.lemma, it.morph) for it in after[1].tokens[1:3]] == [
        ("mine", "Nom.Sg.Fem"),
        ("verkaufen", "--"),
    ]
    for old, new in zip(before[1].tokens, after[1].tokens, strict=True):
        new.lemma, new.morph = old.lemma, old.morph
    assert list(map(content, after)) == list(map(content, before))
    assert run("enrich", tmp_path / "in.pl", "--gold", path, "-o", path).status == 2


def test_a_miss_gives_no_morphology_under_an_edge_that_differs(write, treebank, tmp_path):
    gold = treebank("g.export", DATIVE.replace("DA:", "OG:"))
    transfer.enrich(write("in.pl", INDICATIVE), gold, tmp_path / "out.export", report=str)
    [enriched] = transfer.trees(tmp_path / "out.export")
    assert [(it.lemma, it.morph) for it in enriched.tokens[4:7:2]] == [
        ("Haus", "Acc.Sg.Neut"),
        ("Stiftung", "--"),
    ]


def test_consistency(write, treebank, run):
    path = write("in.pl", EIGHT)
    assert run("consistency", path, "--gold", treebank("g.export", DATIVE)).status == 0
    result = run(
        "consistency", path, "--gold", treebank("g.export", DATIVE.replace("das/ART", "das/PDS"))
    )
    assert result.status == 1
    assert result.out.endswith(
        "g.export:6: sentence 1, das (4): the treebank has PDS, the grammar ART\n"
    )


def test_two_runs_of_a_grammar(write, treebank, run):
    gold = treebank("g.export", DATIVE, "(NP NK:a/N NK:b/N)", "(NP NK:c/N NK:d/N)")
    old = write("old.pl", EIGHT + flat("c d"))
    new = write(
        "new.pl", packed(SENTENCE, ["A1", "B1 B2", "C1"], verkaufen) + flat("a b") + flat("c d")
    )
    records = map(
        json.loads, run("compare-runs", old, new, "--gold", gold, "--json").out.splitlines()
    )
    assert [(it["change"], it["old"]["readings"], it["new"]["readings"]) for it in records] == [
        ("lost", 8, 2), ("gained", 0, 1), ("kept", 1, 1)
    ]  # fmt: skip
    result = run("compare-runs", old, new, "--gold", gold)
    assert (
        result.status,
        "1 lost, 1 gained, 1 kept, 0 wrong; readings in all: 9 -> 4" in result.out,
    ) == (1, True)


def test_the_two_kinds_of_input_are_not_mixed_up(write, treebank, run):
    exports, gold = write("in.pl", EIGHT), treebank("g.export", DATIVE)
    assert "must be a treebank" in run("convert", exports, "--gold", exports).err
    assert "XLE exports are wanted" in run("readings", gold).err


def test_a_drawn_reading_of_each_real_export_is_found_again(data, treebank, sample):
    rng, quiet = random.Random(0), {"report": lambda _: None}
    records = [it for it in transfer.readings(data / "xle", **quiet) if it["readings"] > 1]
    assert len(records) > 60
    for record in sample(records):
        path = record["file"]
        [drawn] = transfer.trees(path, reading=rng.randint(1, record["readings"]), **quiet)
        [found] = transfer.trees(path, gold=treebank("g.xml", drawn), **quiet)
        assert Profile(found).key() == Profile(drawn).key(), path
        edges, spoilt = Profile(drawn).edges, rng.sample(list(Profile(drawn).tokens.values()), 1)
        spoilt[0].tag = "WRONG"
        gold = treebank("g.xml", drawn)
        [found] = transfer.trees(path, gold=gold, **quiet)
        assert Profile(found).edges == edges, path
        assert (
            found.comment.startswith("gold tie")
            or sum(a.tag != b.tag for a, b in zip(found.tokens, drawn.tokens, strict=True)) == 1
        )
        listed = transfer.consistency(path, gold, **quiet)
        assert [it["position"] for it in listed] == [drawn.tokens.index(spoilt[0]) + 1], path
