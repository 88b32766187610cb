"""The queue, searches and pages."""

import pytest

from tests.support.annotating import TREES
from tests.support.trees import tree
from transfer.annotate.refusal import RefusalError
from transfer.treebank.sentence import Sentence, Token


def test_the_queue_has_the_weakest_sentences_first(desk, treebank):
    comments = ["", "ambiguous: so", "statistical: so", "", "partial: so", "statistical: so"]
    trees = [tree("(S HD:Ja/ITJ)") for _ in comments]
    for it, comment in zip(trees, comments, strict=True):
        it.comment = comment
    trees[3].tokens[0].comment = "review: PD or MO"
    at = desk(treebank("c.xml", *trees))
    assert at.found(queue=True) == list("425361")
    for at.key, status in (("3", "confirmed"), ("6", "postponed")):
        at.edit("status", value=status)
    assert at.found(queue=True) == list("425163")
    assert (at.found("is:postponed"), at.found("is:marked")) == (["6"], ["4"])
    assert at.session.state({})["counts"] == {
        "open": 4,
        "started": 0,
        "postponed": 1,
        "confirmed": 1,
    }


def test_the_status_is_found_before_a_sentences_attributes(desk, treebank):
    sentence = tree("(S HD:Ja/ITJ)")
    sentence.attributes["source"] = "a mixed bag"
    at = desk(treebank("c.export", sentence))
    assert at.view["reasons"] == []
    at.edit("status", value="confirmed")
    assert at.found("is:confirmed") == ["1"]


def test_a_damaged_sentence_comes_before_the_weakest(desk, treebank):
    path = treebank("c.export", "a/-- b/-- c/--", "(S HD:Ja/ITJ)")
    path.write_text(path.read_text().replace("HD\t500", "HD\t577"))
    assert desk(path).found(queue=True) == ["2", "1"]


def test_a_search_finds_damage_and_the_row_has_no_number(desk, write):
    path = write(
        "c.export", "#BOS 1\nJa -- ITJ -- -- 0\n#EOS 1\n#BOS 2\nJa -- ITJ -- HD 577\n#EOS 2\n"
    )
    [row] = desk(path).session.sentences({"query": "is:damaged"})["rows"]
    assert (row["key"], row["reasons"], row["expected_errors"]) == ("2", ["damaged"], None)


def test_a_queue_keeps_its_order_and_the_half_of_a_split_follows_the_other(desk, treebank):
    at = desk(treebank("c.export", "a/--", "a/-- b/-- c/--", "a/-- b/--"))
    ranking = at.session.sentences({"queue": True})["ranking"]

    def listed(**request):
        page = at.session.sentences({"queue": True, "ranking": ranking, **request})
        return "".join(row["key"] for row in page["rows"])

    at.key = "2"
    at.edit("split_sentence", "b")
    at.edit("status", value="confirmed")
    # A second tab ranks anew.
    assert at.found(queue=True) == list("4312")
    assert (listed(), listed(start=2)) == ("2431", "31")
    assert (listed(query="is:open"), listed(query="is:open", shown="2")) == ("31", "231")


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
        '[cat="PP"] > [pos="NE"]': "2",
        "#s >HD [] id:2": "2",
        "oa(_, N), ti_cat(N, 'NP')": "1",
    }
    assert {it: "".join(at.found(it)) for it in expected} == expected
    assert at.session.sentence({"key": "1", "query": "edge:NK"})["hits"] == [3, 4]
    assert at.session.sentence({"key": "1", "query": "#n >NK []"})["hits"] == [3, 4, 500]
    for query in ("colour:red", "is:odd", '[cat="NP"', "ti_egde(A, B, C)"):
        with pytest.raises(RefusalError):
            at.found(query)


@pytest.mark.parametrize("name", ["c.export", "c.xml"])
def test_a_search_sees_through_hyphenation_and_takes_gender_marks(desk, treebank, name):
    words = ["Bundes\u00adtag", "Gesetz-entwurf", "Baden-Würt-temberg", "Helfer:in", "eine:n"]
    at = desk(treebank(name, *[Sentence("", [Token(word)]) for word in words]))
    expected = {
        "Bundestag": "1",
        "Bundes\u00adtag": "1",
        "Gesetzentw*": "2",
        "Gesetz-entwurf": "2",
        "Baden-Württemberg": "3",
        "BadenWürttemberg": "",
        "Helfer:in": "4",
        "word:eine:n": "5",
    }
    assert {query: "".join(at.found(query)) for query in expected} == expected


def test_a_long_list_comes_in_pages(desk, treebank):
    session, keys, start = desk(treebank("c.export", *["Ja/ITJ"] * 120)).session, [], 0
    while start is not None:
        page = session.sentences({"start": start})
        keys, start = keys + [it["key"] for it in page["rows"]], page["next"]
    assert keys == [str(it) for it in range(1, 121)]


def test_a_bad_search_does_not_make_an_edit_look_refused(desk, treebank):
    at = desk(treebank("c.xml", "(S HD:Ja/ITJ)"))
    with pytest.raises(RefusalError):
        at.found("is:x")
    at.edit("status", value="confirmed", query="is:x")
    assert at.found("is:confirmed") == ["1"]
