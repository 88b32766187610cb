import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import transfer
from tests.support import toy
from tests.support.parsing import parsed
from tests.support.trees import sentences, words
from transfer import UsageError
from transfer.stats.annotation import annotate
from transfer.stats.language import Language
from transfer.stats.training import Recipe, train_parts
from transfer.treebank.scheme import load_scheme
from transfer.treebank.structure import check_tree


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
