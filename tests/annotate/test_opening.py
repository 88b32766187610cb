"""What can be opened, and where the work is kept."""

import gzip

import pytest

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
