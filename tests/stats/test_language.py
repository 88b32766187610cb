from dataclasses import replace

import pytest

import transfer
from tests.support.parsing import parsed
from tests.support.trees import words
from transfer import RuleError, UsageError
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
    assert stored == replace(
        load_language("german"), lexicon=stored.lexicon, sources=stored.sources
    )


def test_a_users_own_lists_stay_whatever_their_name(write):
    language = load_language(write("german.toml", '[tokens]\nabbreviations = "mk"'))
    assert list(language.dump()) == ["language"]
    assert stored_language(language.dump()) == language


def test_a_model_stores_all_lists():
    language = load_language("german")
    assert stored_language(language.dump()) == language


def test_a_language_names_its_analyser_and_library(write):
    german = load_language("german")
    assert german.analyser.candidates("der")
    assert german.library.frequencies("der")
    plain = load_language(write("plain.toml", "[tokens]"))
    assert (plain.analyser, plain.library) == (None, None)
    with pytest.raises(RuleError, match=r"bad.toml:2: error: unknown analyser dutch; there is: g"):
        load_language(write("bad.toml", '\nanalyser = "dutch"'))


def test_a_model_gets_no_sources_that_it_was_not_trained_with():
    entries = load_language("german").dump()
    del entries["sources"]
    assert stored_language(entries).analyser is None
    with pytest.raises(UsageError, match="needs the analyser dutch; upgrade"):
        stored_language(entries | {"sources": {"analyser": "dutch"}})
