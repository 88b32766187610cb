"""Opening, the queue, searches, tag sets, comparison and disambiguation."""

import gzip
import shutil

import pytest

import transfer
from tests.support.annotating import line
from tests.support.trees import tree
from transfer.annotate.refusal import RefusalError

DATIVE = "OBJ-TH(verkaufen, Stiftung)"
TREES = [
    "(S SB:Hans/NE HD:sieht/VVFIN OA:(NP NK:das/ART NK:Haus/NN))",
    "(S SB:(NP NK:Häuser/NN) HD:stehen/VVFIN MO:(PP AC:bei/APPR NK:Hans/NE))",
    "<b>&/XY",
]


@pytest.fixture
def packed(checkout, tmp_path):
    return shutil.copytree(checkout / "samples/ambiguous", tmp_path / "parses")


def test_the_queue_has_the_weakest_sentences_first(desk, treebank):
    comments = ["", "ambiguous: so", "statistical: so", "", "partial: so", "statistical: so"]
    trees = [tree("(S HD:Ja/ITJ)") for _ in comments]
    for it, comment in zip(trees, comments, strict=True):
        it.comment = comment
    trees[3].tokens[0].comment = "review: PD or MO"
    at = desk(treebank("c.xml", *trees))
    assert at.found(queue=True) == list("365241")
    for at.key, status in (("3", "confirmed"), ("6", "postponed")):
        at.edit("status", value=status)
    assert at.found(queue=True) == list("524163")
    assert (at.found("is:postponed"), at.found("is:marked")) == (["6"], ["4"])
    assert at.session.state({})["counts"] == {
        "open": 4,
        "started": 0,
        "postponed": 1,
        "confirmed": 1,
    }


@pytest.mark.parametrize("name", ["c.export", "c.xml"])
def test_search(desk, treebank, name):
    at = desk(treebank(name, *TREES))
    expected = {
        "Hans": "12",
        "Han": "",
        "H*us*": "12",
        "Häuser": "2",
        "Hans edge:SB": "1",
        "tag:NE cat:PP": "2",
        "cat:NP edge:OA": "1",
        "edge:HD id:2": "2",
        "<b>&": "3",
    }
    assert {it: "".join(at.found(it)) for it in expected} == expected
    assert at.session.sentence({"key": "1", "query": "edge:NK"})["hits"] == [3, 4]
    for query in ("colour:red", "is:odd"):
        with pytest.raises(RefusalError):
            at.found(query)


def test_a_long_list_comes_in_pages(desk, treebank):
    session, keys, start = desk(treebank("c.export", *["Ja/ITJ"] * 120)).session, [], 0
    while start is not None:
        page = session.sentences({"start": start})
        keys, start = keys + [it["key"] for it in page["rows"]], page["next"]
    assert keys == [str(it) for it in range(1, 121)]


def test_the_corpus_own_tag_set_comes_before_the_scheme(desk, write):
    head = "#FORMAT 4\n#BOT WORDTAG\n1 N Y Nomen\n#EOT WORDTAG\n"
    at = desk(write("c.export", head + "#BOS 1\nJa -- ITJ -- -- 0\n#EOS 1\n"))
    tagsets = at.session.overview({})["tagsets"]
    assert tagsets["tag"] == {"ITJ": "interjection", "N": "Nomen"}
    assert tagsets["edge"]["SB"] == tagsets["secondary"]["SB"] == "subject"


def test_comparing_two_annotations(desk, treebank):
    others = [TREES[0].replace("OA", "DA"), TREES[1], "Anderes/XY"]
    at = desk(treebank("c.export", *TREES), compare=treebank("other.xml", *others))
    assert at.found("is:different") == ["1", "3"]
    assert at.view["comparison"]["ours"] == at.view["comparison"]["theirs"] == [500]
    at.edit("comment", value="mine")
    at.edit("comment", "NP", value="dative?")
    assert at.edit("take") == others[0]
    assert at.node("NP")["comment"] == "dative?"
    assert (at.view["comment"], at.found("is:different")) == ("mine", ["3"])
    at.key = "3"
    assert (at.view["comparison"], at.view["unpaired"]) == (None, True)


