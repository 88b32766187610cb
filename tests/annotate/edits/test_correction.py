"""A corrected word keeps its original form. The trees here are model-labelled."""

import pytest

import transfer
from tests.support.annotating import line
from tests.support.trees import tree, words
from transfer.annotate.edits import labels
from transfer.annotate.edits.correction import carry_corrections, correct_word
from transfer.annotate.refusal import RefusalError
from transfer.treebank.corrections import original_words

TREE = "(NP NK:die/ART NK:Hasutür/NN)"


@pytest.fixture(params=["c.export", "c.xml"])
def at(request, desk, treebank):
    at = desk(treebank(request.param, TREE, "Ja/PTKANT"))
    at.uncorrected = at.corpus.path.read_text()
    at.edit("correct_word", "Hasutür", value="Haustür")
    return at


def forms(sentence):
    return list(zip(words(sentence), original_words(sentence), strict=True))


def test_it_survives_saving_and_converting_both_ways(at, desk, tmp_path):
    assert at.outcome == "Corrected to 'Haustür'; the original 'Hasutür' is kept with it."
    at.corpus.save()
    source = at.corpus.path
    for name in ("a.xml", "b.export", "d.xml"):
        transfer.convert(source, source := tmp_path / name)
        assert desk(source).node("Haustür")["original"] == "Hasutür"


def test_the_first_original_stays_and_correcting_back_removes_it(at):
    at.edit("correct_word", "Haustür", value="Hoftür")
    assert at.node("Hoftür")["original"] == "Hasutür"
    at.edit("correct_word", "Hoftür", value="Hasutür")
    assert at.node("Hasutür")["original"] is None
    assert "uncorrected" not in at.corpus.text_of("1")


def test_the_same_word_again_reopens_nothing_and_a_new_one_doubts_the_lemma(at):
    at.edit("relabel", "Haustür", field="lemma", value="Haustür")
    at.edit("status", value="confirmed")
    at.edit("correct_word", "Haustür", value="Haustür")
    assert at.view["status"] == "confirmed"
    at.edit("correct_word", "Haustür", value="Hoftür")
    assert (at.view["status"], at.node("Hoftür")["marks"]) == ("started", {"lemma": "doubtful"})


def test_the_original_is_split_and_joined_with_the_word(at):
    at.edit("split_token", "Haustür", value="Haus tür")
    assert forms(at.sentence) == [("die", "die"), ("Haus", "Hasu"), ("tür", "tür")]
    at.edit("correct_word", "tür", value="türen")
    at.edit("split_token", "türen", value="tür en")
    assert forms(at.sentence)[2:] == [("tür", "tür"), ("en", "")]
    at.edit("merge_tokens", "die", "Haus", "tür", "en")
    assert forms(at.sentence) == [("dieHaustüren", "dieHasutür")]


def test_search_finds_either_form(at):
    assert at.found("Haustür") == at.found("Hasu*") == ["1"]
    at.edit("correct_word", "die", value="a>b")
    at.edit("merge_tokens", "a>b", "Haustür")
    assert at.found("dieHasutür") == at.found("a>b*") == ["1"]


@pytest.mark.parametrize("index", [0, 1], ids=["plain", "corrected"])
def test_no_other_edit_can_change_a_letter(at, monkeypatch, index):
    def faulty(sentence):
        sentence.tokens[index].word += "x"

    monkeypatch.setattr(labels, "confirm_doubtful", faulty)
    with pytest.raises(RefusalError, match="would change the letters"):
        at.edit("confirm_doubtful")
    assert words(at.sentence) == ["die", "Haustür"]


def test_it_is_made_again_in_an_older_copy(at):
    at.corpus.save()
    at.corpus.path.write_text(at.uncorrected)
    at.corpus.save()
    assert (at.saved()["1"], at.corpus.set_aside) == (TREE.replace("Hasu", "Haus"), 0)


def test_it_meets_an_outside_label_as_a_conflict_and_stays_when_that_is_taken(at):
    at.corpus.path.write_text(at.uncorrected.replace("ART", "PDAT"))
    at.corpus.save()
    assert at.view["reasons"][0] == "conflict"
    assert at.edit("take") == "(NP NK:die/PDAT NK:Haustür/NN)"
    assert at.node("Haustür")["original"] == "Hasutür"


@pytest.mark.parametrize(("old", "new"), [("Haustür", "Maustür"), ("Hasutür", "Hosutür")])
def test_an_outside_change_to_either_form_stands(at, old, new):
    at.corpus.save()
    at.edit("relabel", "die", field="tag", value="PDAT")
    at.corpus.path.write_text(outside := at.corpus.path.read_text().replace(old, new))
    at.corpus.save()
    assert (at.corpus.path.read_text(), at.corpus.set_aside) == (outside, 1)


def test_it_still_pairs_with_the_uncorrected_sentence(at, desk, write):
    at.edit("correct_word", "Haustür", value="Pforte")
    at.session.close()
    other = write(f"other{at.corpus.path.suffix}", at.uncorrected)
    assert not desk(at.corpus.path, compare=other).view["unpaired"]
    assert transfer.evaluate(at.corpus.path, other)["unscored"] == []
    [difference] = transfer.diff(other, at.corpus.path, ignore=["comment", "attribute"])
    assert list(map(str, difference.changes)) == ["~ word of Hasutür (2): Hasutür -> Pforte"]


def test_it_is_carried_to_words_that_are_cut_otherwise():
    ours, theirs = tree("die/X Hasutür/X"), tree("dieHasu/X tür/X")
    correct_word(ours.tokens[1], "Haustüren")
    carry_corrections(ours, theirs)
    assert forms(theirs) == [("dieHaus", "dieHasu"), ("türen", "tür")]


def test_its_export_is_still_found_for_readings_and_as_gold(desk, checkout, tmp_path):
    packed = checkout / "samples/ambiguous"
    at = desk(packed, tmp_path / "c.export")
    at.edit("correct_word", "Stadt", value="Gemeinde")
    chosen = at.edit("decide", value="OBJ-TH(verkaufen, Stiftung)", holds=True)
    assert "DA:(NP" in chosen
    assert (at.node("Gemeinde")["original"], at.view["comparison"]) == ("Stadt", None)
    assert at.node("Gemeinde")["lemma"] == "Gemeinde"
    at.corpus.save()
    [fitted] = transfer.trees(packed, gold=at.corpus.path)
    assert line(fitted) == chosen.replace("Gemeinde", "Stadt")
