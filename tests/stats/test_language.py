from dataclasses import replace

import pytest

import transfer
from tests.support.parsing import parsed
from tests.support.trees import words
from transfer import RuleError
from transfer.stats.language import load_language, stored_language


def test_a_language_file_teaches_words_and_abbreviations(toy_file, write, tmp_path):
    language = write("toy.toml", '[tokens]\nabbreviations = "mk"\n[lexicon]\nv = "zer{o, a}"')
    assert load_language(language).lexicon == {"v": ["zero", "zera"]}
    model = transfer.train(toy_file, tmp_path / "m", language=language, epochs=1)
    [found] = parsed(write("in.txt", "la zero lu mk. Amas."), model=model)
    assert (words(found)[3], found.tokens[1].tag) == ("mk.", "v")
    with pytest.raises(RuleError, match=r"bad.toml:2: error: unknown key abbr"):
        load_language(write("bad.toml", '[tokens]\nabbr = "a"'))


def test_the_shipped_model_has_todays_lists_for_tokens(german):
    stored = german.parts.conventions.language
    assert stored.gender_endings
    assert stored == replace(load_language("german"), lexicon=stored.lexicon)


def test_a_users_own_lists_stay_whatever_their_name(write):
    language = load_language(write("german.toml", '[tokens]\nabbreviations = "mk"'))
    assert list(language.dump()) == ["language"]
    assert stored_language(language.dump()) == language


def test_a_model_stores_all_lists():
    language = load_language("german")
    assert stored_language(language.dump()) == language
