import io
import json
import random
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import transfer
from tests.support import toy
from tests.support.trees import sentences, words
from transfer import RuleError, UsageError
from transfer.stats.annotation import annotate
from transfer.stats.language import Language, load_language
from transfer.stats.training import Recipe, train_parts
from transfer.treebank.scheme import load_scheme
from transfer.treebank.structure import check_tree


def parsed(path, **options):
    output = path.with_suffix(".out.export")
    transfer.parse(path, output, report=str, **options)
    return list(transfer.trees(output))


def test_any_tag_set_is_learnt_with_its_crossing_branches(toy_model, treebank):
    gold = toy.treebank(30, seed=1)
    found = parsed(treebank("new.export", *gold), model=toy_model.path)
    assert list(map(str, found)) == list(map(str, gold))
    assert toy_model.about["language"] == "none"


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        (
            "cascade",
            "(Clause ob:(Nom det:lu/d hd:talo/n) hd:amas/v su:(Nom det:la/d hd:miko/n)) ./stop",
        ),
        ("chunks", "(Nom det:lu/d hd:talo/n) amas/v (Nom det:la/d hd:miko/n) ./stop"),
    ],
)
def test_the_other_methods(toy_model, write, method, expected):
    [found] = parsed(write("in.txt", "lu talo amas la miko."), model=toy_model, method=method)
    assert str(found).replace("--:", "") == expected


def test_training_is_deterministic_across_processes(toy_file, tmp_path, command):
    for seed in "12":
        done = command("train", toy_file, "-o", tmp_path / seed, "--epochs", 2, PYTHONHASHSEED=seed)
        assert "parser for whole sentences ...\n  1 of 2\n  2 of 2\n" in done.stderr
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


@settings(max_examples=15)
@given(st.lists(sentences(), min_size=1, max_size=3), sentences())
def test_odd_treebanks_train_and_odd_trees_are_completed(training, sentence):
    if not any(it.phrases for it in training):
        return
    parts = train_parts(training, Recipe(Language(), load_scheme("tiger"), epochs=1))
    before = words(sentence), {it: parts.headed(sentence).yields[it] for it in sentence.phrases}
    for method in ("chunks", "cascade", "network"):
        annotate(sentence, parts, method)
        check_tree(sentence)
    assert before == (words(sentence), {it: parts.headed(sentence).yields[it] for it in before[1]})


def test_one_sentence_trains_with_a_warning(treebank, run, tmp_path, write):
    source = treebank("one.export", "(S SB:Er/PPER HD:kam/VVFIN) ./$.")
    result = run("train", source, "-o", tmp_path / "one.model")
    assert (result.status, "1 sentence cannot make a good model" in result.err) == (0, True)
    [found] = parsed(write("in.txt", "Er kam."), model=tmp_path / "one.model")
    assert str(found) == "--:(S SB:Er/PPER HD:kam/VVFIN) --:./$."
    assert "10 folds need at least 10 sentences" in run("crossvalidate", source).err


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no sentences to train on"),
        ("#FORMAT 4\n", "no sentences to train on"),
        ("#BOS 1\nja\tja\tADV\t--\t--\t0\n#EOS 1\n", "no phrases to train on"),
    ],
)
def test_nothing_to_learn_from(write, run, tmp_path, text, cause):
    result = run("train", write("in.export", text), "-o", tmp_path / "m")
    assert (result.status, cause in result.err, (tmp_path / "m").exists()) == (2, True, False)


def test_a_bad_output_is_refused_before_training(toy_file, tmp_path):
    for output, cause in ((toy_file, "overwrite"), (tmp_path / "no/m", "folder"), ("-", "folder")):
        with pytest.raises(UsageError, match=cause):
            transfer.train(toy_file, output, progress=pytest.fail)


def test_a_model_is_plain_data(toy_model):
    with zipfile.ZipFile(toy_model.path) as archive:
        assert json.loads(archive.read("model.json"))["format_version"] == 1
        assert {it.rpartition(".")[2] for it in archive.namelist()} == {"json", "npy"}


def repacked(path, name, change):
    result = io.BytesIO()
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(result, "w") as new:
        for member in old.namelist():
            new.writestr(member, change(old.read(member)) if member == name else old.read(member))
    return result.getvalue()


def test_wrong_and_damaged_models_are_told_apart(toy_model, write, run):
    path, text = toy_model.path, write("in.txt", "la miko")
    cases = [
        (b"", "no model"),
        (b"\x80\x04pickle", "no model"),
        (path.read_bytes()[:5000], "damaged or cut short"),
        (repacked(path, "tagger.json", lambda it: it.replace(b"miko", b"mika")), "damaged"),
        (repacked(path, "model.json", lambda _: b"[]"), "damaged"),
        (
            repacked(path, "model.json", lambda it: it.replace(b'version": 1', b'version": 2')),
            "upgrade",
        ),
    ]
    for content, cause in cases:
        result = run("parse", text, "--model", write("bad.model", content))
        assert (result.status, result.out) == (2, "")
        assert "bad.model: error:" in result.err
        assert cause in result.err


def test_a_flipped_byte_is_found_or_harmless(toy_model, write):
    rng, whole = random.Random(0), toy_model.path.read_bytes()
    for at in [*rng.sample(range(len(whole)), 10), *rng.sample(range(-1500, 300), 40)]:
        damaged = bytearray(whole)
        damaged[at] ^= 0x10
        try:
            model = transfer.load_model(write("m", bytes(damaged)))
        except UsageError:
            continue
        assert model.tag(["la", "miko"]) == toy_model.tag(["la", "miko"])


def test_a_language_file_teaches_words_and_abbreviations(toy_file, write, tmp_path):
    language = write("toy.toml", '[tokens]\nabbreviations = "mk"\n[lexicon]\nv = "zer{o, a}"')
    assert load_language(language).lexicon == {"v": ["zero", "zera"]}
    model = transfer.train(toy_file, tmp_path / "m", language=language, epochs=1)
    [found] = parsed(write("in.txt", "la zero lu mk. Amas."), model=model)
    assert (words(found)[3], found.tokens[1].tag) == ("mk.", "v")
    with pytest.raises(RuleError, match=r"bad.toml:2: error: unknown key abbr"):
        load_language(write("bad.toml", '[tokens]\nabbr = "a"'))


def test_crossvalidate_prints_the_papers_tables(toy_file, run):
    arguments = "crossvalidate", toy_file, "--folds", 2, "--epochs", 10
    figures = json.loads(run(*arguments, "--json", "--jobs", 2).out)
    assert figures["test_sentences"] == 150
    assert figures["tags"]["total"] == sum(len(it.tokens) for it in toy.treebank(150))
    # Only the articles tell subject from object, and the plain model does not see words.
    assert figures["functions"]["accuracy"] == 100 > 95 > figures["functions"]["plain"]["accuracy"]
    assert figures["trees"]["network, own tags"]["discontinuous"]["f1"] > 90
    assert figures["trees"]["cascade, gold tags"]["discontinuous"]["f1"] == 0
    assert figures["suggestions"]["network and cascade"]["accepted"] > 95
    assert [it["sentences"] for it in figures["curve"]] == [5, 10, 19, 38, 75]
    text = run(*arguments, "--only", "labels,chunks", "--jobs", 1).out
    for title in ("% reliable", "mother Clause", "plain 1997 model", "structural match"):
        assert title in text
    assert "whole trees" not in text