def test_annotations_with_other_ids_are_paired_by_their_places(desk, treebank):
    other = treebank("other.export", TREES[0], TREES[1].replace("MO", "OP"))
    other.write_text(other.read_text().replace("OS ", "OS 7"))
    assert desk(treebank("c.export", *TREES[:2]), compare=other).found("is:different") == ["2"]


def test_decisions_reach_convert_and_can_be_taken_back(desk, packed, tmp_path):
    at = desk(packed)
    first = at.tree
    at.edit("comment", value="mine")
    assert "DA:(NP" in at.edit("decide", value=DATIVE, holds=True)
    assert (at.view["readings"]["left"], at.view["comparison"]) == ("4", None)
    assert at.view["comment"].count("ambiguous") == at.view["comment"].count("mine") == 1
    [converted] = transfer.trees(packed, decisions=tmp_path / "parses.export.decisions")
    assert line(converted) == at.tree
    with pytest.raises(RefusalError, match="contradict"):
        at.edit("decide", value="ADJUNCT(Haus, Stiftung)", holds=True)
    assert at.edit("decide", value=DATIVE, holds=None) == first
    assert at.view["readings"]["left"] == "8"


def test_a_decision_keeps_the_edited_tree_for_comparison(desk, packed):
    at = desk(packed)
    at.edit("comment", "Stadt", value="a name?")
    first = at.edit("relabel", "Stadt", field="tag", value="NE")
    assert "Stadt/NN" in at.edit("decide", value=DATIVE, holds=True)
    assert at.node("Stadt")["comment"] == "a name?"
    second = at.edit("relabel", "Haus", field="tag", value="NE")
    at.edit("decide", value=DATIVE, holds=None)
    assert [at.edit("take"), at.edit("take")] == [second, first]


def test_a_damaged_file_of_decisions_is_named_and_the_sentence_opens(desk, packed, write):
    at = desk(packed)
    write("parses.export.decisions", "version: 1\ngarbage\n")
    assert "parses.export.decisions:2" in at.view["readings"]["error"]


def test_every_real_packed_export_can_be_decided(desk, data, tmp_path):
    folder = max(data.glob("xle/*/"), key=lambda it: len(list(it.iterdir())))
    at, decided = desk(folder, tmp_path / "c.export"), 0
    for entry in at.corpus.entries[:25]:
        at.key = entry.key
        assert "other readings" not in at.view["comment"] or at.view["readings"]
        if (readings := at.view["readings"]) and readings["open"]:
            at.edit("decide", value=readings["open"][-1]["key"], holds=True)
            assert at.view["readings"]["left"] == readings["open"][-1]["readings"]
            assert not at.view["comparison"]
            decided += 1
    assert decided > 5


def test_an_input_that_is_not_edited_in_place_stays_as_it_is(desk, write, treebank):
    content = gzip.compress(treebank("plain.export", *TREES).read_bytes())
    at = desk(path := write("c.export.gz", content))
    at.edit("ungroup", "NP")
    at.corpus.save()
    assert (path.read_bytes(), at.corpus.path.name) == (content, "c.export.gz.export")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("missing.export", "missing.export"),
        ("empty.txt", "no sentences"),
        ("text.txt -o out.conllu", "export format or in TIGER-XML"),
        ("text.txt -o text.txt", "input"),
        ("text.txt --compare missing.xml", "missing.xml"),
        ("-", "a file or folder"),
    ],
)
def test_what_cannot_be_opened(run, write, monkeypatch, tmp_path, arguments, cause):
    write("empty.txt", "")
    write("text.txt", "Ja.")
    monkeypatch.chdir(tmp_path)
    result = run("annotate", *arguments.split())
    assert (result.status, result.out) == (2, "")
    assert cause in result.err
    assert sorted(it.name for it in tmp_path.iterdir()) == ["empty.txt", "text.txt"]
