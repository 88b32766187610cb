"""The options that choose a reading say nothing about a treebank."""

import pytest

OPTIONS = [
    "--reading 2",
    "--reading all",
    "--decisions d.txt",
    "--ranking Unheard",
    "--ignore-select",
    "--gold in.export",
    "--reading 2 --ranking Unheard --ignore-select",
]


@pytest.mark.parametrize("options", OPTIONS)
def test_a_treebank_gets_one_warning(run, write, treebank, tmp_path, monkeypatch, options):
    monkeypatch.chdir(tmp_path)
    treebank("in.export", "Rat/NN", "Tat/NN")
    write("d.txt", "")
    plain = run("convert", "in.export")
    result = run("convert", "in.export", *options.split())
    assert (result.status, result.out) == (0, plain.out)
    assert (plain.err.count("warning"), result.err.count("warning")) == (0, 1)
    assert "this is a treebank, which has no readings to choose from" in result.err


@pytest.mark.parametrize("to", ["export", "facts", "prolog", "analysis"])
def test_exports_get_none(run, samples, to):
    result = run("convert", samples, "--ignore-select", "--to", to)
    assert (result.status, "treebank" in result.err) == (0, False)
