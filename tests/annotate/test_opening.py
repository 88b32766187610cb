"""What can be opened, and where the work is kept."""

import gzip
import shlex
import signal

import pytest

import transfer
from tests.support.annotating import TREES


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


def test_a_mac_file_is_doubted_and_with_its_encoding_edited_in_it(desk, write, messages):
    path = write("c.export", "#BOS 1\nBäume -- NN -- -- 0\n#EOS 1\n".encode("mac-roman"))
    desk(write("copy.export", path.read_bytes()))
    assert ["--encoding mac-roman" in message for message in messages] == [True]
    at = desk(path, encoding="mac-roman")
    at.edit("comment", "Bäume", value="schön")
    at.session.save({})
    assert "Bäume\t--\tNN\t--\t--\t0\t%% schön" in path.read_text("mac-roman")


def test_text_in_a_named_encoding_becomes_a_utf_8_treebank(desk, write):
    at = desk(write("a.txt", "Bäume blühen.".encode("cp850")), encoding="cp850")
    assert [token.word for token in at.sentence.tokens] == ["Bäume", "blühen", "."]


def test_a_sentence_keeps_the_number_that_stands_for_its_id(desk, write):
    rows = "1\tJa\t_\t_\tITJ\t_\t0\troot\t_\t_\n\n"
    at = desk(write("a.conllu", f"# sent_id = a\n{rows}# sent_id = b\n{rows}"))
    at.edit("comment", "Ja", value="gut")
    at.corpus.save()
    lines = at.corpus.path.read_text().splitlines()
    assert [line.split()[1] for line in lines if line.startswith("#BOS")] == ["1", "2"]
    assert at.sentence.id == "a"


@pytest.mark.parametrize(
    ("later", "warning"),
    [
        ("Es regnt.\r\n\r\nWir bleiben hier.", None),
        ("Es regnt. Wir bleiben hier. Ihr geht.", "lacks this text, or has it otherwise: Ihr geht"),
        ("Es regnt. Wir blieben hier.", "has it otherwise: Wir blieben hier"),
        ("Es regnt.", "has more text than the input"),
    ],
)
def test_going_on_warns_only_if_the_text_has_changed(desk, write, messages, later, warning):
    at = desk(path := write("a.txt", "Es regnt. Wir bleiben hier."))
    at.edit("correct_word", "regnt", value="regnet")
    at.edit("merge_sentences")
    at.session.close()
    write("a.txt", later)
    assert desk(path).sentence.tokens[1].word == "regnet"
    assert [warning in message for message in messages] == ([True] if warning else [])


def test_the_last_words_tell_how_to_take_the_confirmed_trees(start, treebank, run, monkeypatch):
    running = start(path := treebank("my trees.export", *TREES))
    running.edit("2", "status", value="confirmed")
    *_, saved, advice = running.end(signal.SIGINT).splitlines()
    assert saved.endswith("1 of 3 sentences confirmed")
    monkeypatch.chdir(path.parent)
    assert run(*shlex.split(advice.partition("tiger-transfer ")[2])).status == 0
    assert [tree.id for tree in transfer.trees("confirmed.xml")] == ["2"]
